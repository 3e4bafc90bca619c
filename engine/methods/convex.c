/* The slopes of McAllister and Roulier (1981): the harmonic mean of two secants, which lies between them and
 * below twice the gentler. */
#include "method.h"

#define STRAIGHT 1e-9 /* secants that differ by less, for their size, lie on one line */

static bool agree(double a, double b) {
  return fabs(a - b) <= STRAIGHT * wide_max(fabs(a), fabs(b));
}

/* Whether a straight run arrives at key i from one side, and the data bends steadily away on the other. The
 * curve is then convex only if the run stays straight. */
static bool ends_straight_run(const bt_window *window, ptrdiff_t i, ptrdiff_t away) {
  const double *m = window->secant + i - (away < 0);
  ptrdiff_t behind = away > 0 ? i - window->first : window->last - i,
            ahead = window->last - window->first - behind;
  if (behind < 2 || !agree(m[-2 * away], m[-away])) return false;
  return ahead < 2 || (!agree(m[0], m[away]) && bt_sign(m[0] - m[-away]) == bt_sign(m[away] - m[0]));
}

static double inner_slope(const bt_window *window, ptrdiff_t i) {
  double left = window->secant[i - 1], right = window->secant[i];
  if (bt_sign(left) * bt_sign(right) <= 0) return 0;
  if (ends_straight_run(window, i, 1)) return left;
  if (ends_straight_run(window, i, -1)) return right;
  double gentle = fabs(left) < fabs(right) ? left : right, steep = fabs(left) < fabs(right) ? right : left;
  return gentle / (0.5 + 0.5 * (gentle / steep));
}

/* An end segment is one parabola, unless that would turn. */
double bt_convex_slope(const bt_window *window, ptrdiff_t i) {
  if (i != window->first && i != window->last) return inner_slope(window, i);
  double secant = window->secant[i == window->first ? i : i - 1];
  double slope = secant + (secant - inner_slope(window, i == window->first ? i + 1 : i - 1));
  return bt_sign(slope) == bt_sign(secant) ? slope : 0;
}
