#include "keys.h"

bt_keys bt_view_keys(const double *x, const double *y, size_t count, size_t channels,
                     const batten_options *options) {
  return (bt_keys){{(double *)x, (double *)y, (double *)options->slopes_in, (double *)options->slopes_out,
                    (double *)options->weights_in, (double *)options->weights_out, (double *)options->ease},
                   count,
                   channels,
                   0};
}

static const double *unless_empty(const bt_keys *keys, bt_column column) {
  const double *rows = keys->columns[column];
  for (size_t i = 0; rows && i < keys->count * (column == BT_EASE ? 1 : keys->channels); i++)
    if (column == BT_EASE ? ((const batten_easing *)rows)[i].kind != BATTEN_EASE_NONE : !isnan(rows[i]))
      return rows;
  return NULL;
}

void bt_point_at_keys(batten_options *options, const bt_keys *keys) {
  options->slopes_in = unless_empty(keys, BT_SLOPES_IN),
  options->slopes_out = unless_empty(keys, BT_SLOPES_OUT);
  options->weights_in = unless_empty(keys, BT_WEIGHTS_IN),
  options->weights_out = unless_empty(keys, BT_WEIGHTS_OUT);
  options->ease = (const batten_easing *)unless_empty(keys, BT_EASE);
  options->ease_count = options->ease ? keys->count : 0;
}

void bt_make_hole(const bt_keys *keys, bt_column column, size_t key) {
  if (column == BT_EASE) memset(bt_row(keys, column, key), 0, sizeof(batten_easing));
  for (size_t k = 0; column != BT_EASE && k < keys->channels; k++)
    bt_row(keys, column, key)[k] = BT_NAN;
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

static void copy_authoring(const bt_keys *own, size_t first, bt_keys *result) {
  for (bt_column c = BT_SLOPES_IN; c < BT_COLUMNS; c++)
    for (size_t i = 0; result->columns[c] && i < result->count; i++)
      if (own->columns[c])
        memcpy(bt_row(result, c, i), bt_row(own, c, i) + (c == BT_EASE ? 0 : first),
               bt_row_size(result, c) * sizeof(double));
      else
        bt_make_hole(result, c, i);
}

batten_status bt_keys_of(const batten_curve *curve, size_t first, size_t channels, unsigned wanted,
                         const batten_allocator *allocator, bt_keys *result, batten_error *error) {
  bool has_slopes = bt_has_given_slopes(curve), columns[BT_COLUMNS];
  const bt_keys own = bt_view_keys(NULL, NULL, curve->count, curve->channels, &curve->extras->options);
  for (bt_column c = 0; c < BT_COLUMNS; c++)
    columns[c] = c <= (has_slopes ? BT_SLOPES_OUT : BT_Y) || own.columns[c] || (wanted >> c & 1);
  *result = (bt_keys){.count = curve->count - curve->has_closing_key, .channels = channels};
  BT_TRY(allocate_columns(result, columns, result->count + 2, allocator, error));
  memcpy(result->columns[BT_X], curve->x, result->count * sizeof(double));
  copy_authoring(&own, first, result);
  for (size_t i = 0; i < result->count * channels; i++) {
    size_t knot = i / channels * curve->channels + first + i % channels;
    result->columns[BT_Y][i] = curve->leaving[knot].y;
    if (has_slopes) result->columns[BT_SLOPES_IN][i] = curve->arriving[knot].slope;
    if (has_slopes) result->columns[BT_SLOPES_OUT][i] = curve->leaving[knot].slope;
  }
  return BATTEN_OK;
}
