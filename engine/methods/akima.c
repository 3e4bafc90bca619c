/* The original method (Akima 1970; eqs. 6 and 7 of the 1986 report), and its modified form, makima. */
#include "estimates.h"
#include "method.h"

/* Past an end, the secants go on changing by the same step. */
static double extended_secant(const bt_window *window, ptrdiff_t i) {
  const double *m = window->secant;
  ptrdiff_t first = window->first, last = window->last - 1;
  if (i < first) return m[first] + (double)(first - i) * (m[first] - m[first + 1]);
  if (i > last) return m[last] + (double)(i - last) * (m[last] - m[last - 1]);
  return m[i];
}

/* How far the rounding of its two keys may have moved a secant. */
static double secant_noise(const bt_window *window, ptrdiff_t i) {
  if (i < window->first) i = window->first;
  if (i >= window->last) i = window->last - 1;
  double y = fabs(window->y[i]) + fabs(window->y[i + 1]), x = fabs(window->x[i]) + fabs(window->x[i + 1]);
  return DBL_EPSILON * y / window->width[i] + fabs(window->secant[i]) * (DBL_EPSILON * x / window->width[i]);
}

static bool is_straight(const bt_window *window, ptrdiff_t i, double change) {
  return change <= secant_noise(window, i - 1) + secant_noise(window, i);
}

/* Weights that are only rounding count as zero; otherwise a corner's slope would depend on the units. */
double bt_akima_slope(const bt_window *window, ptrdiff_t i) {
  double left = extended_secant(window, i - 1), right = extended_secant(window, i);
  double left_change = fabs(left - extended_secant(window, i - 2));
  double right_change = fabs(right - extended_secant(window, i + 1));
  if (is_straight(window, i - 1, left_change) && is_straight(window, i + 1, right_change))
    return (left + right) / 2;
  return bt_mix(left, right_change, right, left_change);
}

static double makima_weight(double near, double far) {
  return fabs(near - far) + fabs(near + far) / 2;
}

double bt_makima_slope(const bt_window *window, ptrdiff_t i) {
  double left = extended_secant(window, i - 1), right = extended_secant(window, i);
  double left_weight = makima_weight(right, extended_secant(window, i + 1));
  double right_weight = makima_weight(left, extended_secant(window, i - 2));
  return left_weight + right_weight == 0 ? 0 : bt_mix(left, left_weight, right, right_weight);
}
