/* Follows a clip from each of its corners to the next, in steps so short that three probes find it straight.
 */
#include "trace.h"

#include "packed.h"

#define FINENESS 16      /* the trace strays by about this fraction of a tolerance */
#define UNSEEN 1.5       /* how much worse it can be between the probes */
#define MOST_NUMBERS 1e8 /* in the nodes */

enum { EASED_PIECES = 32, SPARE_NODES = 2 };

double bt_miss(const bt_part *part, const double *from, const double *to, const double *node,
               bool normalizes) {
  double share = (node[0] - from[0]) / (to[0] - from[0]);
  double line[4];
  double square = 0;
  size_t at = part->first + 1;
  if (!part->is_rotation) return fabs(from[at] + share * (to[at] - from[at]) - node[at]);
  for (size_t k = 0; k < 4; k++) {
    line[k] = from[at + k] + share * (to[at + k] - from[at + k]);
    square += line[k] * line[k];
  }
  double scale = normalizes ? 1 / sqrt(square) : 1, sum = 0;
  for (size_t k = 0; k < 4; k++)
    sum += (line[k] * scale - node[at + k]) * (line[k] * scale - node[at + k]);
  return sqrt(sum);
}

/* The next key in a direction, or the next of the pieces in which an easing is simple. */
static double corner_beyond(const batten_curve *timeline, double x, int direction) {
  size_t segment = bt_locate(timeline, direction > 0 ? x : nextafter(x, -BT_INFINITY));
  double key = timeline->x[segment + (direction > 0)];
  if (bt_ends_run(timeline, segment)) return key;
  const bt_arc arc = bt_arc_at(timeline, segment, 0);
  double pieces = bt_arc_treads(&arc)     ? (double)bt_arc_treads(&arc)
                  : arc.shape == BT_EASED ? EASED_PIECES
                                          : 1;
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

static double next_corner(const batten_clip *clip, double time, double end) {
  if (clip->packed) return fmin(end, bt_next_frame_time(clip->packed, time));
  for (size_t i = 0; i < clip->count; i++)
    end = fmin(end, next_corner_of(bt_timeline_of(&clip->members[i]), time));
  return fmax(end, nextafter(time, BT_INFINITY));
}

static batten_status make_room(bt_trace *trace, batten_error *error) {
  size_t width = trace->clip->channels + 1;
  size_t capacity = 2 * (trace->count + SPARE_NODES);
  if (trace->count + SPARE_NODES <= trace->capacity) return BATTEN_OK;
  if ((double)trace->count * (double)width > MOST_NUMBERS / 2)
    return BT_FAIL(error, BATTEN_BAD_DATA,
                   "following the clip this closely takes more than %g numbers; allow a greater tolerance, "
                   "or pack a shorter clip",
                   MOST_NUMBERS);
  double *nodes = bt_allocate(&trace->allocator, capacity, width * sizeof *nodes, error);
  if (!nodes) return BATTEN_NO_MEMORY;
  if (trace->nodes) memcpy(nodes, trace->nodes, trace->count * width * sizeof *nodes);
  bt_release(&trace->allocator, trace->nodes, trace->capacity, width * sizeof *nodes);
  trace->nodes = nodes;
  trace->capacity = capacity;
  return BATTEN_OK;
}

/* Samples the clip into one of the spare nodes. */
static batten_status probe(bt_trace *trace, size_t spare, double time, batten_error *error) {
  double *node = bt_node(trace, trace->count + spare);
  node[0] = time;
  BT_TRY(batten_clip_sample(trace->clip, time, node + 1, error));
  for (bt_part *part = trace->parts; part < trace->parts + trace->part_count; part++) {
    for (size_t k = part->first; k < bt_end_of(part); k++)
      if (!(fabs(node[k + 1]) <= (double)FLT_MAX))
        return BT_FAIL(error, BATTEN_BAD_DATA, "%s is %s at time %s, which a packed clip cannot hold",
                       bt_label_member(trace->clip, part->member).text, BT_TEXT(node[k + 1]), BT_TEXT(time));
    part->size = part->is_rotation ? 1 : wide_max(part->size, fabs(node[part->first + 1]));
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
  BT_TRY(probe(trace, 0, time, error));
  return keep_probe(trace, error);
}

/* There is no use in following more closely than a float can. */
static double leeway(const bt_part *part) {
  return wide_max(part->tolerance / FINENESS, part->size * (double)FLT_EPSILON);
}

/* Whether the clip runs straight from the last node to a time, which it leaves in the first spare node. The
 * probes lie at no simple fraction. */
static batten_status try_step(bt_trace *trace, double time, bool *is_straight, batten_error *error) {
  static const double shares[] = {0.49371, 0.20711, 0.80278};
  const double *from = bt_node(trace, trace->count - 1);
  const double *to = bt_node(trace, trace->count);
  bt_part *end = trace->parts + trace->part_count;
  BT_TRY(probe(trace, 0, time, error));
  *is_straight = true;
  if (bt_are_adjacent(from[0], time)) return BATTEN_OK;
  for (size_t k = 0; k < 3 && *is_straight; k++) {
    BT_TRY(probe(trace, 1, from[0] + shares[k] * (time - from[0]), error));
    for (bt_part *part = trace->parts; part < end; part++) {
      part->trial =
          wide_max(k ? part->trial : 0, bt_miss(part, from, to, bt_node(trace, trace->count + 1), false));
      *is_straight &= part->trial <= leeway(part);
    }
  }
  /* The frames of a rotation bow as it does, which counts again. */
  for (bt_part *part = trace->parts; *is_straight && part < end; part++)
    part->stray = wide_max(part->stray, part->trial * (part->is_rotation ? 2 * UNSEEN : UNSEEN));
  return BATTEN_OK;
}

/* A step to the adjacent double is always straight, which is how a jump between corners is found. So each
 * round keeps a node, of which there is a limit, or halves the step. */
static batten_status follow(bt_trace *trace, double end, batten_error *error) {
  double time = latest(trace);
  for (double step = end - time; time < end;) {
    double next = fmax(step < end - time ? time + step : end, nextafter(time, end));
    bool is_straight;
    BT_TRY(try_step(trace, next, &is_straight, error));
    step = !is_straight ? (next - time) / 2 : bt_are_adjacent(time, next) ? end - next : 2 * (next - time);
    if (!is_straight) continue;
    BT_TRY(keep_probe(trace, error));
    time = next;
  }
  return BATTEN_OK;
}

/* Between the first spare node and a neighbouring time. */
static batten_status find_jump(bt_trace *trace, double neighbour, bool *jumps, batten_error *error) {
  BT_TRY(probe(trace, 1, neighbour, error));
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
  BT_TRY(probe(trace, 0, corner, error));
  BT_TRY(find_jump(trace, before, &jumps_before, error));
  BT_TRY(find_jump(trace, after, &jumps_after, error));
  BT_TRY(follow(trace, jumps_before || jumps_after ? before : corner, error));
  BT_TRY(add_node(trace, corner, error));
  return jumps_after ? add_node(trace, after, error) : BATTEN_OK;
}

batten_status bt_trace_clip(bt_trace *trace, batten_error *error) {
  const batten_interval domain = batten_clip_domain(trace->clip);
  BT_TRY(make_room(trace, error));
  BT_TRY(add_node(trace, domain.low, error));
  while (latest(trace) < domain.high)
    BT_TRY(reach_corner(trace, next_corner(trace->clip, latest(trace), domain.high), domain.high, error));
  return BATTEN_OK;
}
