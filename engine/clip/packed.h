/* The body of a packed clip. Each member has one of three homes:
 *
 *     the rest pose   if it stands still (rest.h)
 *     a strand        with the others that share its timeline (strand.h)
 *     itself          whole, if that is smaller, or if no strand can hold it; the clip owns a copy
 */
#ifndef BT_PACKED_H
#define BT_PACKED_H

#include "clip.h"
#include "rest.h"
#include "strand.h"

enum { BT_AT_REST, BT_WHOLE, BT_FIRST_STRAND };

typedef struct bt_packed {
  const bt_kernel *kernel;
  batten_interval domain;
  size_t homes, rest, wholes; /* in bytes from this header; the last two are 0 if no member is there */
  size_t strand_count;
  size_t strands[]; /* likewise */
} bt_packed;

/* Most clips have so few strands that a home takes one byte. */
static inline size_t bt_home_size(const bt_packed *packed) {
  return BT_FIRST_STRAND + packed->strand_count <= UINT8_MAX ? 1 : sizeof(uint32_t);
}

static inline uint32_t bt_home_of(const batten_clip *clip, size_t member) {
  if (!clip->packed) return BT_WHOLE;
  const uint8_t *homes = (const uint8_t *)clip->packed + clip->packed->homes;
  return bt_home_size(clip->packed) == 1 ? homes[member] : ((const uint32_t *)homes)[member];
}

static inline const bt_rest_group *bt_rest_of(const bt_packed *packed) {
  return (const bt_rest_group *)((const uint8_t *)packed + packed->rest);
}

static inline const bt_strand *bt_strand_at(const bt_packed *packed, size_t index) {
  return (const bt_strand *)((const uint8_t *)packed + packed->strands[index]);
}

/* NULL for a member with another home. */
static inline const bt_strand *bt_strand_of(const batten_clip *clip, size_t member) {
  const uint32_t home = bt_home_of(clip, member);
  return home < BT_FIRST_STRAND ? NULL : bt_strand_at(clip->packed, home - BT_FIRST_STRAND);
}

static inline batten_curve bt_clip_folder(const batten_clip *clip) {
  const batten_interval domain = clip->packed ? clip->packed->domain : batten_clip_domain(clip);
  return bt_folder((bt_timing){domain, clip->before, clip->after});
}

/* A time, as one within the domain and so many loops. Any other mode has none. */
static inline bt_fold bt_unroll(const batten_curve *timeline, double time) {
  batten_extrapolation mode = bt_mode_at(timeline, time);
  if (mode == BATTEN_EXTRAPOLATE_DEFAULT || mode == BATTEN_EXTRAPOLATE_LINEAR ||
      mode == BATTEN_EXTRAPOLATE_VALUE)
    return (bt_fold){time, 0};
  bt_fold fold = bt_fold_query(timeline, time, BT_DOUBLE_ROUNDING);
  if (mode != BATTEN_EXTRAPOLATE_LOOP && mode != BATTEN_EXTRAPOLATE_OFFSET) fold.distance = 0;
  return fold;
}

/* These serve a member of any clip, in any home, at a time that the clip has already folded. */

bt_timing bt_member_timing(const batten_clip *clip, size_t member);
double bt_member_channel(const batten_clip *clip, size_t member, size_t channel, double time);
bt_quaternion bt_member_rotation(const batten_clip *clip, size_t member, double time);

#endif
