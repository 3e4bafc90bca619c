/* Smoothing: the cubic spline g that minimizes
 *
 *     sum w (y - g(x))^2  +  lambda * integral of g''(x)^2
 *
 * (Reinsch 1967; Green and Silverman 1994). smooth.c takes these steps:
 *
 * 1. points.c sorts the caller's data into *points*, in units that make every size about 1. There x is
 *    called t. A robust fit first asks spikes.c, with neighbours.c and noise.c, which points to drop.
 * 2. points.c joins points that nearly share an x into *pools*. The fits see only those.
 * 3. fitter.c finds lambda, by fitting many times. With a *knot* (where two cubics join) at every pool, a
 *    fit is a Kalman smoother's (smoother.c). With the knots of knots.c, or a period, it is a regression on
 *    B-splines (regression.c, over banded.c). This is the *free* fit.
 * 4. If that breaks a shape or a bound (shaped.c), constrain.c fits it again under them.
 * 5. Each knot becomes a key with a slope, in the caller's units.
 *
 * The result is the struct below, from which about.c gives the curve, the figures and the standard errors.
 * bins.c is a second user of the regression and the constraints. */
#ifndef BT_SMOOTHING_H
#define BT_SMOOTHING_H

#include "points.h"

struct batten_smoothing {
  bt_arena arena; /* which it lies in itself */
  bt_units units;
  batten_smoothing_info info;
  size_t point_count;  /* with the dropped ones */
  bool is_constrained; /* the free fit broke a shape or a bound */

  size_t count; /* of keys, with the one that closes a period */
  double *x, *y, *slopes;

  batten_sides sides;
  double max_gap;
  batten_interval *gaps;
  size_t gap_count;

  bt_pools pools;
  bt_knots knots;           /* of the free fit; with no segments, it has one at every pool */
  double lambda;            /* in the fitters' units */
  bt_regression *posterior; /* NULL until an error is asked for */
};

/* NULL is the default. */
static inline batten_sides bt_sides_of(const batten_sides *given) {
  return given ? *given : (batten_sides){BATTEN_EXTRAPOLATE_DEFAULT, BATTEN_EXTRAPOLATE_DEFAULT, 0, 0};
}

/* Those of a fitted curve, which has one slope at each key. */
static inline batten_options bt_fitted_options(const double *slopes, batten_sides sides) {
  batten_options options = batten_default_options();
  options.method = BATTEN_HERMITE;
  options.slopes_in = options.slopes_out = slopes;
  options.before = sides.before;
  options.after = sides.after;
  options.before_value = sides.before_value;
  options.after_value = sides.after_value;
  return options;
}

/* gaps.c. The second replaces the whole curve with one that has the gaps. */
batten_status bt_find_gaps(const bt_points *points, batten_smoothing *smoothing, batten_error *error);
batten_status bt_cut_gaps(const batten_smoothing *smoothing, batten_curve **curve, batten_error *error);

#endif
