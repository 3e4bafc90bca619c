#include "rebuild.h"

#include "eval.h"

/* In a gap the curve has no slope to give. */
double bt_inherited_slope(const batten_curve *curve, const bt_knot *side, size_t leaves, size_t channel,
                          double x) {
  if (!bt_has_given_slopes(curve)) return 0;
  if (leaves != BT_NOWHERE) return side[leaves * curve->channels + channel].slope;
  double slope = bt_derivative(curve, 1, wide_clamp(x, curve->first, curve->last), channel);
  return isnan(slope) ? 0 : wide_clamp(slope, -BATTEN_MAX_MAGNITUDE, BATTEN_MAX_MAGNITUDE);
}

/* Takes over the keys, and drops them. */
static batten_status refit(batten_curve *curve, const bt_keys *keys, batten_error *error) {
  const batten_options options = batten_curve_options(curve);
  batten_curve *fresh;
  batten_status status = bt_curve_from(keys, &options, &curve->allocator, &fresh, error);
  bt_drop_keys(&curve->allocator, keys);
  if (status != BATTEN_OK) return status;
  const batten_curve old = *curve;
  *curve = *fresh, *fresh = old;
  batten_curve_destroy(fresh);
  return BATTEN_OK;
}

static void take_out(bt_keys *keys, size_t index) {
  bt_move_keys(keys, index, keys, index + 1, --keys->count - index);
}

static void write_key(const batten_curve *curve, size_t leaves, const batten_key *key, bt_keys *keys,
                      size_t at) {
  *bt_row(keys, BT_X, at) = key->x;
  for (size_t k = 0; k < keys->channels; k++) {
    bt_row(keys, BT_Y, at)[k] = key->y[k];
    if (!bt_has_given_slopes(curve)) continue;
    bt_row(keys, BT_SLOPES_IN, at)[k] =
        key->slopes_in ? key->slopes_in[k] : bt_inherited_slope(curve, curve->arriving, leaves, k, key->x);
    bt_row(keys, BT_SLOPES_OUT, at)[k] =
        key->slopes_out ? key->slopes_out[k] : bt_inherited_slope(curve, curve->leaving, leaves, k, key->x);
  }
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
  BT_TRY(bt_keys_of(curve, 0, curve->channels, &curve->allocator, &keys, error));
  size_t spare = keys.count + 1, last = keys.count - 1;
  write_key(curve, leaves, key, &keys, spare);
  if (leaves != BT_NOWHERE) take_out(&keys, leaves);
  size_t enters = place_for(curve, &keys, leaves, key->x);
  bool merges = enters > 0 && keys.columns[BT_X][enters - 1] == key->x &&
                curve->extras->options.repeats != BATTEN_REPEATS_JUMP;
  bt_move_keys(&keys, enters + 1, &keys, enters, keys.count++ - enters);
  bt_move_keys(&keys, enters, &keys, spare, 1);
  if (curve->periodic && !curve->has_closing_key && leaves == enters && (enters == 0 || enters == last))
    memcpy(bt_row(&keys, BT_Y, last - enters), key->y, keys.channels * sizeof(double));
  BT_TRY(refit(curve, &keys, error));
  if (position) *position = enters - merges;
  return BATTEN_OK;
}

batten_status bt_rebuild_without_key(batten_curve *curve, size_t index, batten_error *error) {
  bt_keys keys;
  BT_TRY(bt_keys_of(curve, 0, curve->channels, &curve->allocator, &keys, error));
  take_out(&keys, index);
  return refit(curve, &keys, error);
}
