/* A derived function's insides: a curve of its own, and what that has gathered by each key. */
#ifndef BT_LEVELS_H
#define BT_LEVELS_H

#include "integral.h"

struct batten_function {
  batten_curve *curve;
  bool is_integral; /* of the curve; or else the curve itself */
  int direction;    /* 0; or, if this is the inverse of that, 1 where it rises and -1 where it falls */
  bt_total totals[];
};

/* The value at a key, of the function that is inverted. A hidden key has that of the key that hides it. */
static inline double bt_level_at(const batten_function *function, size_t key) {
  if (function->is_integral) return function->totals[key].gaps ? BT_NAN : function->totals[key].area;
  key += bt_is_hidden_key(function->curve, key);
  return bt_key_y(function->curve, key, 0) + function->totals[key].turns;
}

static inline batten_interval bt_range_of_levels(const batten_function *function) {
  double start = bt_level_at(function, 0);
  double end = bt_level_at(function, function->curve->count - 1);
  return (batten_interval){wide_min(start, end), wide_max(start, end)};
}

#endif
