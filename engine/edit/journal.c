#include "journal.h"

#include "../curve/reindex.h"
#include "../curve/turns.h"
#include "../fit/period.h"

enum {
  BLOCK_GROWTH = 10,  /* a full curve grows by one part in so many, which keeps a cell within 64 bytes */
  WEAR_PER_EDIT = 32, /* with the next, rebuilds the index each time about an eighth of the keys change */
  WEAR_PER_KEY = 4,
  REFIT = BT_REACH + 1 /* keys on each side of a change; a later change may have shifted it by one */
};

batten_status bt_begin_edit(batten_curve *curve, unsigned columns, bt_edit *edit, batten_error *error) {
  size_t rows = curve->count + 2 + BT_SPARE_ROWS; /* a key, and a closing key */
  if (rows > curve->capacity || (columns & ~(unsigned)curve->columns)) {
    BT_TRY(bt_curve_reserve(curve, rows + curve->count / BLOCK_GROWTH, columns, error));
    bt_reindex(curve, 0);
  }
  edit->curve = curve;
  edit->had_closing_key = curve->has_closing_key;
  edit->has_ends_open = false;
  edit->count = 0;
  return bt_take_scratch(curve, curve->count + 2, &edit->scratch, error);
}

/* What is summed over the keys follows each row that comes or goes. */
static void tally(batten_curve *curve, size_t key, int sign) {
  if (key == BT_NOWHERE || !(curve->columns || curve->extras->size)) return;
  bt_count_cells(curve, key, 1, sign);
  bt_mend_turns(curve, key, sign);
}

static void apply(batten_curve *curve, size_t leaves, size_t enters, bool slides, size_t row) {
  tally(curve, leaves, -1);
  if (slides) {
    bt_slide(curve, leaves == BT_NOWHERE ? -1 : 1);
  } else {
    size_t hole = leaves == BT_NOWHERE ? curve->count++ : leaves;
    size_t place = enters == BT_NOWHERE ? --curve->count : enters;
    if (hole < place) bt_copy_keys(curve, hole, curve, hole + 1, place - hole);
    if (hole > place) bt_copy_keys(curve, place + 1, curve, place, hole - place);
    if (enters != BT_NOWHERE) bt_copy_keys(curve, enters, curve, row, 1);
  }
  tally(curve, enters, 1);
}

static size_t saved_row(const batten_curve *curve, size_t change) {
  return curve->capacity - BT_SPARE_ROWS + change;
}

static void record(bt_edit *edit, size_t leaves, size_t enters, size_t row) {
  batten_curve *curve = edit->curve;
  bt_change change = {leaves, enters, leaves == BT_NOWHERE ? BT_INFINITY : curve->x[leaves],
                      enters == BT_NOWHERE ? BT_INFINITY : curve->x[row],
                      leaves == 0 && enters == BT_NOWHERE && !curve->periodic};
  if (leaves != BT_NOWHERE) bt_copy_keys(curve, saved_row(curve, edit->count), curve, leaves, 1);
  edit->changes[edit->count++] = change;
  apply(curve, leaves, enters, change.slides, row);
}

/* The first key and the last two decide how a period closes. */
static bool is_near_an_end(const batten_curve *curve, size_t key) {
  return key == 0 || (key != BT_NOWHERE && key + 2 >= curve->count - curve->has_closing_key);
}

void bt_change_key(bt_edit *edit, size_t leaves, size_t enters, size_t draft) {
  batten_curve *curve = edit->curve;
  edit->has_ends_open |= is_near_an_end(curve, leaves) || is_near_an_end(curve, enters);
  if (edit->has_ends_open && curve->has_closing_key) {
    record(edit, curve->count - 1, BT_NOWHERE, 0);
    curve->has_closing_key = false;
  }
  record(edit, leaves, enters, draft);
}

/* Puts the last key and the closing key as a fresh fit has them. */
static batten_status close_ends(bt_edit *edit, batten_error *error) {
  batten_curve *curve = edit->curve;
  size_t last = curve->count - 1;
  size_t draft = bt_draft_row(curve, 0);
  bt_closing plan;
  BT_TRY(bt_plan_closing(curve, &plan, error));
  if (plan.last != curve->x[last]) {
    bt_copy_keys(curve, draft, curve, last, 1);
    curve->x[draft] = plan.last;
    record(edit, last, last, draft);
  }
  if (plan.needs_key) {
    bt_copy_keys(curve, draft, curve, 0, 1);
    curve->x[draft] = plan.end;
    record(edit, BT_NOWHERE, last + 1, draft);
    curve->has_closing_key = true;
  }
  return BATTEN_OK;
}

/* Spans of keys, from..to-1. */
typedef struct reach {
  size_t count;
  struct {
    size_t from, to;
  } spans[2 * BT_MOST_CHANGES + 2];
} reach;

static void reach_around(const batten_curve *curve, size_t key, reach *r) {
  if (key == BT_NOWHERE) return;
  size_t from = key - bt_least(key, REFIT);
  size_t to = bt_least(key + REFIT + 1, curve->count);
  size_t k = 0;
  while (k < r->count && (to < r->spans[k].from || from > r->spans[k].to))
    k++;
  bool is_new = k == r->count;
  r->count += is_new;
  if (is_new || from < r->spans[k].from) r->spans[k].from = from;
  if (is_new || to > r->spans[k].to) r->spans[k].to = to;
}

/* The keys whose slopes the changes can reach, through a seam too. */
static void find_reach(const bt_edit *edit, reach *r) {
  const batten_curve *curve = edit->curve;
  r->count = 0;
  for (const bt_change *change = edit->changes; change < edit->changes + edit->count; change++) {
    reach_around(curve, change->leaves, r);
    reach_around(curve, change->enters, r);
  }
  for (size_t k = 0; curve->periodic && k < r->count; k++) {
    if (r->spans[k].from == 0) reach_around(curve, curve->count - 1, r);
    if (r->spans[k].to == curve->count) reach_around(curve, 0, r);
  }
  if (!edit->scratch.values) return;
  r->count = 1;
  r->spans[0].from = 0;
  r->spans[0].to = curve->count;
}

static void refit(const bt_edit *edit, reach *r) {
  find_reach(edit, r);
  for (size_t k = 0; k < r->count; k++)
    bt_fit_keys(edit->curve, r->spans[k].from, r->spans[k].to, edit->scratch);
}

/* The outermost keys of a span have not changed, so it holds every segment that has. */
static batten_status try_edit(bt_edit *edit, reach *r, batten_error *error) {
  const batten_curve *curve = edit->curve;
  if (edit->has_ends_open) BT_TRY(close_ends(edit, error));
  refit(edit, r);
  for (size_t k = 0; k < r->count; k++)
    BT_TRY(bt_check_x("x", curve, r->spans[k].from, r->spans[k].to, error));
  BT_TRY(bt_check_seam(curve, error));
  for (size_t k = 0; k < r->count; k++)
    BT_TRY(bt_check_slopes(curve, r->spans[k].from, r->spans[k].to, error));
  return BATTEN_OK;
}

/* The index counts inner keys, so an end that changes hands is one more key coming or going. The cache must
 * follow the keys that have shifted. */
static void update_index(const bt_edit *edit, const reach *r, batten_interval old) {
  batten_curve *curve = edit->curve;
  bt_index *index = &curve->index;
  bool enters_first = false;
  for (size_t k = 0; k < edit->count; k++)
    enters_first |= edit->changes[k].enters == 0 && edit->changes[k].left != edit->changes[k].entered;
  uint64_t wear = (uint64_t)curve->index_wear + WEAR_PER_EDIT;
  index->spacing = BT_UNEVEN;
  if (curve->count <= 2 || wear > WEAR_PER_KEY * curve->count || (index->dropped && enters_first)) {
    bt_reindex(curve, 0);
    return;
  }
  bool has_slid = false;
  for (const bt_change *change = edit->changes; change < edit->changes + edit->count; change++) {
    has_slid |= change->slides;
    index->dropped += change->slides;
    if (change->slides || (change->left == change->entered && change->leaves == change->enters)) continue;
    wear += bt_index_move(index, change->left, change->entered);
    size_t latest = change->leaves > change->enters ? change->leaves : change->enters;
    if (change->leaves != change->enters)
      bt_mend_cache(curve, bt_least(change->leaves, change->enters), bt_least(latest, curve->count));
  }
  if (!has_slid && curve->first != old.low) wear += bt_index_move(index, curve->first, old.low);
  if (curve->last != old.high) wear += bt_index_move(index, curve->last, old.high);
  curve->index_wear = wear < UINT32_MAX ? (uint32_t)wear : UINT32_MAX;
  for (size_t k = 0; k < r->count; k++)
    bt_mend_cache(curve, r->spans[k].from, r->spans[k].to);
}

batten_status bt_end_edit(bt_edit *edit, batten_error *error) {
  batten_curve *curve = edit->curve;
  const batten_interval old = {curve->first, curve->last};
  reach r;
  batten_status status = try_edit(edit, &r, error);
  if (status == BATTEN_OK) {
    curve->edits++;
    update_index(edit, &r, old);
  } else {
    for (size_t k = edit->count; k-- > 0;)
      apply(curve, edit->changes[k].enters, edit->changes[k].leaves, edit->changes[k].slides,
            saved_row(curve, k));
    curve->has_closing_key = edit->had_closing_key;
    refit(edit, &r);
  }
  bt_drop_scratch(curve, edit->scratch);
  return status;
}
