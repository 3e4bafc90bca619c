/* A curve's insides: keys, slopes and an index. Coefficients are worked out as they are needed, which keeps
 * a key at 32 bytes and lets one layout serve every shape. */
#ifndef BT_CURVE_H
#define BT_CURVE_H

#include "../methods/method.h"
#include "index.h"

enum {
  BT_SPARE_ROWS = 2,
  BT_SMALL_CURVE = 16384 /* about as many as stay in a second-level cache */
};

/* For single calls on a small curve of one channel: the slowest parts of each segment, worked out ahead. */
typedef struct bt_coefficient_cache {
  size_t buckets;              /* of the index; 0 unless the shape is the cubic */
  double *per_width, *v0, *a3; /* NULL if the curve has no cache */
} bt_coefficient_cache;

struct batten_curve {
  /* What an evaluation reads comes first, to touch few cache lines. */
  double first, last;
  double *x;
  bt_knot *leaving, *arriving; /* rows of channels; the same array unless the slopes are the caller's */
  size_t channels;
  bt_shape shape;
  bt_index index;

  bt_coefficient_cache cache;

  size_t count, capacity; /* BT_SPARE_ROWS more rows follow, for an edit to be undone from */
  size_t index_wear;      /* grows with each edit, until the index is built again */
  bt_basis basis;
  batten_options options; /* with the defaults resolved; end values point to `end_values` */
  const bt_kernel *kernel;
  batten_allocator allocator;
  double end_values[]; /* a spline's left ones, then its right ones */
};

static inline const bt_method *bt_method_of(const batten_curve *curve) {
  return &bt_methods[curve->options.method];
}

static inline bool bt_has_given_slopes(const batten_curve *curve) {
  return bt_method_of(curve)->takes & BATTEN_TAKES_SLOPES;
}

static inline double bt_end_value(const batten_end *end, size_t channel) {
  return end->values ? end->values[channel] : end->value;
}

static inline double bt_key_y(const batten_curve *curve, size_t key, size_t channel) {
  return curve->leaving[key * curve->channels + channel].y;
}

BT_INLINE bt_segment bt_segment_at(const batten_curve *curve, size_t index, size_t channel) {
  bt_knot from = curve->leaving[index * curve->channels + channel];
  bt_knot to = curve->arriving[(index + 1) * curve->channels + channel];
  return bt_segment_between(wide_all(curve->x[index]), wide_all(from.y), wide_all(from.slope),
                            wide_all(curve->x[index + 1]), wide_all(to.y), wide_all(to.slope));
}

/* What a segment must satisfy for its sums not to overflow. NaN fails each. */

BT_INLINE wide_mask bt_is_moderate(wide value) {
  return wide_at_most(wide_abs(value), wide_all(BATTEN_MAX_MAGNITUDE));
}

BT_INLINE wide_mask bt_is_wide_enough(wide width) {
  return wide_at_most(wide_all(DBL_MIN), width);
}

BT_INLINE wide_mask bt_is_gentle(wide slope0, wide slope1, wide width) {
  return wide_at_most((wide_abs(slope0) + wide_abs(slope1)) * width, wide_all(1e306));
}

/* Whether some segment has x0 <= x < x1. */
BT_INLINE bool bt_is_interior(const batten_curve *curve, double x) {
  return x >= curve->first && x < curve->last;
}

/* That segment. Most buckets hold at most one key, which takes no branch. */
BT_INLINE size_t bt_locate_interior(const batten_curve *curve, double x) {
  const uint32_t *below = curve->index.below + bt_index_bucket_of(&curve->index, x);
  size_t segment = below[0];
  for (size_t keys = below[1] - segment; keys > 1; keys -= keys / 2)
    segment += (keys / 2) & -(size_t)(x >= curve->x[segment + keys / 2]);
  return segment + (x >= curve->x[segment + 1]);
}

/* The segment for any x; 0 if there is none. */
static inline size_t bt_locate(const batten_curve *curve, double x) {
  if (bt_is_interior(curve, x)) return bt_locate_interior(curve, x);
  return x >= curve->last && curve->count > 1 ? curve->count - 2 : 0;
}

/* options.c */
batten_status bt_check_options(const batten_options *options, size_t channels, batten_error *error);
batten_extrapolation bt_resolve_mode(batten_extrapolation mode, bool periodic,
                                     batten_extrapolation otherwise);

/* storage.c. An empty curve with room for `capacity` keys, from options that have been checked. */
batten_status bt_curve_new(const batten_options *options, size_t channels, size_t capacity,
                           const batten_allocator *allocator, batten_curve **result, batten_error *error);
batten_status bt_curve_reserve(batten_curve *curve, size_t capacity, batten_error *error);
void bt_copy_keys(batten_curve *to, size_t at, const batten_curve *from, size_t start, size_t count);

/* Hands a finished curve to the caller, or destroys a failed one. */
batten_status bt_deliver_curve(batten_status status, batten_curve *curve, batten_curve **result);

/* checks.c */
batten_status bt_check_count(size_t count, batten_error *error);
batten_status bt_check_rows(const char *name, const double *values, size_t first_row, size_t rows,
                            size_t width, batten_error *error);
batten_status bt_check_x(const char *name, const double *x, size_t from, size_t to, batten_error *error);
batten_status bt_check_values(const batten_curve *curve, size_t from, batten_error *error);
batten_status bt_check_slopes(const batten_curve *curve, size_t from, size_t to, batten_error *error);
batten_status bt_check_seam(const batten_curve *curve, batten_error *error);
batten_status bt_check_index(const char *what, size_t index, size_t count, batten_error *error);
batten_status bt_check_single(const batten_curve *curve, batten_error *error);

/* fit.c. A global rule needs scratch memory, which is had first so that a failure changes nothing. */
typedef struct bt_scratch {
  double *values;
  size_t count;
} bt_scratch;
batten_status bt_take_scratch(const batten_curve *curve, size_t keys, bt_scratch *scratch,
                              batten_error *error);
void bt_drop_scratch(const batten_curve *curve, bt_scratch scratch);

/* Fits the slopes of keys from..to-1, which for a global rule are all the keys. */
void bt_fit_keys(batten_curve *curve, size_t from, size_t to, bt_scratch scratch);

/* Checks the keys, whose x has the given name in messages, and derives everything else from them. */
batten_status bt_fit(batten_curve *curve, const char *x_name, batten_error *error);

/* cache.c. Builds the index and the cache afresh; or mends the cache between keys from..to-1. */
void bt_reindex(batten_curve *curve);
void bt_mend_cache(batten_curve *curve, size_t from, size_t to);

#endif
