/* Sums, derivatives, parts and extensions of curves that are made of polynomials. */
#include "combination.h"
#include "transform.h"

/* What keeps a curve from being polynomials over a domain, or NULL. */
static const char *obstacle_in(const batten_curve *curve, batten_interval domain) {
  for (size_t i = bt_locate(curve, domain.low); i + 1 < curve->count && curve->x[i] < domain.high; i++)
    for (size_t k = 0; k < curve->channels && !bt_ends_run(curve, i); k++) {
      bt_shape shape = bt_arc_at(curve, i, k).shape;
      if (bt_shapes[shape].is_authored) return shape == BT_EASED ? "'ease'" : "weights";
      if (bt_shapes[shape].is_basis) return "a 'degree' or 'basis'";
    }
  return NULL;
}

bool batten_curve_is_polynomial(const batten_curve *curve) {
  return curve && !bt_axes_in(curve)->are_curved && !obstacle_in(curve, batten_curve_domain(curve));
}

/* A part of one curve lies on that curve's axes. A sum or a derivative lies on plain ones. */
static bool keeps_axes(const bt_combination *sum) {
  return sum->count == 1 && sum->order == 0;
}

static batten_status check_terms(const bt_combination *sum, batten_interval domain, batten_error *error) {
  for (const bt_term *term = sum->terms; term < sum->terms + sum->count; term++) {
    const bt_axes *axes = bt_axes_in(term->curve);
    const char *obstacle = obstacle_in(term->curve, domain);
    if (axes->are_curved && !keeps_axes(sum)) obstacle = "'log'";
    if (bt_is_angle(axes->y) && sum->count > 1) obstacle = "'wrap'";
    if (obstacle)
      return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                     "this is exact only for cubics, parabolas, lines and steps, but the curve has %s; "
                     "batten.approximate makes a curve of cubics from any",
                     obstacle);
  }
  return BATTEN_OK;
}

/* A trimmed curve has the modes that it had; but NaN where it was cut in a gap. */
static void start_afresh(const batten_curve *curve, batten_interval domain, const bt_builder *keys,
                         batten_options *options) {
  const batten_options own = batten_curve_options(curve);
  options->before = keys->x[0] > domain.low ? BATTEN_EXTRAPOLATE_NAN : own.before;
  options->after = bt_latest_x(keys) < domain.high ? BATTEN_EXTRAPOLATE_NAN : own.after;
  options->before_value = own.before_value;
  options->after_value = own.after_value;
}

typedef enum ends { TRUE_ENDS, FRESH_ENDS } ends;

static batten_status build_formula(const bt_combination *sum, batten_interval domain, ends sides,
                                   bt_builder *keys, batten_curve **result, batten_error *error) {
  const batten_curve *first = sum->terms->curve;
  batten_options options = batten_default_options();
  options.method = BATTEN_HERMITE;
  options.max_gap = bt_max_gap_of(sum);
  if (keeps_axes(sum)) {
    options.log = bt_log_of(bt_axes_in(first));
    options.wrap = bt_axes_in(first)->y.circle;
  }
  BT_TRY(check_terms(sum, domain, error));
  BT_TRY(bt_add_pieces(sum, domain, keys, error));
  if (sides == FRESH_ENDS)
    start_afresh(first, domain, keys, &options);
  else
    BT_TRY(bt_choose_sides(sum, 0, keys, &options, error));
  return bt_build_curve(keys, options, result, error);
}

static batten_status derive_curve(const bt_combination *sum, batten_interval domain, ends sides,
                                  const batten_allocator *allocator, batten_curve **result,
                                  batten_error *error) {
  bt_builder keys = {.arena.allocator = bt_allocator(allocator), .channels = sum->terms->curve->channels};
  batten_status status = build_formula(sum, domain, sides, &keys, result, error);
  bt_give_back(&keys.arena);
  return status;
}

batten_status batten_curve_combine(const batten_curve *a, double a_factor, const batten_curve *b,
                                   double b_factor, double constant, const batten_allocator *allocator,
                                   batten_curve **result, batten_error *error) {
  BT_CLEAR(result);
  BT_NEED(a);
  const double numbers[] = {a_factor, b ? b_factor : 0, constant};
  for (int k = 0; k < 3; k++)
    if (!isfinite(numbers[k]))
      return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "a factor or a constant must be finite, but is %s",
                     BT_TEXT(numbers[k]));
  if (!b) return bt_map_values(a, (bt_map){a_factor, 1, constant}, allocator, result, error);
  if (b->channels != a->channels)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "the curves must have as many channels, but have %zu and %zu",
                   a->channels, b->channels);
  const batten_interval domain = {wide_max(a->first, b->first), wide_min(a->last, b->last)};
  if (domain.low > domain.high)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                   "the curves have no x in common: they are on [%s, %s] and [%s, %s]; extend(from, to) "
                   "widens one",
                   BT_TEXT(a->first), BT_TEXT(a->last), BT_TEXT(b->first), BT_TEXT(b->last));
  const bt_combination sum = {.terms = {{a, a_factor}, {b, b_factor}}, .count = 2, .constant = constant};
  return derive_curve(&sum, domain, TRUE_ENDS, allocator, result, error);
}

batten_status batten_curve_differentiate(const batten_curve *curve, const batten_allocator *allocator,
                                         batten_curve **result, batten_error *error) {
  BT_CLEAR(result);
  BT_NEED(curve);
  const bt_combination slope = {.terms = {{curve, 1}}, .count = 1, .order = 1};
  return derive_curve(&slope, batten_curve_domain(curve), TRUE_ENDS, allocator, result, error);
}

batten_status batten_curve_trim(const batten_curve *curve, double from, double to,
                                const batten_allocator *allocator, batten_curve **result,
                                batten_error *error) {
  BT_CLEAR(result);
  BT_NEED(curve);
  const batten_interval part = {fmax(from, curve->first), fmin(to, curve->last)};
  if (!(from <= to && part.low <= part.high))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "from %s to %s is no part of the domain [%s, %s]",
                   BT_TEXT(from), BT_TEXT(to), BT_TEXT(curve->first), BT_TEXT(curve->last));
  const bt_combination same = {.terms = {{curve, 1}}, .count = 1};
  return derive_curve(&same, part, FRESH_ENDS, allocator, result, error);
}

static batten_status check_reach(const batten_curve *curve, double x, batten_error *error) {
  if (x >= curve->first && x <= curve->last) return BATTEN_OK;
  if (!isnan(bt_eval_first(curve, x)) || bt_repeats(bt_mode_at(curve, x))) return BATTEN_OK;
  return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                 "the curve has no value at %s to extend it with; make it with another 'extrapolate'",
                 BT_TEXT(x));
}

batten_status batten_curve_extend(const batten_curve *curve, double from, double to,
                                  const batten_allocator *allocator, batten_curve **result,
                                  batten_error *error) {
  BT_CLEAR(result);
  BT_NEED(curve);
  if (!(from <= to && bt_is_moderate(from) && bt_is_moderate(to)))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "from and to must be finite and in order, but are %s and %s",
                   BT_TEXT(from), BT_TEXT(to));
  const batten_interval wider = {fmin(from, curve->first), fmax(to, curve->last)};
  BT_TRY(check_reach(curve, wider.low, error));
  BT_TRY(check_reach(curve, wider.high, error));
  const bt_combination same = {.terms = {{curve, 1}}, .count = 1};
  return derive_curve(&same, wider, TRUE_ENDS, allocator, result, error);
}
