/* The block holds these in order: x, the knots, the easings, the other columns, the cache, the index and the
 * turns. */
#include "storage.h"

#include "options.h"
#include "turns.h"

enum {
  TINY_CURVE = 8,    /* games have these by the thousand, so a track goes without a cache */
  SHORT_CURVE = 1024 /* starts with no spare rows, since its first edit can move it at little cost */
};

static const bt_extras no_extras = {
    .options.basis = {BATTEN_POWER, 3}, .basis.degree = 3, .axes.are_plain = true};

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

/* Those need extras to point to them. */
static bool has_numbers(unsigned columns) {
  return columns & ~(1U << BT_EASE);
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
  curve->leaving = take_room(&l, true, capacity, channels * sizeof(bt_knot));
  curve->arriving =
      has_two_sides ? take_room(&l, true, capacity, channels * sizeof(bt_knot)) : curve->leaving;
  take_room(&l, has_column(curve, BT_EASE), capacity, sizeof(batten_easing));
  for (bt_column c = 0; has_numbers(curve->columns) && c < BT_EASE; c++)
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
  ptrdiff_t knots = rows * (ptrdiff_t)curve->channels;
  curve->x += rows;
  curve->leaving += knots;
  curve->arriving += knots;
  for (bt_column c = 0; c < BT_EASE; c++)
    if (has_column(curve, c)) curve->extras->numbers[c] += knots;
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
  memmove(to->leaving + at * channels, from->leaving + start * channels, count * channels * sizeof(bt_knot));
  if (to->arriving != to->leaving)
    memmove(to->arriving + at * channels, from->arriving + start * channels,
            count * channels * sizeof(bt_knot));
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

/* Points an end condition at the curve's own copy of its values. */
static void keep_end(batten_end *end, double *values, size_t channels) {
  for (size_t channel = 0; channel < channels; channel++)
    values[channel] = end->kind >= BATTEN_END_SLOPE ? bt_end_value(end, channel) : 0;
  *end = (batten_end){end->kind, values[0], values};
}

/* The values of the two end conditions follow the struct. */
static size_t size_of_extras(const batten_curve *curve) {
  size_t ends = bt_method_of(curve)->takes & BATTEN_TAKES_ENDS ? 2 * curve->channels : 0;
  return sizeof(bt_extras) + ends * sizeof(double);
}

static void resolve_defaults(batten_options *options) {
  options->periodic |= options->period > 0;
  options->before = bt_resolve_mode(options->before, options->periodic, BATTEN_EXTRAPOLATE_LINEAR);
  options->after = bt_resolve_mode(options->after, options->periodic, BATTEN_EXTRAPOLATE_LINEAR);
}

/* Gives a curve that has the shared extras its own. */
static batten_status keep_extras(batten_curve *curve, const batten_options *given, batten_error *error) {
  size_t channels = curve->channels;
  bt_extras head = {.options = *given, .axes = bt_axes_of(given), .size = size_of_extras(curve)};
  resolve_defaults(&head.options);
  for (bt_column c = 0; c < BT_EASE; c++)
    *bt_given_column(&head.options, c) = NULL;
  head.options.ease = NULL;
  head.options.ease_count = 0;
  BT_TRY(bt_prepare_basis(given->basis, &head.basis, error));
  bt_extras *extras = bt_allocate(&curve->allocator, 1, head.size, error);
  if (!extras) return BATTEN_NO_MEMORY;
  *extras = head;
  if (head.size > sizeof head) {
    keep_end(&extras->options.left, (double *)(extras + 1), channels);
    keep_end(&extras->options.right, (double *)(extras + 1) + channels, channels);
  } else {
    extras->options.left = extras->options.right = no_extras.options.left;
  }
  curve->extras = extras;
  return BATTEN_OK;
}

batten_status bt_curve_reserve(batten_curve *curve, size_t capacity, unsigned columns, batten_error *error) {
  if (has_numbers(columns) && !curve->extras->size) {
    const batten_options options = batten_curve_options(curve);
    BT_TRY(keep_extras(curve, &options, error));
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

/* A number must be kept somewhere, and so must a mode that may act as another. */
static bool is_rare(batten_extrapolation mode) {
  return mode == BATTEN_EXTRAPOLATE_VALUE || mode == BATTEN_EXTRAPOLATE_EXTEND;
}

static bool needs_extras(const batten_options *o, unsigned columns) {
  return has_numbers(columns) || o->basis.kind != BATTEN_POWER || o->basis.parameter != 3 ||
         o->tolerance != 0 || o->method == BATTEN_SPLINE || is_rare(o->before) || is_rare(o->after) ||
         o->max_gap > 0 || o->period > 0 || bt_needs_tidying(o);
}

/* A bit for each. The knots hold the slopes of BATTEN_HERMITE. */
static uint8_t columns_in(const batten_options *o) {
  const bool are_pins = o->method != BATTEN_HERMITE;
  return (uint8_t)((are_pins && o->slopes_in) << BT_SLOPES_IN | (are_pins && o->slopes_out) << BT_SLOPES_OUT |
                   (o->weights_in != NULL) << BT_WEIGHTS_IN | (o->weights_out != NULL) << BT_WEIGHTS_OUT |
                   (o->ease != NULL) << BT_EASE);
}

/* A curve with no block yet, and the shared extras. */
static void start_curve(batten_curve *curve, const batten_options *options, size_t channels) {
  static const batten_curve empty = {.extras = (bt_extras *)&no_extras};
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
  batten_status status = needs_extras(options, columns) ? keep_extras(curve, options, error) : BATTEN_OK;
  if (status != BATTEN_OK) return bt_deliver_curve(status, curve, result);
  curve->columns = columns;
  void *block = bt_allocate(&own, 1, lay_out(curve, NULL, capacity_for(keys)), error);
  lay_out(curve, block, capacity_for(keys));
  return bt_deliver_curve(block ? BATTEN_OK : BATTEN_NO_MEMORY, curve, result);
}

size_t batten_curve_bytes(size_t count, size_t channels, const batten_options *options) {
  if (!options) options = &bt_default_options;
  if (count > BATTEN_MAX_KEYS || channels > BATTEN_MAX_CHANNELS || !batten_method_name(options->method))
    return 0;
  batten_curve curve;
  bt_extras extras;
  start_curve(&curve, options, channels);
  curve.columns = columns_in(options);
  size_t size = sizeof curve;
  if (needs_extras(options, curve.columns)) {
    extras = (bt_extras){.options = *options, .axes = bt_axes_of(options)};
    resolve_defaults(&extras.options);
    curve.extras = &extras;
    size += size_of_extras(&curve);
  }
  return bt_size_with(size, lay_out(&curve, NULL, capacity_for(count + (options->period > 0))), 1);
}

static bool has_long_handles(const batten_options *options, size_t knots) {
  for (size_t i = 0; i < knots; i++)
    if ((options->weights_in && options->weights_in[i] > 1) ||
        (options->weights_out && options->weights_out[i] > 1))
      return true;
  return false;
}

/* A column of nothing but holes is left out. */
batten_options batten_curve_options(const batten_curve *curve) {
  if (!curve) return batten_default_options();
  const bt_extras *extras = curve->extras;
  batten_options options = extras->options;
  if (!extras->size) {
    options.method = curve->method;
    options.periodic = curve->periodic;
    options.before = curve->before;
    options.after = curve->after;
  }
  for (bt_column c = 0; c < BT_EASE; c++)
    if (extras->filled[c]) *bt_given_column(&options, c) = extras->numbers[c];
  if (curve->eased_keys) {
    options.ease = bt_easings(curve);
    options.ease_count = curve->count - curve->has_closing_key;
  }
  options.long_handles = options.long_handles && has_long_handles(&options, curve->count * curve->channels);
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
  if (curve->extras->size) bt_release(&allocator, curve->extras, 1, curve->extras->size);
  bt_release(&allocator, curve, 1, sizeof *curve);
}
