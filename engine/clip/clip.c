/* Makes clips of members, and copies of clips. */
#include <stdio.h>

#include "packed.h"

batten_clip_options batten_clip_default_options(void) {
  return (batten_clip_options){.before = BATTEN_EXTRAPOLATE_DEFAULT, .after = BATTEN_EXTRAPOLATE_DEFAULT};
}

batten_status bt_deliver_clip(batten_status status, batten_clip *clip, batten_clip **result) {
  if (status != BATTEN_OK) batten_clip_destroy(clip);
  *result = status == BATTEN_OK ? clip : NULL;
  return status;
}

batten_status bt_clip_of_members(bt_outline *outline, const batten_clip_member *members, batten_clip **result,
                                 batten_error *error) {
  BT_NEED(members);
  bool may_refuse = false;
  for (size_t i = 0; i < outline->count; i++) {
    const batten_curve *track = members[i].track;
    if (!track == !members[i].rotation)
      return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "member %zu must be either a track or a rotation", i + 1);
    outline->members[i] = (batten_member_info){outline->members[i].name, !track, 0,
                                               track ? track->channels : 4, batten_curve_options(track).wrap};
    may_refuse |= bt_may_refuse(bt_timeline_of(&members[i]));
  }
  batten_clip *clip;
  BT_TRY(bt_clip_new(outline, outline->count * sizeof *members, &clip, error));
  clip->members = memcpy(bt_body_of(clip), members, clip->body_size);
  clip->may_refuse = may_refuse;
  return bt_deliver_clip(bt_check_events(clip, error), clip, result);
}

batten_status batten_clip_create_with(const batten_clip_member *members, size_t count,
                                      const batten_clip_options *options, const batten_allocator *allocator,
                                      batten_clip **result, batten_error *error) {
  BT_NEED(result);
  *result = NULL;
  bt_outline outline;
  BT_TRY(bt_outline_of(NULL, count, options, allocator, &outline, error));
  batten_status status = bt_clip_of_members(&outline, members, result, error);
  bt_outline_drop(&outline);
  return status;
}

batten_status batten_clip_create(const batten_clip_member *members, size_t count,
                                 const batten_allocator *allocator, batten_clip **result,
                                 batten_error *error) {
  return batten_clip_create_with(members, count, NULL, allocator, result, error);
}

static batten_status copy_packed(const batten_clip *source, const bt_outline *outline, batten_clip **result,
                                 batten_error *error) {
  batten_clip *clip;
  BT_TRY(bt_clip_new(outline, source->body_size, &clip, error));
  clip->packed = memcpy(bt_body_of(clip), source->packed, source->body_size);
  return bt_deliver_clip(bt_check_events(clip, error), clip, result);
}

batten_status batten_clip_copy(const batten_clip *clip, const batten_clip_options *options,
                               const batten_allocator *allocator, batten_clip **result, batten_error *error) {
  BT_NEED(result);
  *result = NULL;
  BT_NEED(clip);
  bt_outline outline;
  BT_TRY(bt_outline_of(clip, clip->count, options, allocator, &outline, error));
  batten_status status = clip->packed ? copy_packed(clip, &outline, result, error)
                                      : bt_clip_of_members(&outline, clip->members, result, error);
  bt_outline_drop(&outline);
  return status;
}

void bt_destroy_members(const batten_clip_member *members, size_t count) {
  for (size_t i = 0; i < count; i++) {
    batten_curve_destroy((batten_curve *)members[i].track);
    batten_rotation_destroy((batten_rotation *)members[i].rotation);
  }
}

void batten_clip_destroy(batten_clip *clip) {
  if (!clip) return;
  if (clip->owns_members) bt_destroy_members(clip->members, clip->count);
  batten_allocator allocator = clip->allocator;
  bt_release(&allocator, clip, 1, clip->size);
}

size_t batten_clip_count(const batten_clip *clip) {
  return clip ? clip->count : 0;
}

size_t batten_clip_channels(const batten_clip *clip) {
  return clip ? clip->channels : 0;
}

size_t batten_clip_packed_size(const batten_clip *clip) {
  return clip && clip->packed ? clip->size : 0;
}

batten_interval batten_clip_domain(const batten_clip *clip) {
  if (!clip) return (batten_interval){BT_NAN, BT_NAN};
  if (clip->packed) return clip->packed->domain;
  batten_interval domain = {BT_INFINITY, -BT_INFINITY};
  for (size_t i = 0; i < clip->count; i++) {
    const batten_curve *timeline = bt_timeline_of(&clip->members[i]);
    domain = (batten_interval){wide_min(domain.low, timeline->first), wide_max(domain.high, timeline->last)};
  }
  return domain;
}

/* A lone key is the same in every mode that has a value of its own. */
static bool is_still(const batten_curve *timeline, batten_extrapolation mode) {
  return timeline->count == 1 && mode != BATTEN_EXTRAPOLATE_NAN && mode != BATTEN_EXTRAPOLATE_ERROR &&
         mode != BATTEN_EXTRAPOLATE_VALUE;
}

batten_extrapolation bt_acting_mode(const batten_clip *clip, bt_side side) {
  batten_extrapolation common = side == BT_BEFORE ? clip->before : clip->after;
  if (common != BATTEN_EXTRAPOLATE_DEFAULT || clip->packed) return common;
  const batten_interval domain = batten_clip_domain(clip);
  for (size_t i = 0; i < clip->count; i++) {
    const batten_curve *timeline = bt_timeline_of(&clip->members[i]);
    batten_extrapolation mode = side == BT_BEFORE ? timeline->before : timeline->after;
    if (is_still(timeline, mode)) continue;
    bool spans = timeline->first == domain.low && timeline->last == domain.high;
    if (!bt_is_clip_mode(mode) || (bt_repeats(mode) && !spans) ||
        (common != BATTEN_EXTRAPOLATE_DEFAULT && mode != common))
      return BATTEN_EXTRAPOLATE_DEFAULT;
    common = mode;
  }
  return common == BATTEN_EXTRAPOLATE_DEFAULT ? BATTEN_EXTRAPOLATE_CLAMP : common;
}

bt_member_label bt_label_member(const batten_clip *clip, size_t member) {
  bt_member_label label;
  const char *name = clip->names + clip->slots[member].name;
  snprintf(label.text, sizeof label.text, *name ? "member %zu ('%.60s')" : "member %zu%s", member + 1, name);
  return label;
}
