/* Which nodes of a trace become frames, and how their times are kept. */
#ifndef BT_FRAMES_H
#define BT_FRAMES_H

#include "trace.h"

typedef struct bt_frames {
  size_t *nodes; /* there is room for all */
  size_t count;
  bool has_ticks;
} bt_frames;

/* Leaves out the nodes that a line passes within a share of what is left of each tolerance; with a share of
 * 0, none. Sets each part's miss and ticks. */
void bt_choose_frames(const bt_trace *trace, double share, bt_frames *frames);

#endif
