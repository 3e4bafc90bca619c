/* A caller's array of doubles or of floats, so that one loop serves both. */
#ifndef BT_STREAM_H
#define BT_STREAM_H

#include "base.h"

/* At most one pointer of each pair is set. */
typedef struct bt_input {
  const double *doubles;
  const float *floats;
} bt_input;

typedef struct bt_output {
  double *doubles;
  float *floats;
} bt_output;

static inline bool bt_has_input(bt_input in) {
  return in.doubles || in.floats;
}

static inline bool bt_has_output(bt_output out) {
  return out.doubles || out.floats;
}

static inline double bt_read(bt_input in, size_t i) {
  return in.doubles ? in.doubles[i] : in.floats ? (double)in.floats[i] : BT_NAN;
}

/* An output with neither pointer discards what it is given. */
static inline void bt_write(bt_output out, size_t i, double value) {
  if (out.doubles)
    out.doubles[i] = value;
  else if (out.floats)
    out.floats[i] = (float)value;
}

/* Checks that `count` queries can be answered with `width` numbers each, without losing a query. */
batten_status bt_check_streams(bt_input in, size_t count, bt_output out, size_t width, batten_error *error);

#endif
