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

BT_INLINE int64_t bits_of(double value) {
  int64_t bits = 0;
  memcpy(&bits, &value, sizeof bits);
  return bits;
}

/* x >= key, in integers, which a processor turns into an address sooner. Negative doubles are ordered against
 * their bits, and adding 0 turns -0 into 0. */
BT_INLINE bool reaches(double x, double key) {
  int64_t bits = bits_of(x + 0.0), reversal = (int64_t)(-(uint64_t)(bits < 0) >> 1);
  return (bits ^ reversal) >= (bits_of(key) ^ reversal);
}

/* Takes one step from the bucket's first segment, and checks afterwards that one was enough. */
double batten_curve_at(const batten_curve *curve, double x) {
  if (!curve) return BT_NAN;
  const bt_shortcut *shortcut = &curve->shortcut;
  if (!(x >= shortcut->range.low && x < shortcut->range.high)) return bt_eval_first(curve, x);
  size_t i = curve->index.below[bt_index_bucket(&curve->index, bt_index_unclamped_place(&curve->index, x))];
  i += reaches(x, curve->x[i + 1]);
  if (reaches(x, curve->x[i + 1])) return bt_eval_first(curve, x);
  const bt_knot *knot = curve->leaving + i;
  double u = (x - curve->x[i]) * shortcut->per_width[i];
  return bt_cubic(knot[0].y, knot[1].y - knot[0].y, shortcut->v0[i], shortcut->twist[i], u);
}
