/* Passes over a curve's keys, for fitting and integrating. */
#ifndef BT_KEYS_H
#define BT_KEYS_H

#include "../curve/curve.h"
#include "../wide/sum.h"

BT_INLINE void load_knots(const bt_knot *knots, size_t channels, wide *y, wide *slope) {
  static const size_t lanes[] = {0, 1, 2, 3, 4, 5, 6, 7};
  wide_load_pairs((const double *)knots, lanes, 2 * channels, y, slope);
}

static void measure(const double *x, const bt_knot *knots, size_t channels, size_t count, double *y,
                    double *width, double *secant) {
  size_t i = 0;
  for (wide y0, y1, slope; i + LANES <= count; i += LANES) {
    wide h = wide_load(x + i + 1) - wide_load(x + i);
    load_knots(knots + i * channels, channels, &y0, &slope);
    load_knots(knots + (i + 1) * channels, channels, &y1, &slope);
    wide_store(y + i, y0);
    wide_store(width + i, h);
    wide_store(secant + i, (y1 - y0) / h);
  }
  for (; i < count; i++) {
    y[i] = knots[i * channels].y, width[i] = x[i + 1] - x[i];
    secant[i] = (knots[(i + 1) * channels].y - y[i]) / width[i];
  }
}

BT_INLINE bool is_sound(const double *x, const bt_knot *leaving, const bt_knot *arriving, size_t channels,
                        size_t count) {
  wide_mask sound = wide_equal(wide_all(0), wide_all(0));
  for (size_t i = 0; i < count; i += LANES) {
    wide width = wide_load(x + i + 1) - wide_load(x + i), y0, y1, slope0, slope1;
    load_knots(leaving + i * channels, channels, &y0, &slope0);
    load_knots(arriving + (i + 1) * channels, channels, &y1, &slope1);
    wide_mask spaced = wide_both(bt_is_wide_enough(width), bt_is_moderate(y0));
    sound = wide_both(sound, wide_both(spaced, bt_is_gentle(slope0, slope1, width)));
  }
  return wide_every(sound);
}

static size_t count_sound(const batten_curve *curve) {
  size_t channels = curve->channels, count = (curve->count - 1) / LANES * LANES;
  if (channels == 1) return is_sound(curve->x, curve->leaving, curve->arriving, 1, count) ? count : 0;
  for (size_t k = 0; k < channels; k++)
    if (!is_sound(curve->x, curve->leaving + k, curve->arriving + k, channels, count)) return 0;
  return count;
}

static size_t prepare_segments(batten_curve *curve, size_t from, size_t to) {
  const bt_coefficient_cache cache = curve->cache;
  const bt_knot *knots = curve->leaving;
  bool is_line = curve->shape == BT_LINE;
  for (const double *x = curve->x; from + LANES <= to; from += LANES) {
    wide y0, y1, slope0, slope1;
    load_knots(knots + from, 1, &y0, &slope0);
    load_knots(knots + from + 1, 1, &y1, &slope1);
    bt_segment segment =
        bt_segment_between(wide_load(x + from), y0, slope0, wide_load(x + from + 1), y1, slope1);
    if (is_line) segment.v0 = segment.v1 = wide_all(0);
    wide_store(cache.per_width + from, segment.per_width);
    wide_store(cache.v0 + from, segment.v0);
    wide_store(cache.a3 + from, segment.v0 + segment.v1);
  }
  return from;
}

static void sum_areas(const batten_curve *curve, size_t channel, size_t from, size_t count,
                      double rounded[BT_STRANDS], double lost[BT_STRANDS]) {
  const size_t channels = curve->channels;
  const bt_knot *leaving = curve->leaving + from * channels + channel,
                *arriving = curve->arriving + (from + 1) * channels + channel;
  const double *x = curve->x + from, bow = curve->shape == BT_LINE ? 0 : 1.0 / 12;
  for (size_t strand = 0; strand < BT_STRANDS; strand += LANES) {
    bt_sum sum = {wide_all(0), wide_all(0)};
    for (size_t i = strand; i < count; i += BT_STRANDS) {
      wide width = wide_load(x + i + 1) - wide_load(x + i), y0, y1, slope0, slope1;
      load_knots(leaving + i * channels, channels, &y0, &slope0);
      load_knots(arriving + i * channels, channels, &y1, &slope1);
      bt_add(&sum, width * (0.5 * (y0 + y1) + (width * bow) * (slope0 - slope1)));
    }
    wide_store(rounded + strand, sum.rounded);
    wide_store(lost + strand, sum.lost);
  }
}

#endif
