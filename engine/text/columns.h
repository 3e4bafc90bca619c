/* The keys of a description, as the columns that the makers take. */
#ifndef BT_COLUMNS_H
#define BT_COLUMNS_H

#include "take.h"

/* They lie in the taker's arena. A column that no key has is NULL; in any other, a key without it has NaN. */
typedef struct bt_columns {
  size_t count, width;
  double *x, *y; /* a path has no x, and its points for y */
  double *slopes_in, *slopes_out, *weights_in, *weights_out, *handles_in, *handles_out;
  double *roll; /* 0 where a key has none */
  batten_easing *ease;
  size_t ease_count;
} bt_columns;

/* For an object whose fields have been found. `keys` says which tables its keys are. */
batten_status bt_take_columns(bt_taker *t, size_t object, const bt_found *found, unsigned keys,
                              bt_columns *columns);

/* One key or event, in its long form or its short one: a list of its first two fields, or a path's point. */
batten_status bt_take_entry(bt_taker *t, size_t entry, unsigned tables, bt_found *found);

#endif
