/* The quickest single call, and the upkeep of what it reads. */
#include "eval.h"

void bt_mend_shortcut(batten_curve *curve, size_t from, size_t to) {
  batten_interval *range = &curve->shortcut.range;
  *range = (batten_interval){wide_max(range->low, curve->first), wide_min(range->high, curve->last)};
  bool placed = bt_index_unclamped_place(&curve->index, range->high) < DBL_MAX;
  if (!curve->shortcut.per_width || curve->shape != BT_CUBIC || !placed) range->high = range->low;
  if (!(range->low < range->high) || from + 1 >= to) return;
  from = curve->kernel->prepare_segments(curve, from, to - 1);
  bt_kernel_portable.prepare_segments(curve, from, to - 1);
}

void bt_reindex(batten_curve *curve) {
  bt_index_build(&curve->index, curve->x, curve->count, curve->kernel);
  curve->index_wear = 0;
  curve->shortcut.range = (batten_interval){curve->first, curve->last};
  bt_mend_shortcut(curve, 0, curve->count);
}

/* Takes one step from the bucket's first segment, and checks afterwards that one was enough. */
double batten_curve_at(const batten_curve *curve, double x) {
  if (!curve) return BT_NAN;
  const bt_shortcut *shortcut = &curve->shortcut;
  if (!(x >= shortcut->range.low && x < shortcut->range.high)) return bt_eval_first(curve, x);
  size_t i = curve->index.below[bt_index_bucket(&curve->index, bt_index_unclamped_place(&curve->index, x))];
  i += x >= curve->x[i + 1];
  if (x >= curve->x[i + 1]) return bt_eval_first(curve, x);
  const bt_knot *knot = curve->leaving + i;
  bt_segment segment = {.x0 = curve->x[i],
                        .y0 = knot[0].y,
                        .rise = knot[1].y - knot[0].y,
                        .per_width = shortcut->per_width[i],
                        .v0 = shortcut->v0[i],
                        .v1 = shortcut->v1[i]};
  return bt_value_within(BT_CUBIC, NULL, &segment, x);
}
