/* The strands of a packed clip to bytes. */
#include "../clip/strand.h"
#include "writer.h"

static void put_strand_times(writer *w, const bt_strand *strand) {
  for (size_t frame = 0; frame < strand->frames; frame++)
    if (bt_has_ticks(strand))
      put(w, (uint32_t)bt_position_of(strand, frame), sizeof(uint32_t));
    else
      put_double(w, bt_position_of(strand, frame));
}

static void put_head_of_format_2(writer *w, const bt_strand *strand) {
  put(w, strand->frames, 4);
  put(w, bt_has_ticks(strand), 1);
  for (size_t lane = 0; lane < 8 * strand->octet_count; lane++) {
    const bt_code code = bt_code_at(strand, 0, lane);
    if (!bt_is_used(strand, lane)) continue;
    put(w, code.width, 1);
    put(w, float_bits(code.base), sizeof(float));
    if (code.width) put(w, float_bits(code.step), sizeof(float));
  }
}

static void put_codes(writer *w, const bt_strand *strand, size_t stretch) {
  for (size_t lane = 0; lane < 8 * strand->octet_count; lane++) {
    if (!bt_is_used(strand, lane)) continue;
    const bt_code code = bt_code_at(strand, stretch, lane);
    const double steps = bt_steps_to_base(code);
    if (stretch == 0) put_count(w, bt_mirrored(float_bits(code.step)));
    put(w, code.width, 1);
    put_count(w, (uint64_t)(steps < 0 ? -2 * steps - 1 : 2 * steps));
  }
}

static void put_strand_head(writer *w, const bt_strand *strand, batten_interval clip_domain) {
  const bt_timing timing = strand->timing;
  const bool has_timing = timing.domain.low != clip_domain.low || timing.domain.high != clip_domain.high ||
                          timing.before != BATTEN_EXTRAPOLATE_CLAMP ||
                          timing.after != BATTEN_EXTRAPOLATE_CLAMP;
  put(w,
      (bt_has_ticks(strand) ? BT_STORED_HAS_TICKS : 0U) |
          (strand->join == BT_MONOTONE ? BT_STORED_IS_MONOTONE : 0U) |
          (has_timing ? BT_STORED_HAS_TIMING : 0U) | strand->shift * BT_STORED_SHIFT,
      1);
  if (has_timing) {
    put_interval(w, timing.domain);
    put(w, timing.before, 1);
    put(w, timing.after, 1);
  }
  put_count(w, strand->frames);
  for (size_t stretch = 0; stretch < bt_stretch_count(strand->frames, strand->shift); stretch++)
    put_codes(w, strand, stretch);
}

void bt_put_strand(writer *w, const bt_strand *strand, batten_interval clip_domain) {
  if (strand->join == BT_CHORDS)
    put_head_of_format_2(w, strand);
  else
    put_strand_head(w, strand, clip_domain);
  for (size_t lane = 0; bt_has_rises(strand->timing) && lane < 8 * strand->octet_count; lane++)
    if (bt_is_used(strand, lane)) put_double(w, bt_rises_of(strand)[lane]);
  put_strand_times(w, strand);
  for (size_t i = 0; i < bt_stretch_count(strand->frames, strand->shift); i++)
    put_bytes(w, bt_frame_of(strand, i, 0),
              bt_frames_in(strand->frames, strand->shift, i) * strand->stretches[i].frame_size);
}
