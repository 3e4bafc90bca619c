/* Cuts a curve of one channel into monotone pieces, for every shape alike. Angles are unwrapped. */
#ifndef BT_WALK_H
#define BT_WALK_H

#include "../eval/eval.h"

/* How the curve gets to a stop from the one before. */
typedef enum bt_link {
  BT_ALONG, /* along a monotone piece */
  BT_STEP,  /* by a step, at one x */
  BT_START  /* not at all: a run starts here */
} bt_link;

/* A key, a turning point, or one end of a step. */
typedef struct bt_stop {
  double x, y;
  double noise; /* how far rounding may have moved y */
  bt_link link;
  const bt_arc *arc; /* that it came along, for the time of the visit */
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

typedef double bt_measure(const bt_arc *arc, double at);

/* Where in [low, high] a measure crosses `level`, given that it lies on opposite sides at the two. */
double bt_bisect(bt_measure *f, const bt_arc *arc, double level, double low, double high);

/* The u at which the curvature on the axes changes sign, or 1. It does so once at most, because each basis
 * has an f'' that is positive and increasing. */
double bt_inflection_in(const bt_arc *arc);

#endif
