/* This folder makes curves from other things. algebra.c works out sums, derivatives and parts exactly (see
 * combination.h); follow.c and approximate.c come within a tolerance of any function (see follow.h); css.c
 * reads linear(...); transform.c scales and shifts a curve's keys.
 *
 * All but the last end in a builder, which gathers Hermite keys from left to right and makes a curve of them.
 * Two keys at one x are a jump. */
#ifndef BT_BUILDER_H
#define BT_BUILDER_H

#include "../core/arena.h"
#include "../shapes/segment.h"

typedef struct bt_builder {
  bt_arena arena;
  size_t channels, count, capacity;
  double *x, *y, *in, *out; /* the last three have a row for each key */
} bt_builder;

/* Adds a key with slopes of 0. */
batten_status bt_add_key(bt_builder *b, double x, const double *y, batten_error *error);

/* Puts a copy of a key after it. */
batten_status bt_repeat_key(bt_builder *b, size_t key, batten_error *error);

/* Adds a key inside a segment, which keeps its shape. */
batten_status bt_split_segment(bt_builder *b, size_t segment, double x, batten_error *error);

bt_segment bt_built_segment(const bt_builder *b, size_t segment, size_t channel);

/* Sets the slopes of the latest segment from its bulges, v0 and v1 for each channel: see bt_segment. */
void bt_bulge_latest(bt_builder *b, const double *bulges);

static inline double bt_latest_x(const bt_builder *b) {
  return b->x[b->count - 1];
}

static inline const double *bt_latest_y(const bt_builder *b) {
  return b->y + (b->count - 1) * b->channels;
}

/* The options give the method, and what else the curve has. */
batten_status bt_build_curve(const bt_builder *b, batten_options options, batten_curve **result,
                             batten_error *error);

/* The first x after one at which a curve may have a key. */
static inline double bt_just_after(double x) {
  return fmax(nextafter(x, BT_INFINITY), x + 2 * DBL_MIN);
}

#endif
