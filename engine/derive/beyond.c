/* What a derived curve does beyond each end: the mode that agrees with its formula there, or else NaN.
 *
 * Past an end of the result, each term is one of:
 *
 *     a line     linear, clamp or a value, if the term's own keys go no further
 *     a cubic    extend, likewise
 *     a loop     loop, offset or pingpong, if the result's domain is a whole number of the term's cycles
 *
 * Terms of one sort add up to that sort. A line is then compared with the result's end key, to see which
 * mode draws it. */
#include "combination.h"

#define SIDE_ROUNDING (64 * DBL_EPSILON) /* of the sizes that went into a sum */
#define SLIVER 0.25                      /* of the tolerance, which the turn to a true end slope may cost */
#define FREE_TURN 1e-3                   /* of the tolerance: a turn so small needs no key of its own */
#define END_MISS 0.125       /* of the tolerance, by which an approximation's end may miss its line */
#define WIDEST_SLIVER 0.0625 /* of the end segment */

static batten_extrapolation own_mode(const batten_curve *curve, bt_side side) {
  batten_extrapolation mode = side == BT_BEFORE ? curve->before : curve->after;
  return bt_repeats(mode) && curve->first == curve->last ? BATTEN_EXTRAPOLATE_CLAMP : mode;
}

static bool is_line(batten_extrapolation mode) {
  return mode == BATTEN_EXTRAPOLATE_LINEAR || mode == BATTEN_EXTRAPOLATE_CLAMP ||
         mode == BATTEN_EXTRAPOLATE_VALUE;
}

static bool are_whole_cycles(const batten_curve *curve, double from, double to) {
  double slack = bt_slack(curve, fmax(fabs(from), fabs(to)), 4 * BT_DOUBLE_ROUNDING);
  return fabs(remainder(to - from, bt_period_of(curve))) <= slack;
}

/* Whether the part of a looping curve over a domain, when it is repeated to one side, is the curve there. */
static bool repeats_over(const batten_curve *curve, bt_side side, batten_interval domain) {
  bool takes_other_side = side == BT_BEFORE ? domain.high > curve->last : domain.low < curve->first;
  if (takes_other_side && curve->before != curve->after) return false;
  bool turns = own_mode(curve, side) == BATTEN_EXTRAPOLATE_PINGPONG;
  if (turns && !are_whole_cycles(curve, curve->first, domain.low)) return false;
  return domain.low < domain.high && are_whole_cycles(curve, domain.low, domain.high);
}

/* Any line is BATTEN_EXTRAPOLATE_LINEAR here. */
static batten_extrapolation sort_of_term(const batten_curve *curve, bt_side side, batten_interval domain) {
  batten_extrapolation mode = own_mode(curve, side);
  if (bt_repeats(mode)) return repeats_over(curve, side, domain) ? mode : BATTEN_EXTRAPOLATE_NAN;
  bool has_more_keys = side == BT_BEFORE ? curve->first < domain.low : curve->last > domain.high;
  if (has_more_keys && mode != BATTEN_EXTRAPOLATE_ERROR) return BATTEN_EXTRAPOLATE_NAN;
  return is_line(mode) ? BATTEN_EXTRAPOLATE_LINEAR : mode;
}

static batten_extrapolation sort_of_sum(batten_extrapolation a, batten_extrapolation b) {
  if (a == b) return a;
  if (a == BATTEN_EXTRAPOLATE_ERROR || b == BATTEN_EXTRAPOLATE_ERROR) return BATTEN_EXTRAPOLATE_ERROR;
  bool both_go_forwards =
      bt_repeats(a) && bt_repeats(b) && a != BATTEN_EXTRAPOLATE_PINGPONG && b != BATTEN_EXTRAPOLATE_PINGPONG;
  return both_go_forwards ? BATTEN_EXTRAPOLATE_OFFSET : BATTEN_EXTRAPOLATE_NAN;
}

/* An order below 0 is that of an antiderivative. */
static batten_extrapolation sort_of_derivative(batten_extrapolation sort, int order) {
  if (sort == BATTEN_EXTRAPOLATE_PINGPONG && order % 2 != 0) return BATTEN_EXTRAPOLATE_NAN;
  if (sort == BATTEN_EXTRAPOLATE_OFFSET && order != 0)
    return order > 0 ? BATTEN_EXTRAPOLATE_LOOP : BATTEN_EXTRAPOLATE_NAN;
  return sort == BATTEN_EXTRAPOLATE_LOOP && order < 0 ? BATTEN_EXTRAPOLATE_OFFSET : sort;
}

typedef struct result {
  const bt_combination *sum;
  double tolerance;
  bt_builder *keys;
  batten_options *options;
} result;

static batten_interval domain_of(const bt_builder *keys) {
  return (batten_interval){keys->x[0], bt_latest_x(keys)};
}

/* Whether the result lacks the logarithm or the circle that its formula's lines are drawn on. */
static bool leaves_axes(const result *r) {
  bool has_axes = r->options->log || r->options->wrap.low < r->options->wrap.high;
  const bt_axes *own = bt_axes_in(r->sum->terms->curve);
  return !has_axes && (own->are_curved || (!own->are_plain && r->sum->order <= 0));
}

static batten_extrapolation sort_of(const result *r, bt_side side) {
  const bt_combination *sum = r->sum;
  batten_extrapolation sort = sort_of_term(sum->terms[0].curve, side, domain_of(r->keys));
  if (sum->count > 1) sort = sort_of_sum(sort, sort_of_term(sum->terms[1].curve, side, domain_of(r->keys)));
  sort = sort_of_derivative(sort, sum->order);
  if (sort == BATTEN_EXTRAPOLATE_EXTEND && r->tolerance > 0) return BATTEN_EXTRAPOLATE_NAN;
  bool is_spinning = leaves_axes(r) && bt_is_angle(bt_axes_in(sum->terms->curve)->y);
  return sort == BATTEN_EXTRAPOLATE_OFFSET && is_spinning ? BATTEN_EXTRAPOLATE_NAN : sort;
}

static size_t end_cell(const bt_builder *keys, bt_side side, size_t channel) {
  return (side == BT_BEFORE ? 0 : keys->count - 1) * keys->channels + channel;
}

static bool is_at_end(const result *r, bt_side side, size_t channel, double y, double size) {
  double miss = r->keys->y[end_cell(r->keys, side, channel)] - y;
  return fabs(bt_least_difference((bt_axis){false, r->options->wrap}, miss)) <=
         SIDE_ROUNDING * size + END_MISS * r->tolerance;
}

/* ---- Offset loops ---- */

/* A cycle adds the last key less the first. Where that is not what the formula's cycle adds, the curve starts
 * with a jump: the value there is the second key's, so the first is free. */
static batten_status set_rise(const result *r, bt_side side, batten_error *error) {
  bt_builder *keys = r->keys;
  double *start;
  BT_TAKE(&keys->arena, start, keys->channels);
  bool needs_jump = false;
  for (size_t k = 0; k < keys->channels; k++) {
    start[k] = bt_latest_y(keys)[k];
    double size = fabs(start[k]);
    for (const bt_term *term = r->sum->terms; term < r->sum->terms + r->sum->count; term++) {
      double cycles = round((bt_latest_x(keys) - keys->x[0]) / bt_period_of(term->curve));
      double rise = term->factor * cycles * bt_formula_for(term->curve, side, k).rate;
      start[k] -= rise;
      size += fabs(rise) + fabs(term->factor * bt_key_y(term->curve, 0, k));
    }
    needs_jump |= !is_at_end(r, BT_BEFORE, k, start[k], size);
  }
  if (!needs_jump) return BATTEN_OK;
  if (keys->x[0] < keys->x[1]) BT_TRY(bt_repeat_key(keys, 0, error));
  memcpy(keys->y, start, keys->channels * sizeof *start);
  return BATTEN_OK;
}

/* ---- Lines ---- */

/* At the result's end. The sizes are those of the parts, for telling rounding from a difference. */
typedef struct line {
  double y, slope;
  double y_size, slope_size;
} line;

/* The sum of the terms' lines, and then its derivative or integral. NaN if that is no line on the result's
 * axes. */
static line line_of(const result *r, bt_side side, size_t channel) {
  const bt_combination *sum = r->sum;
  double end = side == BT_BEFORE ? r->keys->x[0] : bt_latest_x(r->keys);
  line own = {sum->constant, 0, fabs(sum->constant), 0};
  for (const bt_term *term = sum->terms; term < sum->terms + sum->count; term++) {
    const bt_arc tangent = bt_tangent_at(term->curve, side, channel);
    double y = term->factor * tangent.ends.y0;
    double slope = term->factor * tangent.ends.rise;
    double rise = slope * (end - tangent.ends.x0);
    own.y = own.y + y + rise;
    own.slope += slope;
    own.y_size = own.y_size + fabs(y) + fabs(rise);
    own.slope_size += fabs(slope);
  }
  if (own.slope != 0 && (leaves_axes(r) || sum->order < 0)) return (line){BT_NAN, BT_NAN, 0, 0};
  if (sum->order < 0) return (line){r->keys->y[end_cell(r->keys, side, channel)], own.y, 0, own.y_size};
  if (sum->order == 0 || isnan(own.y)) return own;
  return sum->order == 1 ? (line){own.slope, 0, own.slope_size, 0} : (line){0};
}

/* The width of the segment at an end; 0 for a jump, a gap or a lone key, which have no tangent. */
static double end_width(const result *r, bt_side side) {
  const bt_builder *keys = r->keys;
  if (keys->count < 2) return 0;
  const double *x = keys->x + (side == BT_BEFORE ? 0 : keys->count - 2);
  return bt_is_gap(r->options->max_gap, x[0], x[1]) ? 0 : x[1] - x[0];
}

static double *end_slope(const result *r, bt_side side, size_t channel) {
  return (side == BT_BEFORE ? r->keys->out : r->keys->in) + end_cell(r->keys, side, channel);
}

/* The end slope of an approximation is only near the true one. It gets that on a sliver of its end segment,
 * which is too short for the change to use up the tolerance. */
static batten_status turn_to_line(const result *r, bt_side side, batten_error *error) {
  bt_builder *keys = r->keys;
  double width = end_width(r, side);
  double miss = 0;
  for (size_t k = 0; k < keys->channels; k++)
    miss = wide_max(miss, fabs(line_of(r, side, k).slope - *end_slope(r, side, k)));
  if (width == 0 || !isfinite(miss)) return BATTEN_OK;
  if (miss * width > FREE_TURN * r->tolerance) {
    size_t segment = side == BT_BEFORE ? 0 : keys->count - 2;
    double sliver = fmin(SLIVER * r->tolerance / miss, WIDEST_SLIVER * width);
    double x = side == BT_BEFORE ? keys->x[0] + sliver : bt_latest_x(keys) - sliver;
    if (!(x > bt_just_after(keys->x[segment]) && bt_just_after(x) < keys->x[segment + 1])) return BATTEN_OK;
    BT_TRY(bt_split_segment(keys, segment, x, error));
  }
  for (size_t k = 0; k < keys->channels; k++)
    *end_slope(r, side, k) = line_of(r, side, k).slope;
  return BATTEN_OK;
}

static bool draws_line(const result *r, bt_side side, batten_extrapolation mode) {
  for (size_t k = 0; k < r->keys->channels; k++) {
    const line own = line_of(r, side, k);
    bool has_tangent = mode == BATTEN_EXTRAPOLATE_LINEAR && end_width(r, side) > 0;
    double slope = has_tangent ? *end_slope(r, side, k) : 0;
    if (!(fabs(slope - own.slope) <= SIDE_ROUNDING * own.slope_size)) return false;
    bool starts_right = mode == BATTEN_EXTRAPOLATE_VALUE ? own.y == line_of(r, side, 0).y
                                                         : is_at_end(r, side, k, own.y, own.y_size);
    if (!starts_right) return false;
  }
  return true;
}

static batten_status choose_line(const result *r, bt_side side, batten_extrapolation *mode, double *value,
                                 batten_error *error) {
  const batten_extrapolation own = own_mode(r->sum->terms->curve, side);
  const batten_extrapolation choices[] = {own, BATTEN_EXTRAPOLATE_CLAMP, BATTEN_EXTRAPOLATE_LINEAR,
                                          BATTEN_EXTRAPOLATE_VALUE};
  *mode = own;
  if (r->options->log) return BATTEN_OK; /* one curve, extended along its own line */
  bool is_level =
      draws_line(r, side, BATTEN_EXTRAPOLATE_CLAMP) || draws_line(r, side, BATTEN_EXTRAPOLATE_VALUE);
  if (!is_level && r->tolerance > 0 && r->options->method == BATTEN_HERMITE)
    BT_TRY(turn_to_line(r, side, error));
  for (size_t k = 0; k < sizeof choices / sizeof *choices; k++) {
    *mode = choices[k];
    if (!draws_line(r, side, *mode)) continue;
    if (*mode == BATTEN_EXTRAPOLATE_VALUE) *value = line_of(r, side, 0).y;
    return BATTEN_OK;
  }
  *mode = BATTEN_EXTRAPOLATE_NAN;
  return BATTEN_OK;
}

/* ---- Both sides ---- */

/* Then a peak or a turn at the seam counts. */
static bool is_periodic(const result *r) {
  bool closes = r->options->before == BATTEN_EXTRAPOLATE_LOOP && r->options->after == BATTEN_EXTRAPOLATE_LOOP;
  for (size_t i = 0; i < r->sum->count; i++)
    closes &= r->sum->terms[i].curve->periodic;
  for (size_t k = 0; k < r->keys->channels; k++)
    closes &= r->keys->y[k] == bt_latest_y(r->keys)[k];
  return closes;
}

batten_status bt_choose_sides(const bt_combination *sum, double tolerance, bt_builder *keys,
                              batten_options *options, batten_error *error) {
  const result r = {sum, tolerance, keys, options};
  batten_extrapolation *modes[] = {&options->before, &options->after};
  double *values[] = {&options->before_value, &options->after_value};
  for (bt_side side = BT_BEFORE; side <= BT_AFTER; side++) {
    *modes[side] = sort_of(&r, side);
    if (*modes[side] == BATTEN_EXTRAPOLATE_OFFSET && sum->order == 0) BT_TRY(set_rise(&r, side, error));
  }
  for (bt_side side = BT_BEFORE; side <= BT_AFTER; side++)
    if (is_line(*modes[side])) BT_TRY(choose_line(&r, side, modes[side], values[side], error));
  options->periodic = is_periodic(&r);
  return BATTEN_OK;
}
