/* Fits a curve, then edits and queries it as the input directs. After every step it must equal a fresh fit.
 */
#include "../c/twins.h"

enum { MOST_KEYS = 48, MOST_CHANNELS = 3, QUERIES = 40, MOST_STEPS = 24 };

typedef struct input {
  const uint8_t *bytes;
  size_t left;
} input;

static unsigned take(input *in, unsigned choices) {
  if (in->left == 0) return 0;
  in->left--;
  return *in->bytes++ % choices;
}

/* Mostly small and round, so that ties and straight runs are common; sometimes any bits at all. */
static double take_number(input *in) {
  unsigned kind = take(in, 16);
  double value = (double)take(in, 256) - 128;
  if (kind < 14) return kind < 8 ? value : value / 7;
  if (kind == 14) return ldexp(value, 8 * ((int)take(in, 256) - 135));
  uint64_t bits = 0;
  for (int i = 0; i < 8; i++)
    bits = bits << 8 | take(in, 256);
  memcpy(&value, &bits, sizeof value);
  return value;
}

static void take_numbers(input *in, double *values, size_t count) {
  for (size_t i = 0; i < count; i++)
    values[i] = take_number(in);
}

static void take_runs_and_axes(input *in, batten_options *options) {
  options->sort = take(in, 2), options->skip_missing = take(in, 2);
  options->repeats = (batten_repeats)take(in, 5);
  if (take(in, 2)) options->max_gap = take_number(in);
  if (take(in, 4) == 0) options->log = (batten_log)take(in, 4);
  if (take(in, 4) == 0) options->wrap.high = take_number(in);
  if (take(in, 4) == 0) options->period = 64 * take_number(in);
}

static batten_options take_options(input *in, const double *slopes) {
  batten_options options = batten_default_options();
  options.method = (batten_method)take(in, BATTEN_METHOD_COUNT);
  options.periodic = take(in, 4) == 0;
  options.before = (batten_extrapolation)take(in, 9);
  options.after = (batten_extrapolation)take(in, 9);
  unsigned takes = batten_method_takes(options.method);
  if ((takes & BATTEN_TAKES_BASIS) && take(in, 3) == 0) {
    options.basis.kind = (batten_basis_kind)take(in, BATTEN_BASIS_COUNT);
    options.basis.parameter = take_number(in);
  }
  if ((takes & BATTEN_TAKES_TOLERANCE) && take(in, 4) == 0) options.tolerance = take_number(in);
  if (takes & BATTEN_TAKES_SLOPES) options.slopes_in = slopes, options.slopes_out = slopes + 1;
  if ((takes & BATTEN_TAKES_ENDS) && !options.periodic) {
    options.left.kind = (batten_end_kind)take(in, 4);
    options.right.kind = (batten_end_kind)take(in, 4);
    options.left.value = options.right.value = take_number(in);
  }
  if (take(in, 3) == 0) take_runs_and_axes(in, &options);
  return options;
}

static batten_curve *take_curve(input *in) {
  double x[MOST_KEYS], y[MOST_KEYS * MOST_CHANNELS], slopes[MOST_KEYS * MOST_CHANNELS + 1] = {0};
  batten_options options = take_options(in, slopes);
  size_t count = 1 + take(in, MOST_KEYS), channels = 1 + take(in, 2) * take(in, MOST_CHANNELS);
  for (size_t i = 0; i < count; i++)
    x[i] = i ? x[i - 1] + fabs(take_number(in)) : take_number(in);
  take_numbers(in, y, count * channels);
  if (options.slopes_in) take_numbers(in, slopes, count * channels + 1);
  if (options.periodic) memmove(y + (count - 1) * channels, y, channels * sizeof *y);
  batten_curve *curve;
  batten_curve_create(x, y, count, channels, &options, NULL, &curve, NULL);
  return curve;
}

static batten_status author(input *in, batten_curve *curve, size_t index, const double *row) {
  const batten_easing easing = {(batten_easing_kind)take(in, BATTEN_EASE_STEPS + 1),
                                (batten_easing_ends)take(in, 4),
                                {take(in, 9) / 4.0, take_number(in), take(in, 5) / 4.0, take_number(in)}};
  const double weights[MOST_CHANNELS] = {take(in, 5) / 4.0, NAN, 1};
  unsigned kind = take(in, 3);
  return kind == 0   ? batten_curve_set_ease(curve, index, &easing, NULL)
         : kind == 1 ? batten_curve_set_slopes(curve, index, row, NULL, NULL)
                     : batten_curve_set_weights(curve, index, weights, weights, NULL);
}

static void edit(input *in, batten_curve *curve) {
  double y[MOST_CHANNELS];
  batten_key key = {take_number(in), y, NULL, NULL};
  take_numbers(in, y, batten_curve_channels(curve));
  size_t index = take(in, MOST_KEYS);
  unsigned kind = take(in, 4);
  batten_curve *before;
  CHECK(batten_curve_copy(curve, NULL, &before, NULL) == BATTEN_OK);
  batten_status status = kind == 0   ? batten_curve_insert(curve, key, NULL, NULL)
                         : kind == 1 ? batten_curve_move(curve, index, key, NULL, NULL)
                         : kind == 2 ? batten_curve_remove(curve, index, NULL)
                                     : author(in, curve, index % 8, y);
  if (status != BATTEN_OK) check_twins(curve, before);
  batten_curve_destroy(before);
}

static void query(input *in, const batten_curve *curve) {
  double x[QUERIES], y[QUERIES * MOST_CHANNELS], step = take_number(in) / 64;
  take_numbers(in, x, 4);
  for (size_t i = 4; i < QUERIES; i++)
    x[i] = x[i - 1] + step;
  check_batch(curve, x, QUERIES);
  batten_curve_derivative(curve, (int)take(in, 5), x, 4, y, NULL);
  batten_curve_integral(curve, x[0], x[1], y, NULL);
}

static void analyse(input *in, const batten_curve *curve) {
  double places[16 * (MOST_KEYS + MOST_STEPS)];
  double turn = batten_curve_options(curve).wrap.high;
  size_t count = 0, capacity = sizeof places / sizeof *places;
  if (batten_curve_solve(curve, take_number(in), places, capacity, &count, NULL) == BATTEN_OK) {
    CHECK(count <= capacity || turn > 0);
    for (size_t i = 1; i < count && i < capacity; i++)
      CHECK(places[i - 1] < places[i]);
  }
  batten_curve_inflections(curve, places, capacity, &count, NULL);
  batten_curve_extrema(curve, NULL, 0, &count, NULL);
  batten_curve *simpler;
  double tolerance = take_number(in);
  if (batten_curve_simplify(curve, tolerance, NULL, &simpler, NULL) != BATTEN_OK) return;
  for (size_t i = 0; i < batten_curve_count(curve); i++) {
    double x;
    batten_curve_key(curve, i, &x, NULL, NULL, NULL, NULL);
    double miss = fabs(batten_curve_at(simpler, x) - batten_curve_at(curve, x));
    CHECK(miss <= tolerance || (turn > 0 && turn - miss <= tolerance + 1e-15 * turn));
  }
  batten_curve_destroy(simpler);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  input in = {bytes, size};
  batten_curve *curve = take_curve(&in);
  for (int step = 0; curve && step < MOST_STEPS && in.left > 0; step++) {
    unsigned kind = take(&in, 8);
    if (kind < 5) edit(&in, curve);
    if (kind < 5) check_against_fresh_fit(curve);
    if (kind == 5 || kind == 6) query(&in, curve);
    if (kind == 7) analyse(&in, curve);
  }
  batten_curve_destroy(curve);
  return 0;
}
