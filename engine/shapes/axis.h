/* An axis maps numbers in and out: plainly, by their logarithms, or round a circle. Keys stay in the caller's
 * units, and only the steps between them are measured on the axis. So each key is exact, and none depends on
 * a far one. The rest of the engine calls these functions, and seldom asks which kind of axis it has. */
#ifndef BT_AXIS_H
#define BT_AXIS_H

#include "../wide/elementary.h"

typedef struct bt_axis {
  bool is_log;
  batten_interval circle; /* an angle's range [low, high); or else 0 and 0 */
} bt_axis;

typedef struct bt_axes {
  bt_axis x, y;
  bool are_plain;
  bool are_curved; /* by a logarithm, so that a straight line on them is none in the caller's units */
} bt_axes;

BT_INLINE bool bt_is_angle(bt_axis axis) {
  return axis.circle.low < axis.circle.high;
}

/* 0 for an axis that is no circle. */
BT_INLINE double bt_full_turn(bt_axis axis) {
  return axis.circle.high - axis.circle.low;
}

/* What to add to `to` to reach it by the shortest way: 0 or a whole turn. Both are in range. */
BT_INLINE wide bt_turn_between(bt_axis axis, wide from, wide to) {
  wide turn = wide_all(bt_full_turn(axis));
  wide half = 0.5 * turn;
  return wide_select(wide_less(half, to - from), -turn,
                     wide_select(wide_less(half, from - to), turn, wide_all(0)));
}

/* `to`, as the shortest way from `from` reaches it. */
BT_INLINE wide bt_axis_reach(bt_axis axis, wide from, wide to) {
  if (!bt_is_angle(axis)) return to;
  return to + bt_turn_between(axis, from, to);
}

/* Brings an angle into range. A number that is in range keeps its bits, and NaN stays NaN. */
BT_INLINE wide bt_into_range(bt_axis axis, wide value) {
  if (!bt_is_angle(axis)) return value;
  wide low = wide_all(axis.circle.low);
  wide high = wide_all(axis.circle.high);
  wide turned = wide_max(low, value - (high - low) * wide_floor((value - low) / (high - low)));
  turned = wide_select(wide_at_most(high, turned), low, turned);
  return wide_select(wide_within(value, low, high), value, turned);
}

/* A difference of any size, less its whole turns. */
static inline double bt_least_difference(bt_axis axis, double difference) {
  return bt_is_angle(axis) ? remainder(difference, bt_full_turn(axis)) : difference;
}

/* The step from one number to another, which has been reached; and the number after a step. */
BT_INLINE wide bt_axis_step(bt_axis axis, wide from, wide to) {
  if (axis.is_log) return bt_log_step(from, to);
  return to - from;
}

BT_INLINE wide bt_axis_after(bt_axis axis, wide from, wide step) {
  if (axis.is_log) return bt_grown(from, step);
  return from + step;
}

/* How fast a number grows with its place on the axis. */
BT_INLINE wide bt_axis_gain(bt_axis axis, wide value) {
  return axis.is_log ? value : wide_all(1);
}

/* A slope at a point, from the caller's units to the axes. */
BT_INLINE wide bt_slope_on_axes(const bt_axes *axes, wide slope, wide x, wide y) {
  return slope / bt_axis_gain(axes->y, y) * bt_axis_gain(axes->x, x);
}

/* The size that the rounding of a number's place on the axis is a share of. */
BT_INLINE double bt_axis_size(bt_axis axis, double value) {
  return axis.is_log ? 1 : fabs(value);
}

/* A number's place on the axis, given the place of the one before and the step from there. An angle's steps
 * are rounded to a grid on which they add up exactly, so that the differences of 128 places in a row do not
 * depend on where the row starts. */
static inline double bt_axis_place(bt_axis axis, double value, double before, double step) {
  if (bt_is_angle(axis)) return before + ((step + 256 * bt_full_turn(axis)) - 256 * bt_full_turn(axis));
  return axis.is_log ? log(value) : value;
}

/* axis.c */

extern const bt_axes bt_plain_axes;

bt_axes bt_axes_of(const batten_options *options);

static inline batten_log bt_log_of(const bt_axes *axes) {
  return (batten_log)(axes->x.is_log * BATTEN_LOG_X | axes->y.is_log * BATTEN_LOG_Y);
}

/* The axes that the options ask for, and what else they ask for along with those. */
batten_status bt_check_axes(const batten_options *options, batten_error *error);

/* Turns the derivatives 1 to `order` of the place of y by that of x into the last of y by x. */
double bt_leave_axes(const bt_axes *axes, double *rates, int order, double x, double y);

/* y'' in the caller's units over a positive factor, from the slope and curvature by u on a segment. */
double bt_true_curvature(const bt_axes *axes, double slope, double curvature, double width);

/* The area under a line on curved axes, which rises at `rate` on them. It may reach to 0 or to infinity. */
double bt_area_of_line(const bt_axes *axes, double rate, batten_interval x, double y0, double y1);

#endif
