/* This folder makes curves from other things. algebra.c works out sums, derivatives and parts exactly;
 * follow.c and approximate.c (see follow.h) come within a tolerance of any function; css.c reads linear(...);
 * retime.c moves a curve's keys.
 *
 * All but the last end in a builder, which gathers Hermite keys from left to right and makes a curve of them.
 * Two keys at one x are a jump. */
#ifndef BT_BUILDER_H
#define BT_BUILDER_H

#include "../core/arena.h"

typedef struct bt_builder {
  bt_arena arena;
  size_t channels, count, capacity;
  double *x, *y, *in, *out; /* the last three have a row for each key */
} bt_builder;

/* Adds a key with slopes of 0. */
batten_status bt_add_key(bt_builder *b, double x, const double *y, batten_error *error);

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
