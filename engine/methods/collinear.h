/* When points count as lying on a line, for Akima's rules. */
#ifndef BT_COLLINEAR_H
#define BT_COLLINEAR_H

#include "method.h"

#define BT_GUARD 1e-6                 /* of the range of y, as in Appendix A of Akima (1986) */
#define BT_ROUNDING (3 * DBL_EPSILON) /* for data that was computed in a step or two */

/* The deviation that is too small to see among the keys within `reach` of key i. */
BT_INLINE wide bt_local_guard(const bt_window *window, ptrdiff_t i, int reach) {
  wide low = wide_load(window->y + i - reach);
  wide high = low;
  BT_UNROLLED for (int k = 1 - reach; k <= reach; k++) {
    wide y = wide_load(window->y + i + k);
    low = wide_min(low, y);
    high = wide_max(high, y);
  }
  return BT_GUARD * (high - low);
}

BT_INLINE wide bt_rounding_of(const double *values, int points) {
  return BT_ROUNDING * wide_max(wide_abs(wide_load(values)), wide_abs(wide_load(values + points - 1)));
}

/* The deviation that the rounding of some keys from key i can account for. Rounding x bends a line only by
 * making its widths unequal, so an even grid is judged alike wherever its origin is. */
BT_INLINE wide bt_rounding_guard(const bt_window *window, ptrdiff_t i, int points, wide slope) {
  wide middle = wide_load(window->width + i + 1);
  wide unevenness = wide_abs(wide_load(window->width + i) - middle);
  if (points > 3) unevenness += wide_abs(wide_load(window->width + i + 2) - middle);
  return (window->own_share * bt_rounding_of(window->y + i, points) + BT_ROUNDING * window->least_size) +
         wide_abs(slope) * wide_min(bt_rounding_of(window->x + i, points), unevenness);
}

/* At least twice what the two guards above come to anywhere in the window, in two parts: `level` +
 * `per_slope` times a slope. Most data is clearly bent even by this, and needs no closer look. */
typedef struct bt_guard_bound {
  double level, per_slope;
} bt_guard_bound;

BT_INLINE bt_guard_bound bt_bound_guards(const bt_window *window) {
  wide low = wide_load(window->y - BT_REACH);
  wide high = low;
  wide farthest = wide_all(0);
  for (ptrdiff_t i = -BT_REACH; i < window->count + BT_REACH; i += LANES) {
    ptrdiff_t at = i + LANES < window->count + BT_REACH || i < 0 ? i : window->count + BT_REACH - LANES;
    wide y = wide_load(window->y + at);
    low = wide_min(low, y);
    high = wide_max(high, y);
    farthest = wide_max(farthest, wide_abs(wide_load(window->x + at)));
  }
  double least = -wide_greatest(-low);
  double most = wide_greatest(high);
  return (bt_guard_bound){2 * (BT_GUARD * (most - least) +
                               BT_ROUNDING * (fabs(least) + fabs(most) + window->least_size) +
                               window->tolerance),
                          2 * BT_ROUNDING * wide_greatest(farthest)};
}

#endif
