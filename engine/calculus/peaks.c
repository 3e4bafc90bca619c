/* Peaks, with the definitions of SciPy's find_peaks, on the curve itself.
 *
 * A peak's base on one side is the lowest point before higher ground, a gap or the end. Its prominence is
 * its height above the higher base, and its width is measured half of that below the top.
 *
 * The stops of the walk are listed, and swept once from each side for the bases, and again for the widths. A
 * sweep keeps a stack of the stops that are still in sight, so nothing is scanned outwards from a peak. A
 * periodic curve is cut open at a gap, or else at its lowest stop, beyond which no base can lie. */
#include "../core/arena.h"
#include "walk.h"

typedef struct waypoint {
  double x, y;
  bool follows_gap;
} waypoint;

typedef struct summit {
  size_t ends[2];  /* the first and the last point of its top */
  double bases[2]; /* their heights, to the left and to the right */
  size_t below[2]; /* the nearest points that are not above half its prominence */
} summit;

typedef struct search {
  const batten_function *function;
  bt_arena arena;
  waypoint *points;
  size_t count;
  size_t start;  /* the point at which the sweeps begin; those before it come last, a period on */
  size_t *stack; /* of places, for a sweep */
  double *lows;  /* one for each entry of that */
  summit *summits;
  size_t summit_count;
} search;

static void visit_for_points(void *context, const bt_stop *stop) {
  search *s = context;
  if (s->points) {
    bool follows_gap = stop->link == BT_START && s->count > 0 && stop->x > s->points[s->count - 1].x;
    s->points[s->count] = (waypoint){stop->x, stop->y, follows_gap};
  }
  s->count++;
}

/* Counted from the start. The sweep of a periodic curve ends on the point that it began with. */
static const waypoint *point_at(const search *s, size_t place) {
  size_t index = s->start + place;
  return s->points + (index < s->count ? index : index - s->count);
}

/* An angle that winds once round does not come back to its height. */
static bool is_closed(const search *s) {
  const batten_function *function = s->function;
  double turn = function->order == 0 ? bt_full_turn(bt_axes_in(function->curve)->y) : 0;
  bool winds = turn > 0 && fabs(s->points[s->count - 1].y - s->points[0].y) > turn / 2;
  return bt_has_seam(function) && !winds;
}

static size_t place_count(const search *s) {
  return s->count + is_closed(s);
}

static size_t place_to_cut(const search *s) {
  size_t lowest = 0;
  for (size_t i = 0; i < s->count; i++) {
    if (s->points[i].follows_gap) return i;
    if (s->points[i].y < s->points[lowest].y) lowest = i;
  }
  return lowest;
}

static void find_summits(search *s) {
  size_t top = 0; /* the first place of the latest level, if the curve rose to that; or else 0 */
  for (size_t place = 1, places = place_count(s); place < places; place++) {
    const waypoint *own = point_at(s, place);
    double before = point_at(s, place - 1)->y;
    if (own->y < before && top && !own->follows_gap)
      s->summits[s->summit_count++] = (summit){.ends = {top, place - 1}};
    if (own->follows_gap || own->y < before)
      top = 0;
    else if (own->y > before)
      top = place;
  }
}

/* A pass over the places, from one side. */
typedef struct sweep {
  const search *search;
  bt_side side;
  size_t places, steps, summits_met;
  size_t place, depth; /* of the latest step, and of the stack */
} sweep;

static bool step(sweep *w) {
  if (w->steps == w->places) return false;
  w->place = w->side == BT_BEFORE ? w->steps : w->places - 1 - w->steps;
  if (w->steps > 0 && point_at(w->search, w->place + (w->side == BT_AFTER))->follows_gap) w->depth = 0;
  w->steps++;
  return true;
}

/* The summit whose top starts at the latest step, or NULL. */
static summit *summit_met(sweep *w) {
  const search *s = w->search;
  if (w->summits_met == s->summit_count) return NULL;
  summit *next = s->summits + (w->side == BT_BEFORE ? w->summits_met : s->summit_count - 1 - w->summits_met);
  if (next->ends[w->side] != w->place) return NULL;
  w->summits_met++;
  return next;
}

/* The stack descends. Each entry has the lowest height since the entry under it. */
static void find_bases(const search *s, bt_side side) {
  for (sweep w = {.search = s, .side = side, .places = place_count(s)}; step(&w);) {
    double y = point_at(s, w.place)->y;
    double low = y;
    for (; w.depth > 0 && point_at(s, s->stack[w.depth - 1])->y <= y; w.depth--)
      low = wide_min(low, s->lows[w.depth - 1]);
    s->stack[w.depth] = w.place;
    s->lows[w.depth] = low;
    w.depth++;
    summit *met = summit_met(&w);
    if (met) met->bases[side] = low;
  }
}

static double height_of(const search *s, const summit *own) {
  return point_at(s, own->ends[0])->y;
}

static double prominence_of(const search *s, const summit *own) {
  return height_of(s, own) - wide_max(own->bases[0], own->bases[1]);
}

static double half_level(const search *s, const summit *own) {
  return height_of(s, own) - prominence_of(s, own) / 2;
}

/* The latest place on an ascending stack that is not above a level, or else its first. */
static size_t latest_below(const search *s, size_t depth, double level) {
  size_t entry = 0;
  for (size_t count = depth; count > 1; count -= count / 2)
    if (point_at(s, s->stack[entry + count / 2])->y <= level) entry += count / 2;
  return s->stack[entry];
}

/* The stack ascends, and holds each point that is lower than all since. */
static void find_flanks(const search *s, bt_side side) {
  for (sweep w = {.search = s, .side = side, .places = place_count(s)}; step(&w);) {
    summit *met = summit_met(&w);
    if (met) met->below[side] = latest_below(s, w.depth, half_level(s, met));
    while (w.depth > 0 && point_at(s, s->stack[w.depth - 1])->y >= point_at(s, w.place)->y)
      w.depth--;
    s->stack[w.depth++] = w.place;
  }
}

static double period_before(const search *s, size_t place) {
  return s->start + place < s->count ? 0 : bt_period_of(s->function->curve);
}

static double x_at(const search *s, size_t place) {
  return point_at(s, place)->x + period_before(s, place);
}

/* Between a place and the next. */
static double crossing_after(const search *s, size_t place, double level) {
  const waypoint *from = point_at(s, place);
  const waypoint *to = point_at(s, place + 1);
  if (to->x <= from->x) return x_at(s, place); /* a step, a jump or the seam */
  double x = bt_crossing(s->function, &(bt_stop){.x = from->x, .y = from->y},
                         &(bt_stop){.x = to->x, .y = to->y}, level);
  return x + period_before(s, place);
}

static double middle_of_top(const search *s, const summit *own) {
  return x_at(s, own->ends[0]) + (x_at(s, own->ends[1]) - x_at(s, own->ends[0])) / 2;
}

static bool is_past_seam(const search *s, const summit *own) {
  return is_closed(s) && middle_of_top(s, own) >= s->function->curve->last;
}

static batten_peak peak_of(const search *s, const summit *own) {
  double back = is_past_seam(s, own) ? bt_period_of(s->function->curve) : 0;
  double left = crossing_after(s, own->below[BT_BEFORE], half_level(s, own));
  double right = crossing_after(s, own->below[BT_AFTER] - 1, half_level(s, own));
  double x = middle_of_top(s, own) - back;
  if (back > 0) x = fmax(x, s->function->curve->first);
  return (batten_peak){x, height_of(s, own), prominence_of(s, own), right - left, left - back, right - back};
}

static batten_status survey_summits(search *s, batten_error *error) {
  bt_walk_function(s->function, bt_everything_from(0), visit_for_points, s);
  BT_TAKE(&s->arena, s->points, s->count);
  BT_TAKE(&s->arena, s->stack, s->count + 1);
  BT_TAKE(&s->arena, s->lows, s->count + 1);
  BT_TAKE(&s->arena, s->summits, s->count / 2 + 1);
  s->count = 0;
  bt_walk_function(s->function, bt_everything_from(0), visit_for_points, s);
  s->start = is_closed(s) ? place_to_cut(s) : 0;
  find_summits(s);
  find_bases(s, BT_BEFORE);
  find_bases(s, BT_AFTER);
  find_flanks(s, BT_BEFORE);
  find_flanks(s, BT_AFTER);
  return BATTEN_OK;
}

batten_status batten_function_peaks(const batten_function *function, double prominence,
                                    const batten_allocator *allocator, batten_peak *peaks, size_t capacity,
                                    size_t *count, batten_error *error) {
  BT_NEED(function);
  BT_TRY(bt_check_single(function->curve, error));
  BT_NEED(count);
  if (capacity) BT_NEED(peaks);
  if (!(prominence >= 0))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "prominence must be at least 0, but is %s",
                   BT_TEXT(prominence));
  search s = {.function = function, .arena.allocator = bt_allocator(allocator)};
  batten_status status = survey_summits(&s, error);
  size_t first = 0; /* in x: the summits beyond a seam come first */
  while (first < s.summit_count && !is_past_seam(&s, s.summits + first))
    first++;
  *count = 0;
  for (size_t i = 0; i < s.summit_count; i++) {
    const summit *own = s.summits + (first + i) % s.summit_count;
    if (prominence_of(&s, own) < prominence) continue;
    if (*count < capacity) peaks[*count] = peak_of(&s, own);
    ++*count;
  }
  bt_give_back(&s.arena);
  return status;
}

batten_status batten_curve_peaks(const batten_curve *curve, double prominence,
                                 const batten_allocator *allocator, batten_peak *peaks, size_t capacity,
                                 size_t *count, batten_error *error) {
  return batten_function_peaks(BT_AS_FUNCTION(curve), prominence, allocator, peaks, capacity, count, error);
}
