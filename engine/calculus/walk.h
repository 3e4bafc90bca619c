/* Cuts a curve or a function of one channel into monotone pieces, for every shape alike. Roots, ranges,
 * extrema and peaks are all read off the stops of this walk. Angles are unwrapped. */
#ifndef BT_WALK_H
#define BT_WALK_H

#include "derived.h"

/* How the curve gets to a stop from the one before. */
typedef enum bt_link {
  BT_ALONG, /* along a monotone piece */
  BT_STEP,  /* by a step, at one x */
  BT_START  /* not at all: a run starts here, after a jump or a gap */
} bt_link;

/* A key, a turning point, or one end of a step. */
typedef struct bt_stop {
  double x, y;
  double noise; /* how far rounding may have moved y */
  bt_link link;
  const bt_arc *arc; /* that it came along, for the time of the visit; NULL for a function */
} bt_stop;

typedef void bt_visitor(void *context, const bt_stop *stop);

/* A walk starts at a key. It may pass over a segment that has no value in `wanted`, or only values in
 * `known`; a run then starts after that. */
typedef struct bt_route {
  size_t start;
  batten_interval wanted, known;
} bt_route;

static inline bt_route bt_everything_from(size_t key) {
  return (bt_route){key, {-BT_INFINITY, BT_INFINITY}, {BT_INFINITY, -BT_INFINITY}};
}

void bt_walk(const batten_curve *curve, bt_route route, bt_visitor *visit, void *context);

/* function_walk.c. Only a curve itself heeds the route. */
void bt_walk_function(const batten_function *function, bt_route route, bt_visitor *visit, void *context);

/* Where the piece between two stops is on a level. */
double bt_crossing(const batten_function *function, const bt_stop *from, const bt_stop *to, double level);

typedef double bt_measure(const void *subject, double at);

/* Of an arc, at x. */
bt_measure bt_measure_value;

/* Where in [low, high] a measure crosses `level`, given that it lies on opposite sides at the two. */
double bt_bisect(bt_measure *f, const void *subject, double level, double low, double high);

/* The u at which the curvature on the axes changes sign, or 1. It does so once at most, because each basis
 * has an f'' that is positive and increasing. */
double bt_inflection_in(const bt_arc *arc);

#endif
