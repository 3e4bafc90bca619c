/* A smoothed curve has a gap wherever its points lie more than max_gap apart. A curve's own gaps are between
 * its keys, and those may be sparser than the points. So it gets a key at both edges of each gap, none within
 * one, and enough elsewhere that no other segment is taken for a gap. Its shape stays as it is. */
#include "../curve/curve.h"
#include "smoothing.h"

static double point_after(const bt_points *points, const bt_units *units, size_t i) {
  if (i + 1 < points->sample.count) return points->x[i + 1];
  return units->period > 0 ? points->x[0] + units->period : points->x[i];
}

batten_status bt_find_gaps(const bt_points *points, batten_smoothing *smoothing, batten_error *error) {
  if (smoothing->max_gap == 0) return BATTEN_OK;
  BT_TAKE(&smoothing->arena, smoothing->gaps, points->sample.count);
  for (size_t i = 0; i < points->sample.count; i++) {
    const batten_interval step = {points->x[i], point_after(points, &smoothing->units, i)};
    if (bt_is_gap(smoothing->max_gap, step.low, step.high)) smoothing->gaps[smoothing->gap_count++] = step;
  }
  return BATTEN_OK;
}

/* The x of the new keys: from each, across a gap, or else towards the next old key or gap. With no list, it
 * only counts. */
static size_t list_places(const batten_smoothing *smoothing, double *list) {
  const double *key = smoothing->x;
  const double *last = smoothing->x + smoothing->count - 1;
  const batten_interval *gap = smoothing->gaps;
  size_t count = 0;
  for (double x = *key;; count++) {
    if (list) list[count] = x;
    if (x >= *last || count > BATTEN_MAX_KEYS) return count + 1;
    while (*key <= x)
      key++;
    while (gap < smoothing->gaps + smoothing->gap_count && gap->high <= x)
      gap++;
    bool has_gap = gap < smoothing->gaps + smoothing->gap_count;
    double next = has_gap ? fmin(*key, gap->low) : *key;
    if (has_gap && gap->low <= x)
      x = fmin(gap->high, *last);
    else
      x = bt_step_without_gap(smoothing->max_gap, x, next);
  }
}

static batten_status cut_at_gaps(bt_arena *arena, const batten_smoothing *smoothing,
                                 const batten_curve *whole, batten_curve **result, batten_error *error) {
  size_t count = list_places(smoothing, NULL);
  double *x;
  double *y;
  double *slopes;
  BT_TAKE(arena, x, count);
  BT_TAKE(arena, y, count * whole->channels);
  BT_TAKE(arena, slopes, count * whole->channels);
  list_places(smoothing, x);
  batten_options options = batten_curve_options(whole);
  options.slopes_in = options.slopes_out = slopes;
  options.max_gap = smoothing->max_gap;
  if (options.period > 0) count--; /* the curve makes its own closing key */
  BT_TRY(batten_curve_eval_batch(whole, x, count, y, error));
  BT_TRY(batten_curve_derivative(whole, 1, x, count, slopes, error));
  return batten_curve_create(x, y, count, whole->channels, &options, &arena->allocator, result, error);
}

batten_status bt_cut_gaps(const batten_smoothing *smoothing, batten_curve **curve, batten_error *error) {
  if (smoothing->gap_count == 0) return BATTEN_OK;
  batten_curve *whole = *curve;
  bt_arena arena = {whole->allocator, NULL};
  *curve = NULL;
  batten_status status = cut_at_gaps(&arena, smoothing, whole, curve, error);
  bt_give_back(&arena);
  batten_curve_destroy(whole);
  return status;
}
