/* Monotone slopes after Steffen (1990), with the end secants at the ends, as in GSL. */
#include "method.h"

double bt_steffen_slope(const bt_window *window, ptrdiff_t i) {
  if (i == window->first || i == window->last) return bt_linear_slope(window, i);
  double left = window->secant[i - 1];
  double right = window->secant[i];
  double bound = wide_min(wide_min(fabs(left), fabs(right)), fabs(bt_osculatory_slope(window, i)) / 2);
  return (bt_sign(left) + bt_sign(right)) * bound;
}
