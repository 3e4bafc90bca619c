/* Deserializes the input as it is, and again with its length and checksum put right, to reach the body. */
#include "../c/seal.h"
#include "../c/twins.h"

static bool go_on(void *left, size_t index, double time) {
  (void)index, (void)time;
  return --*(int *)left > 0;
}

/* Keeps a long trace from using up the fuzzer's time and memory. */
static void *allocate_little(void *context, size_t size) {
  (void)context;
  return size <= 1 << 20 ? malloc(size) : NULL;
}

static void release(void *context, void *block, size_t size) {
  (void)context, (void)size;
  free(block);
}

static const batten_allocator frugal = {allocate_little, release, NULL};

static void use_curve(const batten_curve *curve, const double at[4]) {
  double areas[TWIN_CHANNELS], roots[4], out[4 * TWIN_CHANNELS];
  size_t count;
  batten_interval range;
  batten_function *function, *inverse;
  batten_curve *lean;
  batten_curve_integral(curve, at[0], at[2], areas, NULL);
  batten_curve_solve(curve, at[1], roots, 4, &count, NULL);
  batten_curve_extrema(curve, NULL, 0, &count, NULL);
  batten_curve_inflections(curve, NULL, 0, &count, NULL);
  batten_curve_range(curve, &range, NULL);
  if (batten_curve_simplify(curve, at[1], NULL, &lean, NULL) == BATTEN_OK) batten_curve_destroy(lean);
  if (batten_curve_antiderivative(curve, NULL, &function, NULL) != BATTEN_OK) return;
  batten_function_eval(function, at, 4, out, NULL);
  if (batten_function_inverse(function, NULL, &inverse, NULL) == BATTEN_OK)
    CHECK(batten_function_eval(inverse, at, 4, out, NULL) == BATTEN_OK);
  batten_function_destroy(inverse);
  batten_function_destroy(function);
}

static void use_clip(const batten_clip *clip, const double at[4]) {
  float *pose = malloc(batten_clip_channels(clip) * sizeof *pose);
  CHECK(pose);
  for (size_t i = 0; i < 4; i++) {
    if (batten_clip_sample_floats(clip, at[i], pose, NULL) == BATTEN_OK)
      CHECK(batten_clip_blend_floats(clip, pose, pose, &(float){0.5F}, 1, pose, NULL) == BATTEN_OK);
    batten_clip_events(clip, at[i], at[3 - i], go_on, &(int){20}, NULL, NULL);
  }
  CHECK(batten_clip_serialize(clip, NULL, 0) > 0);
  free(pose);
  batten_clip *packed;
  if (batten_clip_pack(clip, 0.5, 0.5, &frugal, &packed, NULL) == BATTEN_OK) batten_clip_destroy(packed);
}

static void use(batten_object object) {
  double at[] = {-1, 0.5, 3, 1e9}, out[4 * 4], distance;
  if (object.curve && batten_curve_channels(object.curve) <= TWIN_CHANNELS) {
    check_against_fresh_fit(object.curve);
    check_batch(object.curve, at, 4);
    use_curve(object.curve, at);
  }
  if (object.rotation && batten_rotation_eval(object.rotation, at, 4, out, NULL) == BATTEN_OK)
    for (size_t i = 0; i < 4; i++) {
      const double *q = out + 4 * i;
      batten_interval domain = batten_rotation_domain(object.rotation);
      bool may_be_nan = at[i] < domain.low || at[i] > domain.high;
      CHECK((may_be_nan && isnan(q[3])) || fabs(hypot(hypot(q[0], q[1]), hypot(q[2], q[3])) - 1) <= 1e-12);
    }
  if (object.path) {
    CHECK(batten_path_length(object.path) >= 0);
    CHECK(batten_path_eval(object.path, at, 4, out, NULL, NULL) == BATTEN_OK);
    CHECK(batten_path_frames(object.path, at, 4, NULL, out, NULL) == BATTEN_OK);
    CHECK(batten_path_nearest(object.path, at, &distance, NULL, NULL) == BATTEN_OK);
  }
  if (object.clip) use_clip(object.clip, at);
  batten_clip_destroy(object.clip);
  batten_curve_destroy(object.curve);
  batten_rotation_destroy(object.rotation);
  batten_path_destroy(object.path);
}

static void use_as_surface(const unsigned char *bytes, size_t size) {
  batten_surface *surface;
  if (batten_surface_deserialize(bytes, size, NULL, &surface, NULL) != BATTEN_OK) return;
  const double at[] = {-1, 0.5, 3, 1e9, 1.5, 2, 0, 1};
  double z[8 * 8];
  size_t count;
  batten_curve *slice;
  if (batten_surface_eval_batch(surface, at, at, 8, z, NULL) == BATTEN_OK)
    for (size_t k = 0; k < 8; k++)
      CHECK(isnan(z[k]) || z[k] == batten_surface_at(surface, at[k], at[k]));
  batten_surface_eval_grid(surface, at, 8, at, 8, z, NULL);
  batten_surface_derivative(surface, 2, 1, at, at, 8, z, NULL);
  batten_surface_integral(surface, -1, 9, 0.5, 30, z, NULL);
  batten_surface_contour(surface, 1, &frugal, z, 32, &count, NULL);
  if (batten_surface_slice(surface, BATTEN_AT_Y, 1.5, &frugal, &slice, NULL) == BATTEN_OK)
    batten_curve_destroy(slice);
  CHECK(batten_surface_serialize(surface, NULL, 0) == size);
  batten_surface_destroy(surface);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  batten_object object;
  if (batten_deserialize(bytes, size, NULL, &object, NULL) == BATTEN_OK) use(object);
  if (size < BT_HEADER_SIZE + BT_CHECKSUM_SIZE) return 0;
  unsigned char *sealed = malloc(size);
  CHECK(sealed);
  memcpy(sealed, bytes, size);
  seal(sealed, size);
  batten_error error;
  if (batten_deserialize(sealed, size, NULL, &object, &error) == BATTEN_OK)
    use(object);
  else
    CHECK(error.status == BATTEN_BAD_BYTES);
  use_as_surface(sealed, size);
  free(sealed);
  return 0;
}
