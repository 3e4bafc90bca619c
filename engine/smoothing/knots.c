#include "knots.h"

#include "../curve/checks.h"

enum { FEWEST_ON_CIRCLE = 3 }; /* segments */

static batten_status take_knots(bt_arena *arena, size_t count, const bt_units *units, bt_placed_knots *result,
                                batten_error *error) {
  *result = (bt_placed_knots){.knots.periodic = units->period > 0};
  BT_TAKE(arena, result->knots.t, count + 1);
  BT_TAKE(arena, result->x, count + 1);
  return BATTEN_OK;
}

/* For `count` knots that have their x. A circle gets the one that closes it, unless it has that. */
static void finish_knots(bt_placed_knots *placed, size_t count, const bt_units *units) {
  double end = placed->x[0] + units->period;
  if (placed->knots.periodic && placed->x[count - 1] < end - BT_DOUBLE_ROUNDING * fabs(end)) count++;
  if (placed->knots.periodic) placed->x[count - 1] = end;
  for (size_t i = 0; i < count; i++)
    placed->knots.t[i] = bt_t_of(units, placed->x[i]);
  placed->knots.segments = count - 1;
}

static double x_of_pool(const bt_pools *pools, const double *x, size_t pool) {
  bool is_last = pool > 0 && pool + 1 == pools->sample.count;
  return x[is_last ? pools->starts[pool + 1] - 1 : pools->starts[pool]];
}

/* A rank counts pools from 0, and may lie between two. */
static double x_at_rank(const bt_pools *pools, const double *x, bt_axis axis, double rank) {
  size_t below = (size_t)rank;
  double share = rank - (double)below;
  double low = x_of_pool(pools, x, below);
  if (share == 0) return low;
  double high = x_of_pool(pools, x, bt_least(below + 1, pools->sample.count - 1));
  return bt_axis_after(axis, low, share * bt_axis_step(axis, low, high));
}

batten_status bt_spread_knots(bt_arena *arena, const bt_pools *pools, const double *x, const bt_units *units,
                              size_t count, bt_placed_knots *result, batten_error *error) {
  size_t places = pools->sample.count;
  bool periodic = units->period > 0;
  if (count > places)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "knots = %zu is more than the %zu different x", count, places);
  if (count == BT_AT_EVERY_POOL) count = places;
  bool is_even = periodic && count < FEWEST_ON_CIRCLE;
  if (is_even) count = FEWEST_ON_CIRCLE;
  BT_TRY(take_knots(arena, count, units, result, error));
  size_t open_ends = periodic ? 0 : 1; /* a line has one segment fewer than knots, and a circle as many */
  for (size_t i = 0; i < count; i++) {
    if (is_even) {
      result->x[i] = units->origin + units->period * (double)i / (double)count;
      continue;
    }
    double rank = (double)i;
    if (count < places) rank = rank * (double)(places - open_ends) / (double)(count - open_ends);
    result->x[i] = x_at_rank(pools, x, units->axes.x, rank);
  }
  finish_knots(result, count, units);
  return BATTEN_OK;
}

batten_status bt_list_knots(bt_arena *arena, const double *list, size_t count, const bt_points *points,
                            const bt_units *units, bt_placed_knots *result, batten_error *error) {
  for (size_t i = 0; i < count; i++) {
    BT_TRY(bt_check_on_axis("knots", units->axes.x, list + i, i, 1, error));
    if (i > 0 && !bt_is_wide_enough(list[i] - list[i - 1]))
      return bt_refuse_order("knots", list, i - 1, i, error);
  }
  double last = points->x[points->sample.count - 1];
  bool fits = units->period > 0 ? list[0] == units->origin && list[count - 1] <= list[0] + units->period
                                : list[0] <= units->origin && list[count - 1] >= last;
  if (!fits)
    return BT_FAIL(error, BATTEN_BAD_DATA,
                   "knots must run from the first x, %s, to %s%s, but run from %s to %s",
                   BT_TEXT(units->origin), units->period > 0 ? "at most " : "the last, ",
                   BT_TEXT(units->period > 0 ? units->origin + units->period : last), BT_TEXT(list[0]),
                   BT_TEXT(list[count - 1]));
  BT_TRY(take_knots(arena, count, units, result, error));
  memcpy(result->x, list, count * sizeof *list);
  finish_knots(result, count, units);
  if (!result->knots.periodic || result->knots.segments >= FEWEST_ON_CIRCLE) return BATTEN_OK;
  return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "with 'period', knots must make at least %d segments",
                 FEWEST_ON_CIRCLE);
}
