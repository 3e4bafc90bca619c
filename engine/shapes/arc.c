#include "arc.h"

double bt_arc_value(const bt_arc *arc, double x) {
  if (arc->shape != BT_OTHER) return bt_value_anywhere(arc->shape, arc->basis, &arc->ends, x);
  return x == arc->ends.x1 ? arc->ends.y1 : bt_arc_derivative(arc, bt_unit(&arc->ends, x), 0);
}

static double cubic_derivative(const bt_segment *s, double u, int order) {
  double sum = s->v0 + s->v1;
  switch (order) {
    case 0: return bt_cubic_value(s, u);
    case 1: return s->rise + (s->v0 * (1 - u) + s->v1 * u - 3 * sum * u * (1 - u));
    case 2: return 6 * sum * u - 2 * (sum + s->v0);
    case 3: return 6 * sum;
    default: return 0;
  }
}

double bt_arc_derivative(const bt_arc *arc, double u, int order) {
  const bt_segment *s = &arc->ends;
  if (bt_arc_is_cubic(arc)) return cubic_derivative(s, u, order);
  double v = bt_basis_derivative(arc->basis, s->v0, s->v1, u, order);
  return order == 0 ? s->y0 + (s->rise * u + v) : order == 1 ? s->rise + v : v;
}

double bt_arc_rate(const bt_arc *arc, double x, int order) {
  double rate = bt_arc_derivative(arc, bt_unit(&arc->ends, x), order);
  for (int k = 0; k < order; k++)
    rate /= arc->ends.x1 - arc->ends.x0;
  return rate;
}

/* The mean of a cubic is its middle value plus a term in its curvature, so a short stretch loses no digits
 * to the difference of two antiderivatives. */
double bt_arc_area(const bt_arc *arc, double from, double to) {
  const bt_segment *s = &arc->ends;
  double width = s->x1 - s->x0, u0 = (from - s->x0) / width, u1 = (to - s->x0) / width;
  double middle = (u0 + u1) / 2, length = u1 - u0;
  if (bt_arc_is_cubic(arc))
    return (to - from) *
           (cubic_derivative(s, middle, 0) + cubic_derivative(s, middle, 2) * length * length / 24);
  double bulge = bt_basis_derivative(arc->basis, s->v0, s->v1, u1, -1) -
                 bt_basis_derivative(arc->basis, s->v0, s->v1, u0, -1);
  return (to - from) * (s->y0 + s->rise * middle) + width * bulge;
}
