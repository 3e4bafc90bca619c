/* The wide-number type of this translation unit: the one that a kernel chose before, or else one lane. */
#ifndef BT_WIDE_EXTRAS_H
#define BT_WIDE_EXTRAS_H

#include "wide_portable.h"

BT_INLINE bool wide_every(wide_mask mask) {
  return wide_bits(mask) == (1U << LANES) - 1;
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
