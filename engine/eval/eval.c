/* Values and derivatives at one x. */
#include "eval.h"

#include "../curve/authored.h"

double bt_snap_to_key(const batten_curve *curve, double x, double slack) {
  if (!bt_is_interior(curve, x)) return x;
  const double *ends = curve->x + bt_locate_interior(curve, x);
  return bt_snap(x, ends[0], ends[1], slack);
}

double bt_snap_to_step(const batten_curve *curve, double x, double slack) {
  x = bt_snap_to_key(curve, x, slack);
  size_t segment = bt_locate(curve, x);
  const batten_easing *easing = bt_easing_at(curve, segment);
  if (!easing || easing->kind != BATTEN_EASE_STEPS || curve->count == 1) return x;
  const bt_arc arc = bt_arc_at(curve, segment, 0);
  return bt_snap_to_tread(&arc, x, slack);
}

bt_fold bt_fold_one(const batten_curve *curve, double x, double rounding) {
  bt_fold fold = bt_fold_query(curve, x, rounding);
  if (fold.distance != 0 && bt_has_steps(curve))
    fold.x = bt_snap_to_step(curve, fold.x, bt_slack(curve, x, rounding));
  return fold;
}

double bt_query_folded(const batten_curve *curve, double x, double rounding) {
  return bt_fold_one(curve, x, rounding).x;
}

/* Where only an arc knows the shape. */
static double value_of_arc(const batten_curve *curve, size_t segment, size_t channel, double x) {
  if (x == curve->x[segment + 1]) return bt_key_y(curve, segment + 1, channel);
  if (x == curve->x[segment]) return bt_key_y(curve, segment, channel);
  if (bt_ends_run(curve, segment)) return BT_NAN;
  bt_arc arc = bt_arc_at(curve, segment, channel);
  return bt_into_range(arc.axes->y, bt_arc_value(&arc, x));
}

/* What value_of_arc gives on plain axes for x0 <= x < x1, without the making of an arc. */
BT_INLINE double authored_value(const batten_curve *curve, size_t segment, size_t channel, double x) {
  const batten_easing *easing = bt_easing_at(curve, segment);
  double weights[2] = {0, 0};
  if (easing ? easing->kind == BATTEN_EASE_STEPS : !bt_find_weights(curve, segment, channel, weights))
    return value_of_arc(curve, segment, channel, x);
  const bt_segment s = bt_segment_at(curve, segment, channel);
  double step = bt_authored_step(easing, weights, s.rise, s.v0, s.v1, (x - s.x0) / (s.x1 - s.x0));
  return bt_after_step(&s, x, step);
}

double bt_value_in(const batten_curve *curve, size_t segment, size_t channel, double x) {
  if (curve->count == 1) return isnan(x) ? x : bt_key_y(curve, 0, channel);
  if (curve->kind == BT_AUTHORED_CURVE && x >= curve->x[segment] && x < curve->x[segment + 1])
    return authored_value(curve, segment, channel, x);
  if (bt_needs_arcs(curve->kind)) return value_of_arc(curve, segment, channel, x);
  const size_t cell = segment * curve->channels + channel;
  return bt_value_by_kind(curve, curve->kind, curve->shape, &curve->extras->basis,
                          bt_segment_at(curve, segment, channel), curve->leaving[cell].slope,
                          curve->arriving[cell + curve->channels].slope, x);
}

static bt_side side_of(double distance) {
  return distance < 0 ? BT_BEFORE : BT_AFTER;
}

static bool is_on_tangent(const batten_curve *curve, double x, double distance) {
  return distance != 0 && !bt_repeats(bt_mode_at(curve, x));
}

double bt_value_outside(const batten_curve *curve, size_t channel, double x, double distance, double value) {
  if (bt_axes_in(curve)->are_curved && is_on_tangent(curve, x, distance)) {
    bt_arc line = bt_tangent_at(curve, side_of(distance), channel);
    if (line.axes->are_curved) return bt_into_range(line.axes->y, bt_arc_value(&line, x));
  }
  bt_formula formula = bt_formula_for(curve, side_of(distance), channel);
  return bt_extrapolate(&formula, value, distance);
}

BT_INLINE double folded_value(const batten_curve *curve, size_t segment, size_t channel, double x,
                              bt_fold fold) {
  double value = bt_value_in(curve, segment, channel, fold.x);
  return fabs(fold.distance) > 0 ? bt_value_outside(curve, channel, x, fold.distance, value) : value;
}

double bt_eval_channel(const batten_curve *curve, double x, size_t channel) {
  const bt_fold fold = bt_fold_one(curve, x, BT_DOUBLE_ROUNDING);
  return folded_value(curve, bt_locate(curve, fold.x), channel, x, fold);
}

/* The first `channels` channels at any x. */
static BT_NOINLINE void eval_anywhere(const batten_curve *curve, double x, double rounding, size_t channels,
                                      bt_output y, size_t at) {
  bt_fold fold = bt_fold_one(curve, x, rounding);
  size_t segment = bt_locate(curve, fold.x);
  for (size_t channel = 0; channel < channels; channel++)
    bt_write(y, at + channel, folded_value(curve, segment, channel, x, fold));
}

/* The compiler shares the work on x between the channels, since nothing here is read after a write. */
BT_INLINE void row_within(bt_shape shape, const batten_curve *curve, double x, size_t channels, bt_output y,
                          size_t at) {
  size_t index = bt_locate_interior(curve, x);
  double x0 = curve->x[index];
  double x1 = curve->x[index + 1];
  const bt_cell *from = curve->leaving + index * curve->channels;
  const bt_cell *to = curve->arriving + (index + 1) * curve->channels;
  for (size_t k = 0; k < channels; k++) {
    bt_segment segment = bt_segment_between(x0, from[k].y, from[k].slope, x1, to[k].y, to[k].slope);
    bt_write(y, at + k, bt_value_within(shape, &curve->extras->basis, &segment, x));
  }
}

BT_INLINE void authored_row(const batten_curve *curve, double x, size_t channels, bt_output y, size_t at) {
  size_t segment = bt_locate_interior(curve, x);
  for (size_t k = 0; k < channels; k++)
    bt_write(y, at + k, authored_value(curve, segment, k, x));
}

/* A plain loop is what a game asks for at every frame, so it joins the short way. */
BT_INLINE void eval_channels(const batten_curve *curve, double x, double rounding, size_t channels,
                             bt_output y, size_t at) {
  double folded = x;
  if (!bt_is_interior(curve, x) && bt_mode_at(curve, x) == BATTEN_EXTRAPOLATE_LOOP)
    folded = bt_query_folded(curve, x, rounding);
  switch (bt_is_interior(curve, folded) ? curve->kind : BT_GENERAL_CURVE) {
    case BT_GUARDED_CURVE:
    case BT_LOG_CURVE:
    case BT_GENERAL_CURVE: eval_anywhere(curve, x, rounding, channels, y, at); break;
    case BT_AUTHORED_CURVE: authored_row(curve, folded, channels, y, at); break;
    default:
      if (curve->shape == BT_BOUNDED) /* a track's own shape gets a loop of its own */
        row_within(BT_BOUNDED, curve, folded, channels, y, at);
      else
        row_within(curve->shape, curve, folded, channels, y, at);
  }
}

void bt_eval_row(const batten_curve *curve, double x, double rounding, const bt_output *y, size_t at) {
  eval_channels(curve, x, rounding, curve->channels, (bt_output){y->doubles, y->floats}, at);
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
  bt_eval_row(curve, x, BT_DOUBLE_ROUNDING, &(bt_output){y, NULL}, 0);
  return BATTEN_OK;
}

/* At a key, the stored slope is exact. */
static double rate_in_segment(const batten_curve *curve, size_t segment, size_t channel, double x,
                              int order) {
  bt_arc arc = bt_arc_at(curve, segment, channel);
  size_t cell = segment * curve->channels + channel;
  bool is_stored = order == 1 && !bt_shapes[arc.shape].is_authored &&
                   (!arc.axes->are_curved || bt_has_given_slopes(curve));
  if (is_stored && (x == arc.ends.x0 || arc.shape == BT_LINE)) return curve->leaving[cell].slope;
  if (is_stored && x == arc.ends.x1) return curve->arriving[cell + curve->channels].slope;
  return bt_arc_rate(&arc, x, order);
}

double bt_rate_at_key(const batten_curve *curve, size_t key, bt_side side, size_t channel, int order) {
  bool has_left = key > 0 && !bt_ends_run(curve, key - 1);
  bool has_right = key + 1 < curve->count && !bt_ends_run(curve, key);
  if (!has_left && !has_right) return 0;
  bool from_left = side == BT_BEFORE ? has_left : !has_right;
  return rate_in_segment(curve, key - from_left, channel, curve->x[key], order);
}

static double derivative(const batten_curve *curve, int order, double x, bt_fold fold, size_t segment,
                         size_t channel) {
  if (isnan(fold.x)) return fold.x;
  if (curve->count == 1) return 0;
  if (is_on_tangent(curve, x, fold.distance)) {
    bt_arc line = bt_tangent_at(curve, side_of(fold.distance), channel);
    return isnan(line.ends.y0) ? BT_NAN : bt_arc_rate(&line, x, order);
  }
  /* Going backwards, the right of a key is the segment on its left. */
  bool is_backwards = bt_mode_at(curve, x) == BATTEN_EXTRAPOLATE_PINGPONG && bt_runs_backwards(fold.distance);
  double sign = is_backwards && order % 2 ? -1 : 1;
  size_t key = segment + (fold.x == curve->x[segment + 1]);
  if (fold.x == curve->x[key])
    return sign * bt_rate_at_key(curve, key, is_backwards ? BT_BEFORE : BT_AFTER, channel, order);
  return bt_ends_run(curve, segment) ? BT_NAN
                                     : sign * rate_in_segment(curve, segment, channel, fold.x, order);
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
