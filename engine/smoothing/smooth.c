/* From noisy points to keys. The free fit comes first, and gives lambda and the degrees of freedom. Only if
 * it breaks a shape or a bound is it fitted again under constraints. */
#include "../curve/checks.h"
#include "fitter.h"
#include "knots.h"
#include "shaped.h"
#include "smoothing.h"

enum {
  /* A constrained fit has fewer knots than points where that cannot show: at least so many, and so many for
   * each degree of freedom. */
  FEWEST_KNOTS = 300,
  KNOTS_PER_DF = 6,
  MONOTONE = BATTEN_INCREASING | BATTEN_DECREASING,
  BENT = BATTEN_CONVEX_SHAPE | BATTEN_CONCAVE_SHAPE
};

static bool has_bounds(const batten_smooth_options *options) {
  return options->bounds.low != 0 || options->bounds.high != 0;
}

static const char *clash_in(const batten_smooth_options *o, const bt_axes *axes) {
  if ((o->shape & MONOTONE) == MONOTONE) return "shape 'increasing' cannot go with 'decreasing'";
  if ((o->shape & BENT) == BENT) return "shape 'convex' cannot go with 'concave'";
  if (o->shape && o->period > 0) return "'shape' cannot go with 'period'";
  if ((o->shape & BENT) && axes->are_curved) return "a convex or concave 'shape' cannot go with 'log'";
  if (o->by == BATTEN_BY_WIDTH && axes->x.is_log) return "'width' cannot go with a 'log' of x; use 'df'";
  if (o->knot_count == 1 || (o->knots && o->knot_count == 0)) return "knots must be at least 2";
  if (has_bounds(o) && axes->y.is_log && o->bounds.high <= 0)
    return "with a 'log' of y, 'bounds' must reach above 0";
  return NULL;
}

static batten_status check_options(const batten_smooth_options *o, bt_axes *axes, batten_error *error) {
  static const char *const names[] = {[BATTEN_BY_LAMBDA] = "lambda", "df", "width", NULL};
  if ((unsigned)o->by > BATTEN_BY_CROSS_VALIDATION || o->shape > (MONOTONE | BENT))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "there is no smoothness number %d with shape %u", (int)o->by,
                   o->shape);
  if (names[o->by] && !(o->amount >= 0))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "%s must be at least 0, but is %s", names[o->by],
                   BT_TEXT(o->amount));
  if (!(o->period >= 0 && o->period <= BATTEN_MAX_MAGNITUDE))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "period must be above 0 and at most 1e300, but is %s",
                   BT_TEXT(o->period));
  if (has_bounds(o)) BT_TRY(bt_check_bounds(o->bounds, error));
  const batten_options of_curve = {.log = o->log, .period = o->period};
  BT_TRY(bt_check_axes(&of_curve, error));
  *axes = bt_axes_of(&of_curve);
  const char *clash = clash_in(o, axes);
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
static bt_limits limits_of(const bt_fitter *f, size_t channel) {
  bt_limits limits = shape_limits(f->options->shape);
  const batten_interval bounds = f->options->bounds;
  if (!has_bounds(f->options)) return limits;
  if (bt_axis_gain(f->units->axes.y, bounds.low) > 0)
    limits.of[0].low = bt_scaled_y(f->units, channel, bounds.low);
  limits.of[0].high = bt_scaled_y(f->units, channel, bounds.high);
  return limits;
}

/* Keys in the fitters' units, with their y and slopes in rows as a curve has them. */
typedef struct draft {
  bt_placed_knots at;
  double *y, *slopes;
} draft;

static bt_hermite channel_of(const draft *d, size_t channel, size_t channels) {
  return (bt_hermite){d->at.knots.t, d->y + channel, d->slopes + channel, d->at.knots.segments + 1, channels};
}

static batten_status use_knots(bt_arena *arena, bt_fitter *f, const draft *d, batten_error *error) {
  BT_TAKE(arena, f->regression, 1);
  return bt_new_regression(arena, d->at.knots, f->points.sample.channels, f->regression, error);
}

/* From the latest fit. */
static batten_status read_keys(bt_arena *arena, const bt_fitter *f, draft *d, batten_error *error) {
  const bt_sample *pools = &f->pools.sample;
  const bt_knots *knots = &d->at.knots;
  size_t channels = pools->channels;
  BT_TAKE(arena, d->y, (knots->segments + 1) * channels);
  BT_TAKE(arena, d->slopes, (knots->segments + 1) * channels);
  for (size_t i = 0; i <= knots->segments; i++)
    for (size_t k = 0; k < channels; k++) {
      size_t segment = bt_least(i, knots->segments - 1);
      d->y[i * channels + k] = f->regression ? bt_spline_at(f->regression, k, segment, knots->t[i], 0)
                                             : f->values[k * pools->stride + i];
      d->slopes[i * channels + k] = f->regression ? bt_spline_at(f->regression, k, segment, knots->t[i], 1)
                                                  : f->slopes[k * pools->stride + i];
    }
  return BATTEN_OK;
}

/* Between neighbours, a fit smooths over about the cube root of lambda; it must see what lies wider apart. */
static batten_status fit_freely(bt_arena *arena, bt_fitter *f, batten_smoothing *s, draft *d,
                                batten_error *error) {
  const batten_smooth_options *options = f->options;
  const bt_sample *points = &f->points.sample;
  const bool has_knots = options->knot_count || options->period > 0;
  if (has_knots) {
    bt_prepare_fits(f, BT_CLOSE_FOR_FIT);
    BT_TRY(options->knots ? bt_list_knots(&s->arena, options->knots, options->knot_count, &f->points,
                                          f->units, &d->at, error)
                          : bt_spread_knots(&s->arena, &f->pools, f->points.x, f->units, options->knot_count,
                                            &d->at, error));
    s->knots = d->at.knots;
    BT_TRY(use_knots(arena, f, d, error));
  }
  BT_TRY(bt_find_lambda(f, &s->lambda, error));
  double spacing = f->units->span / (double)points->count;
  bt_prepare_fits(f, BT_CLOSE_FOR_FIT * fmin(1, cbrt(s->lambda) / spacing));
  double kept = (double)f->pools.sample.count - f->pools.dropped;
  s->info.df = kept - bt_fit_once(f, s->lambda, true);
  if (f->is_stopped) return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "the fit was stopped");
  if (!has_knots) BT_TRY(bt_spread_knots(arena, &f->pools, f->points.x, f->units, 0, &d->at, error));
  return read_keys(arena, f, d, error);
}

static batten_status constrain(bt_arena *arena, bt_fitter *f, batten_smoothing *s, draft *d,
                               batten_error *error) {
  size_t channels = f->points.sample.channels;
  bool keeps_limits = true;
  for (size_t k = 0; k < channels && (f->options->shape || has_bounds(f->options)); k++) {
    const bt_limits limits = limits_of(f, k);
    keeps_limits &= bt_keeps_limits(channel_of(d, k, channels), &limits);
  }
  if (keeps_limits) return BATTEN_OK;
  s->is_constrained = true;
  if (!f->options->knot_count) {
    size_t enough = FEWEST_KNOTS + (size_t)(KNOTS_PER_DF * s->info.df);
    BT_TRY(bt_spread_knots(arena, &f->pools, f->points.x, f->units,
                           enough < f->pools.sample.count ? enough : 0, &d->at, error));
    BT_TRY(use_knots(arena, f, d, error));
    bt_load_sample(f->regression, &f->pools.sample);
    bt_regress(f->regression, s->lambda);
  }
  for (size_t k = 0; k < channels; k++)
    BT_TRY(bt_constrain(f->regression, k, limits_of(f, k), &arena->allocator, error));
  bt_read_values(f);
  return read_keys(arena, f, d, error);
}

static batten_status measure_noise(const bt_fitter *f, batten_smoothing *s, batten_error *error) {
  const bt_sample *points = &f->points.sample;
  size_t dropped = f->points.dropped;
  double *sigmas;
  size_t *outliers;
  BT_TAKE(&s->arena, sigmas, points->channels);
  BT_TAKE(&s->arena, outliers, dropped);
  double freedom = (double)(points->count - dropped) - s->info.df;
  for (size_t k = 0; k < points->channels; k++) {
    double squares = 0;
    for (size_t pool = 0; pool < f->pools.sample.count; pool++)
      for (size_t i = f->pools.starts[pool]; i < f->pools.starts[pool + 1]; i++) {
        double miss = points->y[k * points->stride + i] - f->values[k * f->pools.sample.stride + pool];
        if (!f->points.is_dropped[i]) squares += points->weights[i] * miss * miss;
      }
    sigmas[k] =
        freedom > 1e-9 ? sqrt(squares / freedom) * sqrt(s->units.weight_unit) * s->units.y_units[k] : BT_NAN;
  }
  /* The spare half of the positions serves to put them in the caller's order. */
  uint32_t *is_dropped = memset(f->points.position + points->stride, 0, points->stride * sizeof(uint32_t));
  for (size_t i = 0; dropped && i < points->count; i++)
    is_dropped[f->points.position[i]] = f->points.is_dropped[i];
  for (size_t i = 0; dropped && i < points->stride; i++)
    if (is_dropped[i]) outliers[s->info.outlier_count++] = i;
  s->info.sigmas = sigmas;
  s->info.outliers = outliers;
  return BATTEN_OK;
}

/* The keys carry their slopes: refitting rounded values would lose them where x nearly repeats. A value that
 * has not moved keeps its bits. */
static void leave_units(const bt_fitter *f, const double *given, const draft *d, size_t k,
                        batten_smoothing *s) {
  const bt_units *units = &s->units;
  const bt_pools *pools = &f->pools;
  size_t channels = s->info.channels;
  for (size_t i = 0, at = k; i < s->count; i++, at += channels) {
    s->y[at] = units->middles[k] + d->y[at] * units->y_units[k];
    s->slopes[at] = d->slopes[at] * (units->y_units[k] / units->x_unit);
  }
  bt_limits limits = shape_limits(f->options->shape);
  if (has_bounds(f->options)) limits.of[0] = f->options->bounds;
  if (units->axes.y.is_log)
    limits.of[0] = (batten_interval){log(wide_max(limits.of[0].low, 0)), log(limits.of[0].high)};
  if (f->options->shape || has_bounds(f->options)) {
    double *places = d->at.x; /* the smoothing has its own copy */
    for (size_t i = 0; i < s->count; i++)
      places[i] = d->at.knots.t[i] * units->x_unit;
    bt_put_within_limits((bt_hermite){places, s->y + k, s->slopes + k, s->count, channels}, &limits);
  }
  for (size_t i = 0, at = k; i < s->count; i++, at += channels) {
    if (units->axes.y.is_log) s->y[at] = exp(s->y[at]);
    bool may_keep = !f->regression && !f->options->shape && pools->starts[i] + 1 == pools->starts[i + 1] &&
                    !f->points.is_dropped[pools->starts[i]];
    if (may_keep && fabs(d->y[at] - pools->sample.y[k * pools->sample.stride + i]) <= DBL_EPSILON)
      s->y[at] = given[f->points.position[pools->starts[i]] * channels + k];
    if (has_bounds(f->options))
      s->y[at] = wide_clamp(s->y[at], f->options->bounds.low, f->options->bounds.high);
    s->slopes[at] *= bt_axis_gain(units->axes.y, s->y[at]) / bt_axis_gain(units->axes.x, s->x[i]);
  }
}

static batten_status keep_keys(const bt_fitter *f, const double *given, const draft *d, batten_smoothing *s,
                               batten_error *error) {
  s->count = d->at.knots.segments + 1;
  BT_TAKE(&s->arena, s->x, s->count);
  BT_TAKE(&s->arena, s->y, s->count * s->info.channels);
  BT_TAKE(&s->arena, s->slopes, s->count * s->info.channels);
  memcpy(s->x, d->at.x, s->count * sizeof *s->x);
  for (size_t k = 0; k < s->info.channels; k++)
    leave_units(f, given, d, k, s);
  return BATTEN_OK;
}

static batten_status smooth(bt_arena *arena, const double *x, const double *y, size_t count,
                            const batten_smooth_options *options, batten_smoothing *s, batten_error *error) {
  size_t channels = s->info.channels;
  bt_units *units = &s->units;
  bt_fitter f = {.options = options, .units = units};
  draft d;
  BT_TAKE(&s->arena, units->middles, channels);
  BT_TAKE(&s->arena, units->y_units, channels);
  BT_TRY(bt_gather_points(arena, x, y, count, channels, options, units, &f.points, error));
  BT_TRY(bt_new_pools(&s->arena, &f.points, &f.pools, error));
  BT_TAKE(arena, f.ahead, count);
  BT_TAKE(arena, f.values, count * channels);
  BT_TAKE(arena, f.slopes, count * channels);
  BT_TAKE(arena, f.squares, channels);
  BT_TRY(fit_freely(arena, &f, s, &d, error));
  BT_TRY(constrain(arena, &f, s, &d, error));
  s->pools = f.pools;
  s->point_count = f.points.sample.count;
  s->info.lambda = options->by == BATTEN_BY_LAMBDA
                       ? options->amount
                       : s->lambda * units->x_unit * units->x_unit * units->x_unit * units->weight_unit;
  BT_TRY(measure_noise(&f, s, error));
  return keep_keys(&f, y, &d, s, error);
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
  batten_smoothing *s;
  BT_TAKE(&kept, s, 1);
  *s = (batten_smoothing){
      .arena = kept, .units = {.axes = axes, .period = taken.period}, .info.channels = channels};
  batten_status status = smooth(&work, x, y, count, &taken, s, error);
  bt_give_back(&work);
  if (status == BATTEN_OK)
    *result = s;
  else
    batten_smoothing_destroy(s);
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
