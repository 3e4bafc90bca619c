#include "period.h"

#include "../core/sort.h"
#include "../curve/checks.h"

/* A last key with the first y closes a period if it misses its end by less than this share of a segment, as
 * 6.28318 does for 2 pi. */
#define CLOSING_SHARE 1e-3

static bool reaches_period(double first, double last, double period) {
  return fabs(last - (first + period)) <= DBL_EPSILON * (fabs(first) + fabs(first + period));
}

/* A last key that lies a whole period on is the closing key itself, or else the start of a jump. */
batten_status bt_plan_closing(const batten_curve *curve, bt_closing *plan, batten_error *error) {
  const double *x = curve->x;
  size_t last = curve->count - 1;
  double period = curve->extras->options.period;
  double end = x[0] + period;
  *plan = (bt_closing){x[last], false, x[last]};
  if (period == 0) return BATTEN_OK;
  bool is_closed = reaches_period(x[0], x[last], period);
  if (!is_closed && last > 0 && fabs(x[last] - end) < CLOSING_SHARE * (x[last] - x[last - 1]) &&
      bt_check_seam(curve, NULL) == BATTEN_OK) {
    plan->last = end;
    is_closed = true;
  }
  if ((x[last] > end && !is_closed) || end == x[0])
    return BT_FAIL(error, BATTEN_BAD_DATA,
                   "period = %s is shorter than the keys, which run from x[1] = %s to x[%zu] = %s",
                   BT_TEXT(period), BT_TEXT(x[0]), last + 1, BT_TEXT(x[last]));
  plan->needs_key = !is_closed || curve->extras->options.repeats == BATTEN_REPEATS_JUMP;
  plan->end = is_closed ? plan->last : end;
  return BATTEN_OK;
}

/* But for rounding. */
static bool ends_as_it_starts(const batten_curve *curve, const double *y, const uint32_t *order,
                              size_t count) {
  const bt_axis axis = bt_axes_in(curve)->y;
  size_t channels = curve->channels;
  for (size_t k = 0; k < channels; k++) {
    double size = bt_full_turn(axis);
    for (size_t i = 0; i < count; i++)
      size = wide_max(size, fabs(y[order[i] * channels + k]));
    double rise = y[order[count - 1] * channels + k] - y[order[0] * channels + k];
    if (fabs(bt_least_difference(axis, rise)) > BT_SEAM_ROUNDING * size) return false;
  }
  return true;
}

static bool overruns(const batten_curve *curve, const double *x, const double *y, const uint32_t *order,
                     size_t count) {
  const batten_options *options = &curve->extras->options;
  double first = x[order[0]];
  double last = x[order[count - 1]];
  double excess = last - (first + options->period);
  if (first == last) return false;
  if (reaches_period(first, last, options->period)) {
    if (options->repeats == BATTEN_REPEATS_ERROR || options->repeats == BATTEN_REPEATS_JUMP) return false;
  } else if (excess < 0 || excess >= CLOSING_SHARE * (last - x[order[count - 2]])) {
    return excess > 0;
  }
  return !ends_as_it_starts(curve, y, order, count);
}

/* A key is folded as a query would be. Places that differ only by the rounding of that are made one. */
bool bt_fold_keys(const batten_curve *curve, const double *x, const double *y, uint32_t *order, size_t count,
                  double *places) {
  double period = curve->extras->options.period;
  if (period == 0 || !overruns(curve, x, y, order, count)) return false;
  double first = x[order[0]];
  double slack = BT_DOUBLE_ROUNDING * wide_max(-first, x[order[count - 1]]);
  for (size_t i = 0; i < count; i++) {
    double own = x[order[i]];
    double cycle = floor((own - first + slack) / period);
    places[order[i]] = cycle == 0 ? own : first + wide_max((own - first) - cycle * period, 0);
  }
  bt_sort_positions(places, order, count, order + count);
  for (size_t i = 1; i < count; i++)
    if (places[order[i]] - places[order[i - 1]] <= slack) places[order[i]] = places[order[i - 1]];
  return true;
}
