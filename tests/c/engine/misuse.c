/* Wrong calls that Lua cannot make. */
#include "tests.h"

/* The call takes `&error`, and must fail with these words in its message. */
#define REFUSED(words, call)                                                                                 \
  do {                                                                                                       \
    batten_error error = {BATTEN_OK, ""};                                                                    \
    batten_status status = (call);                                                                           \
    if (status == BATTEN_OK || status != error.status || !strstr(error.message, words))                      \
      fail_check(__FILE__, __LINE__, error.message);                                                         \
  } while (0)

static void no_curve(void) {
  double y[4][2] = {{0}};
  size_t count;
  batten_interval range;
  batten_curve *made;
  const batten_key key = {0, y[0], NULL, NULL};
  REFUSED("curve is NULL", batten_curve_copy(NULL, NULL, &made, &error));
  REFUSED("curve is NULL", batten_curve_channel(NULL, 0, NULL, &made, &error));
  REFUSED("curve is NULL", batten_curve_simplify(NULL, 1, NULL, &made, &error));
  REFUSED("curve is NULL", batten_curve_key(NULL, 0, y[0], NULL, NULL, NULL, &error));
  REFUSED("curve is NULL", batten_curve_eval(NULL, 0, y[0], &error));
  REFUSED("curve is NULL", batten_curve_eval_batch(NULL, y[0], 2, y[1], &error));
  REFUSED("curve is NULL", batten_curve_sample(NULL, 2, y[0], y[1], &error));
  REFUSED("curve is NULL", batten_curve_integral(NULL, 0, 1, y[0], &error));
  REFUSED("curve is NULL", batten_curve_solve(NULL, 0, y[0], 2, &count, &error));
  REFUSED("curve is NULL", batten_curve_extrema(NULL, NULL, 0, &count, &error));
  REFUSED("curve is NULL", batten_curve_inflections(NULL, NULL, 0, &count, &error));
  REFUSED("curve is NULL", batten_curve_range(NULL, &range, &error));
  REFUSED("curve is NULL", batten_curve_coefficients(NULL, 0, (double *)y, &error));
  REFUSED("curve is NULL", batten_curve_bezier(NULL, 0, y, &error));
  REFUSED("curve is NULL", batten_curve_insert(NULL, key, NULL, &error));
  REFUSED("curve is NULL", batten_curve_move(NULL, 0, key, NULL, &error));
  REFUSED("curve is NULL", batten_curve_remove(NULL, 0, &error));
  CHECK(isnan(batten_curve_at(NULL, 0)) && isnan(batten_curve_domain(NULL).low));
  CHECK(batten_curve_count(NULL) == 0 && batten_curve_channels(NULL) == 0);
  CHECK(batten_curve_serialize(NULL, NULL, 0) == 0 && batten_curve_options(NULL).method == BATTEN_AKIMA86);
}

static void no_animation(void) {
  double y[8] = {0};
  REFUSED("rotation is NULL", batten_rotation_eval(NULL, y, 1, y + 1, &error));
  REFUSED("path is NULL", batten_path_eval(NULL, y, 1, y + 1, NULL, &error));
  REFUSED("path is NULL", batten_path_nearest(NULL, y, y + 3, y + 4, &error));
  REFUSED("clip is NULL", batten_clip_sample(NULL, 0, y, &error));
  CHECK(batten_rotation_count(NULL) == 0 && batten_path_dimensions(NULL) == 0 &&
        batten_clip_channels(NULL) == 0);
  CHECK(isnan(batten_rotation_domain(NULL).low) && isnan(batten_clip_domain(NULL).low) &&
        isnan(batten_path_length(NULL)));
  CHECK(batten_rotation_serialize(NULL, NULL, 0) == 0 && batten_path_serialize(NULL, NULL, 0) == 0);
  destroy_scene((scene){0});
}

static void no_arrays(void) {
  scene s = make_scene(NULL), made;
  double y[8] = {0};
  size_t count;
  REFUSED("x is NULL", batten_curve_create(NULL, y, 1, 1, NULL, NULL, &made.curve, &error));
  REFUSED("y is NULL", batten_curve_create(y, NULL, 1, 1, NULL, NULL, &made.curve, &error));
  REFUSED("result is NULL", batten_curve_create(y, y, 1, 1, NULL, NULL, NULL, &error));
  REFUSED("NULL", batten_rotation_create(y, NULL, 1, NULL, NULL, &made.rotation, &error));
  REFUSED("NULL", batten_path_create(NULL, 1, 2, NULL, NULL, &made.path, &error));
  REFUSED("NULL", batten_clip_create(NULL, 1, NULL, &made.clip, &error));
  CHECK(!made.curve && !made.rotation && !made.path && !made.clip);
  REFUSED("NULL", batten_deserialize(NULL, 100, NULL, &(batten_object){0}, &error));
  REFUSED("NULL", batten_curve_eval(s.curve, 0, NULL, &error));
  REFUSED("NULL", batten_curve_eval_batch(s.curve, NULL, 2, y, &error));
  REFUSED("NULL", batten_curve_eval_batch(s.curve, y, 2, NULL, &error));
  REFUSED("NULL", batten_curve_solve(s.curve, 0, NULL, 2, &count, &error));
  REFUSED("NULL", batten_curve_insert(s.curve, (batten_key){.x = 99}, NULL, &error));
  REFUSED("NULL", batten_rotation_eval(s.rotation, y, 1, NULL, &error));
  REFUSED("NULL", batten_clip_sample(s.clip, 0, NULL, &error));
  CHECK(batten_curve_eval_batch(s.curve, NULL, 0, NULL, NULL) == BATTEN_OK);
  destroy_scene(s);
}

static batten_status fit_with(batten_options options, batten_error *error) {
  batten_curve *curve;
  batten_status status = batten_curve_create(sample_times, sample_times, 4, 1, &options, NULL, &curve, error);
  batten_curve_destroy(curve);
  return status;
}

static void wrong_options(void) {
  const batten_basis cubic = {BATTEN_POWER, 3};
  const batten_end clamped = {BATTEN_END_SLOPE, 1, NULL}, unknown = {(batten_end_kind)7, 0, NULL};
  REFUSED("no method number 99", fit_with(options_for(99, 0), &error));
  REFUSED("no extrapolation number 99", fit_with(options_for(0, 99), &error));
  REFUSED("basis", fit_with((batten_options){.basis = {BATTEN_BASIS_COUNT, 3}}, &error));
  REFUSED("end condition", fit_with((batten_options){BATTEN_SPLINE, cubic, .left = unknown}, &error));
  REFUSED("cannot use 'left'", fit_with((batten_options){BATTEN_AKIMA, cubic, .left = clamped}, &error));
  REFUSED("cannot use 'right'", fit_with((batten_options){BATTEN_AKIMA, cubic, .right = clamped}, &error));
  REFUSED("cannot use 'slopes'",
          fit_with((batten_options){BATTEN_SPLINE, cubic, .slopes_in = sample_times}, &error));
  REFUSED("cannot use 'tolerance'", fit_with((batten_options){BATTEN_AKIMA, cubic, .tolerance = 1}, &error));
  REFUSED("needs slopes",
          fit_with((batten_options){BATTEN_HERMITE, cubic, .slopes_in = sample_times}, &error));
  CHECK(!batten_method_name(BATTEN_METHOD_COUNT) && !batten_basis_name(BATTEN_BASIS_COUNT));
}

static void wrong_making(void) {
  scene made;
  const batten_clip_member neither = {NULL, NULL};
  const batten_rotation_options turning = {.method = (batten_rotation_method)9};
  REFUSED("channels", batten_curve_create(sample_times, sample_times, 4, 0, NULL, NULL, &made.curve, &error));
  REFUSED("1000000000",
          batten_curve_create(sample_times, sample_times, SIZE_MAX, 1, NULL, NULL, &made.curve, &error));
  REFUSED("allocator", batten_curve_create(sample_times, sample_times, 4, 1, NULL, &(batten_allocator){0},
                                           &made.curve, &error));
  REFUSED("method", batten_rotation_create(sample_times, sample_quaternions, 4, &turning, NULL,
                                           &made.rotation, &error));
  REFUSED("2 or 3", batten_path_create(sample_points, 2, 4, NULL, NULL, &made.path, &error));
  REFUSED("member 1", batten_clip_create(&neither, 1, NULL, &made.clip, &error));
}

static void small_buffers(void) {
  scene s = make_scene(NULL);
  double roots[3] = {0, 0, 99};
  unsigned char bytes[8] = {0};
  size_t count;
  CHECK(batten_curve_solve(s.curve, 0, roots, 2, &count, NULL) == BATTEN_OK);
  CHECK(count > 2 && roots[0] < roots[1] && roots[2] == 99);
  CHECK(batten_curve_serialize(s.curve, bytes, sizeof bytes) > sizeof bytes && bytes[0] == 0);
  destroy_scene(s);
}

const test misuse_tests[] = {{"refuses a NULL curve", no_curve},
                             {"refuses a NULL rotation, path or clip", no_animation},
                             {"refuses NULL arrays, and clears its results", no_arrays},
                             {"refuses options that do not exist or do not apply", wrong_options},
                             {"refuses impossible sizes and members", wrong_making},
                             {"counts what does not fit, and writes none of it", small_buffers},
                             {NULL, NULL}};
