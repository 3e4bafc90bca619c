/* One fitter for every kind of smoothing. With a knot at every point and two ends, its work is the
 * smoother's; with any other knots, a regression's. */
#ifndef BT_FITTER_H
#define BT_FITTER_H

#include "points.h"

/* Points that lie closer than these shares of the mean spacing are pooled. Cross-validation would take a
 * close pair that agrees for proof that there is no noise. A fit loses its curvature to rounding between two
 * close keys. */
#define BT_CLOSE_FOR_CHOICE 1e-3
#define BT_CLOSE_FOR_FIT 1e-6

typedef struct bt_fitter {
  const batten_smooth_options *options;
  const bt_units *units;
  bt_points points;
  bt_pools pools;
  bt_regression *regression; /* or NULL for the smoother, which has these: */
  bt_estimate *ahead;
  double *values, *slopes; /* at the pools, laid out like their y */
  double *squares;         /* of the latest fit, for each channel */
  double passes;           /* over the points so far */
  bool is_stopped;         /* by the caller's `progress` */
} bt_fitter;

/* Pools the points, at a share of their mean spacing, for the fits to come. */
void bt_prepare_fits(bt_fitter *fitter, double closeness);

/* Sets the squares, and if asked the values. Returns the degrees of freedom that the residuals of the pools
 * have. */
double bt_fit_once(bt_fitter *fitter, double lambda, bool wants_values);

/* Sets the values from the regression. */
void bt_read_values(bt_fitter *fitter);

/* In the fitters' units, as the options ask. */
batten_status bt_find_lambda(bt_fitter *fitter, double *lambda, batten_error *error);

#endif
