#include "walk.h"

#define ROUNDING (8 * DBL_EPSILON)

static double excess(const bt_arc *arc, int order, double level, double x) {
  return (order ? bt_arc_derivative(arc, bt_unit(&arc->ends, x), order) : bt_arc_value(arc, x)) - level;
}

/* Bisects to adjacent doubles. A bracket around 0 is cut there first, since doubles crowd towards it. */
double bt_crossing(const bt_arc *arc, int order, double level, double low, double high) {
  double at_low = excess(arc, order, level, low), at_high = excess(arc, order, level, high);
  for (;;) {
    double middle = low < 0 && high > 0 ? 0 : low + (high - low) / 2;
    if (!(middle > low && middle < high)) return fabs(at_low) <= fabs(at_high) ? low : high;
    double at_middle = excess(arc, order, level, middle);
    if (at_middle == 0) return middle;
    if ((at_middle < 0) == (at_low < 0))
      low = middle, at_low = at_middle;
    else
      high = middle, at_high = at_middle;
  }
}

static bool changes_sign(const bt_arc *arc, int order, double low, double high) {
  return bt_sign(excess(arc, order, 0, low)) * bt_sign(excess(arc, order, 0, high)) < 0;
}

static size_t turning_points(const bt_arc *arc, double turns[2]) {
  double x0 = arc->ends.x0, x1 = arc->ends.x1;
  size_t count = 0;
  if (arc->shape == BT_BOUNDED) return 0;
  /* The slope strays from the chord's by less than the end slopes do together. */
  if (fabs(arc->ends.v0) + fabs(arc->ends.v1) < fabs(arc->ends.rise)) return 0;
  double bend = changes_sign(arc, 2, x0, x1) ? bt_crossing(arc, 2, 0, x0, x1) : x1;
  if (changes_sign(arc, 1, x0, bend)) turns[count++] = bt_crossing(arc, 1, 0, x0, bend);
  if (changes_sign(arc, 1, bend, x1)) turns[count++] = bt_crossing(arc, 1, 0, bend, x1);
  return count;
}

/* Turns that stand out from their neighbours by no more than rounding are not turns. */
static void visit_turns(const batten_curve *curve, size_t segment, bt_visitor *visit, void *context) {
  bt_arc arc = bt_arc_at(curve, segment, 0);
  const bt_segment *s = &arc.ends;
  double noise = ROUNDING * fmax(fmax(fabs(s->y0), fabs(s->y1)), fmax(fabs(s->v0), fabs(s->v1)));
  double turns[2], y[4] = {s->y0};
  size_t count = turning_points(&arc, turns);
  for (size_t k = 0; k < count; k++)
    y[k + 1] = bt_arc_value(&arc, turns[k]);
  y[count + 1] = s->y1;
  for (size_t k = 0; k < count; k++)
    if (fabs(y[k + 1] - y[k]) > noise && fabs(y[k + 1] - y[k + 2]) > noise)
      visit(context, &(bt_station){turns[k], y[k + 1], noise, segment, false});
}

void bt_walk(const batten_curve *curve, bt_visitor *visit, void *context) {
  for (size_t i = 0; i < curve->count; i++) {
    visit(context, &(bt_station){curve->x[i], bt_key_y(curve, i, 0), 0, i, true});
    if (i + 1 < curve->count) visit_turns(curve, i, visit, context);
  }
}
