/* Clips to bytes. A packed clip that was read from format 2 is written in it again. */
#include "../clip/packed.h"
#include "writer.h"

static void put_name(writer *w, const char *name) {
  put_bytes(w, name, strlen(name) + 1);
}

static void put_whole(writer *w, const batten_clip_member *member) {
  void *bytes = w->bytes ? w->bytes + w->size : NULL;
  w->size += member->track ? batten_curve_serialize(member->track, bytes, SIZE_MAX)
                           : batten_rotation_serialize(member->rotation, bytes, SIZE_MAX);
}

static unsigned kind_of(const batten_member_info *member) {
  return member->is_rotation       ? BT_STORED_QUATERNION
         : bt_is_on_circle(member) ? BT_STORED_ANGLES
                                   : BT_STORED_TRACK;
}

/* What follows a kind. */
static void put_shape(writer *w, unsigned kind, const batten_member_info *member) {
  if (kind == BT_STORED_TRACK || kind == BT_STORED_ANGLES) put(w, member->channels, 2);
  if (kind == BT_STORED_ANGLES) put_interval(w, member->wrap);
}

static uint32_t rest_bits(const batten_clip *clip, const batten_member_info *member, size_t channel) {
  return float_bits(bt_rest_channel(bt_rest_of(clip->packed), member->place + channel));
}

static unsigned rest_of(const batten_clip *clip, const batten_member_info *member) {
  for (unsigned home = BT_STORED_ZEROS; member->channels <= 4 && home <= BT_STORED_ONES; home++) {
    size_t k = 0;
    while (k < member->channels &&
           rest_bits(clip, member, k) == float_bits(bt_plain_rest(home, member->is_rotation, k)))
      k++;
    if (k == member->channels) return home;
  }
  return BT_STORED_REST;
}

static void put_packed_member(writer *w, const batten_clip *clip, uint32_t home,
                              const batten_member_info *member) {
  const unsigned stored = home == BT_AT_REST ? rest_of(clip, member) : BT_STORED_STRAND;
  const bool is_vector = kind_of(member) == BT_STORED_TRACK && member->channels == 3;
  const unsigned kind = is_vector ? BT_STORED_VECTOR : kind_of(member);
  put(w, kind + 4 * stored, 1);
  put_shape(w, kind, member);
  if (stored == BT_STORED_STRAND) put_count(w, home - BT_FIRST_STRAND);
  for (size_t k = 0; stored == BT_STORED_REST && k < member->channels; k++)
    put(w, rest_bits(clip, member, k), sizeof(float));
}

/* A clip that is all whole members has their domain. */
static unsigned flags_of(const batten_clip *clip) {
  unsigned flags = 0;
  for (size_t i = 0; i < clip->count; i++) {
    if (*bt_member_name(clip, i)) flags |= BT_STORED_HAS_NAMES;
    if (bt_home_of(clip, i) != BT_WHOLE) flags |= BT_STORED_HAS_DOMAIN;
  }
  return flags;
}

static void put_head(writer *w, const batten_clip *clip, bool is_compact) {
  const size_t counts[] = {clip->count, clip->event_count};
  for (size_t k = 0; k < 2; k++)
    if (is_compact)
      put_count(w, counts[k]);
    else
      put(w, counts[k], 4);
  put(w, clip->before, 1);
  put(w, clip->after, 1);
  for (size_t i = 0; i < clip->event_count; i++) {
    put_double(w, clip->events[i].time);
    put_name(w, batten_clip_event(clip, i).name);
  }
}

static void put_aliases(writer *w, const batten_clip *clip) {
  bool has_any = false;
  for (size_t i = 0; i < clip->count; i++)
    has_any |= *batten_clip_alias(clip, i) != 0;
  if (!has_any) return;
  need_version(w, 4);
  for (size_t i = 0; i < clip->count; i++)
    put_name(w, batten_clip_alias(clip, i));
}

static void put_clip(writer *w, const void *object) {
  const batten_clip *clip = object;
  const bt_packed *packed = clip->packed;
  const bool is_compact = packed && !(packed->strand_count && bt_strand_at(packed, 0)->join == BT_CHORDS);
  const unsigned flags = is_compact ? flags_of(clip) : BT_STORED_HAS_NAMES | BT_STORED_HAS_DOMAIN;
  if (is_compact) need_version(w, 3);
  put_head(w, clip, is_compact);
  put_aliases(w, clip);
  if (is_compact) put(w, flags, 1);
  for (size_t i = 0; i < clip->count; i++) {
    batten_member_info member;
    batten_clip_describe(clip, i, &member, NULL);
    if (flags & BT_STORED_HAS_NAMES) put_name(w, member.name);
    if (bt_home_of(clip, i) == BT_WHOLE) {
      put_whole(w, &clip->members[i]);
    } else if (is_compact) {
      put_packed_member(w, clip, bt_home_of(clip, i), &member);
    } else {
      put(w, kind_of(&member), 1);
      put_shape(w, kind_of(&member), &member);
    }
  }
  if (packed && flags & BT_STORED_HAS_DOMAIN) put_interval(w, packed->domain);
  for (size_t i = 0; packed && i < packed->strand_count; i++)
    bt_put_strand(w, bt_strand_at(packed, i), packed->domain);
}

size_t batten_clip_serialize(const batten_clip *clip, void *bytes, size_t capacity) {
  return bt_serialize(clip, clip && clip->packed ? BT_STORED_PACKED_CLIP : BT_STORED_CLIP, put_clip, bytes,
                      capacity);
}
