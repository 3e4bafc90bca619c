/* The one way to edit. An edit is a short list of changes: in each a row may leave one place, and a row that
 * was made ready in the spare rows may enter at another. At its end, only the keys in reach of a change are
 * fitted again. If that or anything else fails, the changes are undone in reverse, and fitting restores every
 * bit. All memory is taken at the start. */
#ifndef BT_JOURNAL_H
#define BT_JOURNAL_H

#include "../fit/fit.h"

#define BT_NOWHERE SIZE_MAX

enum {
  BT_DRAFTS = 3, /* spare rows to make keys in: one, and its two neighbours */
  /* The closing key goes, the three drafts enter, the other end follows, the last key moves, and the closing
     key comes back. The other spare rows keep what leaves. */
  BT_MOST_CHANGES = BT_SPARE_ROWS - BT_DRAFTS
};

typedef struct bt_change {
  size_t leaves, enters; /* indices before and after it */
  double left, entered;  /* the x of each, or infinity */
  bool slides;           /* the first key leaves, and no other has to move: a sliding window costs O(1) */
} bt_change;

typedef struct bt_edit {
  batten_curve *curve;
  bt_scratch scratch;
  bool had_closing_key;
  bool has_ends_open; /* the closing key has been taken away, and must be planned again */
  size_t count;
  bt_change changes[BT_MOST_CHANGES];
} bt_edit;

/* Makes room for one more key, and for the columns whose bits are given. */
batten_status bt_begin_edit(batten_curve *curve, unsigned columns, bt_edit *edit, batten_error *error);

/* The spare row of a draft; the three lie in a row. */
static inline size_t bt_draft_row(const batten_curve *curve, size_t draft) {
  return curve->capacity - BT_DRAFTS + draft;
}

/* Indices count the caller's keys. `draft` is a row. */
void bt_change_key(bt_edit *edit, size_t leaves, size_t enters, size_t draft);

batten_status bt_end_edit(bt_edit *edit, batten_error *error);

#endif
