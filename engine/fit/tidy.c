/* Messages give the caller's own positions. */
#include "tidy.h"

#include "../core/sort.h"
#include "../curve/checks.h"
#include "../curve/options.h"
#include "period.h"

const batten_easing *bt_given_easing(const batten_options *options, size_t key) {
  if (options->ease && options->ease_count == 1) return options->ease;
  return options->ease && key < options->ease_count ? options->ease + key : NULL;
}

static void load_given_cells(bt_cell *cells, const double *y, const double *slopes, size_t start,
                             size_t count) {
  if (!y) memset(cells, 0, count * sizeof *cells);
  if (y) BT_UNROLLED for (size_t i = 0; i < count; i++) cells[i].y = y[start + i];
  for (size_t i = 0; slopes && i < count; i++)
    cells[i].slope = slopes[start + i];
}

/* Appends some consecutive keys. */
static void load(batten_curve *curve, const bt_given_keys *given, size_t start, size_t count) {
  size_t at = curve->count;
  size_t channels = curve->channels;
  memcpy(curve->x + at, given->x + start, count * sizeof(double));
  load_given_cells(curve->leaving + at * channels, given->y, given->options->slopes_out, start * channels,
                   count * channels);
  if (curve->arriving != curve->leaving)
    load_given_cells(curve->arriving + at * channels, given->y, given->options->slopes_in, start * channels,
                     count * channels);
  for (bt_column c = 0; curve->columns && c < BT_EASE; c++) {
    const double *cells = bt_given_cells(given->options, c);
    if (cells && curve->extras->numbers[c])
      memcpy(bt_cells(curve, c, at), cells + start * channels, count * channels * sizeof(double));
  }
  for (size_t i = 0; bt_easings(curve) && i < count; i++) {
    const batten_easing *easing = bt_given_easing(given->options, start + i);
    bt_easings(curve)[at + i] = easing ? *easing : (batten_easing){0};
  }
  curve->count += count;
}

/* Turns the first of some numbers into their mean. A hole counts for nothing, unless it is the first. */
static void take_mean(double *numbers, size_t stride, size_t count, bt_axis axis) {
  double sum = 0;
  for (size_t i = 1; i < count; i++) {
    double step = numbers[i * stride] - *numbers;
    if (!isnan(step)) sum += bt_least_difference(axis, step) / (double)count;
  }
  *numbers += sum;
}

void bt_merge_keys(batten_curve *curve, size_t at, size_t count) {
  batten_repeats repeats = curve->extras->options.repeats;
  size_t channels = curve->channels;
  if (repeats == BATTEN_REPEATS_LAST) bt_copy_keys(curve, at, curve, at + count - 1, 1);
  for (size_t k = 0; repeats == BATTEN_REPEATS_MEAN && k < channels; k++) {
    bt_cell *sides[] = {curve->arriving + at * channels + k, curve->leaving + at * channels + k};
    take_mean(&sides[1]->y, 2 * channels, count, bt_axes_in(curve)->y);
    sides[0]->y = sides[1]->y;
    for (bt_column c = BT_SLOPES_IN; c <= BT_SLOPES_OUT; c++) {
      if (bt_has_given_slopes(curve)) take_mean(&sides[c]->slope, 2 * channels, count, bt_plain_axes.y);
      if (curve->extras->numbers[c]) take_mean(bt_cells(curve, c, at) + k, channels, count, bt_plain_axes.y);
    }
  }
}

void bt_bring_into_range(batten_curve *curve, size_t at, size_t count) {
  for (size_t key = at; key < at + count; key++)
    for (size_t k = 0; k < curve->channels; k++)
      bt_set_y(curve, key, k, bt_into_range(bt_axes_in(curve)->y, bt_key_y(curve, key, k)));
}

static bool is_missing(const bt_given_keys *given, size_t channels, size_t key) {
  size_t holes = 0;
  for (size_t k = 0; k < channels; k++)
    holes += isnan(given->y[key * channels + k]) != 0;
  return holes == channels || isnan(given->x[key]);
}

static batten_status list_present(const batten_curve *curve, const bt_given_keys *given, uint32_t *order,
                                  size_t *count, batten_error *error) {
  size_t channels = curve->channels;
  *count = 0;
  for (size_t i = 0; i < given->count; i++) {
    if (given->options->skip_missing && is_missing(given, channels, i)) continue;
    BT_TRY(bt_check_on_axis("x", bt_axes_in(curve)->x, given->x + i, i, 1, error));
    BT_TRY(bt_check_on_axis("y", bt_axes_in(curve)->y, given->y + i * channels, i, channels, error));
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
    order[i] = order[count - 1 - i];
    order[count - 1 - i] = held;
  }
  bt_sort_positions(x, order, count, scratch);
}

/* For the keys at one place. */
static batten_status add_group(batten_curve *curve, const bt_given_keys *given, const uint32_t *group,
                               size_t size, double place, batten_error *error) {
  batten_repeats repeats = given->options->repeats;
  const double *x = given->x;
  if (size > 1 && repeats == BATTEN_REPEATS_ERROR && x[group[0]] != x[group[1]])
    return BT_FAIL(
        error, BATTEN_BAD_DATA,
        "x[%zu] = %s and x[%zu] = %s are one place in the period; set repeats to 'mean', 'first' or 'last'",
        (size_t)group[0] + 1, BT_TEXT(x[group[0]]), (size_t)group[1] + 1, BT_TEXT(x[group[1]]));
  if (size > 1 && repeats == BATTEN_REPEATS_ERROR) return bt_refuse_order("x", x, group[0], group[1], error);
  if (size > 2 && repeats == BATTEN_REPEATS_JUMP)
    return bt_refuse_triple(group[0], group[1], group[2], place, error);
  size_t at = curve->count;
  for (size_t i = 0; i < size; i++) {
    load(curve, given, group[i], 1);
    curve->x[at + i] = place;
  }
  if (size == 1 || repeats == BATTEN_REPEATS_JUMP) return BATTEN_OK;
  bt_merge_keys(curve, at, size);
  curve->count = at + 1;
  return BATTEN_OK;
}

static batten_status load_tidily(batten_curve *curve, const bt_given_keys *given, uint32_t *order,
                                 double *places, batten_error *error) {
  const double *x = given->x;
  size_t count;
  BT_TRY(list_present(curve, given, order, &count, error));
  if (given->options->sort) put_in_order(x, given->options->repeats, order, count, order + count);
  if (given->options->sort && bt_fold_keys(curve, x, given->y, order, count, places)) x = places;
  for (size_t start = 0, end = 1; start < count; start = end++) {
    while (end < count && x[order[end]] == x[order[start]])
      end++;
    BT_TRY(add_group(curve, given, order + start, end - start, x[order[start]], error));
    if (end < count && x[order[end]] < x[order[start]])
      return bt_refuse_order("x", x, order[end - 1], order[end], error);
  }
  bt_bring_into_range(curve, 0, curve->count);
  /* Where many keys have gone, so does their room; a closing key and an edit still find theirs. */
  if (curve->count + BT_SPARE_ROWS >= given->count - given->count / 8) return BATTEN_OK;
  return bt_curve_reserve(curve, curve->count + 1 + BT_SPARE_ROWS, 0, error);
}

batten_status bt_load_keys(batten_curve *curve, const bt_given_keys *given, batten_error *error) {
  if (!bt_needs_tidying(given->options)) {
    load(curve, given, 0, given->count);
    return BATTEN_OK;
  }
  size_t each = 2 * sizeof(uint32_t) + (curve->periodic ? sizeof(double) : 0);
  uint32_t *order = bt_allocate(&curve->allocator, given->count, each, error);
  if (!order) return BATTEN_NO_MEMORY;
  batten_status status = load_tidily(curve, given, order, (double *)(order + 2 * given->count), error);
  bt_release(&curve->allocator, order, given->count, each);
  return status;
}
