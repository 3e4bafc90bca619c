/* The same clip at other times: its members, its strands and its events. */
#include "../core/arena.h"
#include "../derive/transform.h"
#include "packing.h"

static batten_status retime_members(const batten_clip *clip, bt_map map, const batten_allocator *allocator,
                                    batten_clip_member *members, batten_error *error) {
  for (size_t i = 0; i < clip->count; i++) {
    if (bt_home_of(clip, i) != BT_WHOLE) continue;
    const batten_clip_member own = clip->members[i];
    batten_curve *track = NULL;
    batten_rotation *rotation = NULL;
    BT_TRY(own.track
               ? batten_curve_retime(own.track, map.shift, map.factor, allocator, &track, error)
               : batten_rotation_retime(own.rotation, map.shift, map.factor, allocator, &rotation, error));
    members[i] = (batten_clip_member){track, rotation};
  }
  return BATTEN_OK;
}

/* Ticks are shares of the domain, and stay. Of the two frames of a jump, the later keeps its time. */
static batten_status retime_strand(bt_strand *strand, bt_map map, batten_error *error) {
  const batten_interval domain = bt_mapped_interval(map, strand->timing.domain);
  bool has_collapsed = strand->frames > 1 && !isfinite(bt_ticks_per_time(domain));
  if (has_collapsed || !bt_is_moderate(domain.low) || !bt_is_moderate(domain.high))
    return BT_FAIL(error, BATTEN_BAD_DATA, "the frames cannot lie from %s to %s", BT_TEXT(domain.low),
                   BT_TEXT(domain.high));
  strand->timing.domain = domain;
  if (bt_has_ticks(strand)) {
    strand->ticks_per_time = bt_ticks_per_time(domain);
    return BATTEN_OK;
  }
  double later = BT_INFINITY;
  for (size_t frame = strand->frames; frame-- > 0;) {
    later = fmin(bt_mapped(map, bt_position_of(strand, frame)), nextafter(later, -BT_INFINITY));
    bt_set_position(strand, frame, later);
  }
  strand->timing.domain.low = fmin(domain.low, later);
  return BATTEN_OK;
}

static batten_status retime_packed(const batten_clip *clip, bt_map map, const bt_outline *outline,
                                   batten_clip_member *wholes, bt_arena *arena, batten_clip **result,
                                   batten_error *error) {
  bt_packed *packed = bt_take(arena, 1, clip->body_size, error);
  if (!packed) return BATTEN_NO_MEMORY;
  memcpy(packed, clip->packed, clip->body_size);
  packed->domain = bt_mapped_interval(map, packed->domain);
  for (size_t i = 0; i < packed->strand_count; i++)
    BT_TRY(retime_strand((bt_strand *)bt_strand_at(packed, i), map, error));
  const batten_clip source = {.packed = packed, .members = wholes, .body_size = clip->body_size};
  return bt_packed_copy(outline, &source, result, error);
}

static void retime_outline(bt_outline *outline, bt_map map) {
  for (size_t i = 0; i < outline->event_count; i++)
    outline->events[i].time = bt_mapped(map, outline->events[i].time);
  if (map.factor > 0) return;
  const batten_extrapolation before = outline->before;
  outline->before = outline->after;
  outline->after = before;
}

static batten_status retime(const batten_clip *clip, bt_map map, bt_outline *outline, bt_arena *arena,
                            batten_clip **result, batten_error *error) {
  batten_clip_member *members;
  BT_TAKE(arena, members, clip->count);
  memset(members, 0, clip->count * sizeof *members);
  retime_outline(outline, map);
  batten_status status = retime_members(clip, map, &arena->allocator, members, error);
  if (status == BATTEN_OK)
    status = clip->packed ? retime_packed(clip, map, outline, members, arena, result, error)
                          : bt_clip_of_members(outline, members, result, error);
  if (status == BATTEN_OK && !clip->packed)
    (*result)->owns_members = true;
  else
    bt_destroy_members(members, clip->count);
  return status;
}

batten_status batten_clip_retime(const batten_clip *clip, double shift, double scale,
                                 const batten_allocator *allocator, batten_clip **result,
                                 batten_error *error) {
  BT_CLEAR(result);
  BT_NEED(clip);
  BT_TRY(bt_check_retiming(shift, scale, error));
  if (scale < 0 && clip->packed && clip->packed->strand_count > 0)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                   "a scale below 0 cannot go with a packed clip; retime it before it is packed");
  bt_outline outline;
  BT_TRY(bt_outline_of(clip, clip->count, NULL, allocator, &outline, error));
  bt_arena arena = {bt_allocator(allocator), NULL};
  batten_status status = retime(clip, (bt_map){scale, 1, shift}, &outline, &arena, result, error);
  bt_give_back(&arena);
  bt_outline_drop(&outline);
  return status;
}
