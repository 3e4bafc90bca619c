/* Easings: the progress e(u) of a segment, for u from 0 to 1. */
#ifndef BT_EASING_H
#define BT_EASING_H

#include "basis.h"
#include "bezier.h"

enum { BT_MOST_TURNS = 16 }; /* of any shape, within one segment */

#define BT_BACK 1.70158 /* Penner's overshoot */

/* Each of Penner's easings is one curve f, turned about for "out-" and used twice for "in-out-". */
static inline double bt_back_constant(const batten_easing *easing) {
  return easing->ends == BATTEN_AT_BOTH ? BT_BACK * 1.525 : BT_BACK;
}

/* penner.c. A derivative of f, where order -1 is the integral from 0; and the places where f turns. */
double bt_penner_derivative(const batten_easing *easing, double u, int order);
size_t bt_penner_turns(const batten_easing *easing, double *turns);

BT_INLINE double bt_penner_value(const batten_easing *easing, double u) {
  switch (easing->kind) {
    case BATTEN_EASE_QUAD: return u * u;
    case BATTEN_EASE_CUBIC: return u * u * u;
    case BATTEN_EASE_QUART: return (u * u) * (u * u);
    case BATTEN_EASE_QUINT: return (u * u) * (u * u) * u;
    case BATTEN_EASE_BACK: return u * u * (u + bt_back_constant(easing) * (u - 1));
    default: return bt_penner_derivative(easing, u, 0);
  }
}

static inline bt_bezier bt_easing_bezier(const batten_easing *easing) {
  const double *p = easing->parameters;
  return (bt_bezier){p[0], p[1], 1 - p[2], 1 - p[3], 1};
}

/* easing.c. CSS's functions, for any u. */
double bt_css_value(const batten_easing *easing, double u);

BT_INLINE double bt_ease(const batten_easing *easing, double u) {
  if (easing->kind < BATTEN_EASE_QUAD || easing->kind > BATTEN_EASE_BOUNCE) return bt_css_value(easing, u);
  if (easing->ends == BATTEN_AT_START) return bt_penner_value(easing, u);
  if (easing->ends == BATTEN_AT_END) return 1 - bt_penner_value(easing, 1 - u);
  double half = 0.5 * bt_penner_value(easing, 2 * (u < 1 - u ? u : 1 - u)), is_late = u > 0.5;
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
