/* A finished fit: its keys, its figures, and what its standard errors are worked out from. */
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

  bt_pools pools;
  bt_knots knots;           /* of the free fit; with no segments, it has one at every pool */
  double lambda;            /* in the fitters' units */
  bt_regression *posterior; /* NULL until an error is asked for */
};

#endif
