/* Bytes to clips. Every count is held against the bytes that are left before anything is allocated for it. */
#include "../clip/packed.h"
#include "reader.h"

/* The fewest bytes that each can be stored in. */
enum { LEAST_EVENT = 9, LEAST_MEMBER = 9, LEAST_CODE = 5 };

static batten_status need(const reader *r, uint64_t bytes, const char *what, batten_error *error) {
  if (!r->ran_out && bytes <= r->left) return BATTEN_OK;
  return BT_FAIL(error, BATTEN_BAD_BYTES, "there are too few bytes for the clip's %s", what);
}

static const char *take_name(reader *r) {
  const unsigned char *name = r->bytes;
  const unsigned char *end = memchr(name, 0, r->left);
  r->ran_out |= !end;
  if (!end) return "";
  r->left -= (size_t)(end + 1 - name);
  r->bytes = end + 1;
  return (const char *)name;
}

static float take_float(reader *r) {
  uint32_t bits = (uint32_t)take(r, sizeof bits);
  float value;
  memcpy(&value, &bits, sizeof value);
  return value;
}

static batten_status refuse_more(const reader *r, batten_error *error) {
  return r->left ? BT_FAIL(error, BATTEN_BAD_BYTES, "%zu bytes follow the clip", r->left) : BATTEN_OK;
}

/* A member is a whole object, whose envelope tells its kind and its size. */
static batten_status take_member(reader *r, batten_clip_member *member, batten_error *error) {
  reader envelope = *r;
  take(&envelope, BT_MAGIC_SIZE + 2);
  uint64_t kind = take(&envelope, 2);
  uint64_t size = take(&envelope, 8);
  BT_TRY(need(r, size, "members", error));
  if (kind != BT_STORED_CURVE && kind != BT_STORED_ROTATION)
    return BT_FAIL(error, BATTEN_BAD_BYTES, "a member is neither a track nor a rotation");
  batten_object found;
  BT_TRY(r->open(r->bytes, (size_t)size, &r->allocator, &found, error));
  *member = (batten_clip_member){found.curve, found.rotation};
  r->bytes += size;
  r->left -= (size_t)size;
  return BATTEN_OK;
}

static batten_status take_members(reader *r, bt_outline *outline, batten_clip **result, batten_error *error) {
  batten_clip_member *members = bt_allocate(&r->allocator, outline->count, sizeof *members, error);
  if (!members) return BATTEN_NO_MEMORY;
  batten_status status = BATTEN_OK;
  size_t taken = 0;
  for (; status == BATTEN_OK && taken < outline->count; taken += status == BATTEN_OK) {
    outline->members[taken].name = take_name(r);
    status = take_member(r, &members[taken], error);
  }
  if (status == BATTEN_OK) status = refuse_more(r, error);
  if (status == BATTEN_OK) status = bt_clip_of_members(outline, members, result, error);
  if (status == BATTEN_OK)
    (*result)->owns_members = true;
  else
    bt_destroy_members(members, taken);
  bt_release(&r->allocator, members, outline->count, sizeof *members);
  return status;
}

static bool take_kind(reader *r, batten_member_info *member) {
  *member = (batten_member_info){.name = take_name(r)};
  unsigned kind = take_byte(r);
  member->is_rotation = kind == BT_STORED_QUATERNION;
  member->channels = member->is_rotation ? 4 : (size_t)take(r, 2);
  if (kind == BT_STORED_ANGLES) {
    member->wrap.low = take_double(r);
    member->wrap.high = take_double(r);
  }
  return member->channels > 0 &&
         (kind < BT_STORED_ANGLES || (kind == BT_STORED_ANGLES && bt_is_on_circle(member)));
}

static bool take_code(reader *r, bt_code *code) {
  code->width = take_byte(r);
  code->base = take_float(r);
  code->step = code->width ? take_float(r) : 0;
  return code->width <= BT_WIDEST_FIELD &&
         isfinite(code->base + code->step * (float)((1U << code->width) - 1));
}

/* They must rise from one end of the domain to the other. */
static bool take_times(reader *r, const bt_packed *packed, bool has_ticks) {
  const batten_interval ends = has_ticks ? (batten_interval){0, UINT32_MAX} : packed->domain;
  double time = BT_NAN;
  for (size_t i = 0; i < packed->frames; i++) {
    double before = time;
    if (has_ticks)
      time = ((uint32_t *)bt_times_of(packed))[i] = (uint32_t)take(r, sizeof(uint32_t));
    else
      time = ((double *)bt_times_of(packed))[i] = take_double(r);
    if (!(i ? time > before : time == ends.low)) return false;
  }
  return time == ends.high && isfinite(packed->domain.high - packed->domain.low) &&
         isfinite(packed->ticks_per_time) && bt_has_ticks(packed) == has_ticks;
}

static double field_value(const uint8_t *frame, uint64_t bit, bt_code code) {
  uint32_t bits = 0;
  for (unsigned k = 0; 8 * k < bit % 8 + code.width; k++)
    bits |= (uint32_t)frame[bit / 8 + k] << 8 * k;
  return (double)code.base + (double)code.step * (bits >> bit % 8 & ((1U << code.width) - 1));
}

/* Packing moves a unit quaternion by a quarter at most. */
static batten_status check_rotations(const batten_clip *clip, const bt_code *codes, batten_error *error) {
  for (size_t frame = 0; frame < clip->packed->frames && (frame == 0 || clip->packed->frame_size); frame++) {
    uint64_t bit = 0;
    for (const bt_slot *slot = clip->slots; slot < clip->slots + clip->count; slot++) {
      double square = 0;
      for (size_t k = slot[0].first; k < slot[1].first; k++) {
        double value = slot->is_rotation ? field_value(bt_frame_of(clip->packed, frame), bit, codes[k]) : 0;
        square += value * value;
        bit += codes[k].width;
      }
      if (slot->is_rotation && !(square > 0.25 && square < 4))
        return BT_FAIL(error, BATTEN_BAD_BYTES, "%s is no rotation in frame %zu",
                       bt_label_member(clip, (size_t)(slot - clip->slots)).text, frame + 1);
    }
  }
  return BATTEN_OK;
}

static batten_status take_frames(reader *r, const bt_outline *outline, const bt_packing *packing,
                                 size_t channels, batten_clip **result, batten_error *error) {
  for (size_t k = 0; k < channels; k++)
    if (!take_code(r, &packing->codes[k]))
      return BT_FAIL(error, BATTEN_BAD_BYTES, "channel %zu has no valid code", k + 1);
  uint64_t each = (uint64_t)bt_frame_size(packing->codes, channels) + bt_time_size(packing);
  if (r->ran_out || packing->frames == 0 || r->left / each != packing->frames || r->left % each != 0)
    return BT_FAIL(error, BATTEN_BAD_BYTES, "they promise %zu frames, but have %zu bytes for them",
                   packing->frames, r->left);
  batten_clip *clip;
  BT_TRY(bt_packed_new(outline, packing, &clip, error));
  if (!take_times(r, clip->packed, packing->has_ticks))
    return bt_deliver_clip(
        BT_FAIL(error, BATTEN_BAD_BYTES, "the times of the frames do not rise over the domain"), clip,
        result);
  memcpy(bt_frame_of(clip->packed, 0), r->bytes, r->left);
  batten_status status = check_rotations(clip, packing->codes, error);
  return bt_deliver_clip(status == BATTEN_OK ? bt_check_events(clip, error) : status, clip, result);
}

static batten_status take_packed(reader *r, const bt_outline *outline, batten_clip **result,
                                 batten_error *error) {
  if (!bt_is_clip_mode(outline->before) || !bt_is_clip_mode(outline->after))
    return BT_FAIL(error, BATTEN_BAD_BYTES, "a packed clip needs an extrapolation of its own");
  uint64_t channels = 0;
  for (size_t i = 0; i < outline->count; channels += outline->members[i++].channels)
    if (!take_kind(r, &outline->members[i]))
      return BT_FAIL(error, BATTEN_BAD_BYTES, "member %zu is of no valid kind", i + 1);
  bt_packing packing;
  packing.domain.low = take_double(r);
  packing.domain.high = take_double(r);
  packing.frames = (size_t)take(r, 4);
  packing.has_ticks = take_byte(r);
  BT_TRY(need(r, channels * LEAST_CODE, "channels", error));
  packing.codes = bt_allocate(&r->allocator, (size_t)channels, sizeof(bt_code), error);
  if (!packing.codes) return BATTEN_NO_MEMORY;
  batten_status status = take_frames(r, outline, &packing, (size_t)channels, result, error);
  bt_release(&r->allocator, packing.codes, (size_t)channels, sizeof(bt_code));
  return status;
}

batten_status bt_take_clip(reader *r, bool is_packed, batten_clip **result, batten_error *error) {
  bt_outline outline = {.allocator = r->allocator};
  outline.count = (size_t)take(r, 4);
  outline.event_count = (size_t)take(r, 4);
  outline.before = (batten_extrapolation)take_byte(r);
  outline.after = (batten_extrapolation)take_byte(r);
  BT_TRY(need(r, (uint64_t)outline.count * LEAST_MEMBER + (uint64_t)outline.event_count * LEAST_EVENT,
              "members and events", error));
  BT_TRY(bt_outline_reserve(&outline, error));
  for (size_t i = 0; i < outline.event_count; i++) {
    outline.events[i].time = take_double(r);
    outline.events[i].name = take_name(r);
  }
  batten_status status =
      is_packed ? take_packed(r, &outline, result, error) : take_members(r, &outline, result, error);
  bt_outline_drop(&outline);
  return status;
}
