/* Chooses a channel's step. It has six significant bits, so that it is stored in two bytes. */
#include "grid.h"

#define STEP_BITS 6
#define FINER_GRID 0.984 /* less than one of those bits */
#define NEARLY 0.0625    /* of the room: a constant so near to 0 or 1 is stored as that, which is shorter */

static bool stays_on(bt_axis axis, double value) {
  return !bt_is_angle(axis) || (value >= axis.circle.low && value < axis.circle.high);
}

static double farthest_from(batten_interval range, double value) {
  return fmax(range.high - value, value - range.low);
}

bool bt_choose_constant(batten_interval range, bt_axis axis, double room, float *value) {
  *value = (float)(range.low + (range.high - range.low) / 2);
  for (int plain = 0; plain <= 1; plain++)
    if (farthest_from(range, plain) <= NEARLY * room) *value = (float)plain;
  return farthest_from(range, (double)*value) <= room && stays_on(axis, (double)*value);
}

/* Unpacking rounds five times within the span, and twice within the size. One more of each is for what the
 * step adds to them. */
static double rounding_in(batten_interval range) {
  return BT_FLOAT_UNIT * (6 * (range.high - range.low) + 3 * farthest_from(range, 0)) + (double)FLT_MIN;
}

static bt_grid grid_of(double at_most, batten_interval range, bt_axis axis) {
  int exponent = 0;
  const double digits = floor(ldexp(frexp(at_most, &exponent), STEP_BITS));
  const double step = ldexp(digits, exponent - STEP_BITS);
  bt_grid grid = {(float)step, round(range.low / step), round(range.high / step)};
  if (!bt_is_angle(axis)) return grid;
  const double margin = rounding_in(range);
  grid.least = fmax(grid.least, ceil((axis.circle.low + (axis.circle.low == 0 ? 0 : margin)) / step));
  grid.most = fmin(grid.most, floor((axis.circle.high - margin) / step));
  return grid;
}

static bool is_sound_grid(bt_grid grid) {
  return grid.step >= FLT_MIN && grid.least <= grid.most && fmax(-grid.least, grid.most) < BT_MOST_STEPS;
}

/* At the seam of a circle, the nearest step may be out of bounds, so the next must be near enough. */
bool bt_choose_grid(batten_interval range, bt_axis axis, double room, bt_grid *grid) {
  float value = 0;
  if (bt_choose_constant(range, axis, room, &value)) {
    *grid = (bt_grid){fabsf(value), bt_sign((double)value), bt_sign((double)value)};
    return true;
  }
  const double step = bt_is_angle(axis) ? room - 2 * rounding_in(range) : 2 * (room - rounding_in(range));
  if (!(step > 0)) return false;
  *grid = grid_of(step, range, axis);
  return is_sound_grid(*grid);
}

static unsigned width_for(double steps) {
  unsigned width = 0;
  while ((uint32_t)steps >> width)
    width++;
  return width;
}

bt_grid bt_refine_grid(bt_grid grid, batten_interval range, bt_axis axis) {
  const unsigned width = width_for(grid.most - grid.least);
  for (int k = 0; width > 0 && k < 1 << STEP_BITS; k++) {
    const bt_grid finer = grid_of((double)grid.step * FINER_GRID, range, axis);
    if (!is_sound_grid(finer) || width_for(finer.most - finer.least) > width) break;
    grid = finer;
  }
  return grid;
}

bt_code bt_code_for(bt_grid grid, batten_interval range) {
  const double least = bt_steps_to(grid, range.low);
  return bt_code_on_grid(grid.step, least, width_for(bt_steps_to(grid, range.high) - least));
}
