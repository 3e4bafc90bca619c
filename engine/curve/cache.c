/* The quickest single call, and the upkeep of what it reads. */
#include "eval.h"

/* Rounding cannot bring u down to this for an x beyond its segment. */
#define SURELY_INSIDE (1 - 4 * DBL_EPSILON)

void bt_mend_cache(batten_curve *curve, size_t from, size_t to) {
  bool applies = curve->cache.per_width && curve->shape == BT_CUBIC && curve->count > 1;
  curve->cache.buckets = applies ? bt_index_buckets(&curve->index) : 0;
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

/* Guesses the segment by one step from its bucket's first. One test of u then catches every wrong guess: as
 * an unsigned integer, a negative u or a NaN is larger than any other. */
double batten_curve_at(const batten_curve *curve, double x) {
  if (!curve) return BT_NAN;
  const bt_coefficient_cache *cache = &curve->cache;
  size_t bucket = bt_index_bucket(&curve->index, bt_index_unclamped_place(&curve->index, x));
  if (bucket >= cache->buckets) return bt_eval_first(curve, x);
  size_t i = curve->index.below[bucket];
  i += reaches(x, curve->x[i + 1]);
  double u = (x - curve->x[i]) * cache->per_width[i];
  if (bt_bits(u) > bt_bits(SURELY_INSIDE)) return bt_eval_first(curve, x);
  const bt_knot *knot = curve->leaving + i;
  return bt_cubic(knot[0].y, knot[1].y - knot[0].y, cache->v0[i], cache->a3[i], u);
}
