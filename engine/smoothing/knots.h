/* Where a regression has its knots. */
#ifndef BT_KNOTS_H
#define BT_KNOTS_H

#include "points.h"

enum { BT_AT_EVERY_POOL = 0 }; /* as a count of knots */

/* Knots, and where they are in the caller's units. */
typedef struct bt_placed_knots {
  bt_knots knots;
  double *x;
} bt_placed_knots;

/* So many at quantiles of the pools, or with a count of 0 one at each. `x` is the points'. */
batten_status bt_spread_knots(bt_arena *arena, const bt_pools *pools, const double *x, const bt_units *units,
                              size_t count, bt_placed_knots *result, batten_error *error);

/* The caller's list. */
batten_status bt_list_knots(bt_arena *arena, const double *list, size_t count, const bt_points *points,
                            const bt_units *units, bt_placed_knots *result, batten_error *error);

#endif
