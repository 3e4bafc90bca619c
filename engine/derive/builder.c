#include "builder.h"

batten_status bt_add_key(bt_builder *b, double x, const double *y, batten_error *error) {
  size_t channels = b->channels;
  if (b->count == b->capacity) {
    double **columns[] = {&b->x, &b->y, &b->in, &b->out};
    b->capacity = 2 * b->capacity + 16;
    for (int k = 0; k < 4; k++) {
      const double *old = *columns[k];
      BT_TAKE(&b->arena, *columns[k], b->capacity * (k ? channels : 1));
      if (old) memcpy(*columns[k], old, b->count * (k ? channels : 1) * sizeof(double));
    }
  }
  b->x[b->count] = x;
  memcpy(b->y + b->count * channels, y, channels * sizeof(double));
  memset(b->in + b->count * channels, 0, channels * sizeof(double));
  memset(b->out + b->count * channels, 0, channels * sizeof(double));
  b->count++;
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
