/* Follows members from each of their corners to the next, in steps so short that three probes find them
 * straight. */
#include "trace.h"

#define FINENESS 16      /* the trace strays by about this fraction of a tolerance */
#define UNSEEN 1.5       /* how much worse it can be between the probes */
#define NEXT_TERM 4.2e-4 /* of the series, at its worst share, for a chord to the seventh power */

#define LARGEST_VALUE ((double)FLT_MAX / 4) /* so that the span between two fits a float too */

enum {
  EASED_PIECES = 32, /* short enough that probes cannot step over a bounce or a wiggle of an easing */
  SPARE_NODES = 2    /* after the last, for the end of a step and for a probe within it */
};

static double square_distance(const double *a, const double *b) {
  double sum = 0;
  for (size_t k = 0; k < 4; k++)
    sum += (a[k] - b[k]) * (a[k] - b[k]);
  return sum;
}

double bt_series_error(const bt_part *part, const double *from, const double *to) {
  if (!part->is_rotation) return 0;
  const double square = square_distance(from + part->first + 1, to + part->first + 1);
  return NEXT_TERM * square * square * square * sqrt(square);
}

double bt_miss(const bt_part *part, const double *from, const double *to, const double *node) {
  static const double origin[4];
  const size_t at = part->first + 1;
  double share = (node[0] - from[0]) / (to[0] - from[0]);
  if (!part->is_rotation) return fabs(from[at] + share * (to[at] - from[at]) - node[at]);
  const double square = square_distance(from + at, to + at);
  if (square > 2 * (1 - BT_LEAST_COSINE)) return BT_INFINITY;
  const bt_progress progress = bt_along_arc((float)share);
  share += square * ((double)progress.bow + square * (double)progress.bow2);
  double line[4];
  for (size_t k = 0; k < 4; k++)
    line[k] = from[at + k] + share * (to[at + k] - from[at + k]);
  const double scale = 1 / sqrt(square_distance(line, origin));
  for (size_t k = 0; k < 4; k++)
    line[k] *= scale;
  return sqrt(square_distance(line, node + at));
}

/* The next key in a direction, or the next of the pieces in which an easing is simple. */
static double corner_beyond(const batten_curve *timeline, double x, int direction) {
  size_t segment = bt_locate(timeline, direction > 0 ? x : nextafter(x, -BT_INFINITY));
  double key = timeline->x[segment + (direction > 0)];
  if (bt_ends_run(timeline, segment)) return key;
  const bt_arc arc = bt_arc_at(timeline, segment, 0);
  double pieces = (double)bt_arc_treads(&arc);
  if (pieces == 0) pieces = arc.shape == BT_EASED ? EASED_PIECES : 1;
  double piece = round(bt_arc_unit(&arc, x) * pieces);
  double corner = bt_arc_x(&arc, piece / pieces);
  if ((corner - x) * direction <= 0) piece += direction;
  return piece > 0 && piece < pieces ? bt_arc_x(&arc, piece / pieces) : key;
}

static double next_corner_of(const batten_curve *timeline, double time) {
  if (bt_is_interior(timeline, time)) return corner_beyond(timeline, time, 1);
  batten_extrapolation mode = bt_mode_at(timeline, time);
  double start = time < timeline->first ? timeline->first : BT_INFINITY;
  if (!bt_repeats(mode) || timeline->count == 1) return start;
  const bt_fold fold = bt_fold_cycles(timeline, mode, time, BT_DOUBLE_ROUNDING);
  int direction = mode == BATTEN_EXTRAPOLATE_PINGPONG && bt_runs_backwards(fold.distance) ? -1 : 1;
  return fmin(start, time + fabs(corner_beyond(timeline, fold.x, direction) - fold.x));
}

static double next_corner(const bt_trace *trace, double time) {
  double corner = trace->timing.domain.high;
  for (const bt_part *part = trace->parts; part < trace->parts + trace->part_count; part++) {
    const bt_strand *strand = bt_strand_of(trace->clip, part->member);
    if (strand)
      corner = fmin(corner, bt_next_frame_time(strand, time));
    else if (part->channel == 0 && bt_home_of(trace->clip, part->member) == BT_WHOLE)
      corner = fmin(corner, next_corner_of(bt_timeline_of(&trace->clip->members[part->member]), time));
  }
  return fmax(corner, nextafter(time, BT_INFINITY));
}

static batten_status make_room(bt_trace *trace, batten_error *error) {
  const size_t node_size = (trace->channels + 1) * sizeof(double);
  const size_t capacity = 2 * (trace->count + SPARE_NODES);
  if (trace->count > trace->most) return BATTEN_BAD_DATA;
  if (trace->count + SPARE_NODES <= trace->capacity) return BATTEN_OK;
  double *nodes = bt_allocate(&trace->allocator, capacity, node_size, error);
  if (!nodes) return BATTEN_NO_MEMORY;
  if (trace->nodes) memcpy(nodes, trace->nodes, trace->count * node_size);
  bt_release(&trace->allocator, trace->nodes, trace->capacity, node_size);
  trace->nodes = nodes;
  trace->capacity = capacity;
  return BATTEN_OK;
}

/* Samples the members into one of the spare nodes. */
static batten_status probe(bt_trace *trace, size_t spare, double time) {
  double *node = bt_node(trace, trace->count + spare);
  node[0] = time;
  for (bt_part *part = trace->parts; part < trace->parts + trace->part_count; part++) {
    double *values = node + 1 + part->first;
    if (part->is_rotation)
      bt_write_quaternion((bt_output){values, NULL}, 0, bt_member_rotation(trace->clip, part->member, time));
    else
      *values = bt_member_channel(trace->clip, part->member, part->channel, time);
    if (!(fabs(*values) <= LARGEST_VALUE)) return BATTEN_BAD_DATA;
    part->size = part->is_rotation ? 1 : wide_max(part->size, fabs(*values));
  }
  return BATTEN_OK;
}

static double latest(const bt_trace *trace) {
  return *bt_node(trace, trace->count - 1);
}

/* Makes the first spare node the latest of the trace. */
static batten_status keep_probe(bt_trace *trace, batten_error *error) {
  trace->count++;
  return make_room(trace, error);
}

static batten_status add_node(bt_trace *trace, double time, batten_error *error) {
  if (trace->count && time <= latest(trace)) return BATTEN_OK;
  BT_TRY(probe(trace, 0, time));
  return keep_probe(trace, error);
}

/* There is no use in following more closely than a float can. */
static double leeway(const bt_part *part) {
  return wide_max(part->tolerance / FINENESS, part->size * (double)FLT_EPSILON);
}

/* Whether the clip runs straight from the last node to a time, which it leaves in the first spare node. The
 * probes lie at no simple fraction. */
static batten_status try_step(bt_trace *trace, double time, bool *is_straight) {
  static const double shares[] = {0.49371, 0.20711, 0.80278};
  const double *from = bt_node(trace, trace->count - 1);
  const double *to = bt_node(trace, trace->count);
  bt_part *end = trace->parts + trace->part_count;
  BT_TRY(probe(trace, 0, time));
  *is_straight = true;
  if (bt_are_adjacent(from[0], time)) return BATTEN_OK;
  for (size_t k = 0; k < 3 && *is_straight; k++) {
    BT_TRY(probe(trace, 1, from[0] + shares[k] * (time - from[0])));
    for (bt_part *part = trace->parts; part < end; part++) {
      part->trial = wide_max(k ? part->trial : 0, bt_miss(part, from, to, bt_node(trace, trace->count + 1)));
      *is_straight &= part->trial <= leeway(part);
    }
  }
  for (bt_part *part = trace->parts; *is_straight && part < end; part++)
    part->stray = wide_max(part->stray, part->trial * UNSEEN);
  return BATTEN_OK;
}

/* A step to the adjacent double is always straight, which is how a jump between corners is found. So each
 * round keeps a node, of which there is a limit, or halves the step. */
static batten_status trace_members(bt_trace *trace, double end, batten_error *error) {
  double time = latest(trace);
  for (double step = end - time; time < end;) {
    double next = fmax(step < end - time ? time + step : end, nextafter(time, end));
    bool is_straight;
    BT_TRY(try_step(trace, next, &is_straight));
    if (!is_straight) {
      step = (next - time) / 2;
      continue;
    }
    /* Past a jump the clip may well run straight to the end. */
    step = bt_are_adjacent(time, next) ? end - next : 2 * (next - time);
    BT_TRY(keep_probe(trace, error));
    time = next;
  }
  return BATTEN_OK;
}

/* Between the first spare node and a neighbouring time. */
static batten_status find_jump(bt_trace *trace, double neighbour, bool *jumps) {
  BT_TRY(probe(trace, 1, neighbour));
  const double *a = bt_node(trace, trace->count) + 1;
  const double *b = bt_node(trace, trace->count + 1) + 1;
  *jumps = false;
  for (const bt_part *part = trace->parts; part < trace->parts + trace->part_count; part++)
    for (size_t k = part->first; k < bt_end_of(part); k++)
      *jumps |= fabs(a[k] - b[k]) > leeway(part);
  return BATTEN_OK;
}

/* Where the clip jumps, the corner's own node is the second of those at adjacent doubles. */
static batten_status reach_corner(bt_trace *trace, double corner, double end, batten_error *error) {
  double before = nextafter(corner, -BT_INFINITY);
  double after = nextafter(corner, end);
  bool jumps_before, jumps_after;
  BT_TRY(probe(trace, 0, corner));
  BT_TRY(find_jump(trace, before, &jumps_before));
  BT_TRY(find_jump(trace, after, &jumps_after));
  BT_TRY(trace_members(trace, jumps_before || jumps_after ? before : corner, error));
  BT_TRY(add_node(trace, corner, error));
  return jumps_after ? add_node(trace, after, error) : BATTEN_OK;
}

batten_status bt_trace_members(bt_trace *trace, batten_error *error) {
  const batten_interval domain = trace->timing.domain;
  BT_TRY(make_room(trace, error));
  BT_TRY(add_node(trace, domain.low, error));
  while (latest(trace) < domain.high)
    BT_TRY(reach_corner(trace, next_corner(trace, latest(trace)), domain.high, error));
  return BATTEN_OK;
}

batten_status bt_trace_keys(bt_trace *trace, const batten_curve *track, batten_error *error) {
  BT_TRY(make_room(trace, error));
  for (size_t i = 0; i < track->count; i++)
    BT_TRY(add_node(trace, track->x[i], error));
  return BATTEN_OK;
}
