/* Values and derivatives at one x. */
#include "eval.h"

double bt_snap_to_key(const batten_curve *curve, double x, double slack) {
  if (!bt_is_interior(curve, x)) return x;
  const double *ends = curve->x + bt_locate_interior(curve, x);
  return bt_snap(x, ends[0], ends[1], slack);
}

bt_fold bt_fold_one(const batten_curve *curve, double x, double rounding) {
  bt_fold fold = bt_fold_query(curve, x, rounding);
  if (fold.distance != 0 && bt_has_steps(curve))
    fold.x = bt_snap_to_key(curve, fold.x, bt_slack(curve, x, rounding));
  return fold;
}

/* The first `channels` channels at any x. */
static BT_NOINLINE void eval_anywhere(const batten_curve *curve, double x, double rounding, size_t channels,
                                      bt_output y, size_t at) {
  bt_fold fold = bt_fold_one(curve, x, rounding);
  size_t segment = bt_locate(curve, fold.x);
  for (size_t channel = 0; channel < channels; channel++) {
    double value = isnan(fold.x) ? fold.x : bt_key_y(curve, 0, channel);
    if (curve->count > 1) {
      bt_arc arc = bt_arc_at(curve, segment, channel);
      value = bt_arc_value(&arc, fold.x);
    }
    bt_write(y, at + channel,
             fold.distance == 0 ? value
                                : bt_extrapolate(bt_rates_outside(curve, channel), value, fold.distance));
  }
}

/* The compiler shares the work on x between the channels, since nothing here is read after a write. */
BT_INLINE void row_within(bt_shape shape, const batten_curve *curve, double x, size_t channels, bt_output y,
                          size_t at) {
  size_t index = bt_locate_interior(curve, x);
  double x0 = curve->x[index], x1 = curve->x[index + 1];
  const bt_knot *from = curve->leaving + index * curve->channels,
                *to = curve->arriving + (index + 1) * curve->channels;
  for (size_t k = 0; k < channels; k++) {
    bt_segment segment = bt_segment_between(x0, from[k].y, from[k].slope, x1, to[k].y, to[k].slope);
    bt_write(y, at + k, bt_value_within(shape, &curve->basis, &segment, x));
  }
}

/* A plain loop is what a game asks for at every frame, so it joins the short way. */
BT_INLINE void eval_channels(const batten_curve *curve, double x, double rounding, size_t channels,
                             bt_output y, size_t at) {
  double folded = x;
  if (!bt_is_interior(curve, x) && bt_mode_at(curve, x) == BATTEN_EXTRAPOLATE_LOOP)
    folded = bt_fold_one(curve, x, rounding).x;
  if (!bt_is_interior(curve, folded) || curve->shape == BT_OTHER)
    eval_anywhere(curve, x, rounding, channels, y, at);
  else if (curve->shape == BT_BOUNDED)
    row_within(BT_BOUNDED, curve, folded, channels, y, at);
  else
    row_within(curve->shape, curve, folded, channels, y, at);
}

void bt_eval_row(const batten_curve *curve, double x, double rounding, bt_output y, size_t at) {
  eval_channels(curve, x, rounding, curve->channels, y, at);
}

double bt_eval_first(const batten_curve *curve, double x) {
  double y = 0;
  eval_channels(curve, x, BT_DOUBLE_ROUNDING, 1, (bt_output){&y, NULL}, 0);
  return y;
}

batten_status bt_check_query(const batten_curve *curve, double x, batten_error *error) {
  if (!bt_is_refused(curve, x)) return BATTEN_OK;
  return BT_FAIL(error, BATTEN_OUTSIDE, "x = %s is outside the domain [%s, %s], and extrapolate is 'error'",
                 BT_TEXT(x), BT_TEXT(curve->first), BT_TEXT(curve->last));
}

batten_status batten_curve_eval(const batten_curve *curve, double x, double *y, batten_error *error) {
  BT_NEED(curve);
  BT_NEED(y);
  BT_TRY(bt_check_query(curve, x, error));
  bt_eval_row(curve, x, BT_DOUBLE_ROUNDING, (bt_output){y, NULL}, 0);
  return BATTEN_OK;
}

/* At a key, the stored slope is exact. */
static double rate_in_segment(const batten_curve *curve, size_t segment, size_t channel, double x,
                              int order) {
  bt_arc arc = bt_arc_at(curve, segment, channel);
  size_t knot = segment * curve->channels + channel;
  if (order == 1 && (x == arc.ends.x0 || arc.shape == BT_LINE)) return curve->leaving[knot].slope;
  if (order == 1 && x == arc.ends.x1) return curve->arriving[knot + curve->channels].slope;
  return bt_arc_rate(&arc, x, order);
}

static double derivative(const batten_curve *curve, int order, double x, bt_fold fold, size_t segment,
                         size_t channel) {
  if (isnan(fold.x)) return fold.x;
  if (curve->count == 1) return 0;
  batten_extrapolation mode = bt_mode_at(curve, x);
  if (fold.distance != 0 && !bt_repeats(mode)) {
    bt_rates rates = bt_rates_outside(curve, channel);
    return order > 1 ? 0 : fold.distance < 0 ? rates.before : rates.after;
  }
  if (mode != BATTEN_EXTRAPOLATE_PINGPONG || !bt_runs_backwards(fold.distance))
    return rate_in_segment(curve, segment, channel, fold.x, order);
  /* Going backwards, the right of a key is the segment on its left. */
  if (segment > 0 && fold.x == curve->x[segment]) segment--;
  return (order % 2 ? -1 : 1) * rate_in_segment(curve, segment, channel, fold.x, order);
}

double bt_derivative(const batten_curve *curve, int order, double x, size_t channel) {
  bt_fold fold = bt_fold_one(curve, x, BT_DOUBLE_ROUNDING);
  return derivative(curve, order, x, fold, bt_locate(curve, fold.x), channel);
}

void bt_derivative_row(const batten_curve *curve, int order, double x, bt_output y, size_t at) {
  bt_fold fold = bt_fold_one(curve, x, BT_DOUBLE_ROUNDING);
  size_t segment = bt_locate(curve, fold.x);
  for (size_t channel = 0; channel < curve->channels; channel++)
    bt_write(y, at + channel, derivative(curve, order, x, fold, segment, channel));
}
