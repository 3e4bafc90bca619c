/* Exact integrals, inside the domain and out. */
#include "../curve/eval.h"

/* For a <= b, continuing the end segments where they are outside. The sum is compensated (Neumaier). */
static double area_inside(const batten_curve *curve, size_t channel, double a, double b) {
  if (curve->first == curve->last) return (b - a) * bt_key_y(curve, curve->count - 1, channel);
  size_t first = bt_locate(curve, a), last = bt_locate(curve, b);
  double sum = 0, lost = 0, turns = bt_turns_over(curve, 0, first, channel);
  for (size_t i = first; i <= last; turns += bt_turns_over(curve, i, i + 1, channel), i++) {
    bt_arc arc = bt_arc_at(curve, i, channel);
    double from = i == first ? a : arc.ends.x0, to = i == last ? b : arc.ends.x1;
    if (from == to) continue;
    if (bt_ends_run(curve, i)) return BT_NAN;
    double area = bt_arc_area(&arc, from, to) + (turns == 0 ? 0 : turns * (to - from)), next = sum + area;
    lost += fabs(sum) >= fabs(area) ? (sum - next) + area : (area - next) + sum;
    sum = next;
  }
  return isfinite(sum) ? sum + lost : sum;
}

/* Between two folded x of one cycle. */
static double area_in_cycle(const batten_curve *curve, size_t channel, double a, double b, double lift) {
  return area_inside(curve, channel, fmin(a, b), fmax(a, b)) + lift * fabs(b - a);
}

/* A periodic angle goes on turning. */
static double rise_of_cycle(const batten_curve *curve, size_t channel, batten_extrapolation mode) {
  size_t last = curve->count - 1;
  bool keeps_turning =
      mode == BATTEN_EXTRAPOLATE_LOOP && curve->periodic && bt_is_angle(curve->extras->options.wrap);
  if (mode != BATTEN_EXTRAPOLATE_OFFSET && !keeps_turning) return 0;
  return bt_key_y(curve, last, channel) - bt_key_y(curve, 0, channel) +
         bt_turns_over(curve, 0, last, channel);
}

/* The two part cycles, and the whole ones between them in closed form. */
static double area_of_cycles(const batten_curve *curve, size_t channel, batten_extrapolation mode, double a,
                             double b) {
  bt_fold from = bt_fold_cycles(curve, mode, a, 0), to = bt_fold_cycles(curve, mode, b, 0);
  if (isnan(from.x) || isnan(to.x)) return BT_NAN;
  double rise = rise_of_cycle(curve, channel, mode), whole = to.distance - from.distance - 1;
  if (whole < 0) return area_in_cycle(curve, channel, from.x, to.x, rise * from.distance);
  bool pingpong = mode == BATTEN_EXTRAPOLATE_PINGPONG;
  double exit = pingpong && bt_runs_backwards(from.distance) ? curve->first : curve->last;
  double entry = pingpong && bt_runs_backwards(to.distance) ? curve->last : curve->first;
  double area = area_in_cycle(curve, channel, from.x, exit, rise * from.distance) +
                area_in_cycle(curve, channel, entry, to.x, rise * to.distance);
  if (whole == 0) return area;
  return area + whole * area_in_cycle(curve, channel, curve->first, curve->last,
                                      rise * (from.distance + to.distance) / 2);
}

/* For a < b, both on one side. */
static double area_outside(const batten_curve *curve, size_t channel, bt_side side, double a, double b) {
  batten_extrapolation mode = side == BT_BEFORE ? curve->before : curve->after;
  if (mode == BATTEN_EXTRAPOLATE_NAN) return BT_NAN;
  if (bt_repeats(mode) && curve->first < curve->last) return area_of_cycles(curve, channel, mode, a, b);
  if (mode == BATTEN_EXTRAPOLATE_EXTEND && curve->count > 1) return area_inside(curve, channel, a, b);
  bt_arc line = bt_tangent_at(curve, side, channel);
  if (side == BT_AFTER && mode != BATTEN_EXTRAPOLATE_VALUE)
    line.ends.y0 += bt_turns_over(curve, 0, curve->count - 1, channel);
  return bt_arc_area(&line, a, b);
}

static double area(const batten_curve *curve, size_t channel, double a, double b) {
  double sum = 0, first = curve->first, last = curve->last;
  if (a < first) sum += area_outside(curve, channel, BT_BEFORE, a, fmin(b, first));
  if (a < last && b > first) sum += area_inside(curve, channel, fmax(a, first), fmin(b, last));
  if (b > last) sum += area_outside(curve, channel, BT_AFTER, fmax(a, last), b);
  return sum;
}

batten_status batten_curve_integral(const batten_curve *curve, double a, double b, double *areas,
                                    batten_error *error) {
  BT_NEED(curve);
  BT_NEED(areas);
  BT_TRY(bt_check_query(curve, a, error));
  BT_TRY(bt_check_query(curve, b, error));
  for (size_t channel = 0; channel < curve->channels; channel++)
    areas[channel] = a <= b ? area(curve, channel, a, b) : a > b ? -area(curve, channel, b, a) : BT_NAN;
  return BATTEN_OK;
}
