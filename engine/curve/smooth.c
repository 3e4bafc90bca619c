/* From noisy points to a curve: sorts and scales them for the smoother, and makes keys of what it finds. */
#include "../core/sort.h"
#include "../methods/smoother.h"
#include "checks.h"

#define LEAST_WEIGHT 1e-100 /* as a share of the greatest */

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
  BT_TRY(bt_check_rows("x", p->x, 0, p->count, 1, error));
  BT_TRY(bt_check_rows("y", p->y, 0, p->count, 1, error));
  bool has_weight = false;
  for (size_t i = 0; i < p->count; i++) {
    double weight = weight_of(p, i);
    if (!(weight >= 0 && isfinite(weight)))
      return BT_FAIL(error, BATTEN_BAD_DATA, "weights[%zu] must be finite and at least 0, but is %s", i + 1,
                     BT_TEXT(weight));
    if (weight > 0) has_weight = true;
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
    low = wide_min(low, p->y[i]), high = wide_max(high, p->y[i]),
    p->heaviest = wide_max(p->heaviest, weight_of(p, i));
  }
  bt_sort_positions(p->x, p->order, p->count, p->order + p->count);
  p->span = p->x[p->order[p->count - 1]] - p->x[p->order[0]];
  p->middle = low + (high - low) / 2, p->size = high > low ? high - low : 1;
}

/* At a single x, the spline is the mean. */
static void average(bt_sample *samples, size_t count) {
  double sum = 0, total = 0;
  for (size_t i = 0; i < count; i++)
    sum += samples[i].y / samples[i].per_weight, total += 1 / samples[i].per_weight;
  samples->value = sum / total;
}

static void smooth(const points *p, bt_sample *samples, double *lambda) {
  for (size_t i = 0; i < p->count; i++) {
    size_t at = p->order[i], next = p->order[bt_least(i + 1, p->count - 1)];
    samples[i] = (bt_sample){.width = (p->x[next] - p->x[at]) / p->span,
                             .y = (p->y[at] - p->middle) / p->size,
                             .per_weight = wide_min(p->heaviest / weight_of(p, at), 1 / LEAST_WEIGHT)};
  }
  double scaled = p->span == 0     ? 0
                  : isnan(*lambda) ? bt_choose_lambda(samples, p->count)
                                   : *lambda / p->heaviest / p->span / p->span / p->span;
  if (isnan(*lambda)) *lambda = scaled * p->span * p->span * p->span * p->heaviest;
  if (p->span > 0)
    bt_smooth(samples, p->count, scaled);
  else
    average(samples, p->count);
}

/* The keys carry their slopes: refitting rounded values would lose them where x nearly repeats. A value that
 * has not moved keeps its bits. */
static batten_status make_curve(const points *p, const bt_sample *samples, double *x,
                                const batten_allocator *allocator, batten_curve **result,
                                batten_error *error) {
  double *y = x + p->count, *slopes = y + p->count;
  size_t count = 0;
  for (size_t i = 0; i < p->count; i++) {
    if (count > 0 && p->x[p->order[i]] == x[count - 1]) continue;
    x[count] = p->x[p->order[i]];
    bool has_moved = fabs(samples[i].value - samples[i].y) > DBL_EPSILON;
    y[count] = has_moved ? p->middle + samples[i].value * p->size : p->y[p->order[i]];
    slopes[count++] = p->span > 0 ? samples[i].slope * (p->size / p->span) : 0;
  }
  batten_options options = batten_default_options();
  options.method = BATTEN_HERMITE, options.slopes_in = options.slopes_out = slopes;
  return batten_curve_create(x, y, count, 1, &options, allocator, result, error);
}

batten_status batten_smooth(const double *x, const double *y, const double *weights, size_t count,
                            double *lambda, const batten_allocator *allocator, batten_curve **result,
                            batten_error *error) {
  BT_NEED(result);
  *result = NULL;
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
  smooth(&p, samples, &chosen);
  batten_status status = make_curve(&p, samples, keys, &memory, result, error);
  bt_release(&memory, samples, count, each);
  if (status == BATTEN_OK) *lambda = chosen;
  return status;
}
