#include "walk.h"

#define ROUNDING (8 * DBL_EPSILON)

typedef double measure(const bt_arc *arc, int order, double at);

static double value_at(const bt_arc *arc, int order, double x) {
  (void)order;
  return bt_arc_value(arc, x);
}

static double derivative_at(const bt_arc *arc, int order, double u) {
  return bt_arc_derivative(arc, u, order);
}

/* Bisects to adjacent doubles. A bracket around 0 is cut there first, since doubles crowd towards it. */
static double bisect(measure *f, const bt_arc *arc, int order, double level, double low, double high) {
  double at_low = f(arc, order, low) - level, at_high = f(arc, order, high) - level;
  for (;;) {
    double middle = low < 0 && high > 0 ? 0 : low + (high - low) / 2;
    if (!(middle > low && middle < high)) return fabs(at_low) <= fabs(at_high) ? low : high;
    double at_middle = f(arc, order, middle) - level;
    if (at_middle == 0) return middle;
    if ((at_middle < 0) == (at_low < 0))
      low = middle, at_low = at_middle;
    else
      high = middle, at_high = at_middle;
  }
}

double bt_crossing(const bt_arc *arc, double level, double low, double high) {
  return bisect(value_at, arc, 0, level, low, high);
}

static bool changes_sign(const bt_arc *arc, int order, double low, double high) {
  return bt_sign(bt_arc_derivative(arc, low, order)) * bt_sign(bt_arc_derivative(arc, high, order)) < 0;
}

double bt_inflection_in(const bt_arc *arc) {
  if (!changes_sign(arc, 2, 0, 1)) return 1;
  double start = bt_arc_derivative(arc, 0, 2);
  return bt_arc_is_cubic(arc) ? start / (start - bt_arc_derivative(arc, 1, 2))
                              : bisect(derivative_at, arc, 2, 0, 0, 1);
}

/* The roots in (0, 1) of a cubic's slope, a u^2 + 2 b u + c, by the formula that does not cancel. */
static size_t cubic_turns(const bt_segment *s, double turns[2]) {
  double scale = wide_normalizer(fabs(s->v0) + fabs(s->v1) + DBL_MIN), sum = s->v0 + s->v1;
  double a = 3 * sum * scale, b = -(sum + s->v0) * scale, c = (s->rise + s->v0) * scale;
  if (!(b * b > a * c)) return 0;
  double q = -(b + copysign(sqrt(b * b - a * c), b));
  const double roots[] = {wide_min(q / a, c / q), wide_max(q / a, c / q)};
  size_t count = 0;
  for (int k = 0; k < 2; k++)
    if (roots[k] > 0 && roots[k] < 1) turns[count++] = roots[k];
  return count;
}

/* In u, which is as fine on timestamps as anywhere. */
static size_t turning_points(const bt_arc *arc, double turns[2]) {
  if (arc->shape == BT_BOUNDED) return 0;
  /* The slope strays from the chord's by less than the end slopes do together. */
  if (fabs(arc->ends.v0) + fabs(arc->ends.v1) <= fabs(arc->ends.rise)) return 0;
  if (bt_arc_is_cubic(arc)) return cubic_turns(&arc->ends, turns);
  size_t count = 0;
  double bend = bt_inflection_in(arc);
  if (changes_sign(arc, 1, 0, bend)) turns[count++] = bisect(derivative_at, arc, 1, 0, 0, bend);
  if (changes_sign(arc, 1, bend, 1)) turns[count++] = bisect(derivative_at, arc, 1, 0, bend, 1);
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
    y[k + 1] = bt_arc_derivative(&arc, turns[k], 0);
  y[count + 1] = s->y1;
  for (size_t k = 0; k < count; k++)
    if (fabs(y[k + 1] - y[k]) > noise && fabs(y[k + 1] - y[k + 2]) > noise)
      visit(context, &(bt_station){bt_arc_x(&arc, turns[k]), y[k + 1], noise, segment, false});
}

void bt_walk(const batten_curve *curve, bt_visitor *visit, void *context) {
  for (size_t i = 0; i < curve->count; i++) {
    visit(context, &(bt_station){curve->x[i], bt_key_y(curve, i, 0), 0, i, true});
    if (i + 1 < curve->count) visit_turns(curve, i, visit, context);
  }
}
