/* Cuts a curve of one channel into monotone pieces, for every shape alike.
 *
 * A segment changes the way it bends once at most, because each basis has an f'' that is positive and
 * increasing. So its slope is monotone on two pieces, and it has two turning points at most. */
#ifndef BT_WALK_H
#define BT_WALK_H

#include "../curve/eval.h"

/* A key, or a turning point between two keys. */
typedef struct bt_station {
  double x, y;
  double noise;   /* how far rounding may have moved y; 0 at a key */
  size_t segment; /* the one that starts at or contains it */
  bool is_key;
} bt_station;

typedef void bt_visitor(void *context, const bt_station *station);

/* Visits the stations in order. The curve is monotone from each to the next. */
void bt_walk(const batten_curve *curve, bt_visitor *visit, void *context);

/* The x in [low, high] where the value crosses `level`, given that it lies on opposite sides at the two. */
double bt_crossing(const bt_arc *arc, double level, double low, double high);

/* The u at which the curvature changes sign, or 1. */
double bt_inflection_in(const bt_arc *arc);

#endif
