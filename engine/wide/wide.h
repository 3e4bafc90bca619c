/* The wide-number type of this translation unit: the one that a kernel chose before, or else one lane. */
#ifndef BT_WIDE_EXTRAS_H
#define BT_WIDE_EXTRAS_H

#include "wide_portable.h"

enum { BT_MOST_LANES = 8 }; /* of any kernel */

BT_INLINE bool wide_every(wide_mask mask) {
  return wide_bits(mask) == (1U << LANES) - 1;
}

BT_INLINE double wide_greatest(wide a) {
  double lanes[LANES];
  wide_store(lanes, a);
  BT_UNROLLED for (int k = 1; k < LANES; k++) lanes[0] = lanes[k] > lanes[0] ? lanes[k] : lanes[0];
  return lanes[0];
}

/* low <= x < high. */
BT_INLINE wide_mask wide_within(wide x, wide low, wide high) {
  return wide_both(wide_at_most(low, x), wide_less(x, high));
}

/* NaN stays NaN. */
BT_INLINE wide wide_clamp(wide x, wide low, wide high) {
  return wide_min(high, wide_max(low, x));
}

#endif
