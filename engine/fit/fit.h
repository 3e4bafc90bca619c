/* From keys to slopes. */
#ifndef BT_FIT_H
#define BT_FIT_H

#include "../curve/checks.h"
#include "../curve/storage.h"

/* A global rule needs scratch memory, which is had first so that a failure changes nothing. */
typedef struct bt_scratch {
  double *values;
  size_t count;
} bt_scratch;
batten_status bt_take_scratch(const batten_curve *curve, size_t keys, bt_scratch *scratch,
                              batten_error *error);
void bt_drop_scratch(const batten_curve *curve, bt_scratch scratch);

/* Classifies the curve, and fits the slopes of keys from..to-1, which for a global rule are all the keys. */
void bt_fit_keys(batten_curve *curve, size_t from, size_t to, bt_scratch scratch);

/* Checks the keys, whose x has the given name in messages, and derives everything else from them. */
batten_status bt_fit(batten_curve *curve, const char *x_name, batten_error *error);

/* Gives an empty curve its keys and fits it, in one pass, if it is of the commonest kind and they are sound.
 * Otherwise it stays empty. */
bool bt_fit_plainly(batten_curve *curve, const double *x, const double *y, size_t count);

#endif
