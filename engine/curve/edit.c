/* Insert, move and remove. Each is one change: a key may leave one place, and a key may enter at another.
 * A change that fails its checks is undone by its inverse, and refitting restores every bit. */
#include "eval.h"
#include "fit.h"
#include "rebuild.h"

enum {
  GROWTH = 10,        /* a full curve grows by one part in so many, which keeps a knot within 64 bytes */
  WEAR_PER_EDIT = 32, /* with the next, rebuilds the index each time about an eighth of the keys change */
  WEAR_PER_KEY = 4
};

/* Indices before and after the change. The entering key waits in the spare row, which in turn receives the
 * leaving one. */
typedef struct change {
  size_t leaves, enters;
  /* The first key leaves, or comes back, and no other has to move: a sliding window costs O(1). */
  bool slides;
} change;

static size_t spare_row(const batten_curve *curve) {
  return curve->capacity - BT_SPARE_ROWS;
}

static void swap_knots(bt_knot *a, bt_knot *b, size_t count) {
  for (size_t i = 0; i < count; i++) {
    bt_knot held = a[i];
    a[i] = b[i], b[i] = held;
  }
}

static void swap_keys(batten_curve *curve, size_t a, size_t b) {
  size_t channels = curve->channels;
  double held = curve->x[a];
  curve->x[a] = curve->x[b], curve->x[b] = held;
  swap_knots(curve->leaving + a * channels, curve->leaving + b * channels, channels);
  if (curve->arriving != curve->leaving)
    swap_knots(curve->arriving + a * channels, curve->arriving + b * channels, channels);
}

static void apply(batten_curve *curve, change edit) {
  size_t spare = spare_row(curve);
  if (edit.slides) {
    bt_slide(curve, edit.leaves == BT_NOWHERE ? -1 : 1);
  } else if (edit.leaves == BT_NOWHERE) {
    bt_copy_keys(curve, edit.enters + 1, curve, edit.enters, curve->count++ - edit.enters);
    bt_copy_keys(curve, edit.enters, curve, spare, 1);
  } else if (edit.enters == BT_NOWHERE) {
    bt_copy_keys(curve, spare, curve, edit.leaves, 1);
    bt_copy_keys(curve, edit.leaves, curve, edit.leaves + 1, --curve->count - edit.leaves);
  } else {
    swap_keys(curve, edit.leaves, spare);
    for (size_t i = edit.leaves; i < edit.enters; i++)
      swap_keys(curve, i, i + 1);
    for (size_t i = edit.leaves; i > edit.enters; i--)
      swap_keys(curve, i, i - 1);
  }
}

/* Gives the other end of a periodic curve the y of the end `key`. */
static void close_seam(batten_curve *curve, size_t key) {
  size_t channels = curve->channels, other = curve->count - 1 - key;
  for (size_t channel = 0; channel < channels; channel++)
    curve->leaving[other * channels + channel].y = curve->arriving[other * channels + channel].y =
        bt_key_y(curve, key, channel);
}

typedef struct stretch {
  size_t from, to;
} stretch;

/* The keys whose slopes a change at `key` can reach, and one more on each side for their segments. */
static stretch around(const batten_curve *curve, size_t key) {
  return (stretch){key - bt_least(key, BT_REACH + 2), bt_least(key + BT_REACH + 3, curve->count)};
}

static size_t stretches_reached(const batten_curve *curve, change edit, stretch stretches[4]) {
  size_t count = 0;
  if (bt_method_of(curve)->solve) {
    stretches[count++] = (stretch){0, curve->count};
    return count;
  }
  if (curve->periodic) stretches[count++] = around(curve, 0);
  if (edit.leaves != BT_NOWHERE) stretches[count++] = around(curve, edit.leaves);
  if (edit.enters != BT_NOWHERE && edit.enters != edit.leaves)
    stretches[count++] = around(curve, edit.enters);
  if (curve->periodic) stretches[count++] = around(curve, curve->count - 1);
  return count;
}

static batten_status refit(batten_curve *curve, change edit, bt_scratch scratch, batten_error *error) {
  stretch stretches[4];
  size_t count = stretches_reached(curve, edit, stretches);
  for (size_t k = 0; k < count; k++)
    bt_fit_keys(curve, stretches[k].from, stretches[k].to, scratch);
  for (size_t k = 0; k < count; k++)
    BT_TRY(bt_check_slopes(curve, stretches[k].from, stretches[k].to, error));
  return BATTEN_OK;
}

static batten_status check_neighbours(const batten_curve *curve, size_t key, batten_error *error) {
  if (key == BT_NOWHERE) return BATTEN_OK;
  return bt_check_x("x", curve, key - bt_least(key, 1), bt_least(key + 2, curve->count), error);
}

/* The keys between the two places have shifted; for a key that only comes or goes, so have all after it. */
static void mend_cache(batten_curve *curve, change edit) {
  stretch stretches[4];
  for (size_t k = stretches_reached(curve, edit, stretches); k-- > 0;)
    bt_mend_cache(curve, stretches[k].from, stretches[k].to);
  size_t latest = edit.leaves > edit.enters ? edit.leaves : edit.enters;
  bt_mend_cache(curve, bt_least(edit.leaves, edit.enters), bt_least(latest, curve->count));
}

/* The index counts inner keys, so an end that changes hands is one more key coming or going. */
static void update_index(batten_curve *curve, change edit, batten_interval old) {
  bt_index *index = &curve->index;
  curve->index_wear += WEAR_PER_EDIT;
  if (curve->count <= 2 || curve->index_wear > WEAR_PER_KEY * curve->count ||
      (index->dropped && edit.enters == 0)) {
    bt_reindex(curve);
    return;
  }
  if (edit.slides) {
    index->dropped++;
  } else {
    double left = edit.leaves == BT_NOWHERE ? BT_INFINITY : curve->x[spare_row(curve)];
    double entered = edit.enters == BT_NOWHERE ? BT_INFINITY : curve->x[edit.enters];
    curve->index_wear += bt_index_move(index, left, entered) + bt_index_move(index, curve->first, old.low) +
                         bt_index_move(index, curve->last, old.high);
  }
  mend_cache(curve, edit);
}

static batten_status try_change(batten_curve *curve, change edit, bt_scratch scratch, batten_error *error) {
  BT_TRY(check_neighbours(curve, edit.enters, error));
  BT_TRY(bt_check_seam(curve, error));
  return refit(curve, edit, scratch, error);
}

/* Whether the change gives an end of a periodic curve a new y. */
static bool moves_seam(const batten_curve *curve, change edit) {
  bool at_end = edit.leaves == edit.enters && (edit.enters == 0 || edit.enters == curve->count - 1);
  for (size_t channel = 0; curve->periodic && at_end && channel < curve->channels; channel++)
    if (bt_key_y(curve, edit.enters, channel) != bt_key_y(curve, spare_row(curve), channel)) return true;
  return false;
}

static batten_status commit(batten_curve *curve, change edit, size_t *position, batten_error *error) {
  bt_scratch scratch;
  BT_TRY(bt_take_scratch(curve, curve->count + 1, &scratch, error));
  batten_interval old = batten_curve_domain(curve);
  bool seam = moves_seam(curve, edit);
  size_t other_end = seam ? curve->count - 1 - edit.enters : 0, second_spare = spare_row(curve) + 1;
  if (seam) bt_copy_keys(curve, second_spare, curve, other_end, 1);
  apply(curve, edit);
  if (seam) close_seam(curve, edit.enters);
  batten_status status = try_change(curve, edit, scratch, error);
  if (status == BATTEN_OK) {
    curve->edits++;
    update_index(curve, edit, old);
    if (position) *position = edit.enters;
  } else {
    change inverse = {edit.enters, edit.leaves, edit.slides};
    apply(curve, inverse);
    if (seam) bt_copy_keys(curve, other_end, curve, second_spare, 1);
    refit(curve, inverse, scratch, NULL);
  }
  bt_drop_scratch(curve, scratch);
  return status;
}

/* How many keys lie at or before x. */
static size_t keys_up_to(const batten_curve *curve, double x) {
  if (bt_is_interior(curve, x)) return bt_locate_interior(curve, x) + 1;
  return x < curve->first ? 0 : curve->count;
}

static batten_status check_key(const batten_curve *curve, const batten_key *key, size_t index,
                               batten_error *error) {
  BT_NEED(key->y);
  if ((key->slopes_in || key->slopes_out) &&
      !(bt_method_of(curve)->takes & (BATTEN_TAKES_SLOPES | BATTEN_TAKES_PINS)))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "method '%s' cannot use 'slopes'", bt_method_of(curve)->name);
  BT_TRY(bt_check_rows("x", &key->x, index, 1, 1, error));
  if (key->slopes_in) BT_TRY(bt_check_rows("slopes_in", key->slopes_in, index, 1, curve->channels, error));
  if (key->slopes_out) BT_TRY(bt_check_rows("slopes_out", key->slopes_out, index, 1, curve->channels, error));
  return bt_check_rows("y", key->y, index, 1, curve->channels, error);
}

static void stage_knots(batten_curve *curve, bt_knot *side, const batten_key *key, const double *slopes,
                        size_t leaves) {
  for (size_t channel = 0; channel < curve->channels; channel++)
    side[spare_row(curve) * curve->channels + channel] = (bt_knot){
        key->y[channel], slopes ? slopes[channel] : bt_inherited_slope(curve, side, leaves, channel, key->x)};
}

/* With these, one key may change what a run or a period is, or have more to it than a knot. */
static bool needs_rebuilding(const batten_curve *curve) {
  return curve->has_runs || curve->has_axes || curve->is_authored || curve->extras->options.period > 0;
}

static batten_status make_room(batten_curve *curve, size_t keys, batten_error *error) {
  if (keys + BT_SPARE_ROWS <= curve->capacity) return BATTEN_OK;
  return bt_curve_reserve(curve, keys + keys / GROWTH + GROWTH, error);
}

static batten_status put_key(batten_curve *curve, size_t leaves, const batten_key *key, size_t *position,
                             batten_error *error) {
  size_t enters = keys_up_to(curve, key->x);
  if (leaves < enters) enters--;
  BT_TRY(check_key(curve, key, enters, error));
  if (needs_rebuilding(curve) || ((key->slopes_in || key->slopes_out) && !bt_has_given_slopes(curve)) ||
      (curve->extras->options.repeats && enters > 0 && curve->x[enters - (leaves >= enters)] == key->x))
    return bt_rebuild_with_key(curve, leaves, key, position, error);
  BT_TRY(make_room(curve, curve->count + (leaves == BT_NOWHERE), error));
  curve->x[spare_row(curve)] = key->x;
  stage_knots(curve, curve->arriving, key, key->slopes_in, leaves);
  stage_knots(curve, curve->leaving, key, key->slopes_out, leaves);
  return commit(curve, (change){leaves, enters, false}, position, error);
}

batten_status batten_curve_insert(batten_curve *curve, batten_key key, size_t *position,
                                  batten_error *error) {
  BT_NEED(curve);
  BT_TRY(bt_check_count(curve->count + 1, error));
  return put_key(curve, BT_NOWHERE, &key, position, error);
}

batten_status batten_curve_move(batten_curve *curve, size_t index, batten_key key, size_t *position,
                                batten_error *error) {
  BT_NEED(curve);
  BT_TRY(bt_check_index("key", index, batten_curve_count(curve), error));
  return put_key(curve, index, &key, position, error);
}

batten_status batten_curve_remove(batten_curve *curve, size_t index, batten_error *error) {
  BT_NEED(curve);
  BT_TRY(bt_check_index("key", index, batten_curve_count(curve), error));
  if (batten_curve_count(curve) == 1)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "key 1 is the only one, and a curve needs one");
  if (needs_rebuilding(curve)) return bt_rebuild_without_key(curve, index, error);
  BT_TRY(make_room(curve, curve->count, error));
  return commit(curve, (change){index, BT_NOWHERE, index == 0}, NULL, error);
}
