/* How many whole turns an angle has made by a key, in O(log n) for a query and for an edit.
 *
 * A segment that crosses the end of the range counts 1 or -1, at the x of its second key. The counts are
 * summed in a Fenwick tree over groups of the index's buckets, so a key that comes or goes moves no other's.
 */
#ifndef BT_TURNS_H
#define BT_TURNS_H

#include "curve.h"

enum { BT_BUCKETS_IN_GROUP = 8 };

static inline bool bt_keeps_turns(const batten_curve *curve) {
  return bt_is_angle(bt_axes_in(curve)->y);
}

/* For each channel. */
static inline size_t bt_turn_entries(size_t keys) {
  return bt_index_entries(keys) / BT_BUCKETS_IN_GROUP + 2;
}

/* After the index has been built. */
void bt_count_turns(batten_curve *curve);

/* Records that a key has entered, or with a sign of -1 that it is about to leave. */
void bt_mend_turns(batten_curve *curve, size_t key, int sign);

/* In the caller's units: by a key, and over the segment after it. 0 for any other axis. */
double bt_turns_by(const batten_curve *curve, size_t key, size_t channel);

double bt_turn_after(const batten_curve *curve, size_t key, size_t channel);

#endif
