/* A clip as a fine polyline, which stands in for it while it is packed. */
#ifndef BT_TRACE_H
#define BT_TRACE_H

#include "clip.h"

/* What has one tolerance: a channel of a track, or a rotation. A rotation's errors are distances between unit
 * quaternions. */
typedef struct bt_part {
  size_t member, first;
  bool is_rotation;
  double tolerance;
  double size;  /* the greatest magnitude */
  double stray; /* a bound on how far the clip lies from the trace */
  double miss;  /* the worst distance from the trace to the frames */
  double trial; /* the same, for the line that is being tried */
} bt_part;

typedef struct bt_trace {
  const batten_clip *clip;
  batten_allocator allocator;
  bt_part *parts;
  size_t part_count;
  double *nodes; /* each is a time, and then the pose */
  size_t count, capacity;
} bt_trace;

/* Just past its last channel. */
static inline size_t bt_end_of(const bt_part *part) {
  return part->first + (part->is_rotation ? 4 : 1);
}

static inline double *bt_node(const bt_trace *trace, size_t index) {
  return trace->nodes + index * (trace->clip->channels + 1);
}

static inline bool bt_are_adjacent(double before, double after) {
  return nextafter(before, after) == after;
}

/* Fills in the nodes, for parts that have their tolerances. The caller releases them, after a failure too. */
batten_status bt_trace_clip(bt_trace *trace, batten_error *error);

/* How far a part of a node lies from the line between two others, with a rotation on it made unit or not. */
double bt_miss(const bt_part *part, const double *from, const double *to, const double *node,
               bool normalizes);

#endif
