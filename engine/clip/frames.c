/* Chooses frames greedily, each as far from the last as one line reaches. */
#include "frames.h"

#define TICK_SHARE (1.0 / 8) /* of a tolerance: it costs a fifth of a bit, where doubles cost 32 */
#define FEWEST_TICKS 4       /* between two frames */
#define MONOTONE_STEEPNESS 3 /* such a cubic is at most so many times as steep as its chord */

/* Whether one line can stand for the nodes between two. Jumps keep theirs. Leaves each part's miss as its
 * `trial`. */
static bool can_skip(const bt_trace *trace, size_t first, size_t last, double share) {
  const double *from = bt_node(trace, first);
  const double *to = bt_node(trace, last);
  for (size_t i = first; last > first + 1 && i < last; i++)
    if (bt_are_adjacent(*bt_node(trace, i), *bt_node(trace, i + 1))) return false;
  for (bt_part *part = trace->parts; part < trace->parts + trace->part_count; part++) {
    const double unseen = 2 * bt_series_error(part, from, to); /* between nodes, in this arc and in theirs */
    part->trial = 0;
    for (size_t i = first + 1; i < last; i++) {
      part->trial = wide_max(part->trial, unseen + bt_miss(part, from, to, bt_node(trace, i)));
      if (part->trial > share * (part->tolerance - part->stray)) return false;
    }
  }
  return true;
}

/* A far node that one line reaches from `first`, by doubling and then halving. */
static size_t farthest_frame(const bt_trace *trace, size_t first, double share) {
  size_t last = first + 1;
  size_t step = 1;
  while (last + step < trace->count && can_skip(trace, first, last + step, share)) {
    last += step;
    step *= 2;
  }
  for (step /= 2; step > 0; step /= 2)
    if (last + step < trace->count && can_skip(trace, first, last + step, share)) last += step;
  return last;
}

/* A frame is at most half a tick from its time. In a segment, a rotation goes less than 1. */
static bool measure_ticks(const bt_trace *trace, const bt_frames *frames, double steepness) {
  const double ticks_per_time = bt_ticks_per_time(trace->timing.domain);
  for (size_t frame = 1; frame < frames->count; frame++) {
    const double *from = bt_node(trace, frames->nodes[frame - 1]);
    const double *to = bt_node(trace, frames->nodes[frame]);
    const double ticks = (to[0] - from[0]) * ticks_per_time;
    if (!(ticks > FEWEST_TICKS) || bt_are_adjacent(from[0], to[0])) return false;
    for (bt_part *part = trace->parts; part < trace->parts + trace->part_count; part++) {
      const double move = part->is_rotation ? 1 : fabs(to[part->first + 1] - from[part->first + 1]);
      part->ticks = wide_max(part->ticks, steepness * move / (ticks - 1) / 2);
      if (part->ticks > part->tolerance * TICK_SHARE) return false;
    }
  }
  return isfinite(ticks_per_time);
}

void bt_choose_frames(const bt_trace *trace, double share, bt_frames *frames) {
  bt_part *const end = trace->parts + trace->part_count;
  for (bt_part *part = trace->parts; part < end; part++) {
    part->miss = 0;
    part->ticks = 0;
  }
  frames->nodes[0] = 0;
  frames->count = 1;
  const bool is_monotone = share == 0;
  for (size_t first = 0; first + 1 < trace->count;) {
    const size_t last = is_monotone ? first + 1 : farthest_frame(trace, first, share);
    can_skip(trace, first, last,
             share); /* for the trials that it leaves: the search may have ended on another */
    for (bt_part *part = trace->parts; part < end; part++)
      part->miss = wide_max(part->miss, part->trial);
    frames->nodes[frames->count++] = last;
    first = last;
  }
  frames->has_ticks = measure_ticks(trace, frames, is_monotone ? MONOTONE_STEEPNESS : 1);
  for (bt_part *part = trace->parts; !frames->has_ticks && part < end; part++)
    part->ticks = 0;
}
