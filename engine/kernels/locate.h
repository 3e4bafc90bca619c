/* Finds the segments of a block of queries.
 *
 * Each step is a short pass over the whole block with no branch on the data. The processor then overlaps
 * the cache misses of many queries, and has no jump to mispredict. */
#ifndef BT_LOCATE_H
#define BT_LOCATE_H

#include "../curve/curve.h"

enum {
  BLOCK = 256,         /* queries in one pass */
  CACHED_KNOTS = 16384 /* beyond this many, prefetching pays */
};

/* Starts each query at its bucket's first segment. Returns the most keys in any of those buckets. */
static size_t look_up_buckets(const bt_index *table, const double *x, size_t count, size_t *segments) {
  const bt_index index = *table;
  double places[BLOCK];
  for (size_t i = 0; i < count; i += LANES)
    wide_store(places + i, bt_index_place(&index, wide_load(x + i)));
  uint32_t fullest = 0;
  for (size_t i = 0; i < count; i++) {
    const uint32_t *below = index.below + bt_index_bucket(&index, places[i]);
    uint32_t keys = below[1] - below[0];
    segments[i] = below[0];
    fullest = keys > fullest ? keys : fullest;
  }
  return fullest;
}

/* Bisects all the queries in step, each among `choices` segments from its own first. */
static void bisect_block(const batten_curve *curve, const double *x, size_t count, size_t choices,
                         size_t *segments) {
  const double *keys = curve->x;
  size_t latest_start = curve->count - 1 - choices;
  while (choices > 1) {
    size_t half = choices / 2;
    for (size_t i = 0; i < count; i++) {
      size_t start = bt_least(segments[i], latest_start);
      segments[i] = start + (half & -(size_t)(x[i] >= keys[start + half]));
    }
    choices -= half;
    latest_start += half;
  }
}

/* `count` is a whole number of vectors. Queries outside the domain get an end segment. */
static void locate_block(const batten_curve *curve, const double *x, size_t count, size_t *segments) {
  size_t fullest = look_up_buckets(&curve->index, x, count, segments);
  bisect_block(curve, x, count, fullest + 1, segments);
  if (curve->count * curve->channels <= CACHED_KNOTS) return;
  for (size_t i = 0; i < count; i++)
    BT_PREFETCH(curve->leaving + segments[i] * curve->channels);
}

#endif
