/* From noisy points to a curve: sorts and scales them for the smoother, and makes keys of what it finds. */
#include "../core/sort.h"
#include "../curve/checks.h"
#include "smoother.h"

#define LEAST_WEIGHT 1e-100 /* as a share of the greatest */

/* Points that lie closer than these shares of the mean spacing are pooled into their mean. Cross-validation
 * would take a close pair that agrees for proof that there is no noise. A fit loses its curvature to rounding
 * between two close keys. */
#define CLOSE_FOR_CHOICE 1e-3
#define CLOSE_FOR_FIT 1e-6
#define COPY 1e-6 /* of the range of y: a point this near its pool is the same row again */

typedef struct points {
  const double *x, *y, *weights;
  size_t count;
  uint32_t *order; /* of those that have any weight */
  double span, middle, size, heaviest;
} points;

static double weight_of(const points *p, size_t i) {
  return p->weights ? p->weights[i] : 1;
}

static batten_status check_points(const points *p, double lambda, batten_error *error) {
  if (lambda < 0)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "lambda must be at least 0, but is %s", BT_TEXT(lambda));
  BT_TRY(bt_check_count(p->count, error));
  bool has_weight = false;
  for (size_t i = 0; i < p->count; i++) {
    double weight = weight_of(p, i);
    if (!(weight >= 0 && isfinite(weight)))
      return BT_FAIL(error, BATTEN_BAD_DATA, "weights[%zu] must be finite and at least 0, but is %s", i + 1,
                     BT_TEXT(weight));
    if (weight == 0) continue;
    BT_TRY(bt_check_value("x", p->x[i], i, 1, error));
    BT_TRY(bt_check_value("y", p->y[i], i, 1, error));
    has_weight = true;
  }
  return has_weight ? BATTEN_OK : BT_FAIL(error, BATTEN_BAD_DATA, "all the weights are 0");
}

static void sort_and_measure(points *p) {
  size_t given = p->count;
  double low = BT_INFINITY, high = -BT_INFINITY;
  p->count = 0;
  for (uint32_t i = 0; i < given; i++) {
    if (weight_of(p, i) == 0) continue;
    p->order[p->count++] = i;
    low = wide_min(low, p->y[i]);
    high = wide_max(high, p->y[i]);
    p->heaviest = wide_max(p->heaviest, weight_of(p, i));
  }
  bt_sort_positions(p->x, p->order, p->count, p->order + p->count);
  p->span = p->x[p->order[p->count - 1]] - p->x[p->order[0]];
  p->middle = low + (high - low) / 2;
  p->size = high > low ? high - low : 1;
}

/* The points as the smoother takes them. Each sample has an x and a y in the caller's units too. */
typedef struct pools {
  bt_sample *samples;
  double *x, *y;
  size_t count;
  bt_scatter scatter;
} pools;

static void join_pool(pools *all, double y, double per_weight) {
  bt_sample *pool = &all->samples[all->count - 1];
  double step = y - pool->y;
  double share = pool->per_weight / (pool->per_weight + per_weight);
  if (fabs(step) > COPY) {
    all->scatter.squares += step * step / (pool->per_weight + per_weight);
    all->scatter.count++;
  }
  pool->y += share * step;
  pool->per_weight = share * per_weight;
}

/* Pools the points that lie within a distance of a pool's first, or within their own rounding. */
static void pool_points(const points *p, double distance, pools *all) {
  *all = (pools){all->samples, all->x, all->y, 0, {0, 0}};
  for (size_t i = 0; i < p->count; i++) {
    size_t at = p->order[i];
    double x = p->x[at], y = (p->y[at] - p->middle) / p->size;
    double per_weight = wide_min(p->heaviest / weight_of(p, at), 1 / LEAST_WEIGHT);
    if (i > 0 && x - all->x[all->count - 1] <= distance + DBL_EPSILON * fabs(x)) {
      join_pool(all, y, per_weight);
      all->y[all->count - 1] = p->middle + all->samples[all->count - 1].y * p->size;
      continue;
    }
    all->samples[all->count] = (bt_sample){.y = y, .per_weight = per_weight};
    all->x[all->count] = x;
    all->y[all->count++] = p->y[at];
  }
  if (all->count > 1) all->x[all->count - 1] = p->x[p->order[p->count - 1]];
  for (size_t i = 0; i + 1 < all->count; i++)
    all->samples[i].width = (all->x[i + 1] - all->x[i]) / p->span;
}

/* Between neighbours, a fit smooths over about the cube root of lambda; it must see what lies wider apart. */
static void smooth(const points *p, pools *all, double *lambda) {
  double scaled = *lambda / p->heaviest / p->span / p->span / p->span;
  double spacing = 1 / (double)p->count;
  if (isnan(*lambda)) {
    pool_points(p, CLOSE_FOR_CHOICE * spacing * p->span, all);
    scaled = all->count > 1 ? bt_choose_lambda(all->samples, all->count, all->scatter) : 0;
    *lambda = scaled * p->span * p->span * p->span * p->heaviest;
  }
  pool_points(p, CLOSE_FOR_FIT * fmin(spacing, cbrt(scaled * spacing)) * p->span, all);
  if (all->count > 1)
    bt_smooth(all->samples, all->count, scaled);
  else
    all->samples->value = all->samples->y;
}

/* The keys carry their slopes: refitting rounded values would lose them where x nearly repeats. A value that
 * has not moved keeps its bits. */
static batten_status make_curve(const points *p, const pools *all, double *slopes,
                                const batten_allocator *allocator, batten_curve **result,
                                batten_error *error) {
  for (size_t i = 0; i < all->count; i++) {
    const bt_sample *sample = &all->samples[i];
    if (fabs(sample->value - sample->y) > DBL_EPSILON) all->y[i] = p->middle + sample->value * p->size;
    slopes[i] = all->count > 1 ? sample->slope * (p->size / p->span) : 0;
  }
  batten_options options = batten_default_options();
  options.method = BATTEN_HERMITE;
  options.slopes_in = options.slopes_out = slopes;
  return batten_curve_create(all->x, all->y, all->count, 1, &options, allocator, result, error);
}

batten_status batten_smooth(const double *x, const double *y, const double *weights, size_t count,
                            double *lambda, const batten_allocator *allocator, batten_curve **result,
                            batten_error *error) {
  BT_CLEAR(result);
  BT_NEED(lambda);
  BT_NEED(x);
  BT_NEED(y);
  points p = {.x = x, .y = y, .weights = weights, .count = count};
  BT_TRY(check_points(&p, *lambda, error));
  const batten_allocator memory = bt_allocator(allocator);
  const size_t each = sizeof(bt_sample) + 3 * sizeof(double) + 2 * sizeof(uint32_t);
  bt_sample *samples = bt_allocate(&memory, count, each, error);
  if (!samples) return BATTEN_NO_MEMORY;
  double *keys = (double *)(samples + count), chosen = *lambda;
  p.order = (uint32_t *)(keys + 3 * count);
  sort_and_measure(&p);
  pools all = {.samples = samples, .x = keys, .y = keys + count};
  smooth(&p, &all, &chosen);
  batten_status status = make_curve(&p, &all, keys + 2 * count, &memory, result, error);
  bt_release(&memory, samples, count, each);
  if (status == BATTEN_OK) *lambda = chosen;
  return status;
}
