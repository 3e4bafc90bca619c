/* Lambda is found from the degrees of freedom df, which is how far the fit follows its points in all, or by
 * generalized cross-validation (Craven and Wahba 1979), which minimizes  n sum w (y - g)^2 / (n - df)^2.
 * Channels give the geometric mean of their scores, so their units do not matter. Both searches run over log
 * lambda. */
#include "fitter.h"

#define ROUNDING_SCORE 1e-28 /* lesser scores are a tie */

/* A spline averages over a reach of (lambda / total weight)^(1/4), so log lambda moves four times as far as
 * the log of the reach. Between these two reaches lies every fit that differs from the ones beyond. */
#define REACH_POWER 4
#define LONGEST_REACH 4 /* spans, at which the fit is a line */
#define FINEST_REACH 20 /* parts of the mean spacing, at which it interpolates */

/* Cross-validation. */
#define GOLDEN_CUT 0.381966 /* 2 less the golden ratio */
#define CLEARLY_WIDER 1.01  /* so that rounding does not choose between two equal sides of the bracket */
#define LEAST_STEP 0.1      /* of the wider side: a parabola's step must narrow the bracket so much */
#define TIE_ON_GRID 1e-9    /* a relative gain that is mere rounding; the smoother fit wins a tie */
#define TIE_IN_SEARCH 1e-12 /* the same on the floor of the valley, where true gains are smaller */
#define MARGIN_OF_MANY 4    /* of log lambda, which a short search leaves out at each end */

/* Matching df. A close pair of points needs a far lower lambda than the mean spacing suggests, and a df just
 * above its least a far higher one, so the bracket is wider than the useful range. */
#define ROOM_BELOW 200
#define ROOM_ABOVE 40
#define REACHES_PER_DF 3 /* one degree of freedom covers about so many, which gives the first guess */
#define FIRST_SLOPE (-2) /* of log lambda against the odds: half the usual, for a cautious first step */
#define ODDS_MATCH 1e-10 /* about the rounding in df */
#define NARROWEST_BRACKET 1e-9

enum {
  MANY_POINTS = 20000, /* from here on the score is smooth, and a short search does */
  USUAL_PASSES = 10,   /* at which the progress shows one half */
  MOST_DF_STEPS = 100  /* it takes about ten */
};

typedef struct effort {
  int steps;       /* of the grid */
  int refinements; /* within one step of it */
} effort;

static const effort thorough_search = {24, 18};
static const effort short_search = {8, 6};

void bt_prepare_fits(bt_fitter *fitter, double closeness) {
  bt_pool_points(&fitter->points, fitter->units,
                 closeness * fitter->units->span / (double)fitter->points.sample.count, &fitter->pools);
  if (fitter->regression) bt_load_sample(fitter->regression, &fitter->pools.sample);
}

void bt_read_values(bt_fitter *fitter) {
  const bt_sample *pools = &fitter->pools.sample;
  const bt_knots *knots = &fitter->regression->knots;
  for (size_t i = 0, segment = 0; i < pools->count; i++) {
    while (segment + 1 < knots->segments && pools->t[i] >= knots->t[segment + 1])
      segment++;
    for (size_t k = 0; k < pools->channels; k++)
      fitter->values[k * pools->stride + i] = bt_spline_at(fitter->regression, k, segment, pools->t[i], 0);
  }
}

double bt_fit_once(bt_fitter *fitter, double lambda, bool wants_values) {
  const bt_sample *pools = &fitter->pools.sample;
  const batten_smooth_options *options = fitter->options;
  fitter->passes++;
  if (options->progress && !fitter->is_stopped)
    fitter->is_stopped =
        !options->progress(options->context, fitter->passes / (fitter->passes + USUAL_PASSES));
  double freedom = 0;
  if (fitter->regression) {
    bt_regress(fitter->regression, lambda);
    freedom = (double)pools->count - bt_regression_df(fitter->regression);
    if (wants_values) bt_read_values(fitter);
  }
  for (size_t k = 0; k < pools->channels; k++) {
    double *values = wants_values ? fitter->values + k * pools->stride : NULL;
    double *slopes = fitter->slopes + k * pools->stride;
    if (fitter->regression) {
      fitter->squares[k] = bt_regression_squares(fitter->regression, k);
    } else if (pools->count > 1) {
      const bt_scatter scatter = bt_smooth(pools, k, lambda, fitter->ahead, values, slopes);
      fitter->squares[k] = scatter.squares;
      freedom = scatter.count;
    } else {
      fitter->values[k * pools->stride] = pools->y[k * pools->stride];
      fitter->squares[k] = 0;
      *slopes = 0;
    }
  }
  /* With no smoothing at all, even a dropped point is met; it has no freedom to give up. */
  return wide_max(freedom - fitter->pools.dropped, 0);
}

/* A few replicates may agree by chance, and would then outweigh all the rest; so only many count. */
static double score_at(bt_fitter *fitter, double log_lambda) {
  if (fitter->is_stopped) return BT_INFINITY;
  const bt_pools *pools = &fitter->pools;
  bool counts_replicates = 2 * pools->replicates >= (double)pools->sample.count;
  double more = counts_replicates ? pools->replicates : 0;
  double freedom = bt_fit_once(fitter, exp(log_lambda), false) + more;
  double count = (double)pools->sample.count - pools->dropped + more;
  double score = 1;
  for (size_t k = 0; k < pools->sample.channels; k++) {
    double squares = fitter->squares[k] + (counts_replicates ? pools->scatter[k] : 0);
    double of_channel = freedom > 0 ? count * squares / (freedom * freedom) : 0;
    score *= pow(wide_max(of_channel, ROUNDING_SCORE), 1 / (double)pools->sample.channels);
  }
  return score;
}

typedef struct trial {
  double at, score;
} trial;

/* Three trials in order of log lambda, with the lowest score in the middle. */
typedef struct valley {
  trial low, best, high;
} valley;

/* The lowest point of the parabola through the three, if that is a good way from the best; or else the golden
 * section of the wider side (Brent 1973). */
static double next_trial(valley around, bool trusts_parabolas) {
  double below = around.best.at - around.low.at;
  double above = around.high.at - around.best.at;
  double left = below * (around.high.score - around.best.score);
  double right = above * (around.low.score - around.best.score);
  double to_vertex = (above * right - below * left) / (2 * (left + right));
  double wider_side = above > CLEARLY_WIDER * below ? above : -below;
  bool opens_upwards = left + right > 0;
  if (trusts_parabolas && opens_upwards && fabs(to_vertex) > LEAST_STEP * fabs(wider_side))
    return around.best.at + to_vertex;
  return around.best.at + GOLDEN_CUT * wider_side;
}

/* Of the two inner trials, the worse becomes the end on its side. */
static void narrow_bracket(valley *around, trial latest) {
  bool is_better = latest.score < around->best.score * (1 - TIE_IN_SEARCH);
  bool lies_above = latest.at > around->best.at;
  trial worse = is_better ? around->best : latest;
  if (is_better) around->best = latest;
  if (lies_above == is_better)
    around->low = worse;
  else
    around->high = worse;
}

/* The range of log lambda from the finest reach to the longest. */
static batten_interval useful_lambdas(const bt_fitter *fitter) {
  const bt_sample *pools = &fitter->pools.sample;
  double total_weight = batten_sum(pools->weights, pools->count);
  double at_one_span = log(total_weight * pow(fitter->units->span, 3));
  double high = at_one_span + REACH_POWER * log(LONGEST_REACH);
  double low = high - REACH_POWER * log(LONGEST_REACH * FINEST_REACH * (double)pools->count);
  return (batten_interval){low, high};
}

/* Walks a grid from the smoothest fit down. A neighbour that lies off the grid has a score of NaN. */
static valley find_valley(bt_fitter *fitter, batten_interval range, int steps) {
  double step = (range.high - range.low) / steps;
  valley around = {.low = {0, BT_NAN}, .best = {range.high, BT_INFINITY}, .high = {0, BT_NAN}};
  double previous_score = BT_NAN;
  for (int k = 0; k <= steps; k++) {
    trial latest = {.at = range.high - k * step};
    latest.score = score_at(fitter, latest.at);
    if (k > 0 && isnan(around.low.score)) around.low = latest;
    if (latest.score < around.best.score * (1 - TIE_ON_GRID)) {
      around.best = latest;
      around.high = (trial){latest.at + step, previous_score};
      around.low = (trial){latest.at - step, BT_NAN};
    }
    previous_score = latest.score;
  }
  return around;
}

/* A grid finds the valley, and a search within it finds its floor. */
static double cross_validate(bt_fitter *fitter) {
  bool is_many = fitter->pools.sample.count >= MANY_POINTS;
  const effort search = is_many ? short_search : thorough_search;
  batten_interval range = useful_lambdas(fitter);
  if (is_many) range = (batten_interval){range.low + MARGIN_OF_MANY, range.high - MARGIN_OF_MANY};
  valley around = find_valley(fitter, range, search.steps);
  for (int k = 0; k < search.refinements; k++) {
    trial latest = {.at = next_trial(around, is_many)};
    latest.score = score_at(fitter, latest.at);
    narrow_bracket(&around, latest);
  }
  return exp(around.best.at);
}

/* How far df lies between its least and its most, on a scale on which it falls nearly straight with log
 * lambda. */
static double odds_of(double df, batten_interval range) {
  return log(wide_max(df - range.low, DBL_EPSILON) / wide_max(range.high - df, DBL_EPSILON));
}

static double df_at(bt_fitter *fitter, double lambda) {
  return (double)fitter->pools.sample.count - fitter->pools.dropped - bt_fit_once(fitter, lambda, false);
}

/* Secant steps over log lambda, kept in a bracket. A trial's score is how far its odds are too high. */
static double lambda_for(bt_fitter *fitter, double df, batten_interval range) {
  const batten_interval useful = useful_lambdas(fitter);
  batten_interval bracket = {useful.low - ROOM_BELOW, useful.high + ROOM_ABOVE};
  double at = useful.high - REACH_POWER * log(LONGEST_REACH * REACHES_PER_DF * df);
  trial previous = {BT_NAN, BT_NAN};
  for (int k = 0; k < MOST_DF_STEPS && !fitter->is_stopped; k++) {
    const trial latest = {at, odds_of(df_at(fitter, exp(at)), range) - odds_of(df, range)};
    if (fabs(latest.score) < ODDS_MATCH || bracket.high - bracket.low < NARROWEST_BRACKET) break;
    if (latest.score > 0)
      bracket.low = at;
    else
      bracket.high = at;
    double slope = k == 0 ? FIRST_SLOPE : (latest.at - previous.at) / (latest.score - previous.score);
    at -= latest.score * slope;
    if (!(at > bracket.low && at < bracket.high)) at = (bracket.low + bracket.high) / 2;
    previous = latest;
  }
  return exp(at);
}

/* The smoothest fit is a line, or a constant on a circle or through one pool. */
static batten_status match_df(bt_fitter *fitter, double df, double *lambda, batten_error *error) {
  bool ends_constant = fitter->units->period > 0 || fitter->pools.sample.count == 1;
  const batten_interval range = {ends_constant ? 1 : 2, round(df_at(fitter, 0))};
  if (!(df >= range.low && df <= range.high))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "df must be from %g to %g for these points, but is %s",
                   range.low, range.high, BT_TEXT(df));
  if (df == range.high)
    *lambda = 0;
  else if (df == range.low)
    *lambda = BT_INFINITY;
  else
    *lambda = lambda_for(fitter, df, range);
  return BATTEN_OK;
}

batten_status bt_find_lambda(bt_fitter *fitter, double *lambda, batten_error *error) {
  const bt_units *units = fitter->units;
  const bt_sample *points = &fitter->points.sample;
  batten_smoothness by = fitter->options->by;
  double amount = fitter->options->amount;
  *lambda = 0;
  if (by == BATTEN_BY_LAMBDA) {
    *lambda = amount / units->weight_unit / units->x_unit / units->x_unit / units->x_unit;
  } else if (by == BATTEN_BY_DF) {
    bt_prepare_fits(fitter, BT_CLOSE_FOR_FIT);
    return match_df(fitter, amount, lambda, error);
  } else if (by == BATTEN_BY_WIDTH && units->span > 0) {
    /* A wave whose length is the width comes out at half its height. */
    double density = batten_sum(points->weights, points->count) / units->span;
    *lambda = density * pow(amount / units->x_unit / BT_TURN, REACH_POWER);
  } else if (by == BATTEN_BY_CROSS_VALIDATION || (by == BATTEN_BY_DEFAULT && !fitter->options->knot_count)) {
    bt_prepare_fits(fitter, BT_CLOSE_FOR_CHOICE);
    if (fitter->pools.sample.count > 1) *lambda = cross_validate(fitter);
  }
  return BATTEN_OK;
}
