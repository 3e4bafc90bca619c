#include "robust.h"

#define REJECTED (4.685 / 0.6745) /* medians: 95% as efficient as least squares, on normal noise */
#define LEAST_MEDIAN 1e-9         /* of the range of y; exact data has no noise to measure spikes by */
#define SETTLED 0.01              /* no trust changes by more */

enum {
  CHOICES = 3,    /* of lambda: spikes spoil the first, which is too smooth and so drops some good points */
  MOST_FITS = 8,  /* after each */
  SURVEYED = 8192 /* residuals at most, whose median is good to 1.3% */
};

/* Hoare's selection. */
static double median_of(double *values, size_t count) {
  ptrdiff_t middle = (ptrdiff_t)count / 2;
  for (ptrdiff_t low = 0, high = (ptrdiff_t)count - 1; low < high;) {
    double pivot = values[middle];
    ptrdiff_t left = low;
    ptrdiff_t right = high;
    while (left <= right) {
      while (values[left] < pivot)
        left++;
      while (values[right] > pivot)
        right--;
      if (left > right) break;
      double held = values[left];
      values[left++] = values[right];
      values[right--] = held;
    }
    if (right < middle) low = left;
    if (middle < left) high = right;
  }
  return values[middle];
}

/* A point is judged by its worst channel. Returns the greatest change of trust. */
static double reweigh(bt_fitter *f, double *misses, double *ratios, double *surveyed) {
  const bt_sample *points = &f->points.sample;
  const bt_pools *pools = &f->pools;
  memset(ratios, 0, points->count * sizeof *ratios);
  for (size_t k = 0; k < points->channels; k++) {
    for (size_t pool = 0; pool < pools->sample.count; pool++)
      for (size_t i = pools->starts[pool]; i < pools->starts[pool + 1]; i++)
        misses[i] = sqrt(points->weights[i]) *
                    fabs(points->y[k * points->stride + i] - f->values[k * pools->sample.stride + pool]);
    size_t count = bt_least(points->count, SURVEYED);
    for (size_t i = 0; i < count; i++)
      surveyed[i] = misses[(uint64_t)i * points->count / count];
    double limit = REJECTED * wide_max(median_of(surveyed, count), LEAST_MEDIAN);
    for (size_t i = 0; i < points->count; i++)
      ratios[i] = wide_max(ratios[i], misses[i] / limit);
  }
  double change = 0;
  for (size_t i = 0; i < points->count; i++) {
    double room = wide_max(1 - ratios[i] * ratios[i], 0);
    change = wide_max(change, fabs(room * room - f->points.trust[i]));
    f->points.trust[i] = room * room;
  }
  return change;
}

batten_status bt_fit_robustly(bt_arena *arena, bt_fitter *f, double *lambda, batten_error *error) {
  size_t count = f->points.sample.count;
  double *work;
  BT_TAKE(arena, f->points.trust, count);
  BT_TAKE(arena, work, 3 * count);
  for (size_t i = 0; i < count; i++)
    f->points.trust[i] = 1;
  bool is_chosen = f->options->by != BATTEN_BY_LAMBDA && f->options->by != BATTEN_BY_WIDTH;
  for (int choice = 0; choice < (is_chosen ? CHOICES : 1); choice++) {
    /* Weights that follow the residuals would make the noise look smaller than it is. */
    for (size_t i = 0; i < count; i++)
      f->points.trust[i] = f->points.trust[i] > 0;
    BT_TRY(bt_find_lambda(f, lambda, error));
    for (int fit = 0; fit < MOST_FITS && !f->is_stopped; fit++) {
      bt_prepare_fits(f, BT_CLOSE_FOR_FIT);
      bt_fit_once(f, *lambda, true);
      if (reweigh(f, work, work + count, work + 2 * count) < SETTLED) break;
    }
  }
  return f->options->by == BATTEN_BY_DF ? bt_find_lambda(f, lambda, error) : BATTEN_OK;
}
