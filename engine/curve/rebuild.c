#include "rebuild.h"

#include "authored.h"
#include "eval.h"

/* In a gap, or where it stands upright, the curve has no slope to give. */
double bt_inherited_slope(const batten_curve *curve, const bt_knot *side, size_t leaves, size_t channel,
                          double x) {
  if (!bt_has_given_slopes(curve)) return 0;
  if (leaves != BT_NOWHERE) return side[leaves * curve->channels + channel].slope;
  double slope = bt_derivative(curve, 1, wide_clamp(x, curve->first, curve->last), channel);
  return !isfinite(slope) ? 0 : wide_clamp(slope, -BATTEN_MAX_MAGNITUDE, BATTEN_MAX_MAGNITUDE);
}

static bool has_long_handles(const bt_keys *keys) {
  for (bt_column c = BT_WEIGHTS_IN; c <= BT_WEIGHTS_OUT; c++)
    for (size_t i = 0; keys->columns[c] && i < keys->count * keys->channels; i++)
      if (keys->columns[c][i] > 1) return true;
  return false;
}

/* Takes over the keys, and drops them. */
static batten_status refit(batten_curve *curve, const bt_keys *keys, batten_error *error) {
  batten_options options = batten_curve_options(curve);
  /* The last key keeps an easing, which no segment uses, only if all have the same. */
  const batten_easing *easings = (const batten_easing *)keys->columns[BT_EASE];
  for (size_t i = 0; easings && !(options.period > 0) && i < keys->count; i++)
    if (!bt_is_same_easing(easings + i, easings)) bt_make_hole(keys, BT_EASE, keys->count - 1);
  bt_point_at_keys(&options, keys);
  options.long_handles = has_long_handles(keys);
  /* An edit does not fold keys into the period. */
  const double *x = keys->columns[BT_X];
  if (options.period > 0 && x[keys->count - 1] > x[0] + options.period &&
      !bt_reaches_period(x[0], x[keys->count - 1], options.period))
    options.sort = false;
  batten_curve *fresh = NULL;
  batten_status status = bt_check_authoring(keys, &options, error);
  if (status == BATTEN_OK) status = bt_curve_from(keys, &options, &curve->allocator, &fresh, error);
  bt_drop_keys(&curve->allocator, keys);
  if (status != BATTEN_OK) return status;
  const batten_curve old = *curve;
  *curve = *fresh, *fresh = old;
  curve->edits = old.edits + 1;
  batten_curve_destroy(fresh);
  return BATTEN_OK;
}

static void take_out(bt_keys *keys, size_t index) {
  bt_move_keys(keys, index, keys, index + 1, --keys->count - index);
}

static void set_row(const bt_keys *keys, bt_column column, size_t key, const double *row) {
  if (row) memcpy(bt_row(keys, column, key), row, bt_row_size(keys, column) * sizeof(double));
}

/* A new key has the easing of the segment that it cuts; outside, that of the last key, which has one only if
 * all were given the same. */
static void write_new_key(const batten_curve *curve, double x, bt_keys *keys, size_t at) {
  for (bt_column c = BT_SLOPES_IN; c < BT_EASE; c++)
    if (keys->columns[c]) bt_make_hole(keys, c, at);
  size_t from = bt_is_interior(curve, x) ? bt_locate_interior(curve, x) : keys->count - 1;
  if (keys->columns[BT_EASE]) set_row(keys, BT_EASE, at, bt_row(keys, BT_EASE, from));
  for (size_t k = 0; bt_has_given_slopes(curve) && k < keys->channels; k++)
    bt_row(keys, BT_SLOPES_IN, at)[k] = bt_row(keys, BT_SLOPES_OUT, at)[k] =
        bt_inherited_slope(curve, NULL, BT_NOWHERE, k, x);
}

static bool cuts_handles(const batten_curve *curve, size_t leaves, const batten_key *key) {
  const batten_options *options = &curve->extras->options;
  return leaves == BT_NOWHERE && bt_has_given_slopes(curve) && !key->slopes_in && !key->slopes_out &&
         (options->weights_in || options->weights_out) && bt_is_interior(curve, key->x);
}

/* Gives the new key, and its two neighbours, the handles of the two halves of a weighted segment. */
static void cut_handles(const batten_curve *curve, double x, bt_keys *keys, size_t at) {
  size_t segment = bt_locate_interior(curve, x), next = (segment + 1) % keys->count;
  for (size_t k = 0; k < keys->channels && x > curve->x[segment] && !bt_ends_run(curve, segment); k++) {
    bt_arc arc = bt_arc_at(curve, segment, k);
    if (arc.shape != BT_WEIGHTED) continue;
    bt_bezier whole = bt_arc_handles(&arc), halves[2];
    double u = bt_arc_unit(&arc, x);
    bt_bezier_split(&whole, u, halves);
    double slope = halves[0].lift1 / halves[0].run1 / arc.width;
    slope *= (arc.log & BATTEN_LOG_Y ? bt_arc_y(&arc, u) : 1) / (arc.log & BATTEN_LOG_X ? x : 1);
    bt_row(keys, BT_SLOPES_IN, at)[k] = bt_row(keys, BT_SLOPES_OUT, at)[k] = slope;
    bt_row(keys, BT_WEIGHTS_OUT, segment)[k] = halves[0].run0 / u;
    bt_row(keys, BT_WEIGHTS_IN, at)[k] = halves[0].run1 / u;
    bt_row(keys, BT_WEIGHTS_OUT, at)[k] = halves[1].run0 / (1 - u);
    bt_row(keys, BT_WEIGHTS_IN, next)[k] = halves[1].run1 / (1 - u);
  }
}

static batten_status stage_key(const batten_curve *curve, size_t leaves, const batten_key *key, bt_keys *keys,
                               batten_error *error) {
  bool cuts = cuts_handles(curve, leaves, key);
  unsigned wanted = (key->slopes_in ? 1U << BT_SLOPES_IN : 0) | (key->slopes_out ? 1U << BT_SLOPES_OUT : 0) |
                    (cuts ? 1U << BT_WEIGHTS_IN | 1U << BT_WEIGHTS_OUT : 0);
  BT_TRY(bt_keys_of(curve, 0, curve->channels, wanted, &curve->allocator, keys, error));
  size_t spare = keys->count + 1;
  if (leaves == BT_NOWHERE)
    write_new_key(curve, key->x, keys, spare);
  else
    bt_move_keys(keys, spare, keys, leaves, 1);
  if (cuts) cut_handles(curve, key->x, keys, spare);
  const double *rows[] = {&key->x, key->y, key->slopes_in, key->slopes_out};
  for (bt_column c = BT_X; c <= BT_SLOPES_OUT; c++)
    set_row(keys, c, spare, rows[c]);
  return BATTEN_OK;
}

/* A key goes after any other at its x, unless it was there already. */
static size_t place_for(const batten_curve *curve, const bt_keys *others, size_t leaves, double x) {
  if (leaves != BT_NOWHERE && curve->x[leaves] == x) return leaves;
  size_t place = others->count;
  while (place > 0 && others->columns[BT_X][place - 1] > x)
    place--;
  return place;
}

batten_status bt_rebuild_with_key(batten_curve *curve, size_t leaves, const batten_key *key, size_t *position,
                                  batten_error *error) {
  bt_keys keys;
  BT_TRY(stage_key(curve, leaves, key, &keys, error));
  size_t spare = keys.count + 1, last = keys.count - 1;
  if (leaves != BT_NOWHERE) take_out(&keys, leaves);
  size_t enters = place_for(curve, &keys, leaves, key->x);
  bool merges = enters > 0 && keys.columns[BT_X][enters - 1] == key->x &&
                curve->extras->options.repeats != BATTEN_REPEATS_JUMP;
  bt_move_keys(&keys, enters + 1, &keys, enters, keys.count++ - enters);
  bt_move_keys(&keys, enters, &keys, spare, 1);
  if (curve->periodic && !curve->has_closing_key && leaves == enters && (enters == 0 || enters == last))
    set_row(&keys, BT_Y, last - enters, key->y);
  BT_TRY(refit(curve, &keys, error));
  if (position) *position = enters - merges;
  return BATTEN_OK;
}

batten_status bt_rebuild_without_key(batten_curve *curve, size_t index, batten_error *error) {
  bt_keys keys;
  BT_TRY(bt_keys_of(curve, 0, curve->channels, 0, &curve->allocator, &keys, error));
  take_out(&keys, index);
  return refit(curve, &keys, error);
}

/* Sets a key's rows in one column, or in two neighbours. */
static batten_status set_rows(batten_curve *curve, size_t index, bt_column column, const double *first,
                              const double *second, batten_error *error) {
  bt_keys keys;
  unsigned wanted = (first ? 1U : 0) << column | (second ? 2U : 0) << column;
  BT_TRY(bt_keys_of(curve, 0, curve->channels, wanted, &curve->allocator, &keys, error));
  set_row(&keys, column, index, first);
  if (second) set_row(&keys, column + 1, index, second);
  return refit(curve, &keys, error);
}

batten_status batten_curve_set_ease(batten_curve *curve, size_t segment, const batten_easing *easing,
                                    batten_error *error) {
  static const batten_easing none = {0};
  BT_NEED(curve);
  BT_TRY(bt_check_index("segment", segment, curve->count - 1, error));
  return set_rows(curve, segment, BT_EASE, (const double *)(easing ? easing : &none), NULL, error);
}

batten_status batten_curve_set_slopes(batten_curve *curve, size_t index, const double *in, const double *out,
                                      batten_error *error) {
  BT_NEED(curve);
  BT_TRY(bt_check_index("key", index, batten_curve_count(curve), error));
  for (size_t k = 0; bt_has_given_slopes(curve) && k < curve->channels; k++)
    if ((in && isnan(in[k])) || (out && isnan(out[k])))
      return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "method 'hermite' has no rule to give key %zu a slope",
                     index + 1);
  return set_rows(curve, index, BT_SLOPES_IN, in, out, error);
}

batten_status batten_curve_set_weights(batten_curve *curve, size_t index, const double *in, const double *out,
                                       batten_error *error) {
  BT_NEED(curve);
  BT_TRY(bt_check_index("key", index, batten_curve_count(curve), error));
  for (size_t k = 0; k < curve->channels; k++) {
    if (in) BT_TRY(bt_check_weight("weights_in", in[k], index, false, error));
    if (out) BT_TRY(bt_check_weight("weights_out", out[k], index, false, error));
  }
  return set_rows(curve, index, BT_WEIGHTS_IN, in, out, error);
}
