/* The calculus of logarithmic axes, and the options that choose axes. */
#include "axis.h"

const bt_axes bt_plain_axes = {.are_plain = true};

bt_axes bt_axes_of(const batten_options *options) {
  bt_axes axes = {.x.is_log = options->log & BATTEN_LOG_X, .y = {options->log & BATTEN_LOG_Y, options->wrap}};
  axes.are_curved = axes.x.is_log || axes.y.is_log;
  axes.are_plain = !axes.are_curved && !bt_is_angle(axes.y);
  return axes;
}

/* What repeats in x has no meaning on its logarithms, and what adds to y has none on those. */
static const char *clash_with_logs(const bt_axes *axes, const batten_options *options) {
  static const char *const repeating[BATTEN_EXTRAPOLATE_VALUE + 1] = {[BATTEN_EXTRAPOLATE_LOOP] =
                                                                          "extrapolate = 'loop'",
                                                                      "extrapolate = 'pingpong'",
                                                                      "extrapolate = 'offset'"};
  if (axes->y.is_log && bt_is_angle(axes->y)) return "'wrap'";
  if (axes->x.is_log && options->period > 0) return "'period'";
  if (axes->x.is_log && options->periodic) return "'periodic'";
  if (axes->x.is_log) return repeating[repeating[options->before] ? options->before : options->after];
  if (options->before == BATTEN_EXTRAPOLATE_OFFSET || options->after == BATTEN_EXTRAPOLATE_OFFSET)
    return repeating[BATTEN_EXTRAPOLATE_OFFSET];
  return NULL;
}

batten_status bt_check_axes(const batten_options *options, batten_error *error) {
  static const char *const names[] = {NULL, "x", "y", "xy"};
  if ((unsigned)options->log > BATTEN_LOG_XY)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "there is no log number %u", (unsigned)options->log);
  const bt_axes axes = bt_axes_of(options);
  const batten_interval circle = axes.y.circle;
  bool is_range = bt_full_turn(axes.y) >= DBL_MIN && circle.low >= -BATTEN_MAX_MAGNITUDE &&
                  circle.high <= BATTEN_MAX_MAGNITUDE;
  if (!is_range && (circle.low != 0 || circle.high != 0))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                   "wrap must be a finite range from low to high, but is from %s to %s", BT_TEXT(circle.low),
                   BT_TEXT(circle.high));
  const char *clash = axes.are_curved ? clash_with_logs(&axes, options) : NULL;
  if (clash)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "log = '%s' cannot go with %s", names[options->log], clash);
  if (axes.are_curved &&
      (options->left.kind == BATTEN_END_SECOND || options->right.kind == BATTEN_END_SECOND))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "'log' cannot go with a second derivative in '%s'",
                   options->left.kind == BATTEN_END_SECOND ? "left" : "right");
  return BATTEN_OK;
}

/* From the derivatives of g to those of y = exp(g), by Leibniz's rule on y' = g' y. */
static void through_exponential(double *rates, int order, double y) {
  double g[BATTEN_MAX_ORDER + 1];
  memcpy(g, rates, (size_t)(order + 1) * sizeof *g);
  rates[0] = y;
  for (int n = 0; n < order; n++) {
    double binomial = 1;
    rates[n + 1] = 0;
    for (int k = 0; k <= n; binomial = binomial * (n - k) / (k + 1), k++)
      rates[n + 1] += binomial * g[k + 1] * rates[n - k];
  }
}

/* With D for the derivative by log x, the nth by x is D (D - 1) ... (D - n + 1) / x^n. */
static double through_logarithm(double *rates, int order, double x) {
  for (int n = 0; n < order; n++)
    for (int k = 0; k < order - n; k++)
      rates[k] = rates[k + 1] == n * rates[k] ? 0 : (rates[k + 1] - n * rates[k]) / x;
  return rates[0];
}

double bt_leave_axes(const bt_axes *axes, double *rates, int order, double x, double y) {
  if (axes->y.is_log) through_exponential(rates, order, y);
  return axes->x.is_log ? through_logarithm(rates, order, x) : rates[order];
}

double bt_true_curvature(const bt_axes *axes, double slope, double curvature, double width) {
  return curvature + slope * ((axes->y.is_log ? slope : 0) - (axes->x.is_log ? width : 0));
}

/* The line is a logarithm, an exponential or a power. */
double bt_area_of_line(const bt_axes *axes, double rate, batten_interval x, double y0, double y1) {
  if (rate == 0) return y0 == 0 ? 0 : (x.high - x.low) * y0;
  double span = bt_axis_step(axes->x, x.low, x.high);
  if (!axes->y.is_log) return (x.high - x.low) * (y1 - rate) + (x.low == 0 ? 0 : x.low * rate * span);
  double growth = rate + axes->x.is_log;
  double largest = growth > 0 ? y1 * bt_axis_gain(axes->x, x.high) : y0 * bt_axis_gain(axes->x, x.low);
  if (isinf(span) && !isfinite(largest)) return BT_INFINITY;
  return largest * (growth == 0 ? span : -expm1(-fabs(growth) * span) / fabs(growth));
}
