/* Passes over a curve's keys, for fitting. */
#ifndef BT_KEYS_H
#define BT_KEYS_H

#include "../curve/curve.h"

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
  for (const double *x = curve->x; from + LANES <= to; from += LANES) {
    wide y0, y1, slope0, slope1;
    load_knots(knots + from, 1, &y0, &slope0);
    load_knots(knots + from + 1, 1, &y1, &slope1);
    bt_segment segment =
        bt_segment_between(wide_load(x + from), y0, slope0, wide_load(x + from + 1), y1, slope1);
    wide_store(cache.per_width + from, segment.per_width);
    wide_store(cache.v0 + from, segment.v0);
    wide_store(cache.a3 + from, segment.v0 + segment.v1);
  }
  return from;
}

#endif
