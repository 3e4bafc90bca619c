#include "keys.h"

bt_keys bt_view_keys(const double *x, const double *y, size_t count, size_t channels,
                     const batten_options *options) {
  return (bt_keys){{(double *)x, (double *)y, (double *)options->slopes_in, (double *)options->slopes_out},
                   count,
                   channels,
                   0};
}

static batten_status allocate_columns(bt_keys *keys, const bool wanted[BT_COLUMNS], size_t capacity,
                                      const batten_allocator *allocator, batten_error *error) {
  size_t row = 0;
  for (bt_column c = 0; c < BT_COLUMNS; c++)
    row += wanted[c] ? bt_row_size(keys, c) : 0;
  double *next = bt_allocate(allocator, capacity, row * sizeof(double), error);
  if (!next) return BATTEN_NO_MEMORY;
  keys->owned = capacity * row;
  for (bt_column c = 0; c < BT_COLUMNS; c++)
    if (wanted[c]) keys->columns[c] = next, next += capacity * bt_row_size(keys, c);
  return BATTEN_OK;
}

batten_status bt_new_keys(const bt_keys *like, size_t capacity, const batten_allocator *allocator,
                          bt_keys *result, batten_error *error) {
  bool wanted[BT_COLUMNS];
  for (bt_column c = 0; c < BT_COLUMNS; c++)
    wanted[c] = c <= BT_Y || like->columns[c];
  *result = (bt_keys){.channels = like->channels};
  return allocate_columns(result, wanted, capacity, allocator, error);
}

void bt_drop_keys(const batten_allocator *allocator, const bt_keys *keys) {
  if (keys->owned) bt_release(allocator, keys->columns[BT_X], keys->owned, sizeof(double));
}

void bt_move_keys(bt_keys *to, size_t at, const bt_keys *from, size_t start, size_t count) {
  for (bt_column c = 0; c < BT_COLUMNS; c++)
    if (to->columns[c] && from->columns[c])
      memmove(bt_row(to, c, at), bt_row(from, c, start), count * bt_row_size(to, c) * sizeof(double));
}

batten_status bt_keys_of(const batten_curve *curve, size_t first, size_t channels,
                         const batten_allocator *allocator, bt_keys *result, batten_error *error) {
  bool has_slopes = bt_has_given_slopes(curve);
  *result = (bt_keys){.count = curve->count - curve->has_closing_key, .channels = channels};
  BT_TRY(allocate_columns(result, (const bool[BT_COLUMNS]){true, true, has_slopes, has_slopes},
                          result->count + 2, allocator, error));
  memcpy(result->columns[BT_X], curve->x, result->count * sizeof(double));
  for (size_t i = 0; i < result->count * channels; i++) {
    size_t knot = i / channels * curve->channels + first + i % channels;
    result->columns[BT_Y][i] = curve->leaving[knot].y;
    if (has_slopes) result->columns[BT_SLOPES_IN][i] = curve->arriving[knot].slope;
    if (has_slopes) result->columns[BT_SLOPES_OUT][i] = curve->leaving[knot].slope;
  }
  return BATTEN_OK;
}
