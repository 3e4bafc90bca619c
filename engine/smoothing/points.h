/* The caller's points as the fitters take them: in order, on their axes, and in units that make the span of
 * x, the range of each channel and the greatest weight about 1. */
#ifndef BT_POINTS_H
#define BT_POINTS_H

#include "../shapes/axis.h"
#include "smoother.h"

typedef struct bt_units {
  bt_axes axes;
  double origin, period; /* of x, in the caller's units */
  double x_unit;         /* a power of two, so that scaling is exact */
  double span;           /* of t */
  double weight_unit;
  double *middles, *y_units; /* for each channel */
} bt_units;

/* From the caller's x, and from a channel's y, to the fitters'. */
double bt_t_of(const bt_units *units, double x);
double bt_scaled_y(const bt_units *units, size_t channel, double y);

/* x in the period that starts at the origin. */
double bt_folded_x(const bt_units *units, double x);

typedef struct bt_points {
  bt_sample sample;
  double *x;          /* in the caller's units */
  uint32_t *position; /* of each in the caller's arrays */
  bool *is_dropped;   /* for each, whether a robust fit found it to be a spike */
  size_t dropped;
} bt_points;

/* `units` has its axes, its period and room for its channels. */
batten_status bt_gather_points(bt_arena *arena, const double *x, const double *y, size_t count,
                               size_t channels, const batten_smooth_options *options, bt_units *units,
                               bt_points *points, batten_error *error);

/* Points that lie close together, each group as its weighted mean. */
typedef struct bt_pools {
  bt_sample sample;
  uint32_t *starts;  /* the first point of each, and then the number of points */
  double *scatter;   /* for each channel, the squares of points about their pools */
  double replicates; /* its degrees of freedom: a point that is only a copy has none */
  double dropped;    /* pools whose points are all dropped */
} bt_pools;

batten_status bt_new_pools(bt_arena *arena, const bt_points *points, bt_pools *pools, batten_error *error);

/* Pools the points that lie within a distance of a pool's first, or within their own rounding. */
void bt_pool_points(const bt_points *points, const bt_units *units, double distance, bt_pools *pools);

#endif
