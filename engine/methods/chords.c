/* The rules that take a chord as it is. */
#include "estimates.h"
#include "method.h"

/* The chord between the two neighbours. */
double bt_catmull_rom_slope(const bt_window *window, ptrdiff_t i) {
  if (i == window->first || i == window->last) return bt_linear_slope(window, i);
  return bt_mix(window->secant[i - 1], window->width[i - 1], window->secant[i], window->width[i]);
}

/* Lines and steps need slopes only to report them and to extrapolate. */
double bt_linear_slope(const bt_window *window, ptrdiff_t i) {
  return window->secant[i == window->last ? i - 1 : i];
}

double bt_step_slope(const bt_window *window, ptrdiff_t i) {
  (void)window;
  (void)i;
  return 0;
}
