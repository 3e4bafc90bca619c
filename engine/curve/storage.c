/* A curve's memory: a header that never moves, one block for the keys that grows with edits, and perhaps
 * extras. */
#include "checks.h"

static const bt_extras no_extras = {.options.basis = {BATTEN_POWER, 3}, .basis.degree = 3};

static bool has_two_sides(const batten_curve *curve) {
  return bt_has_given_slopes(curve) || bt_has_pins(curve);
}

/* A larger curve waits on memory, where the cache would only add to the wait. A tiny track goes without, to
 * stay small. */
BT_INLINE bool has_cache(const batten_curve *curve, size_t capacity) {
  return curve->channels == 1 && !curve->has_axes && !curve->is_guarded && !curve->is_authored &&
         !has_two_sides(curve) &&
         bt_method_of(curve)->shape <= (capacity > BT_TINY_CURVE ? BT_LINE : BT_CUBIC) &&
         capacity <= BT_SMALL_CURVE + BT_SPARE_ROWS;
}

/* The block holds x, the knots, the cache and the index. */
static size_t block_size(const batten_curve *curve, size_t capacity) {
  uint64_t row = (has_cache(curve, capacity) ? 4 : 1) * sizeof(double) +
                 (has_two_sides(curve) ? 2 : 1) * curve->channels * sizeof(bt_knot);
  uint64_t size = capacity * row + (uint64_t)bt_index_entries(capacity) * sizeof(uint32_t);
  return size == (size_t)size ? (size_t)size : SIZE_MAX;
}

static void lay_out(batten_curve *curve, double *block, size_t capacity) {
  size_t knots = capacity * curve->channels;
  curve->capacity = capacity, curve->dropped = 0;
  curve->x = block;
  curve->leaving = (bt_knot *)(block + capacity);
  curve->arriving = curve->leaving + (has_two_sides(curve) ? knots : 0);
  double *rest = (double *)(curve->arriving + knots);
  curve->cache = has_cache(curve, capacity)
                     ? (bt_coefficient_cache){0, 0, rest, rest + capacity, rest + 2 * capacity}
                     : (bt_coefficient_cache){.per_width = NULL};
  curve->index.below = (uint32_t *)(curve->cache.per_width ? rest + 3 * capacity : rest);
}

static void release_block(const batten_curve *curve) {
  if (curve->x)
    bt_release(&curve->allocator, curve->x - curve->dropped, 1,
               block_size(curve, curve->capacity + curve->dropped));
}

void bt_slide(batten_curve *curve, int rows) {
  bt_coefficient_cache *cache = &curve->cache;
  curve->x += rows, curve->leaving += rows * (ptrdiff_t)curve->channels,
      curve->arriving += rows * (ptrdiff_t)curve->channels;
  if (cache->per_width) cache->per_width += rows, cache->v0 += rows, cache->a3 += rows;
  curve->count -= (size_t)rows, curve->capacity -= (size_t)rows, curve->dropped += (uint32_t)rows;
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
  if (!curve->x) return lay_out(curve, block, capacity), BATTEN_OK;
  const batten_curve old = *curve;
  lay_out(curve, block, capacity);
  bt_copy_keys(curve, 0, &old, 0, old.count);
  bt_reindex(curve);
  release_block(&old);
  return BATTEN_OK;
}

/* Points an end condition at the curve's own copy of its values. */
static void keep_end(batten_end *end, double *values, size_t channels) {
  for (size_t channel = 0; channel < channels; channel++)
    values[channel] = end->kind >= BATTEN_END_SLOPE ? bt_end_value(end, channel) : 0;
  *end = (batten_end){end->kind, values[0], values};
}

/* A number must be kept somewhere, and so must a mode that may act as another. */
static bool is_rare(batten_extrapolation mode) {
  return mode == BATTEN_EXTRAPOLATE_VALUE || mode == BATTEN_EXTRAPOLATE_EXTEND;
}

static bool is_authored(const batten_options *o) {
  return o->ease || o->weights_in || o->weights_out || o->slopes_in || o->slopes_out;
}

static bool needs_extras(const batten_options *o) {
  return o->basis.kind != BATTEN_POWER || o->basis.parameter != 3 || o->tolerance != 0 ||
         o->method == BATTEN_SPLINE || is_rare(o->before) || is_rare(o->after) || o->sort ||
         o->skip_missing || o->repeats || o->max_gap > 0 || o->log || bt_is_angle(o->wrap) || o->period > 0 ||
         is_authored(o);
}

/* Copies `size` bytes to `*next`, if there are any. With no `*next` yet, it only counts them. */
static const void *keep(const void *given, size_t size, char **next, size_t *total) {
  if (!given) return NULL;
  *total += size;
  if (!*next) return given;
  *next += size;
  return memcpy(*next - size, given, size);
}

static size_t keep_columns(batten_options *o, size_t keys, size_t channels, char *next) {
  const double **columns[] = {&o->slopes_in, &o->slopes_out, &o->weights_in, &o->weights_out};
  size_t total = 0;
  for (size_t k = 0; k < sizeof columns / sizeof *columns; k++)
    *columns[k] = keep(*columns[k], keys * channels * sizeof(double), &next, &total);
  o->ease = keep(o->ease, keys * sizeof *o->ease, &next, &total);
  return total;
}

static batten_status keep_extras(batten_curve *curve, const batten_options *given, size_t keys,
                                 batten_error *error) {
  size_t channels = curve->channels, ends = bt_method_of(curve)->takes & BATTEN_TAKES_ENDS ? 2 * channels : 0;
  bt_extras head = {.options = *given};
  head.size = sizeof head + ends * sizeof(double) + keep_columns(&head.options, keys, channels, NULL);
  BT_TRY(bt_prepare_basis(given->basis, &head.basis, error));
  bt_extras *extras = bt_allocate(&curve->allocator, 1, head.size, error);
  if (!extras) return BATTEN_NO_MEMORY;
  *extras = head;
  batten_options *options = &extras->options;
  double *rest = (double *)(extras + 1);
  if (ends) {
    keep_end(&options->left, rest, channels);
    keep_end(&options->right, rest + channels, channels);
  } else {
    options->left = options->right = no_extras.options.left;
  }
  keep_columns(options, keys, channels, (char *)(rest + ends));
  curve->extras = extras;
  return BATTEN_OK;
}

batten_status bt_curve_new(const batten_options *given, size_t channels, size_t capacity,
                           const batten_allocator *allocator, batten_curve **result, batten_error *error) {
  batten_options options = *given;
  if (options.method == BATTEN_HERMITE)
    options.slopes_in = options.slopes_out = NULL; /* the knots hold those */
  options.periodic |= options.period > 0;
  options.before = bt_resolve_mode(options.before, options.periodic, BATTEN_EXTRAPOLATE_LINEAR);
  options.after = bt_resolve_mode(options.after, options.periodic, BATTEN_EXTRAPOLATE_LINEAR);
  batten_curve header = {.channels = channels,
                         .has_runs = options.repeats == BATTEN_REPEATS_JUMP || options.max_gap > 0,
                         .has_axes = options.log || bt_is_angle(options.wrap),
                         .is_guarded = options.max_gap > 0 || bt_is_angle(options.wrap),
                         .periodic = options.periodic,
                         .is_authored = is_authored(&options),
                         .method = options.method,
                         .before = options.before,
                         .after = options.after,
                         .extras = &no_extras,
                         .allocator = bt_allocator(allocator)};
  BT_TRY(bt_choose_kernel(&header.kernel, error));
  batten_curve *curve = bt_allocate(&header.allocator, 1, sizeof header, error);
  if (!curve) return BATTEN_NO_MEMORY;
  *curve = header;
  batten_status status = needs_extras(&options)
                             ? keep_extras(curve, &options, capacity - (options.period > 0), error)
                             : BATTEN_OK;
  return bt_deliver_curve(
      status == BATTEN_OK
          ? bt_curve_reserve(curve, capacity + (capacity > BT_TINY_CURVE ? BT_SPARE_ROWS : 0), error)
          : status,
      curve, result);
}

batten_options batten_curve_options(const batten_curve *curve) {
  if (!curve) return batten_default_options();
  batten_options options = curve->extras->options;
  if (curve->extras->size) return options;
  options.method = curve->method, options.periodic = curve->periodic;
  options.before = curve->before, options.after = curve->after;
  return options;
}

batten_status bt_deliver_curve(batten_status status, batten_curve *curve, batten_curve **result) {
  if (status != BATTEN_OK) batten_curve_destroy(curve);
  *result = status == BATTEN_OK ? curve : NULL;
  return status;
}

void batten_curve_destroy(batten_curve *curve) {
  if (!curve) return;
  batten_allocator allocator = curve->allocator;
  release_block(curve);
  if (curve->extras->size) bt_release(&allocator, (void *)curve->extras, 1, curve->extras->size);
  bt_release(&allocator, curve, 1, sizeof *curve);
}
