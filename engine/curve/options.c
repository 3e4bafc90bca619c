/* Defaults, and which options go with which method. */
#include "checks.h"

batten_options batten_default_options(void) {
  return (batten_options){.method = BATTEN_AKIMA86,
                          .basis = {BATTEN_POWER, 3},
                          .before = BATTEN_EXTRAPOLATE_DEFAULT,
                          .after = BATTEN_EXTRAPOLATE_DEFAULT};
}

batten_options batten_track_options(bool periodic) {
  batten_options options = batten_default_options();
  options.method = BATTEN_PCHIP;
  options.periodic = periodic;
  options.before = options.after = bt_resolve_mode(options.before, periodic, BATTEN_EXTRAPOLATE_CLAMP);
  return options;
}

const char *batten_extrapolation_name(batten_extrapolation mode) {
  static const char *const names[] = {"linear", "clamp",    "extend", "nan", "error",
                                      "loop",   "pingpong", "offset", NULL,  "value"};
  return (unsigned)mode <= BATTEN_EXTRAPOLATE_VALUE ? names[mode] : NULL;
}

batten_extrapolation bt_resolve_mode(batten_extrapolation mode, bool periodic,
                                     batten_extrapolation otherwise) {
  if (mode != BATTEN_EXTRAPOLATE_DEFAULT) return mode;
  return periodic ? BATTEN_EXTRAPOLATE_LOOP : otherwise;
}

static batten_status check_choice(const char *name, unsigned value, unsigned count, batten_error *error) {
  if (value < count) return BATTEN_OK;
  return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "there is no %s number %u", name, value);
}

static batten_status check_end(const char *side, const batten_end *end, const batten_options *options,
                               size_t channels, batten_error *error) {
  BT_TRY(check_choice("end condition", end->kind, BATTEN_END_SECOND + 1, error));
  if (end->kind != BATTEN_END_NATURAL && (options->periodic || options->period > 0))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "a periodic spline has no ends, so it cannot use '%s'", side);
  if (end->kind == BATTEN_END_SECOND && options->log)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "'log' cannot go with a second derivative in '%s'", side);
  for (size_t channel = 0; end->kind >= BATTEN_END_SLOPE && channel < channels; channel++)
    if (!isfinite(bt_end_value(end, channel)))
      return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "the derivative in '%s' must be finite, but is %s", side,
                     BT_TEXT(bt_end_value(end, channel)));
  return BATTEN_OK;
}

/* The name of an option that is set though the method does not take it, or NULL. */
static const char *unusable_option(const batten_options *options) {
  unsigned refused = ~batten_method_takes(options->method);
  bool cubic = options->basis.kind == BATTEN_POWER && options->basis.parameter == 3;
  if ((refused & BATTEN_TAKES_BASIS) && !cubic) return "basis";
  if ((refused & BATTEN_TAKES_ENDS) && options->left.kind != BATTEN_END_NATURAL) return "left";
  if ((refused & BATTEN_TAKES_ENDS) && options->right.kind != BATTEN_END_NATURAL) return "right";
  if (!(~refused & (BATTEN_TAKES_SLOPES | BATTEN_TAKES_PINS)) && (options->slopes_in || options->slopes_out))
    return "slopes";
  if ((refused & BATTEN_TAKES_BASIS) && (options->weights_in || options->weights_out))
    return options->weights_in ? "weights_in" : "weights_out";
  if ((refused & BATTEN_TAKES_TOLERANCE) && options->tolerance != 0) return "tolerance";
  return NULL;
}

static batten_status check_span(const char *name, double span, batten_error *error) {
  if (span >= 0) return BATTEN_OK;
  return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "%s must be above 0, but is %s", name, BT_TEXT(span));
}

/* What repeats in x has no meaning on its logarithms, and what adds to y has none on those. */
static batten_status check_log(const batten_options *options, batten_error *error) {
  static const char *const names[] = {NULL, "x", "y", "xy"};
  bool log_x = options->log & BATTEN_LOG_X, log_y = options->log & BATTEN_LOG_Y;
  const char *clash = log_y && bt_is_angle(options->wrap) ? "wrap"
                      : !log_x                            ? NULL
                      : options->period > 0               ? "period"
                      : options->periodic                 ? "periodic"
                                                          : NULL;
  if (clash)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "log = '%s' cannot go with '%s'", names[options->log], clash);
  for (int side = 0; side < 2; side++) {
    batten_extrapolation mode = side ? options->after : options->before;
    if (bt_repeats(mode) && (log_x || (log_y && mode == BATTEN_EXTRAPOLATE_OFFSET)))
      return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "log = '%s' cannot go with extrapolate = '%s'",
                     names[options->log], batten_extrapolation_name(mode));
  }
  return BATTEN_OK;
}

static batten_status check_runs_and_axes(const batten_options *options, batten_error *error) {
  BT_TRY(check_choice("repeats", options->repeats, BATTEN_REPEATS_JUMP + 1, error));
  BT_TRY(check_choice("log", options->log, BATTEN_LOG_XY + 1, error));
  BT_TRY(check_span("max_gap", options->max_gap, error));
  BT_TRY(check_span("period", options->period, error));
  if (!bt_is_moderate(options->period))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "period must be at most 1e300, but is %s",
                   BT_TEXT(options->period));
  batten_interval wrap = options->wrap;
  if ((wrap.low != 0 || wrap.high != 0) &&
      !(bt_is_wide_enough(wrap.high - wrap.low) && bt_is_moderate(wrap.low) && bt_is_moderate(wrap.high)))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                   "wrap must be a finite range from low to high, but is from %s to %s", BT_TEXT(wrap.low),
                   BT_TEXT(wrap.high));
  return check_log(options, error);
}

batten_status bt_check_options(const batten_options *options, size_t channels, batten_error *error) {
  BT_TRY(check_choice("method", options->method, BATTEN_METHOD_COUNT, error));
  BT_TRY(check_choice("extrapolation", options->before, BATTEN_EXTRAPOLATE_VALUE + 1, error));
  BT_TRY(check_choice("extrapolation", options->after, BATTEN_EXTRAPOLATE_VALUE + 1, error));
  const char *method = batten_method_name(options->method), *unusable = unusable_option(options);
  if (unusable) return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "method '%s' cannot use '%s'", method, unusable);
  if ((batten_method_takes(options->method) & BATTEN_TAKES_SLOPES) &&
      !(options->slopes_in && options->slopes_out))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "method '%s' needs slopes, or slopes_in and slopes_out",
                   method);
  if ((options->weights_in || options->weights_out) &&
      !(options->basis.kind == BATTEN_POWER && options->basis.parameter == 3))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                   "weights need cubic segments, so they cannot go with 'degree' or 'basis'");
  if (!(options->tolerance >= 0 && isfinite(options->tolerance)))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "tolerance must be finite and at least 0, but is %s",
                   BT_TEXT(options->tolerance));
  BT_TRY(check_runs_and_axes(options, error));
  BT_TRY(check_end("left", &options->left, options, channels, error));
  return check_end("right", &options->right, options, channels, error);
}
