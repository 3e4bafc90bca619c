/* Runs a slope rule over each run of keys. Fresh fits and edits both come here, and a slope depends on the
 * keys in its reach alone, never on where a window starts: so both give the same bits. */
#include "fit.h"

#include "../curve/arcs.h"
#include "../curve/authored.h"
#include "../curve/reindex.h"

enum {
  SLOTS = BT_WINDOW + 2 * BT_PADDING,
  OUT_OF_SIGHT = BT_REACH + 2 /* a local rule cannot tell whether a run ends this far from a key */
};

/* One channel of keys that are fitted as a curve of their own. On a periodic curve their numbers may go on
 * past the seam, either way. */
typedef struct run {
  batten_curve *curve;
  size_t channel;
  ptrdiff_t first, last;
} run;

typedef struct window_store {
  double x[SLOTS], y[SLOTS], width[SLOTS], secant[SLOTS];
} window_store;

/* The key for a number. A periodic curve's last key is its first. */
static size_t key_for(const run *r, ptrdiff_t number) {
  ptrdiff_t segments = (ptrdiff_t)r->curve->count - 1;
  if (!r->curve->periodic || segments == 0 || (number >= 0 && number < segments)) return (size_t)number;
  return (size_t)((number % segments + segments) % segments);
}

static void measure_segment(const run *r, size_t key, double *width, double *secant) {
  *width = bt_axis_width(r->curve, key);
  *secant = bt_axis_rise(r->curve, key, key + 1, r->channel) / *width;
}

/* Any one slot, after the one before it. Beyond the run's ends it is filler. */
BT_INLINE void fill_slot(const run *r, ptrdiff_t number, window_store *store, ptrdiff_t slot) {
  const bt_axes *axes = bt_axes_in(r->curve);
  size_t key = key_for(r, number < r->first ? r->first : number > r->last ? r->last : number);
  store->x[slot] = r->curve->x[key];
  store->y[slot] = bt_key_y(r->curve, key, r->channel);
  if (!axes->are_plain) {
    double rise = slot > 0 ? store->secant[slot - 1] * store->width[slot - 1] : 0;
    store->x[slot] = bt_axis_place(axes->x, store->x[slot], 0, 0);
    store->y[slot] = bt_axis_place(axes->y, store->y[slot], slot > 0 ? store->y[slot - 1] : 0, rise);
  }
  store->width[slot] = 1;
  store->secant[slot] = 0;
  if (number >= r->first && number < r->last)
    measure_segment(r, key, store->width + slot, store->secant + slot);
}

/* Slots from..to-1, whose keys and the next lie side by side on plain axes, by the kernel. */
static void fill_quickly(const run *r, ptrdiff_t origin, window_store *store, ptrdiff_t from, ptrdiff_t to) {
  const batten_curve *curve = r->curve;
  size_t key = (size_t)(origin + from);
  const bt_measures rows = {store->width + from, store->secant + from, store->x + from, store->y + from};
  curve->kernel->measure(curve->x + key, curve->leaving + key * curve->channels + r->channel, curve->channels,
                         (size_t)(to - from), &rows);
}

/* Slots from..to-1, each after the one before it. */
BT_INLINE void fill_slowly(const run *r, ptrdiff_t origin, window_store *store, ptrdiff_t from,
                           ptrdiff_t to) {
  for (ptrdiff_t slot = from; slot < to; slot++) {
    const ptrdiff_t number = origin + slot;
    if (slot > from && (number < r->first || number > r->last)) {
      store->x[slot] = store->x[slot - 1];
      store->y[slot] = store->y[slot - 1];
      store->width[slot] = 1;
      store->secant[slot] = 0;
    } else {
      fill_slot(r, number, store, slot);
    }
  }
}

static bt_window load_window(const run *r, ptrdiff_t start, ptrdiff_t count, window_store *store) {
  ptrdiff_t origin = start - BT_REACH;
  ptrdiff_t slots = count + 2 * (ptrdiff_t)BT_REACH;
  ptrdiff_t end = (ptrdiff_t)bt_least((size_t)r->last, r->curve->count - 1) - origin;
  ptrdiff_t begin = (r->first > 0 ? r->first : 0) - origin;
  ptrdiff_t from = begin > 0 ? begin : 0;
  ptrdiff_t to = end < slots ? end : slots;
  double turn = bt_full_turn(bt_axes_in(r->curve)->y);
  if (!bt_axes_in(r->curve)->are_plain || to < from) from = to = 0;
  fill_slowly(r, origin, store, 0, from);
  if (from < to) fill_quickly(r, origin, store, from, to);
  fill_slowly(r, origin, store, to, slots);
  static const double ones[2 * BT_MOST_LANES] = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1};
  double *const rows[] = {store->x, store->y, store->width, store->secant};
  BT_UNROLLED for (int k = 0; k < 4; k++) memcpy(rows[k] + slots, ones, sizeof ones);
  return (bt_window){store->x + BT_REACH,
                     store->y + BT_REACH,
                     store->width + BT_REACH,
                     store->secant + BT_REACH,
                     count,
                     r->first - start,
                     r->last - start,
                     r->curve->extras->options.tolerance,
                     turn,
                     turn == 0};
}

static void fit_window(const run *r, ptrdiff_t start, size_t count) {
  window_store store;
  double slopes[SLOTS];
  const bt_window window = load_window(r, start, (ptrdiff_t)count, &store);
  const bt_method *method = bt_method_of(r->curve);
  bool too_few = (size_t)(r->last - r->first + 1) < method->fewest_keys;
  bt_local_rule *rule = too_few ? bt_osculatory_slope : method->slope;
  if (rule)
    for (size_t i = 0; i < count; i++)
      slopes[i] = rule(&window, (ptrdiff_t)i);
  else
    r->curve->kernel->slopes[r->curve->method](&window, slopes);
  size_t channels = r->curve->channels;
  bt_cell *cells = r->curve->leaving + (size_t)start * channels + r->channel;
  BT_UNROLLED for (size_t i = 0; i < count; i++) cells[i * channels].slope = slopes[i];
}

/* The caller's condition holds at the curve's own end. At a jump or a gap the spline is natural. */
static batten_end end_condition(const run *r, const batten_end *given, ptrdiff_t number, size_t end_key) {
  if ((size_t)number != end_key || r->curve->periodic) return (batten_end){BATTEN_END_NATURAL, 0, NULL};
  return (batten_end){given->kind,
                      bt_axis_slope(r->curve, end_key, r->channel, bt_end_value(given, r->channel)), NULL};
}

static void solve_run(const run *r, bt_scratch scratch) {
  const batten_curve *curve = r->curve;
  const batten_options *options = &curve->extras->options;
  size_t segments = (size_t)(r->last - r->first);
  size_t first = (size_t)r->first;
  bool is_ring = curve->periodic && segments == curve->count - 1;
  double *width = scratch.values;
  double *secant = width + scratch.count;
  double *slopes = is_ring ? secant + scratch.count : secant;
  if (!bt_axes_in(curve)->are_plain || first + segments >= curve->count)
    for (size_t i = 0; i < segments; i++)
      measure_segment(r, key_for(r, (ptrdiff_t)(first + i)), width + i, secant + i);
  else
    curve->kernel->measure(curve->x + first, curve->leaving + first * curve->channels + r->channel,
                           curve->channels, segments, &(bt_measures){width, secant, NULL, NULL});
  const bt_problem problem = {width,
                              secant,
                              segments,
                              end_condition(r, &options->left, r->first, 0),
                              end_condition(r, &options->right, r->last, curve->count - 1),
                              is_ring};
  bt_method_of(curve)->solve(&problem, slopes, is_ring ? slopes + scratch.count : width);
  bt_cell *cells = curve->leaving + r->channel;
  size_t channels = curve->channels;
  size_t before_seam = bt_least(segments + 1, curve->count - curve->periodic - first);
  BT_UNROLLED for (size_t i = 0; i < before_seam; i++) cells[(first + i) * channels].slope = slopes[i];
  for (size_t i = before_seam; i <= segments && !is_ring; i++)
    cells[(i - before_seam) * channels].slope = slopes[i];
}

/* The run that a key is in, as far as it lies within `sight` of keys from..to-1. */
static run run_around(batten_curve *curve, ptrdiff_t from, ptrdiff_t to, ptrdiff_t sight) {
  ptrdiff_t last = (ptrdiff_t)curve->count - 1;
  bool goes_round = curve->periodic && last > 0;
  ptrdiff_t lowest = goes_round || from > sight ? from - sight : 0;
  ptrdiff_t highest = goes_round || to + sight < last ? to + sight : last;
  if (!curve->has_runs) return (run){curve, 0, lowest, highest};
  run r = {curve, 0, from, from};
  while (r.first > lowest && !bt_ends_run(curve, key_for(&r, r.first - 1)))
    r.first--;
  while (r.last < highest && !bt_ends_run(curve, key_for(&r, r.last)))
    r.last++;
  return r;
}

static void fit_locally(batten_curve *curve, ptrdiff_t from, ptrdiff_t to) {
  while (from < to) {
    run r = run_around(curve, from, to, OUT_OF_SIGHT);
    ptrdiff_t end = r.last < to ? r.last + 1 : to;
    for (; r.channel < curve->channels; r.channel++)
      for (ptrdiff_t start = from; start < end; start += BT_WINDOW)
        fit_window(&r, start, bt_least(BT_WINDOW, (size_t)(end - start)));
    from = end;
  }
}

/* A run that starts before the seam is solved when its start is reached. A ring has no ends at all. */
static void fit_globally(batten_curve *curve, bt_scratch scratch) {
  ptrdiff_t last = (ptrdiff_t)curve->count - 1;
  for (ptrdiff_t from = 0; from < last || (from == last && (last == 0 || !curve->periodic));) {
    run r = run_around(curve, from, last, last);
    if (r.last - r.first > last) r = (run){curve, 0, 0, last};
    for (; r.first >= 0 && r.channel < curve->channels; r.channel++)
      if (r.last > r.first)
        solve_run(&r, scratch);
      else
        fit_window(&r, from, 1);
    from = r.last + 1;
  }
  for (size_t k = 0; curve->periodic && k < curve->channels; k++)
    curve->leaving[(size_t)last * curve->channels + k].slope = curve->leaving[k].slope;
}

/* The rule's slopes serve both sides of a key, but where they are pinned. */
static void pin_slopes(batten_curve *curve, size_t from, size_t to) {
  for (size_t key = from, cell = from * curve->channels; key < to; key++)
    for (size_t k = 0; k < curve->channels; k++, cell++) {
      double in = bt_authored(curve, BT_SLOPES_IN, key, k);
      double out = bt_authored(curve, BT_SLOPES_OUT, key, k);
      curve->arriving[cell].slope = isnan(in) ? curve->leaving[cell].slope : bt_axis_slope(curve, key, k, in);
      if (!isnan(out)) curve->leaving[cell].slope = bt_axis_slope(curve, key, k, out);
    }
}

static bt_kind classify(const batten_curve *curve) {
  const bt_axes *axes = bt_axes_in(curve);
  bool needs_guards = !axes->are_plain || curve->extras->options.max_gap > 0;
  if (bt_has_authored_shapes(curve) || (curve->shape == BT_BOUNDED && bt_has_pins(curve)))
    return needs_guards ? BT_GENERAL_CURVE : BT_AUTHORED_CURVE;
  if (!bt_shapes[curve->shape].has_lanes || bt_shape_varies_by_run(curve)) return BT_GENERAL_CURVE;
  if (axes->are_curved)
    return bt_shapes[curve->shape].is_cubic && !bt_is_angle(axes->y) ? BT_LOG_CURVE : BT_GENERAL_CURVE;
  if (needs_guards) return BT_GUARDED_CURVE;
  if (!bt_shapes[curve->shape].is_cubic) return BT_SHAPED_CURVE;
  return curve->has_runs ? BT_JUMPING_CURVE : BT_CUBIC_CURVE;
}

/* An eased or weighted segment is extended by its tangent. */
static batten_extrapolation acting_mode(const batten_curve *curve, bt_side side, batten_extrapolation mode) {
  if (mode != BATTEN_EXTRAPOLATE_EXTEND) return mode;
  if (!bt_has_end_segment(curve, side)) return BATTEN_EXTRAPOLATE_CLAMP;
  for (size_t k = 0; bt_needs_arcs(curve->kind) && k < curve->channels; k++)
    if (bt_shapes[bt_arc_at(curve, side == BT_BEFORE ? 0 : curve->count - 2, k).shape].is_authored)
      return BATTEN_EXTRAPOLATE_LINEAR;
  return bt_shapes[bt_method_of(curve)->shape].picks_a_key ? BATTEN_EXTRAPOLATE_CLAMP : mode;
}

/* For each key: a width and a secant, which the rule then works in. A ring needs those to the end. */
static size_t scratch_bytes(const batten_curve *curve) {
  return (curve->periodic ? 4 : 2) * sizeof(double);
}

batten_status bt_take_scratch(const batten_curve *curve, size_t keys, bt_scratch *scratch,
                              batten_error *error) {
  *scratch = (bt_scratch){NULL, keys};
  if (!bt_method_of(curve)->solve) return BATTEN_OK;
  scratch->values = bt_allocate(&curve->allocator, keys, scratch_bytes(curve), error);
  return scratch->values ? BATTEN_OK : BATTEN_NO_MEMORY;
}

void bt_drop_scratch(const batten_curve *curve, bt_scratch scratch) {
  bt_release(&curve->allocator, scratch.values, scratch.count, scratch_bytes(curve));
}

BT_INLINE void describe_keys(batten_curve *curve) {
  curve->first = curve->x[0];
  curve->last = curve->x[curve->count - 1];
  curve->shape = bt_shape_for(curve, curve->periodic ? SIZE_MAX : curve->count);
  curve->kind = classify(curve);
}

void bt_fit_keys(batten_curve *curve, size_t from, size_t to, bt_scratch scratch) {
  describe_keys(curve);
  if (scratch.values)
    fit_globally(curve, scratch);
  else if (!bt_has_given_slopes(curve))
    fit_locally(curve, (ptrdiff_t)from, (ptrdiff_t)to);
  if (curve->arriving != curve->leaving && !bt_has_given_slopes(curve)) pin_slopes(curve, from, to);
  if (curve->extras->size) {
    curve->before = acting_mode(curve, BT_BEFORE, curve->extras->options.before);
    curve->after = acting_mode(curve, BT_AFTER, curve->extras->options.after);
  }
}

/* What a kernel's check of the segments leaves out. */
BT_INLINE bool has_sound_ends(const batten_curve *curve) {
  if (!bt_axes_in(curve)->are_plain || !bt_is_moderate(curve->first) || !bt_is_moderate(curve->last))
    return false;
  for (size_t k = 0; k < curve->channels; k++)
    if (!bt_is_moderate(bt_key_y(curve, 0, k))) return false;
  return true;
}

/* These checks take the curves that fail the kernel's quick ones, and find the words for a fault. */
static batten_status check_fit(const batten_curve *curve, const char *x_name, batten_error *error) {
  BT_TRY(bt_check_x(x_name, curve, 0, curve->count, error));
  BT_TRY(bt_check_values(curve, error));
  BT_TRY(bt_check_seam(curve, error));
  return bt_check_slopes(curve, 0, curve->count, error);
}

/* Fitting is only arithmetic, so it is safe on keys that are yet to be checked. Indexing is not. */
batten_status bt_fit(batten_curve *curve, const char *x_name, batten_error *error) {
  bt_scratch scratch;
  BT_TRY(bt_take_scratch(curve, curve->count, &scratch, error));
  bt_count_cells(curve, 0, curve->count, 1);
  bt_fit_keys(curve, 0, curve->count, scratch);
  bt_drop_scratch(curve, scratch);
  const bool is_sound = has_sound_ends(curve) && curve->kernel->are_sound(curve);
  BT_TRY(is_sound ? bt_check_seam(curve, error) : check_fit(curve, x_name, error));
  bt_reindex(curve, is_sound ? curve->count : 0);
  return BATTEN_OK;
}

bool bt_fit_plainly(batten_curve *curve, const double *x, const double *y, size_t count) {
  const bool is_plain = curve->channels == 1 && !curve->extras->size && !curve->columns && !curve->periodic;
  if (!is_plain || count <= BT_MOST_LANES || !curve->kernel->slopes[curve->method]) return false;
  if (!curve->kernel->fit_plainly(curve, x, y, count)) return false;
  curve->count = count;
  describe_keys(curve);
  if (!has_sound_ends(curve)) {
    curve->count = 0;
    return false;
  }
  bt_reindex(curve, count);
  return true;
}
