/* Curves from the caller's arrays, and from other curves. */
#include "curve.h"

static batten_status check_data(const double *x, const double *y, size_t count, size_t channels,
                                const batten_options *options, batten_error *error) {
  BT_TRY(bt_check_count(count, error));
  BT_NEED(x);
  BT_NEED(y);
  if (channels < 1 || channels > BATTEN_MAX_CHANNELS)
    return BT_FAIL(error, BATTEN_BAD_DATA, "a curve has 1 to %d channels, not %zu", BATTEN_MAX_CHANNELS,
                   channels);
  BT_TRY(bt_check_options(options, channels, error));
  if (!options->slopes_in) return BATTEN_OK;
  bool shared = options->slopes_in == options->slopes_out;
  BT_TRY(bt_check_rows(shared ? "slopes" : "slopes_in", options->slopes_in, 0, count, channels, error));
  return bt_check_rows("slopes_out", options->slopes_out, 0, count, channels, error);
}

static void load_knots(bt_knot *knots, const double *y, const double *slopes, size_t count) {
  BT_UNROLLED for (size_t i = 0; i < count; i++) knots[i].y = y[i];
  for (size_t i = 0; slopes && i < count; i++)
    knots[i].slope = slopes[i];
}

batten_status batten_curve_create(const double *x, const double *y, size_t count, size_t channels,
                                  const batten_options *options, const batten_allocator *allocator,
                                  batten_curve **result, batten_error *error) {
  BT_NEED(result);
  *result = NULL;
  const batten_options given = options ? *options : batten_default_options();
  BT_TRY(check_data(x, y, count, channels, &given, error));
  batten_curve *curve;
  BT_TRY(bt_curve_new(&given, channels, count, allocator, &curve, error));
  curve->count = count;
  memcpy(curve->x, x, count * sizeof(double));
  load_knots(curve->leaving, y, given.slopes_out, count * channels);
  if (given.slopes_in) load_knots(curve->arriving, y, given.slopes_in, count * channels);
  return bt_deliver_curve(bt_fit(curve, "x", error), curve, result);
}

/* A new curve of `channels` consecutive channels, from `first`. */
static batten_status copy_channels(const batten_curve *source, size_t first, size_t channels,
                                   const batten_allocator *allocator, batten_curve **result,
                                   batten_error *error) {
  batten_options options = source->options;
  if (options.left.values) options.left.values += first, options.right.values += first;
  batten_curve *curve;
  BT_TRY(bt_curve_new(&options, channels, source->count, allocator, &curve, error));
  curve->count = source->count;
  memcpy(curve->x, source->x, source->count * sizeof(double));
  for (size_t i = 0; i < source->count; i++) {
    size_t from = i * source->channels + first;
    memcpy(curve->leaving + i * channels, source->leaving + from, channels * sizeof(bt_knot));
    memcpy(curve->arriving + i * channels, source->arriving + from, channels * sizeof(bt_knot));
  }
  return bt_deliver_curve(bt_fit(curve, "x", error), curve, result);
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
