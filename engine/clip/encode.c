/* The error budget. At any time, between frames too, the error of a part is at most the sum of
 *
 *     stray   how far the member lies from its trace (trace.c)
 *     miss    how far the trace lies from the lines between the nodes that are kept as frames (frames.c)
 *     ticks   the effect of storing times in 32 bits, if they are (frames.c)
 *     code    half a step, and the roundings of a float in unpacking it (grid.c)
 *
 * and that sum is held to the tolerance. A few ways to share it between fewer frames (miss) and fewer bits
 * (code) are tried, and the smallest wins.
 *
 * A monotone strand has a frame at each key, so it has no stray and no miss. But its slopes come from rounded
 * values, and a cubic moves by up to a quarter of the change in a tangent. That is measured, and the step is
 * made finer until both fit. */
#include "encode.h"

#include "frames.h"
#include "grid.h"

/* With BT_LEAST_COSINE, a line between quaternions is 0.948 long at its middle, and normalizing enlarges an
 * error by the inverse of that (Dunkl and Williams 1964). The rest is for the error's effect on the bow. */
#define LEAST_LENGTH 0.9
#define ARC_GROWTH 1.06    /* of the distance between two such arcs, from their ends to their middle */
#define FINER 0.85         /* each try at a monotone strand's step */
#define EXACT_STEPS 0x1p18 /* with a step of six bits, fewer are exact in a float */

#define TANGENT_EFFECT 4 /* a cubic moves by up to the change in a tangent, over this */

enum { MONOTONE_TRIES = 24 }; /* which take the step down to a fiftieth; one that needs less is no gain */

/* Stored sizes, from docs/format.md. A step has six bits, unless it is a constant channel's value. */
enum { HEADER_BYTES = 26, LONGEST_STEP_BYTES = 5, STEP_BYTES = 2, WIDTH_BYTES = 1 };

typedef struct encoding {
  const bt_trace *trace;
  bt_frames frames;
  bt_grid *grids; /* one for each channel */
  bt_plan plan;
} encoding;

static const double *frame_node(const encoding *job, size_t frame) {
  return bt_node(job->trace, job->frames.nodes ? job->frames.nodes[frame] : frame);
}

static batten_interval range_of(const encoding *job, size_t channel, size_t first, size_t count) {
  batten_interval range = {BT_INFINITY, -BT_INFINITY};
  for (size_t frame = first; frame < first + count; frame++) {
    const double value = frame_node(job, frame)[channel + 1];
    range = (batten_interval){wide_min(range.low, value), wide_max(range.high, value)};
  }
  return range;
}

/* What the budget leaves for the code of each channel. Four share a rotation's, so each gets half of the
 * distance, and that shrinks by what normalizing may add. */
static double room_in(const bt_part *part) {
  const double room = part->tolerance - part->stray - part->ticks;
  if (!part->is_rotation) return room - part->miss;
  const double chord = room - ARC_GROWTH * part->miss - 4 * BT_FLOAT_UNIT;
  return chord * LEAST_LENGTH / (2 + chord);
}

static size_t lane_place(const bt_trace *trace, const bt_part *part) {
  return bt_slot_of(trace->clip, part->member).first + part->channel;
}

static void normalize_lanes(float *quaternion) {
  double square = 0;
  for (size_t k = 0; k < 4; k++)
    square += (double)quaternion[k] * (double)quaternion[k];
  for (size_t k = 0; k < 4; k++)
    quaternion[k] = (float)((double)quaternion[k] / sqrt(square));
}

bool bt_encode_rest(const bt_trace *trace, float *pose) {
  const encoding job = {.trace = trace};
  for (const bt_part *part = trace->parts; part < trace->parts + trace->part_count; part++) {
    float *values = pose + lane_place(trace, part);
    for (size_t k = part->first; k < bt_end_of(part); k++) {
      const batten_interval range = range_of(&job, k, 0, trace->count);
      const bool rises = bt_has_rises(trace->timing) && range.low < range.high;
      if (rises || !bt_choose_constant(range, bt_axis_of(trace->clip, part->member), room_in(part),
                                       &values[k - part->first]))
        return false;
    }
    if (part->is_rotation) normalize_lanes(values);
  }
  return true;
}

static double position_of(const encoding *job, size_t frame) {
  const batten_interval domain = job->trace->timing.domain;
  const double time = frame_node(job, frame)[0];
  return job->frames.has_ticks ? round((time - domain.low) * bt_ticks_per_time(domain)) : time;
}

static double monotone_error(const encoding *job, const bt_part *part, size_t segment) {
  const batten_curve *track = job->trace->clip->members[part->member].track;
  const bt_grid grid = job->grids[part->first];
  double positions[4];
  double values[4];
  double tangents[2];
  for (size_t k = 0; k < 4; k++) {
    const size_t frame = bt_neighbour(segment, k, job->frames.count);
    positions[k] = position_of(job, frame);
    values[k] = (double)grid.step * bt_steps_to(grid, frame_node(job, frame)[part->first + 1]);
  }
  bt_monotone_tangents(positions, values, segment, job->frames.count, tangents);
  double of_values = 0;
  double of_tangents = 0;
  for (size_t end = 0; end < 2; end++) {
    const double slope = bt_rate_at_key(track, segment + end, end ? BT_BEFORE : BT_AFTER, part->channel, 1);
    const double tangent = slope * (track->x[segment + 1] - track->x[segment]);
    if (!isfinite(tangents[end] - tangent)) return BT_INFINITY;
    of_values = fmax(of_values, fabs(values[end + 1] - frame_node(job, segment + end)[part->first + 1]));
    of_tangents = fmax(of_tangents, fabs(tangents[end] - tangent));
  }
  return of_values + of_tangents / TANGENT_EFFECT + 2 * BT_FLOAT_UNIT * part->size;
}

static bool choose_monotone_grid(const encoding *job, const bt_part *part, batten_interval range) {
  bt_grid *grid = &job->grids[part->first];
  double room = room_in(part);
  for (int k = 0; k < MONOTONE_TRIES; k++) {
    if (!bt_choose_grid(range, bt_axis_of(job->trace->clip, part->member), room, grid)) return false;
    size_t segment = 0;
    while (segment + 1 < job->frames.count && monotone_error(job, part, segment) <= room_in(part))
      segment++;
    if (segment + 1 == job->frames.count) return fmax(-grid->least, grid->most) < EXACT_STEPS;
    room *= FINER;
  }
  return false;
}

/* A grid that is refined has less error for the same bits, so long as there is one stretch. */
static bool choose_grids(encoding *job, double share, bool refines) {
  const bt_trace *trace = job->trace;
  bt_choose_frames(trace, share, &job->frames);
  for (const bt_part *part = trace->parts; part < trace->parts + trace->part_count; part++) {
    const bt_axis axis = bt_axis_of(trace->clip, part->member);
    for (size_t k = part->first; k < bt_end_of(part); k++) {
      const batten_interval range = range_of(job, k, 0, job->frames.count);
      const bool has_grid = job->plan.join == BT_MONOTONE
                                ? choose_monotone_grid(job, part, range)
                                : bt_choose_grid(range, axis, room_in(part), &job->grids[k]);
      if (!has_grid) return false;
      if (refines) job->grids[k] = bt_refine_grid(job->grids[k], range, axis);
    }
  }
  return true;
}

static bt_code code_in(const encoding *job, unsigned shift, size_t stretch, size_t channel) {
  const size_t count = bt_frames_in(job->frames.count, shift, stretch);
  return bt_code_for(job->grids[channel], range_of(job, channel, stretch << shift, count));
}

/* A base is stored with seven bits a byte, of which the first is its sign. */
static int bytes_of_base(bt_code code) {
  const double steps = fabs(bt_steps_to_base(code));
  return 1 + (steps >= 0x1p6) + (steps >= 0x1p13) + (steps >= 0x1p20);
}

/* As docs/format.md lays it out. */
static double stored_size(const encoding *job, unsigned shift) {
  const size_t channels = job->trace->channels;
  double size = HEADER_BYTES + (double)(job->frames.count * bt_time_size(job->frames.has_ticks));
  for (size_t k = 0; k < channels; k++) {
    size += job->grids[k].least < job->grids[k].most ? STEP_BYTES : LONGEST_STEP_BYTES;
    size += bt_has_rises(job->trace->timing) ? (double)sizeof(double) : 0;
  }
  for (size_t stretch = 0; stretch < bt_stretch_count(job->frames.count, shift); stretch++) {
    double bits = 0;
    for (size_t k = 0; k < channels; k++) {
      const bt_code code = code_in(job, shift, stretch, k);
      size += WIDTH_BYTES + bytes_of_base(code);
      bits += code.width;
    }
    size += ceil(bits / 8) * (double)bt_frames_in(job->frames.count, shift, stretch);
  }
  return size;
}

/* A stretch's codes take more room in memory than in a file, so the mean of the two is what counts. */
static unsigned choose_shift(const encoding *job) {
  static const unsigned shifts[] = {BT_ONE_STRETCH, 8, 7, 6, 5}; /* stretches of 256 to 32 frames */
  const size_t octets = (job->trace->channels + 7) / 8;
  const double extra = (double)(octets * sizeof(bt_octet) + sizeof(bt_stretch)) / 2;
  double least = BT_INFINITY;
  unsigned best = BT_ONE_STRETCH;
  for (size_t k = 0; k < sizeof shifts / sizeof *shifts; k++) {
    const double size =
        stored_size(job, shifts[k]) + extra * (double)bt_stretch_count(job->frames.count, shifts[k]);
    if (size >= least) continue;
    best = shifts[k];
    least = size;
  }
  return best;
}

/* The share of the tolerance that dropping frames may take, for the smallest strand. NaN if none fits. */
static double best_share(encoding *job) {
  static const double shares[] = {0.001, 0.1, 0.25, 0.5, 0.7, 0.85};
  double least = BT_INFINITY;
  double best = BT_NAN;
  for (size_t k = 0; k < sizeof shares / sizeof *shares; k++) {
    if (!choose_grids(job, shares[k], false)) continue;
    const double size = stored_size(job, BT_ONE_STRETCH);
    if (size >= least) continue;
    best = shares[k];
    least = size;
  }
  return best;
}

/* Leaves the frames and the grids of the best plan. A monotone strand keeps every frame. */
static bool plan_smallest(encoding *job) {
  const bool is_monotone = job->plan.join == BT_MONOTONE;
  const double share = is_monotone ? 0 : best_share(job);
  if (isnan(share) || !choose_grids(job, share, false)) return false;
  job->plan.shift = choose_shift(job);
  if (!is_monotone && job->plan.shift == BT_ONE_STRETCH) choose_grids(job, share, true);
  job->plan.frames = job->frames.count;
  job->plan.has_ticks = job->frames.has_ticks;
  return true;
}

static void write_frame(const encoding *job, const bt_strand *strand, size_t stretch, size_t frame) {
  const double *values = frame_node(job, (stretch << job->plan.shift) + frame) + 1;
  const bt_code *codes = job->plan.codes + stretch * job->plan.channels;
  uint64_t bit = 0;
  for (size_t k = 0; k < job->plan.channels; k++) {
    const double steps = bt_steps_to(job->grids[k], values[k]) - bt_steps_to_base(codes[k]);
    uint32_t field = (uint32_t)steps << bit % 8;
    for (uint8_t *byte = bt_frame_of(strand, stretch, frame) + bit / 8; field; field >>= 8)
      *byte++ |= (uint8_t)field;
    bit += codes[k].width;
  }
}

static void fill_strand(const encoding *job, const bt_strand *strand) {
  const bt_plan *plan = &job->plan;
  for (size_t frame = 0; frame < plan->frames; frame++)
    bt_set_position(strand, frame, position_of(job, frame));
  for (size_t stretch = 0; stretch < bt_stretch_count(plan->frames, plan->shift); stretch++)
    for (size_t frame = 0; frame < bt_frames_in(plan->frames, plan->shift, stretch); frame++)
      write_frame(job, strand, stretch, frame);
  const double *first = frame_node(job, 0) + 1;
  const double *last = frame_node(job, plan->frames - 1) + 1;
  size_t channel = 0;
  for (size_t lane = 0; bt_has_rises(plan->timing) && lane < 8 * strand->octet_count; lane++)
    if (bt_is_used(strand, lane)) {
      bt_rises_of(strand)[lane] = last[channel] - first[channel];
      channel++;
    }
}

static batten_status build_strand(encoding *job, bt_strand **strand, batten_error *error) {
  const bt_trace *trace = job->trace;
  bt_plan *plan = &job->plan;
  const size_t count = bt_stretch_count(plan->frames, plan->shift) * plan->channels;
  plan->codes = bt_allocate(&trace->allocator, count, sizeof(bt_code), error);
  if (!plan->codes) return BATTEN_NO_MEMORY;
  for (size_t i = 0; i < count; i++)
    plan->codes[i] = code_in(job, plan->shift, i / plan->channels, i % plan->channels);
  for (const bt_part *part = trace->parts; part < trace->parts + trace->part_count; part++)
    for (size_t k = part->first; k < bt_end_of(part); k++)
      plan->lanes[k] = (bt_lane){(uint32_t)(lane_place(trace, part) + k - part->first), part->is_rotation};
  const batten_status status = bt_strand_new(plan, &trace->allocator, strand, error);
  if (status == BATTEN_OK) fill_strand(job, *strand);
  bt_release(&trace->allocator, plan->codes, count, sizeof(bt_code));
  return status;
}

batten_status bt_encode(const bt_trace *trace, bt_join join, bt_strand **strand, double *size,
                        batten_error *error) {
  const size_t room = bt_size_with(bt_size_with(0, trace->channels, sizeof(bt_grid) + sizeof(bt_lane)),
                                   trace->count, sizeof(size_t));
  encoding job = {.trace = trace,
                  .plan = {.timing = trace->timing, .join = join, .channels = trace->channels}};
  job.grids = bt_allocate(&trace->allocator, 1, room, error);
  if (!job.grids) return BATTEN_NO_MEMORY;
  memset(job.grids, 0, room);
  job.frames.nodes = (size_t *)(job.grids + trace->channels);
  job.plan.lanes = (bt_lane *)(job.frames.nodes + trace->count);
  const batten_status status = plan_smallest(&job) ? build_strand(&job, strand, error) : BATTEN_BAD_DATA;
  if (status == BATTEN_OK) *size = stored_size(&job, job.plan.shift);
  bt_release(&trace->allocator, job.grids, 1, room);
  return status;
}
