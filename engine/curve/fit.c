/* Runs a slope rule over keys. Fresh fits and edits both come here, and a slope depends on the keys in its
 * reach alone, never on where a window starts: so both give the same bits. */
#include "curve.h"

enum {
  SLOTS = BT_WINDOW + 2 * BT_PADDING,
  APPENDIX_A_KEYS = 4 /* up to here, akima86 is one polynomial whatever the basis */
};

typedef struct window_store {
  double x[SLOTS], y[SLOTS], width[SLOTS], secant[SLOTS];
} window_store;

static bool wraps(const batten_curve *curve) {
  return curve->options.periodic && curve->count > 1;
}

static size_t wrap(ptrdiff_t key, ptrdiff_t period) {
  return (size_t)((key % period + period) % period);
}

/* Fills the slot of a key that has no segment of its own after it: from the far side of the seam, if there
 * is one. */
static void fill_beyond(const batten_curve *curve, size_t channel, ptrdiff_t key, window_store *store,
                        ptrdiff_t slot) {
  ptrdiff_t last = (ptrdiff_t)curve->count - 1;
  store->width[slot] = 1;
  store->secant[slot] = 0;
  if (!wraps(curve)) return;
  size_t i = wrap(key, last);
  store->width[slot] = curve->x[i + 1] - curve->x[i];
  store->secant[slot] = (bt_key_y(curve, i + 1, channel) - bt_key_y(curve, i, channel)) / store->width[slot];
  if (key == last) return;
  store->x[slot] = curve->x[i];
  store->y[slot] = bt_key_y(curve, i, channel);
}

static bt_window load_window(const batten_curve *curve, size_t channel, ptrdiff_t start, ptrdiff_t count,
                             window_store *store) {
  ptrdiff_t last = (ptrdiff_t)curve->count - 1, origin = start - BT_REACH, slots = count + BT_PADDING;
  ptrdiff_t from = origin < 0 ? -origin : 0, to = last - origin < slots ? last - origin : slots;
  for (ptrdiff_t slot = 0; slot < from; slot++)
    store->x[slot] = 0, store->y[slot] = bt_key_y(curve, 0, channel);
  memcpy(store->x + from, curve->x + origin + from, (size_t)(to - from + 1) * sizeof(double));
  curve->kernel->gather_values(curve->leaving + (size_t)(origin + from) * curve->channels + channel,
                               curve->channels, (size_t)(to - from + 1), store->y + from);
  for (ptrdiff_t slot = to + 1; slot < slots + BT_PADDING; slot++)
    store->x[slot] = 0, store->y[slot] = store->y[to];
  curve->kernel->measure(store->x, store->y, (size_t)slots, store->width, store->secant);
  for (ptrdiff_t slot = 0; slot < from; slot++)
    fill_beyond(curve, channel, origin + slot, store, slot);
  for (ptrdiff_t slot = to; slot < count + 2 * (ptrdiff_t)BT_REACH; slot++)
    fill_beyond(curve, channel, origin + slot, store, slot);
  return (bt_window){store->x + BT_REACH,
                     store->y + BT_REACH,
                     store->width + BT_REACH,
                     store->secant + BT_REACH,
                     count,
                     wraps(curve) ? -SLOTS : -start,
                     wraps(curve) ? SLOTS : last - start,
                     curve->options.tolerance};
}

static void fit_window(batten_curve *curve, size_t channel, size_t start, size_t count) {
  window_store store;
  double slopes[SLOTS];
  const bt_window window = load_window(curve, channel, (ptrdiff_t)start, (ptrdiff_t)count, &store);
  const bt_method *method = bt_method_of(curve);
  bool too_few = curve->count < method->fewest_keys && !wraps(curve);
  bt_local_rule *rule = too_few ? bt_osculatory_slope : method->slope;
  if (rule)
    for (size_t i = 0; i < count; i++)
      slopes[i] = rule(&window, (ptrdiff_t)i);
  else
    curve->kernel->slopes[curve->options.method](&window, slopes);
  bt_knot *knot = curve->leaving + start * curve->channels + channel;
  BT_UNROLLED for (size_t i = 0, channels = curve->channels; i < count; i++) knot[i * channels].slope =
      slopes[i];
}

static void fit_channel(batten_curve *curve, size_t channel, size_t from, size_t to, bt_scratch scratch) {
  if (bt_method_of(curve)->solve && curve->count > 1) {
    const batten_options *options = &curve->options;
    bt_run run = {curve->x,      curve->leaving + channel, curve->channels,  curve->count,
                  options->left, options->right,           options->periodic};
    run.left.value = bt_end_value(&run.left, channel), run.right.value = bt_end_value(&run.right, channel);
    bt_method_of(curve)->solve(&run, scratch.values);
    return;
  }
  for (size_t start = from; start < to; start += BT_WINDOW)
    fit_window(curve, channel, start, bt_least(BT_WINDOW, to - start));
  if (wraps(curve) && to == curve->count)
    curve->leaving[(to - 1) * curve->channels + channel].slope = curve->leaving[channel].slope;
}

static bt_shape choose_shape(const batten_curve *curve) {
  const batten_options *options = &curve->options;
  bool polynomial =
      options->method == BATTEN_AKIMA86 && curve->count <= APPENDIX_A_KEYS && !options->periodic;
  if (curve->basis.degree == 3 || polynomial) return bt_method_of(curve)->shape;
  return curve->basis.degree ? BT_POWER : BT_OTHER;
}

batten_status bt_take_scratch(const batten_curve *curve, size_t keys, bt_scratch *scratch,
                              batten_error *error) {
  *scratch = (bt_scratch){NULL, keys};
  if (!bt_method_of(curve)->solve) return BATTEN_OK;
  scratch->values = bt_allocate(&curve->allocator, keys, sizeof(double), error);
  return scratch->values ? BATTEN_OK : BATTEN_NO_MEMORY;
}

void bt_drop_scratch(const batten_curve *curve, bt_scratch scratch) {
  bt_release(&curve->allocator, scratch.values, scratch.count, sizeof(double));
}

void bt_fit_keys(batten_curve *curve, size_t from, size_t to, bt_scratch scratch) {
  curve->first = curve->x[0];
  curve->last = curve->x[curve->count - 1];
  curve->shape = choose_shape(curve);
  for (size_t channel = 0; channel < curve->channels && !bt_has_given_slopes(curve); channel++)
    fit_channel(curve, channel, from, to, scratch);
}

/* The kernel vouches for most keys at once; these checks take the rest, and find the words for a fault. */
static batten_status check_fit(const batten_curve *curve, const char *x_name, batten_error *error) {
  size_t sound = bt_is_moderate(curve->first) ? curve->kernel->count_sound(curve) : 0;
  BT_TRY(bt_check_x(x_name, curve->x, sound, curve->count, error));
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
  BT_TRY(check_fit(curve, x_name, error));
  bt_reindex(curve);
  return BATTEN_OK;
}
