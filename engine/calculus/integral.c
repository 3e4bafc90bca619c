/* Exact integrals, inside the domain and out. */
#include "integral.h"

#include "../curve/turns.h"
#include "../wide/sum.h"

double batten_sum(const double *values, size_t count) {
  bt_sum sum = {0, 0};
  for (size_t i = 0; values && i < count; i++)
    bt_add(&sum, values[i]);
  return bt_sum_of(sum);
}

double bt_area_in(const bt_arc *arc, double turns, double from, double to) {
  return bt_arc_area(arc, from, to) + (turns == 0 ? 0 : turns * (to - from));
}

static double area_of_part(bt_channel of, size_t segment, double turns, double from, double to) {
  if (from == to) return 0;
  const bt_arc arc = bt_arc_at(of.curve, segment, of.number);
  return bt_ends_run(of.curve, segment) ? BT_NAN : bt_area_in(&arc, turns, from, to);
}

static double turns_by(bt_channel of, size_t key) {
  return of.totals ? of.totals[key * of.curve->channels + of.number].turns
                   : bt_turns_by(of.curve, key, of.number);
}

/* Adds a whole segment to a sum, and its turn to the turns. */
static void add_segment_area(bt_channel of, size_t segment, bt_sum *sum, double *turns) {
  const batten_curve *curve = of.curve;
  const double *x = curve->x + segment;
  const bt_cell from = curve->leaving[segment * curve->channels + of.number];
  const bt_cell to = curve->arriving[(segment + 1) * curve->channels + of.number];
  bt_add(sum, curve->kind == BT_CUBIC_CURVE
                  ? bt_whole_area(x[1] - x[0], from.y, to.y, curve->shape == BT_LINE, from.slope, to.slope)
                  : area_of_part(of, segment, *turns, x[0], x[1]));
  if (curve->kind != BT_CUBIC_CURVE) *turns += bt_turn_after(curve, segment, of.number);
}

void bt_add_up(const batten_curve *curve, bt_total *totals) {
  for (bt_channel of = {curve, 0, NULL}; of.number < curve->channels; of.number++) {
    bt_sum sum = {0, 0};
    double turns = 0;
    size_t gaps = 0;
    for (size_t key = 0; key < curve->count; key++) {
      bool follows_gap = key > 0 && bt_starts_gap(curve, key - 1);
      gaps += follows_gap;
      if (follows_gap)
        turns += bt_turn_after(curve, key - 1, of.number);
      else if (key > 0)
        add_segment_area(of, key - 1, &sum, &turns);
      totals[key * curve->channels + of.number] = (bt_total){bt_sum_of(sum), turns, gaps};
    }
  }
}

static void add_quickly(bt_channel of, size_t from, size_t count, bt_sum *sum) {
  double rounded[BT_PARTIAL_SUMS], lost[BT_PARTIAL_SUMS];
  of.curve->kernel->sum_areas(of.curve, of.number, from, count, rounded, lost);
  for (size_t k = 0; k < BT_PARTIAL_SUMS; k++) {
    bt_add(sum, rounded[k]);
    sum->lost += lost[k];
  }
}

/* From one key to a later one. */
static double area_between(bt_channel of, size_t from, size_t to) {
  const batten_curve *curve = of.curve;
  if (of.totals) {
    const bt_total *start = &of.totals[from * curve->channels + of.number];
    const bt_total *end = &of.totals[to * curve->channels + of.number];
    return start->gaps == end->gaps ? end->area - start->area : BT_NAN;
  }
  bt_sum sum = {0, 0};
  size_t in_kernel = curve->kind == BT_CUBIC_CURVE ? (to - from) / BT_PARTIAL_SUMS * BT_PARTIAL_SUMS : 0;
  if (in_kernel) add_quickly(of, from, in_kernel, &sum);
  from += in_kernel;
  double turns = turns_by(of, from);
  for (; from < to; from++)
    add_segment_area(of, from, &sum, &turns);
  return bt_sum_of(sum);
}

/* For a <= b, continuing the end segments where they are outside. */
static double area_inside(bt_channel of, double a, double b) {
  const batten_curve *curve = of.curve;
  if (curve->first == curve->last) return (b - a) * bt_key_y(curve, curve->count - 1, of.number);
  size_t first = bt_locate(curve, a);
  size_t last = bt_locate(curve, b);
  size_t whole = first + (a != curve->x[first]);
  if (first == last) return area_of_part(of, first, turns_by(of, first), a, b);
  double start = whole == first ? 0 : area_of_part(of, first, turns_by(of, first), a, curve->x[whole]);
  return start + area_between(of, whole, last) +
         area_of_part(of, last, turns_by(of, last), curve->x[last], b);
}

/* Between two folded x of one cycle. */
static double area_in_cycle(bt_channel of, double a, double b, double lift) {
  return area_inside(of, fmin(a, b), fmax(a, b)) + lift * fabs(b - a);
}

/* A periodic angle goes on turning. */
static double rise_of_cycle(bt_channel of, batten_extrapolation mode) {
  const batten_curve *curve = of.curve;
  size_t last = curve->count - 1;
  bool keeps_turning = mode == BATTEN_EXTRAPOLATE_LOOP && curve->periodic && bt_keeps_turns(curve);
  if (mode != BATTEN_EXTRAPOLATE_OFFSET && !keeps_turning) return 0;
  return bt_key_y(curve, last, of.number) - bt_key_y(curve, 0, of.number) + turns_by(of, last);
}

/* The two part cycles, and the whole ones between them in closed form. */
static double area_of_cycles(bt_channel of, batten_extrapolation mode, double a, double b) {
  const batten_curve *curve = of.curve;
  bt_fold from = bt_fold_cycles(curve, mode, a, 0);
  bt_fold to = bt_fold_cycles(curve, mode, b, 0);
  if (isnan(from.x) || isnan(to.x)) return BT_NAN;
  double rise = rise_of_cycle(of, mode);
  double whole = to.distance - from.distance - 1;
  if (whole < 0) return area_in_cycle(of, from.x, to.x, rise * from.distance);
  bool pingpong = mode == BATTEN_EXTRAPOLATE_PINGPONG;
  double exit = pingpong && bt_runs_backwards(from.distance) ? curve->first : curve->last;
  double entry = pingpong && bt_runs_backwards(to.distance) ? curve->last : curve->first;
  double area = area_in_cycle(of, from.x, exit, rise * from.distance) +
                area_in_cycle(of, entry, to.x, rise * to.distance);
  if (whole == 0) return area;
  return area +
         whole * area_in_cycle(of, curve->first, curve->last, rise * (from.distance + to.distance) / 2);
}

/* For a < b, both on one side. */
static double area_outside(bt_channel of, bt_side side, double a, double b) {
  const batten_curve *curve = of.curve;
  batten_extrapolation mode = side == BT_BEFORE ? curve->before : curve->after;
  if (mode == BATTEN_EXTRAPOLATE_NAN) return BT_NAN;
  if (bt_repeats(mode) && curve->first < curve->last) return area_of_cycles(of, mode, a, b);
  if (bt_repeats(mode) || (mode == BATTEN_EXTRAPOLATE_EXTEND && curve->count > 1))
    return area_inside(of, a, b);
  bt_arc line = bt_tangent_at(curve, side, of.number);
  if (side == BT_AFTER && mode != BATTEN_EXTRAPOLATE_VALUE) line.ends.y0 += turns_by(of, curve->count - 1);
  return bt_arc_area(&line, a, b);
}

static double area(bt_channel of, double a, double b) {
  const batten_curve *curve = of.curve;
  double sum = 0;
  double first = curve->first;
  double last = curve->last;
  if (a < first) sum += area_outside(of, BT_BEFORE, a, fmin(b, first));
  if (a < last && b > first) sum += area_inside(of, fmax(a, first), fmin(b, last));
  if (b > last) sum += area_outside(of, BT_AFTER, fmax(a, last), b);
  return sum;
}

double bt_unwrapped_value(bt_channel of, double x) {
  const batten_curve *curve = of.curve;
  size_t segment = bt_locate(curve, x);
  if (!bt_keeps_turns(curve) || x < curve->first || x > curve->last || curve->count == 1 ||
      bt_ends_run(curve, segment))
    return bt_eval_channel(curve, x, of.number);
  const bt_arc arc = bt_arc_at(curve, segment, of.number);
  return bt_arc_value(&arc, x) + turns_by(of, segment);
}

double bt_integral(bt_channel of, double a, double b) {
  return a <= b ? area(of, a, b) : a > b ? -area(of, b, a) : BT_NAN;
}

batten_status batten_curve_integral(const batten_curve *curve, double a, double b, double *areas,
                                    batten_error *error) {
  BT_NEED(curve);
  BT_NEED(areas);
  BT_TRY(bt_check_query(curve, a, error));
  BT_TRY(bt_check_query(curve, b, error));
  for (size_t channel = 0; channel < curve->channels; channel++)
    areas[channel] = bt_integral((bt_channel){curve, channel, NULL}, a, b);
  return BATTEN_OK;
}
