#include "extras.h"

#include "options.h"

const bt_extras bt_no_extras = {
    .options.basis = {BATTEN_POWER, 3}, .basis.degree = 3, .axes.are_plain = true};

/* Points an end condition at the curve's own copy of its values. */
static void keep_end(batten_end *end, double *values, size_t channels) {
  for (size_t channel = 0; channel < channels; channel++)
    values[channel] = end->kind >= BATTEN_END_SLOPE ? bt_end_value(end, channel) : 0;
  *end = (batten_end){end->kind, values[0], values};
}

/* The values of the two end conditions follow the struct. */
size_t bt_size_of_extras(const batten_curve *curve) {
  size_t ends = bt_method_of(curve)->takes & BATTEN_TAKES_ENDS ? 2 * curve->channels : 0;
  return sizeof(bt_extras) + ends * sizeof(double);
}

/* What the header has of the options, with their defaults resolved. */
static void take_from_header(const batten_curve *curve, batten_options *options) {
  options->method = curve->method;
  options->periodic = curve->periodic;
  options->before = curve->before;
  options->after = curve->after;
}

batten_status bt_keep_extras(batten_curve *curve, const batten_options *given, batten_error *error) {
  size_t channels = curve->channels;
  bt_extras head = {.options = *given, .axes = bt_axes_of(given), .size = bt_size_of_extras(curve)};
  take_from_header(curve, &head.options);
  for (bt_column c = 0; c < BT_EASE; c++)
    *bt_given_column(&head.options, c) = NULL;
  head.options.ease = NULL;
  head.options.ease_count = 0;
  BT_TRY(bt_prepare_basis(given->basis, &head.basis, error));
  bt_extras *extras = bt_allocate(&curve->allocator, 1, head.size, error);
  if (!extras) return BATTEN_NO_MEMORY;
  *extras = head;
  if (head.size > sizeof head) {
    keep_end(&extras->options.left, (double *)(extras + 1), channels);
    keep_end(&extras->options.right, (double *)(extras + 1) + channels, channels);
  } else {
    extras->options.left = extras->options.right = bt_no_extras.options.left;
  }
  curve->extras = extras;
  return BATTEN_OK;
}

/* A number must be kept somewhere, and so must a mode that may act as another. */
static bool is_rare(batten_extrapolation mode) {
  return mode == BATTEN_EXTRAPOLATE_VALUE || mode == BATTEN_EXTRAPOLATE_EXTEND;
}

bool bt_needs_extras(const batten_options *o, unsigned columns) {
  return bt_has_numbers(columns) || o->basis.kind != BATTEN_POWER || o->basis.parameter != 3 ||
         o->tolerance != 0 || o->method == BATTEN_SPLINE || is_rare(o->before) || is_rare(o->after) ||
         o->max_gap > 0 || o->period > 0 || bt_needs_tidying(o);
}

static bool has_long_handles(const batten_options *options, size_t cells) {
  for (size_t i = 0; i < cells; i++)
    if ((options->weights_in && options->weights_in[i] > 1) ||
        (options->weights_out && options->weights_out[i] > 1))
      return true;
  return false;
}

/* A column of nothing but holes is left out. */
batten_options batten_curve_options(const batten_curve *curve) {
  if (!curve) return batten_default_options();
  const bt_extras *extras = curve->extras;
  batten_options options = extras->options;
  if (!extras->size) take_from_header(curve, &options);
  for (bt_column c = 0; c < BT_EASE; c++)
    if (extras->filled[c]) *bt_given_column(&options, c) = extras->numbers[c];
  if (curve->eased_keys) {
    options.ease = bt_easings(curve);
    options.ease_count = curve->count - curve->has_closing_key;
  }
  options.long_handles = options.long_handles && has_long_handles(&options, curve->count * curve->channels);
  return options;
}
