/* Consecutive queries that lie in one segment, and so share the work on it. */
#ifndef BT_SORTED_H
#define BT_SORTED_H

#include "part.h"

enum {
  SHORTEST_STREAK = 24,
  BURST = 4 * LANES,                   /* queries that are checked as one */
  STRIDE = LANES < 4 ? 4 * LANES : 16, /* likewise, on a march */
  SHORTEST_MARCH = 6,                  /* queries a segment, on average, below which a march ends */
  MARCH_CREDIT = 16 * SHORTEST_MARCH
};

/* How many lanes from the first are set. */
BT_INLINE size_t leading_lanes(unsigned lanes) {
  return bt_lowest_bit(~lanes);
}

/* Evaluates queries until one leaves the segment, and returns how many stayed. The last vector may write
 * past them. It serves what cannot march: floats, many channels, and queries in no order within a segment. */
BT_INLINE size_t streak_values(bt_shape shape, int order, const batch_part *part, size_t index,
                               size_t channel, double *values) {
  const bt_segment segment = bt_segment_at(part->curve, index, channel);
  const bt_basis basis = part->curve->extras->basis;
  const double *queries = part->x;
  const double slope0 = part->curve->leaving[index * part->curve->channels + channel].slope;
  size_t i = 0;
  size_t step = LANES - (uintptr_t)values / sizeof *values % LANES; /* which aligns the other stores */
  for (size_t count = part->count; i + LANES <= count; i += step, step = LANES) {
    for (; i > 0 && i + BURST <= count; i += BURST) {
      wide_mask inside = wide_equal(segment.x0, segment.x0);
      BT_UNROLLED for (size_t k = i; k < i + BURST; k += LANES) {
        wide x = wide_load(queries + k);
        wide_store(values + k, result_within(shape, order, &basis, &segment, wide_all(slope0), x));
        inside = wide_both(inside, wide_within(x, segment.x0, segment.x1));
      }
      if (!wide_every(inside)) break;
    }
    if (i + LANES > count) break;
    wide x = wide_load(queries + i);
    wide_store(values + i, result_within(shape, order, &basis, &segment, wide_all(slope0), x));
    wide_mask inside = wide_within(x, segment.x0, segment.x1);
    if (wide_every(inside)) continue;
    i += leading_lanes(wide_bits(inside));
    break;
  }
  return i;
}

BT_INLINE void store_row(bt_output y, size_t at, wide values) {
  if (y.floats)
    wide_store_floats(y.floats + at, values);
  else
    wide_store(y.doubles + at, values);
}

/* The same for a row that fits a vector, with a channel in each lane. The idle lanes spill into the next row.
 */
BT_INLINE size_t streak_rows(bt_shape shape, const batch_part *part, size_t index) {
  const batten_curve *curve = part->curve;
  size_t channels = curve->channels;
  size_t lanes[LANES];
  size_t i = 0;
  for (size_t k = 0; k < LANES; k++)
    lanes[k] = index * channels + bt_least(k, channels - 1);
  wide y0, y1, slope0, slope1;
  wide_load_pairs((const double *)curve->leaving, lanes, 2, &y0, &slope0);
  wide_load_pairs((const double *)(curve->arriving + channels), lanes, 2, &y1, &slope1);
  const bt_segment segment =
      bt_segment_between(wide_all(curve->x[index]), y0, slope0, wide_all(curve->x[index + 1]), y1, slope1);
  const bt_basis basis = curve->extras->basis;
  const bt_output y = part->y;
  const double *queries = part->x;
  for (size_t count = part->count;
       i + LANES + LANES <= count && wide_every(wide_within(wide_load(queries + i), segment.x0, segment.x1));
       i += LANES) {
    BT_UNROLLED
    for (size_t k = i; k < i + LANES; k++)
      store_row(y, k * channels, bt_value_within(shape, &basis, &segment, wide_all(queries[k])));
  }
  for (; i + LANES <= part->count && queries[i] >= curve->x[index] && queries[i] < curve->x[index + 1]; i++)
    store_row(y, i * channels, bt_value_within(shape, &basis, &segment, wide_all(queries[i])));
  return i;
}

/* Streak after streak of one channel, for as long as each query lies in the segment of the last or in one of
 * the next few. A segment is set up while the one before is still at work, so a streak costs one mispredicted
 * jump. Each segment costs SHORTEST_MARCH of the credit and each query earns one, so a sparse stretch ends
 * it. */
BT_INLINE size_t march(bt_shape shape, int order, const batch_part *part, size_t index) {
  const batten_curve *curve = part->curve;
  const bt_basis basis = curve->extras->basis;
  const double *queries = part->x;
  double *values = part->y.doubles;
  const size_t count = part->count;
  const size_t last = curve->count - 2;
  bt_segment next = bt_segment_at(curve, index, 0);
  size_t i = 0;
  for (size_t credit = MARCH_CREDIT; credit >= SHORTEST_MARCH; index++) {
    const bt_segment segment = next;
    const wide slope0 = wide_all(curve->leaving[index].slope);
    const size_t start = i;
    unsigned inside;
    next = bt_segment_at(curve, bt_least(index + 1, last), 0);
    for (;; i += STRIDE) {
      if (i + STRIDE > count) return i;
      inside = 0;
      BT_UNROLLED for (size_t k = 0; k < STRIDE; k += LANES) {
        const wide x = wide_load(queries + i + k);
        wide_store(values + i + k, result_within(shape, order, &basis, &segment, slope0, x));
        inside |= wide_bits(wide_within(x, segment.x0, segment.x1)) << k;
      }
      if (inside != (1U << STRIDE) - 1) break;
    }
    i += leading_lanes(inside);
    if (index == last) break;
    credit = bt_least(credit + (i - start), MARCH_CREDIT) - SHORTEST_MARCH;
  }
  return i;
}

/* Answers the streak that the part starts with, if there is one worth the setting up. */
BT_INLINE size_t answer_streak(bt_shape shape, int order, const batch_part *part) {
  const batten_curve *curve = part->curve;
  if (part->count < SHORTEST_STREAK || !bt_is_interior(curve, part->x[0])) return 0;
  size_t index = bt_locate_interior(curve, part->x[0]);
  size_t done = 0;
  double ahead = part->x[SHORTEST_STREAK - 1];
  _Alignas(wide) double buffer[BLOCK];
  const size_t reach = bt_least(index + SHORTEST_STREAK / SHORTEST_MARCH, curve->count - 1);
  if (part->is_direct && ahead >= part->x[0] && ahead < curve->x[reach] && part->x[1] >= part->x[0])
    return march(shape, order, part, index);
  if (!(ahead >= curve->x[index] && ahead < curve->x[index + 1])) return 0;
  if (order == 0 && curve->channels > 1 && curve->channels <= LANES) return streak_rows(shape, part, index);
  for (size_t channel = 0; channel < curve->channels; channel++) {
    done = streak_values(shape, order, part, index, channel, part->is_direct ? part->y.doubles : buffer);
    if (done < SHORTEST_STREAK) return 0;
    if (!part->is_direct) deliver(part, channel, buffer, done);
  }
  return done;
}

#endif
