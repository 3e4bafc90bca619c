/* Many tracks and rotations, sampled at one time. */
#include "../rotation/rotation.h"

enum { GROUP = 32, CACHED_MEMBERS = 512 };

struct batten_clip {
  batten_allocator allocator;
  size_t count, channels;
  bool may_refuse; /* whether any member has a side whose mode is an error */
  batten_clip_member members[];
};

static const batten_curve *timeline_of(const batten_clip_member *member) {
  return member->track ? member->track : member->rotation->timeline;
}

static size_t channels_of(const batten_clip_member *member) {
  return member->track ? member->track->channels : 4;
}

static size_t size_for(size_t count) {
  return bt_size_with(sizeof(batten_clip), count, sizeof(batten_clip_member));
}

batten_status batten_clip_create(const batten_clip_member *members, size_t count,
                                 const batten_allocator *allocator, batten_clip **result,
                                 batten_error *error) {
  BT_NEED(result);
  *result = NULL;
  if (count == 0) return BT_FAIL(error, BATTEN_BAD_DATA, "a clip needs at least one track or rotation");
  BT_NEED(members);
  batten_clip header = {bt_allocator(allocator), count, 0, false};
  for (size_t i = 0; i < count; i++) {
    if (!members[i].track == !members[i].rotation)
      return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "member %zu must be either a track or a rotation", i + 1);
    header.channels += channels_of(&members[i]);
    header.may_refuse |= bt_may_refuse(timeline_of(&members[i]));
  }
  batten_clip *clip = bt_allocate(&header.allocator, 1, size_for(count), error);
  if (!clip) return BATTEN_NO_MEMORY;
  *clip = header;
  memcpy(clip->members, members, count * sizeof *members);
  *result = clip;
  return BATTEN_OK;
}

void batten_clip_destroy(batten_clip *clip) {
  if (!clip) return;
  batten_allocator allocator = clip->allocator;
  bt_release(&allocator, clip, 1, size_for(clip->count));
}

size_t batten_clip_channels(const batten_clip *clip) {
  return clip ? clip->channels : 0;
}

batten_interval batten_clip_domain(const batten_clip *clip) {
  batten_interval domain = {BT_NAN, BT_NAN};
  for (size_t i = 0; clip && i < clip->count; i++) {
    const batten_curve *timeline = timeline_of(&clip->members[i]);
    domain = (batten_interval){fmin(domain.low, timeline->first), fmax(domain.high, timeline->last)};
  }
  return domain;
}

/* A large clip waits on memory, and a member's header, bucket and keys each lead to the next. So each of
 * those is asked for across a whole group before any is used. GCC drops a call that only prefetches, unless
 * it is inlined. */
BT_INLINE void prefetch_group(const batten_clip_member *members, size_t count, double time) {
  const uint32_t *entries[GROUP];
  for (size_t i = 0; i < count; i++) {
    const batten_curve *curve = timeline_of(&members[i]);
    BT_PREFETCH(curve);
    BT_PREFETCH(&curve->index.shift);
  }
  for (size_t i = 0; i < count; i++) {
    const batten_curve *curve = timeline_of(&members[i]);
    entries[i] = curve->index.below + bt_index_bucket_of(&curve->index, time);
    BT_PREFETCH(entries[i]);
  }
  for (size_t i = 0; i < count; i++) {
    const batten_curve *curve = timeline_of(&members[i]);
    const bt_knot *row = curve->leaving + *entries[i] * curve->channels;
    BT_PREFETCH(curve->x + *entries[i] + 1);
    BT_PREFETCH(row);
    BT_PREFETCH(row + curve->channels);
    BT_PREFETCH(row + 2 * curve->channels);
  }
}

static batten_status sample(const batten_clip *clip, double time, bt_output out, batten_error *error) {
  for (size_t i = 0; clip->may_refuse && i < clip->count; i++) {
    batten_error cause;
    if (bt_check_query(timeline_of(&clip->members[i]), time, &cause) != BATTEN_OK)
      return BT_FAIL(error, BATTEN_OUTSIDE, "member %zu: %s", i + 1, cause.message);
  }
  for (size_t i = 0, at = 0; i < clip->count; at += channels_of(&clip->members[i++])) {
    const batten_clip_member *member = &clip->members[i];
    if (i % GROUP == 0 && clip->count > CACHED_MEMBERS)
      prefetch_group(member, bt_least(GROUP, clip->count - i), time);
    if (member->track)
      bt_eval_row(member->track, time, BT_DOUBLE_ROUNDING, out, at);
    else
      bt_rotation_row(member->rotation, time, BT_DOUBLE_ROUNDING, out, at);
  }
  return BATTEN_OK;
}

batten_status batten_clip_sample(const batten_clip *clip, double time, double *values, batten_error *error) {
  BT_NEED(clip);
  BT_NEED(values);
  return sample(clip, time, (bt_output){values, NULL}, error);
}

batten_status batten_clip_sample_floats(const batten_clip *clip, double time, float *values,
                                        batten_error *error) {
  BT_NEED(clip);
  BT_NEED(values);
  return sample(clip, time, (bt_output){NULL, values}, error);
}
