/* Where a curve or a function takes a value, and which values it takes. */
#include "walk.h"

enum { MOST_TURNS = 1 << 20 }; /* of an angle, in one monotone piece */

typedef struct root_search {
  const batten_function *function;
  double level, turn; /* an angle has a level in each turn; `turn` is 0 otherwise */
  double *roots;
  size_t capacity, count;
  double latest;     /* the last root given, so that none is given twice */
  double x, y, band; /* of the previous stop */
  double run_start;  /* the first of the stops just past that are on one level */
  bool is_spinning;
} root_search;

static void add_root(root_search *search, double x) {
  if (x == search->latest) return;
  if (search->count < search->capacity) search->roots[search->count] = x;
  search->count++;
  search->latest = x;
}

/* The number of the level that a stop is on, or a half more than that of the level below it. */
static double band_of(const root_search *search, const bt_stop *stop) {
  double excess = stop->y - search->level;
  double nearest = search->turn > 0 ? round(excess / search->turn) : 0;
  excess -= nearest * search->turn;
  double noise = stop->noise + DBL_EPSILON * fabs(nearest) * search->turn;
  return nearest + (fabs(excess) <= noise ? 0 : excess > 0 ? 0.5 : -0.5);
}

/* One stop on the level is one root; several in a row are a flat run, which gives its ends. */
static void leave_band(root_search *search) {
  if (search->band != floor(search->band)) return;
  add_root(search, search->run_start);
  add_root(search, search->x);
}

static void cross_levels(root_search *search, const bt_stop *stop, double band) {
  double step = band > search->band ? 1 : -1;
  bt_stop from = {.x = search->x, .y = search->y};
  double next = step * floor(step * search->band) + step;
  double levels = ceil((band - next) * step);
  search->is_spinning |= !(levels <= MOST_TURNS);
  for (int k = 0; k < levels && !search->is_spinning; k++) {
    from.x = bt_crossing(search->function, &from, stop, search->level + (next + step * k) * search->turn);
    add_root(search, from.x);
  }
}

static void visit_for_roots(void *context, const bt_stop *stop) {
  root_search *search = context;
  double band = band_of(search, stop);
  if (band != search->band || stop->link == BT_START) {
    leave_band(search);
    if (stop->link == BT_ALONG) cross_levels(search, stop, band);
    search->run_start = stop->x;
  }
  search->x = stop->x;
  search->y = stop->y;
  search->band = band;
}

static bool is_curve(const batten_function *function) {
  return function->order == 0 && function->direction == 0;
}

batten_status batten_function_solve(const batten_function *function, double y, double *roots, size_t capacity,
                                    size_t *count, batten_error *error) {
  BT_NEED(function);
  BT_TRY(bt_check_single(function->curve, error));
  BT_NEED(count);
  if (capacity) BT_NEED(roots);
  const bt_axis axis = is_curve(function) ? bt_axes_in(function->curve)->y : bt_plain_axes.y;
  root_search search = {.function = function,
                        .level = bt_into_range(axis, y),
                        .turn = bt_full_turn(axis),
                        .roots = roots,
                        .capacity = capacity,
                        .latest = BT_NAN,
                        .band = 0.5};
  bt_route route = bt_everything_from(0);
  route.wanted = (batten_interval){y, y};
  if (isfinite(y)) bt_walk_function(function, route, visit_for_roots, &search);
  leave_band(&search);
  *count = search.count;
  if (!search.is_spinning) return BATTEN_OK;
  return BT_FAIL(error, BATTEN_BAD_DATA, "the angle makes more than %d turns between two keys", MOST_TURNS);
}

batten_status batten_curve_solve(const batten_curve *curve, double y, double *roots, size_t capacity,
                                 size_t *count, batten_error *error) {
  return batten_function_solve(BT_AS_FUNCTION(curve), y, roots, capacity, count, error);
}

static void visit_for_range(void *context, const bt_stop *stop) {
  batten_interval *range = context;
  *range = (batten_interval){wide_min(stop->y, range->low), wide_max(stop->y, range->high)};
}

batten_status batten_function_range(const batten_function *function, batten_interval *range,
                                    batten_error *error) {
  BT_NEED(function);
  const batten_curve *curve = function->curve;
  BT_TRY(bt_check_single(curve, error));
  BT_NEED(range);
  bt_route route = bt_everything_from(0);
  batten_interval keys = route.known;
  for (size_t i = 0; is_curve(function) && curve->kind == BT_CUBIC_CURVE && i < curve->count; i++)
    keys =
        (batten_interval){wide_min(keys.low, curve->leaving[i].y), wide_max(keys.high, curve->leaving[i].y)};
  *range = route.known = keys;
  bt_walk_function(function, route, visit_for_range, range);
  return BATTEN_OK;
}

batten_status batten_curve_range(const batten_curve *curve, batten_interval *range, batten_error *error) {
  return batten_function_range(BT_AS_FUNCTION(curve), range, error);
}
