#include "index.h"

enum {
  BUCKETS_PER_KEY = 2,
  STRIDE = 4, /* entries written at once */
  MANTISSA_BITS = 52,
  CROWDED = 16 /* buckets turn geometric when half the keys lie in this fraction of the domain */
};

size_t bt_index_entries(size_t keys) {
  return BUCKETS_PER_KEY * keys + 2 * (size_t)STRIDE;
}

static void choose_equal_buckets(bt_index *index, double span, size_t buckets) {
  int bits;
  double extent = frexp((double)buckets, &bits);
  index->shift = (unsigned)(MANTISSA_BITS - bits);
  index->scale = span > 0 ? extent / span : 0;
  index->top = 1 + extent;
}

static void choose_geometric_buckets(bt_index *index, double span, double first_width, size_t buckets) {
  index->scale = 1 / first_width;
  index->top = wide_min(1 + span * index->scale, DBL_MAX);
  for (index->shift = 0; bt_index_bucket(index, index->top) > buckets;)
    index->shift++;
}

static size_t last_entry(const bt_index *index) {
  return bt_index_bucket(index, index->top) + 1;
}

/* Sets entries from..to, and perhaps a few after them: a fixed stride spares a mispredicted loop a key. */
static void fill(uint32_t *below, size_t from, size_t to, size_t keys) {
  do {
    for (size_t k = 0; k < STRIDE; k++)
      below[from + k] = (uint32_t)keys;
    from += STRIDE;
  } while (from <= to);
}

void bt_index_build(bt_index *index, const double *x, size_t count) {
  double span = x[count - 1] - x[0];
  index->origin = x[0];
  if (count > CROWDED && x[count / 2] - x[0] < span / CROWDED)
    choose_geometric_buckets(index, span, x[1] - x[0], BUCKETS_PER_KEY * count);
  else
    choose_equal_buckets(index, span, BUCKETS_PER_KEY * count);
  const bt_index map = *index;
  size_t next = 0, inner = 0;
  for (; inner + 2 < count; inner++) {
    size_t bucket = bt_index_bucket_of(&map, x[inner + 1]);
    fill(map.below, next, bucket, inner);
    next = bucket + 1;
  }
  fill(map.below, next, last_entry(index), inner);
}

size_t bt_index_move(bt_index *index, double from, double to) {
  size_t left = isinf(from) ? last_entry(index) : bt_index_bucket_of(index, from);
  size_t entered = isinf(to) ? last_entry(index) : bt_index_bucket_of(index, to);
  for (size_t b = left + 1; b <= entered; b++)
    index->below[b]--;
  for (size_t b = entered + 1; b <= left; b++)
    index->below[b]++;
  return left < entered ? entered - left : left - entered;
}
