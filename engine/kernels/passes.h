/* Passes over a curve's keys, for fitting and integrating. */
#ifndef BT_KEY_PASSES_H
#define BT_KEY_PASSES_H

#include "../curve/curve.h"
#include "../wide/sum.h"

BT_INLINE void load_cells(const bt_cell *cells, size_t channels, wide *y, wide *slope) {
  static const size_t lanes[] = {0, 1, 2, 3, 4, 5, 6, 7};
  wide_load_pairs((const double *)cells, lanes, 2 * channels, y, slope);
}

/* Where the vector at i starts, of so many items, which fill one at least. The last overlaps the one before.
 */
BT_INLINE size_t vector_at(size_t i, size_t count) {
  return bt_least(i, count - LANES);
}

BT_INLINE void measure_strided(const double *x, const bt_cell *cells, size_t channels, size_t count,
                               bt_measures to) {
  for (size_t next = 0; next < count; next += LANES) {
    const size_t i = vector_at(next, count);
    const wide x0 = wide_load(x + i);
    const wide width = wide_load(x + i + 1) - x0;
    wide y0, y1, slope;
    load_cells(cells + i * channels, channels, &y0, &slope);
    load_cells(cells + (i + 1) * channels, channels, &y1, &slope);
    wide_store(to.width + i, width);
    wide_store(to.secant + i, (y1 - y0) / width);
    if (!to.x) continue;
    wide_store(to.x + i, x0);
    wide_store(to.y + i, y0);
  }
}

static void measure(const double *x, const bt_cell *cells, size_t channels, size_t count,
                    const bt_measures *to) {
  if (LANES > 1 && count < LANES)
    bt_kernel_portable.measure(x, cells, channels, count, to);
  else if (channels == 1)
    measure_strided(x, cells, 1, count, *to);
  else
    measure_strided(x, cells, channels, count, *to);
}

BT_INLINE void store_in_cache(const bt_coefficient_cache *cache, size_t i, bool is_line, bt_segment segment) {
  if (is_line) segment.v0 = segment.v1 = wide_all(0);
  wide_store(cache->per_width + i, segment.per_width);
  wide_store(cache->v0 + i, segment.v0);
  wide_store(cache->a3 + i, segment.v0 + segment.v1);
}

/* The first y is not looked at. */
BT_INLINE wide_mask is_sound_segment(bt_segment segment, wide slope0, wide slope1) {
  const wide width = segment.x1 - segment.x0;
  const wide_mask spaced = wide_both(bt_is_wide_enough(width), bt_is_moderate(segment.y1));
  return wide_both(spaced, bt_is_gentle(slope0, slope1, width));
}

/* Whether `count` segments of one channel pass their checks. With a cache, it fills that in the same pass. */
BT_INLINE bool is_sound(const batten_curve *curve, size_t channels, size_t channel, size_t from, size_t count,
                        bool fills) {
  const bt_coefficient_cache cache = curve->cache;
  const bt_cell *leaving = curve->leaving + channel;
  const bt_cell *arriving = curve->arriving + channels + channel;
  const double *x = curve->x;
  const bool is_line = curve->shape == BT_LINE;
  wide_mask sound = wide_equal(wide_all(0), wide_all(0));
  for (size_t next = 0; next < count; next += LANES) {
    const size_t i = from + vector_at(next, count);
    wide x0 = wide_load(x + i);
    wide x1 = wide_load(x + i + 1);
    wide y0;
    wide y1;
    wide slope0;
    wide slope1;
    load_cells(leaving + i * channels, channels, &y0, &slope0);
    load_cells(arriving + i * channels, channels, &y1, &slope1);
    const bt_segment segment = bt_segment_between(x0, y0, slope0, x1, y1, slope1);
    sound = wide_both(sound, is_sound_segment(segment, slope0, slope1));
    if (fills) store_in_cache(&cache, i, is_line, segment);
  }
  return wide_every(sound);
}

static bool are_sound(batten_curve *curve) {
  const size_t channels = curve->channels;
  const size_t count = curve->count - 1;
  if (LANES > 1 && count < LANES) return bt_kernel_portable.are_sound(curve);
  if (curve->cache.per_width) return is_sound(curve, 1, 0, 0, count, true);
  if (channels == 1) return is_sound(curve, 1, 0, 0, count, false);
  for (size_t k = 0; k < channels; k++)
    if (!is_sound(curve, channels, k, 0, count, false)) return false;
  return true;
}

static void prepare_segments(batten_curve *curve, size_t from, size_t count) {
  if (LANES > 1 && count < LANES)
    bt_kernel_portable.prepare_segments(curve, from, count);
  else
    is_sound(curve, 1, 0, from, count, true);
}

BT_INLINE void sum_strided(const batten_curve *curve, size_t channels, size_t first_cell, size_t count,
                           double *rounded, double *lost) {
  const bt_cell *leaving = curve->leaving + first_cell;
  const bt_cell *arriving = curve->arriving + first_cell + channels;
  const double *x = curve->x + first_cell / channels;
  const bool is_line = curve->shape == BT_LINE;
  bt_sum sums[BT_PARTIAL_SUMS / LANES];
  memset(sums, 0, sizeof sums);
  for (size_t start = 0; start < count; start += BT_PARTIAL_SUMS)
    BT_UNROLLED for (size_t k = 0; k < BT_PARTIAL_SUMS / LANES; k++) {
      size_t i = start + k * LANES;
      wide width = wide_load(x + i + 1) - wide_load(x + i);
      wide y0;
      wide y1;
      wide slope0;
      wide slope1;
      load_cells(leaving + i * channels, channels, &y0, &slope0);
      load_cells(arriving + i * channels, channels, &y1, &slope1);
      bt_add(&sums[k], bt_whole_area(width, y0, y1, is_line, slope0, slope1));
    }
  BT_UNROLLED for (size_t k = 0; k < BT_PARTIAL_SUMS / LANES; k++) {
    wide_store(rounded + k * LANES, sums[k].rounded);
    wide_store(lost + k * LANES, sums[k].lost);
  }
}

static void sum_areas(const batten_curve *curve, size_t channel, size_t from, size_t count,
                      double rounded[BT_PARTIAL_SUMS], double lost[BT_PARTIAL_SUMS]) {
  if (curve->channels == 1)
    sum_strided(curve, 1, from, count, rounded, lost);
  else
    sum_strided(curve, curve->channels, from * curve->channels + channel, count, rounded, lost);
}

#endif
