/* The quickest single call, and the upkeep of what it reads. */
#include "eval.h"

/* Rounding cannot bring u down to this for an x beyond its segment. */
#define SURELY_INSIDE (1 - 4 * DBL_EPSILON)

void bt_mend_cache(batten_curve *curve, size_t from, size_t to) {
  bool applies = curve->cache.per_width && curve->shape <= BT_LINE && curve->count > 1;
  curve->cache.buckets = applies ? (uint32_t)bt_index_buckets(&curve->index) : 0;
  curve->cache.keys = applies ? (uint32_t)curve->count : 0;
  if (!applies) return;
  curve->cache.per_width[curve->count - 1] = BT_NAN; /* the last key starts no segment */
  if (from + 1 >= to) return;
  from = curve->kernel->prepare_segments(curve, from, to - 1);
  bt_kernel_portable.prepare_segments(curve, from, to - 1);
}

void bt_reindex(batten_curve *curve) {
  bt_index_build(&curve->index, curve->x, curve->count, curve->kernel);
  curve->index_wear = 0;
  bt_mend_cache(curve, 0, curve->count);
}

/* x >= key but for signed zeros, in integers, which a processor turns into an address sooner. Negative
 * doubles are ordered against their bits. */
BT_INLINE bool reaches(double x, double key) {
  int64_t bits = (int64_t)bt_bits(x), reversal = (int64_t)(-(uint64_t)(bits < 0) >> 1);
  return (bits ^ reversal) >= ((int64_t)bt_bits(key) ^ reversal);
}

BT_INLINE double bounded_if_need_be(const batten_curve *curve, double y, double y0, double y1) {
  return curve->shape == BT_BOUNDED ? wide_clamp(y, wide_min(y0, y1), wide_max(y0, y1)) : y;
}

/* One test of u catches every wrong guess at the segment: as an unsigned integer, a negative u or a NaN is
 * larger than any other. */
BT_INLINE bool try_cache(const batten_curve *curve, ptrdiff_t i, double x, double *y) {
  const bt_coefficient_cache *cache = &curve->cache;
  double u = (x - curve->x[i]) * cache->per_width[i];
  if (bt_bits(u) > bt_bits(SURELY_INSIDE)) return false;
  double y0 = curve->leaving[i].y, y1 = curve->leaving[i + 1].y;
  *y = bounded_if_need_be(curve, bt_cubic(y0, y1 - y0, cache->v0[i], cache->a3[i], u), y0, y1);
  return true;
}

/* Guesses the segment by one step from its bucket's first. */
double batten_curve_at(const batten_curve *curve, double x) {
  if (!curve) return BT_NAN;
  size_t bucket = bt_index_bucket(&curve->index, bt_index_unclamped_place(&curve->index, x));
  if (bucket >= curve->cache.buckets) return bt_eval_first(curve, x);
  ptrdiff_t i = (ptrdiff_t)curve->index.below[bucket] - (ptrdiff_t)curve->index.dropped;
  double y;
  return try_cache(curve, i + reaches(x, curve->x[i + 1]), x, &y) ? y : bt_eval_first(curve, x);
}

static BT_NOINLINE double seek(const batten_curve *curve, double x, batten_cursor *cursor) {
  if (!curve || !cursor || curve->shape > BT_LINE || curve->is_guarded || !bt_is_interior(curve, x))
    return batten_curve_at(curve, x);
  size_t i = cursor->segment;
  if (!(i < curve->count - 1 && x >= curve->x[i] && x < curve->x[i + 1]))
    i = cursor->segment = bt_locate_interior(curve, x);
  const bt_segment segment = bt_segment_at(curve, i, 0);
  return bt_value_within(curve->shape, NULL, &segment, x);
}

double batten_curve_at_cursor(const batten_curve *curve, double x, batten_cursor *cursor) {
  double y;
  if (curve && cursor && cursor->segment < curve->cache.keys &&
      try_cache(curve, (ptrdiff_t)cursor->segment, x, &y))
    return y;
  return seek(curve, x, cursor);
}
