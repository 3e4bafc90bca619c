/* A clip's pose at a time. */
#include "packed.h"

enum {
  MEMBER_GROUP = 32,   /* members whose cache misses can be under way together */
  CACHED_MEMBERS = 512 /* so many stay in the cache, and prefetching them would only cost */
};

/* A large clip waits on memory, and a member's header, bucket and keys each lead to the next. So each of
 * those is asked for across a whole group before any is used. GCC drops a call that only prefetches, unless
 * it is inlined. */
BT_INLINE void prefetch_group(const batten_clip_member *members, size_t count, double time) {
  const uint32_t *entries[MEMBER_GROUP];
  for (size_t i = 0; i < count; i++) {
    const batten_curve *curve = bt_timeline_of(&members[i]);
    BT_PREFETCH(curve);
    BT_PREFETCH(&curve->index.shift);
  }
  for (size_t i = 0; i < count; i++) {
    const batten_curve *curve = bt_timeline_of(&members[i]);
    entries[i] = curve->index.below + bt_index_bucket_of(&curve->index, time);
    BT_PREFETCH(entries[i]);
  }
  for (size_t i = 0; i < count; i++) {
    const batten_curve *curve = bt_timeline_of(&members[i]);
    size_t segment = *entries[i] - bt_least(*entries[i], curve->index.dropped);
    const bt_cell *row = curve->leaving + segment * curve->channels;
    BT_PREFETCH(curve->x + segment + 1);
    BT_PREFETCH(row);
    BT_PREFETCH(row + curve->channels);
    BT_PREFETCH(row + 2 * curve->channels);
  }
}

static batten_status check_members(const batten_clip *clip, double time, batten_error *error) {
  for (size_t i = 0; i < clip->count; i++) {
    batten_error cause;
    if (bt_home_of(clip, i) == BT_WHOLE &&
        bt_check_query(bt_timeline_of(&clip->members[i]), time, &cause) != BATTEN_OK)
      return BT_FAIL(error, BATTEN_OUTSIDE, "%s: %s", bt_label_member(clip, i).text, cause.message);
  }
  return BATTEN_OK;
}

/* `slack` is the rounding that a loop has left in the time. */
static void sample_members(const batten_clip *clip, double time, double slack, bt_output out) {
  for (size_t i = 0; i < clip->count; i++) {
    const batten_clip_member *member = &clip->members[i];
    if (!member->track && !member->rotation) continue;
    if (i % MEMBER_GROUP == 0 && clip->count > CACHED_MEMBERS && !clip->packed)
      prefetch_group(member, bt_least(MEMBER_GROUP, clip->count - i), time);
    double own = time;
    if (slack > 0 && bt_has_steps(bt_timeline_of(member)))
      own = bt_snap_to_step(bt_timeline_of(member), time, slack);
    if (member->track)
      bt_eval_row(member->track, own, BT_DOUBLE_ROUNDING, &out, bt_slot_of(clip, i).first);
    else
      bt_rotation_row(member->rotation, own, BT_DOUBLE_ROUNDING, out, bt_slot_of(clip, i).first);
  }
}

/* The rest pose goes first, and all that moves is written over it. */
BT_INLINE batten_status sample_packed(const batten_clip *clip, double time, double slack, bt_output out,
                                      batten_error *error) {
  const bt_packed *packed = clip->packed;
  if (isnan(time)) {
    for (size_t k = 0; k < clip->channels; k++)
      bt_write(out, k, time);
    return BATTEN_OK;
  }
  if (clip->may_refuse) BT_TRY(check_members(clip, time, error));
  if (packed->rest) packed->kernel->unpack_rest(bt_rest_of(packed), clip->channels, &out);
  for (size_t i = 0; i < packed->strand_count; i++)
    bt_play(bt_strand_at(packed, i), packed->kernel, time, slack, &out);
  if (clip->members) sample_members(clip, time, slack, out);
  return BATTEN_OK;
}

BT_INLINE batten_status fold_time(const batten_clip *clip, double *time, double *slack, batten_error *error) {
  const batten_interval domain = clip->packed ? clip->packed->domain : batten_clip_domain(clip);
  if (!(*time < domain.low || *time > domain.high)) return BATTEN_OK;
  const batten_curve folder = bt_folder((bt_timing){domain, clip->before, clip->after});
  batten_extrapolation mode = bt_mode_at(&folder, *time);
  if (mode == BATTEN_EXTRAPOLATE_DEFAULT) return BATTEN_OK;
  if (mode == BATTEN_EXTRAPOLATE_ERROR)
    return BT_FAIL(error, BATTEN_OUTSIDE,
                   "the time %s is outside the clip's domain [%s, %s], and extrapolate is 'error'",
                   BT_TEXT(*time), BT_TEXT(domain.low), BT_TEXT(domain.high));
  *slack = bt_repeats(mode) ? bt_slack(&folder, *time, BT_DOUBLE_ROUNDING) : 0;
  *time = bt_fold_query(&folder, *time, BT_DOUBLE_ROUNDING).x;
  return BATTEN_OK;
}

BT_INLINE batten_status sample_pose(const batten_clip *clip, double time, bt_output out,
                                    batten_error *error) {
  double slack = 0;
  if (clip->before != BATTEN_EXTRAPOLATE_DEFAULT || clip->after != BATTEN_EXTRAPOLATE_DEFAULT)
    BT_TRY(fold_time(clip, &time, &slack, error));
  if (clip->packed) return sample_packed(clip, time, slack, out, error);
  if (clip->may_refuse) BT_TRY(check_members(clip, time, error));
  sample_members(clip, time, slack, out);
  return BATTEN_OK;
}

batten_status batten_clip_sample(const batten_clip *clip, double time, double *values, batten_error *error) {
  BT_NEED(clip);
  BT_NEED(values);
  return sample_pose(clip, time, (bt_output){values, NULL}, error);
}

batten_status batten_clip_sample_floats(const batten_clip *clip, double time, float *values,
                                        batten_error *error) {
  BT_NEED(clip);
  BT_NEED(values);
  return sample_pose(clip, time, (bt_output){NULL, values}, error);
}
