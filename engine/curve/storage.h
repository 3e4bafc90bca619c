/* A curve's memory: a header that never moves, perhaps extras, and one block for the keys. */
#ifndef BT_STORAGE_H
#define BT_STORAGE_H

#include "extras.h"

static inline double *bt_cells(const batten_curve *curve, bt_column column, size_t key) {
  return curve->extras->numbers[column] + key * curve->channels;
}

/* An empty curve with room for so many keys, and for the columns that the options have. Those have been
 * checked. */
batten_status bt_curve_new(const batten_options *options, size_t channels, size_t keys,
                           const batten_allocator *allocator, batten_curve **result, batten_error *error);

/* Moves the keys to a block of so many rows, with more columns if their bits are given. The index is then
 * yet to be built. */
batten_status bt_curve_reserve(batten_curve *curve, size_t capacity, unsigned columns, batten_error *error);

/* Whole rows, which may overlap. A column that only `to` has gets holes. */
void bt_copy_keys(batten_curve *to, size_t at, const batten_curve *from, size_t start, size_t count);
void bt_make_holes(batten_curve *curve, unsigned columns, size_t at, size_t count);

/* Adds some rows to the counts of filled cells, or with a sign of -1 takes them out. */
void bt_count_cells(batten_curve *curve, size_t at, size_t count, int sign);

/* Gives a cell's two sides one y. */
void bt_set_y(batten_curve *curve, size_t key, size_t channel, double y);

/* Moves the start of every array on by one row, or back, and leaves the keys where they are. */
void bt_slide(batten_curve *curve, int rows);

/* Hands a finished curve to the caller, or destroys a failed one. */
batten_status bt_deliver_curve(batten_status status, batten_curve *curve, batten_curve **result);

#endif
