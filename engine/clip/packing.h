/* Makes packed clips of their parts. */
#ifndef BT_PACKING_H
#define BT_PACKING_H

#include "packed.h"

/* A body in the making. Its whole members are borrowed. */
typedef struct bt_packing {
  batten_interval domain;
  uint32_t *homes;
  float *rest;                /* a whole pose; bt_packed_new clears the members that do not rest */
  size_t room;                /* for so many channels of that */
  batten_clip_member *wholes; /* one for each member; only those that are whole count */
  bt_strand **strands;
  size_t strand_count;
} bt_packing;

/* These make zeroed room: for so many members, with a strand for each at most; and for a rest pose. */
batten_status bt_packing_reserve(bt_packing *packing, size_t count, const batten_allocator *allocator,
                                 batten_error *error);
batten_status bt_packing_widen(bt_packing *packing, size_t channels, const batten_allocator *allocator,
                               batten_error *error);

/* Releases that room, and the strands. */
void bt_packing_drop(const bt_packing *packing, size_t count, const batten_allocator *allocator);

batten_status bt_packed_new(const bt_outline *outline, const bt_packing *packing, batten_clip **result,
                            batten_error *error);
batten_status bt_packed_copy(const bt_outline *outline, const batten_clip *source, batten_clip **result,
                             batten_error *error);

#endif
