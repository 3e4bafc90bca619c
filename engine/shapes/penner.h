/* The curves f of Robert Penner's easings, each in its "in-" form. */
#ifndef BT_PENNER_H
#define BT_PENNER_H

#include "basis.h"

enum { BT_MOST_TURNS = 16 }; /* of any shape, within one segment */

#define BT_BACK 1.70158 /* Penner's overshoot */

/* Each of Penner's easings is one curve f, turned about for "out-" and used twice for "in-out-". */
static inline double bt_back_constant(const batten_easing *easing) {
  return easing->ends == BATTEN_AT_BOTH ? BT_BACK * 1.525 : BT_BACK;
}

/* A derivative of f, where order -1 is the integral from 0; and the places where f turns. */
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

#endif
