/* The curve g with given means over bins, and the least integral of g'^2 (Boneva, Kendall and Stefanov 1971).
 *
 * Its running total F is the spline through the totals at the edges, so g = F' is a parabola on each bin.
 * Where that breaks a bound, F is fitted again on finer knots, with the bounds as limits on its slope. */
#include "../curve/checks.h"
#include "../wide/sum.h"
#include "shaped.h"
#include "smoothing.h"

#define EXACT 1e9          /* the weight of a total, against the penalty on one fine segment */
#define KEPT 1e-7          /* a mean that misses by more, for the size of the means, was out of reach */
#define LEAST_SIZE 1e-6    /* of the level: means that differ by less must not magnify its rounding */
#define LEAST_SQUEEZE 1e-5 /* narrower ramps are lost to rounding */

/* The finer knots in a bin. They crowd to its edges, where the curve must climb if the mean is near a bound.
 */
enum { PARTS = 12, RAMP_PARTS = 3 /* at each edge */ };
static const double shares[PARTS] = {0,   1.0 / 256, 1.0 / 32, 0.125, 0.25,      0.375,
                                     0.5, 0.625,     0.75,     0.875, 31.0 / 32, 255.0 / 256};

typedef struct histogram {
  const double *edges, *means;
  size_t count;
  bool periodic;
  batten_sides sides;
  bt_limits limits;
  bt_hermite keys;
} histogram;

static bool is_on_bound(const histogram *bins, size_t bin) {
  return bins->means[bin] == bins->limits.of[0].low || bins->means[bin] == bins->limits.of[0].high;
}

static batten_status check_bins(const histogram *bins, batten_error *error) {
  const batten_interval bounds = bins->limits.of[0];
  BT_TRY(bt_check_bounds(bounds, error));
  BT_TRY(bt_check_rows("edges", bins->edges, 0, bins->count + 1, 1, error));
  BT_TRY(bt_check_rows("means", bins->means, 0, bins->count, 1, error));
  for (size_t i = 0; i < bins->count; i++) {
    if (!bt_is_wide_enough(bins->edges[i + 1] - bins->edges[i]))
      return bt_refuse_order("edges", bins->edges, i, i + 1, error);
    if (bins->means[i] < bounds.low || bins->means[i] > bounds.high)
      return BT_FAIL(error, BATTEN_BAD_DATA, "means[%zu] = %s is outside the bounds [%s, %s]", i + 1,
                     BT_TEXT(bins->means[i]), BT_TEXT(bounds.low), BT_TEXT(bounds.high));
  }
  for (size_t i = 0; i + 1 < bins->count + bins->periodic; i++) {
    size_t next = (i + 1) % bins->count;
    if (is_on_bound(bins, i) && is_on_bound(bins, next) && bins->means[i] != bins->means[next])
      return BT_FAIL(error, BATTEN_BAD_DATA,
                     "no smooth curve within the bounds has means[%zu] = %s beside its neighbours, as "
                     "means[%zu] is on the other bound",
                     i + 1, BT_TEXT(bins->means[i]), next + 1);
  }
  return BATTEN_OK;
}

static batten_status take_keys(bt_arena *arena, size_t count, histogram *bins, batten_error *error) {
  bins->keys = (bt_hermite){bins->edges, NULL, NULL, count, 1};
  BT_TAKE(arena, bins->keys.y, count);
  BT_TAKE(arena, bins->keys.slopes, count);
  return BATTEN_OK;
}

/* The means are the secants of F, so no total is ever formed. */
static batten_status fit_freely(bt_arena *arena, histogram *bins, batten_error *error) {
  double *widths;
  BT_TAKE(arena, widths, bins->count);
  BT_TRY(take_keys(arena, bins->count + 1, bins, error));
  for (size_t i = 0; i < bins->count; i++)
    widths[i] = bins->edges[i + 1] - bins->edges[i];
  double *y = bins->keys.y;
  double *slopes = bins->keys.slopes;
  bt_spline_solve(
      &(bt_problem){
          .width = widths, .secant = bins->means, .segments = bins->count, .periodic = bins->periodic},
      y, slopes);
  if (bins->periodic) y[bins->count] = y[0];
  /* The slope at the start of the parabola that has these two ends and this mean. */
  for (size_t i = 0; i < bins->count; i++)
    slopes[i] = (4 * (bins->means[i] - y[i]) + 2 * (bins->means[i] - y[i + 1])) / widths[i];
  slopes[bins->count] = bins->periodic ? slopes[0] : 0;
  return BATTEN_OK;
}

/* F is taken less a steady rise at `level`, which closes a circle, and in units of `size` and of `unit` of x.
 */
static batten_status regress_totals(bt_arena *arena, const histogram *bins, double level, double size,
                                    double unit, bt_regression *regression, batten_error *error) {
  size_t count = bins->count + !bins->periodic;
  bt_sample totals = {.count = count, .channels = 1, .stride = count};
  bt_knots knots = {NULL, PARTS * bins->count, bins->periodic};
  BT_TAKE(arena, totals.t, count);
  BT_TAKE(arena, totals.weights, count);
  BT_TAKE(arena, totals.y, count);
  BT_TAKE(arena, knots.t, knots.segments + 1);
  for (size_t i = 0; i <= knots.segments; i++)
    knots.t[i] = (bins->keys.t[i] - bins->edges[0]) / unit;
  bt_sum sum = {0, 0};
  for (size_t i = 0; i < count; i++) {
    double after = i < bins->count ? knots.t[PARTS * i + 1] - knots.t[PARTS * i] : BT_INFINITY;
    double before = i > 0 ? knots.t[PARTS * i] - knots.t[PARTS * i - 1] : after;
    totals.t[i] = knots.t[PARTS * i];
    totals.weights[i] = EXACT / pow(fmin(before, after), 3);
    totals.y[i] = bt_sum_of(sum);
    if (i < bins->count)
      bt_add(&sum, (bins->means[i] - level) / size * ((bins->edges[i + 1] - bins->edges[i]) / unit));
  }
  BT_TRY(bt_new_regression(arena, knots, 1, regression, error));
  bt_load_sample(regression, &totals);
  regression->least_lambda = 0;
  bt_regress(regression, 1);
  return BATTEN_OK;
}

/* A bin whose mean is a bound lies on it throughout. */
static void flatten_bin(const histogram *bins, size_t bin) {
  size_t last = bins->keys.count - 1;
  for (size_t key = PARTS * bin; key <= PARTS * (bin + 1); key++) {
    bool is_on_seam = bins->periodic && (key == 0 || key == last);
    size_t twin = is_on_seam ? last - key : key;
    bins->keys.y[key] = bins->means[bin];
    bins->keys.y[twin] = bins->means[bin];
    bins->keys.slopes[key] = 0;
    bins->keys.slopes[twin] = 0;
  }
}

/* Puts the keys within the bounds by the last hair, and checks that the means have survived. */
static batten_status settle_means(histogram *bins, double size, batten_error *error) {
  const bt_hermite keys = bins->keys;
  for (size_t i = 0; i < bins->count; i++)
    if (is_on_bound(bins, i)) flatten_bin(bins, i);
  bt_put_within_limits(keys, &bins->limits);
  double worst = KEPT * size;
  size_t culprit = bins->count;
  for (size_t i = 0; i < bins->count; i++) {
    double area = 0;
    for (size_t k = PARTS * i; k < PARTS * (i + 1); k++)
      area += bt_whole_area(keys.t[k + 1] - keys.t[k], keys.y[k], keys.y[k + 1], false, keys.slopes[k],
                            keys.slopes[k + 1]);
    double miss = fabs(area / (bins->edges[i + 1] - bins->edges[i]) - bins->means[i]);
    if (miss <= worst) continue;
    worst = miss;
    culprit = i;
  }
  if (culprit == bins->count) return BATTEN_OK;
  return BT_FAIL(error, BATTEN_BAD_DATA,
                 "means[%zu] = %s is so near a bound that the curve would all but jump to its neighbours; "
                 "widen the bounds",
                 culprit + 1, BT_TEXT(bins->means[culprit]));
}

/* A bin whose mean is near a bound may have little of its width for the ramp to a neighbour. This is how much
 * closer to its edges the knots of the ramps then go. */
static double squeeze_of(const histogram *bins, size_t bin) {
  double mean = bins->means[bin];
  const size_t last = bins->count - 1;
  const size_t before_first = bins->periodic ? last : 0;
  const size_t after_last = bins->periodic ? 0 : last;
  double before = bins->means[bin > 0 ? bin - 1 : before_first];
  double after = bins->means[bin < last ? bin + 1 : after_last];
  double room = wide_min(mean - bins->limits.of[0].low, bins->limits.of[0].high - mean);
  double climb = wide_max(fabs(before - mean), fabs(after - mean));
  double widest = shares[RAMP_PARTS];
  return room > 0 && room < widest * climb ? wide_max(room / climb / widest, LEAST_SQUEEZE) : 1;
}

static void place_knots(const histogram *bins, bool squeezes, double *x) {
  for (size_t i = 0; i < bins->count; i++) {
    double squeeze = squeezes ? squeeze_of(bins, i) : 1;
    for (size_t part = 0; part < PARTS; part++) {
      double share = shares[part];
      if (part <= RAMP_PARTS) share *= squeeze;
      if (part >= PARTS - RAMP_PARTS) share = 1 - (1 - share) * squeeze;
      x[PARTS * i + part] = bins->edges[i] + share * (bins->edges[i + 1] - bins->edges[i]);
    }
  }
  x[PARTS * bins->count] = bins->edges[bins->count];
}

static batten_status fit_within_bounds(bt_arena *arena, histogram *bins, bool squeezes, batten_error *error) {
  double span = bins->edges[bins->count] - bins->edges[0];
  double unit = span / (double)(PARTS * bins->count);
  double level = 0;
  double size = DBL_MIN;
  for (size_t i = 0; i < bins->count; i++)
    level += bins->means[i] * ((bins->edges[i + 1] - bins->edges[i]) / span);
  for (size_t i = 0; i < bins->count; i++)
    size = wide_max(size, wide_max(fabs(bins->means[i] - level), LEAST_SIZE * fabs(level)));
  double *x;
  BT_TAKE(arena, x, PARTS * bins->count + 1);
  BT_TRY(take_keys(arena, PARTS * bins->count + 1, bins, error));
  place_knots(bins, squeezes, x);
  bins->keys.t = x;
  bt_regression regression;
  BT_TRY(regress_totals(arena, bins, level, size, unit, &regression, error));
  bt_limits rates = bt_no_limits();
  rates.of[1] =
      (batten_interval){(bins->limits.of[0].low - level) / size, (bins->limits.of[0].high - level) / size};
  BT_TRY(bt_constrain(&regression, 0, rates, &arena->allocator, error));
  for (size_t i = 0; i < bins->keys.count; i++) {
    size_t segment = bt_least(i, regression.knots.segments - 1);
    bins->keys.y[i] = level + size * bt_spline_at(&regression, 0, segment, regression.knots.t[i], 1);
    bins->keys.slopes[i] = size / unit * bt_spline_at(&regression, 0, segment, regression.knots.t[i], 2);
  }
  return settle_means(bins, size, error);
}

static batten_status fit(bt_arena *arena, histogram *bins, batten_curve **result, batten_error *error) {
  BT_TRY(check_bins(bins, error));
  BT_TRY(fit_freely(arena, bins, error));
  if (!bt_keeps_limits(bins->keys, &bins->limits)) {
    /* Squeezed knots leave fewer for the rest of a bin, and are needed only if the neighbour cannot ramp. */
    batten_status status = fit_within_bounds(arena, bins, false, error);
    if (status == BATTEN_BAD_DATA) status = fit_within_bounds(arena, bins, true, error);
    BT_TRY(status);
  }
  if (bins->periodic) bins->keys.y[bins->keys.count - 1] = bins->keys.y[0];
  batten_options options = bt_fitted_options(bins->keys.slopes, bins->sides);
  options.periodic = bins->periodic;
  return batten_curve_create(bins->keys.t, bins->keys.y, bins->keys.count, 1, &options, &arena->allocator,
                             result, error);
}

batten_status batten_bins(const double *edges, const double *means, size_t count,
                          const batten_bins_options *options, const batten_allocator *allocator,
                          batten_curve **result, batten_error *error) {
  BT_CLEAR(result);
  BT_TRY(bt_check_count(count, error));
  BT_NEED(edges);
  BT_NEED(means);
  batten_bins_options taken;
  BT_TRY(bt_take_options(options, &taken, sizeof taken, error));
  histogram bins = {.edges = edges,
                    .means = means,
                    .count = count,
                    .periodic = taken.periodic,
                    .sides = bt_sides_of(taken.extrapolate),
                    .limits = bt_no_limits()};
  if (taken.bounds.low != 0 || taken.bounds.high != 0) bins.limits.of[0] = taken.bounds;
  bt_arena arena = {bt_allocator(allocator), NULL};
  batten_status status = fit(&arena, &bins, result, error);
  bt_give_back(&arena);
  return status;
}
