/* A rotation's pose at a time. */
#include "rotation.h"

#include "../curve/authored.h"

/* A cubic that passes through zero has no direction there, and shows its first key. */
static bt_quaternion cubic_pose(const batten_rotation *rotation, size_t segment, double time) {
  double parts[4];
  for (size_t k = 0; k < 4; k++)
    parts[k] = bt_value_in(rotation->cubic, segment, k, time);
  bt_quaternion q = bt_quaternion_of(parts);
  double size = hypot(bt_norm(q.v), q.w);
  return size < DBL_MIN ? rotation->keys[segment].pose : (bt_quaternion){bt_divided(q.v, size), q.w / size};
}

static bt_quaternion pose_in_segment(const batten_rotation *rotation, double time) {
  const batten_curve *timeline = rotation->timeline;
  size_t i = bt_locate(timeline, time);
  const bt_rotation_key *key = &rotation->keys[i];
  const batten_easing *easing = bt_easing_at(timeline, i);
  bool holds = (rotation->method == BATTEN_ROTATION_STEP && !easing) || timeline->count == 1;
  if (rotation->cubic && !easing) return cubic_pose(rotation, i, time);
  if (time == timeline->last || (holds && time > timeline->last))
    return rotation->keys[timeline->count - 1].pose;
  if (holds) return key->pose;
  if (easing && easing->kind == BATTEN_EASE_STEPS) {
    const bt_arc arc = bt_arc_at(timeline, i, 0);
    time = bt_snap_to_tread(&arc, time, bt_tread_slack(&arc));
  }
  double u = (time - timeline->x[i]) / (timeline->x[i + 1] - timeline->x[i]);
  if (easing) return bt_product(key->pose, bt_exp(bt_scaled(key->turn, u == 0 ? 0 : bt_ease(easing, u))));
  bt_vector turn;
  for (int k = 0; k < 3; k++)
    turn.at[k] =
        bt_cubic_value(&(bt_segment){.rise = key->turn.at[k], .v0 = key->v0.at[k], .v1 = key->v1.at[k]}, u);
  return bt_product(key->pose, bt_exp(turn));
}

/* Twice the vector part of q' over q. */
static bt_vector cubic_velocity(const batten_curve *cubic, size_t key) {
  double q[4], in[4], out[4];
  batten_curve_key(cubic, key, NULL, q, in, out, NULL);
  bt_quaternion pose = bt_quaternion_of(q);
  bt_quaternion change = bt_product(bt_inverse(pose), bt_quaternion_of(key ? in : out));
  return bt_scaled(change.v, 2 / (bt_dot(pose.v, pose.v) + pose.w * pose.w));
}

/* The angular velocity at an end. A smooth seam has that of its start; any other last key of a plain segment
 * has the segment's mean. */
static bt_vector end_velocity(const batten_rotation *rotation, bool is_first) {
  const batten_curve *timeline = rotation->timeline;
  size_t i = is_first ? 0 : timeline->count - 2;
  const batten_easing *easing = bt_easing_at(timeline, i);
  double pace = easing ? bt_ease_derivative(easing, !is_first, 1) : rotation->method != BATTEN_ROTATION_STEP;
  if (rotation->cubic && !easing) return cubic_velocity(rotation->cubic, i + !is_first);
  bool from_start = !easing && (is_first || (timeline->periodic && bt_is_smooth(rotation->method)));
  i = from_start ? 0 : i;
  const bt_rotation_key *key = &rotation->keys[i];
  return bt_divided(bt_along(bt_scaled(key->turn, isfinite(pace) ? pace : 0), from_start, key->v0),
                    timeline->x[i + 1] - timeline->x[i]);
}

bt_quaternion bt_rotation_at(const batten_rotation *rotation, double time, double rounding) {
  const batten_curve *timeline = rotation->timeline;
  bt_fold fold = bt_fold_one(timeline, time, rounding);
  if (isnan(fold.x)) return (bt_quaternion){{{BT_NAN, BT_NAN, BT_NAN}}, BT_NAN};
  bt_quaternion pose = pose_in_segment(rotation, fold.x);
  if (fold.distance == 0 || timeline->count == 1) return pose;
  batten_extrapolation mode = bt_mode_at(timeline, time);
  if (mode == BATTEN_EXTRAPOLATE_LINEAR)
    return bt_product(pose, bt_exp(bt_scaled(end_velocity(rotation, fold.distance < 0), fold.distance)));
  if (mode != BATTEN_EXTRAPOLATE_OFFSET) return pose;
  bt_quaternion cycle =
      bt_product(rotation->keys[timeline->count - 1].pose, bt_inverse(rotation->keys[0].pose));
  return bt_product(bt_exp(bt_scaled(bt_log(cycle), fold.distance)), pose);
}

void bt_rotation_row(const batten_rotation *rotation, double time, double rounding, bt_output out,
                     size_t at) {
  bt_write_quaternion(out, at, bt_rotation_at(rotation, time, rounding));
}

static batten_status rotation_batch(const batten_rotation *rotation, bt_input times, size_t count,
                                    bt_output out, batten_error *error) {
  BT_NEED(rotation);
  BT_TRY(bt_check_batch(rotation->timeline, times, count, out, 4, error));
  for (size_t i = 0; i < count; i++)
    bt_rotation_row(rotation, bt_read(times, i), bt_rounding_in(rotation->timeline, times), out, 4 * i);
  return BATTEN_OK;
}

batten_status batten_rotation_eval(const batten_rotation *rotation, const double *times, size_t count,
                                   double *quaternions, batten_error *error) {
  return rotation_batch(rotation, (bt_input){times, NULL}, count, (bt_output){quaternions, NULL}, error);
}

batten_status batten_rotation_eval_floats(const batten_rotation *rotation, const float *times, size_t count,
                                          float *quaternions, batten_error *error) {
  return rotation_batch(rotation, (bt_input){NULL, times}, count, (bt_output){NULL, quaternions}, error);
}
