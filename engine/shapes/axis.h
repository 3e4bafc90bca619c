/* How far apart two numbers are on an axis of logarithms, or of angles. Keys stay in the caller's units, and
 * only the steps between them are measured this way: so each key is exact, and no key depends on a far one.
 */
#ifndef BT_AXIS_H
#define BT_AXIS_H

#include "../wide/wide.h"

/* log(to / from), with all its digits where the two are close. */
static inline double bt_log_step(double from, double to) {
  double growth = (to - from) / from;
  if (growth > -0.5 && growth < 1e300) return log1p(growth);
  return to / from >= DBL_MIN && growth < 0 ? log(to / from) : log(to) - log(from);
}

static inline double bt_after_log_step(double from, double step) {
  return fabs(step) < 700 ? from * exp(step) : exp(log(from) + step);
}

BT_INLINE bool bt_is_angle(batten_interval wrap) {
  return wrap.low < wrap.high;
}

/* What to add to the angle `to` to reach it by the shortest way: 0 or a whole turn. Both are in range. */
BT_INLINE wide bt_turn_between(batten_interval wrap, wide from, wide to) {
  wide turn = wide_all(wrap.high - wrap.low), half = 0.5 * turn;
  return wide_select(wide_less(half, to - from), -turn,
                     wide_select(wide_less(half, from - to), turn, wide_all(0)));
}

/* An angle that is in range keeps its bits, and NaN stays NaN. */
BT_INLINE wide bt_into_range(batten_interval wrap, wide angle) {
  wide low = wide_all(wrap.low), high = wide_all(wrap.high), turn = high - low;
  wide turned = wide_max(low, angle - turn * wide_floor((angle - low) / turn));
  turned = wide_select(wide_at_most(high, turned), low, turned);
  return wide_select(wide_within(angle, low, high), angle, turned);
}

#endif
