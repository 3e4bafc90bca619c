/* The smoothing spline's values and slopes. */
#ifndef BT_SMOOTHER_H
#define BT_SMOOTHER_H

#include "../core/base.h"

/* What some points say about the spline at one x: that its tangent there passes through `value` at `offset`
 * behind, within a variance; and that its slope is `weighted_slope / information`, with an inverse variance
 * of `information`. */
typedef struct bt_estimate {
  double value, offset, variance;
  double weighted_slope, information;
} bt_estimate;

/* A point, in order of x, and in units that make the span of x, the size of y and the greatest weight 1. */
typedef struct bt_sample {
  double width; /* to the next; it may be 0 */
  double y, per_weight;
  double value, slope; /* the results */
  bt_estimate ahead;   /* from the points after this one */
} bt_sample;

/* Weighted squares of residuals, and their degrees of freedom. */
typedef struct bt_scatter {
  double squares, count;
} bt_scatter;

/* For two or more x. */
bt_scatter bt_smooth(bt_sample *samples, size_t count, double lambda);

/* The lambda with the least score of generalized cross-validation. `pooled` is the scatter of the points
 * that were pooled into the samples. */
double bt_choose_lambda(bt_sample *samples, size_t count, bt_scatter pooled);

#endif
