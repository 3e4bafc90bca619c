#include "shaped.h"

#include "../shapes/bezier.h"
#include "../shapes/segment.h"

#define CURVATURE_ROUNDING (64 * DBL_EPSILON) /* what solving for the slopes leaves in a curvature of 0 */

batten_status bt_check_bounds(batten_interval bounds, batten_error *error) {
  if (bounds.low < bounds.high) return BATTEN_OK;
  return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "bounds must run from low to high, but are %s and %s",
                 BT_TEXT(bounds.low), BT_TEXT(bounds.high));
}

static bt_segment segment_of(bt_hermite keys, size_t i) {
  size_t at = i * keys.stride;
  size_t next = at + keys.stride;
  return bt_segment_between(keys.t[i], keys.y[at], keys.slopes[at], keys.t[i + 1], keys.y[next],
                            keys.slopes[next]);
}

/* A derivative is at its extremes at the ends, or where the next one is 0. */
static bool keeps_limit(const bt_segment *s, int order, batten_interval limits, double rounding) {
  double sum = s->v0 + s->v1;
  double places[4] = {0, 1, wide_clamp((sum + s->v0) / (3 * sum), 0, 1)};
  size_t count = order == 1 && sum != 0 ? 3 : 2;
  if (order == 0) count += bt_unit_quadratic_roots(3 * sum, -(sum + s->v0), s->rise + s->v0, places + 2);
  for (size_t k = 0; k < count; k++) {
    double value = order > 0 ? bt_cubic_derivative(s, places[k], order) : bt_cubic_value(s, places[k]);
    if (order == 0 && k == 1) value = s->y1; /* which the cubic gives only to rounding */
    if (!(value >= limits.low - rounding && value <= limits.high + rounding)) return false;
  }
  return true;
}

/* A natural end has a curvature of mere rounding. */
bool bt_keeps_limits(bt_hermite keys, const bt_limits *limits) {
  for (size_t i = 0; i + 1 < keys.count; i++) {
    const bt_segment s = segment_of(keys, i);
    double rounding = CURVATURE_ROUNDING * (1 + fabs(s.v0) + fabs(s.v1));
    for (int order = 0; order < 3; order++)
      if (!keeps_limit(&s, order, limits->of[order], order == 2 ? rounding : 0)) return false;
  }
  return true;
}

/* Shortens a slope until its Bezier handle, which leads `reach` on from y, lies between two values. */
static double within_reach(double slope, double y, double reach, double low, double high) {
  double handle = y + slope * reach;
  if (handle < low) return (low - y) / reach;
  if (handle > high) return (high - y) / reach;
  return slope;
}

/* With both handles between its keys a segment is monotone (Fritsch and Carlson 1980). A shorter slope may
 * spoil the segment before, which is then looked at again; none is mended twice. */
void bt_put_within_limits(bt_hermite keys, const bt_limits *limits) {
  const batten_interval bounds = limits->of[0];
  const batten_interval rates = limits->of[1];
  bool is_monotone = rates.low == 0 || rates.high == 0;
  for (size_t i = 0, at = 0; i < keys.count; i++, at += keys.stride) {
    keys.y[at] = wide_clamp(keys.y[at], bounds.low, bounds.high);
    if (i > 0) { /* a limit on the slope is 0 or infinite, so it needs no width */
      double previous = keys.y[at - keys.stride];
      keys.y[at] = wide_clamp(keys.y[at], previous + rates.low, previous + rates.high);
    }
    keys.slopes[at] = wide_clamp(keys.slopes[at], rates.low, rates.high);
  }
  for (size_t next = 0; next + 1 < keys.count; next++)
    for (size_t i = next + 1; i-- > 0;) {
      const bt_segment s = segment_of(keys, i);
      if (keeps_limit(&s, 0, bounds, 0) && keeps_limit(&s, 1, rates, 0)) break;
      double low = is_monotone ? wide_min(s.y0, s.y1) : bounds.low;
      double high = is_monotone ? wide_max(s.y0, s.y1) : bounds.high;
      double *slopes = keys.slopes + i * keys.stride;
      double before = slopes[0];
      slopes[0] = within_reach(slopes[0], s.y0, (s.x1 - s.x0) / 3, low, high);
      slopes[keys.stride] = within_reach(slopes[keys.stride], s.y1, (s.x0 - s.x1) / 3, low, high);
      if (slopes[0] == before) break;
    }
}
