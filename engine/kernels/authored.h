/* A block of queries on a curve whose segments have shapes of their own.
 *
 * An easing is chosen and worked out for one query at a time. That goes in a pass by itself, between two over
 * whole vectors, so that no query waits for its own division. */
#ifndef BT_KERNEL_AUTHORED_H
#define BT_KERNEL_AUTHORED_H

#include "part.h"

/* Each query's progress along its eased segment; NaN if it is in any other, or on steps. */
static void find_progress(const batten_curve *curve, const double *x, const size_t *segments, size_t count,
                          double *progress) {
  const batten_easing *easings = bt_easings(curve);
  for (size_t i = 0; i < count; i += LANES) {
    const wide at = wide_load(x + i);
    wide x0, x1;
    wide_load_pairs(curve->x, segments + i, 1, &x0, &x1);
    wide_store(progress + i, wide_select(wide_within(at, x0, x1), (at - x0) / (x1 - x0), wide_all(BT_NAN)));
  }
  for (size_t i = 0; i < count; i++) {
    const batten_easing *easing = easings + segments[i];
    const bool is_smooth = easing->kind != BATTEN_EASE_NONE && easing->kind != BATTEN_EASE_STEPS;
    progress[i] = is_smooth && !isnan(progress[i]) ? bt_ease(easing, progress[i]) : BT_NAN;
  }
}

/* One channel. A value means nothing where the progress is NaN. */
static void eased_values(const batten_curve *curve, size_t channel, const double *x, const size_t *segments,
                         size_t count, const double *progress, double *values) {
  const double *leaving = (const double *)(curve->leaving + channel);
  const size_t stride = 2 * curve->channels;
  for (size_t i = 0; i < count; i += LANES) {
    wide x0, x1, y0, y1, slope;
    wide_load_pairs(curve->x, segments + i, 1, &x0, &x1);
    wide_load_pairs(leaving, segments + i, stride, &y0, &slope);
    wide_load_pairs(leaving + stride, segments + i, stride, &y1, &slope);
    const bt_segment s = {.x0 = x0, .y0 = y0, .y1 = y1, .rise = y1 - y0};
    wide_store(values + i, bt_after_step(&s, wide_load(x + i), s.rise * wide_load(progress + i)));
  }
}

static void authored_values(const batten_curve *curve, size_t channel, const double *x,
                            const size_t *segments, size_t count, double *progress, double *values) {
  const bool is_eased = curve->kind == BT_AUTHORED_CURVE && bt_has_easings(curve);
  if (is_eased && channel == 0) find_progress(curve, x, segments, count, progress);
  if (is_eased) eased_values(curve, channel, x, segments, count, progress, values);
  for (size_t i = 0; i < count; i++)
    if (!is_eased || isnan(progress[i])) values[i] = bt_value_in(curve, segments[i], channel, x[i]);
}

#endif
