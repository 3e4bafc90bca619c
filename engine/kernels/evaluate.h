/* Batch evaluation. A run of queries in one segment shares that segment; any others go a block at a time,
 * each lane with a segment of its own. */
#ifndef BT_EVALUATE_H
#define BT_EVALUATE_H

#include "../curve/eval.h"
#include "locate.h"

enum { SHORTEST_RUN = 24, BURST = 4 };

/* A stretch of the batch. */
typedef struct stretch {
  const batten_curve *curve;
  const double *x;
  size_t count;
  int order;       /* of the derivative */
  double rounding; /* of the queries */
  bt_output y;     /* where its first row goes */
  bool is_direct;  /* whether values can go there as they are made */
} stretch;

/* Copies one channel's values to their places in the caller's rows. */
static void deliver(const stretch *part, size_t channel, const double *values, size_t count) {
  size_t channels = part->curve->channels, i = 0;
  bt_output y = part->y;
  if (channels == 1 && y.floats)
    for (; i + LANES <= count; i += LANES)
      wide_store_floats(y.floats + i, wide_load(values + i));
  if (y.floats)
    for (; i < count; i++)
      y.floats[i * channels + channel] = (float)values[i];
  else
    for (; i < count; i++)
      y.doubles[i * channels + channel] = values[i];
}

/* A value, or a plain cubic's derivative as bt_derivative gives it, for x0 <= x < x1. */
BT_INLINE wide result_within(bt_shape shape, int order, const bt_basis *basis, const bt_segment *s,
                             wide slope0, wide x) {
  if (order == 0) return bt_value_within(shape, basis, s, x);
  wide rate = bt_cubic_derivative(s, bt_unit(s, x), order);
  for (int k = 0; k < order; k++)
    rate /= s->x1 - s->x0;
  if (order == 1) return wide_select(wide_equal(x, s->x0), slope0, rate);
  return rate;
}

/* Evaluates queries until one leaves the segment, and returns how many stayed. The last vector may write
 * past them. */
BT_INLINE size_t run_values(bt_shape shape, int order, const stretch *part, size_t index, size_t channel,
                            double *values) {
  const bt_segment segment = bt_segment_at(part->curve, index, channel);
  const bt_basis basis = part->curve->extras->basis;
  const double *queries = part->x,
               slope0 = part->curve->leaving[index * part->curve->channels + channel].slope;
  size_t i = 0, step = LANES - (uintptr_t)values / sizeof *values % LANES; /* which aligns the other stores */
  for (size_t count = part->count; i + LANES <= count; i += step, step = LANES) {
    for (; i > 0 && i + BURST * LANES <= count; i += BURST * LANES) {
      wide_mask inside = wide_equal(segment.x0, segment.x0);
      BT_UNROLLED for (size_t k = i; k < i + BURST * LANES; k += LANES) {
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
    for (unsigned lanes = wide_bits(inside); lanes & 1; lanes >>= 1)
      i++;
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
BT_INLINE size_t run_rows(bt_shape shape, const stretch *part, size_t index) {
  const batten_curve *curve = part->curve;
  size_t channels = curve->channels, lanes[LANES], i = 0;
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
       i + 2 * LANES <= count && wide_every(wide_within(wide_load(queries + i), segment.x0, segment.x1));
       i += LANES)
    BT_UNROLLED for (size_t k = i; k < i + LANES; k++)
        store_row(y, k * channels, bt_value_within(shape, &basis, &segment, wide_all(queries[k])));
  for (; i + LANES <= part->count && queries[i] >= curve->x[index] && queries[i] < curve->x[index + 1]; i++)
    store_row(y, i * channels, bt_value_within(shape, &basis, &segment, wide_all(queries[i])));
  return i;
}

/* Answers the run that the stretch starts with, if there is one worth the setting up. */
BT_INLINE size_t answer_run(bt_shape shape, int order, const stretch *part) {
  const batten_curve *curve = part->curve;
  if (part->count < SHORTEST_RUN || !bt_is_interior(curve, part->x[0])) return 0;
  size_t index = bt_locate_interior(curve, part->x[0]), done = 0;
  double ahead = part->x[SHORTEST_RUN - 1];
  _Alignas(wide) double buffer[BLOCK];
  if (!(ahead >= curve->x[index] && ahead < curve->x[index + 1])) return 0;
  if (order == 0 && curve->channels > 1 && curve->channels <= LANES) return run_rows(shape, part, index);
  for (size_t channel = 0; channel < curve->channels; channel++) {
    done = run_values(shape, order, part, index, channel, part->is_direct ? part->y.doubles : buffer);
    if (done < SHORTEST_RUN) return 0;
    if (!part->is_direct) deliver(part, channel, buffer, done);
  }
  return done;
}

static void fold_block(const stretch *part, size_t count, double *folded, double *distance) {
  for (size_t i = 0; i < count; i += LANES) {
    bt_fold fold = bt_fold_query(part->curve, wide_load(part->x + i), part->rounding);
    wide_store(folded + i, fold.x);
    wide_store(distance + i, fold.distance);
  }
}

/* As bt_fold_one does. */
static void snap_block(const stretch *part, size_t count, const double *distance, double *folded) {
  const batten_curve *curve = part->curve;
  size_t segments[BLOCK];
  find_buckets(&curve->index, folded, count, batten_curve_domain(curve), segments);
  locate_block(curve, folded, count, false, segments);
  for (size_t i = 0; i < count; i += LANES) {
    wide x = wide_load(folded + i), x0, x1;
    wide_load_pairs(curve->x, segments + i, 1, &x0, &x1);
    wide snapped = bt_snap(x, x0, x1, bt_slack(curve, wide_load(part->x + i), part->rounding));
    wide_store(folded + i, wide_select(wide_equal(wide_load(distance + i), wide_all(0)), x, snapped));
  }
}

static void extrapolate_block(const batten_curve *curve, size_t channel, const double *distance, size_t count,
                              double *values) {
  const bt_formula before = bt_formula_for(curve, BT_BEFORE, channel),
                   after = bt_formula_for(curve, BT_AFTER, channel);
  if (!before.is_line && !after.is_line && before.rate == 0 && after.rate == 0) return;
  for (size_t i = 0; i < count; i += LANES) {
    wide value = wide_load(values + i), away = wide_load(distance + i), zero = wide_all(0);
    wide result = wide_select(wide_less(away, zero), bt_extrapolate(&before, value, away), value);
    wide_store(values + i, wide_select(wide_less(zero, away), bt_extrapolate(&after, value, away), result));
  }
}

BT_INLINE void scattered_values(bt_shape shape, int order, bool is_guarded, const batten_curve *curve,
                                size_t channel, const double *x, const size_t *segments, size_t count,
                                double *values) {
  const double *keys = curve->x, *leaving = (const double *)(curve->leaving + channel);
  const double *arriving = (const double *)(curve->arriving + curve->channels + channel);
  const bt_basis basis = curve->extras->basis;
  for (size_t i = 0, stride = 2 * curve->channels; i < count; i += LANES) {
    wide x0, x1, y0, y1, slope0, slope1;
    wide_load_pairs(keys, segments + i, 1, &x0, &x1);
    wide_load_pairs(leaving, segments + i, stride, &y0, &slope0);
    wide_load_pairs(arriving, segments + i, stride, &y1, &slope1);
    bt_segment segment = bt_segment_between(x0, y0, slope0, x1, y1, slope1);
    wide at = wide_load(x + i);
    wide_store(values + i, order        ? result_within(shape, order, &basis, &segment, slope0, at)
                           : is_guarded ? bt_guarded_value(shape, curve->extras, segment, slope0, slope1, at)
                                        : bt_value_anywhere(shape, &basis, &segment, at));
  }
}

/* Answers up to a block of queries in any order, inside the domain or out. */
BT_INLINE size_t answer_block(bt_shape shape, int order, bool is_guarded, const stretch *part) {
  const batten_curve *curve = part->curve;
  size_t count = bt_least(part->count, BLOCK), segments[BLOCK];
  double folded[BLOCK], distance[BLOCK], buffer[BLOCK], *values = part->is_direct ? part->y.doubles : buffer;
  const batten_interval domain = {curve->first, curve->last};
  const double *x = part->x;
  bool interior = find_buckets(&curve->index, x, count, domain, segments);
  if (!interior && order == 0) {
    fold_block(part, count, folded, distance);
    if (bt_has_steps(curve)) snap_block(part, count, distance, folded);
    x = folded;
    interior = find_buckets(&curve->index, x, count, domain, segments);
  }
  locate_block(curve, x, count, interior, segments);
  for (size_t channel = 0; channel < curve->channels; channel++) {
    scattered_values(shape, order, is_guarded, curve, channel, x, segments, count, values);
    if (x == folded) extrapolate_block(curve, channel, distance, count, values);
    for (size_t i = 0; order && !interior && i < count; i++)
      if (!bt_is_interior(curve, x[i])) values[i] = bt_derivative(curve, order, x[i], channel);
    if (!part->is_direct) deliver(part, channel, buffer, count);
  }
  return count;
}

BT_INLINE size_t answer_shaped(bt_shape shape, int order, const stretch *part) {
  size_t done = answer_run(shape, order, part);
  return done ? done : answer_block(shape, order, false, part);
}

/* Each case compiles the loops afresh, with the shape as a constant. */
static size_t answer(const stretch *part) {
  if (part->order == 1) return answer_shaped(BT_CUBIC, 1, part);
  if (part->order > 1) return answer_shaped(BT_CUBIC, part->order, part);
  if (part->curve->is_guarded) return answer_block(part->curve->shape, 0, true, part);
  switch (part->curve->shape) {
    case BT_CUBIC: return answer_shaped(BT_CUBIC, 0, part);
    case BT_BOUNDED: return answer_shaped(BT_BOUNDED, 0, part);
    case BT_LINE: return answer_shaped(BT_LINE, 0, part);
    case BT_HOLD: return answer_shaped(BT_HOLD, 0, part);
    case BT_POWER: return answer_shaped(BT_POWER, 0, part);
    default: return answer_shaped(part->curve->shape, 0, part);
  }
}

static size_t evaluate(const batten_curve *curve, int order, bt_input x, size_t count, bt_output y) {
  if (order == 0 ? curve->shape == BT_OTHER : !bt_is_plain_cubic(curve) || curve->shape == BT_LINE) return 0;
  bool is_direct = y.doubles && curve->channels == 1 && y.doubles != x.doubles;
  double widened[BLOCK];
  size_t done = 0;
  while (count - done >= LANES) {
    stretch part = {curve, widened,  (count - done) / LANES * LANES, order, bt_rounding_in(curve, x),
                    y,     is_direct};
    if (!is_direct) part.count = bt_least(part.count, BLOCK);
    if (x.floats) {
      for (size_t i = 0; i < part.count; i += LANES)
        wide_store(widened + i, wide_load_floats(x.floats + done + i));
      part.y.floats += done * curve->channels;
    } else {
      part.x = x.doubles + done;
      part.y.doubles += done * curve->channels;
    }
    done += answer(&part);
  }
  return done;
}

#endif
