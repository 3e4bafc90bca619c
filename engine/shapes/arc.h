/* One channel of one segment, for the calculus: derivatives and areas of every shape. */
#ifndef BT_ARC_H
#define BT_ARC_H

#include "segment.h"

typedef struct bt_arc {
  bt_shape shape;
  const bt_basis *basis;
  bt_segment ends;
} bt_arc;

/* A line has no v, and a hold no rise either, so the cubic's formulas serve both. */
static inline bt_arc bt_arc_of(bt_shape shape, const bt_basis *basis, bt_segment ends) {
  if (shape == BT_LINE || shape == BT_HOLD) ends.v0 = ends.v1 = 0;
  if (shape == BT_HOLD) ends.rise = 0;
  return (bt_arc){shape, basis, ends};
}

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
