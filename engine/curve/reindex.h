/* The upkeep of what queries look things up in: the index, the cache and the turns. */
#ifndef BT_REINDEX_H
#define BT_REINDEX_H

#include "curve.h"

/* Builds all three afresh, but for the cache of the first `cached` segments. */
void bt_reindex(batten_curve *curve, size_t cached);

/* Between keys from..to-1. */
void bt_mend_cache(batten_curve *curve, size_t from, size_t to);

/* Records that an inner key went from one x to another, where infinity stands for no key. Returns how many
 * entries changed. */
size_t bt_index_move(bt_index *index, double from, double to);

#endif
