/* Monotone slopes after Fritsch and Butland (1984), with SciPy's treatment of the ends. */
#include "method.h"

/* The parabola's slope, held to the sign of the end secant and to three times its size. */
static double monotone_end_slope(double estimate, double secant) {
  if (bt_sign(estimate) != bt_sign(secant)) return 0;
  return fabs(estimate) > 3 * fabs(secant) ? 3 * secant : estimate;
}

double bt_pchip_slope(const bt_window *window, ptrdiff_t i) {
  const double *h = window->width;
  const double *m = window->secant;
  if (i == window->first) return monotone_end_slope(bt_osculatory_slope(window, i), m[i]);
  if (i == window->last) return monotone_end_slope(bt_osculatory_slope(window, i), m[i - 1]);
  if (bt_sign(m[i - 1]) * bt_sign(m[i]) <= 0) return 0;
  /* A weighted harmonic mean, with no reciprocal of a secant to overflow. */
  ptrdiff_t gentle = fabs(m[i - 1]) < fabs(m[i]) ? i - 1 : i;
  ptrdiff_t steep = 2 * i - 1 - gentle;
  double steep_share = (1 + h[gentle] / (h[gentle] + h[steep])) / 3;
  return m[gentle] / (1 - steep_share * (1 - m[gentle] / m[steep]));
}
