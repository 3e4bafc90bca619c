/* Evenly spaced keys whose every x comes from one formula, to the bit, so that a batch need not load them:
 *
 *     x[i] = origin + (start + i) step / divisor
 *
 * The formulas are the ways in which programs make such x. A curve keeps only the number of its own, in its
 * index, and an edit forgets it. */
#ifndef BT_SPACING_H
#define BT_SPACING_H

#include "curve.h"

typedef struct bt_spacing {
  double origin, start, step, divisor;
} bt_spacing;

BT_INLINE wide bt_spaced_x(const bt_spacing *spacing, wide i) {
  wide distance = (spacing->start + i) * spacing->step;
  if (spacing->divisor != 1) distance /= spacing->divisor;
  return spacing->origin + distance;
}

/* For a curve of two keys or more, and any formula but BT_UNEVEN. */
bt_spacing bt_spacing_by(const batten_curve *curve, unsigned formula);

/* BT_UNEVEN if no formula holds, or if the curve is so small that its x are at hand anyway. */
uint8_t bt_find_spacing(const batten_curve *curve);

#endif
