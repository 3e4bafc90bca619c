/* One channel of one segment, for the calculus: derivatives and areas of every shape. */
#ifndef BT_ARC_H
#define BT_ARC_H

#include "../curve/curve.h"

typedef struct bt_arc {
  bt_shape shape;
  const bt_basis *basis;
  bt_segment ends;
} bt_arc;

/* A line has no v, and a hold no rise either, so the cubic's formulas serve both. */
bt_arc bt_arc_at(const batten_curve *curve, size_t segment, size_t channel);

static inline bool bt_arc_is_cubic(const bt_arc *arc) {
  return arc->shape != BT_POWER && arc->shape != BT_OTHER;
}

static inline double bt_arc_x(const bt_arc *arc, double u) {
  return u < 1 ? wide_min(arc->ends.x0 + u * (arc->ends.x1 - arc->ends.x0), arc->ends.x1) : arc->ends.x1;
}

/* The curve's own value at any x. */
double bt_arc_value(const bt_arc *arc, double x);

/* A derivative with respect to u. */
double bt_arc_derivative(const bt_arc *arc, double u, int order);

/* The same with respect to x. */
double bt_arc_rate(const bt_arc *arc, double x, int order);

double bt_arc_area(const bt_arc *arc, double from, double to);

#endif
