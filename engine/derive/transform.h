/* Curves that are scaled and shifted, in x or in y. */
#ifndef BT_TRANSFORM_H
#define BT_TRANSFORM_H

#include "../core/base.h"

/* value * factor / divisor + shift. The divisor stands apart so that a quotient is rounded once. */
typedef struct bt_map {
  double factor, divisor, shift;
} bt_map;

static inline double bt_mapped(bt_map map, double value) {
  return value * map.factor / map.divisor + map.shift;
}

static inline batten_interval bt_mapped_interval(bt_map map, batten_interval interval) {
  double start = bt_mapped(map, interval.low);
  double end = bt_mapped(map, interval.high);
  return (batten_interval){fmin(start, end), fmax(start, end)};
}

static inline batten_status bt_check_retiming(double shift, double scale, batten_error *error) {
  if (isfinite(shift) && isfinite(scale) && scale != 0) return BATTEN_OK;
  return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                 "the shift and the scale must be finite, and the scale not 0, but they are %s and %s",
                 BT_TEXT(shift), BT_TEXT(scale));
}

batten_status bt_map_values(const batten_curve *curve, bt_map map, const batten_allocator *allocator,
                            batten_curve **result, batten_error *error);

#endif
