/* What each edit changes. */
#include "../curve/authored.h"
#include "../curve/options.h"
#include "../eval/eval.h"
#include "../fit/create.h"
#include "../fit/tidy.h"
#include "journal.h"

enum { LEFT, OWN, RIGHT }; /* the drafts */

static void set_cells(batten_curve *curve, bt_column column, size_t row, const double *given) {
  bool is_in_cells = column <= BT_SLOPES_OUT && bt_has_given_slopes(curve);
  bt_cell *cells = (column == BT_SLOPES_IN ? curve->arriving : curve->leaving) + row * curve->channels;
  for (size_t k = 0; given && k < curve->channels; k++) {
    if (is_in_cells)
      cells[k].slope = given[k];
    else
      bt_cells(curve, column, row)[k] = given[k];
  }
}

/* The bits of the columns that a pair of rows needs, for the way in and the way out. */
static unsigned columns_for(const batten_curve *curve, bt_column column, const double *in,
                            const double *out) {
  if (column == BT_SLOPES_IN && bt_has_given_slopes(curve)) return 0;
  return ((in ? 1U : 0) | (out ? 2U : 0)) << column;
}

/* A new key has the easing of the segment that it cuts; outside, that of the last key. With given slopes it
 * has the curve's slope, if that has one there. */
static void draft_new_key(batten_curve *curve, double x, size_t row) {
  bt_make_holes(curve, curve->columns, row, 1);
  batten_easing *easings = bt_easings(curve);
  if (easings)
    easings[row] =
        easings[bt_is_interior(curve, x) ? bt_locate_interior(curve, x) : batten_curve_count(curve) - 1];
  for (size_t k = 0; k < curve->channels; k++) {
    double slope =
        bt_has_given_slopes(curve) ? bt_derivative(curve, 1, wide_clamp(x, curve->first, curve->last), k) : 0;
    slope = isfinite(slope) ? wide_clamp(slope, -BATTEN_MAX_MAGNITUDE, BATTEN_MAX_MAGNITUDE) : 0;
    curve->arriving[row * curve->channels + k].slope = slope;
    curve->leaving[row * curve->channels + k].slope = slope;
  }
}

static bool cuts_handles(const batten_curve *curve, const batten_key *key) {
  const size_t *filled = curve->extras->filled;
  if (!(filled[BT_WEIGHTS_IN] || filled[BT_WEIGHTS_OUT]) || !bt_has_given_slopes(curve)) return false;
  if (key->slopes_in || key->slopes_out || !bt_is_interior(curve, key->x)) return false;
  size_t segment = bt_locate_interior(curve, key->x);
  return key->x > curve->x[segment] && !bt_ends_run(curve, segment);
}

/* Gives the new key, and its two neighbours, the handles of the two halves of a weighted segment. */
static void cut_handles(bt_edit *edit, double x) {
  batten_curve *curve = edit->curve;
  size_t segment = bt_locate_interior(curve, x);
  size_t next = (segment + 1) % batten_curve_count(curve);
  size_t left = bt_draft_row(curve, LEFT);
  size_t own = bt_draft_row(curve, OWN);
  size_t right = next == segment ? left : bt_draft_row(curve, RIGHT);
  bt_copy_keys(curve, left, curve, segment, 1);
  bt_copy_keys(curve, right, curve, next, 1);
  for (size_t k = 0; k < curve->channels; k++) {
    const bt_arc arc = bt_arc_at(curve, segment, k);
    if (arc.shape != BT_WEIGHTED) continue;
    const bt_bezier whole = bt_arc_handles(&arc);
    bt_bezier halves[2];
    double u = bt_arc_unit(&arc, x);
    bt_bezier_split(&whole, u, halves);
    double slope = halves[0].lift1 / halves[0].run1 / arc.width;
    slope *= bt_axis_gain(arc.axes->y, bt_arc_y(&arc, u)) / bt_axis_gain(arc.axes->x, x);
    curve->arriving[own * curve->channels + k].slope = slope;
    curve->leaving[own * curve->channels + k].slope = slope;
    bt_cells(curve, BT_WEIGHTS_OUT, left)[k] = halves[0].run0 / u;
    bt_cells(curve, BT_WEIGHTS_IN, own)[k] = halves[0].run1 / u;
    bt_cells(curve, BT_WEIGHTS_OUT, own)[k] = halves[1].run0 / (1 - u);
    bt_cells(curve, BT_WEIGHTS_IN, right)[k] = halves[1].run1 / (1 - u);
  }
  curve->extras->options.long_handles = true;
  bt_change_key(edit, segment, segment, left);
  bt_change_key(edit, next, next, right);
}

/* When an end of a periodic curve gets a new y, the other end follows. */
static void follow_seam(bt_edit *edit, size_t key, size_t draft) {
  batten_curve *curve = edit->curve;
  size_t last = curve->count - 1;
  if (!curve->periodic || curve->has_closing_key || last == 0 || (key != 0 && key != last)) return;
  size_t row = bt_draft_row(curve, LEFT);
  bool differs = false;
  bt_copy_keys(curve, row, curve, last - key, 1);
  for (size_t k = 0; k < curve->channels; k++) {
    differs |= bt_key_y(curve, key, k) != bt_key_y(curve, draft, k);
    bt_set_y(curve, row, k, bt_key_y(curve, draft, k));
  }
  if (differs) bt_change_key(edit, last - key, last - key, row);
}

/* A key goes after any other at its x, unless it was there already. */
static size_t place_for(const batten_curve *curve, size_t leaves, double x) {
  if (leaves != BT_NOWHERE && curve->x[leaves] == x) return leaves;
  size_t place = bt_is_interior(curve, x) ? bt_locate_interior(curve, x) + 1
                 : x < curve->first       ? 0
                                          : batten_curve_count(curve);
  return place - (leaves < place);
}

static batten_status check_key(const batten_curve *curve, const batten_key *key, size_t index,
                               batten_error *error) {
  BT_NEED(key->y);
  if ((key->slopes_in || key->slopes_out) &&
      !(bt_method_of(curve)->takes & (BATTEN_TAKES_SLOPES | BATTEN_TAKES_PINS)))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "method '%s' cannot use 'slopes'", bt_method_of(curve)->name);
  BT_TRY(bt_check_on_axis("x", bt_axes_in(curve)->x, &key->x, index, 1, error));
  if (key->slopes_in) BT_TRY(bt_check_rows("slopes_in", key->slopes_in, index, 1, curve->channels, error));
  if (key->slopes_out) BT_TRY(bt_check_rows("slopes_out", key->slopes_out, index, 1, curve->channels, error));
  return bt_check_on_axis("y", bt_axes_in(curve)->y, key->y, index, curve->channels, error);
}

static void draft_key(bt_edit *edit, size_t leaves, const batten_key *key) {
  batten_curve *curve = edit->curve;
  size_t row = bt_draft_row(curve, OWN);
  if (leaves == BT_NOWHERE)
    draft_new_key(curve, key->x, row);
  else
    bt_copy_keys(curve, row, curve, leaves, 1);
  curve->x[row] = key->x;
  for (size_t k = 0; k < curve->channels; k++)
    bt_set_y(curve, row, k, key->y[k]);
  set_cells(curve, BT_SLOPES_IN, row, key->slopes_in);
  set_cells(curve, BT_SLOPES_OUT, row, key->slopes_out);
}

static batten_status put_key(batten_curve *curve, size_t leaves, const batten_key *key, size_t *position,
                             batten_error *error) {
  size_t enters = place_for(curve, leaves, key->x);
  BT_TRY(check_key(curve, key, enters, error));
  bool cuts = leaves == BT_NOWHERE && cuts_handles(curve, key);
  unsigned columns =
      cuts ? 3U << BT_WEIGHTS_IN : columns_for(curve, BT_SLOPES_IN, key->slopes_in, key->slopes_out);
  bt_edit edit;
  BT_TRY(bt_begin_edit(curve, columns, &edit, error));
  draft_key(&edit, leaves, key);
  if (cuts) cut_handles(&edit, key->x);
  batten_repeats repeats = curve->extras->options.repeats;
  size_t draft = bt_draft_row(curve, OWN);
  size_t twin = enters - (leaves >= enters); /* the key that it will follow */
  if (repeats && repeats != BATTEN_REPEATS_JUMP && enters > 0 && curve->x[twin] == key->x) {
    draft = bt_draft_row(curve, LEFT);
    bt_copy_keys(curve, draft, curve, twin, 1);
    bt_merge_keys(curve, draft, 2);
    bt_bring_into_range(curve, draft, 1);
    bt_change_key(&edit, twin, twin, draft);
    if (leaves != BT_NOWHERE) bt_change_key(&edit, leaves, BT_NOWHERE, 0);
    enters--;
  } else {
    bt_bring_into_range(curve, draft, 1);
    if (leaves == enters) follow_seam(&edit, enters, draft);
    bt_change_key(&edit, leaves, enters, draft);
  }
  BT_TRY(bt_end_edit(&edit, error));
  if (position) *position = enters;
  return BATTEN_OK;
}

static batten_status check_key_index(const batten_curve *curve, size_t index, batten_error *error) {
  BT_NEED(curve);
  return bt_check_index("key", index, batten_curve_count(curve), error);
}

batten_status batten_curve_insert(batten_curve *curve, batten_key key, size_t *position,
                                  batten_error *error) {
  BT_NEED(curve);
  BT_TRY(bt_check_count(curve->count + 1, error));
  return put_key(curve, BT_NOWHERE, &key, position, error);
}

batten_status batten_curve_move(batten_curve *curve, size_t index, batten_key key, size_t *position,
                                batten_error *error) {
  BT_TRY(check_key_index(curve, index, error));
  return put_key(curve, index, &key, position, error);
}

batten_status batten_curve_remove(batten_curve *curve, size_t index, batten_error *error) {
  BT_TRY(check_key_index(curve, index, error));
  if (batten_curve_count(curve) == 1)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "key 1 is the only one, and a curve needs one");
  bt_edit edit;
  BT_TRY(bt_begin_edit(curve, 0, &edit, error));
  bt_change_key(&edit, index, BT_NOWHERE, 0);
  return bt_end_edit(&edit, error);
}

batten_status batten_curve_set_ease(batten_curve *curve, size_t segment, const batten_easing *easing,
                                    batten_error *error) {
  BT_NEED(curve);
  BT_TRY(bt_check_index("segment", segment, curve->count - 1, error));
  const batten_easing own = easing ? *easing : (batten_easing){0};
  BT_TRY(bt_check_easing(&own, error));
  bt_edit edit;
  BT_TRY(bt_begin_edit(curve, 1U << BT_EASE, &edit, error));
  size_t draft = bt_draft_row(curve, OWN);
  bt_copy_keys(curve, draft, curve, segment, 1);
  bt_easings(curve)[draft] = own;
  bt_change_key(&edit, segment, segment, draft);
  return bt_end_edit(&edit, error);
}

/* Sets a key's rows for the way in and the way out, in two neighbouring columns. Holes go with any option. */
static batten_status set_pair(batten_curve *curve, size_t index, bt_column column, const double *in,
                              const double *out, batten_error *error) {
  const double *rows[] = {in, out};
  batten_options options = curve->extras->options;
  options.method = curve->method;
  options.long_handles = false;
  for (unsigned side = 0; side < 2; side++)
    for (size_t k = 0; rows[side] && k < curve->channels; k++)
      if (!isnan(rows[side][k])) *bt_given_column(&options, column + side) = rows[side];
  BT_TRY(bt_check_columns(&options, error));
  for (unsigned side = 0; side < 2; side++)
    if (rows[side])
      BT_TRY(bt_check_cells(&options, column + side, rows[side], index, curve->channels, error));
  bt_edit edit;
  BT_TRY(bt_begin_edit(curve, columns_for(curve, column, in, out), &edit, error));
  size_t draft = bt_draft_row(curve, OWN);
  bt_copy_keys(curve, draft, curve, index, 1);
  set_cells(curve, column, draft, in);
  set_cells(curve, column + 1, draft, out);
  bt_change_key(&edit, index, index, draft);
  return bt_end_edit(&edit, error);
}

batten_status batten_curve_set_slopes(batten_curve *curve, size_t index, const double *in, const double *out,
                                      batten_error *error) {
  BT_TRY(check_key_index(curve, index, error));
  for (size_t k = 0; bt_has_given_slopes(curve) && k < curve->channels; k++)
    if ((in && isnan(in[k])) || (out && isnan(out[k])))
      return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "method 'hermite' has no rule to give key %zu a slope",
                     index + 1);
  return set_pair(curve, index, BT_SLOPES_IN, in, out, error);
}

batten_status batten_curve_set_weights(batten_curve *curve, size_t index, const double *in, const double *out,
                                       batten_error *error) {
  BT_TRY(check_key_index(curve, index, error));
  return set_pair(curve, index, BT_WEIGHTS_IN, in, out, error);
}
