/* The area under an arc: in closed form, but for curved shapes on logarithms. */
#include "../core/quadrature.h"
#include "arc.h"

#define TOLERANCE 1e-14 /* of the area's size */

enum { DEEPEST = 40 };

/* The end treads go on beyond the keys. */
static double area_of_treads(const bt_arc *arc, double from, double to) {
  size_t treads = bt_arc_treads(arc);
  double area = 0;
  for (size_t k = 0; k < treads && from < to; k++) {
    double edge = k + 1 == treads ? to : fmin(to, bt_arc_x(arc, (double)(k + 1) / (double)treads));
    if (edge > from) area += (edge - from) * bt_tread_y(arc, k, treads), from = edge;
  }
  return area;
}

/* A line on logarithms is a logarithm, an exponential or a power. It may reach to 0 or to infinity. */
static double area_of_log_line(const bt_arc *arc, double from, double to) {
  double rate = arc->ends.rise / arc->width, y0 = bt_arc_value(arc, from), y1 = bt_arc_value(arc, to);
  if (rate == 0) return y0 == 0 ? 0 : (to - from) * y0;
  if (arc->log == BATTEN_LOG_X)
    return (to - from) * (y1 - rate) + (from == 0 ? 0 : from * rate * bt_log_step(from, to));
  bool is_power = arc->log & BATTEN_LOG_X;
  double span = is_power ? bt_log_step(from, to) : to - from, growth = rate + is_power;
  double largest = growth > 0 ? y1 * (is_power ? to : 1) : y0 * (is_power ? from : 1);
  if (isinf(span) && !isfinite(largest)) return BT_INFINITY;
  return largest * (growth == 0 ? span : -expm1(-fabs(growth) * span) / fabs(growth));
}

/* y dx / du, less the factor of the width. */
static double density(const void *context, double u) {
  const bt_arc *arc = context;
  return bt_arc_y(arc, u) * (arc->log & BATTEN_LOG_X ? bt_arc_x(arc, u) : 1);
}

static double size_of_density(const void *context, double u) {
  return fabs(density(context, u));
}

static double refine(const bt_arc *arc, double from, double to, double whole, double tolerance, int depth) {
  double middle = (from + to) / 2;
  double left = bt_gauss(density, arc, from, middle), right = bt_gauss(density, arc, middle, to);
  tolerance = fmax(tolerance, TOLERANCE * (fabs(left) + fabs(right)));
  if (depth == DEEPEST || !(fabs(left + right - whole) > tolerance)) return left + right;
  return refine(arc, from, middle, left, tolerance, depth + 1) +
         refine(arc, middle, to, right, tolerance, depth + 1);
}

/* The mean over u is scaled by a length that is taken from x itself, so a short stretch keeps its digits. */
static double area_by_quadrature(const bt_arc *arc, double from, double to) {
  double u0 = bt_arc_unit(arc, from), u1 = bt_arc_unit(arc, to);
  double length = arc->log & BATTEN_LOG_X ? bt_log_step(from, to) : to - from;
  if (u0 == u1) return length * density(arc, u0);
  double tolerance = TOLERANCE * bt_gauss(size_of_density, arc, u0, u1);
  /* A knot near an end would lie outside all the nodes, and go unseen. */
  double knot = arc->shape == BT_PARABOLAS ? wide_clamp(bt_parabola_at(&arc->ends, 0).length, u0, u1) : u0;
  double before = knot > u0 ? refine(arc, u0, knot, bt_gauss(density, arc, u0, knot), tolerance, 0) : 0;
  return length *
         ((before + refine(arc, knot, u1, bt_gauss(density, arc, knot, u1), tolerance, 0)) / (u1 - u0));
}

/* The mean of a cubic is its middle value plus a term in its curvature, so a short stretch loses no digits
 * to the difference of two antiderivatives. */
static double mean_step(const bt_arc *arc, double u0, double u1) {
  const bt_segment *s = &arc->ends;
  double middle = u0 / 2 + u1 / 2, length = u1 - u0;
  if (arc->shape == BT_LINE || length == 0) return bt_arc_derivative(arc, middle, 0);
  if (bt_arc_is_cubic(arc))
    return bt_arc_derivative(arc, middle, 0) + bt_arc_derivative(arc, middle, 2) * length * length / 24;
  if (arc->shape > BT_OTHER || arc->shape == BT_PARABOLAS)
    return (bt_arc_derivative(arc, u1, -1) - bt_arc_derivative(arc, u0, -1)) / length;
  double bulge = bt_basis_derivative(arc->basis, s->v0, s->v1, u1, -1) -
                 bt_basis_derivative(arc->basis, s->v0, s->v1, u0, -1);
  return s->rise * middle + bulge / length;
}

double bt_arc_area(const bt_arc *arc, double from, double to) {
  const bt_segment *s = &arc->ends;
  if (from == to) return 0;
  if (bt_arc_treads(arc)) return area_of_treads(arc, from, to);
  if (arc->log) return (arc->shape == BT_LINE ? area_of_log_line : area_by_quadrature)(arc, from, to);
  double mean = s->y0 + mean_step(arc, (from - s->x0) / arc->width, (to - s->x0) / arc->width);
  return mean == 0 ? 0 : (to - from) * mean;
}
