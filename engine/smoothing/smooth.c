/* From noisy points to keys. The free fit comes first, and gives lambda and the degrees of freedom. Only if
 * it breaks a shape or a bound is it fitted again under constraints. */
#include "../curve/checks.h"
#include "fitter.h"
#include "knots.h"
#include "shaped.h"
#include "smoothing.h"

#define LEAST_FREEDOM 1e-9 /* with less, the fit interpolates, and says nothing of the noise */

enum {
  /* A constrained fit has fewer knots than points where that cannot show: at least so many, and so many for
   * each degree of freedom. */
  FEWEST_KNOTS = 300,
  KNOTS_PER_DF = 6,
  MONOTONE = BATTEN_INCREASING | BATTEN_DECREASING,
  BENT = BATTEN_CONVEX_SHAPE | BATTEN_CONCAVE_SHAPE
};

/* ---- Options ---- */

static bool has_bounds(const batten_smooth_options *options) {
  return options->bounds.low != 0 || options->bounds.high != 0;
}

static bool has_limits(const batten_smooth_options *options) {
  return options->shape || has_bounds(options);
}

static const char *clash_in(const batten_smooth_options *options, const bt_axes *axes) {
  if ((options->shape & MONOTONE) == MONOTONE) return "shape 'increasing' cannot go with 'decreasing'";
  if ((options->shape & BENT) == BENT) return "shape 'convex' cannot go with 'concave'";
  if (options->shape && options->period > 0) return "'shape' cannot go with 'period'";
  if ((options->shape & BENT) && axes->are_curved) return "a convex or concave 'shape' cannot go with 'log'";
  if (options->by == BATTEN_BY_WIDTH && axes->x.is_log)
    return "'width' cannot go with a 'log' of x; use 'df'";
  if (options->knot_count == 1 || (options->knots && options->knot_count == 0))
    return "knots must be at least 2";
  if (has_bounds(options) && axes->y.is_log && options->bounds.high <= 0)
    return "with a 'log' of y, 'bounds' must reach above 0";
  return NULL;
}

static batten_status check_options(const batten_smooth_options *options, bt_axes *axes, batten_error *error) {
  static const char *const names[] = {[BATTEN_BY_LAMBDA] = "lambda", "df", "width", NULL};
  if ((unsigned)options->by > BATTEN_BY_CROSS_VALIDATION || options->shape > (MONOTONE | BENT))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "there is no smoothness number %d with shape %u",
                   (int)options->by, options->shape);
  if (names[options->by] && !(options->amount >= 0))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "%s must be at least 0, but is %s", names[options->by],
                   BT_TEXT(options->amount));
  if (!(options->period >= 0 && options->period <= BATTEN_MAX_MAGNITUDE))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "period must be above 0 and at most 1e300, but is %s",
                   BT_TEXT(options->period));
  if (!(options->max_gap >= 0))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "max_gap must be above 0, but is %s",
                   BT_TEXT(options->max_gap));
  if (has_bounds(options)) BT_TRY(bt_check_bounds(options->bounds, error));
  const batten_options of_curve = {.log = options->log, .period = options->period};
  BT_TRY(bt_check_axes(&of_curve, error));
  *axes = bt_axes_of(&of_curve);
  const char *clash = clash_in(options, axes);
  return clash ? BT_FAIL(error, BATTEN_BAD_ARGUMENT, "%s", clash) : BATTEN_OK;
}

static bt_limits shape_limits(unsigned shape) {
  bt_limits limits = bt_no_limits();
  if (shape & BATTEN_INCREASING) limits.of[1].low = 0;
  if (shape & BATTEN_DECREASING) limits.of[1].high = 0;
  if (shape & BATTEN_CONVEX_SHAPE) limits.of[2].low = 0;
  if (shape & BATTEN_CONCAVE_SHAPE) limits.of[2].high = 0;
  return limits;
}

/* In the fitters' units. */
static bt_limits limits_of(const bt_fitter *fitter, size_t channel) {
  bt_limits limits = shape_limits(fitter->options->shape);
  const batten_interval bounds = fitter->options->bounds;
  if (!has_bounds(fitter->options)) return limits;
  if (bt_axis_gain(fitter->units->axes.y, bounds.low) > 0)
    limits.of[0].low = bt_scaled_y(fitter->units, channel, bounds.low);
  limits.of[0].high = bt_scaled_y(fitter->units, channel, bounds.high);
  return limits;
}

/* ---- Fitting ---- */

/* Keys in the fitters' units, with their y and slopes in rows as a curve has them. */
typedef struct scaled_keys {
  bt_placed_knots at;
  double *y, *slopes;
} scaled_keys;

static bt_hermite channel_of(const scaled_keys *keys, size_t channel, size_t channels) {
  return (bt_hermite){keys->at.knots.t, keys->y + channel, keys->slopes + channel,
                      keys->at.knots.segments + 1, channels};
}

static batten_status use_knots(bt_arena *arena, bt_fitter *fitter, const scaled_keys *keys,
                               batten_error *error) {
  BT_TAKE(arena, fitter->regression, 1);
  return bt_new_regression(arena, keys->at.knots, fitter->points.sample.channels, fitter->regression, error);
}

/* From the latest fit. */
static batten_status read_keys(bt_arena *arena, const bt_fitter *fitter, scaled_keys *keys,
                               batten_error *error) {
  const bt_sample *pools = &fitter->pools.sample;
  const bt_knots *knots = &keys->at.knots;
  size_t channels = pools->channels;
  BT_TAKE(arena, keys->y, (knots->segments + 1) * channels);
  BT_TAKE(arena, keys->slopes, (knots->segments + 1) * channels);
  for (size_t i = 0; i <= knots->segments; i++)
    for (size_t k = 0; k < channels; k++) {
      size_t cell = i * channels + k;
      if (fitter->regression) {
        size_t segment = bt_least(i, knots->segments - 1);
        keys->y[cell] = bt_spline_at(fitter->regression, k, segment, knots->t[i], 0);
        keys->slopes[cell] = bt_spline_at(fitter->regression, k, segment, knots->t[i], 1);
      } else {
        keys->y[cell] = fitter->values[k * pools->stride + i];
        keys->slopes[cell] = fitter->slopes[k * pools->stride + i];
      }
    }
  return BATTEN_OK;
}

static batten_status smooth_freely(bt_arena *arena, bt_fitter *fitter, batten_smoothing *smoothing,
                                   scaled_keys *keys, batten_error *error) {
  const batten_smooth_options *options = fitter->options;
  const bt_sample *points = &fitter->points.sample;
  const bool has_knots = options->knot_count || options->period > 0;
  if (has_knots) {
    bt_prepare_fits(fitter, BT_CLOSE_FOR_FIT);
    size_t count = options->knot_count;
    if (options->knots)
      BT_TRY(bt_list_knots(&smoothing->arena, options->knots, count, &fitter->points, fitter->units,
                           &keys->at, error));
    else
      BT_TRY(bt_spread_knots(&smoothing->arena, &fitter->pools, fitter->points.x, fitter->units, count,
                             &keys->at, error));
    smoothing->knots = keys->at.knots;
    BT_TRY(use_knots(arena, fitter, keys, error));
  }
  BT_TRY(bt_find_lambda(fitter, &smoothing->lambda, error));
  /* Between neighbours, a fit smooths over about the cube root of lambda. It must see points that lie wider
   * apart, so they are not pooled. */
  double spacing = fitter->units->span / (double)points->count;
  bt_prepare_fits(fitter, BT_CLOSE_FOR_FIT * fmin(1, cbrt(smoothing->lambda) / spacing));
  double kept = (double)fitter->pools.sample.count - fitter->pools.dropped;
  smoothing->info.df = kept - bt_fit_once(fitter, smoothing->lambda, true);
  if (fitter->is_stopped) return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "the fit was stopped");
  if (!has_knots)
    BT_TRY(bt_spread_knots(arena, &fitter->pools, fitter->points.x, fitter->units, BT_AT_EVERY_POOL,
                           &keys->at, error));
  return read_keys(arena, fitter, keys, error);
}

static batten_status constrain(bt_arena *arena, bt_fitter *fitter, batten_smoothing *smoothing,
                               scaled_keys *keys, batten_error *error) {
  size_t channels = fitter->points.sample.channels;
  if (!has_limits(fitter->options)) return BATTEN_OK;
  bool keeps_limits = true;
  for (size_t k = 0; k < channels; k++) {
    const bt_limits limits = limits_of(fitter, k);
    keeps_limits &= bt_keeps_limits(channel_of(keys, k, channels), &limits);
  }
  if (keeps_limits) return BATTEN_OK;
  smoothing->is_constrained = true;
  if (!fitter->options->knot_count) {
    size_t enough = FEWEST_KNOTS + (size_t)(KNOTS_PER_DF * smoothing->info.df);
    size_t count = enough < fitter->pools.sample.count ? enough : BT_AT_EVERY_POOL;
    BT_TRY(bt_spread_knots(arena, &fitter->pools, fitter->points.x, fitter->units, count, &keys->at, error));
    BT_TRY(use_knots(arena, fitter, keys, error));
    bt_load_sample(fitter->regression, &fitter->pools.sample);
    bt_regress(fitter->regression, smoothing->lambda);
  }
  for (size_t k = 0; k < channels; k++)
    BT_TRY(bt_constrain(fitter->regression, k, limits_of(fitter, k), &arena->allocator, error));
  bt_read_values(fitter);
  return read_keys(arena, fitter, keys, error);
}

/* The weighted squares of the points that count, about the fit. */
static double squares_of(const bt_fitter *fitter, size_t channel) {
  const bt_sample *points = &fitter->points.sample;
  const bt_pools *pools = &fitter->pools;
  const double *y = points->y + channel * points->stride;
  const double *fitted = fitter->values + channel * pools->sample.stride;
  double squares = 0;
  for (size_t pool = 0; pool < pools->sample.count; pool++)
    for (size_t i = pools->starts[pool]; i < pools->starts[pool + 1]; i++) {
      double miss = y[i] - fitted[pool];
      if (!fitter->points.is_dropped[i]) squares += points->weights[i] * miss * miss;
    }
  return squares;
}

static batten_status measure_noise(const bt_fitter *fitter, batten_smoothing *smoothing,
                                   batten_error *error) {
  const bt_sample *points = &fitter->points.sample;
  double *sigmas;
  BT_TAKE(&smoothing->arena, sigmas, points->channels);
  double freedom = (double)(points->count - fitter->points.dropped) - smoothing->info.df;
  for (size_t k = 0; k < points->channels; k++) {
    double scaled = freedom > LEAST_FREEDOM ? sqrt(squares_of(fitter, k) / freedom) : BT_NAN;
    sigmas[k] = scaled * sqrt(smoothing->units.weight_unit) * smoothing->units.y_units[k];
  }
  smoothing->info.sigmas = sigmas;
  return BATTEN_OK;
}

/* In the caller's order. The spare half of the positions holds a flag for each of the caller's rows. */
static batten_status list_outliers(const bt_points *points, batten_smoothing *smoothing,
                                   batten_error *error) {
  size_t rows = points->sample.stride;
  size_t *outliers;
  BT_TAKE(&smoothing->arena, outliers, points->dropped);
  smoothing->info.outliers = outliers;
  if (points->dropped == 0) return BATTEN_OK;
  uint32_t *is_outlier = points->position + rows;
  memset(is_outlier, 0, rows * sizeof *is_outlier);
  for (size_t i = 0; i < points->sample.count; i++)
    is_outlier[points->position[i]] = points->is_dropped[i];
  for (size_t row = 0; row < rows; row++)
    if (is_outlier[row]) outliers[smoothing->info.outlier_count++] = row;
  return BATTEN_OK;
}

/* ---- Back to the caller's units, a channel at a time ---- */

/* The keys carry their slopes: refitting rounded values would lose them where x nearly repeats. On a
 * logarithmic axis, this leaves logarithms. */
static void unscale(const scaled_keys *keys, size_t channel, batten_smoothing *smoothing) {
  const bt_units *units = &smoothing->units;
  for (size_t i = 0; i < smoothing->count; i++) {
    size_t cell = i * smoothing->info.channels + channel;
    smoothing->y[cell] = units->middles[channel] + keys->y[cell] * units->y_units[channel];
    smoothing->slopes[cell] = keys->slopes[cell] * (units->y_units[channel] / units->x_unit);
  }
}

/* Unscaling rounds, and may take the curve a hair beyond its limits. */
static void restore_limits(const batten_smooth_options *options, const scaled_keys *keys, size_t channel,
                           batten_smoothing *smoothing) {
  bt_limits limits = shape_limits(options->shape);
  batten_interval *bounds = &limits.of[0];
  if (has_bounds(options)) *bounds = options->bounds;
  if (smoothing->units.axes.y.is_log)
    *bounds = (batten_interval){log(wide_max(bounds->low, 0)), log(bounds->high)};
  double *places = keys->at.x; /* free to use, since the smoothing has its own copy */
  for (size_t i = 0; i < smoothing->count; i++)
    places[i] = keys->at.knots.t[i] * smoothing->units.x_unit;
  const bt_hermite on_axes = {places, smoothing->y + channel, smoothing->slopes + channel, smoothing->count,
                              smoothing->info.channels};
  bt_put_within_limits(on_axes, &limits);
}

/* Whether a key stands for one point, and the fit has left that where it was. */
static bool is_unmoved(const bt_fitter *fitter, const scaled_keys *keys, size_t key, size_t channel) {
  if (fitter->regression || fitter->options->shape) return false;
  const bt_pools *pools = &fitter->pools;
  size_t point = pools->starts[key];
  if (pools->starts[key + 1] != point + 1 || fitter->points.is_dropped[point]) return false;
  double fitted = keys->y[key * pools->sample.channels + channel];
  return fabs(fitted - pools->sample.y[channel * pools->sample.stride + key]) <= DBL_EPSILON;
}

/* Undoes the logarithms. A value that has not moved gets the bits that it was given with. */
static void leave_axes(const bt_fitter *fitter, const double *given, const scaled_keys *keys, size_t channel,
                       batten_smoothing *smoothing) {
  const bt_axes *axes = &smoothing->units.axes;
  const batten_interval bounds = fitter->options->bounds;
  size_t channels = smoothing->info.channels;
  for (size_t i = 0; i < smoothing->count; i++) {
    size_t cell = i * channels + channel;
    double y = axes->y.is_log ? exp(smoothing->y[cell]) : smoothing->y[cell];
    if (is_unmoved(fitter, keys, i, channel)) {
      size_t row = fitter->points.position[fitter->pools.starts[i]];
      y = given[row * channels + channel];
    }
    if (has_bounds(fitter->options)) y = wide_clamp(y, bounds.low, bounds.high);
    smoothing->y[cell] = y;
    smoothing->slopes[cell] *= bt_axis_gain(axes->y, y) / bt_axis_gain(axes->x, smoothing->x[i]);
  }
}

static batten_status keep_keys(const bt_fitter *fitter, const double *given, const scaled_keys *keys,
                               batten_smoothing *smoothing, batten_error *error) {
  smoothing->count = keys->at.knots.segments + 1;
  BT_TAKE(&smoothing->arena, smoothing->x, smoothing->count);
  BT_TAKE(&smoothing->arena, smoothing->y, smoothing->count * smoothing->info.channels);
  BT_TAKE(&smoothing->arena, smoothing->slopes, smoothing->count * smoothing->info.channels);
  memcpy(smoothing->x, keys->at.x, smoothing->count * sizeof *smoothing->x);
  for (size_t k = 0; k < smoothing->info.channels; k++) {
    unscale(keys, k, smoothing);
    if (has_limits(fitter->options)) restore_limits(fitter->options, keys, k, smoothing);
    leave_axes(fitter, given, keys, k, smoothing);
  }
  return BATTEN_OK;
}

/* ---- The whole ---- */

static batten_status smooth_points(bt_arena *arena, const double *x, const double *y, size_t count,
                                   const batten_smooth_options *options, batten_smoothing *smoothing,
                                   batten_error *error) {
  size_t channels = smoothing->info.channels;
  bt_units *units = &smoothing->units;
  bt_fitter fitter = {.options = options, .units = units};
  scaled_keys keys;
  BT_TAKE(&smoothing->arena, units->middles, channels);
  BT_TAKE(&smoothing->arena, units->y_units, channels);
  BT_TRY(bt_gather_points(arena, x, y, count, channels, options, units, &fitter.points, error));
  BT_TRY(bt_new_pools(&smoothing->arena, &fitter.points, &fitter.pools, error));
  BT_TAKE(arena, fitter.ahead, count);
  BT_TAKE(arena, fitter.values, count * channels);
  BT_TAKE(arena, fitter.slopes, count * channels);
  BT_TAKE(arena, fitter.squares, channels);
  BT_TRY(smooth_freely(arena, &fitter, smoothing, &keys, error));
  BT_TRY(constrain(arena, &fitter, smoothing, &keys, error));
  smoothing->pools = fitter.pools;
  smoothing->point_count = fitter.points.sample.count;
  smoothing->info.lambda =
      smoothing->lambda * units->x_unit * units->x_unit * units->x_unit * units->weight_unit;
  if (options->by == BATTEN_BY_LAMBDA) smoothing->info.lambda = options->amount; /* to the bit */
  BT_TRY(measure_noise(&fitter, smoothing, error));
  BT_TRY(list_outliers(&fitter.points, smoothing, error));
  BT_TRY(bt_find_gaps(&fitter.points, smoothing, error));
  return keep_keys(&fitter, y, &keys, smoothing, error);
}

batten_status batten_smoothing_create(const double *x, const double *y, size_t count, size_t channels,
                                      const batten_smooth_options *options, const batten_allocator *allocator,
                                      batten_smoothing **result, batten_error *error) {
  BT_CLEAR(result);
  BT_TRY(bt_check_count(count, error));
  BT_TRY(bt_check_channels(channels, error));
  BT_NEED(x);
  BT_NEED(y);
  batten_smooth_options taken;
  bt_axes axes;
  BT_TRY(bt_take_options(options, &taken, sizeof taken, error));
  BT_TRY(check_options(&taken, &axes, error));
  bt_arena work = {bt_allocator(allocator), NULL};
  bt_arena kept = work;
  batten_smoothing *smoothing;
  BT_TAKE(&kept, smoothing, 1);
  *smoothing = (batten_smoothing){.arena = kept,
                                  .units = {.axes = axes, .period = taken.period},
                                  .info.channels = channels,
                                  .sides = bt_sides_of(taken.extrapolate),
                                  .max_gap = taken.max_gap};
  batten_status status = smooth_points(&work, x, y, count, &taken, smoothing, error);
  bt_give_back(&work);
  if (status == BATTEN_OK)
    *result = smoothing;
  else
    batten_smoothing_destroy(smoothing);
  return status;
}

batten_status batten_smooth(const double *x, const double *y, const double *weights, size_t count,
                            double *lambda, const batten_allocator *allocator, batten_curve **result,
                            batten_error *error) {
  BT_CLEAR(result);
  BT_NEED(lambda);
  const batten_smooth_options options = {.size = sizeof options,
                                         .by = isnan(*lambda) ? BATTEN_BY_DEFAULT : BATTEN_BY_LAMBDA,
                                         .amount = *lambda,
                                         .weights = weights};
  batten_smoothing *smoothing;
  BT_TRY(batten_smoothing_create(x, y, count, 1, &options, allocator, &smoothing, error));
  batten_status status = batten_smoothing_curve(smoothing, allocator, result, error);
  if (status == BATTEN_OK) *lambda = smoothing->info.lambda;
  batten_smoothing_destroy(smoothing);
  return status;
}
