/* The walk of a function, which gives the same stops as that of a curve. An antiderivative turns where its
 * curve crosses 0, an inverse never does, and a derivative turns where the next one crosses 0. */
#include "walk.h"

#define RATE_ROUNDING (64 * DBL_EPSILON) /* of y, as a derivative magnifies it */
#define AREA_ROUNDING (4 * DBL_EPSILON)  /* of an area, whose sum is compensated */
#define SHORTEST_PART 1e-9               /* of a segment: two corners this near are one */
#define SAME_SLOPE 1e-9                  /* two limits this near, for their size, are one */

enum {
  PLAIN_STEPS = 32, /* in the search of a segment: a cubic on logarithms bends in five ways at most */
  EASED_STEPS = 128 /* between two turns of an easing, or along a Bezier curve */
};

typedef struct function_walker {
  const batten_function *function;
  bt_visitor *visit;
  void *context;
  bt_stop latest; /* that was given; or for an antiderivative, that its curve gave */
} function_walker;

/* ---- Antiderivatives ---- */

static void give_area(const function_walker *w, double x, bt_link link) {
  double area = bt_function_at(w->function, x);
  if (!isnan(area)) w->visit(w->context, &(bt_stop){x, area, AREA_ROUNDING * fabs(area), link, NULL});
}

static void visit_integrand(void *context, const bt_stop *stop) {
  function_walker *w = context;
  if (stop->link == BT_ALONG && bt_sign(w->latest.y) * bt_sign(stop->y) < 0)
    give_area(w, bt_bisect(bt_measure_value, stop->arc, 0, w->latest.x, stop->x), BT_ALONG);
  if (stop->x != w->latest.x) give_area(w, stop->x, isnan(w->latest.x) ? BT_START : BT_ALONG);
  w->latest = *stop;
}

/* ---- Inverses ---- */

static void walk_inverse(const function_walker *w) {
  const batten_curve *curve = w->function->curve;
  bool rises = w->function->direction > 0;
  for (size_t i = 0; i < curve->count; i++) {
    size_t key = rises ? i : curve->count - 1 - i;
    double level = bt_level_at(w->function, key);
    bt_link link = i == 0 || bt_starts_gap(curve, key - rises) ? BT_START : BT_ALONG;
    w->visit(w->context, &(bt_stop){level, bt_function_at(w->function, level), 0, link, NULL});
  }
}

/* ---- Derivatives ---- */

typedef struct rate {
  const bt_arc *arc;
  int order;
} rate;

static double rate_at(const void *subject, double x) {
  const rate *of = subject;
  return bt_arc_rate(of->arc, x, of->order);
}

/* What differs from the stop before by mere rounding is level with it. */
static void give_rate(function_walker *w, const bt_arc *arc, double x, double inside, bt_link link) {
  const bt_segment *s = &arc->ends;
  int order = w->function->order;
  double y = bt_arc_rate(arc, inside, order);
  double noise = RATE_ROUNDING * (fabs(s->y0) + fabs(s->y1)) / pow(s->x1 - s->x0, order);
  double change = fabs(y - w->latest.y);
  if (isnan(y) || (link == BT_STEP && change <= noise + SAME_SLOPE * fabs(w->latest.y))) return;
  w->latest = (bt_stop){x, link == BT_ALONG && change <= noise ? w->latest.y : y, noise, link, NULL};
  w->visit(w->context, &w->latest);
}

/* A part of an arc that has no corner. Its ends are read from just inside, where they may be corners. */
static void walk_smooth_part(function_walker *w, const bt_arc *arc, batten_interval u, bt_link link) {
  const rate next = {arc, w->function->order + 1};
  const int steps = bt_shapes[arc->shape].is_authored ? EASED_STEPS : PLAIN_STEPS;
  const batten_interval x = {bt_arc_x(arc, u.low), bt_arc_x(arc, u.high)};
  double margin = fmax(2 * bt_tread_slack(arc), RATE_ROUNDING * (arc->ends.x1 - arc->ends.x0));
  double start = u.low > 0 ? x.low + margin : x.low;
  double end = u.high < 1 ? x.high - margin : x.high;
  give_rate(w, arc, x.low, start, link);
  double before = start;
  int sign = 0;
  for (int k = 0; k <= steps; k++) {
    double at = wide_clamp(bt_arc_x(arc, u.low + (u.high - u.low) * k / steps), start, end);
    int own = bt_sign(rate_at(&next, at));
    if (own * sign < 0) {
      double turn = bt_bisect(rate_at, &next, 0, before, at);
      give_rate(w, arc, turn, turn, BT_ALONG);
    }
    if (own == 0) continue;
    sign = own;
    before = at;
  }
  give_rate(w, arc, x.high, end, BT_ALONG);
}

/* The u at which a derivative may jump, ascending: an easing's turns, where two halves meet, and 1. */
static size_t corners_of(const bt_arc *arc, double corners[BT_MOST_TURNS + 2]) {
  size_t count = arc->easing ? bt_ease_turns(arc->easing, corners) : 0;
  size_t place = count++;
  double middle = arc->shape == BT_PARABOLAS ? bt_parabola_at(&arc->ends, 0).length : 0.5;
  for (; place > 0 && corners[place - 1] > middle; place--)
    corners[place] = corners[place - 1];
  corners[place] = middle;
  corners[count] = 1;
  return count + 1;
}

static void walk_derivative(function_walker *w) {
  const batten_curve *curve = w->function->curve;
  bt_link link = BT_START;
  for (size_t i = 0; i + 1 < curve->count; i++) {
    if (bt_starts_gap(curve, i)) link = BT_START;
    if (bt_ends_run(curve, i)) continue;
    const bt_arc arc = bt_arc_at(curve, i, 0);
    double corners[BT_MOST_TURNS + 2];
    batten_interval u = {0, 0};
    for (size_t k = 0, count = corners_of(&arc, corners); k < count; k++) {
      if (corners[k] - u.high < SHORTEST_PART) continue;
      u = (batten_interval){u.high, corners[k]};
      walk_smooth_part(w, &arc, u, link);
      link = BT_STEP;
    }
  }
  if (isnan(w->latest.x)) w->visit(w->context, &(bt_stop){curve->first, 0, 0, BT_START, NULL});
}

/* ---- Any function ---- */

void bt_walk_function(const batten_function *function, bt_route route, bt_visitor *visit, void *context) {
  function_walker w = {function, visit, context, {.x = BT_NAN, .y = BT_NAN}};
  if (function->direction)
    walk_inverse(&w);
  else if (function->order > 0)
    walk_derivative(&w);
  else if (function->order < 0)
    bt_walk(function->curve, bt_everything_from(0), visit_integrand, &w);
  else
    bt_walk(function->curve, route, visit, context);
}

typedef struct piece {
  const batten_function *function;
  const bt_stop *from, *to;
} piece;

/* At its ends the function may already have jumped. */
static double value_on_piece(const void *subject, double x) {
  const piece *p = subject;
  if (x == p->from->x) return p->from->y;
  return x == p->to->x ? p->to->y : bt_function_at(p->function, x);
}

double bt_crossing(const batten_function *function, const bt_stop *from, const bt_stop *to, double level) {
  if (to->arc) return bt_bisect(bt_measure_value, to->arc, level, from->x, to->x);
  return bt_bisect(value_on_piece, &(piece){function, from, to}, level, from->x, to->x);
}
