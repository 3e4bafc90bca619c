/* A stable sort that takes no memory of its own. */
#ifndef BT_SORT_H
#define BT_SORT_H

#include "base.h"

/* Orders `count` positions by their x, none of which is NaN. `scratch` has room for as many. */
void bt_sort_positions(const double *x, uint32_t *positions, size_t count, uint32_t *scratch);

#endif
