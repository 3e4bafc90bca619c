/* Easings: the progress e(u) of a segment, for u from 0 to 1. */
#ifndef BT_EASING_H
#define BT_EASING_H

#include "bezier.h"
#include "penner.h"

static inline bt_bezier bt_easing_bezier(const batten_easing *easing) {
  const double *p = easing->parameters;
  return (bt_bezier){p[0], p[1], 1 - p[2], 1 - p[3], 1};
}

static inline bool bt_is_penners(const batten_easing *easing) {
  return easing->kind >= BATTEN_EASE_QUAD && easing->kind <= BATTEN_EASE_BOUNCE;
}

static inline bool bt_is_smoothstep(const batten_easing *easing) {
  return easing->kind >= BATTEN_EASE_SMOOTHSTEP;
}

/* easing.c. All but Penner's; CSS's take any u. */
double bt_other_value(const batten_easing *easing, double u);

BT_INLINE double bt_ease(const batten_easing *easing, double u) {
  if (!bt_is_penners(easing)) return bt_other_value(easing, u);
  if (easing->ends == BATTEN_AT_START) return bt_penner_value(easing, u);
  if (easing->ends == BATTEN_AT_END) return 1 - bt_penner_value(easing, 1 - u);
  if (easing->ends == BATTEN_AT_MIDDLE)
    return 0.5 + (u < 0.5 ? -0.5 : 0.5) * bt_penner_value(easing, fabs(2 * u - 1));
  double half = 0.5 * bt_penner_value(easing, 2 * (u < 1 - u ? u : 1 - u));
  double is_late = u > 0.5;
  return is_late + (1 - 2 * is_late) * half;
}

/* Order -1 is an antiderivative, for all but steps. */
double bt_ease_derivative(const batten_easing *easing, double u, int order);

/* The u in (0, 1) at which it turns, ascending. */
size_t bt_ease_turns(const batten_easing *easing, double turns[BT_MOST_TURNS]);

static inline bool bt_is_same_easing(const batten_easing *a, const batten_easing *b) {
  for (int k = 0; k < (a->kind == BATTEN_EASE_BEZIER ? 4 : a->kind == BATTEN_EASE_STEPS); k++)
    if (a->parameters[k] != b->parameters[k]) return false;
  return a->kind == b->kind && a->ends == b->ends;
}

batten_status bt_check_easing(const batten_easing *easing, batten_error *error);

#endif
