/* Curves from the caller's arrays, and from other curves. */
#include "../shapes/easing.h"
#include "fit.h"
#include "keys.h"

static void load_knots(bt_knot *knots, const double *y, const double *slopes, size_t count,
                       batten_interval wrap) {
  if (!y) {
    memset(knots, 0, count * sizeof *knots);
    return;
  }
  BT_UNROLLED for (size_t i = 0; i < count; i++) knots[i].y = y[i];
  for (size_t i = 0; bt_is_angle(wrap) && i < count; i++)
    knots[i].y = bt_into_range(wrap, y[i]);
  for (size_t i = 0; slopes && i < count; i++)
    knots[i].slope = slopes[i];
}

/* Whether the last key is the first again, with an x that was rounded: 6.28318 for 2 pi. */
static bool nearly_closes(const batten_curve *curve, double end) {
  size_t last = curve->count - 1;
  return last > 0 && fabs(curve->x[last] - end) < BT_CLOSING_SHARE * (curve->x[last] - curve->x[last - 1]) &&
         bt_check_seam(curve, NULL) == BATTEN_OK;
}

/* A last key that lies a whole period on is the closing key itself, or else the start of a jump. */
static batten_status close_period(batten_curve *curve, batten_error *error) {
  const batten_options *options = &curve->extras->options;
  size_t last = curve->count - 1;
  double end = curve->x[0] + options->period;
  bool reaches = bt_reaches_period(curve->x[0], curve->x[last], options->period);
  if (!reaches && nearly_closes(curve, end)) {
    curve->x[last] = end;
    reaches = true;
  }
  if ((curve->x[last] > end && !reaches) || end == curve->x[0])
    return BT_FAIL(error, BATTEN_BAD_DATA,
                   "period = %s is shorter than the keys, which run from x[1] = %s to x[%zu] = %s%s",
                   BT_TEXT(options->period), BT_TEXT(curve->x[0]), last + 1, BT_TEXT(curve->x[last]),
                   end > curve->x[0] && !options->sort ? "; sort = true folds them into one period" : "");
  if (reaches && options->repeats != BATTEN_REPEATS_JUMP) return BATTEN_OK;
  bt_copy_keys(curve, curve->count++, curve, 0, 1);
  curve->x[last + 1] = reaches ? curve->x[last] : end;
  curve->has_closing_key = true;
  return BATTEN_OK;
}

static batten_status build(const bt_keys *keys, const batten_options *given,
                           const batten_allocator *allocator, batten_curve **result, batten_error *error) {
  batten_options own = *given, *options = &own;
  bt_point_at_keys(options, keys);
  batten_curve *curve;
  size_t knots = keys->count * keys->channels;
  BT_TRY(
      bt_curve_new(options, keys->channels, keys->count + (options->period > 0), allocator, &curve, error));
  curve->count = keys->count;
  memcpy(curve->x, keys->columns[BT_X], keys->count * sizeof(double));
  load_knots(curve->leaving, keys->columns[BT_Y], keys->columns[BT_SLOPES_OUT], knots, options->wrap);
  if (curve->arriving != curve->leaving)
    load_knots(curve->arriving, keys->columns[BT_Y], keys->columns[BT_SLOPES_IN], knots, options->wrap);
  batten_status status = options->period > 0 ? close_period(curve, error) : BATTEN_OK;
  return bt_deliver_curve(status == BATTEN_OK ? bt_fit(curve, keys->columns[BT_Y] ? "x" : "times", error)
                                              : status,
                          curve, result);
}

batten_status bt_curve_from(const bt_keys *keys, const batten_options *options,
                            const batten_allocator *allocator, batten_curve **result, batten_error *error) {
  bool needs_tidying = options->sort || options->skip_missing || options->repeats || options->log ||
                       bt_is_angle(options->wrap);
  if (!needs_tidying) return build(keys, options, allocator, result, error);
  bt_keys tidy;
  BT_TRY(bt_tidy_keys(keys, options, allocator, &tidy, error));
  batten_status status = build(&tidy, options, allocator, result, error);
  bt_drop_keys(allocator, &tidy);
  return status;
}

static batten_status check_column(const bt_keys *keys, bt_column column, size_t key,
                                  const batten_options *options, batten_error *error) {
  static const char *const names[] = {
      [BT_SLOPES_IN] = "slopes_in", "slopes_out", "weights_in", "weights_out"};
  const double *row = bt_row(keys, column, key);
  if (column == BT_EASE) return bt_check_easing((const batten_easing *)row, error);
  bool is_shared = column <= BT_SLOPES_OUT && keys->columns[BT_SLOPES_IN] == keys->columns[BT_SLOPES_OUT];
  bool may_have_holes = column > BT_SLOPES_OUT || options->method != BATTEN_HERMITE;
  for (size_t k = 0; k < keys->channels; k++) {
    if (isnan(row[k]) && may_have_holes) continue;
    if (column > BT_SLOPES_OUT)
      BT_TRY(bt_check_weight(names[column], row[k], key, options->long_handles, error));
    BT_TRY(bt_check_value(is_shared ? "slopes" : names[column], row[k], key * keys->channels + k,
                          keys->channels, error));
  }
  return BATTEN_OK;
}

/* A key that will be skipped may have anything. */
batten_status bt_check_authoring(const bt_keys *keys, const batten_options *options, batten_error *error) {
  BT_TRY(bt_check_options(options, keys->channels, error));
  for (bt_column c = BT_SLOPES_IN; c < BT_COLUMNS; c++)
    for (size_t i = 0; keys->columns[c] && i < keys->count; i++)
      if (!options->skip_missing || !(isnan(*bt_row(keys, BT_X, i)) || isnan(*bt_row(keys, BT_Y, i))))
        BT_TRY(check_column(keys, c, i, options, error));
  return BATTEN_OK;
}

/* An easing for each key, in memory of its own. */
static batten_status spread_easings(const batten_options *options, size_t keys,
                                    const batten_allocator *allocator, batten_easing **result,
                                    batten_error *error) {
  size_t count = options->ease_count;
  if (count != 1 && count + 1 != keys && count != keys)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                   "ease must have one easing, or one for each of %zu segments, but has %zu",
                   keys - !(options->period > 0), count);
  *result = bt_allocate(allocator, keys, sizeof **result, error);
  if (!*result) return BATTEN_NO_MEMORY;
  for (size_t i = 0; i < keys; i++)
    (*result)[i] = count == 1 || i < count ? options->ease[count == 1 ? 0 : i] : (batten_easing){0};
  return BATTEN_OK;
}

static batten_status create(const double *x, const double *y, size_t count, size_t channels,
                            batten_options given, const batten_allocator *allocator, batten_curve **result,
                            batten_error *error) {
  const batten_allocator memory = bt_allocator(allocator);
  batten_easing *easings = NULL;
  if (given.ease) BT_TRY(spread_easings(&given, count, &memory, &easings, error));
  given.ease = easings;
  const bt_keys keys = bt_view_keys(x, y, count, channels, &given);
  batten_status status = bt_check_authoring(&keys, &given, error);
  if (status == BATTEN_OK) status = bt_curve_from(&keys, &given, &memory, result, error);
  bt_release(&memory, easings, count, sizeof *easings);
  return status;
}

batten_status batten_curve_create(const double *x, const double *y, size_t count, size_t channels,
                                  const batten_options *options, const batten_allocator *allocator,
                                  batten_curve **result, batten_error *error) {
  BT_NEED(result);
  *result = NULL;
  BT_TRY(bt_check_count(count, error));
  BT_NEED(x);
  BT_NEED(y);
  if (channels < 1 || channels > BATTEN_MAX_CHANNELS)
    return BT_FAIL(error, BATTEN_BAD_DATA, "a curve has 1 to %d channels, not %zu", BATTEN_MAX_CHANNELS,
                   channels);
  return create(x, y, count, channels, options ? *options : batten_default_options(), allocator, result,
                error);
}

batten_status bt_timeline_create(const double *times, size_t count, const batten_options *options,
                                 const batten_allocator *allocator, batten_curve **result,
                                 batten_error *error) {
  return create(times, NULL, count, 1, *options, allocator, result, error);
}

/* A new curve of `channels` consecutive channels, from `first`. */
static batten_status copy_channels(const batten_curve *source, size_t first, size_t channels,
                                   const batten_allocator *allocator, batten_curve **result,
                                   batten_error *error) {
  const batten_allocator memory = bt_allocator(allocator);
  batten_options options = batten_curve_options(source);
  if (options.left.values) options.left.values += first, options.right.values += first;
  bt_keys keys;
  BT_TRY(bt_keys_of(source, first, channels, 0, &memory, &keys, error));
  batten_status status = build(&keys, &options, &memory, result, error);
  bt_drop_keys(&memory, &keys);
  return status;
}

batten_status batten_curve_copy(const batten_curve *curve, const batten_allocator *allocator,
                                batten_curve **result, batten_error *error) {
  BT_NEED(result);
  *result = NULL;
  BT_NEED(curve);
  return copy_channels(curve, 0, curve->channels, allocator, result, error);
}

batten_status batten_curve_channel(const batten_curve *curve, size_t channel,
                                   const batten_allocator *allocator, batten_curve **result,
                                   batten_error *error) {
  BT_NEED(result);
  *result = NULL;
  BT_NEED(curve);
  BT_TRY(bt_check_index("channel", channel, curve->channels, error));
  return copy_channels(curve, channel, 1, allocator, result, error);
}
