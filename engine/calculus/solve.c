/* Where a curve takes a value, and which values it takes. */
#include "walk.h"

enum { MOST_TURNS = 1 << 20 }; /* of an angle, in one monotone piece */

typedef struct root_search {
  double level, turn; /* an angle has a level in each turn; `turn` is 0 otherwise */
  double *roots;
  size_t capacity, count;
  double latest;    /* the last root given, so that none is given twice */
  double x, band;   /* of the previous station */
  double run_start; /* the first of the stations just past that are on one level */
  bool is_spinning;
} root_search;

static void add_root(root_search *search, double x) {
  if (x == search->latest) return;
  if (search->count < search->capacity) search->roots[search->count] = x;
  search->count++;
  search->latest = x;
}

/* The number of the level that a station is on, or a half more than that of the level below it. */
static double band_of(const root_search *search, const bt_station *station) {
  double excess = station->y - search->level, nearest = search->turn > 0 ? round(excess / search->turn) : 0;
  excess -= nearest * search->turn;
  double noise = station->noise + DBL_EPSILON * fabs(nearest) * search->turn;
  return nearest + (fabs(excess) <= noise ? 0 : excess > 0 ? 0.5 : -0.5);
}

/* One station on the level is one root; several in a row are a flat run, which gives its ends. */
static void leave_band(root_search *search) {
  if (search->band != floor(search->band)) return;
  add_root(search, search->run_start);
  add_root(search, search->x);
}

static void cross_levels(root_search *search, const bt_station *station, double band) {
  double step = band > search->band ? 1 : -1, from = search->x;
  double next = step * floor(step * search->band) + step, levels = ceil((band - next) * step);
  search->is_spinning |= !(levels <= MOST_TURNS);
  for (int k = 0; k < levels && !search->is_spinning; k++) {
    from = bt_bisect(bt_arc_value, station->arc, search->level + (next + step * k) * search->turn, from,
                     station->x);
    add_root(search, from);
  }
}

static void visit_for_roots(void *context, const bt_station *station) {
  root_search *search = context;
  double band = band_of(search, station);
  if (band != search->band || station->link == BT_START) {
    leave_band(search);
    if (station->link == BT_GLIDE) cross_levels(search, station, band);
    search->run_start = station->x;
  }
  search->x = station->x;
  search->band = band;
}

batten_status batten_curve_solve(const batten_curve *curve, double y, double *roots, size_t capacity,
                                 size_t *count, batten_error *error) {
  BT_TRY(bt_check_single(curve, error));
  BT_NEED(count);
  if (capacity) BT_NEED(roots);
  batten_interval wrap = curve->extras->options.wrap;
  root_search search = {.level = bt_is_angle(wrap) ? bt_into_range(wrap, y) : y,
                        .turn = wrap.high - wrap.low,
                        .roots = roots,
                        .capacity = capacity,
                        .latest = BT_NAN,
                        .band = 0.5};
  bt_route route = bt_everything_from(0);
  route.wanted = (batten_interval){y, y};
  if (isfinite(y)) bt_walk(curve, route, visit_for_roots, &search);
  leave_band(&search);
  *count = search.count;
  if (!search.is_spinning) return BATTEN_OK;
  return BT_FAIL(error, BATTEN_BAD_DATA, "the angle makes more than %d turns between two keys", MOST_TURNS);
}

static void visit_for_range(void *context, const bt_station *station) {
  batten_interval *range = context;
  *range = (batten_interval){wide_min(station->y, range->low), wide_max(station->y, range->high)};
}

batten_status batten_curve_range(const batten_curve *curve, batten_interval *range, batten_error *error) {
  BT_TRY(bt_check_single(curve, error));
  BT_NEED(range);
  bt_route route = bt_everything_from(0);
  batten_interval keys = route.known;
  for (size_t i = 0; bt_is_plain_cubic(curve) && i < curve->count; i++)
    keys =
        (batten_interval){wide_min(keys.low, curve->leaving[i].y), wide_max(keys.high, curve->leaving[i].y)};
  *range = route.known = keys;
  bt_walk(curve, route, visit_for_range, range);
  return BATTEN_OK;
}
