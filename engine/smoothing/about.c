/* What a finished fit tells: its curve, its figures and its standard errors.
 *
 * The errors are Bayesian (Wahba 1983): the coefficients have the covariance sigma^2 (B'WB + lambda K)^-1,
 * where B holds the B-splines at the points and K is the penalty. On logarithms they are carried over to
 * first order. */
#include "../core/stream.h"
#include "smoothing.h"

void batten_smoothing_destroy(batten_smoothing *smoothing) {
  if (!smoothing) return;
  bt_arena arena = smoothing->arena;
  bt_give_back(&arena);
}

batten_smoothing_info batten_smoothing_about(const batten_smoothing *smoothing) {
  return smoothing ? smoothing->info : (batten_smoothing_info){.lambda = BT_NAN, .df = BT_NAN};
}

#define INTERPOLATING 0.8 /* degrees of freedom for each point */
#define MANY_DROPPED 0.1  /* of the points */

const char *batten_smoothing_note(const batten_smoothing *smoothing, size_t index) {
  if (!smoothing) return NULL;
  double points = (double)smoothing->point_count;
  double dropped = (double)smoothing->info.outlier_count;
  const char *notes[2];
  size_t count = 0;
  if (!smoothing->is_constrained && smoothing->info.df > INTERPOLATING * (points - dropped))
    notes[count++] = "the fit all but interpolates the points; if they are noisy, give it a low 'df'";
  if (dropped > MANY_DROPPED * points)
    notes[count++] = "'robust' dropped over a tenth of the points, which may be signal and not spikes";
  return index < count ? notes[index] : NULL;
}

batten_status batten_smoothing_curve(const batten_smoothing *smoothing, const batten_allocator *allocator,
                                     batten_curve **result, batten_error *error) {
  BT_CLEAR(result);
  BT_NEED(smoothing);
  batten_options options = bt_fitted_options(smoothing->slopes, smoothing->sides);
  options.period = smoothing->units.period;
  options.log = bt_log_of(&smoothing->units.axes);
  BT_TRY(batten_curve_create(smoothing->x, smoothing->y, smoothing->count - (options.period > 0),
                             smoothing->info.channels, &options, allocator, result, error));
  return bt_cut_gaps(smoothing, result, error);
}

static batten_status find_posterior(batten_smoothing *smoothing, batten_error *error) {
  const bt_sample *pools = &smoothing->pools.sample;
  bt_regression *posterior;
  BT_TAKE(&smoothing->arena, posterior, 1);
  const bt_knots knots =
      smoothing->knots.segments ? smoothing->knots : (bt_knots){pools->t, pools->count - 1, false};
  BT_TRY(bt_new_regression(&smoothing->arena, knots, pools->channels, posterior, error));
  bt_load_sample(posterior, pools);
  bt_regress(posterior, smoothing->lambda);
  bt_regression_df(posterior);
  smoothing->posterior = posterior;
  return BATTEN_OK;
}

/* Beyond the ends, the curve is its tangent. */
static bt_row row_at(const bt_knots *knots, double t, int order) {
  double inside = wide_clamp(t, knots->t[0], knots->t[knots->segments]);
  size_t segment = bt_segment_of(knots, inside);
  bool vanishes = inside != t && order >= 2; /* as a cubic's derivative of the order BT_BAND does */
  bt_row row = bt_spline_row(knots, segment, inside, vanishes ? BT_BAND : order);
  const bt_row slope = bt_spline_row(knots, segment, inside, 1);
  for (int k = 0; order == 0 && k < BT_ENTRIES; k++)
    row.at[k] += (t - inside) * slope.at[k];
  return row;
}

static double error_at(const batten_smoothing *smoothing, size_t channel, double x, int order) {
  const bt_units *units = &smoothing->units;
  const bt_regression *posterior = smoothing->posterior;
  double t = bt_t_of(units, bt_folded_x(units, x));
  if (!isfinite(t)) return BT_NAN;
  bt_row row = row_at(&posterior->knots, t, order);
  double scale = smoothing->info.sigmas[channel] / sqrt(units->weight_unit);
  for (int k = 0; k < order; k++)
    scale /= units->x_unit * bt_axis_gain(units->axes.x, x);
  if (units->axes.y.is_log) { /* y = exp g, so dy = y dg and dy' = y (dg' + g' dg) */
    const double *coefficients = posterior->coefficients + channel * posterior->whole.count;
    const bt_row value = row_at(&posterior->knots, t, 0);
    double slope = order ? bt_row_times(&posterior->whole, &row, coefficients) * units->y_units[channel] : 0;
    scale *= exp(units->middles[channel] +
                 units->y_units[channel] * bt_row_times(&posterior->whole, &value, coefficients));
    for (int k = 0; k < BT_ENTRIES; k++)
      row.at[k] += slope * value.at[k];
  }
  return scale * sqrt(wide_max(0, bt_row_variance(&posterior->whole, posterior->inverse, &row)));
}

batten_status batten_smoothing_error(batten_smoothing *smoothing, int order, const double *x, size_t count,
                                     double *errors, batten_error *error) {
  BT_NEED(smoothing);
  size_t channels = smoothing->info.channels;
  int most = smoothing->units.axes.are_curved ? 1 : 3;
  if (order < 0 || order > most)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "order must be from 0 to %d%s, but is %d", most,
                   most == 1 ? " with 'log'" : "", order);
  if (smoothing->count < 2) return BT_FAIL(error, BATTEN_BAD_DATA, "a standard error needs two different x");
  BT_TRY(bt_check_streams((bt_input){x, NULL}, count, (bt_output){errors, NULL}, channels, error));
  if (!smoothing->posterior) BT_TRY(find_posterior(smoothing, error));
  for (size_t i = 0; i < count; i++) {
    double at = x[i];
    for (size_t k = 0; k < channels; k++)
      errors[i * channels + k] = error_at(smoothing, k, at, order);
  }
  return BATTEN_OK;
}
