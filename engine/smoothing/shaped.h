/* Whether Hermite keys keep to limits at every x, and the last hair that makes them. */
#ifndef BT_SHAPED_H
#define BT_SHAPED_H

#include "constrain.h"

/* One channel of keys, whose values and slopes lie `stride` apart. */
typedef struct bt_hermite {
  const double *t;
  double *y, *slopes;
  size_t count, stride;
} bt_hermite;

batten_status bt_check_bounds(batten_interval bounds, batten_error *error);

/* The limits on slope and curvature are 0 or infinite. */
bool bt_keeps_limits(bt_hermite keys, const bt_limits *limits);

/* For keys that keep the limits on value and slope but for rounding. */
void bt_put_within_limits(bt_hermite keys, const bt_limits *limits);

#endif
