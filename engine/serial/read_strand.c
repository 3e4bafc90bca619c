/* Bytes to the strands of a packed clip. One of format 2 has a single stretch, and codes off any grid. */
#include "../clip/strand.h"
#include "reader.h"

enum { LEAST_CODE = 2 }; /* bytes */

static bool is_sound_code(bt_code code) {
  return code.width <= BT_WIDEST_FIELD && isfinite(code.base + code.step * (float)((1U << code.width) - 1));
}

static bool take_code_of_format_2(reader *r, bt_code *code) {
  code->width = take_byte(r);
  code->base = float_of(take(r, sizeof(float)));
  code->step = code->width ? float_of(take(r, sizeof(float))) : 0;
  return is_sound_code(*code);
}

/* Only a channel's first code has its step. */
static bool take_code(reader *r, const bt_code *first, bt_code *code) {
  const float step = first == code ? float_of(bt_mirrored((uint32_t)take_count(r))) : first->step;
  const unsigned width = take_byte(r);
  const size_t folded = take_count(r);
  const size_t size = folded / 2 + folded % 2;
  *code = bt_code_on_grid(step, folded % 2 ? -(double)size : (double)size, width);
  return step >= 0 && size < BT_MOST_STEPS && is_sound_code(*code);
}

static batten_status take_head(reader *r, bt_plan *plan, batten_error *error) {
  if (r->version == 2) {
    plan->frames = (size_t)take(r, 4);
    plan->has_ticks = take_byte(r);
    plan->join = BT_CHORDS;
    plan->shift = BT_ONE_STRETCH;
  } else {
    const unsigned flags = take_byte(r);
    plan->has_ticks = flags & BT_STORED_HAS_TICKS;
    plan->join = flags & BT_STORED_IS_MONOTONE ? BT_MONOTONE : BT_ARCS;
    plan->shift = flags / BT_STORED_SHIFT;
    if (flags & BT_STORED_HAS_TIMING) {
      plan->timing.domain = take_interval(r);
      plan->timing.before = (batten_extrapolation)take_byte(r);
      plan->timing.after = (batten_extrapolation)take_byte(r);
    }
    plan->frames = take_count(r);
  }
  bool turns = false;
  for (size_t k = 0; k < plan->channels; k++)
    turns |= plan->lanes[k].is_rotation;
  if (plan->frames < (plan->join == BT_MONOTONE ? 3U : 1U) || plan->frames > INT32_MAX)
    return BT_FAIL(error, BATTEN_BAD_BYTES, "they promise %zu frames", plan->frames);
  if (!bt_is_strand_mode(plan->timing.before) || !bt_is_strand_mode(plan->timing.after) ||
      (turns && (plan->join == BT_MONOTONE || bt_has_rises(plan->timing))))
    return BT_FAIL(error, BATTEN_BAD_BYTES, "a strand is of no valid kind");
  return BATTEN_OK;
}

static batten_status take_codes(reader *r, const bt_plan *plan, batten_error *error) {
  uint64_t bytes = (uint64_t)plan->frames * bt_time_size(plan->has_ticks);
  for (size_t stretch = 0; stretch < bt_stretch_count(plan->frames, plan->shift); stretch++) {
    bt_code *codes = plan->codes + stretch * plan->channels;
    for (size_t k = 0; k < plan->channels; k++)
      if (!(r->version == 2 ? take_code_of_format_2(r, &codes[k]) : take_code(r, &plan->codes[k], &codes[k])))
        return BT_FAIL(error, BATTEN_BAD_BYTES, "channel %zu has no valid code",
                       (size_t)plan->lanes[k].place + 1);
    bytes +=
        (uint64_t)bt_frame_size(codes, plan->channels) * bt_frames_in(plan->frames, plan->shift, stretch);
  }
  return need(r, bytes + (bt_has_rises(plan->timing) ? sizeof(double) * (uint64_t)plan->channels : 0),
              "frames", error);
}

/* They must rise from one end of the domain to the other. */
static bool take_times(reader *r, const bt_strand *strand, bool has_ticks) {
  const batten_interval domain = strand->timing.domain;
  const batten_interval ends = has_ticks ? (batten_interval){0, UINT32_MAX} : domain;
  if (!isfinite(domain.high - domain.low) || !isfinite(strand->ticks_per_time) ||
      bt_has_ticks(strand) != has_ticks)
    return false;
  double position = BT_NAN;
  for (size_t frame = 0; frame < strand->frames; frame++) {
    const double before = position;
    position = has_ticks ? (double)take(r, sizeof(uint32_t)) : take_double(r);
    if (!(frame ? position > before : position == ends.low)) return false;
    bt_set_position(strand, frame, position);
  }
  return position == ends.high;
}

/* Packing moves a unit quaternion by a quarter at most. */
static bool is_rotation(const bt_strand *strand, size_t stretch, size_t quad) {
  unsigned bits = 0;
  for (size_t k = 0; k < 4; k++)
    bits += bt_code_at(strand, stretch, 4 * quad + k).width;
  for (size_t frame = 0; frame < (bits ? bt_frames_in(strand->frames, strand->shift, stretch) : 1); frame++) {
    double square = 0;
    for (size_t k = 0; k < 4; k++) {
      const double value = bt_lane_value(strand, stretch, frame, 4 * quad + k);
      square += value * value;
    }
    if (!(square > 0.25 && square < 4)) return false;
  }
  return true;
}

static batten_status take_frames(reader *r, const bt_strand *strand, bool has_ticks, batten_error *error) {
  for (size_t lane = 0; bt_has_rises(strand->timing) && lane < 8 * strand->octet_count; lane++) {
    bt_rises_of(strand)[lane] = bt_is_used(strand, lane) ? take_double(r) : 0;
    if (!isfinite(bt_rises_of(strand)[lane]))
      return BT_FAIL(error, BATTEN_BAD_BYTES, "a loop has no finite rise");
  }
  if (!take_times(r, strand, has_ticks))
    return BT_FAIL(error, BATTEN_BAD_BYTES, "the times of the frames do not rise over the domain");
  for (size_t i = 0; i < bt_stretch_count(strand->frames, strand->shift); i++) {
    const size_t size = bt_frames_in(strand->frames, strand->shift, i) * strand->stretches[i].frame_size;
    memcpy(bt_frame_of(strand, i, 0), r->bytes, size);
    r->bytes += size;
    r->left -= size;
    for (size_t quad = 0; quad < 2 * strand->octet_count; quad++) {
      const bt_octet *octet = bt_octets_of(strand, i) + quad / 2;
      if (octet->is_rotation[quad % 2] && !is_rotation(strand, i, quad))
        return BT_FAIL(error, BATTEN_BAD_BYTES, "the member at channel %zu is no rotation in some frame",
                       (size_t)octet->place[quad % 2] + 1);
    }
  }
  return BATTEN_OK;
}

batten_status bt_take_strand(reader *r, bt_plan *plan, bt_strand **strand, batten_error *error) {
  BT_TRY(take_head(r, plan, error));
  const uint64_t count = (uint64_t)bt_stretch_count(plan->frames, plan->shift) * plan->channels;
  BT_TRY(need(r, count * LEAST_CODE, "channels", error));
  plan->codes = bt_allocate(&r->allocator, (size_t)count, sizeof(bt_code), error);
  if (!plan->codes) return BATTEN_NO_MEMORY;
  batten_status status = take_codes(r, plan, error);
  if (status == BATTEN_OK) status = bt_strand_new(plan, &r->allocator, strand, error);
  bt_release(&r->allocator, plan->codes, (size_t)count, sizeof(bt_code));
  return status == BATTEN_OK ? take_frames(r, *strand, plan->has_ticks, error) : status;
}
