/* Holds a regression to limits on its value, slope and curvature, at every t.
 *
 * A polynomial lies between its Bernstein coefficients, so the limits are put on those, for each segment or
 * for parts of it. That is a quadratic program: minimize |D^1/2 (U c - target)|^2 / 2 subject to G c >= b. It
 * is solved by the interior-point method of Mehrotra (1992), with slacks s = G c - b and multipliers z. Each
 * step solves
 *
 *     (U'DU + G' (z / s) G) step = G' (z + (wanted - z r) / s) - U'D (U c - target),
 *
 * where r = G c - b - s, and `wanted` is the change that is asked of each product s z. The matrix keeps the
 * band.
 *
 * It starts from a curve that keeps the limits, and so does every curve after it. The free fit would be a
 * worse start: on close knots it breaks each limit by a hair, though the whole curve may have to move. */
#ifndef BT_CONSTRAIN_H
#define BT_CONSTRAIN_H

#include "regression.h"

/* For the derivatives 0, 1 and 2; infinite where there is none. */
typedef struct bt_limits {
  batten_interval of[3];
} bt_limits;

static inline bt_limits bt_no_limits(void) {
  const batten_interval any = {-BT_INFINITY, BT_INFINITY};
  return (bt_limits){{any, any, any}};
}

/* Changes one channel's coefficients, after bt_regress. */
batten_status bt_constrain(bt_regression *r, size_t channel, bt_limits limits,
                           const batten_allocator *allocator, batten_error *error);

#endif
