/* Builds a rotation: signs and lengths are put right once, here. */
#include "rotation.h"

#include "../curve/options.h"
#include "../fit/create.h"
#include "../methods/estimates.h"

#define SEAM_ANGLE 1e-6 /* radians; allows for keys that have been floats */

batten_rotation_options batten_rotation_default_options(void) {
  return (batten_rotation_options){.before = BATTEN_EXTRAPOLATE_DEFAULT, .after = BATTEN_EXTRAPOLATE_DEFAULT};
}

/* Adding 0 clears the sign of a zero, so that q and -q give the same bits. */
static bt_quaternion divided(bt_quaternion q, double divisor) {
  return (bt_quaternion){bt_along((bt_vector){{0}}, 1, bt_divided(q.v, divisor)), q.w / divisor + 0.0};
}

/* The unit quaternion whose first nonzero of w, x, y, z is positive. A key that is unit to rounding keeps its
 * bits, so a stored rotation loads as it was. */
static bt_quaternion canonical(bt_quaternion q) {
  double square = bt_dot(q.v, q.v) + q.w * q.w;
  for (int pass = 0; pass < 2 && fabs(square - 1) > 8 * DBL_EPSILON; pass++) { /* denormal keys need two */
    q = divided(q, hypot(bt_norm(q.v), q.w));
    square = bt_dot(q.v, q.v) + q.w * q.w;
  }
  return bt_with_plus(q);
}

static batten_status load_keys(bt_rotation_key *keys, const double *quaternions, size_t count,
                               batten_error *error) {
  for (size_t i = 0; i < count; i++) {
    bt_quaternion q = bt_quaternion_of(quaternions + 4 * i);
    if (bt_norm(q.v) == 0 && q.w == 0)
      return BT_FAIL(error, BATTEN_BAD_DATA, "quaternions[%zu] is 0, 0, 0, 0, which is no rotation", i + 1);
    keys[i] = (bt_rotation_key){.pose = canonical(q)};
    if (i == 0) continue;
    bt_quaternion step = bt_product(bt_inverse(keys[i - 1].pose), keys[i].pose);
    if (step.w < 0) keys[i].pose = divided(keys[i].pose, -1);
    keys[i - 1].turn = bt_log(step);
  }
  return BATTEN_OK;
}

static double duration(const batten_rotation *rotation, size_t segment) {
  return rotation->timeline->x[segment + 1] - rotation->timeline->x[segment];
}

/* pchip's weighted harmonic mean, in which the inverse of a vector v is v / |v|^2. A turn of a right angle or
 * more counts as a reversal, and stops. */
static bt_vector harmonic_velocity(bt_vector left, double h0, bt_vector right, double h1) {
  double slow = bt_norm(left);
  double fast = bt_norm(right);
  if (slow > fast) return harmonic_velocity(right, h1, left, h0);
  bt_vector gentle = bt_divided(left, slow);
  bt_vector steep = bt_divided(right, fast);
  if (!(bt_dot(gentle, steep) > 0)) return (bt_vector){{0}};
  double steep_share = (1 + h0 / (h0 + h1)) / 3;
  bt_vector mean = bt_along(bt_scaled(gentle, 1 - steep_share), steep_share * (slow / fast), steep);
  return bt_scaled(mean, slow / bt_dot(mean, mean));
}

/* The angular velocity at a key between two segments: the parabola's, which a steady spin keeps exactly, but
 * at most three times the slower side's, so that holds stay still. A turn's axis is the same in the frames
 * at both its ends, so the two rates can be mixed as they are. */
static bt_vector velocity_between(const batten_rotation *rotation, size_t before, size_t after) {
  double h0 = duration(rotation, before);
  double h1 = duration(rotation, after);
  bt_vector left = bt_divided(rotation->keys[before].turn, h0);
  bt_vector right = bt_divided(rotation->keys[after].turn, h1);
  if (rotation->method == BATTEN_ROTATION_PCHIP) return harmonic_velocity(left, h0, right, h1);
  bt_vector velocity;
  for (int k = 0; k < 3; k++)
    velocity.at[k] = bt_mix(left.at[k], h1, right.at[k], h0);
  double speed = bt_norm(velocity);
  double limit = 3 * fmin(bt_norm(left), bt_norm(right));
  return speed > limit ? bt_scaled(velocity, limit / speed) : velocity;
}

static batten_status smooth(batten_rotation *rotation, batten_error *error) {
  size_t segments = rotation->timeline->count - 1;
  bool periodic = rotation->timeline->periodic;
  for (size_t i = 0; i < segments; i++) {
    bt_rotation_key *key = &rotation->keys[i];
    size_t before = i > 0 ? i - 1 : periodic ? segments - 1 : i;
    size_t after = i + 1 < segments ? i + 1 : periodic ? 0 : i;
    bt_vector start = bt_scaled(velocity_between(rotation, before, i), duration(rotation, i));
    bt_vector end = bt_scaled(velocity_between(rotation, i, after), duration(rotation, i));
    key->v0 = bt_along(start, -1, key->turn);
    key->v1 = bt_along(bt_turn_rate(key->turn, end), -1, key->turn);
    if (!isfinite(bt_norm(key->v0) + bt_norm(key->v1)))
      return BT_FAIL(error, BATTEN_BAD_DATA, "the rotation is too fast for a double after times[%zu] = %s",
                     i + 1, BT_TEXT(rotation->timeline->x[i]));
  }
  return BATTEN_OK;
}

static batten_status shape_keys(batten_rotation *rotation, const double *quaternions, batten_error *error) {
  size_t count = rotation->timeline->count;
  BT_TRY(load_keys(rotation->keys, quaternions, count, error));
  double seam = bt_angle_between(rotation->keys[0].pose, rotation->keys[count - 1].pose);
  if (rotation->timeline->periodic && seam > SEAM_ANGLE)
    return BT_FAIL(
        error, BATTEN_BAD_DATA,
        "a periodic rotation must end as it starts, but quaternions[%zu] is %s radians from quaternions[1]",
        count, BT_TEXT(seam));
  return bt_is_smooth(rotation->method) ? smooth(rotation, error) : BATTEN_OK;
}

static batten_status make_timeline(const double *times, size_t count, batten_rotation_options given,
                                   const batten_allocator *allocator, batten_curve **result,
                                   batten_error *error) {
  batten_options options = batten_default_options();
  options.method = given.method == BATTEN_ROTATION_STEP ? BATTEN_STEP : BATTEN_LINEAR;
  options.periodic = given.periodic;
  options.before = bt_resolve_mode(given.before, given.periodic, BATTEN_EXTRAPOLATE_CLAMP);
  options.after = bt_resolve_mode(given.after, given.periodic, BATTEN_EXTRAPOLATE_CLAMP);
  if (given.before == BATTEN_EXTRAPOLATE_VALUE || given.after == BATTEN_EXTRAPOLATE_VALUE)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "a rotation's 'extrapolate' cannot be a number");
  options.ease = given.ease;
  options.ease_count = given.ease_count;
  return bt_timeline_create(times, count, &options, allocator, result, error);
}

static batten_status make_cubic(const double *quaternions, const batten_rotation_options *given,
                                batten_rotation *rotation, batten_error *error) {
  const batten_curve *timeline = rotation->timeline;
  batten_options options = batten_default_options();
  options.method = BATTEN_HERMITE;
  options.slopes_in = given->slopes_in;
  options.slopes_out = given->slopes_out;
  if (given->method == BATTEN_ROTATION_HERMITE)
    return batten_curve_create(timeline->x, quaternions, timeline->count, 4, &options, &timeline->allocator,
                               &rotation->cubic, error);
  if (!given->slopes_in && !given->slopes_out) return BATTEN_OK;
  return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "a rotation takes 'slopes' only with method 'hermite'");
}

static size_t size_for(size_t count) {
  return bt_size_with(sizeof(batten_rotation), count, sizeof(bt_rotation_key));
}

batten_status batten_rotation_create(const double *times, const double *quaternions, size_t count,
                                     const batten_rotation_options *options,
                                     const batten_allocator *allocator, batten_rotation **result,
                                     batten_error *error) {
  BT_CLEAR(result);
  BT_TRY(bt_check_count(count, error));
  BT_NEED(times);
  BT_NEED(quaternions);
  const batten_rotation_options given = options ? *options : batten_rotation_default_options();
  if ((unsigned)given.method > BATTEN_ROTATION_HERMITE)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "there is no rotation method number %d", (int)given.method);
  BT_TRY(bt_check_rows("quaternions", quaternions, 0, count, 4, error));
  batten_curve *timeline;
  BT_TRY(make_timeline(times, count, given, allocator, &timeline, error));
  batten_rotation *rotation = bt_allocate(&timeline->allocator, 1, size_for(count), error);
  if (!rotation) {
    batten_curve_destroy(timeline);
    return BATTEN_NO_MEMORY;
  }
  *rotation = (batten_rotation){timeline, NULL, given.method};
  batten_status status = shape_keys(rotation, quaternions, error);
  if (status == BATTEN_OK) status = make_cubic(quaternions, &given, rotation, error);
  if (status == BATTEN_OK)
    *result = rotation;
  else
    batten_rotation_destroy(rotation);
  return status;
}

batten_status bt_rotation_copy(const batten_rotation *rotation, const batten_allocator *allocator,
                               batten_rotation **result, batten_error *error) {
  batten_curve *timeline;
  BT_TRY(batten_curve_copy(rotation->timeline, allocator, &timeline, error));
  batten_rotation *copy = bt_allocate(&timeline->allocator, 1, size_for(timeline->count), error);
  if (!copy) {
    batten_curve_destroy(timeline);
    return BATTEN_NO_MEMORY;
  }
  memcpy(copy, rotation, size_for(timeline->count));
  copy->timeline = timeline;
  copy->cubic = NULL;
  const batten_status status =
      rotation->cubic ? batten_curve_copy(rotation->cubic, allocator, &copy->cubic, error) : BATTEN_OK;
  if (status == BATTEN_OK)
    *result = copy;
  else
    batten_rotation_destroy(copy);
  return status;
}

void batten_rotation_destroy(batten_rotation *rotation) {
  if (!rotation) return;
  batten_curve *timeline = rotation->timeline;
  batten_curve_destroy(rotation->cubic);
  bt_release(&timeline->allocator, rotation, 1, size_for(timeline->count));
  batten_curve_destroy(timeline);
}

size_t batten_rotation_count(const batten_rotation *rotation) {
  return rotation ? rotation->timeline->count : 0;
}

batten_interval batten_rotation_domain(const batten_rotation *rotation) {
  return batten_curve_domain(rotation ? rotation->timeline : NULL);
}

batten_status batten_rotation_key(const batten_rotation *rotation, size_t index, double *time,
                                  double *quaternion, batten_error *error) {
  BT_NEED(rotation);
  BT_TRY(batten_curve_key(rotation->timeline, index, time, NULL, NULL, NULL, error));
  if (rotation->cubic) return batten_curve_key(rotation->cubic, index, NULL, quaternion, NULL, NULL, error);
  bt_write_quaternion((bt_output){quaternion, NULL}, 0, rotation->keys[index].pose);
  return BATTEN_OK;
}

batten_rotation_options batten_rotation_get_options(const batten_rotation *rotation) {
  if (!rotation) return batten_rotation_default_options();
  const batten_options own = batten_curve_options(rotation->timeline);
  return (batten_rotation_options){rotation->method, own.periodic,   own.before, own.after,
                                   own.ease,         own.ease_count, NULL,       NULL};
}

batten_status batten_rotation_slopes(const batten_rotation *rotation, size_t index, double *in, double *out,
                                     batten_error *error) {
  BT_NEED(rotation);
  if (!rotation->cubic)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "a rotation has slopes only with method 'hermite'");
  return batten_curve_key(rotation->cubic, index, NULL, NULL, in, out, error);
}
