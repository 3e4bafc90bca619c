#include "inverse.h"

#include "walk.h"

#define SUM_ROUNDING (4 * DBL_EPSILON) /* a total that was summed another way is still the total */

enum { NEWTON_STEPS = 60 }; /* after these it only bisects, which ends at adjacent doubles */

typedef struct trend {
  bool is_integral;
  int direction;
  double x, y; /* of the last stop */
  double turn; /* NaN until it has turned */
} trend;

/* An antiderivative goes the way of its curve's sign. */
static void visit_for_heading(void *context, const bt_stop *stop) {
  trend *h = context;
  double pace = h->is_integral ? stop->y : stop->y - h->y;
  int direction = fabs(pace) > stop->noise ? bt_sign(pace) : 0;
  if (direction * h->direction < 0 && isnan(h->turn)) {
    bool crosses = h->is_integral && stop->link == BT_ALONG && h->y * h->direction > 0;
    h->turn = crosses ? bt_bisect(bt_measure_value, stop->arc, 0, h->x, stop->x) : h->x;
  }
  if (direction) h->direction = direction;
  h->x = stop->x;
  h->y = stop->y;
}

batten_status bt_find_direction(const batten_function *function, int *direction, batten_error *error) {
  const batten_curve *curve = function->curve;
  trend h = {bt_is_integral(function), 0, curve->first, bt_key_y(curve, 0, 0), BT_NAN};
  bt_walk(curve, bt_everything_from(0), visit_for_heading, &h);
  *direction = h.direction ? h.direction : 1;
  if (!isnan(h.turn))
    return BT_FAIL(error, BATTEN_BAD_DATA,
                   "only a monotone %s has an inverse, but this one turns at x = %s%s",
                   h.is_integral ? "antiderivative" : "curve", BT_TEXT(h.turn),
                   bt_shapes[curve->shape].is_bounded || curve->shape == BT_LINE
                       ? ""
                       : "; if the keys give no cause, try method 'pchip'");
  if (isfinite(bt_level_at(function, curve->count - 1))) return BATTEN_OK;
  return BT_FAIL(error, BATTEN_BAD_DATA,
                 "the antiderivative has no inverse, since it overflows or crosses a gap of 'max_gap'");
}

/* One segment, whose first key falls short of the target and whose second does not. */
typedef struct problem {
  bt_arc arc;
  bool is_integral;
  double turns, target; /* for an integral, the target is what is left after the first key */
  int direction;
} problem;

static double miss_at(const problem *p, double x) {
  return p->direction * ((p->is_integral ? bt_area_in(&p->arc, p->turns, p->arc.ends.x0, x)
                                         : bt_arc_value(&p->arc, x) + p->turns) -
                         p->target);
}

static double miss_slope(const problem *p, double x) {
  return p->direction * (p->is_integral ? bt_arc_value(&p->arc, x) + p->turns : bt_arc_rate(&p->arc, x, 1));
}

/* Newton's method, kept in a bracket. Where the function is flat it goes on to the left. */
static double solve_segment(const problem *p, double share) {
  double low = p->arc.ends.x0;
  double high = p->arc.ends.x1;
  double x = bt_arc_x(&p->arc, share);
  for (int step = 0;; step++) {
    double miss = miss_at(p, x);
    double slope = miss_slope(p, x);
    double next = x - miss / slope;
    if (miss < 0)
      low = x;
    else
      high = x;
    if (next == x && slope < BT_INFINITY) return x;
    x = next > low && next < high && step < NEWTON_STEPS ? next : low + (high - low) / 2;
    if (!(x > low && x < high)) return fabs(miss_at(p, low)) < fabs(miss_at(p, high)) ? low : high;
  }
}

static double first_tread_to_reach(const problem *p, size_t treads) {
  size_t low = 0;
  for (size_t high = treads; low < high;) {
    size_t middle = (low + high) / 2;
    if (p->direction * (bt_tread_y(&p->arc, middle, treads) + p->turns - p->target) < 0)
      low = middle + 1;
    else
      high = middle;
  }
  return bt_arc_x(&p->arc, (double)low / (double)treads);
}

double bt_invert(const batten_function *function, double y) {
  const batten_curve *curve = function->curve;
  const batten_interval range = bt_range_of_levels(function);
  double total = bt_level_at(function, curve->count - 1);
  if (bt_is_integral(function) && fabs(y - total) <= SUM_ROUNDING * fabs(total)) y = total;
  if (!(y >= range.low && y <= range.high)) return BT_NAN;
  if (y == bt_level_at(function, 0)) return curve->first;
  size_t key = 0;
  for (size_t count = curve->count - 1; count > 1; count -= count / 2)
    if (function->direction * (bt_level_at(function, key + count / 2) - y) < 0) key += count / 2;
  double start = bt_level_at(function, key);
  double end = bt_level_at(function, key + 1);
  double x1 = curve->x[key + 1];
  if (bt_ends_run(curve, key)) return y == end || curve->x[key] == x1 ? x1 : BT_NAN;
  const problem p = {bt_arc_at(curve, key, 0), bt_is_integral(function), function->totals[key].turns,
                     bt_is_integral(function) ? y - start : y, function->direction};
  size_t treads = bt_arc_treads(&p.arc);
  if (treads && !p.is_integral) return first_tread_to_reach(&p, treads);
  return y == end && (!treads || miss_slope(&p, nextafter(x1, -BT_INFINITY)) > 0)
             ? x1
             : solve_segment(&p, y == end ? 0.5 : (y - start) / (end - start));
}
