/* Where a curve takes a value, and which values it takes. */
#include "walk.h"

typedef struct root_search {
  const batten_curve *curve;
  double level;
  double *roots;
  size_t capacity, count;
  double latest; /* the last root given, so that none is given twice */
  bt_station previous;
  int side;         /* of the level that the previous station is on */
  double run_start; /* the first of the stations just past that are on the level */
} root_search;

static void add_root(root_search *search, double x) {
  if (x == search->latest) return;
  if (search->count < search->capacity) search->roots[search->count] = x;
  search->count++;
  search->latest = x;
}

/* One station on the level is one root; several in a row are a flat run, which gives its ends. */
static void end_run(root_search *search, double x) {
  add_root(search, search->run_start);
  add_root(search, x);
}

static void visit_for_roots(void *context, const bt_station *station) {
  root_search *search = context;
  bool steps = search->curve->shape == BT_HOLD, starting = station->is_key && station->segment == 0;
  int side = fabs(station->y - search->level) <= station->noise ? 0 : station->y > search->level ? 1 : -1;
  if (side == 0 && (starting || search->side != 0)) search->run_start = station->x;
  if (side != 0 && search->side == 0 && !starting) end_run(search, steps ? station->x : search->previous.x);
  if (side * search->side < 0 && !steps) {
    bt_arc arc = bt_arc_at(search->curve, search->previous.segment, 0);
    add_root(search, bt_crossing(&arc, search->level, search->previous.x, station->x));
  }
  search->previous = *station;
  search->side = side;
}

batten_status batten_curve_solve(const batten_curve *curve, double y, double *roots, size_t capacity,
                                 size_t *count, batten_error *error) {
  BT_TRY(bt_check_single(curve, error));
  BT_NEED(count);
  if (capacity) BT_NEED(roots);
  root_search search = {.curve = curve, .level = y, .roots = roots, .capacity = capacity, .latest = BT_NAN};
  bt_walk(curve, visit_for_roots, &search);
  if (search.side == 0) end_run(&search, curve->last);
  *count = search.count;
  return BATTEN_OK;
}

static void visit_for_range(void *context, const bt_station *station) {
  batten_interval *range = context;
  *range = (batten_interval){fmin(range->low, station->y), fmax(range->high, station->y)};
}

batten_status batten_curve_range(const batten_curve *curve, batten_interval *range, batten_error *error) {
  BT_TRY(bt_check_single(curve, error));
  BT_NEED(range);
  *range = (batten_interval){BT_INFINITY, -BT_INFINITY};
  bt_walk(curve, visit_for_range, range);
  return BATTEN_OK;
}
