/* A curve's memory: a header that never moves, and one block for the keys that grows with edits. */
#include "curve.h"

static size_t header_size(batten_method method, size_t channels) {
  size_t end_values = batten_method_takes(method) & BATTEN_TAKES_ENDS ? 2 * channels : 0;
  return sizeof(batten_curve) + end_values * sizeof(double);
}

/* A larger curve waits on memory, where the cache would only add to the wait. */
static bool has_cache(const batten_curve *curve, size_t capacity) {
  return curve->channels == 1 && !bt_has_given_slopes(curve) && capacity <= BT_SMALL_CURVE;
}

/* The block holds x, the knots, the cache and the index. */
static size_t block_size(const batten_curve *curve, size_t capacity) {
  uint64_t row = (has_cache(curve, capacity) ? 4 : 1) * sizeof(double) +
                 (bt_has_given_slopes(curve) ? 2 : 1) * curve->channels * sizeof(bt_knot);
  uint64_t size = (capacity + BT_SPARE_ROWS) * row + (uint64_t)bt_index_entries(capacity) * sizeof(uint32_t);
  return size == (size_t)size ? (size_t)size : SIZE_MAX;
}

static void lay_out(batten_curve *curve, double *block, size_t capacity) {
  size_t rows = capacity + BT_SPARE_ROWS, knots = rows * curve->channels;
  curve->capacity = capacity;
  curve->x = block;
  curve->leaving = (bt_knot *)(block + rows);
  curve->arriving = curve->leaving + (bt_has_given_slopes(curve) ? knots : 0);
  double *rest = (double *)(curve->arriving + knots);
  curve->cache = has_cache(curve, capacity) ? (bt_coefficient_cache){0, rest, rest + rows, rest + 2 * rows}
                                            : (bt_coefficient_cache){.per_width = NULL};
  curve->index.below = (uint32_t *)(curve->cache.per_width ? rest + 3 * rows : rest);
}

void bt_copy_keys(batten_curve *to, size_t at, const batten_curve *from, size_t start, size_t count) {
  size_t channels = to->channels, size = count * channels * sizeof(bt_knot);
  memmove(to->x + at, from->x + start, count * sizeof(double));
  memmove(to->leaving + at * channels, from->leaving + start * channels, size);
  if (to->arriving != to->leaving)
    memmove(to->arriving + at * channels, from->arriving + start * channels, size);
}

batten_status bt_curve_reserve(batten_curve *curve, size_t capacity, batten_error *error) {
  double *block = bt_allocate(&curve->allocator, 1, block_size(curve, capacity), error);
  if (!block) return BATTEN_NO_MEMORY;
  const batten_curve old = *curve;
  lay_out(curve, block, capacity);
  if (!old.x) return BATTEN_OK;
  bt_copy_keys(curve, 0, &old, 0, old.count);
  bt_reindex(curve);
  bt_release(&curve->allocator, old.x, 1, block_size(curve, old.capacity));
  return BATTEN_OK;
}

/* Points an end condition at the curve's own copy of its values. */
static void keep_end(batten_end *end, double *values, size_t channels) {
  for (size_t channel = 0; channel < channels; channel++)
    values[channel] = end->kind >= BATTEN_END_SLOPE ? bt_end_value(end, channel) : 0;
  *end = (batten_end){end->kind, values[0], values};
}

static void keep_options(batten_curve *curve, const batten_options *given) {
  batten_options *options = &curve->options;
  *options = *given;
  options->slopes_in = options->slopes_out = NULL;
  options->before = bt_resolve_mode(given->before, given->periodic, BATTEN_EXTRAPOLATE_LINEAR);
  options->after = bt_resolve_mode(given->after, given->periodic, BATTEN_EXTRAPOLATE_LINEAR);
  if (bt_method_of(curve)->takes & BATTEN_TAKES_ENDS) {
    keep_end(&options->left, curve->end_values, curve->channels);
    keep_end(&options->right, curve->end_values + curve->channels, curve->channels);
  } else {
    options->left = options->right = (batten_end){BATTEN_END_NATURAL, 0, NULL};
  }
}

batten_status bt_curve_new(const batten_options *options, size_t channels, size_t capacity,
                           const batten_allocator *allocator, batten_curve **result, batten_error *error) {
  batten_curve header = {.channels = channels, .allocator = bt_allocator(allocator)};
  BT_TRY(bt_prepare_basis(options->basis, &header.basis, error));
  BT_TRY(bt_choose_kernel(&header.kernel, error));
  batten_curve *curve = bt_allocate(&header.allocator, 1, header_size(options->method, channels), error);
  if (!curve) return BATTEN_NO_MEMORY;
  *curve = header;
  keep_options(curve, options);
  return bt_deliver_curve(bt_curve_reserve(curve, capacity, error), curve, result);
}

batten_status bt_deliver_curve(batten_status status, batten_curve *curve, batten_curve **result) {
  if (status != BATTEN_OK) batten_curve_destroy(curve);
  *result = status == BATTEN_OK ? curve : NULL;
  return status;
}

void batten_curve_destroy(batten_curve *curve) {
  if (!curve) return;
  batten_allocator allocator = curve->allocator;
  bt_release(&allocator, curve->x, 1, block_size(curve, curve->capacity));
  bt_release(&allocator, curve, 1, header_size(curve->options.method, curve->channels));
}
