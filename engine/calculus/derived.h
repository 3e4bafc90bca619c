/* A derived function's insides: a curve of its own, and what that has gathered by each key. */
#ifndef BT_DERIVED_H
#define BT_DERIVED_H

#include "integral.h"

struct batten_function {
  const batten_curve *curve;
  int order;              /* of the derivative: -1 is the antiderivative, and 0 the curve itself */
  int direction;          /* 0; or, if this is the inverse of that, 1 where it rises and -1 where it falls */
  const bt_total *totals; /* they follow this struct */
};

/* A curve itself, for code that serves both. It has no totals, and lasts to the end of the block. */
#define BT_AS_FUNCTION(source) (&(const batten_function){.curve = (source)})

static inline bool bt_is_integral(const batten_function *function) {
  return function->order < 0;
}

/* Whether its end joins its start. */
static inline bool bt_has_seam(const batten_function *function) {
  return function->curve->periodic && function->order >= 0 && function->direction == 0;
}

/* The first channel at x. An angle is unwrapped. */
double bt_function_at(const batten_function *function, double x);

/* The value at a key, of the function that is inverted. A hidden key has that of the key that hides it. */
static inline double bt_level_at(const batten_function *function, size_t key) {
  if (bt_is_integral(function)) return function->totals[key].gaps ? BT_NAN : function->totals[key].area;
  key += bt_is_hidden_key(function->curve, key);
  return bt_key_y(function->curve, key, 0) + function->totals[key].turns;
}

static inline batten_interval bt_range_of_levels(const batten_function *function) {
  double start = bt_level_at(function, 0);
  double end = bt_level_at(function, function->curve->count - 1);
  return (batten_interval){wide_min(start, end), wide_max(start, end)};
}

#endif
