/* The values that a channel of a strand may take: whole numbers of one step. */
#ifndef BT_GRID_H
#define BT_GRID_H

#include "strand.h"

#define BT_FLOAT_UNIT 0x1p-24 /* the relative error of one rounding */

typedef struct bt_grid {
  float step;
  double least, most; /* numbers of steps */
} bt_grid;

/* The coarsest grid on which any value in the range unpacks to within `room`, if there is one. An angle's
 * stays on its circle. */
bool bt_choose_grid(batten_interval range, bt_axis axis, double room, bt_grid *grid);

/* A grid that is about as fine as the same number of bits allows. */
bt_grid bt_refine_grid(bt_grid grid, batten_interval range, bt_axis axis);

/* The code for a part of the range. */
bt_code bt_code_for(bt_grid grid, batten_interval range);

static inline double bt_steps_to(bt_grid grid, double value) {
  return grid.step > 0 ? wide_clamp(round(value / (double)grid.step), grid.least, grid.most) : 0;
}

/* One float for a whole range, if that is within `room`. What is nearly 0 or 1 becomes so, which takes no
 * bytes. */
bool bt_choose_constant(batten_interval range, bt_axis axis, double room, float *value);

#endif
