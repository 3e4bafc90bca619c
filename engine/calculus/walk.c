#include "walk.h"

#include "../curve/turns.h"

#define WALK_ROUNDING (8 * DBL_EPSILON)

double bt_measure_value(const void *arc, double x) {
  return bt_arc_value(arc, x);
}

static double slope_at(const void *arc, double u) {
  return bt_arc_derivative(arc, u, 1);
}

static double curvature_at(const void *arc, double u) {
  return bt_arc_derivative(arc, u, 2);
}

/* Bisects to adjacent doubles. A bracket around 0 is cut there first, since doubles crowd towards it. So
 * there are at most some 2,100 rounds. The way that f goes is taken from both ends, because an easing may
 * jump a little at one of them, and so start on the wrong side of the level. */
double bt_bisect(bt_measure *f, const void *subject, double level, double low, double high) {
  double at_low = f(subject, low) - level;
  double at_high = f(subject, high) - level;
  const bool rises = at_low < at_high;
  for (;;) {
    double middle = low < 0 && high > 0 ? 0 : low + (high - low) / 2;
    if (!(middle > low && middle < high)) return fabs(at_low) <= fabs(at_high) ? low : high;
    double at_middle = f(subject, middle) - level;
    if (at_middle == 0) return middle;
    if ((at_middle < 0) == rises) {
      low = middle;
      at_low = at_middle;
    } else {
      high = middle;
      at_high = at_middle;
    }
  }
}

static bool turns_between(const bt_arc *arc, double low, double high) {
  return bt_sign(slope_at(arc, low)) * bt_sign(slope_at(arc, high)) < 0;
}

double bt_inflection_in(const bt_arc *arc) {
  double start = curvature_at(arc, 0);
  double end = curvature_at(arc, 1);
  if (bt_sign(start) * bt_sign(end) >= 0) return 1;
  if (arc->shape == BT_PARABOLAS) return 0.5;
  return bt_shapes[arc->shape].is_cubic ? start / (start - end) : bt_bisect(curvature_at, arc, 0, 0, 1);
}

/* In u, which is as fine on timestamps as anywhere. */
static size_t turning_points(const bt_arc *arc, double turns[BT_MOST_TURNS]) {
  const bt_segment *s = &arc->ends;
  if (bt_shapes[arc->shape].is_bounded) return 0;
  if (arc->shape == BT_EASED) return bt_ease_turns(arc->easing, turns);
  if (arc->shape == BT_WEIGHTED) {
    const bt_bezier handles = bt_arc_handles(arc);
    return bt_bezier_turns(&handles, turns);
  }
  /* The slope strays from the chord's by less than the end slopes do together. */
  if (fabs(s->v0) + fabs(s->v1) <= fabs(s->rise)) return 0;
  if (bt_shapes[arc->shape].is_cubic)
    return bt_unit_quadratic_roots(3 * (s->v0 + s->v1), -(s->v0 + s->v1 + s->v0), s->rise + s->v0, turns);
  size_t count = 0;
  double bend = bt_inflection_in(arc);
  if (turns_between(arc, 0, bend)) turns[count++] = bt_bisect(slope_at, arc, 0, 0, bend);
  if (turns_between(arc, bend, 1)) turns[count++] = bt_bisect(slope_at, arc, 0, bend, 1);
  return count;
}

typedef struct walker {
  bt_visitor *visit;
  void *context;
  double turns; /* that an angle has made */
} walker;

static void stop_at(const walker *w, double x, double y, double noise, bt_link link, const bt_arc *arc) {
  w->visit(w->context, &(bt_stop){x, y, noise + WALK_ROUNDING * fabs(w->turns), link, arc});
}

/* Turns that stand out from their neighbours by no more than rounding are not turns. */
static void visit_turns(const walker *w, const bt_arc *arc) {
  const bt_segment *s = &arc->ends;
  double turns[BT_MOST_TURNS], y[BT_MOST_TURNS + 2];
  size_t count = turning_points(arc, turns);
  for (size_t k = 0; k < count; k++)
    y[k + 1] = bt_arc_y(arc, turns[k]);
  y[0] = s->y0;
  y[count + 1] = s->y1;
  for (size_t k = 0; k < count; k++) {
    double bulge = wide_max(fabs(s->v0), fabs(s->v1));
    double size = wide_max(fabs(s->y0), fabs(s->y1));
    double noise = WALK_ROUNDING * (arc->axes->y.is_log ? y[k + 1] * (1 + bulge) : wide_max(size, bulge));
    if (fabs(y[k + 1] - y[k]) > noise && fabs(y[k + 1] - y[k + 2]) > noise)
      stop_at(w, bt_arc_x(arc, turns[k]), y[k + 1], noise, BT_ALONG, arc);
  }
}

static void visit_treads(const walker *w, const bt_arc *arc, size_t treads) {
  for (size_t k = 0; k < treads; k++) {
    double y = bt_tread_y(arc, k, treads);
    stop_at(w, bt_arc_x(arc, (double)k / (double)treads), y, 0, BT_STEP, arc);
    stop_at(w, bt_arc_x(arc, (double)(k + 1) / (double)treads), y, 0, BT_ALONG, arc);
  }
}

/* Up to and with the segment's second key. */
static void visit_segment(walker *w, const batten_curve *curve, size_t segment) {
  double turns = w->turns + bt_turn_after(curve, segment, 0);
  double x = curve->x[segment + 1];
  double y = bt_key_y(curve, segment + 1, 0) + turns;
  bt_arc arc = bt_arc_at(curve, segment, 0);
  arc.ends.y0 += w->turns;
  arc.ends.y1 = y;
  size_t treads = bt_arc_treads(&arc);
  bt_link link = bt_ends_run(curve, segment) ? BT_START : treads ? BT_STEP : BT_ALONG;
  if (link == BT_STEP) visit_treads(w, &arc, treads);
  if (link == BT_ALONG) visit_turns(w, &arc);
  w->turns = turns;
  if (!bt_is_hidden_key(curve, segment + 1)) stop_at(w, x, y, 0, link, &arc);
}

/* A cubic strays from its chord by at most a quarter of the greater v; 0.26 leaves room for rounding. */
BT_INLINE bool is_dull(const batten_curve *curve, size_t segment, const bt_route *route) {
  const bt_segment s = bt_segment_at(curve, segment, 0);
  double stray = 0.26 * wide_max(fabs(s.v0), fabs(s.v1)) + 2 * WALK_ROUNDING * (fabs(s.y0) + fabs(s.y1));
  double low = wide_min(s.y0, s.y1) - stray;
  double high = wide_max(s.y0, s.y1) + stray;
  return (high < route->wanted.low) | (low > route->wanted.high) |
         ((low >= route->known.low) & (high <= route->known.high));
}

void bt_walk(const batten_curve *curve, bt_route route, bt_visitor *visit, void *context) {
  walker w = {visit, context, bt_turns_by(curve, route.start, 0)};
  bool may_pass = curve->kind == BT_CUBIC_CURVE &&
                  (route.wanted.low > -BT_INFINITY || route.known.low <= route.known.high);
  stop_at(&w, curve->x[route.start], bt_key_y(curve, route.start, 0) + w.turns, 0, BT_START, NULL);
  for (size_t i = route.start, reached = i; i + 1 < curve->count; i++) {
    if (may_pass && is_dull(curve, i, &route)) continue;
    if (reached < i) stop_at(&w, curve->x[i], bt_key_y(curve, i, 0), 0, BT_START, NULL);
    visit_segment(&w, curve, i);
    reached = i + 1;
  }
}
