/* A curve's segments, as they are measured on its axes. */
#ifndef BT_ARCS_H
#define BT_ARCS_H

#include "../shapes/arc.h"
#include "curve.h"

enum { BT_APPENDIX_A_KEYS = 4 }; /* up to here, akima86 is one polynomial whatever the basis */

typedef enum bt_side { BT_BEFORE, BT_AFTER } bt_side;

double bt_axis_width(const batten_curve *curve, size_t segment);

/* The step in y between any two keys. */
double bt_axis_rise(const batten_curve *curve, size_t from, size_t to, size_t channel);

/* A slope at a key, from the caller's units to the axes. */
double bt_axis_slope(const batten_curve *curve, size_t key, size_t channel, double slope);

/* The shape of the segments of a run of so many keys, which has two ends. */
bt_shape bt_shape_for(const batten_curve *curve, size_t keys);
bool bt_shape_varies_by_run(const batten_curve *curve);

/* For a segment that is no jump or gap. */
bt_arc bt_arc_at(const batten_curve *curve, size_t segment, size_t channel);

/* Whether the curve neither takes a key's y nor comes near it: the key starts a jump, after a step or a gap.
 */
bool bt_is_hidden_key(const batten_curve *curve, size_t key);

/* Whether a side has a segment at its end key. */
static inline bool bt_has_end_segment(const batten_curve *curve, bt_side side) {
  return curve->count > 1 && !bt_ends_run(curve, side == BT_BEFORE ? 0 : curve->count - 2);
}

/* The line that a side follows if its mode is linear, clamp or a value. It starts at the end key, and has no
 * second. */
bt_arc bt_tangent_at(const batten_curve *curve, bt_side side, size_t channel);

#endif
