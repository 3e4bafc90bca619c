/* A block of queries on evenly spaced keys, whose segments need no search.
 *
 * Nothing is stored, so no edit can make it stale. A few keys say whether a guess is worth making, and each
 * guess is checked against the keys that are loaded anyway. So the bits are those of any other road. */
#ifndef BT_EVEN_H
#define BT_EVEN_H

#include "locate.h"
#include "part.h"

#define EVEN_ENOUGH 1e-4 /* of a step; so few queries are then guessed wrong */
#define MOST_SEGMENTS 0x1p30

enum { GUESS_SHIFT = 22 }; /* a place in [1, 2) has 52 bits, of which 30 count segments */

/* An index with a bucket for each segment, if the keys seem even. */
static bool guess_index(const batten_curve *curve, bt_index *index) {
  const size_t segments = curve->count - 1;
  const double per_step = (double)segments / (curve->last - curve->first);
  const size_t probes[] = {1, segments / 3, segments / 2, segments - 1};
  for (size_t k = 0; k < sizeof probes / sizeof *probes; k++)
    if (!(fabs((curve->x[probes[k]] - curve->first) * per_step - (double)probes[k]) < EVEN_ENOUGH))
      return false;
  *index = (bt_index){.origin = curve->first,
                      .scale = per_step / MOST_SEGMENTS,
                      .top = 1 + (double)(segments - 1) / MOST_SEGMENTS,
                      .shift = GUESS_SHIFT};
  return true;
}

/* Answers up to a block of queries, as far as the first vector with a wrong guess. */
BT_INLINE size_t answer_even(bt_shape shape, const batch_part *part) {
  const batten_curve *curve = part->curve;
  bt_index index;
  if (!part->is_direct || curve->count < 3 || !guess_index(curve, &index)) return 0;
  const size_t count = bt_least(part->count, BLOCK);
  size_t segments[BLOCK];
  for (size_t i = 0; i < count; i += LANES)
    wide_store_steps(segments + i, bt_index_place(&index, wide_load(part->x + i)), GUESS_SHIFT);
  if (curve->count > BT_SMALL_CURVE) prefetch_segments(curve, segments, count);
  const bt_basis basis = curve->extras->basis;
  const double *keys = curve->x;
  const double *leaving = (const double *)curve->leaving;
  const double *arriving = (const double *)(curve->arriving + 1);
  const double *queries = part->x;
  double *values = part->y.doubles;
  for (size_t i = 0; i < count; i += LANES) {
    const wide at = wide_load(queries + i);
    wide x0, x1, y0, y1, slope0, slope1;
    wide_load_pairs(keys, segments + i, 1, &x0, &x1);
    if (!wide_every(wide_both(wide_at_most(x0, at), wide_less(at, x1)))) return i;
    wide_load_pairs(leaving, segments + i, 2, &y0, &slope0);
    wide_load_pairs(arriving, segments + i, 2, &y1, &slope1);
    const bt_segment segment = bt_segment_between(x0, y0, slope0, x1, y1, slope1);
    wide_store(values + i, bt_value_anywhere(shape, &basis, &segment, at));
  }
  return count;
}

#endif
