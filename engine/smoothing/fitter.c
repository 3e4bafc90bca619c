/* Lambda is found from the degrees of freedom df = trace A, or by generalized cross-validation (Craven and
 * Wahba 1979), which minimizes  n sum w (y - g)^2 / (n - df)^2.  Channels give the geometric mean of their
 * scores, so their units do not matter. Both searches run over log lambda. */
#include "fitter.h"

#define ROUNDING_SCORE 1e-28 /* lesser scores are a tie */
#define GOLDEN 0.381966
#define TURN 6.283185307179586

enum {
  MANY_POINTS = 20000, /* from here on the score is smooth, and a short search does */
  USUAL_PASSES = 10,   /* at which the progress shows one half */
  MOST_DF_STEPS = 100  /* it takes about ten */
};

void bt_prepare_fits(bt_fitter *f, double closeness) {
  bt_pool_points(&f->points, f->units, closeness * f->units->span / (double)f->points.sample.count,
                 &f->pools);
  if (f->regression) bt_load_sample(f->regression, &f->pools.sample);
}

void bt_read_values(bt_fitter *f) {
  const bt_sample *pools = &f->pools.sample;
  const bt_knots *knots = &f->regression->knots;
  for (size_t i = 0, segment = 0; i < pools->count; i++) {
    while (segment + 1 < knots->segments && pools->t[i] >= knots->t[segment + 1])
      segment++;
    for (size_t k = 0; k < pools->channels; k++)
      f->values[k * pools->stride + i] = bt_spline_at(f->regression, k, segment, pools->t[i], 0);
  }
}

double bt_fit_once(bt_fitter *f, double lambda, bool wants_values) {
  const bt_sample *pools = &f->pools.sample;
  const batten_smooth_options *options = f->options;
  f->passes++;
  if (options->progress && !f->is_stopped)
    f->is_stopped = !options->progress(options->context, f->passes / (f->passes + USUAL_PASSES));
  double freedom = 0;
  if (f->regression) {
    bt_regress(f->regression, lambda);
    freedom = (double)pools->count - bt_regression_df(f->regression);
    if (wants_values) bt_read_values(f);
  }
  for (size_t k = 0; k < pools->channels; k++) {
    double *values = wants_values ? f->values + k * pools->stride : NULL;
    double *slopes = f->slopes + k * pools->stride;
    if (f->regression) {
      f->squares[k] = bt_regression_squares(f->regression, k);
    } else if (pools->count > 1) {
      const bt_scatter scatter = bt_smooth(pools, k, lambda, f->ahead, values, slopes);
      f->squares[k] = scatter.squares;
      freedom = scatter.count;
    } else {
      f->values[k * pools->stride] = pools->y[k * pools->stride];
      f->squares[k] = *slopes = 0;
    }
  }
  /* With no smoothing at all, even a dropped point is met; it has no freedom to give up. */
  return wide_max(freedom - f->pools.dropped, 0);
}

/* A few replicates may agree by chance, and would then outweigh all the rest; so only many count. */
static double score_at(bt_fitter *f, double log_lambda) {
  if (f->is_stopped) return BT_INFINITY;
  const bt_pools *pools = &f->pools;
  bool counts_replicates = 2 * pools->replicates >= (double)pools->sample.count;
  double more = counts_replicates ? pools->replicates : 0;
  double freedom = bt_fit_once(f, exp(log_lambda), false) + more;
  double count = (double)pools->sample.count - pools->dropped + more;
  double score = 1;
  for (size_t k = 0; k < pools->sample.channels; k++) {
    double squares = f->squares[k] + (counts_replicates ? pools->scatter[k] : 0);
    score *= pow(wide_max(freedom > 0 ? count * squares / (freedom * freedom) : 0, ROUNDING_SCORE),
                 1 / (double)pools->sample.channels);
  }
  return score;
}

typedef struct trial {
  double at, score;
} trial;

/* The lowest point of the parabola through three, if that is a good way inside; or else the golden section.
 */
static double next_trial(trial low, trial best, trial high, bool trusts_parabolas) {
  double left = (best.at - low.at) * (high.score - best.score);
  double right = (high.at - best.at) * (low.score - best.score);
  double step = ((high.at - best.at) * right - (best.at - low.at) * left) / (2 * (left + right));
  double wider = high.at - best.at > 1.01 * (best.at - low.at) ? high.at - best.at : low.at - best.at;
  return best.at +
         (trusts_parabolas && fabs(step) > 0.1 * fabs(wider) && left + right > 0 ? step : GOLDEN * wider);
}

/* The spline averages over a reach of (lambda / total weight)^(1/4). This is the range of log lambda from a
 * reach of several spans down to a small part of the mean spacing. */
static batten_interval useful_lambdas(const bt_fitter *f) {
  const bt_sample *pools = &f->pools.sample;
  double top = log(batten_sum(pools->weights, pools->count) * pow(f->units->span, 3)) + 4 * log(4);
  return (batten_interval){top - 4 * log(4 * 20 * (double)pools->count), top};
}

/* A grid finds the valley, and a search within a step of the best finds its floor. */
static double cross_validate(bt_fitter *f) {
  bool is_many = f->pools.sample.count >= MANY_POINTS;
  int steps = is_many ? 8 : 24;
  int refinements = is_many ? 6 : 18;
  batten_interval range = useful_lambdas(f);
  if (is_many) range = (batten_interval){range.low + 4, range.high - 4};
  double step = (range.high - range.low) / steps;
  trial low = {0, BT_NAN};
  trial best = {range.high, BT_INFINITY};
  trial high = low;
  double before = BT_NAN;
  for (int k = 0; k <= steps; k++) {
    const trial own = {range.high - k * step, score_at(f, range.high - k * step)};
    if (k > 0 && isnan(low.score)) low = own;
    if (own.score < best.score * (1 - 1e-9)) {
      best = own;
      high = (trial){own.at + step, before};
      low = (trial){own.at - step, BT_NAN};
    }
    before = own.score;
  }
  for (int k = 0; k < refinements; k++) {
    trial own = {.at = next_trial(low, best, high, is_many)};
    own.score = score_at(f, own.at);
    bool is_better = own.score < best.score * (1 - 1e-12);
    *((own.at > best.at) == is_better ? &low : &high) = is_better ? best : own;
    if (is_better) best = own;
  }
  return exp(best.at);
}

/* How far df lies between its least and its most, on a scale on which it falls nearly straight with log
 * lambda. */
static double odds_of(double df, batten_interval range) {
  return log(wide_max(df - range.low, DBL_EPSILON) / wide_max(range.high - df, DBL_EPSILON));
}

static double df_at(bt_fitter *f, double lambda) {
  return (double)f->pools.sample.count - f->pools.dropped - bt_fit_once(f, lambda, false);
}

/* Secant steps, kept in a bracket. */
static batten_status match_df(bt_fitter *f, double df, double *lambda, batten_error *error) {
  const batten_interval range = {f->units->period > 0 || f->pools.sample.count == 1 ? 1 : 2,
                                 round(df_at(f, 0))};
  if (!(df >= range.low && df <= range.high))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "df must be from %g to %g for these points, but is %s",
                   range.low, range.high, BT_TEXT(df));
  *lambda = df == range.high ? 0 : BT_INFINITY;
  if (df == range.low || df == range.high) return BATTEN_OK;
  batten_interval bracket = {useful_lambdas(f).low - 200, useful_lambdas(f).high + 40};
  double at = useful_lambdas(f).high - 4 * log(4 * 3 * df);
  trial latest = {BT_NAN, BT_NAN};
  for (int k = 0; k < MOST_DF_STEPS && !f->is_stopped; k++) {
    const trial own = {at, odds_of(df_at(f, exp(at)), range) - odds_of(df, range)};
    if (fabs(own.score) < 1e-10 || bracket.high - bracket.low < 1e-9) break;
    *(own.score > 0 ? &bracket.low : &bracket.high) = at;
    at -= own.score * (k ? (own.at - latest.at) / (own.score - latest.score) : -2);
    if (!(at > bracket.low && at < bracket.high)) at = (bracket.low + bracket.high) / 2;
    latest = own;
  }
  *lambda = exp(at);
  return BATTEN_OK;
}

batten_status bt_find_lambda(bt_fitter *f, double *lambda, batten_error *error) {
  const bt_units *units = f->units;
  const bt_sample *points = &f->points.sample;
  batten_smoothness by = f->options->by;
  double amount = f->options->amount;
  *lambda = 0;
  if (by == BATTEN_BY_LAMBDA) {
    *lambda = amount / units->weight_unit / units->x_unit / units->x_unit / units->x_unit;
  } else if (by == BATTEN_BY_DF) {
    bt_prepare_fits(f, BT_CLOSE_FOR_FIT);
    return match_df(f, amount, lambda, error);
  } else if (by == BATTEN_BY_WIDTH && units->span > 0) {
    *lambda =
        batten_sum(points->weights, points->count) / units->span * pow(amount / units->x_unit / TURN, 4);
  } else if (by == BATTEN_BY_CROSS_VALIDATION || (by == BATTEN_BY_DEFAULT && !f->options->knot_count)) {
    bt_prepare_fits(f, BT_CLOSE_FOR_CHOICE);
    if (f->pools.sample.count > 1) *lambda = cross_validate(f);
  }
  return BATTEN_OK;
}
