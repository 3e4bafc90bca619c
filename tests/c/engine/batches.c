/* Batches in the forms that only C has: floats, any alignment, and in place. */
#include "tests.h"

static void for_every_curve(void (*check)(const batten_curve *curve, const double *x)) {
  for (int method = 0; method < BATTEN_METHOD_COUNT; method++)
    for (int mode = 0; mode < BATTEN_EXTRAPOLATE_DEFAULT; mode++)
      for (size_t channels = 1; channels <= MOST_CHANNELS && mode != BATTEN_EXTRAPOLATE_ERROR;
           channels += 2) {
        batten_curve *curve = make_curve(30, channels, options_for(method, mode), NULL);
        double x[TWIN_QUERIES];
        make_queries(curve, x, TWIN_QUERIES);
        x[400] = NAN, x[401] = INFINITY, x[402] = -INFINITY, x[403] = -0.0, x[404] = 0.0;
        check(curve, x);
        batten_curve_destroy(curve);
      }
}

static void check_lengths(const batten_curve *curve, const double *x) {
  for (size_t start = 0; start < 9; start++) {
    check_batch(curve, x + start, TWIN_QUERIES - 2 * start);
    check_batch(curve, x + 395, 2 * start);
  }
}

static void lengths(void) {
  for_every_curve(check_lengths);
}

static void check_alignments(const batten_curve *curve, const double *x) {
  enum { COUNT = 299, ROOM = COUNT * MOST_CHANNELS + 32, UNTOUCHED = 12345 };
  double expected[ROOM], y[ROOM];
  size_t size = COUNT * batten_curve_channels(curve);
  CHECK(batten_curve_eval_batch(curve, x, COUNT, expected, NULL) == BATTEN_OK);
  for (size_t start = 0; start < 9; start++) {
    for (size_t i = 0; i < ROOM; i++)
      y[i] = UNTOUCHED;
    CHECK(batten_curve_eval_batch(curve, x, COUNT, y + start, NULL) == BATTEN_OK);
    for (size_t i = 0; i < ROOM; i++)
      CHECK(bits_of(y[i]) == bits_of(i >= start && i < start + size ? expected[i - start] : UNTOUCHED));
  }
}

static void alignments(void) {
  for_every_curve(check_alignments);
}

static void check_floats(const batten_curve *curve, const double *x) {
  float narrow[TWIN_QUERIES], y[TWIN_QUERIES * MOST_CHANNELS];
  double widened[TWIN_QUERIES], expected[TWIN_QUERIES * MOST_CHANNELS];
  for (size_t i = 0; i < TWIN_QUERIES; i++)
    widened[i] = narrow[i] = (float)x[i];
  for (int order = 0; order < 2; order++) {
    CHECK(batten_curve_derivative(curve, order, widened, TWIN_QUERIES, expected, NULL) == BATTEN_OK);
    CHECK((order ? batten_curve_derivative_floats(curve, order, narrow, TWIN_QUERIES, y, NULL)
                 : batten_curve_eval_floats(curve, narrow, TWIN_QUERIES, y, NULL)) == BATTEN_OK);
    for (size_t i = 0; i < TWIN_QUERIES * batten_curve_channels(curve); i++)
      CHECK(bits_of(y[i]) == bits_of((float)expected[i]));
  }
}

static void floats(void) {
  for_every_curve(check_floats);
}

/* A loop with a jump after the given key, and values that pass through both zeros. */
static batten_curve *make_jumping_loop(int method, batten_extrapolation mode, double origin, size_t jump) {
  static const double offsets[] = {0, 0.3, 0.7, 1.2};
  static const double y[] = {0.0, -0.0, 2, -1, -0.0};
  double x[5];
  for (size_t i = 0; i < 5; i++)
    x[i] = origin + offsets[i > jump ? i - 1 : i];
  batten_options options = options_for(method, (int)mode);
  options.after = jump % 2 ? mode : BATTEN_EXTRAPOLATE_LINEAR;
  options.repeats = BATTEN_REPEATS_JUMP;
  if (method == BATTEN_HERMITE) options.slopes_in = options.slopes_out = y;
  batten_curve *curve;
  CHECK(batten_curve_create(x, y, 5, 1, &options, NULL, &curve, NULL) == BATTEN_OK);
  return curve;
}

static void check_floats_singly(const batten_curve *curve, double middle) {
  enum { COUNT = 200 };
  float x[COUNT], y[COUNT], single;
  for (int i = 0; i < COUNT; i++)
    x[i] = i % 50 == 0 ? -0.0F : (float)(middle + (i - 100) * (middle > 1e6 ? 128 : 0.1));
  CHECK(batten_curve_eval_floats(curve, x, COUNT, y, NULL) == BATTEN_OK);
  for (size_t i = 0; i < COUNT; i++) {
    CHECK(batten_curve_eval_floats(curve, x + i, 1, &single, NULL) == BATTEN_OK);
    CHECK(bits_of(single) == bits_of(y[i]));
  }
}

static void floats_in_loops(void) {
  static const batten_extrapolation modes[] = {BATTEN_EXTRAPOLATE_LOOP, BATTEN_EXTRAPOLATE_PINGPONG,
                                               BATTEN_EXTRAPOLATE_OFFSET};
  static const double origins[] = {0, -0.0, -0.3, -1.2, 1.2, -2.4, 1.7e9};
  for (int method = 0; method < BATTEN_METHOD_COUNT; method++)
    for (size_t mode = 0; mode < 3; mode++)
      for (size_t origin = 0; origin < sizeof origins / sizeof *origins; origin++)
        for (size_t jump = 0; jump < 4; jump++) {
          batten_curve *curve = make_jumping_loop(method, modes[mode], origins[origin], jump);
          check_floats_singly(curve, 0);
          check_floats_singly(curve, 1.7e9);
          batten_curve_destroy(curve);
        }
}

static void check_in_place(const batten_curve *curve, const double *x) {
  double y[TWIN_QUERIES * MOST_CHANNELS + 1];
  memcpy(y, x, TWIN_QUERIES * sizeof *y);
  CHECK(batten_curve_eval_batch(curve, y, TWIN_QUERIES, y + 1, NULL) == BATTEN_BAD_ARGUMENT);
  bool fits = batten_curve_channels(curve) == 1;
  CHECK(batten_curve_eval_batch(curve, y, TWIN_QUERIES, y, NULL) == (fits ? BATTEN_OK : BATTEN_BAD_ARGUMENT));
  for (size_t i = 0; i < TWIN_QUERIES; i++)
    CHECK(bits_of(y[i]) == bits_of(fits ? batten_curve_at(curve, x[i]) : x[i]));
}

static void in_place(void) {
  for_every_curve(check_in_place);
}

static void zeros(void) {
  const double y[] = {1, 2, 3}, queries[] = {-0.0, 0.0, -5e-324, 5e-324};
  for (int sign = -1; sign <= 1; sign += 2)
    for (int method = 0; method < BATTEN_HERMITE; method++) {
      const double x[] = {-1, sign * 0.0, 3};
      batten_options options = options_for(method, BATTEN_EXTRAPOLATE_DEFAULT);
      batten_curve *curve;
      CHECK(batten_curve_create(x, y, 3, 1, &options, NULL, &curve, NULL) == BATTEN_OK);
      CHECK(batten_curve_at(curve, -0.0) == 2 && batten_curve_at(curve, 0.0) == 2);
      check_batch(curve, queries, 4);
      batten_curve_destroy(curve);
    }
}

static void animation_floats(void) {
  scene s = make_scene(NULL);
  const float time = 1.75F;
  const double wide_time = time;
  float narrow[20];
  double wide[20];
  CHECK(batten_rotation_eval_floats(s.rotation, &time, 1, narrow, NULL) == BATTEN_OK);
  CHECK(batten_rotation_eval(s.rotation, &wide_time, 1, wide, NULL) == BATTEN_OK);
  CHECK(batten_path_eval_floats(s.path, &time, 1, narrow + 4, narrow + 6, NULL) == BATTEN_OK);
  CHECK(batten_path_eval(s.path, &wide_time, 1, wide + 4, wide + 6, NULL) == BATTEN_OK);
  CHECK(batten_clip_sample_floats(s.clip, time, narrow + 8, NULL) == BATTEN_OK);
  CHECK(batten_clip_sample(s.clip, time, wide + 8, NULL) == BATTEN_OK);
  CHECK(batten_path_frames_floats(s.path, &time, 1, narrow + 13, narrow + 15, NULL) == BATTEN_OK);
  CHECK(batten_path_frames(s.path, &wide_time, 1, wide + 13, wide + 15, NULL) == BATTEN_OK);
  CHECK(batten_easing_eval_floats(&sample_easing, &time, 1, narrow + 19, NULL) == BATTEN_OK);
  CHECK(batten_easing_eval(&sample_easing, &wide_time, 1, wide + 19, NULL) == BATTEN_OK);
  for (size_t i = 0; i < 20; i++)
    CHECK(narrow[i] == (float)wide[i]);
  destroy_scene(s);
}

const test batch_tests[] = {{"gives the bits of single calls for batches of any length", lengths},
                            {"writes a batch at any alignment, and nothing beside it", alignments},
                            {"rounds float batches once", floats},
                            {"gives a float in a loop the same bits singly and in a batch", floats_in_loops},
                            {"evaluates one channel in place, and refuses any other overlap", in_place},
                            {"takes both zeros for one x", zeros},
                            {"samples rotations, paths and clips as floats", animation_floats},
                            {NULL, NULL}};
