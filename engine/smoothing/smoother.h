/* The smoothing spline with a knot at every point. */
#ifndef BT_SMOOTHER_H
#define BT_SMOOTHER_H

#include "regression.h"

/* What some points say about the spline at one x: that its tangent there passes through `value` at `offset`
 * behind, within a variance; and that its slope is `weighted_slope / information`, with an inverse variance
 * of `information`. */
typedef struct bt_estimate {
  double value, offset, variance;
  double weighted_slope, information;
} bt_estimate;

/* Weighted squares of residuals, and their degrees of freedom. */
typedef struct bt_scatter {
  double squares, count;
} bt_scatter;

/* For one channel of two or more points. `left` is room for an estimate at each; the two results may be NULL.
 */
bt_scatter bt_smooth(const bt_sample *sample, size_t channel, double lambda, bt_estimate *left,
                     double *values, double *slopes);

#endif
