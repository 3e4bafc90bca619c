/* A period: which key closes it, and where a key outside it belongs. */
#ifndef BT_PERIOD_H
#define BT_PERIOD_H

#include "../curve/curve.h"

/* How a curve's keys end. */
typedef struct bt_closing {
  double last;    /* the x that the last key must have */
  bool needs_key; /* a copy of the first, */
  double end;     /* at this x */
} bt_closing;

/* For a curve that has no closing key. */
batten_status bt_plan_closing(const batten_curve *curve, bt_closing *plan, batten_error *error);

/* For the caller's keys, in an order that sorts them. If they run past the period, and not just to a closing
 * key or to a jump at the seam, this gives each key a place in the period that starts at the least x, sorts
 * them by that, and returns true. `order` has room for twice the count. */
bool bt_fold_keys(const batten_curve *curve, const double *x, const double *y, uint32_t *order, size_t count,
                  double *places);

#endif
