/* The osculatory method (Ackland 1915) and its third-degree form (Akima 1986, eqs. 9 and 23). */
#include "estimates.h"
#include "method.h"

/* Also the polynomial through two keys or one, for the rules that need more. */
double bt_osculatory_slope(const bt_window *window, ptrdiff_t i) {
  if (window->last == window->first) return 0;
  if (window->last == window->first + 1) return window->secant[window->first];
  ptrdiff_t start = i == window->first ? i : i == window->last ? i - 2 : i - 1;
  return bt_parabola_estimates(window->width + start, window->secant + start).slope[i - start];
}

/* The slope at key i of the cubic through four keys from `start`, or the nearest four that exist. */
static double cubic_slope(const bt_window *window, ptrdiff_t i, ptrdiff_t start) {
  if (start < window->first) start = window->first;
  if (start > window->last - 3) start = window->last - 3;
  return bt_cubic_estimates(window->width + start, window->secant + start).slope[i - start];
}

double bt_osculatory3_slope(const bt_window *window, ptrdiff_t i) {
  return (cubic_slope(window, i, i - 2) + cubic_slope(window, i, i - 1)) / 2;
}
