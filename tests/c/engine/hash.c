#include "../scene.h"
#include "tests.h"

/* FNV-1a, a word at a time, with the high bits folded down. */
static uint64_t mix(uint64_t hash, const double *values, size_t count) {
  for (size_t i = 0; i < count; i++) {
    hash = (hash ^ bits_of(values[i])) * 0x100000001b3U;
    hash ^= hash >> 32;
  }
  return hash;
}

static uint64_t mix_curve(uint64_t hash, batten_curve *curve) {
  double x[TWIN_QUERIES], y[TWIN_QUERIES * MOST_CHANNELS];
  size_t channels = batten_curve_channels(curve);
  make_queries(curve, x, TWIN_QUERIES);
  for (int order = 0; order <= 2; order++) {
    CHECK(batten_curve_derivative(curve, order, x, TWIN_QUERIES, y, NULL) == BATTEN_OK);
    hash = mix(hash, y, TWIN_QUERIES * channels);
  }
  for (size_t i = 0; i < TWIN_QUERIES; i++)
    y[i] = batten_curve_at(curve, x[i]);
  hash = mix(hash, y, TWIN_QUERIES);
  CHECK(batten_curve_integral(curve, x[0], x[TWIN_QUERIES - 1], y, NULL) == BATTEN_OK);
  batten_curve_destroy(curve);
  return mix(hash, y, channels);
}

/* The rotation is a cubic, so that no C library's sine takes part. */
static uint64_t mix_packed(uint64_t hash, double tolerance) {
  const batten_rotation_options cubic = {BATTEN_ROTATION_HERMITE, .slopes_in = sample_quaternions,
                                         .slopes_out = sample_quaternions, .before = BATTEN_EXTRAPOLATE_CLAMP,
                                         .after = BATTEN_EXTRAPOLATE_CLAMP};
  batten_curve *track = make_curve(11, 3, batten_track_options(false), NULL);
  batten_rotation *rotation;
  batten_clip *clip, *packed;
  CHECK(batten_rotation_create(sample_times, sample_quaternions, 4, &cubic, NULL, &rotation, NULL) ==
        BATTEN_OK);
  const batten_clip_member members[] = {{track, NULL},    {NULL, rotation}, {NULL, rotation}, {track, NULL},
                                        {NULL, rotation}, {track, NULL},    {track, NULL}};
  CHECK(batten_clip_create(members, 7, NULL, &clip, NULL) == BATTEN_OK);
  CHECK(batten_clip_pack(clip, tolerance, tolerance, NULL, &packed, NULL) == BATTEN_OK);
  double times[TWIN_QUERIES], pose[24];
  float floats[24];
  make_queries(track, times, TWIN_QUERIES);
  for (size_t i = 0; i < TWIN_QUERIES; hash = mix(hash, pose, 24), i++) {
    CHECK(batten_clip_sample(packed, times[i], pose, NULL) == BATTEN_OK);
    CHECK(batten_clip_sample_floats(packed, times[i], floats, NULL) == BATTEN_OK);
    for (size_t k = 0; k < 24; k++) {
      pose[k] = (double)(float)pose[k]; /* a whole rotation has doubles, whose last bit is up to hypot */
      CHECK(bits_of(pose[k]) == bits_of((double)floats[k]));
    }
  }
  destroy_scene((scene){track, rotation, NULL, clip, packed});
  return hash;
}

uint64_t hash_results(void) {
  static const size_t counts[] = {2, 4, 11, MOST_KEYS};
  uint64_t hash = 0xcbf29ce484222325U;
  for (int method = 0; method < BATTEN_METHOD_COUNT; method++)
    for (int mode = 0; mode <= BATTEN_EXTRAPOLATE_DEFAULT; mode++)
      for (size_t i = 0; i < 4 && mode != BATTEN_EXTRAPOLATE_ERROR; i++) {
        batten_options options = options_for(method, mode);
        options.periodic = mode == BATTEN_EXTRAPOLATE_DEFAULT;
        hash = mix_curve(hash, make_curve(counts[i], mode % 2 ? MOST_CHANNELS : 1, options, NULL));
        hash = mix_curve(
            hash, make_curve(counts[i], 1, with_data_kind(options, (mode + (int)i) % KINDS_OF_DATA), NULL));
      }
  return mix_packed(mix_packed(hash, 0.1), 1e-4);
}
