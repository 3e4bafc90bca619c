#include "reindex.h"

#include "spacing.h"
#include "turns.h"

enum {
  CHUNK = 256, /* keys whose buckets are found at once */
  FRACTION_BITS = 52,
  CROWDED = 16 /* buckets turn geometric when half the keys lie in this fraction of the domain */
};

static void choose_equal_buckets(bt_index *index, double span, size_t buckets) {
  const double extent = (double)buckets * wide_normalizer((double)buckets) / 2; /* from 1/2 to below 1 */
  index->shift = (uint8_t)(FRACTION_BITS - 1 - wide_exponent((double)buckets));
  index->scale = span > 0 ? extent / span : 0;
  index->top = 1 + extent;
}

static void choose_geometric_buckets(bt_index *index, double span, double first_width, size_t buckets) {
  index->scale = 1 / first_width;
  index->top = wide_min(1 + span * index->scale, DBL_MAX);
  for (index->shift = 0; bt_index_bucket(index, index->top) > buckets;)
    index->shift++;
}

typedef struct stride {
  uint32_t entries[BT_INDEX_STRIDE];
} stride;

/* Sets entries from..to, and perhaps a few after them: a fixed stride spares a mispredicted loop a key. */
static void fill(uint32_t *below, size_t from, size_t to, stride keys) {
  memcpy(below + from, &keys, sizeof keys);
  for (from += BT_INDEX_STRIDE; BT_RARELY(from <= to); from += BT_INDEX_STRIDE)
    memcpy(below + from, &keys, sizeof keys);
}

/* The kernel's last vector may read past the keys, into the cells that follow them in the block. */
static void build_index(bt_index *index, const double *x, size_t count, const bt_kernel *kernel) {
  double span = x[count - 1] - x[0];
  index->origin = x[0];
  index->dropped = 0;
  if (count > CROWDED && x[2] > x[0] && x[count / 2] - x[0] < span / CROWDED)
    choose_geometric_buckets(index, span, x[x[1] > x[0] ? 1 : 2] - x[0], BT_BUCKETS_PER_KEY * count);
  else
    choose_equal_buckets(index, span, BT_BUCKETS_PER_KEY * count);
  uint32_t *below = index->below;
  size_t next = 0;
  size_t buckets[CHUNK];
  stride keys = {{0}};
  for (size_t start = 1, size; start + 1 < count; start += size) {
    size = bt_least(CHUNK, count - 1 - start);
    kernel->find_buckets(index, x + start, size, (batten_interval){0, 0}, buckets);
    BT_UNROLLED
    for (size_t i = 0; i < size; next = buckets[i++] + 1) {
      fill(below, next, buckets[i], keys);
      for (size_t k = 0; k < BT_INDEX_STRIDE; k++)
        keys.entries[k]++;
    }
  }
  fill(below, next, bt_index_buckets(index), keys);
}

size_t bt_index_move(bt_index *index, double from, double to) {
  size_t left = isinf(from) ? bt_index_buckets(index) : bt_index_bucket_of(index, from);
  size_t entered = isinf(to) ? bt_index_buckets(index) : bt_index_bucket_of(index, to);
  for (size_t b = left + 1; b <= entered; b++)
    index->below[b]--;
  for (size_t b = entered + 1; b <= left; b++)
    index->below[b]++;
  return left < entered ? entered - left : left - entered;
}

/* While a window slides, the cache rests. */
void bt_mend_cache(batten_curve *curve, size_t from, size_t to) {
  bool applies =
      curve->cache.per_width && bt_has_cubic_values(curve->kind) && curve->count > 1 && !curve->index.dropped;
  uint32_t buckets = applies ? (uint32_t)bt_index_buckets(&curve->index) : 0;
  curve->cache.buckets = curve->shape == BT_BOUNDED ? 0 : buckets;
  curve->cache.bounded_buckets = buckets - curve->cache.buckets;
  if (!applies) return;
  curve->cache.per_width[curve->count - 1] = BT_NAN; /* the last key starts no segment */
  if (from + 1 < to) curve->kernel->prepare_segments(curve, from, to - 1 - from);
}

void bt_reindex(batten_curve *curve, size_t cached) {
  build_index(&curve->index, curve->x, curve->count, curve->kernel);
  curve->index.spacing = bt_find_spacing(curve);
  curve->index_wear = 0;
  bt_count_turns(curve);
  bt_mend_cache(curve, cached, curve->count);
}
