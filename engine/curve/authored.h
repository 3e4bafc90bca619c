/* What an animator set for single keys and segments: easings, weights and pinned slopes. */
#ifndef BT_AUTHORED_H
#define BT_AUTHORED_H

#include "../shapes/arc.h"
#include "curve.h"

#define BT_PLAIN_WEIGHT (1.0 / 3)

/* NULL if the segment has the method's own shape. */
BT_INLINE const batten_easing *bt_easing_at(const batten_curve *curve, size_t segment) {
  const batten_easing *list = curve->extras->options.ease;
  return list && list[segment].kind != BATTEN_EASE_NONE ? list + segment : NULL;
}

/* A pin or a weight, or NaN. The two ends of a periodic curve stand in for each other. */
BT_INLINE double bt_authored(const batten_curve *curve, const double *column, size_t key, size_t channel) {
  size_t last = curve->count - 1;
  if (!column) return BT_NAN;
  if (!curve->periodic || (key > 0 && key < last)) return column[key * curve->channels + channel];
  if (curve->has_closing_key) return column[channel];
  double own = column[key * curve->channels + channel];
  return isnan(own) ? column[(last - key) * curve->channels + channel] : own;
}

/* Whether the segment is no plain cubic. Long handles that an edit has left crossed are cut to 1. */
BT_INLINE bool bt_find_weights(const batten_curve *curve, size_t segment, size_t channel, double weights[2]) {
  double out = bt_authored(curve, curve->extras->options.weights_out, segment, channel);
  double in = bt_authored(curve, curve->extras->options.weights_in, segment + 1, channel);
  out = isnan(out) ? BT_PLAIN_WEIGHT : out, in = isnan(in) ? BT_PLAIN_WEIGHT : in;
  if (wide_max(out, in) > 1 && out + in - 1 > sqrt(out * in) + 1e-12)
    out = wide_min(out, 1), in = wide_min(in, 1);
  weights[0] = out, weights[1] = in;
  return out != BT_PLAIN_WEIGHT || in != BT_PLAIN_WEIGHT;
}

/* A monotone method promises nothing beside a pinned slope. */
BT_INLINE bt_shape bt_shape_with_pins(const batten_curve *curve, bt_shape shape, size_t segment,
                                      size_t channel) {
  const batten_options *options = &curve->extras->options;
  bool is_free = isnan(bt_authored(curve, options->slopes_out, segment, channel)) &&
                 isnan(bt_authored(curve, options->slopes_in, segment + 1, channel));
  return shape == BT_BOUNDED && !is_free ? BT_CUBIC : shape;
}

static inline bool bt_has_authored_shapes(const batten_curve *curve) {
  const batten_options *options = &curve->extras->options;
  return options->ease || options->weights_in || options->weights_out;
}

#endif
