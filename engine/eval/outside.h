/* Outside the data. Every mode is one formula: the value at a folded x, plus a distance times a rate. For a
 * tangent those are the end, the distance past it and the slope; for an offset loop, the place in the cycle,
 * the number of cycles and their rise. */
#ifndef BT_OUTSIDE_H
#define BT_OUTSIDE_H

#include "../curve/arcs.h"

typedef struct bt_fold {
  wide x;
  wide distance; /* negative before the domain, 0 inside it */
} bt_fold;

/* The mode of the side that x is on, if it is outside. */
static inline batten_extrapolation bt_mode_at(const batten_curve *curve, double x) {
  return x < curve->first ? curve->before : curve->after;
}

static inline bool bt_may_refuse(const batten_curve *curve) {
  return curve->before == BATTEN_EXTRAPOLATE_ERROR || curve->after == BATTEN_EXTRAPOLATE_ERROR;
}

static inline bool bt_is_refused(const batten_curve *curve, double x) {
  return (x < curve->first || x > curve->last) && bt_mode_at(curve, x) == BATTEN_EXTRAPOLATE_ERROR;
}

BT_INLINE wide_mask bt_runs_backwards(wide cycle) {
  return wide_less(wide_floor(cycle * 0.5), cycle * 0.5);
}

/* Whether the value may jump at a key, so that the rounding of x could show. */
static inline bool bt_has_steps(const batten_curve *curve) {
  return curve->has_runs || bt_has_easings(curve) || bt_shapes[bt_method_of(curve)->shape].picks_a_key;
}

static inline double bt_rounding_in(const batten_curve *curve, bt_input queries) {
  return queries.floats && bt_has_steps(curve) ? (double)FLT_EPSILON : BT_DOUBLE_ROUNDING;
}

BT_INLINE wide bt_slack(const batten_curve *curve, wide x, double rounding) {
  return rounding *
         wide_max(wide_abs(x), wide_all(-curve->first > curve->last ? -curve->first : curve->last));
}

/* The nearer end of a segment if x is within the slack of it, or else x. */
BT_INLINE wide bt_snap(wide x, wide x0, wide x1, wide slack) {
  wide key = wide_select(wide_less(x - x0, x1 - x), x0, x1);
  return wide_select(wide_at_most(wide_abs(x - key), slack), key, x);
}

static inline double bt_period_of(const batten_curve *curve) {
  return curve->has_closing_key ? curve->extras->options.period : curve->last - curve->first;
}

/* An x that falls short of a seam by its rounding is on the seam. A float timestamp is rounded by many cycles
 * of a short loop, but must not be counted into another. */
BT_INLINE bt_fold bt_fold_cycles(const batten_curve *curve, batten_extrapolation mode, wide x,
                                 double rounding) {
  double period = bt_period_of(curve);
  wide slack = wide_min(bt_slack(curve, x, rounding), wide_all(period / 4));
  wide cycle = wide_floor((x - curve->first + slack) / period);
  wide phase = (x - curve->first) - cycle * period;
  wide folded = curve->first + phase;
  if (mode == BATTEN_EXTRAPOLATE_PINGPONG)
    folded = wide_select(bt_runs_backwards(cycle), curve->last - phase, folded);
  return (bt_fold){wide_clamp(folded, wide_all(curve->first), wide_all(curve->last)), cycle};
}

BT_INLINE bt_fold bt_fold_side(const batten_curve *curve, batten_extrapolation mode, double end, wide x,
                               double rounding) {
  switch (mode) {
    case BATTEN_EXTRAPOLATE_LINEAR:
    case BATTEN_EXTRAPOLATE_VALUE:
    case BATTEN_EXTRAPOLATE_CLAMP: return (bt_fold){wide_all(end), x - end};
    case BATTEN_EXTRAPOLATE_EXTEND: return (bt_fold){x, wide_all(0)};
    case BATTEN_EXTRAPOLATE_NAN:
    case BATTEN_EXTRAPOLATE_ERROR: return (bt_fold){wide_all(BT_NAN), wide_all(0)};
    default:
      return curve->first < curve->last ? bt_fold_cycles(curve, mode, x, rounding)
                                        : (bt_fold){wide_all(end), wide_all(0)};
  }
}

BT_INLINE bt_fold bt_fold_where(wide_mask outside, bt_fold side, bt_fold otherwise) {
  return (bt_fold){wide_select(outside, side.x, otherwise.x),
                   wide_select(outside, side.distance, otherwise.distance)};
}

BT_INLINE bt_fold bt_fold_query(const batten_curve *curve, wide x, double rounding) {
  bt_fold fold = {x, wide_all(0)};
  wide_mask before = wide_less(x, wide_all(curve->first));
  wide_mask after = wide_less(wide_all(curve->last), x);
  if (wide_bits(before))
    fold = bt_fold_where(before, bt_fold_side(curve, curve->before, curve->first, x, rounding), fold);
  if (wide_bits(after))
    fold = bt_fold_where(after, bt_fold_side(curve, curve->after, curve->last, x, rounding), fold);
  return fold;
}

/* The formula for one side of one channel. */
typedef struct bt_formula {
  bool is_line; /* it starts from `y`, and not from the folded value */
  double y, rate;
  bt_axis axis;
} bt_formula;

/* For axes that are not curved. */
bt_formula bt_formula_for(const batten_curve *curve, bt_side side, size_t channel);

/* No rate adds nothing, even at an infinite distance. */
BT_INLINE wide bt_extrapolate(const bt_formula *formula, wide value, wide distance) {
  if (formula->is_line) value = wide_all(formula->y);
  if (formula->rate == 0) return value;
  return bt_into_range(formula->axis, value + distance * formula->rate);
}

#endif
