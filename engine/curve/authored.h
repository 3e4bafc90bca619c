/* What an animator set for single keys and segments: easings, weights and pinned slopes. */
#ifndef BT_AUTHORED_H
#define BT_AUTHORED_H

#include "../shapes/arc.h"
#include "curve.h"

#define BT_PLAIN_WEIGHT (1.0 / 3)

/* NULL if the segment has the method's own shape. */
BT_INLINE const batten_easing *bt_easing_at(const batten_curve *curve, size_t segment) {
  const batten_easing *list = bt_easings(curve);
  return list && list[segment].kind != BATTEN_EASE_NONE ? list + segment : NULL;
}

/* A pin or a weight, or NaN. The two ends of a periodic curve stand in for each other. */
BT_INLINE double bt_authored(const batten_curve *curve, bt_column column, size_t key, size_t channel) {
  const double *numbers = curve->extras->numbers[column];
  if (!numbers) return BT_NAN;
  size_t last = curve->count - 1;
  double own = numbers[key * curve->channels + channel];
  if (!curve->periodic || (key > 0 && key < last) || !isnan(own)) return own;
  return numbers[(last - key) * curve->channels + channel];
}

/* Whether the segment is no plain cubic. Long handles that an edit has left crossed are cut to 1. */
BT_INLINE bool bt_find_weights(const batten_curve *curve, size_t segment, size_t channel, double weights[2]) {
  double out = bt_authored(curve, BT_WEIGHTS_OUT, segment, channel);
  double in = bt_authored(curve, BT_WEIGHTS_IN, segment + 1, channel);
  out = isnan(out) ? BT_PLAIN_WEIGHT : out;
  in = isnan(in) ? BT_PLAIN_WEIGHT : in;
  if (wide_max(out, in) > 1 && out + in - 1 > sqrt(out * in) + 1e-12) {
    out = wide_min(out, 1);
    in = wide_min(in, 1);
  }
  weights[0] = out;
  weights[1] = in;
  return out != BT_PLAIN_WEIGHT || in != BT_PLAIN_WEIGHT;
}

static inline bool bt_has_pins(const batten_curve *curve) {
  return curve->extras->filled[BT_SLOPES_IN] || curve->extras->filled[BT_SLOPES_OUT];
}

static inline bool bt_has_authored_shapes(const batten_curve *curve) {
  const size_t *filled = curve->extras->filled;
  return bt_has_easings(curve) || filled[BT_WEIGHTS_IN] || filled[BT_WEIGHTS_OUT];
}

#endif
