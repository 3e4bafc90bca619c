/* Keys as the caller gives them: a column for each thing that a key may have. */
#ifndef BT_KEYS_H
#define BT_KEYS_H

#include "checks.h"

typedef enum bt_column {
  BT_X,
  BT_Y,
  BT_SLOPES_IN,
  BT_SLOPES_OUT,
  BT_WEIGHTS_IN,
  BT_WEIGHTS_OUT,
  BT_EASE,
  BT_COLUMNS
} bt_column;

_Static_assert(sizeof(batten_easing) % sizeof(double) == 0, "an easing is a row of the last column");

typedef struct bt_keys {
  double *columns[BT_COLUMNS]; /* NULL where the keys have no such thing */
  size_t count, channels;
  size_t owned; /* doubles in the block at columns[BT_X]; 0 if the columns are the caller's */
} bt_keys;

static inline size_t bt_row_size(const bt_keys *keys, bt_column column) {
  return column == BT_X ? 1 : column == BT_EASE ? sizeof(batten_easing) / sizeof(double) : keys->channels;
}

static inline double *bt_row(const bt_keys *keys, bt_column column, size_t key) {
  return keys->columns[column] + key * bt_row_size(keys, column);
}

/* A last key with the first y closes a period if it misses its end by less than this share of a segment. */
#define BT_CLOSING_SHARE 1e-3

static inline bool bt_reaches_period(double first, double last, double period) {
  return fabs(last - (first + period)) <= DBL_EPSILON * (fabs(first) + fabs(first + period));
}

/* keys.c */

/* The caller's arrays, which are only read. The options have an easing for each key, or none. */
bt_keys bt_view_keys(const double *x, const double *y, size_t count, size_t channels,
                     const batten_options *options);

/* The other way: points the options at the columns, but for those that hold nothing but holes. */
void bt_point_at_keys(batten_options *options, const bt_keys *keys);

/* Makes a key's row of a column say nothing: NaN, or no easing. */
void bt_make_hole(const bt_keys *keys, bt_column column, size_t key);

/* No keys yet, but room for `capacity` with the columns of `like`. */
batten_status bt_new_keys(const bt_keys *like, size_t capacity, const batten_allocator *allocator,
                          bt_keys *result, batten_error *error);
void bt_drop_keys(const batten_allocator *allocator, const bt_keys *keys);
void bt_move_keys(bt_keys *to, size_t at, const bt_keys *from, size_t start, size_t count);

/* A copy of a curve's keys in `channels` channels from `first`, with room for two more keys. It has
 * the curve's columns, and those whose bits are `wanted`. */
batten_status bt_keys_of(const batten_curve *curve, size_t first, size_t channels, unsigned wanted,
                         const batten_allocator *allocator, bt_keys *result, batten_error *error);

/* tidy.c */

/* Checks the keys one by one, and gives a copy in which they are skipped, sorted and merged as the options
 * say. */
batten_status bt_tidy_keys(const bt_keys *given, const batten_options *options,
                           const batten_allocator *allocator, bt_keys *result, batten_error *error);

/* create.c */

/* A curve that is zero throughout, for finding and folding times. */
batten_status bt_timeline_create(const double *times, size_t count, const batten_options *options,
                                 const batten_allocator *allocator, batten_curve **result,
                                 batten_error *error);

/* Checks the options, and what the keys have beside x and y. */
batten_status bt_check_authoring(const bt_keys *keys, const batten_options *options, batten_error *error);

/* The keys' columns stand in for those of the options, which have been checked. */
batten_status bt_curve_from(const bt_keys *keys, const batten_options *options,
                            const batten_allocator *allocator, batten_curve **result, batten_error *error);

#endif
