#include "create.h"

#include "../curve/options.h"
#include "../shapes/easing.h"
#include "fit.h"
#include "period.h"
#include "tidy.h"

batten_status bt_check_cells(const batten_options *options, bt_column column, const double *row, size_t key,
                             size_t channels, batten_error *error) {
  static const char *const names[] = {"slopes_in", "slopes_out", "weights_in", "weights_out"};
  bool is_weight = column > BT_SLOPES_OUT;
  const char *name = !is_weight && options->slopes_in == options->slopes_out ? "slopes" : names[column];
  for (size_t k = 0; k < channels; k++) {
    if (isnan(row[k]) && (is_weight || options->method != BATTEN_HERMITE)) continue;
    if (is_weight) BT_TRY(bt_check_weight(name, row[k], key, options->long_handles, error));
    BT_TRY(bt_check_value(name, row[k], key * channels + k, channels, error));
  }
  return BATTEN_OK;
}

/* The options, and what the keys have beside x and y. A key that will be skipped may have anything. */
static batten_status check_given(const bt_given_keys *given, size_t channels, batten_error *error) {
  const batten_options *options = given->options;
  size_t easings = options->ease_count;
  if (options->ease && easings != 1 && easings + 1 != given->count && easings != given->count)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                   "ease must have one easing, or one for each of %zu segments, but has %zu",
                   given->count - !(options->period > 0), easings);
  BT_TRY(bt_check_options(options, channels, error));
  for (bt_column c = 0; bt_has_columns(options) && c < BT_COLUMNS; c++) {
    const double *cells = c < BT_EASE ? bt_given_cells(options, c) : NULL;
    for (size_t i = 0;
         i < given->count && (c < BT_EASE ? cells != NULL : bt_given_easing(options, i) != NULL); i++) {
      if (options->skip_missing && (isnan(given->x[i]) || (given->y && isnan(given->y[i * channels]))))
        continue;
      BT_TRY(cells ? bt_check_cells(options, c, cells + i * channels, i, channels, error)
                   : bt_check_easing(bt_given_easing(options, i), error));
    }
  }
  return BATTEN_OK;
}

/* For a curve whose rows have been filled, but for a closing key. */
static batten_status finish_curve(batten_curve *curve, const char *x_name, batten_error *error) {
  size_t last = curve->count - 1;
  bt_closing plan;
  batten_status status = bt_plan_closing(curve, &plan, error);
  if (status != BATTEN_OK)
    return curve->extras->options.sort ? status
                                       : bt_advise(status, "sort = true folds them into one period", error);
  curve->x[last] = plan.last;
  curve->has_closing_key = plan.needs_key;
  if (plan.needs_key) {
    bt_copy_keys(curve, curve->count++, curve, 0, 1);
    curve->x[last + 1] = plan.end;
  }
  return bt_fit(curve, x_name, error);
}

static batten_status create(const bt_given_keys *given, size_t channels, const batten_allocator *allocator,
                            batten_curve **result, batten_error *error) {
  BT_TRY(check_given(given, channels, error));
  batten_curve *curve;
  BT_TRY(bt_curve_new(given->options, channels, given->count + (given->options->period > 0), allocator,
                      &curve, error));
  if (given->y && bt_fit_plainly(curve, given->x, given->y, given->count))
    return bt_deliver_curve(BATTEN_OK, curve, result);
  batten_status status = bt_load_keys(curve, given, error);
  if (status == BATTEN_OK) status = finish_curve(curve, given->y ? "x" : "times", error);
  return bt_deliver_curve(status, curve, result);
}

batten_status batten_curve_create(const double *x, const double *y, size_t count, size_t channels,
                                  const batten_options *options, const batten_allocator *allocator,
                                  batten_curve **result, batten_error *error) {
  BT_CLEAR(result);
  BT_TRY(bt_check_count(count, error));
  BT_NEED(x);
  BT_NEED(y);
  BT_TRY(bt_check_channels(channels, error));
  return create(&(bt_given_keys){x, y, count, options ? options : &bt_default_options}, channels, allocator,
                result, error);
}

batten_status bt_timeline_create(const double *times, size_t count, const batten_options *options,
                                 const batten_allocator *allocator, batten_curve **result,
                                 batten_error *error) {
  return create(&(bt_given_keys){times, NULL, count, options}, 1, allocator, result, error);
}

/* A new curve of `channels` consecutive channels, from `first`. */
static batten_status copy_channels(const batten_curve *source, size_t first, size_t channels,
                                   const batten_allocator *allocator, batten_curve **result,
                                   batten_error *error) {
  batten_options options = batten_curve_options(source);
  if (options.left.values) options.left.values += first;
  if (options.right.values) options.right.values += first;
  batten_curve *curve;
  BT_TRY(bt_curve_new(&options, channels, source->count, allocator, &curve, error));
  curve->count = source->count - source->has_closing_key;
  memcpy(curve->x, source->x, curve->count * sizeof(double));
  if (options.ease) memcpy(bt_easings(curve), options.ease, curve->count * sizeof(batten_easing));
  for (size_t key = 0; key < curve->count; key++) {
    size_t cell = key * source->channels + first;
    memcpy(curve->arriving + key * channels, source->arriving + cell, channels * sizeof(bt_cell));
    memcpy(curve->leaving + key * channels, source->leaving + cell, channels * sizeof(bt_cell));
    for (bt_column c = 0; curve->columns && c < BT_EASE; c++)
      if (curve->extras->numbers[c])
        memcpy(bt_cells(curve, c, key), bt_cells(source, c, key) + first, channels * sizeof(double));
  }
  return bt_deliver_curve(finish_curve(curve, "x", error), curve, result);
}

batten_status batten_curve_copy(const batten_curve *curve, const batten_allocator *allocator,
                                batten_curve **result, batten_error *error) {
  BT_CLEAR(result);
  BT_NEED(curve);
  return copy_channels(curve, 0, curve->channels, allocator, result, error);
}

batten_status batten_curve_channel(const batten_curve *curve, size_t channel,
                                   const batten_allocator *allocator, batten_curve **result,
                                   batten_error *error) {
  BT_CLEAR(result);
  BT_NEED(curve);
  BT_TRY(bt_check_index("channel", channel, curve->channels, error));
  return copy_channels(curve, channel, 1, allocator, result, error);
}
