/* Curves from the caller's arrays, and from other curves. */
#include "fit.h"
#include "keys.h"

static void load_knots(bt_knot *knots, const double *y, const double *slopes, size_t count,
                       batten_interval wrap) {
  BT_UNROLLED for (size_t i = 0; i < count; i++) knots[i].y = y[i];
  for (size_t i = 0; bt_is_angle(wrap) && i < count; i++)
    knots[i].y = bt_into_range(wrap, y[i]);
  for (size_t i = 0; slopes && i < count; i++)
    knots[i].slope = slopes[i];
}

/* A last key that lies a whole period on is the closing key itself, or else the start of a jump. */
static batten_status close_period(batten_curve *curve, batten_error *error) {
  const batten_options *options = &curve->extras->options;
  size_t last = curve->count - 1;
  double end = curve->x[0] + options->period, excess = curve->x[last] - end;
  bool reaches = fabs(excess) <= DBL_EPSILON * (fabs(curve->x[0]) + fabs(end));
  if ((excess > 0 && !reaches) || end == curve->x[0])
    return BT_FAIL(error, BATTEN_BAD_DATA,
                   "period = %s is shorter than the keys, which run from x[1] = %s to x[%zu] = %s",
                   BT_TEXT(options->period), BT_TEXT(curve->x[0]), last + 1, BT_TEXT(curve->x[last]));
  if (reaches && options->repeats != BATTEN_REPEATS_JUMP) return BATTEN_OK;
  bt_copy_keys(curve, curve->count++, curve, 0, 1);
  curve->x[last + 1] = reaches ? curve->x[last] : end;
  curve->has_closing_key = true;
  return BATTEN_OK;
}

static batten_status build(const bt_keys *keys, const batten_options *options,
                           const batten_allocator *allocator, batten_curve **result, batten_error *error) {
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
  return bt_deliver_curve(status == BATTEN_OK ? bt_fit(curve, "x", error) : status, curve, result);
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

/* A key that will be skipped may have any slopes. */
static batten_status check_slopes(const bt_keys *keys, const batten_options *options, batten_error *error) {
  bool shared = options->slopes_in == options->slopes_out;
  for (size_t i = 0; options->slopes_in && i < keys->count; i++) {
    if (options->skip_missing && (isnan(*bt_row(keys, BT_X, i)) || isnan(*bt_row(keys, BT_Y, i)))) continue;
    BT_TRY(bt_check_rows(shared ? "slopes" : "slopes_in", bt_row(keys, BT_SLOPES_IN, i), i, 1, keys->channels,
                         error));
    BT_TRY(bt_check_rows("slopes_out", bt_row(keys, BT_SLOPES_OUT, i), i, 1, keys->channels, error));
  }
  return BATTEN_OK;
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
  const batten_options given = options ? *options : batten_default_options();
  const batten_allocator memory = bt_allocator(allocator);
  const bt_keys keys = bt_view_keys(x, y, count, channels, &given);
  BT_TRY(bt_check_options(&given, channels, error));
  BT_TRY(check_slopes(&keys, &given, error));
  return bt_curve_from(&keys, &given, &memory, result, error);
}

/* A new curve of `channels` consecutive channels, from `first`. */
static batten_status copy_channels(const batten_curve *source, size_t first, size_t channels,
                                   const batten_allocator *allocator, batten_curve **result,
                                   batten_error *error) {
  const batten_allocator memory = bt_allocator(allocator);
  batten_options options = batten_curve_options(source);
  if (options.left.values) options.left.values += first, options.right.values += first;
  bt_keys keys;
  BT_TRY(bt_keys_of(source, first, channels, &memory, &keys, error));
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
