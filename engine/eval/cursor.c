/* The quickest single calls: through the cache, and through a cursor. */
#include "eval.h"

/* Rounding cannot bring u down to this for an x beyond its segment. */
#define SURELY_INSIDE (1 - 4 * DBL_EPSILON)

/* x >= key but for signed zeros, in integers, which a processor turns into an address sooner. Negative
 * doubles are ordered against their bits. */
BT_INLINE bool reaches_key(double x, double key) {
  int64_t bits = (int64_t)bt_bits(x);
  int64_t reversal = (int64_t)(-(uint64_t)(bits < 0) >> 1);
  return (bits ^ reversal) >= ((int64_t)bt_bits(key) ^ reversal);
}

/* One test catches every wrong guess at the segment: as an unsigned integer, a negative u or a NaN is larger
 * than any other. */
BT_INLINE bool is_inside(double u) {
  return bt_bits(u) <= bt_bits(SURELY_INSIDE);
}

/* Guesses the segment by one step from its bucket's first. */
BT_INLINE double cached_value(const batten_curve *curve, bool is_bounded, size_t bucket, double x) {
  const bt_coefficient_cache *cache = &curve->cache;
  size_t i = curve->index.below[bucket];
  i += reaches_key(x, curve->x[i + 1]);
  double u = (x - curve->x[i]) * cache->per_width[i];
  if (!is_inside(u)) return bt_eval_first(curve, x);
  double y0 = curve->leaving[i].y;
  double y1 = curve->leaving[i + 1].y;
  double y = bt_cubic(y0, y1 - y0, cache->v0[i], cache->a3[i], u);
  return is_bounded ? wide_clamp(y, wide_min(y0, y1), wide_max(y0, y1)) : y;
}

double batten_curve_at(const batten_curve *curve, double x) {
  if (!curve) return BT_NAN;
  size_t bucket = bt_index_bucket(&curve->index, bt_index_unclamped_place(&curve->index, x));
  if (bucket < curve->cache.buckets) return cached_value(curve, false, bucket, x);
  return bucket < curve->cache.bounded_buckets ? cached_value(curve, true, bucket, x)
                                               : bt_eval_first(curve, x);
}

batten_cursor batten_curve_cursor(const batten_curve *curve) {
  return (batten_cursor){.curve = curve, .per_width = BT_NAN};
}

static BT_NOINLINE double seek(batten_cursor *cursor, double x) {
  const batten_curve *curve = cursor->curve;
  if (!curve || !bt_has_cubic_values(curve->kind) || !bt_is_interior(curve, x))
    return batten_curve_at(curve, x);
  bt_segment s = bt_segment_at(curve, bt_locate_interior(curve, x), 0);
  if (curve->shape == BT_LINE) s.v0 = s.v1 = 0;
  *cursor = (batten_cursor){
      curve,       curve->edits,         curve->shape == BT_BOUNDED, s.x0, s.per_width, s.y0, s.rise, s.v0,
      s.v0 + s.v1, wide_min(s.y0, s.y1), wide_max(s.y0, s.y1)};
  return bt_value_within(curve->shape, NULL, &s, x);
}

double batten_cursor_at(batten_cursor *cursor, double x) {
  if (!cursor) return BT_NAN;
  double u = (x - cursor->x0) * cursor->per_width;
  if (BT_RARELY(!is_inside(u)) || BT_RARELY(cursor->edits != cursor->curve->edits)) return seek(cursor, x);
  double y = bt_cubic(cursor->y0, cursor->rise, cursor->v0, cursor->a3, u);
  return BT_RARELY(cursor->is_bounded) ? wide_clamp(y, cursor->low, cursor->high) : y;
}
