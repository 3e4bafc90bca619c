/* Each comparison is written so that NaN fails it. */
#include "checks.h"

#include "arcs.h"

#include <stdio.h>

batten_status bt_check_count(size_t count, batten_error *error) {
  if (count == 0) return BT_FAIL(error, BATTEN_BAD_DATA, "there are no points; at least one is needed");
  if (count > BATTEN_MAX_KEYS)
    return BT_FAIL(error, BATTEN_BAD_DATA, "%zu points are more than the limit of %d", count,
                   BATTEN_MAX_KEYS);
  return BATTEN_OK;
}

batten_status bt_check_channels(size_t channels, batten_error *error) {
  if (channels >= 1 && channels <= BATTEN_MAX_CHANNELS) return BATTEN_OK;
  return BT_FAIL(error, BATTEN_BAD_DATA, "a curve has 1 to %d channels, not %zu", BATTEN_MAX_CHANNELS,
                 channels);
}

batten_status bt_advise(batten_status status, const char *advice, batten_error *error) {
  if (status == BATTEN_OK || !error) return status;
  size_t used = strlen(error->message);
  snprintf(error->message + used, sizeof error->message - used, "; %s", advice);
  return status;
}

/* "[2]" in a message, or nothing if there is one channel. */
static batten_number_text name_channel(size_t channel, size_t channels) {
  batten_number_text name = {""};
  if (channels > 1) snprintf(name.text, sizeof name.text, "[%zu]", channel + 1);
  return name;
}

batten_status bt_check_value(const char *name, double value, size_t position, size_t width,
                             batten_error *error) {
  if (bt_is_moderate(value)) return BATTEN_OK;
  bool may_skip = isnan(value) && (strcmp(name, "x") == 0 || strcmp(name, "y") == 0);
  bool may_step = isinf(value) && strncmp(name, "slopes", strlen("slopes")) == 0;
  return BT_FAIL(error, BATTEN_BAD_DATA, "%s must be %s, but %s[%zu]%s = %s%s", name,
                 isfinite(value) ? "within 1e300 of zero" : "finite", name, position / width + 1,
                 name_channel(position % width, width).text, BT_TEXT(value),
                 may_skip   ? "; missing = 'skip' leaves out a key whose x, or whole row of y, is NaN"
                 : may_step ? "; to hold a key, give its segment the ease 'step-end'"
                            : "");
}

batten_status bt_check_rows(const char *name, const double *values, size_t first_row, size_t rows,
                            size_t width, batten_error *error) {
  for (size_t i = 0; i < rows * width; i++)
    if (!bt_is_moderate(values[i]))
      return bt_check_value(name, values[i], first_row * width + i, width, error);
  return BATTEN_OK;
}

batten_status bt_check_on_axis(const char *name, bt_axis axis, const double *row, size_t key, size_t width,
                               batten_error *error) {
  BT_TRY(bt_check_rows(name, row, key, 1, width, error));
  for (size_t k = 0; k < width; k++)
    if (bt_axis_gain(axis, row[k]) <= 0)
      return BT_FAIL(error, BATTEN_BAD_DATA, "'log' needs %s above 0, but %s[%zu]%s = %s", name, name,
                     key + 1, name_channel(k, width).text, BT_TEXT(row[k]));
  return BATTEN_OK;
}

batten_status bt_refuse_triple(size_t first, size_t second, size_t third, double x, batten_error *error) {
  return BT_FAIL(error, BATTEN_BAD_DATA, "a jump has two keys, but x[%zu], x[%zu] and x[%zu] are all %s",
                 first + 1, second + 1, third + 1, BT_TEXT(x));
}

batten_status bt_check_values(const batten_curve *curve, batten_error *error) {
  for (size_t i = 0; i < curve->count * curve->channels; i++)
    if (!bt_is_moderate(curve->leaving[i].y))
      return bt_check_value("y", curve->leaving[i].y, i, curve->channels, error);
  return BATTEN_OK;
}

batten_status bt_refuse_order(const char *name, const double *x, size_t before, size_t at,
                              batten_error *error) {
  bt_describe(error, BATTEN_BAD_DATA, "%s must increase%s, but %s[%zu] = %s follows %s[%zu] = %s", name,
              x[at] > x[before] ? " by 2.3e-308 or more" : "", name, at + 1, BT_TEXT(x[at]), name, before + 1,
              BT_TEXT(x[before]));
  if (x[at] > x[before] || strcmp(name, "x") != 0) return BATTEN_BAD_DATA;
  return bt_advise(BATTEN_BAD_DATA,
                   x[at] < x[before] ? "sort = true takes keys in any order"
                                     : "set repeats to 'mean', 'first', 'last' or 'jump'",
                   error);
}

/* Order puts the inner keys within the limits if the outer two are. */
batten_status bt_check_x(const char *name, const batten_curve *curve, size_t from, size_t to,
                         batten_error *error) {
  const double *x = curve->x;
  bool may_jump = curve->extras->options.repeats == BATTEN_REPEATS_JUMP;
  BT_TRY(bt_check_rows(name, x + from, from, 1, 1, error));
  for (size_t i = from + 1; i < to; i++) {
    if (bt_is_wide_enough(x[i] - x[i - 1])) continue;
    if (may_jump && i > 1 && x[i] == x[i - 2] && i + curve->has_closing_key < curve->count)
      return bt_refuse_triple(i - 2, i - 1, i, x[i], error);
    if (may_jump && x[i] == x[i - 1]) continue;
    BT_TRY(bt_check_rows(name, x + i - 1, i - 1, 2, 1, error));
    return bt_refuse_order(name, x, i - 1, i, error);
  }
  return bt_check_rows(name, x + to - 1, to - 1, 1, 1, error);
}

static bool is_gentle(const batten_curve *curve, size_t segment, size_t channel) {
  const bt_cell *left = curve->leaving + segment * curve->channels + channel;
  const bt_cell *right = curve->arriving + (segment + 1) * curve->channels + channel;
  if (bt_axes_in(curve)->are_plain)
    return bt_is_gentle(left->slope, right->slope, curve->x[segment + 1] - curve->x[segment]);
  bt_arc arc = bt_arc_at(curve, segment, channel);
  return bt_is_gentle(arc.ends.v0, arc.ends.v1, 1) && isfinite(left->slope);
}

batten_status bt_check_slopes(const batten_curve *curve, size_t from, size_t to, batten_error *error) {
  for (size_t channel = 0; channel < curve->channels; channel++)
    for (size_t i = from; i + 1 < to; i++)
      if (!is_gentle(curve, i, channel) && !bt_ends_run(curve, i))
        return BT_FAIL(
            error, BATTEN_BAD_DATA,
            "the curve is too steep for a double between x[%zu] = %s and x[%zu] = %s; rescale x or y", i + 1,
            BT_TEXT(curve->x[i]), i + 2, BT_TEXT(curve->x[i + 1]));
  return BATTEN_OK;
}

static bool closes_seam(const batten_curve *curve, size_t channel) {
  const bt_axis axis = bt_axes_in(curve)->y;
  double gap = fabs(bt_axis_rise(curve, 0, curve->count - 1, channel));
  if (gap <= BT_SEAM_ROUNDING * bt_full_turn(axis)) return true;
  for (size_t i = 0; i < curve->count; i++)
    if (gap <= BT_SEAM_ROUNDING * bt_axis_size(axis, bt_key_y(curve, i, channel))) return true;
  return false;
}

batten_status bt_check_seam(const batten_curve *curve, batten_error *error) {
  for (size_t channel = 0; curve->periodic && channel < curve->channels; channel++) {
    if (closes_seam(curve, channel)) continue;
    const batten_number_text name = name_channel(channel, curve->channels);
    return BT_FAIL(error, BATTEN_BAD_DATA,
                   "a periodic curve must end as it starts, but y[%zu]%s = %s and y[1]%s = %s; with 'period' "
                   "it needs no closing key",
                   curve->count, name.text, BT_TEXT(bt_key_y(curve, curve->count - 1, channel)), name.text,
                   BT_TEXT(bt_key_y(curve, 0, channel)));
  }
  return BATTEN_OK;
}

batten_status bt_check_index(const char *what, size_t index, size_t count, batten_error *error) {
  if (index < count) return BATTEN_OK;
  return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "there is no %s %zu; the curve has %zu", what, index + 1, count);
}

batten_status bt_check_single(const batten_curve *curve, batten_error *error) {
  BT_NEED(curve);
  if (curve->channels == 1) return BATTEN_OK;
  return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                 "this needs a single channel, but the curve has %zu; pick one with channel(k)",
                 curve->channels);
}

batten_status bt_check_weight(const char *name, double weight, size_t key, bool may_be_long,
                              batten_error *error) {
  if (isnan(weight) || (weight >= 0 && weight <= (may_be_long ? 1.34 : 1))) return BATTEN_OK;
  return BT_FAIL(error, BATTEN_BAD_DATA, "a weight must be from 0 to 1, but %s[%zu] = %s", name, key + 1,
                 BT_TEXT(weight));
}
