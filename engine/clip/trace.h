/* Some members of a clip as a fine polyline, which stands in for them while they are packed. */
#ifndef BT_TRACE_H
#define BT_TRACE_H

#include "packed.h"

/* Between the quaternions of two nodes or frames. It keeps the line between them long, and near slerp. */
#define BT_LEAST_COSINE 0.8

/* What has one tolerance: a channel of a track, or a rotation. A rotation's errors are distances between unit
 * quaternions. The terms are those of the budget in encode.c. */
typedef struct bt_part {
  size_t member, channel;
  size_t first; /* among the trace's channels */
  bool is_rotation;
  double tolerance;
  double size; /* the greatest magnitude */
  double stray, miss, ticks;
  double trial; /* the stray or the miss of the line that is being tried */
} bt_part;

typedef struct bt_trace {
  const batten_clip *clip;
  batten_allocator allocator;
  bt_timing timing;
  bt_part *parts;
  size_t part_count, channels;
  double *nodes; /* each is a time, and then the channels */
  size_t count, capacity;
  size_t most; /* nodes */
} bt_trace;

/* Just past its last channel. */
static inline size_t bt_end_of(const bt_part *part) {
  return part->first + (part->is_rotation ? 4 : 1);
}

static inline double *bt_node(const bt_trace *trace, size_t index) {
  return trace->nodes + index * (trace->channels + 1);
}

static inline bool bt_are_adjacent(double before, double after) {
  return nextafter(before, after) == after;
}

/* Each fills in the nodes, which the caller releases, after a failure too. They give BATTEN_BAD_DATA, with no
 * message, for a value that no float holds, or for too many nodes. */
batten_status bt_trace_members(bt_trace *trace, batten_error *error);
batten_status bt_trace_keys(bt_trace *trace, const batten_curve *track, batten_error *error);

/* How far the series for slerp may take a rotation from the true arc between two nodes. */
double bt_series_error(const bt_part *part, const double *from, const double *to);

/* How far a part of a node lies from the way that a strand takes between two others. It is infinite if they
 * turn too far. */
double bt_miss(const bt_part *part, const double *from, const double *to, const double *node);

#endif
