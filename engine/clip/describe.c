/* What a clip is made of. */
#include <stdio.h>

#include "packed.h"

size_t bt_member_named(const batten_clip *clip, const char *name) {
  for (size_t member = 0; *name && member < clip->count; member++)
    if (strcmp(bt_member_name(clip, member), name) == 0) return member;
  for (size_t member = 0; *name && member < clip->count; member++)
    if (strcmp(batten_clip_alias(clip, member), name) == 0) return member;
  return clip->count;
}

bool batten_clip_find(const batten_clip *clip, const char *name, batten_member_info *info) {
  const size_t member = clip && name ? bt_member_named(clip, name) : 0;
  if (!clip || !name || member == clip->count) return false;
  batten_clip_describe(clip, member, info, NULL);
  return true;
}

size_t batten_clip_count(const batten_clip *clip) {
  return clip ? clip->count : 0;
}

size_t batten_clip_channels(const batten_clip *clip) {
  return clip ? clip->channels : 0;
}

batten_clip_member batten_clip_get_member(const batten_clip *clip, size_t member) {
  return clip && !clip->packed && member < clip->count ? clip->members[member]
                                                       : (batten_clip_member){NULL, NULL};
}

batten_clip_options batten_clip_get_options(const batten_clip *clip) {
  return clip ? (batten_clip_options){.before = clip->before, .after = clip->after}
              : batten_clip_default_options();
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

/* Whether a member does outside the clip's domain just what the clip would, if it had the member's mode. */
static bool acts_as_clip(const batten_curve *timeline, bt_side side, batten_extrapolation mode,
                         batten_interval domain) {
  if (!bt_is_clip_mode(mode)) return false;
  if (bt_repeats(mode)) return timeline->first == domain.low && timeline->last == domain.high;
  bool holds_hidden_key = side == BT_BEFORE && timeline->first == domain.low && bt_starts_with_jump(timeline);
  return !(mode == BATTEN_EXTRAPOLATE_CLAMP && holds_hidden_key);
}

batten_extrapolation bt_acting_mode(const batten_clip *clip, bt_side side) {
  batten_extrapolation common = side == BT_BEFORE ? clip->before : clip->after;
  if (common != BATTEN_EXTRAPOLATE_DEFAULT || clip->packed) return common;
  const batten_interval domain = batten_clip_domain(clip);
  bool has_still = false;
  for (size_t i = 0; i < clip->count; i++) {
    const batten_curve *timeline = bt_timeline_of(&clip->members[i]);
    batten_extrapolation mode = side == BT_BEFORE ? timeline->before : timeline->after;
    has_still |= is_still(timeline, mode);
    if (is_still(timeline, mode)) continue;
    bool differs = common != BATTEN_EXTRAPOLATE_DEFAULT && mode != common;
    if (differs || !acts_as_clip(timeline, side, mode, domain)) return BATTEN_EXTRAPOLATE_DEFAULT;
    common = mode;
  }
  /* A clip's NaN would take a still member's value too. */
  if (has_still && common == BATTEN_EXTRAPOLATE_NAN) return BATTEN_EXTRAPOLATE_DEFAULT;
  return common == BATTEN_EXTRAPOLATE_DEFAULT ? BATTEN_EXTRAPOLATE_CLAMP : common;
}

bt_member_label bt_label_member(const batten_clip *clip, size_t member) {
  bt_member_label label;
  const char *name = bt_member_name(clip, member);
  snprintf(label.text, sizeof label.text, *name ? "member %zu ('%.60s')" : "member %zu%s", member + 1, name);
  return label;
}
