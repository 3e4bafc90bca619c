#include "bezier.h"

#include "../core/quadrature.h"

/* After a step this short, for its slope, Householder's method of order 4 is exact to rounding. */
#define SETTLED 1e-4
#define FAINT_SLOPE 1e-90 /* its cube is near the least double */
#define OFF_REST 1e-8     /* in t */

enum { MOST_SOLVER_STEPS = 1100 }; /* enough to bisect down to the least double */

/* A coordinate in powers of t - origin. */
typedef struct cubic {
  double c0, c1, c2, c3;
} cubic;

BT_INLINE cubic expand(double handle0, double handle1, double end, double origin) {
  double middle = end - handle0 - handle1;
  double c3 = handle0 + handle1 - 2 * middle;
  double s = 1 - origin;
  return (cubic){bt_bezier_part(handle0, handle1, end, origin),
                 3 * (s * s * handle0 + 2 * s * origin * middle + origin * origin * handle1),
                 3 * (s * (middle - handle0) + origin * (handle1 - middle)), c3};
}

/* Householder's step of order 4. A common factor of its terms cancels, so faint ones may be scaled up. */
BT_INLINE double householder_step(double miss, double slope, double half_bend, double c3) {
  if (BT_RARELY(slope < FAINT_SLOPE)) {
    miss /= slope;
    half_bend /= slope;
    c3 /= slope;
    slope = 1;
  }
  double steep = slope * slope;
  double bent = miss * half_bend;
  return miss * (steep - bent) / (slope * (steep - 2 * bent) + miss * miss * c3);
}

/* x can come to rest only at 0, at 1, or for handles that meet at 1/2. Working about the nearest of those
 * keeps the digits that an infinite slope would magnify. */
double bt_bezier_solve(const bt_bezier *b, double u) {
  double origin = 0.5 * ((u > 0.25) + (u > 0.75));
  double low = -origin;
  double high = 1 - origin;
  double s = u - origin;
  const cubic x = expand(b->run0, b->run1, 1, origin);
  const double offset = x.c0 - u;
  for (int step = 0; step < MOST_SOLVER_STEPS; step++) {
    double square = s * s;
    double cubed = x.c3 * s;
    double half_bend = x.c2 + 3 * cubed;
    double miss = (offset + x.c1 * s) + (x.c2 + cubed) * square;
    double slope = x.c1 + (x.c2 + half_bend) * s;
    if (miss == 0) break;
    low = miss < 0 ? s : low;
    high = miss < 0 ? high : s;
    double next = s - householder_step(miss, slope, half_bend, x.c3);
    if (fabs(miss) < SETTLED * (slope * slope)) return wide_clamp(origin + next, 0, 1);
    s = next > low && next < high ? next : (low + high) / 2;
    if (!(s > low && s < high)) break;
  }
  return origin + s;
}

/* The curve lies between its control points, and rounding must not take it past them. */
double bt_bezier_value(const bt_bezier *b, double u) {
  double third = b->rise - b->lift1;
  double low = wide_min(wide_min(0, b->lift0), wide_min(third, b->rise));
  double high = wide_max(wide_max(0, b->lift0), wide_max(third, b->rise));
  return wide_clamp(bt_bezier_part(b->lift0, b->lift1, b->rise, bt_bezier_solve(b, u)), low, high);
}

static double area_density(const void *context, double t) {
  const bt_bezier *b = context;
  return bt_bezier_part(b->lift0, b->lift1, b->rise, t) * expand(b->run0, b->run1, 1, t).c1;
}

/* Where both x and y are at rest, their first derivatives that do not vanish give the slope. */
static double slope_of(cubic x, cubic y, double t) {
  if (x.c1 > 0 || y.c1 != 0) return y.c1 / fabs(x.c1);
  double way = t < 1 ? 1 : -1;
  return x.c2 != 0 || y.c2 != 0 ? way * y.c2 / fabs(x.c2) : y.c3 / x.c3;
}

/* Differentiates y's series in t, and divides it by that of x', so many times. */
static double higher_derivative(cubic x, cubic y, int order) {
  double terms[BATTEN_MAX_ORDER + 4] = {y.c0, y.c1, y.c2, y.c3};
  for (; order > 0; order--)
    for (int k = 0; k < order; k++) {
      double known = (k > 0 ? 2 * x.c2 * terms[k - 1] : 0) + (k > 1 ? 3 * x.c3 * terms[k - 2] : 0);
      terms[k] = ((k + 1) * terms[k + 1] - known) / x.c1;
    }
  return terms[0];
}

double bt_bezier_derivative(const bt_bezier *b, double u, int order) {
  if (order == 0) return bt_bezier_value(b, u);
  double t = bt_bezier_solve(b, u);
  if (order < 0) return bt_gauss(area_density, b, 0, t);
  if (order > 1 && !(expand(b->run0, b->run1, 1, t).c1 > 0)) t += t < 1 ? OFF_REST : -OFF_REST;
  cubic x = expand(b->run0, b->run1, 1, t);
  cubic y = expand(b->lift0, b->lift1, b->rise, t);
  return order == 1 ? slope_of(x, y, t) : higher_derivative(x, y, order);
}

/* By the formula that does not cancel. */
size_t bt_unit_quadratic_roots(double a, double b, double c, double roots[2]) {
  double scale = wide_normalizer(fabs(a) + fabs(b) + DBL_MIN);
  a *= scale;
  b *= scale;
  c *= scale;
  if (!(b * b > a * c)) return 0;
  double q = -(b + copysign(sqrt(b * b - a * c), b));
  const double both[] = {wide_min(q / a, c / q), wide_max(q / a, c / q)};
  size_t count = 0;
  for (int k = 0; k < 2; k++)
    if (both[k] > 0 && both[k] < 1) roots[count++] = both[k];
  return count;
}

size_t bt_bezier_turns(const bt_bezier *b, double turns[2]) {
  cubic y = expand(b->lift0, b->lift1, b->rise, 0);
  size_t count = bt_unit_quadratic_roots(3 * y.c3, y.c2, y.c1, turns);
  for (size_t k = 0; k < count; k++)
    turns[k] = bt_bezier_part(b->run0, b->run1, 1, turns[k]);
  return count;
}

/* De Casteljau's construction. Where x is at rest, the inner handles get the least run that has a slope. */
void bt_bezier_split(const bt_bezier *b, double u, bt_bezier halves[2]) {
  double t = bt_bezier_solve(b, u);
  double s = 1 - t;
  cubic x = expand(b->run0, b->run1, 1, t);
  cubic y = expand(b->lift0, b->lift1, b->rise, t);
  double run = fmax(x.c1, DBL_EPSILON * DBL_EPSILON) / 3;
  double lift = y.c1 / 3;
  halves[0] = (bt_bezier){b->run0 * t, b->lift0 * t, run * t, lift * t, y.c0};
  halves[1] = (bt_bezier){run * s, lift * s, b->run1 * s, b->lift1 * s, b->rise - y.c0};
}
