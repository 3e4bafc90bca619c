/* Runs a slope rule over each run of keys. Fresh fits and edits both come here, and a slope depends on the
 * keys in its reach alone, never on where a window starts: so both give the same bits. */
#include "fit.h"

#include "arcs.h"
#include "authored.h"

enum { SLOTS = BT_WINDOW + 2 * BT_PADDING, SCRATCH_ROWS = 4 };

/* One channel of keys that are fitted as a curve of their own. On a periodic curve their numbers may go on
 * past the seam. */
typedef struct run {
  batten_curve *curve;
  size_t channel;
  ptrdiff_t first, last;
  bool is_ring; /* a periodic curve with no jump or gap, which has no ends */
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

static void move_onto_axes(const batten_options *options, window_store *store, ptrdiff_t slot) {
  if (options->log & BATTEN_LOG_X) store->x[slot] = log(store->x[slot]);
  if (options->log & BATTEN_LOG_Y) store->y[slot] = log(store->y[slot]);
  if (bt_is_angle(options->wrap) && slot > 0)
    store->y[slot] = store->y[slot - 1] + store->secant[slot - 1] * store->width[slot - 1];
}

/* Any one slot, after the one before it. Beyond the run's ends it is filler. */
BT_INLINE void fill_slot(const run *r, ptrdiff_t number, window_store *store, ptrdiff_t slot) {
  size_t key = key_for(r, r->is_ring          ? number
                          : number < r->first ? r->first
                          : number > r->last  ? r->last
                                              : number);
  store->x[slot] = r->curve->x[key], store->y[slot] = bt_key_y(r->curve, key, r->channel);
  if (r->curve->has_axes) move_onto_axes(&r->curve->extras->options, store, slot);
  store->width[slot] = 1, store->secant[slot] = 0;
  if (r->is_ring || (number >= r->first && number < r->last))
    measure_segment(r, key, store->width + slot, store->secant + slot);
}

/* Slots from..to-1, whose keys and the next lie side by side on plain axes, by the kernel. */
static void fill_quickly(const run *r, ptrdiff_t origin, window_store *store, ptrdiff_t from, ptrdiff_t to) {
  const batten_curve *curve = r->curve;
  size_t key = (size_t)(origin + from);
  curve->kernel->measure(curve->x + key, curve->leaving + key * curve->channels + r->channel, curve->channels,
                         (size_t)(to - from), store->y + from, store->width + from, store->secant + from);
  memcpy(store->x + from, curve->x + key, (size_t)(to - from) * sizeof(double));
}

static bt_window load_window(const run *r, ptrdiff_t start, ptrdiff_t count, window_store *store) {
  ptrdiff_t origin = start - BT_REACH, slots = count + 2 * (ptrdiff_t)BT_REACH;
  ptrdiff_t end = (ptrdiff_t)bt_least((size_t)r->last, r->curve->count - 1) - origin;
  ptrdiff_t from = r->first > origin ? r->first - origin : 0, to = end < slots ? end : slots;
  if (r->curve->has_axes || to < from) from = to = 0;
  for (ptrdiff_t slot = 0; slot < from; slot++)
    fill_slot(r, origin + slot, store, slot);
  if (from < to) fill_quickly(r, origin, store, from, to);
  for (ptrdiff_t slot = to; slot < slots; slot++)
    fill_slot(r, origin + slot, store, slot);
  static const double ones[2 * BT_MOST_LANES] = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1};
  double *const rows[] = {store->x, store->y, store->width, store->secant};
  BT_UNROLLED for (int k = 0; k < 4; k++) memcpy(rows[k] + slots, ones, sizeof ones);
  return (bt_window){store->x + BT_REACH,
                     store->y + BT_REACH,
                     store->width + BT_REACH,
                     store->secant + BT_REACH,
                     count,
                     r->is_ring ? -SLOTS : r->first - start,
                     r->is_ring ? SLOTS : r->last - start,
                     r->curve->extras->options.tolerance};
}

static void store_slopes(const run *r, ptrdiff_t start, size_t count, const double *slopes) {
  size_t channels = r->curve->channels, i = 0;
  bt_knot *knots = r->curve->leaving + r->channel;
  if ((size_t)start + count + (r->curve->periodic && !r->is_ring) <= r->curve->count)
    BT_UNROLLED for (; i < count; i++) knots[((size_t)start + i) * channels].slope = slopes[i];
  for (; i < count; i++)
    knots[key_for(r, start + (ptrdiff_t)i) * channels].slope = slopes[i];
}

static void fit_window(const run *r, ptrdiff_t start, size_t count) {
  window_store store;
  double slopes[SLOTS];
  const bt_window window = load_window(r, start, (ptrdiff_t)count, &store);
  const bt_method *method = bt_method_of(r->curve);
  bool too_few = (size_t)(r->last - r->first + 1) < method->fewest_keys && !r->is_ring;
  bt_local_rule *rule = too_few ? bt_osculatory_slope : method->slope;
  if (rule)
    for (size_t i = 0; i < count; i++)
      slopes[i] = rule(&window, (ptrdiff_t)i);
  else
    r->curve->kernel->slopes[r->curve->method](&window, slopes);
  store_slopes(r, start, count, slopes);
}

/* The caller's condition holds at the curve's own end. At a jump or a gap the spline is natural. */
static batten_end end_of(const run *r, const batten_end *given, ptrdiff_t number, size_t end_key) {
  if ((size_t)number != end_key || r->curve->periodic) return (batten_end){BATTEN_END_NATURAL, 0, NULL};
  return (batten_end){given->kind,
                      bt_axis_slope(r->curve, end_key, r->channel, bt_end_value(given, r->channel)), NULL};
}

static void solve_run(const run *r, bt_scratch scratch) {
  const batten_curve *curve = r->curve;
  const batten_options *options = &curve->extras->options;
  size_t segments = (size_t)(r->last - r->first), first = (size_t)r->first;
  double *width = scratch.values, *secant = width + scratch.count, *slopes = secant + scratch.count;
  if (curve->has_axes || first + segments >= curve->count)
    for (size_t i = 0; i < segments; i++)
      measure_segment(r, key_for(r, (ptrdiff_t)(first + i)), width + i, secant + i);
  else
    curve->kernel->measure(curve->x + first, curve->leaving + first * curve->channels + r->channel,
                           curve->channels, segments, slopes, width, secant);
  const bt_problem problem = {width,
                              secant,
                              segments,
                              end_of(r, &options->left, r->first, 0),
                              end_of(r, &options->right, r->last, curve->count - 1),
                              r->is_ring};
  bt_method_of(curve)->solve(&problem, slopes, slopes + scratch.count);
  store_slopes(r, r->first, segments + 1, slopes);
}

/* Keys from..to-1 of a run, in every channel. */
static void fit_run(run r, ptrdiff_t from, ptrdiff_t to, bt_scratch scratch) {
  for (; r.channel < r.curve->channels; r.channel++)
    if (scratch.values && r.last > r.first)
      solve_run(&r, scratch);
    else
      for (ptrdiff_t start = from; start < to; start += BT_WINDOW)
        fit_window(&r, start, bt_least(BT_WINDOW, (size_t)(to - start)));
}

/* The first segment that is a jump or a gap, or the number of segments. */
static size_t first_break(const batten_curve *curve) {
  size_t segment = curve->has_runs ? 0 : curve->count - 1;
  while (segment + 1 < curve->count && !bt_ends_run(curve, segment))
    segment++;
  return segment;
}

/* On a periodic curve the first run is the end of the last one. */
static void fit_each_run(batten_curve *curve, bt_scratch scratch) {
  ptrdiff_t start = curve->periodic ? (ptrdiff_t)first_break(curve) + 1 : 0;
  ptrdiff_t end = start + (ptrdiff_t)curve->count - (curve->periodic ? 2 : 1);
  for (run r = {curve, 0, start, start, false}; r.last <= end; r.last++)
    if (r.last == end || bt_ends_run(curve, key_for(&r, r.last))) {
      fit_run(r, r.first, r.last + 1, scratch);
      r.first = r.last + 1;
    }
}

static void fit_slopes(batten_curve *curve, size_t from, size_t to, bt_scratch scratch) {
  size_t last = curve->count - 1;
  if (first_break(curve) < last)
    fit_each_run(curve, scratch);
  else
    fit_run((run){curve, 0, 0, (ptrdiff_t)last, curve->periodic && last > 0}, (ptrdiff_t)from, (ptrdiff_t)to,
            scratch);
  for (size_t k = 0; curve->periodic && to > last && k < curve->channels; k++)
    curve->leaving[last * curve->channels + k].slope = curve->leaving[k].slope;
}

/* The rule's slopes serve both sides of a key, but where they are pinned. */
static void pin_slopes(batten_curve *curve) {
  const batten_options *options = &curve->extras->options;
  for (size_t key = 0, knot = 0; key < curve->count; key++)
    for (size_t k = 0; k < curve->channels; k++, knot++) {
      double in = bt_authored(curve, options->slopes_in, key, k),
             out = bt_authored(curve, options->slopes_out, key, k);
      curve->arriving[knot].slope = isnan(in) ? curve->leaving[knot].slope : bt_axis_slope(curve, key, k, in);
      if (!isnan(out)) curve->leaving[knot].slope = bt_axis_slope(curve, key, k, out);
    }
}

static bt_shape choose_shape(const batten_curve *curve) {
  bt_shape shape = bt_shape_for(curve, curve->periodic ? SIZE_MAX : curve->count);
  bool may_vary = (curve->has_runs && shape != bt_shape_for(curve, 1)) || bt_has_authored_shapes(curve) ||
                  (shape == BT_BOUNDED && bt_has_pins(curve));
  return may_vary || curve->extras->options.log ? BT_OTHER : shape;
}

/* An eased or weighted segment is extended by its tangent. */
static batten_extrapolation acting_mode(const batten_curve *curve, bt_side side, batten_extrapolation mode) {
  if (mode != BATTEN_EXTRAPOLATE_EXTEND) return mode;
  if (!bt_has_end_segment(curve, side)) return BATTEN_EXTRAPOLATE_CLAMP;
  for (size_t k = 0; curve->is_authored && k < curve->channels; k++)
    if (bt_arc_at(curve, side == BT_BEFORE ? 0 : curve->count - 2, k).shape > BT_OTHER)
      return BATTEN_EXTRAPOLATE_LINEAR;
  return bt_picks_a_key(bt_method_of(curve)->shape) ? BATTEN_EXTRAPOLATE_CLAMP : mode;
}

batten_status bt_take_scratch(const batten_curve *curve, size_t keys, bt_scratch *scratch,
                              batten_error *error) {
  *scratch = (bt_scratch){NULL, keys};
  if (!bt_method_of(curve)->solve) return BATTEN_OK;
  scratch->values = bt_allocate(&curve->allocator, keys, SCRATCH_ROWS * sizeof(double), error);
  return scratch->values ? BATTEN_OK : BATTEN_NO_MEMORY;
}

void bt_drop_scratch(const batten_curve *curve, bt_scratch scratch) {
  bt_release(&curve->allocator, scratch.values, scratch.count, SCRATCH_ROWS * sizeof(double));
}

void bt_fit_keys(batten_curve *curve, size_t from, size_t to, bt_scratch scratch) {
  curve->first = curve->x[0];
  curve->last = curve->x[curve->count - 1];
  curve->shape = choose_shape(curve);
  if (!bt_has_given_slopes(curve)) fit_slopes(curve, from, to, scratch);
  if (bt_has_pins(curve)) pin_slopes(curve);
  if (curve->extras->size) {
    curve->before = acting_mode(curve, BT_BEFORE, curve->extras->options.before);
    curve->after = acting_mode(curve, BT_AFTER, curve->extras->options.after);
  }
}

/* The kernel vouches for most keys at once; these checks take the rest, and find the words for a fault. */
static batten_status check_fit(const batten_curve *curve, size_t sound, const char *x_name,
                               batten_error *error) {
  BT_TRY(bt_check_x(x_name, curve, sound, curve->count, error));
  BT_TRY(bt_check_values(curve, sound, error));
  BT_TRY(bt_check_seam(curve, error));
  return bt_check_slopes(curve, sound, curve->count, error);
}

/* Fitting is only arithmetic, so it is safe on keys that are yet to be checked. Indexing is not. */
batten_status bt_fit(batten_curve *curve, const char *x_name, batten_error *error) {
  bt_scratch scratch;
  BT_TRY(bt_take_scratch(curve, curve->count, &scratch, error));
  bt_fit_keys(curve, 0, curve->count, scratch);
  bt_drop_scratch(curve, scratch);
  size_t sound = bt_is_moderate(curve->first) && !curve->has_axes ? curve->kernel->count_sound(curve) : 0;
  BT_TRY(check_fit(curve, sound, x_name, error));
  bt_index_build(&curve->index, curve->x, curve->count, curve->kernel);
  bt_mend_cache(curve, sound, curve->count);
  return BATTEN_OK;
}
