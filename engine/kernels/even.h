/* A block of queries on evenly spaced keys, whose segments need no search.
 *
 * A few keys say whether a guess is worth making, and each guess is checked against its segment's two x. So
 * the bits are those of any other road. Those x are loaded, unless the curve has a formula for them. */
#ifndef BT_EVEN_H
#define BT_EVEN_H

#include "../curve/spacing.h"
#include "locate.h"
#include "part.h"

#define EVEN_ENOUGH 1e-4 /* of a step; so few queries are then guessed wrong */

enum { AHEAD = 48 }; /* queries whose cells are on their way from memory */

static bool seems_even(const batten_curve *curve, double per_step) {
  const size_t segments = curve->count - 1;
  const size_t probes[] = {1, segments / 3, segments / 2, segments - 1};
  for (size_t k = 0; k < sizeof probes / sizeof *probes; k++)
    if (!(fabs((curve->x[probes[k]] - curve->first) * per_step - (double)probes[k]) < EVEN_ENOUGH))
      return false;
  return true;
}

/* Each segment's number, as a double and as a position. NaN gets the first. */
static void guess_segments(const batch_part *part, size_t count, double per_step, double *guesses,
                           size_t *segments) {
  const double first = part->curve->first;
  const wide last_segment = wide_all((double)(part->curve->count - 2));
  const double *queries = part->x;
  for (size_t i = 0; i < count; i += LANES) {
    const wide place = (wide_load(queries + i) - first) * per_step;
    const wide guess = wide_floor(wide_min(wide_max(place, wide_all(0)), last_segment));
    wide_store(guesses + i, guess);
    wide_store_steps(segments + i, 1.0 + guess * DBL_EPSILON, 0);
  }
}

BT_INLINE void prefetch_cells(const bt_cell *leaving, const bt_cell *arriving, const size_t *segments,
                              size_t count) {
  BT_UNROLLED for (size_t i = 0; i < count; i++) {
    BT_PREFETCH(leaving + segments[i]);
    BT_PREFETCH(arriving + segments[i]);
  }
}

/* As far as the first vector with a wrong guess. */
BT_INLINE size_t even_values(bt_shape shape, const bt_spacing *spacing, const batch_part *part, size_t count,
                             const double *guesses, const size_t *segments) {
  const batten_curve *curve = part->curve;
  const bt_basis basis = curve->extras->basis;
  const double *keys = curve->x;
  const bt_cell *leaving = curve->leaving;
  const bt_cell *arriving = curve->arriving + 1;
  const double *queries = part->x;
  double *values = part->y.doubles;
  for (size_t i = 0; i < count; i += LANES) {
    const wide at = wide_load(queries + i);
    wide x0, x1, y0, y1, slope0, slope1;
    if (spacing) {
      if (i + AHEAD < count) prefetch_cells(leaving, arriving, segments + i + AHEAD, LANES);
      x0 = bt_spaced_x(spacing, wide_load(guesses + i));
      x1 = bt_spaced_x(spacing, wide_load(guesses + i) + 1.0);
    } else {
      wide_load_pairs(keys, segments + i, 1, &x0, &x1);
    }
    if (!wide_every(wide_within(at, x0, x1))) return i;
    wide_load_pairs((const double *)leaving, segments + i, 2, &y0, &slope0);
    wide_load_pairs((const double *)arriving, segments + i, 2, &y1, &slope1);
    const bt_segment segment = bt_segment_between(x0, y0, slope0, x1, y1, slope1);
    wide_store(values + i, bt_value_within(shape, &basis, &segment, at));
  }
  return count;
}

/* Answers up to a block of queries. */
BT_INLINE size_t answer_even(bt_shape shape, const batch_part *part) {
  const batten_curve *curve = part->curve;
  const double per_step = (double)(curve->count - 1) / (curve->last - curve->first);
  if (!part->is_direct || curve->count < 3 || !seems_even(curve, per_step)) return 0;
  const size_t count = bt_least(part->count, BLOCK);
  double guesses[BLOCK];
  size_t segments[BLOCK];
  guess_segments(part, count, per_step, guesses, segments);
  if (curve->index.spacing == BT_UNEVEN) {
    if (curve->count > BT_SMALL_CURVE) prefetch_segments(curve, segments, count);
    return even_values(shape, NULL, part, count, guesses, segments);
  }
  prefetch_cells(curve->leaving, curve->arriving + 1, segments, bt_least(count, AHEAD));
  const bt_spacing spacing = bt_spacing_by(curve, curve->index.spacing);
  return even_values(shape, &spacing, part, count, guesses, segments);
}

#endif
