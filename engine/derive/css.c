/* CSS's linear(...) as a curve (CSS Easing Functions 2, section 2.1). */
#include "../core/scan.h"
#include "builder.h"

/* An output, with no input or with one or two, on either side of it. An input that is left out is NaN. */
static batten_status take_stop(const char **at, bt_builder *stops, bool *is_sound, batten_error *error) {
  double inputs[3] = {BT_NAN};
  double output = BT_NAN;
  size_t input_count = 0;
  size_t output_count = 0;
  for (double number; input_count < 3 && bt_take_number(at, &number);) {
    bool is_input = **at == '%';
    if (is_input) {
      ++*at;
      inputs[input_count++] = number / 100;
    } else {
      output = number;
      output_count++;
    }
  }
  *is_sound = output_count == 1 && input_count < 3;
  BT_TRY(bt_add_key(stops, inputs[0], &output, error));
  return input_count == 2 ? bt_add_key(stops, inputs[1], &output, error) : BATTEN_OK;
}

/* Inputs never go back, and those that were left out are spread evenly. */
static void settle_inputs(double *x, size_t count) {
  if (isnan(x[0])) x[0] = 0;
  if (isnan(x[count - 1])) x[count - 1] = 1;
  for (size_t known = 0, i = 1; i < count; i++) {
    if (isnan(x[i])) continue;
    x[i] = fmax(x[i], x[known]);
    for (size_t k = known + 1; k < i; k++)
      x[k] = fmin(x[known] + (x[i] - x[known]) * (double)(k - known) / (double)(i - known), x[i]);
    known = i;
  }
}

/* The line from an end stop through its neighbour goes on to 0 or to 1. */
static batten_status add_beyond(const bt_builder *stops, size_t end, size_t inner, double x, bt_builder *keys,
                                batten_error *error) {
  double run = stops->x[end] - stops->x[inner];
  double y = stops->y[end] + (run == 0 ? 0 : (stops->y[end] - stops->y[inner]) * (x - stops->x[end]) / run);
  return bt_add_key(keys, x, &y, error);
}

static batten_status read_css_keys(const char *text, bt_builder *stops, bt_builder *keys,
                                   batten_error *error) {
  const char *at = text;
  bool is_sound = bt_skip(&at, "linear(");
  while (is_sound) {
    BT_TRY(take_stop(&at, stops, &is_sound, error));
    if (is_sound && !bt_skip(&at, ",")) break;
  }
  if (!is_sound || !bt_ends_with(at, ")") || stops->count < 2)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                   "the easing '%.60s' goes wrong at character %zu; it takes two stops or more, as in "
                   "linear(0, 0.25 75%%, 1)",
                   text, (size_t)(at - text) + 1);
  const size_t last = stops->count - 1;
  const double *x = stops->x;
  settle_inputs(stops->x, stops->count);
  if (x[0] > 0) BT_TRY(add_beyond(stops, 0, 1, 0, keys, error));
  for (size_t i = 0; i <= last; i++) {
    bool is_inside_jump = i > 0 && i < last && x[i - 1] == x[i + 1];
    if (!is_inside_jump) BT_TRY(bt_add_key(keys, x[i], stops->y + i, error));
  }
  return x[last] < 1 ? add_beyond(stops, last, last - 1, 1, keys, error) : BATTEN_OK;
}

batten_status batten_curve_from_css(const char *text, const batten_allocator *allocator,
                                    batten_curve **result, batten_error *error) {
  BT_CLEAR(result);
  BT_NEED(text);
  bt_builder stops = {.arena.allocator = bt_allocator(allocator), .channels = 1};
  bt_builder keys = stops;
  batten_options options = batten_default_options();
  options.method = BATTEN_LINEAR;
  batten_status status = read_css_keys(text, &stops, &keys, error);
  if (status == BATTEN_OK) status = bt_build_curve(&keys, options, result, error);
  bt_give_back(&keys.arena);
  bt_give_back(&stops.arena);
  return status;
}
