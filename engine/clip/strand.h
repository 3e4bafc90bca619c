/* A strand: channels of a packed clip that share a timeline. It is one block with no pointers:
 *
 *     header   stretches   rises   times   for each stretch: octets, frames
 *
 * A frame has an integer of a few bits for each channel. A stretch is 2^shift segments, with codes of its own
 * for the ranges that it covers; it starts with the frame that ended the one before. A jump is two frames at
 * adjacent doubles. Times are doubles, or else ticks, in 32 bits over the domain. */
#ifndef BT_STRAND_H
#define BT_STRAND_H

#include "../eval/eval.h"
#include "octet.h"

enum {
  BT_WIDEST_FIELD = 24,    /* a float holds every such integer */
  BT_MOST_STEPS = 1 << 22, /* from 0 to a base, so that base / step gives their number back */
  BT_ONE_STRETCH = 31      /* as a shift */
};

/* What joins the frames. */
typedef enum bt_join {
  BT_ARCS,     /* lines, and slerp for rotations */
  BT_MONOTONE, /* pchip's cubics, for tracks */
  BT_CHORDS    /* lines, and normalized lines for rotations, as in format 2 */
} bt_join;

typedef struct bt_timing {
  batten_interval domain;
  batten_extrapolation before, after;
} bt_timing;

typedef struct bt_stretch {
  size_t octets, fields; /* where those start, in bytes from the strand */
  size_t frame_size;
} bt_stretch;

typedef struct bt_strand {
  bt_timing timing;
  double ticks_per_time; /* 0 if times are doubles */
  bt_join join;
  unsigned shift;
  size_t frames, octet_count;
  size_t rises, times, size; /* in bytes from the strand */
  bt_stretch stretches[];
} bt_strand;

/* A channel is base + step * an integer of `width` bits. */
typedef struct bt_code {
  float base, step;
  unsigned width;
} bt_code;

typedef struct bt_lane {
  uint32_t place; /* in a pose; they rise */
  bool is_rotation;
} bt_lane;

/* All that a strand needs but its rises, times and frames. */
typedef struct bt_plan {
  bt_timing timing;
  bt_join join;
  bool has_ticks;
  unsigned shift;
  size_t frames, channels;
  bt_lane *lanes; /* one for each channel */
  bt_code *codes; /* as many for each stretch */
} bt_plan;

static inline bool bt_is_strand_mode(batten_extrapolation mode) {
  return mode == BATTEN_EXTRAPOLATE_CLAMP || bt_repeats(mode);
}

/* Then it has what one loop adds to each channel, as doubles, so that no error builds up. */
static inline bool bt_has_rises(bt_timing timing) {
  return timing.before == BATTEN_EXTRAPOLATE_OFFSET || timing.after == BATTEN_EXTRAPOLATE_OFFSET;
}

/* Time folds as that of a curve with the same domain and modes does. */
static inline batten_curve bt_folder(bt_timing timing) {
  return (batten_curve){
      .first = timing.domain.low, .last = timing.domain.high, .before = timing.before, .after = timing.after};
}

static inline size_t bt_stretch_count(size_t frames, unsigned shift) {
  return frames < 2 ? 1 : ((frames - 2) >> shift) + 1;
}

static inline size_t bt_frames_in(size_t frames, unsigned shift, size_t stretch) {
  return bt_least(((size_t)1 << shift) + 1, frames - (stretch << shift));
}

static inline size_t bt_time_size(bool has_ticks) {
  return has_ticks ? sizeof(uint32_t) : sizeof(double);
}

static inline bool bt_has_ticks(const bt_strand *strand) {
  return strand->ticks_per_time > 0;
}

static inline double bt_ticks_per_time(batten_interval domain) {
  return UINT32_MAX / (domain.high - domain.low);
}

static inline double *bt_rises_of(const bt_strand *strand) {
  return (double *)((uint8_t *)strand + strand->rises);
}

static inline void *bt_times_of(const bt_strand *strand) {
  return (uint8_t *)strand + strand->times;
}

/* A position is a time, or a number of ticks. */
BT_INLINE double bt_position_of(const bt_strand *strand, size_t frame) {
  return bt_has_ticks(strand) ? ((const uint32_t *)bt_times_of(strand))[frame]
                              : ((const double *)bt_times_of(strand))[frame];
}

static inline void bt_set_position(const bt_strand *strand, size_t frame, double position) {
  if (bt_has_ticks(strand))
    ((uint32_t *)bt_times_of(strand))[frame] = (uint32_t)position;
  else
    ((double *)bt_times_of(strand))[frame] = position;
}

static inline bt_octet *bt_octets_of(const bt_strand *strand, size_t stretch) {
  return (bt_octet *)((uint8_t *)strand + strand->stretches[stretch].octets);
}

/* The frame is counted from the stretch's first. */
static inline uint8_t *bt_frame_of(const bt_strand *strand, size_t stretch, size_t frame) {
  return (uint8_t *)strand + strand->stretches[stretch].fields +
         frame * strand->stretches[stretch].frame_size;
}

/* Lanes are counted through all the octets. */
static inline bool bt_is_used(const bt_strand *strand, size_t lane) {
  return lane % 4 < bt_octets_of(strand, 0)[lane / 8].channels[lane / 4 % 2];
}

static inline bt_code bt_code_at(const bt_strand *strand, size_t stretch, size_t lane) {
  const bt_octet *octet = bt_octets_of(strand, stretch) + lane / 8;
  return (bt_code){octet->base[lane % 8], octet->step[lane % 8], octet->width[lane % 8]};
}

/* Format 3 puts each base a whole number of steps from 0. */
static inline bt_code bt_code_on_grid(float step, double steps, unsigned width) {
  return (bt_code){(float)steps * step, step, width};
}

static inline double bt_steps_to_base(bt_code code) {
  return code.step > 0 ? round((double)code.base / (double)code.step) : 0;
}

/* strand.c */

size_t bt_frame_size(const bt_code *codes, size_t channels);

/* A strand whose rises, times and frames are zero. */
batten_status bt_strand_new(const bt_plan *plan, const batten_allocator *allocator, bt_strand **result,
                            batten_error *error);
void bt_strand_destroy(const batten_allocator *allocator, bt_strand *strand);

/* One lane of one frame of a stretch. */
double bt_lane_value(const bt_strand *strand, size_t stretch, size_t frame, size_t lane);

/* play.c */

/* The time is not NaN. A jump within `slack` of it counts as reached. */
void bt_play(const bt_strand *strand, const bt_kernel *kernel, double time, double slack,
             const bt_output *pose);

/* Plays only the quad that has a place, and returns where that is among the values. */
size_t bt_play_quad(const bt_strand *strand, const bt_kernel *kernel, size_t place, double time,
                    double values[4]);

/* The first time after `time` at which a frame stands, or infinity. */
double bt_next_frame_time(const bt_strand *strand, double time);

/* pchip's slopes at the ends of a segment, times its width. The positions and values are those of the frames
 * from the one before it to the one after; where there is none, they are not used. */
void bt_monotone_tangents(const double positions[4], const double values[4], size_t segment, size_t frames,
                          double tangents[2]);

/* The frame that gives entry k of those. */
static inline size_t bt_neighbour(size_t segment, size_t k, size_t frames) {
  return segment + k == 0 ? 0 : bt_least(segment + k - 1, frames - 1);
}

#endif
