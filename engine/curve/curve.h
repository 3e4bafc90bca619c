/* A curve's insides: keys, slopes and an index. Coefficients are worked out as they are needed, which keeps
 * a key at 32 bytes and lets one layout serve every shape. */
#ifndef BT_CURVE_H
#define BT_CURVE_H

#include "../methods/method.h"
#include "../shapes/axis.h"
#include "index.h"

enum {
  BT_SPARE_ROWS = 2,     /* for an edit to be undone from */
  BT_TINY_CURVE = 8,     /* games have these by the thousand, so they start with no spare rows */
  BT_SMALL_CURVE = 16384 /* about as many knots as stay in a second-level cache */
};

/* One channel of one key. y is in the caller's units, and so is a slope that the caller gave for every key.
 * Any other slope is measured on the axes. */
typedef struct bt_knot {
  double y, slope;
} bt_knot;

/* For single calls on a small curve of one channel: the slowest parts of each segment, worked out ahead. */
typedef struct bt_coefficient_cache {
  uint32_t buckets, bounded_buckets; /* of the index, if the cache is in use for that shape; or else 0 */
  double *per_width, *v0, *a3;       /* NULL if the curve has no cache */
} bt_coefficient_cache;

/* What most curves leave at its default, and then share. */
typedef struct bt_extras {
  batten_options options; /* with the defaults resolved; its pointers lead into this block */
  bt_basis basis;
  size_t size; /* of the block; 0 for the shared one */
} bt_extras;

struct batten_curve {
  /* What an evaluation reads comes first, to touch few cache lines. */
  double first, last;
  double *x;
  bt_knot *leaving, *arriving; /* rows of channels; the same array unless any slopes are the caller's */
  size_t channels;
  bt_shape shape; /* of every segment; BT_OTHER if only bt_arc_at can tell */
  bool has_runs, has_axes;
  bool is_guarded; /* by gaps or by wrapping: see bt_guarded_value */
  bool periodic;
  bool is_authored;     /* it has easings, weights or pinned slopes */
  bool has_closing_key; /* the last key is the first again, a period later, and not the caller's */
  unsigned edits;       /* counts them, for cursors */
  bt_index index;

  bt_coefficient_cache cache;

  size_t count, capacity; /* in rows from the first key; an edit takes the last ones as its spares */
  size_t index_wear;      /* grows with each edit, until the index is built again */
  uint32_t dropped;       /* rows before the first key, which were keys once */
  batten_method method;
  batten_extrapolation before, after; /* as they act: where there is no segment to extend, it is clamp */
  const bt_extras *extras;
  const bt_kernel *kernel;
  batten_allocator allocator;
};

static inline const bt_method *bt_method_of(const batten_curve *curve) {
  return &bt_methods[curve->method];
}

static inline bool bt_has_given_slopes(const batten_curve *curve) {
  return bt_method_of(curve)->takes & BATTEN_TAKES_SLOPES;
}

static inline bool bt_has_pins(const batten_curve *curve) {
  return curve->extras->options.slopes_in || curve->extras->options.slopes_out;
}

/* Whether bt_segment_at tells all about every segment, as a cubic or a line. */
static inline bool bt_is_plain_cubic(const batten_curve *curve) {
  return curve->shape <= BT_LINE && !curve->has_runs && !curve->has_axes;
}

static inline bool bt_repeats(batten_extrapolation mode) {
  return mode >= BATTEN_EXTRAPOLATE_LOOP && mode <= BATTEN_EXTRAPOLATE_OFFSET;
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

/* Keys that are max_gap apart but for their rounding have none between them. */
BT_INLINE wide_mask bt_is_gap(double max_gap, wide x0, wide x1) {
  wide rounding = DBL_EPSILON * (wide_abs(x0) + wide_abs(x1));
  return wide_less(wide_all(max_gap > 0 ? max_gap : BT_INFINITY) + rounding, x1 - x0);
}

/* The value of a curve with gaps or angles, for the shapes with a vector form. */
BT_INLINE wide bt_guarded_value(bt_shape shape, const bt_extras *extras, bt_segment s, wide slope0,
                                wide slope1, wide x) {
  const batten_interval wrap = extras->options.wrap;
  wide y1 = s.y1, value;
  if (bt_is_angle(wrap) && !bt_picks_a_key(shape)) {
    s = bt_segment_between(s.x0, s.y0, slope0, s.x1, y1 + bt_turn_between(wrap, s.y0, y1), slope1);
    value = bt_into_range(wrap, bt_value_anywhere(shape, &extras->basis, &s, x));
  } else {
    value = bt_value_anywhere(shape, &extras->basis, &s, x);
  }
  value = wide_select(bt_is_gap(extras->options.max_gap, s.x0, s.x1), wide_all(BT_NAN), value);
  return wide_select(wide_equal(x, s.x1), y1, wide_select(wide_equal(x, s.x0), s.y0, value));
}

/* Whether a jump or a gap follows a key. */
static inline bool bt_ends_run(const batten_curve *curve, size_t key) {
  const double *x = curve->x + key;
  return curve->has_runs && (x[0] == x[1] || wide_bits(bt_is_gap(curve->extras->options.max_gap,
                                                                 wide_all(x[0]), wide_all(x[1]))));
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
  const double *key = curve->x - curve->index.dropped + below[0];
  for (size_t keys = below[1] - below[0]; keys > 1; keys -= keys / 2)
    key += (keys / 2) & -(size_t)(x >= key[keys / 2]);
  return (size_t)(key - curve->x) + (x >= key[1]);
}

/* The segment for any x; 0 if there is none. */
static inline size_t bt_locate(const batten_curve *curve, double x) {
  if (bt_is_interior(curve, x)) return bt_locate_interior(curve, x);
  return x >= curve->last && curve->count > 1 ? curve->count - 2 : 0;
}

/* storage.c. An empty curve with room for `capacity` keys, from options that have been checked. What those
 * have for each key must be there for that many, a closing key aside. */
batten_status bt_curve_new(const batten_options *given, size_t channels, size_t capacity,
                           const batten_allocator *allocator, batten_curve **result, batten_error *error);
batten_status bt_curve_reserve(batten_curve *curve, size_t capacity, batten_error *error);
void bt_copy_keys(batten_curve *to, size_t at, const batten_curve *from, size_t start, size_t count);

/* Moves the start of every array on by one row, or back, and leaves the keys where they are. */
void bt_slide(batten_curve *curve, int rows);

/* Hands a finished curve to the caller, or destroys a failed one. */
batten_status bt_deliver_curve(batten_status status, batten_curve *curve, batten_curve **result);

/* cache.c. Builds the index and the cache afresh; or mends the cache between keys from..to-1. */
void bt_reindex(batten_curve *curve);
void bt_mend_cache(batten_curve *curve, size_t from, size_t to);

#endif
