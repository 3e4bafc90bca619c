/* The original method (Akima 1970; eqs. 6 and 7 of the 1986 report) and its modified form, makima, compiled
 * into every kernel. */
#ifndef BT_AKIMA_H
#define BT_AKIMA_H

#include "estimates.h"
#include "method.h"

/* Past an end, the secants go on changing by the same step. `secant` and `noise` are numbered like the
 * window. */
static void extend_secants(const bt_window *window, double *secant, double *noise) {
  for (ptrdiff_t i = window->first - 1; i >= -2; i--) {
    secant[i] = secant[i + 1] + (secant[i + 1] - secant[i + 2]);
    noise[i] = noise[i + 1];
  }
  for (ptrdiff_t i = window->last; i <= window->count; i++) {
    secant[i] = secant[i - 1] + (secant[i - 1] - secant[i - 2]);
    noise[i] = noise[i - 1];
  }
}

BT_INLINE wide rounding_of_pair(const double *values) {
  return DBL_EPSILON * (wide_abs(wide_load(values)) + wide_abs(wide_load(values + 1)));
}

/* Copies the secants, with how far the rounding of its two keys may have moved each. */
BT_INLINE void load_secants(const bt_window *window, bool wants_noise, double *secant, double *noise) {
  for (ptrdiff_t i = -2; i <= window->count + LANES; i += LANES) {
    wide m = wide_load(window->secant + i), per_width = 1.0 / wide_load(window->width + i);
    wide_store(secant + i, m);
    wide_store(noise + i, wide_all(0));
    if (wants_noise)
      wide_store(noise + i, rounding_of_pair(window->y + i) * per_width +
                                wide_abs(m) * (rounding_of_pair(window->x + i) * per_width));
  }
  extend_secants(window, secant, noise);
}

BT_INLINE wide side_weight(wide inner, wide outer, bool modified) {
  if (!modified) return wide_abs(inner - outer);
  return wide_abs(inner - outer) + 0.5 * wide_abs(inner + outer);
}

/* In the original method, weights that are only rounding count as zero; otherwise the slope at a corner would
 * depend on the units. */
BT_INLINE void weighted_secants(const bt_window *window, bool modified, double *slopes) {
  double secants[BT_WINDOW + BT_PADDING], noises[BT_WINDOW + BT_PADDING], *m = secants + 2,
                                                                          *noise = noises + 2;
  load_secants(window, !modified, m, noise);
  for (ptrdiff_t i = 0; i < window->count; i += LANES) {
    wide left = wide_load(m + i - 1), right = wide_load(m + i);
    wide behind = side_weight(left, wide_load(m + i - 2), modified),
         ahead = side_weight(right, wide_load(m + i + 1), modified);
    wide_mask vanish = wide_both(wide_at_most(behind, wide_load(noise + i - 2) + wide_load(noise + i - 1)),
                                 wide_at_most(ahead, wide_load(noise + i) + wide_load(noise + i + 1)));
    wide_store(slopes + i, wide_select(vanish, 0.5 * (left + right), bt_mix(left, ahead, right, behind)));
  }
}

static void akima_slopes(const bt_window *window, double *slopes) {
  weighted_secants(window, false, slopes);
}

static void makima_slopes(const bt_window *window, double *slopes) {
  weighted_secants(window, true, slopes);
}

#endif
