/* Makes the smallest strand that keeps a trace within its tolerances. */
#ifndef BT_ENCODE_H
#define BT_ENCODE_H

#include "trace.h"

/* For BT_MONOTONE, the nodes are the members' keys. `size` is at least that of its serialized form. It gives
 * BATTEN_BAD_DATA, with no message, if floats cannot meet a tolerance. */
batten_status bt_encode(const bt_trace *trace, bt_join join, bt_strand **strand, double *size,
                        batten_error *error);

/* Whether every part stands still, within its tolerance. The pose is written to either way. */
bool bt_encode_rest(const bt_trace *trace, float *pose);

#endif
