/* From a description to its object. */
#ifndef BT_RESTORE_H
#define BT_RESTORE_H

#include "take.h"

void bt_destroy_object(batten_object object);

/* Checks the version too. */
batten_status bt_take_kind(bt_taker *t, size_t object, bt_object_kind *kind);

/* Describes the taker's failure for the caller: the line, the object's name, the entry, and the cause. */
batten_status bt_report(const bt_taker *t, const char *name, batten_error *error);

#endif
