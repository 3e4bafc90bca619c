/* One channel of one segment, of any shape and on any axes: its values, derivatives and areas. */
#ifndef BT_ARC_H
#define BT_ARC_H

#include "axis.h"
#include "easing.h"
#include "segment.h"

typedef struct bt_arc {
  bt_shape shape;
  const bt_basis *basis;
  const bt_axes *axes; /* an angle starts in range, and may leave it */
  bt_segment ends;     /* x0, x1, y0 and y1 are in the caller's units, and the rest is measured on the axes */
  double width;
  const batten_easing *easing; /* for BT_EASED */
  double weights[2];           /* for BT_WEIGHTED */
} bt_arc;

/* The Bezier form of a weighted segment. */
bt_bezier bt_arc_handles(const bt_arc *arc);

/* The step from y0 of an eased segment, or else of a weighted one. */
BT_INLINE double bt_authored_step(const batten_easing *easing, const double weights[2], double rise,
                                  double v0, double v1, double u) {
  if (easing) return rise == 0 ? 0 : rise * bt_ease(easing, u);
  const bt_bezier handles = bt_weighted_bezier(weights, rise, v0, v1);
  return bt_bezier_value(&handles, u);
}

/* How many equal, flat treads the arc consists of; 0 if it is continuous. */
static inline size_t bt_arc_treads(const bt_arc *arc) {
  if (arc->easing && arc->easing->kind == BATTEN_EASE_STEPS) return (size_t)arc->easing->parameters[0];
  return bt_shapes[arc->shape].picks_a_key ? 1 + (arc->shape == BT_NEAREST) : 0;
}

/* From x to the unit interval, and back. */
double bt_arc_unit(const bt_arc *arc, double x);
double bt_arc_x(const bt_arc *arc, double u);

/* In the caller's units, at u or at x. The second is exact at both keys. */
double bt_arc_y(const bt_arc *arc, double u);
double bt_arc_value(const bt_arc *arc, double x);

/* The level of tread k of so many, read in its middle. */
static inline double bt_tread_y(const bt_arc *arc, size_t k, size_t treads) {
  return bt_arc_y(arc, ((double)k + 0.5) / (double)treads);
}

/* The rounding in the place of a tread's edge, which is worked out from the two keys. */
double bt_tread_slack(const bt_arc *arc);

/* An x that falls short of an inner tread by no more than the slack is put on that tread. */
double bt_snap_to_tread(const bt_arc *arc, double x, double slack);

/* A derivative with respect to u, on the axes. Order 0 is the step from y0. Authored shapes and parabolas
 * have -1 too. */
double bt_arc_derivative(const bt_arc *arc, double u, int order);

/* A derivative in the caller's units, of order 1 or more. */
double bt_arc_rate(const bt_arc *arc, double x, int order);

double bt_arc_area(const bt_arc *arc, double from, double to);

#endif
