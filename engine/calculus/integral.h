/* Integrals, for the functions that are derived from a curve. */
#ifndef BT_INTEGRAL_H
#define BT_INTEGRAL_H

#include "../eval/eval.h"

/* What one channel has gathered by one key. */
typedef struct bt_total {
  double area, turns;
  size_t gaps; /* which the area leaves out */
} bt_total;

/* One channel of a curve. With totals, which are laid out like y, nothing has to walk along it. */
typedef struct bt_channel {
  const batten_curve *curve;
  size_t number;
  const bt_total *totals;
} bt_channel;

void bt_add_up(const batten_curve *curve, bt_total *totals);

/* From a to b, either way round. */
double bt_integral(bt_channel of, double a, double b);

/* What is integrated: the value, with the turns that an angle has made in the domain. */
double bt_unwrapped_value(bt_channel of, double x);

/* Between two x of a segment, for an angle that has made so many turns. */
double bt_area_in(const bt_arc *arc, double turns, double from, double to);

#endif
