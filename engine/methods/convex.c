/* The slopes of McAllister and Roulier (1981): the harmonic mean of two secants, which lies between them and
 * below twice the gentler. */
#include "collinear.h"

/* Whether key i lies on the chord of its neighbours, by the guards of Akima's rules. */
static bool lies_on_line(const bt_window *window, ptrdiff_t i) {
  const double *m = window->secant + i;
  const double *h = window->width + i;
  double height = fabs(m[0] - m[-1]) * (wide_min(h[-1], h[0]) * (wide_max(h[-1], h[0]) / (h[-1] + h[0])));
  return height <= bt_local_guard(window, i, 1) + bt_rounding_guard(window, i - 1, 3, m[0]);
}

/* Whether a straight run arrives at key i from one side, and the data bends steadily away on the other. The
 * curve is then convex only if the run stays straight. */
static bool ends_straight_run(const bt_window *window, ptrdiff_t i, ptrdiff_t away) {
  const double *m = window->secant + i - (away < 0);
  ptrdiff_t behind = away > 0 ? i - window->first : window->last - i;
  ptrdiff_t ahead = window->last - window->first - behind;
  if (behind < 2 || !lies_on_line(window, i - away)) return false;
  if (ahead < 2) return true;
  return !lies_on_line(window, i + away) && bt_sign(m[0] - m[-away]) == bt_sign(m[away] - m[0]);
}

/* The run's own slope. What little it bends is carried on, so that data that is strictly convex stays so. */
static double slope_after_run(double earlier, double own, double next) {
  double halfway = own + (next - own) / 2;
  return wide_clamp(own + (own - earlier) / 2, wide_min(own, halfway), wide_max(own, halfway));
}

static double inner_slope(const bt_window *window, ptrdiff_t i) {
  double left = window->secant[i - 1];
  double right = window->secant[i];
  if (bt_sign(left) * bt_sign(right) <= 0) return 0;
  if (ends_straight_run(window, i, 1)) return slope_after_run(window->secant[i - 2], left, right);
  if (ends_straight_run(window, i, -1)) return slope_after_run(window->secant[i + 1], right, left);
  double gentle = fabs(left) < fabs(right) ? left : right;
  double steep = fabs(left) < fabs(right) ? right : left;
  return gentle / (0.5 + 0.5 * (gentle / steep));
}

/* An end segment is one parabola, unless that would turn. */
double bt_convex_slope(const bt_window *window, ptrdiff_t i) {
  if (i != window->first && i != window->last) return inner_slope(window, i);
  double secant = window->secant[i == window->first ? i : i - 1];
  double slope = secant + (secant - inner_slope(window, i == window->first ? i + 1 : i - 1));
  return bt_sign(slope) == bt_sign(secant) ? slope : 0;
}
