/* From keys as the caller gives them to the rows of a curve. */
#ifndef BT_TIDY_H
#define BT_TIDY_H

#include "../curve/storage.h"

/* The caller's arrays, which are only read. */
typedef struct bt_given_keys {
  const double *x, *y; /* with no y, it is zero throughout */
  size_t count;
  const batten_options *options;
} bt_given_keys;

/* NULL if the key has none. */
const batten_easing *bt_given_easing(const batten_options *options, size_t key);

/* Fills an empty curve. The keys are skipped, sorted and merged as the options say. */
batten_status bt_load_keys(batten_curve *curve, const bt_given_keys *given, batten_error *error);

/* Makes one key, at the first, of some rows with one x, as `repeats` says. */
void bt_merge_keys(batten_curve *curve, size_t at, size_t count);

void bt_bring_into_range(batten_curve *curve, size_t at, size_t count);

#endif
