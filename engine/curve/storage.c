/* The block holds these in order: x, the cells, the easings, the other columns, the cache, the index and the
 * turns. */
#include "storage.h"

#include "checks.h"
#include "options.h"
#include "turns.h"

enum {
  TINY_CURVE = 8,    /* games have these by the thousand, so a track goes without a cache */
  SHORT_CURVE = 1024 /* starts with no spare rows, since its first edit can move it at little cost */
};

static bool has_column(const batten_curve *curve, bt_column column) {
  return curve->columns >> column & 1;
}

/* A larger curve waits on memory, where the cache would only add to the wait. */
BT_INLINE bool has_cache(const batten_curve *curve, size_t capacity) {
  bt_shape shape = bt_method_of(curve)->shape;
  return curve->channels == 1 && !curve->columns && !bt_has_given_slopes(curve) &&
         bt_axes_in(curve)->are_plain && !(curve->extras->options.max_gap > 0) &&
         (capacity > TINY_CURVE ? bt_shapes[shape].is_cubic : shape == BT_CUBIC) &&
         capacity <= BT_SMALL_CURVE + BT_SPARE_ROWS;
}

typedef struct layout {
  char *block; /* NULL while it only counts */
  uint64_t size;
} layout;

BT_INLINE void *take_room(layout *l, bool is_wanted, size_t count, size_t each) {
  char *room = l->block && is_wanted ? l->block + l->size : NULL;
  l->size += is_wanted ? (uint64_t)count * each : 0;
  return room;
}

/* Points the curve's arrays into a block, if there is one, and returns the size that it must have. */
BT_INLINE size_t lay_out(batten_curve *curve, void *block, size_t capacity) {
  layout l = {block, 0};
  size_t channels = curve->channels;
  bool has_two_sides =
      bt_has_given_slopes(curve) || has_column(curve, BT_SLOPES_IN) || has_column(curve, BT_SLOPES_OUT);
  curve->x = take_room(&l, true, capacity, sizeof(double));
  curve->leaving = take_room(&l, true, capacity, channels * sizeof(bt_cell));
  curve->arriving =
      has_two_sides ? take_room(&l, true, capacity, channels * sizeof(bt_cell)) : curve->leaving;
  take_room(&l, has_column(curve, BT_EASE), capacity, sizeof(batten_easing));
  for (bt_column c = 0; bt_has_numbers(curve->columns) && c < BT_EASE; c++)
    curve->extras->numbers[c] = take_room(&l, has_column(curve, c), capacity, channels * sizeof(double));
  double *cache = take_room(&l, has_cache(curve, capacity), capacity, 3 * sizeof(double));
  curve->cache = cache ? (bt_coefficient_cache){0, 0, cache, cache + capacity, cache + 2 * capacity}
                       : (bt_coefficient_cache){0};
  curve->index.below = take_room(&l, true, bt_index_entries(capacity), sizeof(uint32_t));
  if (bt_keeps_turns(curve))
    curve->extras->turns = take_room(&l, true, bt_turn_entries(capacity), channels * sizeof(int32_t));
  curve->capacity = capacity;
  curve->dropped = 0;
  return l.size == (size_t)l.size ? (size_t)l.size : SIZE_MAX;
}

/* Leaves the curve with no arrays. */
static void release_block(batten_curve *curve) {
  double *block = curve->x ? curve->x - curve->dropped : NULL;
  bt_release(&curve->allocator, block, 1, lay_out(curve, NULL, curve->capacity + curve->dropped));
}

void bt_slide(batten_curve *curve, int rows) {
  ptrdiff_t cells = rows * (ptrdiff_t)curve->channels;
  curve->x += rows;
  curve->leaving += cells;
  curve->arriving += cells;
  for (bt_column c = 0; c < BT_EASE; c++)
    if (has_column(curve, c)) curve->extras->numbers[c] += cells;
  double **cached[] = {&curve->cache.per_width, &curve->cache.v0, &curve->cache.a3};
  for (int k = 0; k < 3 && *cached[k]; k++)
    *cached[k] += rows;
  curve->count -= (size_t)rows;
  curve->capacity -= (size_t)rows;
  curve->dropped += (uint32_t)rows;
}

void bt_make_holes(batten_curve *curve, unsigned columns, size_t at, size_t count) {
  for (bt_column c = 0; c < BT_EASE; c++)
    for (size_t i = 0; (columns >> c & 1) && i < count * curve->channels; i++)
      bt_cells(curve, c, at)[i] = BT_NAN;
  if (columns >> BT_EASE & 1) memset(bt_easings(curve) + at, 0, count * sizeof(batten_easing));
}

void bt_copy_keys(batten_curve *to, size_t at, const batten_curve *from, size_t start, size_t count) {
  size_t channels = to->channels;
  if (count == 1 && channels == 1 && !to->columns) { /* the commonest copy, without three calls */
    to->x[at] = from->x[start];
    to->arriving[at] = from->arriving[start];
    to->leaving[at] = from->leaving[start];
    return;
  }
  memmove(to->x + at, from->x + start, count * sizeof(double));
  memmove(to->leaving + at * channels, from->leaving + start * channels, count * channels * sizeof(bt_cell));
  if (to->arriving != to->leaving)
    memmove(to->arriving + at * channels, from->arriving + start * channels,
            count * channels * sizeof(bt_cell));
  if (!to->columns) return;
  for (bt_column c = 0; c < BT_EASE; c++)
    if (has_column(to, c) && has_column(from, c))
      memmove(bt_cells(to, c, at), bt_cells(from, c, start), count * channels * sizeof(double));
  if (has_column(to, BT_EASE) && has_column(from, BT_EASE))
    memmove(bt_easings(to) + at, bt_easings(from) + start, count * sizeof(batten_easing));
  bt_make_holes(to, to->columns & ~(unsigned)from->columns, at, count);
}

void bt_count_cells(batten_curve *curve, size_t at, size_t count, int sign) {
  if (!curve->columns) return;
  for (bt_column c = 0; c < BT_EASE; c++)
    for (size_t i = 0; has_column(curve, c) && i < count * curve->channels; i++)
      if (!isnan(bt_cells(curve, c, at)[i])) curve->extras->filled[c] += (size_t)sign;
  for (size_t i = at; has_column(curve, BT_EASE) && i < at + count; i++)
    if (bt_easings(curve)[i].kind != BATTEN_EASE_NONE) curve->eased_keys += (uint32_t)sign;
}

void bt_set_y(batten_curve *curve, size_t key, size_t channel, double y) {
  curve->leaving[key * curve->channels + channel].y = y;
  curve->arriving[key * curve->channels + channel].y = y;
}

batten_status bt_curve_reserve(batten_curve *curve, size_t capacity, unsigned columns, batten_error *error) {
  if (bt_has_numbers(columns) && !curve->extras->size) {
    const batten_options options = batten_curve_options(curve);
    BT_TRY(bt_keep_extras(curve, &options, error));
  }
  bt_extras old_extras = *curve->extras;
  batten_curve old = *curve;
  old.extras = &old_extras;
  curve->columns |= (uint8_t)columns;
  void *block = bt_allocate(&curve->allocator, 1, lay_out(curve, NULL, capacity), error);
  if (!block) {
    if (old_extras.size) *curve->extras = old_extras;
    old.extras = curve->extras;
    *curve = old;
    return BATTEN_NO_MEMORY;
  }
  lay_out(curve, block, capacity);
  bt_copy_keys(curve, 0, &old, 0, old.count);
  release_block(&old);
  return BATTEN_OK;
}

/* A bit for each. The cells hold the slopes of BATTEN_HERMITE. */
static uint8_t columns_in(const batten_options *o) {
  const bool are_pins = o->method != BATTEN_HERMITE;
  return (uint8_t)((are_pins && o->slopes_in) << BT_SLOPES_IN | (are_pins && o->slopes_out) << BT_SLOPES_OUT |
                   (o->weights_in != NULL) << BT_WEIGHTS_IN | (o->weights_out != NULL) << BT_WEIGHTS_OUT |
                   (o->ease != NULL) << BT_EASE);
}

/* A curve with no block yet, and the shared extras. */
static void start_curve(batten_curve *curve, const batten_options *options, size_t channels) {
  static const batten_curve empty = {.extras = (bt_extras *)&bt_no_extras};
  memcpy(curve, &empty, sizeof empty);
  curve->channels = channels;
  curve->has_runs = options->repeats == BATTEN_REPEATS_JUMP || options->max_gap > 0;
  curve->periodic = options->periodic || options->period > 0;
  curve->method = options->method;
  curve->before = bt_resolve_mode(options->before, curve->periodic, BATTEN_EXTRAPOLATE_LINEAR);
  curve->after = bt_resolve_mode(options->after, curve->periodic, BATTEN_EXTRAPOLATE_LINEAR);
}

static size_t capacity_for(size_t keys) {
  return keys + (keys > SHORT_CURVE ? BT_SPARE_ROWS : 0);
}

batten_status bt_curve_new(const batten_options *options, size_t channels, size_t keys,
                           const batten_allocator *allocator, batten_curve **result, batten_error *error) {
  const bt_kernel *kernel;
  BT_TRY(bt_choose_kernel(&kernel, error));
  const batten_allocator own = bt_allocator(allocator);
  batten_curve *curve = bt_allocate(&own, 1, sizeof *curve, error);
  if (!curve) return BATTEN_NO_MEMORY;
  start_curve(curve, options, channels);
  curve->kernel = kernel;
  curve->allocator = own;
  const uint8_t columns = columns_in(options);
  batten_status status =
      bt_needs_extras(options, columns) ? bt_keep_extras(curve, options, error) : BATTEN_OK;
  if (status != BATTEN_OK) return bt_deliver_curve(status, curve, result);
  curve->columns = columns;
  void *block = bt_allocate(&own, 1, lay_out(curve, NULL, capacity_for(keys)), error);
  lay_out(curve, block, capacity_for(keys));
  return bt_deliver_curve(block ? BATTEN_OK : BATTEN_NO_MEMORY, curve, result);
}

size_t batten_curve_bytes(size_t count, size_t channels, const batten_options *options) {
  if (!options) options = &bt_default_options;
  if (bt_check_count(count, NULL) != BATTEN_OK || bt_check_channels(channels, NULL) != BATTEN_OK) return 0;
  if (!batten_method_name(options->method)) return 0;
  batten_curve curve;
  bt_extras extras;
  start_curve(&curve, options, channels);
  curve.columns = columns_in(options);
  size_t size = sizeof curve;
  if (bt_needs_extras(options, curve.columns)) {
    extras = (bt_extras){.options = *options, .axes = bt_axes_of(options)};
    curve.extras = &extras;
    size += bt_size_of_extras(&curve);
  }
  return bt_size_with(size, lay_out(&curve, NULL, capacity_for(count + (options->period > 0))), 1);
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
  if (curve->extras->size) bt_release(&allocator, curve->extras, 1, curve->extras->size);
  bt_release(&allocator, curve, 1, sizeof *curve);
}
