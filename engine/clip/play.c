/* A strand's channels at a time. */
#include "../methods/method.h"
#include "strand.h"

/* Where a time falls. */
typedef struct moment {
  size_t frame; /* the last at or before it */
  double share; /* of the way to the next */
  double loops; /* that add their rises */
} moment;

static double position_at(const bt_strand *strand, double time) {
  if (!bt_has_ticks(strand)) return time;
  return wide_min((time - strand->timing.domain.low) * strand->ticks_per_time, UINT32_MAX);
}

/* The last frame at or before a position, or else the first. */
BT_INLINE size_t frame_at(const bt_strand *strand, double position) {
  const uint32_t *ticks = bt_times_of(strand);
  const double *times = bt_times_of(strand);
  size_t frame = 0;
  if (bt_has_ticks(strand))
    for (size_t count = strand->frames; count > 1; count -= count / 2)
      frame = ticks[frame + count / 2] <= (uint32_t)position ? frame + count / 2 : frame;
  else
    for (size_t count = strand->frames; count > 1; count -= count / 2)
      frame = times[frame + count / 2] <= position ? frame + count / 2 : frame;
  return frame;
}

double bt_next_frame_time(const bt_strand *strand, double time) {
  const batten_interval domain = strand->timing.domain;
  for (size_t frame = frame_at(strand, position_at(strand, fmax(time, domain.low))); frame < strand->frames;
       frame++) {
    double next = bt_position_of(strand, frame);
    if (bt_has_ticks(strand)) next = domain.low + next / strand->ticks_per_time;
    if (next > time) return next;
  }
  return BT_INFINITY;
}

/* Of the frames of one jump, the key's own is the second: it ends a jump up to the key, and starts one after.
 */
static double snap_to_jump(const bt_strand *strand, double time, double slack) {
  if (time - strand->timing.domain.low <= slack) return strand->timing.domain.low;
  const size_t before = frame_at(strand, time - slack);
  const size_t last = frame_at(strand, time + slack);
  return last > before ? bt_position_of(strand, bt_least(before + 2, last)) : time;
}

/* An infinite time has no place in a loop, and gives NaN. */
static BT_NOINLINE double fold(const bt_strand *strand, double time, double *slack, double *loops) {
  const batten_curve folder = bt_folder(strand->timing);
  const batten_extrapolation mode = bt_mode_at(&folder, time);
  const bt_fold folded = bt_fold_query(&folder, time, BT_DOUBLE_ROUNDING);
  if (bt_repeats(mode)) *slack += bt_slack(&folder, time, BT_DOUBLE_ROUNDING);
  if (mode == BATTEN_EXTRAPOLATE_OFFSET) *loops = folded.distance;
  return folded.x;
}

BT_INLINE moment moment_of(const bt_strand *strand, double time, double slack) {
  moment now = {0, 0, 0};
  if (time < strand->timing.domain.low || time > strand->timing.domain.high)
    time = fold(strand, time, &slack, &now.loops);
  if (isnan(time)) return (moment){0, time, 0};
  if (slack > 0 && !bt_has_ticks(strand)) time = snap_to_jump(strand, time, slack);
  const double position = position_at(strand, time);
  now.frame = frame_at(strand, position);
  if (now.frame + 1 == strand->frames) return now;
  const double start = bt_position_of(strand, now.frame);
  now.share = (position - start) / (bt_position_of(strand, now.frame + 1) - start);
  return now;
}

static size_t stretch_of(const bt_strand *strand, size_t frame) {
  return bt_least(frame >> strand->shift, bt_stretch_count(strand->frames, strand->shift) - 1);
}

/* The octets are of the moment's stretch. */
BT_INLINE void play_lines(const bt_strand *strand, const bt_kernel *kernel, moment now,
                          const bt_octet *octets, size_t count, const bt_output *pose) {
  const size_t stretch = stretch_of(strand, now.frame);
  const uint8_t *from = bt_frame_of(strand, stretch, now.frame - (stretch << strand->shift));
  const uint8_t *to = now.frame + 1 < strand->frames ? from + strand->stretches[stretch].frame_size : from;
  const bt_progress progress =
      strand->join == BT_ARCS ? bt_along_arc((float)now.share) : (bt_progress){(float)now.share, 0, 0};
  kernel->unpack(octets, count, from, to, &progress, pose);
}

void bt_monotone_tangents(const double positions[4], const double values[4], size_t segment, size_t frames,
                          double tangents[2]) {
  double widths[3];
  double secants[3];
  for (size_t k = 0; k < 3; k++) {
    widths[k] = positions[k + 1] - positions[k];
    secants[k] = widths[k] > 0 ? (values[k + 1] - values[k]) / widths[k] : 0;
  }
  const bt_window window = {.width = widths,
                            .secant = secants,
                            .first = 1 - (ptrdiff_t)segment,
                            .last = (ptrdiff_t)(frames - segment)};
  tangents[0] = bt_pchip_slope(&window, 1) * widths[1];
  tangents[1] = bt_pchip_slope(&window, 2) * widths[1];
}

static float monotone_value(const bt_strand *strand, moment now, size_t lane) {
  const size_t segment = bt_least(now.frame, strand->frames - 2);
  const double t = segment < now.frame ? 1 : now.share;
  double positions[4];
  double values[4];
  double tangents[2];
  for (size_t k = 0; k < 4; k++) {
    const size_t frame = bt_neighbour(segment, k, strand->frames);
    const size_t stretch = stretch_of(strand, frame);
    positions[k] = bt_position_of(strand, frame);
    values[k] = bt_lane_value(strand, stretch, frame - (stretch << strand->shift), lane);
  }
  bt_monotone_tangents(positions, values, segment, strand->frames, tangents);
  const double rise = values[2] - values[1];
  const double bulge = (1 - t) * (tangents[0] - rise) - t * (tangents[1] - rise);
  return (float)(values[1] + t * (rise + (1 - t) * bulge));
}

static void play_quad(const bt_strand *strand, const bt_kernel *kernel, moment now, size_t quad,
                      double values[4]) {
  bt_octet octet = bt_octets_of(strand, stretch_of(strand, now.frame))[quad / 2];
  octet.place[quad % 2] = 0;
  octet.channels[1 - quad % 2] = 0;
  if (strand->join != BT_MONOTONE) play_lines(strand, kernel, now, &octet, 1, &(bt_output){values, NULL});
  for (size_t k = 0; k < octet.channels[quad % 2]; k++) {
    if (strand->join == BT_MONOTONE) values[k] = (double)monotone_value(strand, now, 4 * quad + k);
    if (now.loops != 0) values[k] += now.loops * bt_rises_of(strand)[4 * quad + k];
  }
}

static size_t place_of(const bt_strand *strand, size_t quad) {
  const bt_octet *octet = bt_octets_of(strand, 0) + quad / 2;
  return octet->channels[quad % 2] ? octet->place[quad % 2] : SIZE_MAX;
}

static BT_NOINLINE void play_by_quads(const bt_strand *strand, const bt_kernel *kernel, moment now,
                                      bt_output pose) {
  for (size_t quad = 0; quad < 2 * strand->octet_count; quad++) {
    double values[4] = {0};
    play_quad(strand, kernel, now, quad, values);
    for (size_t k = 0; k < 4 && bt_is_used(strand, 4 * quad + k); k++)
      bt_write(pose, place_of(strand, quad) + k, values[k]);
  }
}

void bt_play(const bt_strand *strand, const bt_kernel *kernel, double time, double slack,
             const bt_output *pose) {
  const moment now = moment_of(strand, time, slack);
  if (strand->join == BT_MONOTONE || now.loops != 0)
    play_by_quads(strand, kernel, now, *pose);
  else
    play_lines(strand, kernel, now, bt_octets_of(strand, stretch_of(strand, now.frame)), strand->octet_count,
               pose);
}

size_t bt_play_quad(const bt_strand *strand, const bt_kernel *kernel, size_t place, double time,
                    double values[4]) {
  size_t quad = 0;
  for (size_t count = 2 * strand->octet_count; count > 1; count -= count / 2)
    quad = place_of(strand, quad + count / 2) <= place ? quad + count / 2 : quad;
  play_quad(strand, kernel, moment_of(strand, time, 0), quad, values);
  return place - place_of(strand, quad);
}
