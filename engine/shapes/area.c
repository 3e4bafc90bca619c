/* The area under an arc: in closed form, but for curved shapes on logarithms. */
#include "../core/quadrature.h"
#include "arc.h"

#define TOLERANCE 1e-14 /* of the area's size */

#define LAST_RESORT 1e-6 /* the same, once the halvings are spent; a worse area is NaN */

enum {
  DEEPEST = 40,        /* a piece is then 1e-12 of the whole */
  MOST_HALVINGS = 4096 /* for one arc; an easing that stands upright at both ends takes a hundred */
};

/* The end treads go on beyond the keys. */
static double area_of_treads(const bt_arc *arc, double from, double to) {
  size_t treads = bt_arc_treads(arc);
  double area = 0;
  for (size_t k = 0; k < treads && from < to; k++) {
    double edge = k + 1 == treads ? to : fmin(to, bt_arc_x(arc, (double)(k + 1) / (double)treads));
    if (edge > from) {
      area += (edge - from) * bt_tread_y(arc, k, treads);
      from = edge;
    }
  }
  return area;
}

/* y dx / du, less the factor of the width. */
static double density(const void *context, double u) {
  const bt_arc *arc = context;
  return bt_arc_y(arc, u) * bt_axis_gain(arc->axes->x, bt_arc_x(arc, u));
}

static double size_of_density(const void *context, double u) {
  return fabs(density(context, u));
}

typedef struct quadrature {
  const bt_arc *arc;
  double precision; /* that the density has, for its size */
  int halvings;     /* so far */
} quadrature;

/* Halves a piece until the halves agree with the whole. */
static double refine(quadrature *q, double from, double to, double whole, double tolerance, int depth) {
  double middle = (from + to) / 2;
  double left = bt_gauss(density, q->arc, from, middle);
  double right = bt_gauss(density, q->arc, middle, to);
  double miss = fabs(left + right - whole);
  tolerance = fmax(tolerance, q->precision * (fabs(left) + fabs(right)));
  if (depth == DEEPEST || !(miss > tolerance)) return left + right;
  if (++q->halvings > MOST_HALVINGS)
    return miss * q->precision <= tolerance * LAST_RESORT ? left + right : BT_NAN;
  double first = refine(q, from, middle, left, tolerance, depth + 1);
  return first + refine(q, middle, to, right, tolerance, depth + 1);
}

/* The u at which an arc may not be smooth, ascending. One near the end of a piece would lie outside all the
 * nodes, and go unseen. */
static size_t find_kinks(const bt_arc *arc, double kinks[BT_MOST_TURNS + 1]) {
  if (arc->shape == BT_PARABOLAS) {
    kinks[0] = bt_parabola_at(&arc->ends, 0).length;
    return 1;
  }
  if (arc->shape != BT_EASED) return 0;
  size_t count = arc->easing->kind == BATTEN_EASE_BOUNCE ? bt_ease_turns(arc->easing, kinks) : 0;
  if (arc->easing->ends < BATTEN_AT_BOTH) return count;
  memmove(kinks + count / 2 + 1, kinks + count / 2, count / 2 * sizeof *kinks);
  kinks[count / 2] = 0.5;
  return count + 1;
}

/* The mean over u is scaled by a length that is taken from x itself, so a short stretch keeps its digits. */
static double area_by_quadrature(const bt_arc *arc, double from, double to) {
  double u0 = bt_arc_unit(arc, from);
  double u1 = bt_arc_unit(arc, to);
  double length = bt_axis_step(arc->axes->x, from, to);
  if (u0 == u1) return length * density(arc, u0);
  /* The rounding of a steep segment's step becomes a share of y, on logarithms. */
  double rounding = DBL_EPSILON * (fabs(arc->ends.v0) + fabs(arc->ends.v1));
  quadrature q = {arc, fmax(TOLERANCE, arc->axes->y.is_log ? rounding : 0), 0};
  double tolerance = TOLERANCE * bt_gauss(size_of_density, arc, u0, u1);
  double kinks[BT_MOST_TURNS + 1];
  double start = u0;
  double sum = 0;
  size_t count = find_kinks(arc, kinks);
  for (size_t k = 0; k <= count; k++) {
    double end = k < count ? wide_min(kinks[k], u1) : u1;
    if (end <= start) continue;
    sum += refine(&q, start, end, bt_gauss(density, arc, start, end), tolerance, 0);
    start = end;
  }
  return length * (sum / (u1 - u0));
}

/* The mean of a cubic is its middle value plus a term in its curvature, so a short stretch loses no digits
 * to the difference of two antiderivatives. */
static double mean_step(const bt_arc *arc, double u0, double u1) {
  const bt_segment *s = &arc->ends;
  double middle = u0 / 2 + u1 / 2;
  double length = u1 - u0;
  if (arc->shape == BT_LINE || length == 0) return bt_arc_derivative(arc, middle, 0);
  if (bt_shapes[arc->shape].is_cubic)
    return bt_arc_derivative(arc, middle, 0) + bt_arc_derivative(arc, middle, 2) * length * length / 24;
  if (!bt_shapes[arc->shape].is_basis)
    return (bt_arc_derivative(arc, u1, -1) - bt_arc_derivative(arc, u0, -1)) / length;
  double bulge = bt_basis_derivative(arc->basis, s->v0, s->v1, u1, -1) -
                 bt_basis_derivative(arc->basis, s->v0, s->v1, u0, -1);
  return s->rise * middle + bulge / length;
}

double bt_arc_area(const bt_arc *arc, double from, double to) {
  const bt_segment *s = &arc->ends;
  if (from == to) return 0;
  if (bt_arc_treads(arc)) return area_of_treads(arc, from, to);
  if (arc->axes->are_curved && arc->shape != BT_LINE) return area_by_quadrature(arc, from, to);
  if (arc->axes->are_curved)
    return bt_area_of_line(arc->axes, s->rise / arc->width, (batten_interval){from, to},
                           bt_arc_value(arc, from), bt_arc_value(arc, to));
  double mean = s->y0 + mean_step(arc, (from - s->x0) / arc->width, (to - s->x0) / arc->width);
  return mean == 0 ? 0 : (to - from) * mean;
}
