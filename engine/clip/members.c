/* Makes clips of members, and copies of clips. */
#include "packing.h"

batten_member_info bt_info_of(const char *name, const batten_clip_member *member) {
  const batten_curve *track = member->track;
  return (batten_member_info){name, !track, 0, track ? track->channels : 4, batten_curve_options(track).wrap};
}

batten_status bt_clip_of_members(bt_outline *outline, const batten_clip_member *members, batten_clip **result,
                                 batten_error *error) {
  BT_NEED(members);
  bool may_refuse = false;
  for (size_t i = 0; i < outline->count; i++) {
    const batten_curve *track = members[i].track;
    if (!track == !members[i].rotation)
      return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "member %zu must be either a track or a rotation", i + 1);
    outline->members[i] = bt_info_of(outline->members[i].name, &members[i]);
    may_refuse |= bt_may_refuse(bt_timeline_of(&members[i]));
  }
  batten_clip *clip;
  BT_TRY(bt_clip_new(outline, outline->count * sizeof *members, &clip, error));
  clip->members = memcpy(bt_body_of(clip), members, clip->body_size);
  clip->may_refuse = may_refuse;
  return bt_deliver_clip(bt_check_events(clip, error), clip, result);
}

batten_status batten_clip_create_with_aliases(const batten_clip_member *members, size_t count,
                                              const batten_clip_options *options, const char *const *aliases,
                                              const batten_allocator *allocator, batten_clip **result,
                                              batten_error *error) {
  BT_CLEAR(result);
  bt_outline outline;
  BT_TRY(bt_outline_of(NULL, count, options, allocator, &outline, error));
  for (size_t i = 0; aliases && i < count; i++)
    if (aliases[i]) outline.aliases[i] = aliases[i];
  batten_status status = bt_clip_of_members(&outline, members, result, error);
  bt_outline_drop(&outline);
  return status;
}

batten_status batten_clip_create_with(const batten_clip_member *members, size_t count,
                                      const batten_clip_options *options, const batten_allocator *allocator,
                                      batten_clip **result, batten_error *error) {
  return batten_clip_create_with_aliases(members, count, options, NULL, allocator, result, error);
}

batten_status batten_clip_create(const batten_clip_member *members, size_t count,
                                 const batten_allocator *allocator, batten_clip **result,
                                 batten_error *error) {
  return batten_clip_create_with(members, count, NULL, allocator, result, error);
}

batten_status batten_clip_copy(const batten_clip *clip, const batten_clip_options *options,
                               const batten_allocator *allocator, batten_clip **result, batten_error *error) {
  BT_CLEAR(result);
  BT_NEED(clip);
  bt_outline outline;
  BT_TRY(bt_outline_of(clip, clip->count, options, allocator, &outline, error));
  batten_status status = clip->packed ? bt_packed_copy(&outline, clip, result, error)
                                      : bt_clip_of_members(&outline, clip->members, result, error);
  bt_outline_drop(&outline);
  return status;
}
