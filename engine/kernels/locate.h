/* Finds the segments of a block of queries.
 *
 * Each step is a short pass over the whole block with no branch on the data. The processor then overlaps
 * the cache misses of many queries, and has no jump to mispredict. */
#ifndef BT_LOCATE_H
#define BT_LOCATE_H

#include "../curve/curve.h"

/* Stores the bucket of each x, a whole vector at a time. Returns whether all are within the range. */
static bool find_buckets(const bt_index *table, const double *x, size_t count, batten_interval range,
                         size_t *buckets) {
  const bt_index index = *table;
  wide low = wide_all(range.low);
  wide high = wide_all(range.high);
  wide_mask inside = wide_equal(low, low);
  for (size_t i = 0; i < count; i += LANES) {
    wide query = wide_load(x + i);
    inside = wide_both(inside, wide_within(query, low, high));
    wide_store_steps(buckets + i, bt_index_place(&index, query), index.shift);
  }
  return wide_every(inside);
}

/* Turns each bucket into its first segment. Returns a bound on the keys in any of them. */
static size_t enter_buckets(const bt_index *index, size_t count, size_t *places) {
  const uint32_t *below = index->below;
  const uint32_t dropped = index->dropped;
  uint32_t bound = 0;
  for (size_t i = 0; i < count; i += LANES)
    BT_UNROLLED for (size_t lane = 0; lane < LANES; lane++) {
      const uint32_t *entry = below + places[i + lane];
      bound |= entry[1] - entry[0];
      places[i + lane] = entry[0];
    }
  for (size_t i = 0; dropped && i < count; i++)
    places[i] -= bt_least(places[i], dropped);
  return bound;
}

/* Bisects all the queries in step, each among `choices` segments from its own first. */
static void bisect_block(const double *keys, const double *x, size_t count, size_t choices,
                         size_t *segments) {
  for (; choices > 1; choices -= choices / 2)
    for (size_t i = 0, half = choices / 2; i < count; i += LANES) {
      wide before, key;
      wide_load_pairs(keys + half - 1, segments + i, 1, &before, &key);
      wide_advance(segments + i, wide_at_most(key, wide_load(x + i)), half);
    }
}

BT_INLINE void prefetch_segments(const batten_curve *curve, const size_t *segments, size_t count) {
  for (size_t i = 0; i < count; i++) {
    BT_PREFETCH(curve->x + segments[i] + 1);
    BT_PREFETCH(curve->arriving + (segments[i] + 1) * curve->channels);
  }
}

/* From the buckets of some whole vectors to their segments. Queries outside the domain get an end segment. */
static inline void locate_block(const batten_curve *curve, const double *x, size_t count, bool interior,
                                size_t *places) {
  size_t segments = curve->count - 1;
  size_t choices = bt_least(enter_buckets(&curve->index, count, places) + 1, segments);
  if (segments * curve->channels > BT_SMALL_CURVE && places[count - 1] - places[0] > 4 * count)
    prefetch_segments(curve, places, count);
  /* One step from the last segment tries the last key, which no interior query reaches. */
  if (choices > 2 || !interior)
    for (size_t i = 0; i < count; i++)
      places[i] = bt_least(places[i], segments - choices);
  bisect_block(curve->x, x, count, choices, places);
}

#endif
