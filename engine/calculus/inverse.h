/* Solves a monotone curve, or an antiderivative, for x: a search among the keys, and then within one arc. */
#ifndef BT_INVERSE_H
#define BT_INVERSE_H

#include "derived.h"

batten_status bt_find_direction(const batten_function *function, int *direction, batten_error *error);
double bt_invert(const batten_function *function, double y);

#endif
