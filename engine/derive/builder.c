#include "builder.h"

enum { FIRST_KEYS = 16 }; /* that a builder has room for */

static batten_status make_room_for_key(bt_builder *b, batten_error *error) {
  if (b->count < b->capacity) return BATTEN_OK;
  double **columns[] = {&b->x, &b->y, &b->in, &b->out};
  b->capacity = 2 * b->capacity + FIRST_KEYS;
  for (int k = 0; k < 4; k++) {
    const double *old = *columns[k];
    size_t width = k ? b->channels : 1;
    BT_TAKE(&b->arena, *columns[k], b->capacity * width);
    if (old) memcpy(*columns[k], old, b->count * width * sizeof(double));
  }
  return BATTEN_OK;
}

batten_status bt_add_key(bt_builder *b, double x, const double *y, batten_error *error) {
  size_t channels = b->channels;
  BT_TRY(make_room_for_key(b, error));
  b->x[b->count] = x;
  memcpy(b->y + b->count * channels, y, channels * sizeof(double));
  memset(b->in + b->count * channels, 0, channels * sizeof(double));
  memset(b->out + b->count * channels, 0, channels * sizeof(double));
  b->count++;
  return BATTEN_OK;
}

batten_status bt_repeat_key(bt_builder *b, size_t key, batten_error *error) {
  BT_TRY(make_room_for_key(b, error));
  double *columns[] = {b->x, b->y, b->in, b->out};
  for (int k = 0; k < 4; k++) {
    size_t width = k ? b->channels : 1;
    memmove(columns[k] + (key + 1) * width, columns[k] + key * width,
            (b->count - key) * width * sizeof(double));
  }
  b->count++;
  return BATTEN_OK;
}

bt_segment bt_built_segment(const bt_builder *b, size_t segment, size_t channel) {
  size_t at = segment * b->channels + channel;
  size_t next = at + b->channels;
  return bt_segment_between(b->x[segment], b->y[at], b->out[at], b->x[segment + 1], b->y[next], b->in[next]);
}

batten_status bt_split_segment(bt_builder *b, size_t segment, double x, batten_error *error) {
  BT_TRY(bt_repeat_key(b, segment, error));
  size_t key = segment + 1;
  for (size_t k = 0; k < b->channels; k++) {
    const bt_segment whole = bt_built_segment(b, key, k);
    size_t at = key * b->channels + k;
    b->y[at] = bt_cubic_value(&whole, bt_unit(&whole, x));
    b->in[at] = b->out[at] = bt_cubic_derivative(&whole, bt_unit(&whole, x), 1) * whole.per_width;
  }
  b->x[key] = x;
  return BATTEN_OK;
}

void bt_bulge_latest(bt_builder *b, const double *bulges) {
  double width = b->x[b->count - 1] - b->x[b->count - 2];
  for (size_t k = 0; k < b->channels; k++) {
    size_t start = (b->count - 2) * b->channels + k;
    size_t end = start + b->channels;
    double rise = b->y[end] - b->y[start];
    b->out[start] = (rise + bulges[2 * k]) / width;
    b->in[end] = (rise + bulges[2 * k + 1]) / width;
  }
}

/* A side of a key that has no segment gets the slope of the other. */
batten_status bt_build_curve(const bt_builder *b, batten_options options, batten_curve **result,
                             batten_error *error) {
  size_t size = b->channels * sizeof(double);
  for (size_t i = 0; i < b->count; i++) {
    bool starts = i == 0 || b->x[i - 1] == b->x[i];
    bool ends = i + 1 == b->count || b->x[i + 1] == b->x[i];
    if (starts && i > 0) options.repeats = BATTEN_REPEATS_JUMP;
    if (starts != ends)
      memcpy((starts ? b->in : b->out) + i * b->channels, (starts ? b->out : b->in) + i * b->channels, size);
  }
  if (options.method == BATTEN_HERMITE) {
    options.slopes_in = b->in;
    options.slopes_out = b->out;
  }
  return batten_curve_create(b->x, b->y, b->count, b->channels, &options, &b->arena.allocator, result, error);
}
