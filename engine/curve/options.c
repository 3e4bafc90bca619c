#include "options.h"

const batten_options bt_default_options = {.method = BATTEN_AKIMA86,
                                           .basis = {BATTEN_POWER, 3},
                                           .before = BATTEN_EXTRAPOLATE_DEFAULT,
                                           .after = BATTEN_EXTRAPOLATE_DEFAULT};

batten_options batten_default_options(void) {
  return bt_default_options;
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

static batten_status check_runs_and_axes(const batten_options *options, batten_error *error) {
  BT_TRY(check_choice("repeats", options->repeats, BATTEN_REPEATS_JUMP + 1, error));
  BT_TRY(check_span("max_gap", options->max_gap, error));
  BT_TRY(check_span("period", options->period, error));
  if (!bt_is_moderate(options->period))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "period must be at most 1e300, but is %s",
                   BT_TEXT(options->period));
  return bt_check_axes(options, error);
}

batten_status bt_check_columns(const batten_options *options, batten_error *error) {
  const char *method = batten_method_name(options->method);
  const char *unusable = unusable_option(options);
  if (unusable) return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "method '%s' cannot use '%s'", method, unusable);
  if ((options->weights_in || options->weights_out) &&
      !(options->basis.kind == BATTEN_POWER && options->basis.parameter == 3))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                   "weights need cubic segments, so they cannot go with 'degree' or 'basis'");
  return BATTEN_OK;
}

batten_status bt_check_options(const batten_options *options, size_t channels, batten_error *error) {
  BT_TRY(check_choice("method", options->method, BATTEN_METHOD_COUNT, error));
  BT_TRY(check_choice("extrapolation", options->before, BATTEN_EXTRAPOLATE_VALUE + 1, error));
  BT_TRY(check_choice("extrapolation", options->after, BATTEN_EXTRAPOLATE_VALUE + 1, error));
  BT_TRY(bt_check_columns(options, error));
  if ((batten_method_takes(options->method) & BATTEN_TAKES_SLOPES) &&
      !(options->slopes_in && options->slopes_out))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "method '%s' needs slopes, or slopes_in and slopes_out",
                   batten_method_name(options->method));
  if (!(options->tolerance >= 0 && isfinite(options->tolerance)))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "tolerance must be finite and at least 0, but is %s",
                   BT_TEXT(options->tolerance));
  BT_TRY(check_runs_and_axes(options, error));
  BT_TRY(check_end("left", &options->left, options, channels, error));
  return check_end("right", &options->right, options, channels, error);
}
