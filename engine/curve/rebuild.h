/* Edits that fit the curve afresh, and take its place only if that succeeds. */
#ifndef BT_REBUILD_H
#define BT_REBUILD_H

#include "keys.h"

#define BT_NOWHERE SIZE_MAX

/* The slope that a key keeps, or takes from the curve, when the caller gives none. */
double bt_inherited_slope(const batten_curve *curve, const bt_knot *side, size_t leaves, size_t channel,
                          double x);

/* Puts a key that has been checked in the place of key `leaves`, or adds it. */
batten_status bt_rebuild_with_key(batten_curve *curve, size_t leaves, const batten_key *key, size_t *position,
                                  batten_error *error);
batten_status bt_rebuild_without_key(batten_curve *curve, size_t index, batten_error *error);

#endif
