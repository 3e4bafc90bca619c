/* The curve g with given means over bins, and the least integral of g'^2 (Boneva, Kendall and Stefanov 1971).
 *
 * Its running total F is the spline through the totals at the edges, so g = F' is a parabola on each bin.
 * Where that breaks a bound, F is fitted again on finer knots, with the bounds as limits on its slope. */
#include "../curve/checks.h"
#include "../wide/sum.h"
#include "shaped.h"

#define EXACT 1e9          /* the weight of a total, against the penalty on one fine segment */
#define KEPT 1e-7          /* a mean that misses by more, for the size of the means, was out of reach */
#define LEAST_SQUEEZE 1e-5 /* narrower ramps are lost to rounding */

/* The finer knots in a bin. They crowd to its edges, where the curve must climb if the mean is near a bound.
 */
enum { PARTS = 12, RAMP_PARTS = 3 /* at each edge */ };
static const double shares[PARTS] = {0,   1.0 / 256, 1.0 / 32, 0.125, 0.25,      0.375,
                                     0.5, 0.625,     0.75,     0.875, 31.0 / 32, 255.0 / 256};

typedef struct bins {
  const double *edges, *means;
  size_t count;
  bool periodic;
  bt_limits limits;
  bt_hermite keys;
} bins;

static bool is_on_bound(const bins *b, size_t bin) {
  return b->means[bin] == b->limits.of[0].low || b->means[bin] == b->limits.of[0].high;
}

static batten_status check_bins(const bins *b, batten_error *error) {
  const batten_interval bounds = b->limits.of[0];
  BT_TRY(bt_check_bounds(bounds, error));
  BT_TRY(bt_check_rows("edges", b->edges, 0, b->count + 1, 1, error));
  BT_TRY(bt_check_rows("means", b->means, 0, b->count, 1, error));
  for (size_t i = 0; i < b->count; i++) {
    if (!bt_is_wide_enough(b->edges[i + 1] - b->edges[i]))
      return bt_refuse_order("edges", b->edges, i, i + 1, error);
    if (b->means[i] < bounds.low || b->means[i] > bounds.high)
      return BT_FAIL(error, BATTEN_BAD_DATA, "means[%zu] = %s is outside the bounds [%s, %s]", i + 1,
                     BT_TEXT(b->means[i]), BT_TEXT(bounds.low), BT_TEXT(bounds.high));
  }
  for (size_t i = 0; i + 1 < b->count + b->periodic; i++) {
    size_t next = (i + 1) % b->count;
    if (is_on_bound(b, i) && is_on_bound(b, next) && b->means[i] != b->means[next])
      return BT_FAIL(error, BATTEN_BAD_DATA,
                     "no smooth curve within the bounds has means[%zu] = %s beside its neighbours, as "
                     "means[%zu] is on the other bound",
                     i + 1, BT_TEXT(b->means[i]), next + 1);
  }
  return BATTEN_OK;
}

static batten_status take_keys(bt_arena *arena, size_t count, bins *b, batten_error *error) {
  b->keys = (bt_hermite){b->edges, NULL, NULL, count, 1};
  BT_TAKE(arena, b->keys.y, count);
  BT_TAKE(arena, b->keys.slopes, count);
  return BATTEN_OK;
}

/* The means are the secants of F, so no total is ever formed. */
static batten_status fit_freely(bt_arena *arena, bins *b, batten_error *error) {
  double *widths;
  BT_TAKE(arena, widths, b->count);
  BT_TRY(take_keys(arena, b->count + 1, b, error));
  for (size_t i = 0; i < b->count; i++)
    widths[i] = b->edges[i + 1] - b->edges[i];
  double *y = b->keys.y;
  double *slopes = b->keys.slopes;
  bt_spline_solve(
      &(bt_problem){.width = widths, .secant = b->means, .segments = b->count, .periodic = b->periodic}, y,
      slopes);
  if (b->periodic) y[b->count] = y[0];
  for (size_t i = 0; i < b->count; i++)
    slopes[i] = (4 * (b->means[i] - y[i]) + 2 * (b->means[i] - y[i + 1])) / widths[i];
  slopes[b->count] = b->periodic ? slopes[0] : 0;
  return BATTEN_OK;
}

/* F is taken less a steady rise at `level`, which closes a circle, and in units of `size` and of `unit` of x.
 */
static batten_status regress_totals(bt_arena *arena, const bins *b, double level, double size, double unit,
                                    bt_regression *r, batten_error *error) {
  size_t count = b->count + !b->periodic;
  bt_sample totals = {.count = count, .channels = 1, .stride = count};
  bt_knots knots = {NULL, PARTS * b->count, b->periodic};
  BT_TAKE(arena, totals.t, count);
  BT_TAKE(arena, totals.weights, count);
  BT_TAKE(arena, totals.y, count);
  BT_TAKE(arena, knots.t, knots.segments + 1);
  for (size_t i = 0; i <= knots.segments; i++)
    knots.t[i] = (b->keys.t[i] - b->edges[0]) / unit;
  bt_sum sum = {0, 0};
  for (size_t i = 0; i < count; i++) {
    double after = i < b->count ? knots.t[PARTS * i + 1] - knots.t[PARTS * i] : BT_INFINITY;
    double before = i > 0 ? knots.t[PARTS * i] - knots.t[PARTS * i - 1] : after;
    totals.t[i] = knots.t[PARTS * i];
    totals.weights[i] = EXACT / pow(fmin(before, after), 3);
    totals.y[i] = bt_sum_of(sum);
    if (i < b->count) bt_add(&sum, (b->means[i] - level) / size * ((b->edges[i + 1] - b->edges[i]) / unit));
  }
  BT_TRY(bt_new_regression(arena, knots, 1, r, error));
  bt_load_sample(r, &totals);
  r->least_lambda = 0;
  bt_regress(r, 1);
  return BATTEN_OK;
}

/* A bin whose mean is a bound lies on it throughout. */
static void flatten_bin(const bins *b, size_t bin) {
  size_t last = b->keys.count - 1;
  for (size_t key = PARTS * bin; key <= PARTS * (bin + 1); key++) {
    bool is_on_seam = b->periodic && (key == 0 || key == last);
    size_t twin = is_on_seam ? last - key : key;
    b->keys.y[key] = b->keys.y[twin] = b->means[bin];
    b->keys.slopes[key] = b->keys.slopes[twin] = 0;
  }
}

/* Puts the keys within the bounds by the last hair, and checks that the means have survived. */
static batten_status settle_means(bins *b, double size, batten_error *error) {
  const bt_hermite keys = b->keys;
  for (size_t i = 0; i < b->count; i++)
    if (is_on_bound(b, i)) flatten_bin(b, i);
  bt_put_within_limits(keys, &b->limits);
  double worst = KEPT * size;
  size_t culprit = b->count;
  for (size_t i = 0; i < b->count; i++) {
    double area = 0;
    for (size_t k = PARTS * i; k < PARTS * (i + 1); k++)
      area += bt_whole_area(keys.t[k + 1] - keys.t[k], keys.y[k], keys.y[k + 1], false, keys.slopes[k],
                            keys.slopes[k + 1]);
    double miss = fabs(area / (b->edges[i + 1] - b->edges[i]) - b->means[i]);
    if (miss <= worst) continue;
    worst = miss;
    culprit = i;
  }
  if (culprit == b->count) return BATTEN_OK;
  return BT_FAIL(error, BATTEN_BAD_DATA,
                 "means[%zu] = %s is so near a bound that the curve would all but jump to its neighbours; "
                 "widen the bounds",
                 culprit + 1, BT_TEXT(b->means[culprit]));
}

/* A bin whose mean is near a bound may have little of its width for the ramp to a neighbour. This is how much
 * closer to its edges the knots of the ramps then go. */
static double squeeze_of(const bins *b, size_t bin) {
  double mean = b->means[bin];
  double before = bin > 0 ? b->means[bin - 1] : b->means[b->periodic ? b->count - 1 : bin];
  double after = bin + 1 < b->count ? b->means[bin + 1] : b->means[b->periodic ? 0 : bin];
  double room = wide_min(mean - b->limits.of[0].low, b->limits.of[0].high - mean);
  double climb = wide_max(fabs(before - mean), fabs(after - mean));
  double widest = shares[RAMP_PARTS];
  return room > 0 && room < widest * climb ? wide_max(room / climb / widest, LEAST_SQUEEZE) : 1;
}

static void place_knots(const bins *b, bool squeezes, double *x) {
  for (size_t i = 0; i < b->count; i++) {
    double squeeze = squeezes ? squeeze_of(b, i) : 1;
    for (size_t part = 0; part < PARTS; part++) {
      double share = shares[part];
      if (part <= RAMP_PARTS) share *= squeeze;
      if (part >= PARTS - RAMP_PARTS) share = 1 - (1 - share) * squeeze;
      x[PARTS * i + part] = b->edges[i] + share * (b->edges[i + 1] - b->edges[i]);
    }
  }
  x[PARTS * b->count] = b->edges[b->count];
}

static batten_status fit_within_bounds(bt_arena *arena, bins *b, bool squeezes, batten_error *error) {
  double span = b->edges[b->count] - b->edges[0];
  double unit = span / (double)(PARTS * b->count);
  double level = 0;
  double size = DBL_MIN;
  for (size_t i = 0; i < b->count; i++)
    level += b->means[i] * ((b->edges[i + 1] - b->edges[i]) / span);
  for (size_t i = 0; i < b->count; i++)
    size = wide_max(size, wide_max(fabs(b->means[i] - level), 1e-6 * fabs(level)));
  double *x;
  BT_TAKE(arena, x, PARTS * b->count + 1);
  BT_TRY(take_keys(arena, PARTS * b->count + 1, b, error));
  place_knots(b, squeezes, x);
  b->keys.t = x;
  bt_regression r;
  BT_TRY(regress_totals(arena, b, level, size, unit, &r, error));
  bt_limits rates = bt_no_limits();
  rates.of[1] =
      (batten_interval){(b->limits.of[0].low - level) / size, (b->limits.of[0].high - level) / size};
  BT_TRY(bt_constrain(&r, 0, rates, &arena->allocator, error));
  for (size_t i = 0; i < b->keys.count; i++) {
    size_t segment = bt_least(i, r.knots.segments - 1);
    b->keys.y[i] = level + size * bt_spline_at(&r, 0, segment, r.knots.t[i], 1);
    b->keys.slopes[i] = size / unit * bt_spline_at(&r, 0, segment, r.knots.t[i], 2);
  }
  return settle_means(b, size, error);
}

static batten_status fit(bt_arena *arena, bins *b, batten_curve **result, batten_error *error) {
  BT_TRY(check_bins(b, error));
  BT_TRY(fit_freely(arena, b, error));
  if (!bt_keeps_limits(b->keys, &b->limits)) {
    /* Squeezed knots leave fewer for the rest of a bin, and are needed only if the neighbour cannot ramp. */
    batten_status status = fit_within_bounds(arena, b, false, error);
    if (status == BATTEN_BAD_DATA) status = fit_within_bounds(arena, b, true, error);
    BT_TRY(status);
  }
  if (b->periodic) b->keys.y[b->keys.count - 1] = b->keys.y[0];
  batten_options options = batten_default_options();
  options.method = BATTEN_HERMITE;
  options.slopes_in = options.slopes_out = b->keys.slopes;
  options.periodic = b->periodic;
  return batten_curve_create(b->keys.t, b->keys.y, b->keys.count, 1, &options, &arena->allocator, result,
                             error);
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
  bins b = {
      .edges = edges, .means = means, .count = count, .periodic = taken.periodic, .limits = bt_no_limits()};
  if (taken.bounds.low != 0 || taken.bounds.high != 0) b.limits.of[0] = taken.bounds;
  bt_arena arena = {bt_allocator(allocator), NULL};
  batten_status status = fit(&arena, &b, result, error);
  bt_give_back(&arena);
  return status;
}
