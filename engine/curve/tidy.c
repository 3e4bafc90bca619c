/* From keys as they come to keys in order. Messages give the caller's own positions. */
#include "../core/sort.h"
#include "keys.h"

#include <stdio.h>

static bool is_missing(const bt_keys *keys, size_t key) {
  size_t gaps = 0;
  for (size_t k = 0; k < keys->channels; k++)
    gaps += isnan(bt_row(keys, BT_Y, key)[k]) != 0;
  return gaps == keys->channels || isnan(keys->columns[BT_X][key]);
}

static batten_status check_row(const bt_keys *keys, bt_column column, size_t key, bool has_log,
                               batten_error *error) {
  const char *name = column == BT_X ? "x" : "y";
  const double *row = bt_row(keys, column, key);
  size_t size = bt_row_size(keys, column);
  BT_TRY(bt_check_rows(name, row, key, 1, size, error));
  for (size_t k = 0; has_log && k < size; k++) {
    if (row[k] > 0) continue;
    char channel[32] = "";
    if (size > 1) snprintf(channel, sizeof channel, "[%zu]", k + 1);
    return BT_FAIL(error, BATTEN_BAD_DATA, "'log' needs %s above 0, but %s[%zu]%s = %s", name, name, key + 1,
                   channel, BT_TEXT(row[k]));
  }
  return BATTEN_OK;
}

static batten_status list_present(const bt_keys *given, const batten_options *options, uint32_t *order,
                                  size_t *count, batten_error *error) {
  *count = 0;
  for (size_t i = 0; i < given->count; i++) {
    if (options->skip_missing && is_missing(given, i)) continue;
    BT_TRY(check_row(given, BT_X, i, options->log & BATTEN_LOG_X, error));
    BT_TRY(check_row(given, BT_Y, i, options->log & BATTEN_LOG_Y, error));
    order[(*count)++] = (uint32_t)i;
  }
  if (*count > 0) return BATTEN_OK;
  return BT_FAIL(error, BATTEN_BAD_DATA, "all %zu points are missing; at least one is needed", given->count);
}

/* In a descending table, the first key of a jump belongs to the higher x. */
static void put_in_order(const double *x, batten_repeats repeats, uint32_t *order, size_t count,
                         uint32_t *scratch) {
  bool descends = repeats == BATTEN_REPEATS_JUMP && x[order[0]] > x[order[count - 1]];
  for (size_t i = 1; descends && i < count; i++)
    descends = x[order[i]] <= x[order[i - 1]];
  for (size_t i = 0; descends && i < count / 2; i++) {
    uint32_t held = order[i];
    order[i] = order[count - 1 - i], order[count - 1 - i] = held;
  }
  bt_sort_positions(x, order, count, scratch);
}

/* Turns the last key of the result, which is the group's first, into the group's mean. */
static void take_mean(const bt_keys *given, batten_interval wrap, const uint32_t *group, size_t size,
                      bt_keys *result) {
  for (bt_column c = BT_Y; c <= BT_SLOPES_OUT; c++)
    for (size_t k = 0; given->columns[c] && k < given->channels; k++) {
      double *mean = bt_row(result, c, result->count - 1) + k, sum = 0;
      bool is_angle = c == BT_Y && bt_is_angle(wrap);
      for (size_t i = 1; i < size; i++) {
        double step = bt_row(given, c, group[i])[k] - *mean;
        if (!isnan(step)) sum += (is_angle ? remainder(step, wrap.high - wrap.low) : step) / (double)size;
      }
      *mean += sum;
    }
}

/* For the keys at one x. */
static batten_status add_group(const bt_keys *given, const batten_options *options, const uint32_t *group,
                               size_t size, bt_keys *result, batten_error *error) {
  batten_repeats repeats = options->repeats;
  const double *x = given->columns[BT_X];
  if (size > 1 && repeats == BATTEN_REPEATS_ERROR && x[group[0]] != x[group[1]])
    return BT_FAIL(
        error, BATTEN_BAD_DATA,
        "x[%zu] = %s and x[%zu] = %s are one place in the period; set repeats to 'mean', 'first' or 'last'",
        (size_t)group[0] + 1, BT_TEXT(x[group[0]]), (size_t)group[1] + 1, BT_TEXT(x[group[1]]));
  if (size > 1 && repeats == BATTEN_REPEATS_ERROR) return bt_refuse_order("x", x, group[0], group[1], error);
  if (size > 2 && repeats == BATTEN_REPEATS_JUMP)
    return BT_FAIL(error, BATTEN_BAD_DATA, "a jump has two keys, but x[%zu], x[%zu] and x[%zu] are all %s",
                   (size_t)group[0] + 1, (size_t)group[1] + 1, (size_t)group[2] + 1, BT_TEXT(x[group[0]]));
  bt_move_keys(result, result->count++, given, group[repeats == BATTEN_REPEATS_LAST ? size - 1 : 0], 1);
  if (size > 1 && repeats == BATTEN_REPEATS_JUMP) bt_move_keys(result, result->count++, given, group[1], 1);
  if (size > 1 && repeats == BATTEN_REPEATS_MEAN) take_mean(given, options->wrap, group, size, result);
  return BATTEN_OK;
}

/* Whether the last key has the first one's y, but for rounding. */
static bool ends_as_it_starts(const bt_keys *keys, batten_interval wrap, const uint32_t *order,
                              size_t count) {
  double turn = wrap.high - wrap.low;
  for (size_t k = 0; k < keys->channels; k++) {
    double rise = bt_row(keys, BT_Y, order[count - 1])[k] - bt_row(keys, BT_Y, order[0])[k];
    double size = turn;
    for (size_t i = 0; i < count; i++)
      size = wide_max(size, fabs(bt_row(keys, BT_Y, order[i])[k]));
    if (fabs(turn > 0 ? remainder(rise, turn) : rise) > BT_SEAM_ROUNDING * size) return false;
  }
  return true;
}

/* Whether keys in order run past their period, and not just to a closing key or to a jump at the seam. */
static bool overruns_period(const bt_keys *keys, const batten_options *options, const uint32_t *order,
                            size_t count) {
  const double *x = keys->columns[BT_X];
  double first = x[order[0]], last = x[order[count - 1]], excess = last - (first + options->period);
  if (!(options->period > 0) || first == last) return false;
  if (bt_reaches_period(first, last, options->period)) {
    if (options->repeats == BATTEN_REPEATS_ERROR || options->repeats == BATTEN_REPEATS_JUMP) return false;
  } else if (excess < 0 || excess >= BT_CLOSING_SHARE * (last - x[order[count - 2]])) {
    return excess > 0;
  }
  return !ends_as_it_starts(keys, options->wrap, order, count);
}

/* Gives each key its place in the period that starts at the least x, as a query would be folded, and sorts
 * them again. Places that differ only by the rounding of that are made one. */
static void fold_into_period(const double *x, double period, uint32_t *order, size_t count, double *places) {
  double first = x[order[0]], slack = BT_DOUBLE_ROUNDING * wide_max(-first, x[order[count - 1]]);
  for (size_t i = 0; i < count; i++) {
    double own = x[order[i]], cycle = floor((own - first + slack) / period);
    places[order[i]] = cycle == 0 ? own : first + wide_max((own - first) - cycle * period, 0);
  }
  bt_sort_positions(places, order, count, order + count);
  for (size_t i = 1; i < count; i++)
    if (places[order[i]] - places[order[i - 1]] <= slack) places[order[i]] = places[order[i - 1]];
}

/* `places` has room for an x for each key, if the keys may have to be folded. */
static batten_status tidy(const bt_keys *given, const batten_options *options, uint32_t *order,
                          double *places, bt_keys *result, batten_error *error) {
  const double *x = given->columns[BT_X];
  size_t count;
  BT_TRY(list_present(given, options, order, &count, error));
  if (options->sort) put_in_order(x, options->repeats, order, count, order + count);
  if (options->sort && overruns_period(given, options, order, count)) {
    fold_into_period(x, options->period, order, count, places);
    x = places;
  }
  for (size_t start = 0, end = 1; start < count; start = end++) {
    while (end < count && x[order[end]] == x[order[start]])
      end++;
    size_t added = result->count;
    BT_TRY(add_group(given, options, order + start, end - start, result, error));
    for (; added < result->count; added++)
      *bt_row(result, BT_X, added) = x[order[start]];
    if (end < count && x[order[end]] < x[order[start]])
      return bt_refuse_order("x", x, order[end - 1], order[end], error);
  }
  return BATTEN_OK;
}

batten_status bt_tidy_keys(const bt_keys *given, const batten_options *options,
                           const batten_allocator *allocator, bt_keys *result, batten_error *error) {
  BT_TRY(bt_new_keys(given, given->count, allocator, result, error));
  size_t each = 2 * sizeof(uint32_t) + (options->sort && options->period > 0 ? sizeof(double) : 0);
  uint32_t *order = bt_allocate(allocator, given->count, each, error);
  batten_status status = BATTEN_NO_MEMORY;
  if (order) status = tidy(given, options, order, (double *)(order + 2 * given->count), result, error);
  bt_release(allocator, order, given->count, each);
  if (status != BATTEN_OK) bt_drop_keys(allocator, result);
  return status;
}
