/* Mixes two poses, and adds a layer to one. */
#include "clip.h"

/* The normalized mean: cheaper than slerp, on the same arc, and the same at 0, 1/2 and 1. */
BT_INLINE void blend_rotation(bt_input a, bt_input b, double weight, bt_output out, size_t at) {
  double from[4], to[4], mean[4];
  BT_UNROLLED for (size_t k = 0; k < 4; k++) {
    from[k] = bt_read(a, at + k);
    to[k] = bt_read(b, at + k);
  }
  double toward =
      weight * copysign(1, (from[0] * to[0] + from[2] * to[2]) + (from[1] * to[1] + from[3] * to[3]));
  BT_UNROLLED for (size_t k = 0; k < 4; k++) mean[k] = (1 - weight) * from[k] + toward * to[k];
  double scale = 1 / sqrt((mean[0] * mean[0] + mean[2] * mean[2]) + (mean[1] * mean[1] + mean[3] * mean[3]));
  BT_UNROLLED for (size_t k = 0; k < 4; k++) bt_write(out, at + k, mean[k] * scale);
}

static double blend_angle(bt_axis axis, double from, double to, double weight) {
  from = bt_into_range(axis, from);
  return bt_into_range(axis, from + weight * (bt_axis_reach(axis, from, bt_into_range(axis, to)) - from));
}

BT_INLINE void blend_member(const batten_clip *clip, size_t member, bt_input a, bt_input b, double weight,
                            bt_output out) {
  const bt_slot slot = bt_slot_of(clip, member);
  size_t at = slot.first;
  if (weight == 0 || weight == 1)
    for (; at < slot.end; at++)
      bt_write(out, at, bt_read(weight == 0 ? a : b, at));
  else if (slot.is_rotation)
    blend_rotation(a, b, weight, out, at);
  else if (bt_is_angle(bt_axis_of(clip, member)))
    for (; at < slot.end; at++)
      bt_write(out, at, blend_angle(bt_axis_of(clip, member), bt_read(a, at), bt_read(b, at), weight));
  else
    for (; at < slot.end; at++)
      bt_write(out, at, bt_read(a, at) + weight * (bt_read(b, at) - bt_read(a, at)));
}

static batten_status check_weights(const batten_clip *clip, size_t count, batten_error *error) {
  BT_NEED(clip);
  if (count == 1 || count == clip->count) return BATTEN_OK;
  return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                 "there must be one weight, or one for each of %zu members, but there are %zu", clip->count,
                 count);
}

BT_INLINE batten_status blend(const batten_clip *clip, bt_input a, bt_input b, bt_input weights, size_t count,
                              bt_output out, batten_error *error) {
  if (!bt_has_input(a) || !bt_has_input(b) || !bt_has_input(weights) || !bt_has_output(out))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "a pose or the weights are NULL");
  BT_TRY(check_weights(clip, count, error));
  for (size_t i = 0; i < clip->count; i++)
    blend_member(clip, i, a, b, bt_read(weights, count > 1 ? i : 0), out);
  return BATTEN_OK;
}

batten_status batten_clip_blend(const batten_clip *clip, const double *a, const double *b,
                                const double *weights, size_t weight_count, double *out,
                                batten_error *error) {
  return blend(clip, (bt_input){a, NULL}, (bt_input){b, NULL}, (bt_input){weights, NULL}, weight_count,
               (bt_output){out, NULL}, error);
}

batten_status batten_clip_blend_floats(const batten_clip *clip, const float *a, const float *b,
                                       const float *weights, size_t weight_count, float *out,
                                       batten_error *error) {
  return blend(clip, (bt_input){NULL, a}, (bt_input){NULL, b}, (bt_input){NULL, weights}, weight_count,
               (bt_output){NULL, out}, error);
}

enum { POSE, LAYER, REFERENCE, WEIGHTS, INPUTS };

static void add_member(const batten_clip *clip, size_t member, const bt_input in[INPUTS], double weight,
                       bt_output out) {
  const bt_slot slot = bt_slot_of(clip, member);
  size_t at = slot.first;
  if (slot.is_rotation && weight != 0) {
    bt_quaternion change =
        bt_product(bt_inverse(bt_read_quaternion(in[REFERENCE], at)), bt_read_quaternion(in[LAYER], at));
    bt_write_quaternion(
        out, at, bt_product(bt_read_quaternion(in[POSE], at), bt_exp(bt_scaled(bt_log(change), weight))));
    return;
  }
  const bt_axis axis = bt_axis_of(clip, member);
  for (; at < slot.end; at++) {
    double change = bt_least_difference(axis, bt_read(in[LAYER], at) - bt_read(in[REFERENCE], at));
    bt_write(out, at,
             weight == 0 ? bt_read(in[POSE], at)
                         : bt_into_range(axis, bt_read(in[POSE], at) + weight * change));
  }
}

static batten_status add_layer(const batten_clip *clip, const bt_input in[INPUTS], size_t count,
                               bt_output out, batten_error *error) {
  for (int k = 0; k < INPUTS; k++)
    if (!bt_has_input(in[k]) || !bt_has_output(out))
      return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "a pose or the weights are NULL");
  BT_TRY(check_weights(clip, count, error));
  for (size_t i = 0; i < clip->count; i++)
    add_member(clip, i, in, bt_read(in[WEIGHTS], count > 1 ? i : 0), out);
  return BATTEN_OK;
}

batten_status batten_clip_add(const batten_clip *clip, const double *pose, const double *layer,
                              const double *reference, const double *weights, size_t weight_count,
                              double *out, batten_error *error) {
  const bt_input in[] = {{pose, NULL}, {layer, NULL}, {reference, NULL}, {weights, NULL}};
  return add_layer(clip, in, weight_count, (bt_output){out, NULL}, error);
}

batten_status batten_clip_add_floats(const batten_clip *clip, const float *pose, const float *layer,
                                     const float *reference, const float *weights, size_t weight_count,
                                     float *out, batten_error *error) {
  const bt_input in[] = {{NULL, pose}, {NULL, layer}, {NULL, reference}, {NULL, weights}};
  return add_layer(clip, in, weight_count, (bt_output){NULL, out}, error);
}
