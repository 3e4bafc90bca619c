/* Puts a packed clip together. */
#include "packing.h"

#define MEMBER_SIZE (sizeof(batten_clip_member) + sizeof(bt_strand *) + sizeof(uint32_t))

batten_status bt_packing_reserve(bt_packing *packing, size_t count, const batten_allocator *allocator,
                                 batten_error *error) {
  void *block = bt_allocate(allocator, count, MEMBER_SIZE, error);
  if (!block) return BATTEN_NO_MEMORY;
  packing->wholes = memset(block, 0, count * MEMBER_SIZE);
  packing->strands = (bt_strand **)(packing->wholes + count);
  packing->homes = (uint32_t *)(packing->strands + count);
  return BATTEN_OK;
}

batten_status bt_packing_widen(bt_packing *packing, size_t channels, const batten_allocator *allocator,
                               batten_error *error) {
  if (channels <= packing->room) return BATTEN_OK;
  const size_t room = channels + packing->room;
  float *rest = bt_allocate(allocator, room, sizeof *rest, error);
  if (!rest) return BATTEN_NO_MEMORY;
  memset(rest, 0, room * sizeof *rest);
  if (packing->rest) memcpy(rest, packing->rest, packing->room * sizeof *rest);
  bt_release(allocator, packing->rest, packing->room, sizeof *rest);
  packing->rest = rest;
  packing->room = room;
  return BATTEN_OK;
}

void bt_packing_drop(const bt_packing *packing, size_t count, const batten_allocator *allocator) {
  for (size_t i = 0; packing->wholes && i < count; i++)
    bt_strand_destroy(allocator, packing->strands[i]);
  bt_release(allocator, packing->wholes, count, MEMBER_SIZE);
  bt_release(allocator, packing->rest, packing->room, sizeof(float));
}

/* Gives the clip its own copies of the whole members, and delivers it. */
static batten_status finish(batten_clip *clip, const batten_clip_member *wholes, batten_clip **result,
                            batten_error *error) {
  batten_status status = bt_check_events(clip, error);
  clip->owns_members = clip->packed->wholes != 0;
  if (!clip->owns_members) return bt_deliver_clip(status, clip, result);
  clip->members = memset((uint8_t *)bt_body_of(clip) + clip->packed->wholes, 0, clip->count * sizeof *wholes);
  for (size_t i = 0; i < clip->count && status == BATTEN_OK; i++) {
    if (bt_home_of(clip, i) != BT_WHOLE) continue;
    batten_curve *track = NULL;
    batten_rotation *rotation = NULL;
    status = wholes[i].track ? batten_curve_copy(wholes[i].track, &clip->allocator, &track, error)
                             : bt_rotation_copy(wholes[i].rotation, &clip->allocator, &rotation, error);
    clip->members[i] = (batten_clip_member){track, rotation};
    clip->may_refuse |= bt_may_refuse(bt_timeline_of(&wholes[i]));
  }
  return bt_deliver_clip(status, clip, result);
}

/* Returns where the items start, or 0 if there are none. */
static size_t append(size_t *size, size_t count, size_t each) {
  const size_t start = *size;
  *size = bt_size_with(start, count, each);
  return count ? start : 0;
}

batten_status bt_packed_new(const bt_outline *outline, const bt_packing *packing, batten_clip **result,
                            batten_error *error) {
  bool is_home[BT_FIRST_STRAND + 1] = {false};
  size_t channels = 0;
  for (size_t i = 0; i < outline->count; i++) {
    const size_t own = outline->members[i].channels;
    if (packing->homes[i] != BT_AT_REST) memset(packing->rest + channels, 0, own * sizeof(float));
    channels += own;
    is_home[bt_least(packing->homes[i], BT_FIRST_STRAND)] = true;
  }
  bt_packed header = {.domain = packing->domain, .strand_count = packing->strand_count};
  BT_TRY(bt_choose_kernel(&header.kernel, error));
  size_t size = sizeof header;
  append(&size, (header.strand_count + 1) / 2, 2 * sizeof(size_t)); /* in pairs, to keep doubles aligned */
  size_t next_strand = size;
  for (size_t i = 0; i < header.strand_count; i++)
    append(&size, 1, packing->strands[i]->size);
  header.wholes = append(&size, is_home[BT_WHOLE] ? outline->count : 0, sizeof(batten_clip_member));
  header.rest = append(&size, is_home[BT_AT_REST] ? 1 : 0, bt_rest_size(packing->rest, channels));
  header.homes = append(&size, outline->count, bt_home_size(&header));
  batten_clip *clip;
  BT_TRY(bt_clip_new(outline, size, &clip, error));
  uint8_t *body = bt_body_of(clip);
  bt_packed *packed = memcpy(body, &header, sizeof header);
  for (size_t i = 0; i < header.strand_count; i++) {
    packed->strands[i] = append(&next_strand, 1, packing->strands[i]->size);
    memcpy(body + packed->strands[i], packing->strands[i], packing->strands[i]->size);
  }
  if (header.rest) bt_store_rest(packing->rest, channels, (bt_rest_group *)(body + header.rest));
  if (bt_home_size(&header) > 1)
    memcpy(body + header.homes, packing->homes, outline->count * sizeof(uint32_t));
  else
    for (size_t i = 0; i < outline->count; i++)
      body[header.homes + i] = (uint8_t)packing->homes[i];
  clip->packed = packed;
  return finish(clip, packing->wholes, result, error);
}

batten_status bt_packed_copy(const bt_outline *outline, const batten_clip *source, batten_clip **result,
                             batten_error *error) {
  batten_clip *clip;
  BT_TRY(bt_clip_new(outline, source->body_size, &clip, error));
  clip->packed = memcpy(bt_body_of(clip), source->packed, source->body_size);
  return finish(clip, source->members, result, error);
}
