/* A block of queries in any order, each lane with a segment of its own. */
#ifndef BT_SCATTERED_H
#define BT_SCATTERED_H

#include "authored.h"
#include "locate.h"
#include "part.h"

static void fold_block(const batch_part *part, size_t count, double *folded, double *distance) {
  for (size_t i = 0; i < count; i += LANES) {
    bt_fold fold = bt_fold_query(part->curve, wide_load(part->x + i), part->rounding);
    wide_store(folded + i, fold.x);
    wide_store(distance + i, fold.distance);
  }
}

/* As bt_fold_one does. */
static void snap_block(const batch_part *part, size_t count, const double *distance, double *folded) {
  const batten_curve *curve = part->curve;
  size_t segments[BLOCK];
  find_buckets(&curve->index, folded, count, batten_curve_domain(curve), segments);
  locate_block(curve, folded, count, false, segments);
  for (size_t i = 0; i < count; i += LANES) {
    wide x = wide_load(folded + i);
    wide x0;
    wide x1;
    wide_load_pairs(curve->x, segments + i, 1, &x0, &x1);
    wide snapped = bt_snap(x, x0, x1, bt_slack(curve, wide_load(part->x + i), part->rounding));
    wide_store(folded + i, wide_select(wide_equal(wide_load(distance + i), wide_all(0)), x, snapped));
  }
  for (size_t i = 0; i < count && bt_has_easings(curve); i++)
    if (distance[i] != 0 && bt_easings(curve)[segments[i]].kind == BATTEN_EASE_STEPS)
      folded[i] = bt_query_folded(curve, part->x[i], part->rounding);
}

static void extrapolate_block(const batch_part *part, size_t channel, const double *distance, size_t count,
                              double *values) {
  const batten_curve *curve = part->curve;
  if (bt_axes_in(curve)->are_curved) {
    for (size_t i = 0; i < count; i++)
      if (fabs(distance[i]) > 0)
        values[i] = bt_value_outside(curve, channel, part->x[i], distance[i], values[i]);
    return;
  }
  const bt_formula before = bt_formula_for(curve, BT_BEFORE, channel);
  const bt_formula after = bt_formula_for(curve, BT_AFTER, channel);
  if (!before.is_line && !after.is_line && before.rate == 0 && after.rate == 0) return;
  for (size_t i = 0; i < count; i += LANES) {
    wide value = wide_load(values + i);
    wide away = wide_load(distance + i);
    wide zero = wide_all(0);
    wide result = wide_select(wide_less(away, zero), bt_extrapolate(&before, value, away), value);
    wide_store(values + i, wide_select(wide_less(zero, away), bt_extrapolate(&after, value, away), result));
  }
}

BT_INLINE void scattered_values(bt_kind kind, bt_shape shape, int order, const batten_curve *curve,
                                size_t channel, const double *x, const size_t *segments, size_t count,
                                double *values) {
  const double *keys = curve->x;
  const double *leaving = (const double *)(curve->leaving + channel);
  const double *arriving = (const double *)(curve->arriving + curve->channels + channel);
  const bt_basis basis = curve->extras->basis;
  for (size_t i = 0, stride = 2 * curve->channels; i < count; i += LANES) {
    wide x0, x1, y0, y1, slope0, slope1;
    wide_load_pairs(keys, segments + i, 1, &x0, &x1);
    wide_load_pairs(leaving, segments + i, stride, &y0, &slope0);
    wide_load_pairs(arriving, segments + i, stride, &y1, &slope1);
    bt_segment segment = bt_segment_between(x0, y0, slope0, x1, y1, slope1);
    wide at = wide_load(x + i);
    wide_store(values + i, order ? result_within(shape, order, &basis, &segment, slope0, at)
                                 : bt_value_by_kind(curve, kind, shape, &basis, segment, slope0, slope1, at));
  }
}

/* Answers up to a block of queries in any order, inside the domain or out. */
BT_INLINE size_t answer_block(bt_kind kind, bt_shape shape, int order, const batch_part *part) {
  const batten_curve *curve = part->curve;
  size_t count = bt_least(part->count, BLOCK);
  size_t segments[BLOCK];
  double folded[BLOCK], distance[BLOCK], progress[BLOCK], buffer[BLOCK];
  double *values = part->is_direct ? part->y.doubles : buffer;
  const batten_interval domain = {curve->first, curve->last};
  const double *x = part->x;
  bool interior = find_buckets(&curve->index, x, count, domain, segments);
  if (!interior && order == 0) {
    fold_block(part, count, folded, distance);
    if (bt_has_steps(curve)) snap_block(part, count, distance, folded);
    x = folded;
    interior = find_buckets(&curve->index, x, count, domain, segments);
  }
  locate_block(curve, x, count, interior, segments);
  for (size_t channel = 0; channel < curve->channels; channel++) {
    if (bt_needs_arcs(kind))
      authored_values(curve, channel, x, segments, count, progress, values);
    else
      scattered_values(kind, shape, order, curve, channel, x, segments, count, values);
    if (x == folded) extrapolate_block(part, channel, distance, count, values);
    for (size_t i = 0; order && !interior && i < count; i++)
      if (!bt_is_interior(curve, x[i])) values[i] = bt_derivative(curve, order, x[i], channel);
    if (!part->is_direct) deliver(part, channel, buffer, count);
  }
  return count;
}

#endif
