/* A curve through fewer keys: what the reducer needs to know of one. */
#include "../eval/eval.h"
#include "../fit/fit.h"
#include "reduce.h"

typedef struct candidates {
  const batten_curve *source;
  batten_curve *whole, *trial;
  const batten_curve *latest;
  bt_scratch scratch;
} candidates;

static batten_status fit_selection(void *context, const size_t *keys, size_t count, bool is_trial,
                                   batten_error *error) {
  (void)error;
  candidates *c = context;
  batten_curve *curve = is_trial ? c->trial : c->whole;
  bt_count_cells(curve, 0, curve->count, -1);
  for (size_t i = 0; i < count; i++)
    bt_copy_keys(curve, i, c->source, keys[i], 1);
  curve->count = count;
  bt_count_cells(curve, 0, count, 1);
  bt_fit_keys(curve, 0, count, c->scratch);
  c->latest = curve;
  return BATTEN_OK;
}

static double distance(void *context, size_t segment, size_t channel, size_t key, double x) {
  const candidates *c = context;
  bool is_key = x == c->source->x[key];
  double wanted = is_key ? bt_key_y(c->source, key, channel) : bt_value_in(c->source, key, channel, x);
  if (c->latest->kind == BT_CUBIC_CURVE) {
    const bt_segment ends = bt_segment_at(c->latest, segment, channel);
    return fabs(wanted - bt_value_within(c->latest->shape, &c->latest->extras->basis, &ends, x));
  }
  double y = bt_value_in(c->latest, segment, channel, x);
  return fabs(wanted - y + bt_turn_between(bt_axes_in(c->source)->y, y, wanted));
}

static batten_status simplify(candidates *c, double tolerance, const batten_allocator *allocator,
                              batten_curve **result, batten_error *error) {
  const batten_curve *source = c->source;
  batten_options options = batten_curve_options(source);
  BT_TRY(bt_curve_new(&options, source->channels, source->count, allocator, &c->whole, error));
  c->whole->has_closing_key = source->has_closing_key;
  options.periodic = false;
  options.period = 0;
  BT_TRY(bt_curve_new(&options, source->channels, BT_TRIAL_KEYS, allocator, &c->trial, error));
  BT_TRY(bt_take_scratch(c->whole, source->count, &c->scratch, error));
  BT_TRY(bt_reduce(&(bt_reduction){source, tolerance, c, fit_selection, distance, true}, &c->whole->allocator,
                   error));
  return batten_curve_copy(c->whole, allocator, result, error);
}

batten_status batten_curve_simplify(const batten_curve *curve, double tolerance,
                                    const batten_allocator *allocator, batten_curve **result,
                                    batten_error *error) {
  BT_CLEAR(result);
  BT_NEED(curve);
  if (!(tolerance >= 0))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "tolerance must be at least 0, but is %s", BT_TEXT(tolerance));
  candidates c = {.source = curve};
  batten_status status = simplify(&c, tolerance, allocator, result, error);
  if (c.whole) bt_drop_scratch(c.whole, c.scratch);
  batten_curve_destroy(c.trial);
  batten_curve_destroy(c.whole);
  return status;
}
