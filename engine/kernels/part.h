/* What the two ways through a batch share. */
#ifndef BT_PART_H
#define BT_PART_H

#include "../eval/eval.h"

enum { BLOCK = 256 }; /* queries in one pass */

/* A part of the batch. */
typedef struct batch_part {
  const batten_curve *curve;
  const double *x;
  size_t count;
  int order;       /* of the derivative */
  double rounding; /* of the queries */
  bt_output y;     /* where its first row goes */
  bool is_direct;  /* whether values can go there as they are made */
} batch_part;

/* Copies one channel's values to their places in the caller's rows. */
static void deliver(const batch_part *part, size_t channel, const double *values, size_t count) {
  size_t channels = part->curve->channels;
  size_t i = 0;
  bt_output y = part->y;
  if (channels == 1 && y.floats)
    for (; i + LANES <= count; i += LANES)
      wide_store_floats(y.floats + i, wide_load(values + i));
  if (y.floats)
    for (; i < count; i++)
      y.floats[i * channels + channel] = (float)values[i];
  else
    for (; i < count; i++)
      y.doubles[i * channels + channel] = values[i];
}

/* A value, or a plain cubic's derivative as bt_derivative gives it, for x0 <= x < x1. */
BT_INLINE wide result_within(bt_shape shape, int order, const bt_basis *basis, const bt_segment *s,
                             wide slope0, wide x) {
  if (order == 0) return bt_value_within(shape, basis, s, x);
  wide rate = bt_cubic_derivative(s, bt_unit(s, x), order);
  for (int k = 0; k < order; k++)
    rate /= s->x1 - s->x0;
  if (order == 1) return wide_select(wide_equal(x, s->x0), slope0, rate);
  return rate;
}

#endif
