/* Clips to bytes. */
#include "../clip/packed.h"
#include "writer.h"

static void put_bytes(writer *w, const void *bytes, size_t size) {
  if (w->bytes) memcpy(w->bytes + w->size, bytes, size);
  w->size += size;
}

static void put_name(writer *w, const char *name) {
  put_bytes(w, name, strlen(name) + 1);
}

static void put_float(writer *w, float value) {
  uint32_t bits;
  memcpy(&bits, &value, sizeof bits);
  put(w, bits, sizeof bits);
}

static void put_member(writer *w, const batten_clip_member *member) {
  void *bytes = w->bytes ? w->bytes + w->size : NULL;
  w->size += member->track ? batten_curve_serialize(member->track, bytes, SIZE_MAX)
                           : batten_rotation_serialize(member->rotation, bytes, SIZE_MAX);
}

static void put_kind(writer *w, const batten_member_info *member) {
  put(w,
      member->is_rotation       ? BT_STORED_QUATERNION
      : bt_is_on_circle(member) ? BT_STORED_ANGLES
                                : BT_STORED_TRACK,
      1);
  if (!member->is_rotation) put(w, member->channels, 2);
  if (bt_is_on_circle(member)) {
    put_double(w, member->wrap.low);
    put_double(w, member->wrap.high);
  }
}

static void put_codes(writer *w, const batten_clip *clip) {
  const bt_octet *octet = bt_octets_of(clip->packed);
  for (size_t done = 0; done < clip->channels; octet++)
    for (size_t lane = 0; lane < 8; lane++) {
      if (lane % 4 >= octet->quads[lane / 4].channels % BT_IS_ROTATION) continue;
      put(w, octet->width[lane], 1);
      put_float(w, octet->base[lane]);
      if (octet->width[lane]) put_float(w, octet->step[lane]);
      done++;
    }
}

static void put_frames(writer *w, const batten_clip *clip) {
  const bt_packed *packed = clip->packed;
  bool has_ticks = bt_has_ticks(packed);
  put_double(w, packed->domain.low);
  put_double(w, packed->domain.high);
  put(w, packed->frames, 4);
  put(w, has_ticks, 1);
  put_codes(w, clip);
  for (size_t i = 0; i < packed->frames; i++)
    if (has_ticks)
      put(w, ((const uint32_t *)bt_times_of(packed))[i], sizeof(uint32_t));
    else
      put_double(w, ((const double *)bt_times_of(packed))[i]);
  put_bytes(w, bt_frame_of(packed, 0), packed->frames * packed->frame_size);
}

static void put_clip(writer *w, const void *object) {
  const batten_clip *clip = object;
  put(w, clip->count, 4);
  put(w, clip->event_count, 4);
  put(w, clip->before, 1);
  put(w, clip->after, 1);
  for (size_t i = 0; i < clip->event_count; i++) {
    put_double(w, clip->events[i].time);
    put_name(w, batten_clip_event(clip, i).name);
  }
  for (size_t i = 0; i < clip->count; i++) {
    batten_member_info member;
    batten_clip_describe(clip, i, &member, NULL);
    put_name(w, member.name);
    if (clip->packed)
      put_kind(w, &member);
    else
      put_member(w, &clip->members[i]);
  }
  if (clip->packed) put_frames(w, clip);
}

size_t batten_clip_serialize(const batten_clip *clip, void *bytes, size_t capacity) {
  return bt_serialize(clip, clip && clip->packed ? BT_STORED_PACKED_CLIP : BT_STORED_CLIP, put_clip, bytes,
                      capacity);
}
