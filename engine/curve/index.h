/* A table of buckets over x, which narrows the search for a segment to the keys in one bucket.
 *
 * A query's place is 1 + (x - origin) scale, and its bucket is the leading bits of that double. With a small
 * scale the places stay below 2 and the buckets are equal. With a large one they span many powers of two
 * and the buckets widen geometrically, which suits log-spaced keys. */
#ifndef BT_INDEX_H
#define BT_INDEX_H

#include "../wide/wide.h"

enum { BT_UNEVEN };

typedef struct bt_index {
  double origin, scale, top; /* top is the place of the last bucket */
  uint32_t *below;           /* below[b] counts the inner keys in the buckets before b */
  uint8_t shift;
  uint8_t spacing;  /* the formula of spacing.h that gives every x, or BT_UNEVEN */
  uint32_t dropped; /* keys that have left from the front, and that `below` still counts */
} bt_index;

BT_INLINE wide bt_index_unclamped_place(const bt_index *index, wide x) {
  return (x - index->origin) * index->scale + 1.0;
}

/* Never decreases with x, and is in range for any x, NaN included. */
BT_INLINE wide bt_index_place(const bt_index *index, wide x) {
  return wide_min(wide_max(bt_index_unclamped_place(index, x), wide_all(1)), wide_all(index->top));
}

/* The bucket of a place that is the same in every lane. */
BT_INLINE size_t bt_index_bucket(const bt_index *index, wide place) {
  size_t buckets[LANES];
  wide_store_steps(buckets, place, index->shift);
  return buckets[0];
}

BT_INLINE size_t bt_index_bucket_of(const bt_index *index, double x) {
  return bt_index_bucket(index, bt_index_place(index, wide_all(x)));
}

/* How many buckets there are, which is also the number of the last entry of `below`. */
BT_INLINE size_t bt_index_buckets(const bt_index *index) {
  return bt_index_bucket(index, wide_all(index->top)) + 1;
}

enum {
  BT_BUCKETS_PER_KEY = 2,
  BT_INDEX_STRIDE = 4 /* entries that are written at once */
};

/* How many entries `below` needs for so many keys. */
static inline size_t bt_index_entries(size_t keys) {
  return BT_BUCKETS_PER_KEY * keys + BT_INDEX_STRIDE + 1;
}

#endif
