/* The original method (Akima 1970; eqs. 6 and 7 of the 1986 report) and its modified form, makima, compiled
 * into every kernel. */
#ifndef BT_AKIMA_H
#define BT_AKIMA_H

#include "collinear.h"
#include "estimates.h"

/* The secants, numbered like the window, from -2. Past an end they go on changing by the same step, in a
 * copy. */
BT_INLINE const double *extend_secants(const bt_window *window, double copy[BT_WINDOW + BT_PADDING]) {
  if (window->first <= -2 && window->last > window->count) return window->secant;
  double *secant = copy + 2;
  for (ptrdiff_t i = -2; i < window->count + 2 * (ptrdiff_t)LANES; i += LANES)
    wide_store(secant + i, wide_load(window->secant + i));
  for (ptrdiff_t i = window->first - 1; i >= -2; i--)
    secant[i] = secant[i + 1] + (secant[i + 1] - secant[i + 2]);
  for (ptrdiff_t i = window->last; i <= window->count; i++)
    secant[i] = secant[i - 1] + (secant[i - 1] - secant[i - 2]);
  return secant;
}

/* The change of secant at each key from -1, and how far that puts the key off its neighbours' chord. Returns
 * whether every key between the run's ends is clearly bent. */
static bool measure_bends(const bt_window *window, double *bend, double *height) {
  static const double lanes[] = {0, 1, 2, 3, 4, 5, 6, 7};
  const bt_guard_bound bound = bt_bound_guards(window);
  const wide first = wide_all((double)window->first + 1);
  const wide end = wide_all((double)(window->last <= window->count ? window->last : window->count + 1));
  unsigned doubts = 0;
  for (ptrdiff_t i = -1; i <= window->count + LANES; i += LANES) {
    wide m = wide_load(window->secant + i);
    wide change = wide_abs(m - wide_load(window->secant + i - 1));
    wide h0 = wide_load(window->width + i - 1);
    wide h1 = wide_load(window->width + i);
    wide offset = change * (wide_min(h0, h1) * (wide_max(h0, h1) / (h0 + h1)));
    wide_store(bend + i, change);
    wide_store(height + i, offset);
    wide_mask is_faint = wide_at_most(offset, bound.level + bound.per_slope * wide_abs(m));
    if (wide_bits(is_faint))
      doubts |= wide_bits(wide_both(is_faint, wide_within(wide_load(lanes) + (double)i, first, end)));
  }
  return !doubts;
}

/* A change that is only rounding is none; otherwise the slope at a corner would depend on the units. */
static void forget_rounding(const bt_window *window, double *bend, double *height) {
  for (ptrdiff_t i = -1; i <= window->count + LANES; i += LANES) {
    wide offset = wide_load(height + i);
    wide_mask is_rounding =
        wide_at_most(offset, bt_rounding_guard(window, i - 1, 3, wide_load(window->secant + i)));
    wide_store(bend + i, wide_select(is_rounding, wide_all(0), wide_load(bend + i)));
    wide_store(height + i, wide_select(is_rounding, wide_all(0), offset));
  }
}

static void extend_bends(const bt_window *window, double *bend, double *height) {
  for (ptrdiff_t i = window->first; i >= -1; i--) {
    bend[i] = bend[i + 1];
    height[i] = height[i + 1];
  }
  for (ptrdiff_t i = window->last; i <= window->count; i++) {
    bend[i] = bend[i - 1];
    height[i] = height[i - 1];
  }
}

BT_INLINE wide weighted_secants(const double *secant, wide behind, wide ahead, wide_mask both_vanish) {
  wide left = wide_load(secant - 1);
  wide right = wide_load(secant);
  return wide_select(both_vanish, 0.5 * (left + right), bt_mix(left, ahead, right, behind));
}

static void akima_slopes(const bt_window *window, double *slopes) {
  double rows[3][BT_WINDOW + BT_PADDING];
  const double *m = extend_secants(window, rows[0]);
  double *bend = rows[1] + 1;
  double *height = rows[2] + 1;
  bool are_bent = measure_bends(window, bend, height);
  if (!are_bent) forget_rounding(window, bend, height);
  extend_bends(window, bend, height);
  for (ptrdiff_t i = 0; i < window->count; i += LANES) {
    wide_mask both_vanish = wide_less(wide_all(0), wide_all(0));
    if (!are_bent)
      both_vanish = wide_at_most(wide_max(wide_load(height + i - 1), wide_load(height + i + 1)),
                                 bt_local_guard(window, i, 2));
    wide_store(slopes + i,
               weighted_secants(m + i, wide_load(bend + i - 1), wide_load(bend + i + 1), both_vanish));
  }
}

BT_INLINE wide modified_weight(const double *secant) {
  wide a = wide_load(secant);
  wide b = wide_load(secant + 1);
  return wide_abs(a - b) + 0.5 * wide_abs(a + b);
}

static void makima_slopes(const bt_window *window, double *slopes) {
  double rows[2][BT_WINDOW + BT_PADDING];
  const double *m = extend_secants(window, rows[0]);
  double *weight = rows[1] + 2; /* of each secant and the next */
  const ptrdiff_t count = window->count;
  for (ptrdiff_t i = -2; i < count + LANES; i += LANES)
    wide_store(weight + i, modified_weight(m + i));
  for (ptrdiff_t i = 0; i < count; i += LANES) {
    wide behind = wide_load(weight + i - 2);
    wide ahead = wide_load(weight + i);
    wide_store(slopes + i, weighted_secants(m + i, behind, ahead, wide_equal(behind + ahead, wide_all(0))));
  }
}

#endif
