/* From a description to an object that has keys: a curve, a rotation or a path. */
#ifndef BT_KEYED_H
#define BT_KEYED_H

#include "take.h"

/* `tables` is BT_IN_MEMBER for a member of a clip, and else 0. */
batten_status bt_restore_curve(bt_taker *t, size_t object, bool is_track, unsigned tables,
                               batten_curve **result);
batten_status bt_restore_rotation(bt_taker *t, size_t object, unsigned tables, batten_rotation **result);
batten_status bt_restore_path(bt_taker *t, size_t object, batten_path **result);

/* The field `extrapolate`, into the modes of some options and their values. */
batten_status bt_take_sides(bt_taker *t, size_t value, batten_options *options);

#endif
