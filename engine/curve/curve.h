/* A curve's insides: keys, slopes and an index. Coefficients are worked out as they are needed, which keeps
 * a key at 32 bytes and lets one layout serve every shape.
 *
 * A key is a row across several arrays: x, cells, and the columns that the curve has. With `period`, the
 * last row may be a closing key: a copy of the first that the caller never sees. Everything else here is
 * derived from the rows and the options: the slopes and the kind by fit/fit.c, and the index, the cache and
 * the turns by reindex.c. */
#ifndef BT_CURVE_H
#define BT_CURVE_H

#include "../methods/method.h"
#include "../shapes/axis.h"
#include "index.h"
#include "kernel.h"

enum {
  BT_SPARE_ROWS = 10,    /* after the keys, for an edit to work in and to be undone from */
  BT_SMALL_CURVE = 16384 /* about as many cells as stay in a second-level cache */
};

/* What it takes to evaluate a curve. This is decided when it is fitted, and asked from then on. */
typedef enum bt_kind {
  BT_CUBIC_CURVE,    /* cubics or lines, in one run on plain axes: every short cut applies */
  BT_JUMPING_CURVE,  /* the same with jumps, which values need not know of */
  BT_SHAPED_CURVE,   /* any other one shape that has lanes */
  BT_GUARDED_CURVE,  /* one such shape, with gaps or on a circle: see bt_guarded_value */
  BT_LOG_CURVE,      /* cubics or lines on logarithms: see bt_log_value */
  BT_AUTHORED_CURVE, /* on plain axes with no gaps, but each segment may have a shape of its own */
  BT_GENERAL_CURVE   /* only its arcs can tell */
} bt_kind;

/* What an animator may set for a key. The first four have a number for each channel, or NaN for a hole. */
typedef enum bt_column {
  BT_SLOPES_IN,
  BT_SLOPES_OUT,
  BT_WEIGHTS_IN,
  BT_WEIGHTS_OUT,
  BT_EASE,
  BT_COLUMNS
} bt_column;

/* One channel of one key. y is in the caller's units, and so is a slope that the caller gave for every key.
 * Any other slope is measured on the axes. */
typedef struct bt_cell {
  double y, slope;
} bt_cell;

/* For single calls on a small curve of one channel: the slowest parts of each segment, worked out ahead. */
typedef struct bt_coefficient_cache {
  uint32_t buckets, bounded_buckets; /* of the index, if the cache is in use for that shape; or else 0 */
  double *per_width, *v0, *a3;       /* NULL if the curve has no cache */
} bt_coefficient_cache;

/* What most curves leave at its default, and then share. */
typedef struct bt_extras {
  batten_options options; /* with the defaults resolved, and no columns */
  bt_basis basis;
  bt_axes axes;
  double *numbers[BT_EASE]; /* these and the turns lie in the block of keys; NULL if it has no such */
  int32_t *turns;
  size_t filled[BT_EASE]; /* how many cells of each column of numbers are no holes */
  size_t size;            /* 0 for the shared one, which nothing writes to */
} bt_extras;

struct batten_curve {
  /* What an evaluation reads comes first, to touch few cache lines. */
  double first, last;
  double *x;
  bt_cell *leaving, *arriving; /* rows of channels; the same array unless any slopes are the caller's */
  size_t channels;
  bt_kind kind;
  bt_shape shape; /* of a segment that is not authored, in a long run */
  bool has_runs;  /* it may have jumps or gaps */
  bool periodic;
  bool has_closing_key;
  uint8_t columns; /* a bit for each that the block has room for */
  unsigned edits;  /* counts them, for cursors */
  bt_index index;

  bt_coefficient_cache cache;

  size_t count, capacity; /* in rows from the first key */
  uint32_t index_wear;    /* grows with each edit, until the index is built again */
  uint32_t eased_keys;    /* how many have an easing */
  uint32_t dropped;       /* rows before the first key, which were keys once */
  batten_method method;
  batten_extrapolation before, after; /* as they act: where there is no segment to extend, it is clamp */
  bt_extras *extras;
  const bt_kernel *kernel;
  batten_allocator allocator;
};

static inline const bt_method *bt_method_of(const batten_curve *curve) {
  return &bt_methods[curve->method];
}

static inline const bt_axes *bt_axes_in(const batten_curve *curve) {
  return &curve->extras->axes;
}

static inline bool bt_has_given_slopes(const batten_curve *curve) {
  return bt_method_of(curve)->takes & BATTEN_TAKES_SLOPES;
}

/* NULL if the curve has no such column. It follows the cells, so that an eased track needs no extras. */
static inline batten_easing *bt_easings(const batten_curve *curve) {
  if (!(curve->columns >> BT_EASE & 1)) return NULL;
  return (batten_easing *)(curve->arriving + curve->capacity * curve->channels) + curve->dropped;
}

/* The last key keeps its easing for a key that may come after it, but no segment has that one. */
static inline bool bt_has_easings(const batten_curve *curve) {
  if (curve->eased_keys != 1) return curve->eased_keys > 1;
  return bt_easings(curve)[curve->count - 1].kind == BATTEN_EASE_NONE;
}

/* Otherwise every segment has the curve's shape, and that has lanes. */
static inline bool bt_needs_arcs(bt_kind kind) {
  return kind == BT_AUTHORED_CURVE || kind == BT_GENERAL_CURVE;
}

/* Whether the cubic through two cells gives each value between them. */
static inline bool bt_has_cubic_values(bt_kind kind) {
  return kind == BT_CUBIC_CURVE || kind == BT_JUMPING_CURVE;
}

static inline bool bt_repeats(batten_extrapolation mode) {
  return mode == BATTEN_EXTRAPOLATE_LOOP || mode == BATTEN_EXTRAPOLATE_PINGPONG ||
         mode == BATTEN_EXTRAPOLATE_OFFSET;
}

static inline double bt_end_value(const batten_end *end, size_t channel) {
  return end->values ? end->values[channel] : end->value;
}

static inline double bt_key_y(const batten_curve *curve, size_t key, size_t channel) {
  return curve->leaving[key * curve->channels + channel].y;
}

BT_INLINE bt_segment bt_segment_at(const batten_curve *curve, size_t index, size_t channel) {
  bt_cell from = curve->leaving[index * curve->channels + channel];
  bt_cell to = curve->arriving[(index + 1) * curve->channels + channel];
  return bt_segment_between(wide_all(curve->x[index]), wide_all(from.y), wide_all(from.slope),
                            wide_all(curve->x[index + 1]), wide_all(to.y), wide_all(to.slope));
}

/* Keys that are max_gap apart but for their rounding have none between them. */
BT_INLINE wide_mask bt_is_gap(double max_gap, wide x0, wide x1) {
  wide rounding = DBL_EPSILON * (wide_abs(x0) + wide_abs(x1));
  return wide_less(wide_all(max_gap > 0 ? max_gap : BT_INFINITY) + rounding, x1 - x0);
}

/* Where the first step ends, of the fewest equal ones that go from one x to another with no gap. */
static inline double bt_step_without_gap(double max_gap, double from, double to) {
  if (!wide_every(bt_is_gap(max_gap, wide_all(from), wide_all(to)))) return to;
  return from + (to - from) / ceil((to - from) / max_gap);
}

/* A value, or NaN in a gap; but at either end of the segment, the key's own. */
BT_INLINE wide bt_guard_ends(const bt_extras *extras, const bt_segment *s, wide x, wide value) {
  value = wide_select(bt_is_gap(extras->options.max_gap, s->x0, s->x1), wide_all(BT_NAN), value);
  return wide_select(wide_equal(x, s->x1), s->y1, wide_select(wide_equal(x, s->x0), s->y0, value));
}

/* The value of a BT_GUARDED_CURVE. */
BT_INLINE wide bt_guarded_value(bt_shape shape, const bt_extras *extras, bt_segment s, wide slope0,
                                wide slope1, wide x) {
  bt_segment reached = s;
  if (!bt_shapes[shape].picks_a_key)
    reached = bt_segment_between(s.x0, s.y0, slope0, s.x1, bt_axis_reach(extras->axes.y, s.y0, s.y1), slope1);
  const wide value = bt_value_anywhere(shape, &extras->basis, &reached, x);
  return bt_guard_ends(extras, &s, x, bt_into_range(extras->axes.y, value));
}

/* The value of a BT_LOG_CURVE: what bt_arc_value gives, for any number of lanes. */
BT_INLINE wide bt_log_value(const batten_curve *curve, bt_segment s, wide slope0, wide slope1, wide x) {
  const bt_axes *axes = bt_axes_in(curve);
  const bt_shape shape = curve->shape;
  if (bt_has_given_slopes(curve)) {
    slope0 = bt_slope_on_axes(axes, slope0, s.x0, s.y0);
    slope1 = bt_slope_on_axes(axes, slope1, s.x1, s.y1);
  }
  const wide width = bt_axis_step(axes->x, s.x0, s.x1);
  wide u = bt_unit(&s, x);
  if (axes->x.is_log) u = bt_log_step(s.x0, x) / width;
  s.rise = bt_axis_step(axes->y, s.y0, s.y1);
  s.v0 = slope0 * width - s.rise;
  s.v1 = slope1 * width - s.rise;
  wide step = s.rise * u;
  if (shape != BT_LINE) step = bt_cubic_derivative(&s, u, 0);
  wide y = bt_axis_after(axes->y, s.y0, step);
  if (shape != BT_CUBIC)
    y = wide_select(wide_within(x, s.x0, s.x1), wide_clamp(y, wide_min(s.y0, s.y1), wide_max(s.y0, s.y1)), y);
  y = wide_select(wide_equal(step, s.rise), s.y1, y);
  return bt_guard_ends(curve->extras, &s, x, y);
}

/* For a curve that needs no arcs. Its kind, shape and basis are given apart, so that a loop may fix them. */
BT_INLINE wide bt_value_by_kind(const batten_curve *curve, bt_kind kind, bt_shape shape,
                                const bt_basis *basis, bt_segment s, wide slope0, wide slope1, wide x) {
  if (kind == BT_LOG_CURVE) return bt_log_value(curve, s, slope0, slope1, x);
  if (kind == BT_GUARDED_CURVE) return bt_guarded_value(shape, curve->extras, s, slope0, slope1, x);
  return bt_value_anywhere(shape, basis, &s, x);
}

/* Whether a jump or a gap follows a key. */
static inline bool bt_ends_run(const batten_curve *curve, size_t key) {
  const double *x = curve->x + key;
  return curve->has_runs && (x[0] == x[1] || wide_bits(bt_is_gap(curve->extras->options.max_gap,
                                                                 wide_all(x[0]), wide_all(x[1]))));
}

static inline bool bt_starts_gap(const batten_curve *curve, size_t key) {
  return bt_ends_run(curve, key) && curve->x[key] < curve->x[key + 1];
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

#endif
