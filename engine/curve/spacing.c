#include "spacing.h"

enum { STEPS = 5, FORMULAS = 2 * STEPS }; /* each step counts from the first key, or from 0 */

bt_spacing bt_spacing_by(const batten_curve *curve, unsigned formula) {
  const double span = curve->last - curve->first;
  const double segments = (double)(curve->count - 1);
  const double rate = round(segments / span);
  const double steps[STEPS][2] = {{curve->x[1] - curve->x[0], 1}, /* i * step */
                                  {span / segments, 1},           /* NumPy's linspace */
                                  {1 / rate, 1}, /* i * 0.1, where the first two keys do not give that back */
                                  {1, rate},     /* i / 60, or decimals that were read from text */
                                  {span, segments}}; /* our linspace */
  const double *step = steps[(formula - 1) % STEPS];
  if (formula <= STEPS) return (bt_spacing){curve->first, 0, step[0], step[1]};
  return (bt_spacing){0, round(curve->first * segments / span), step[0], step[1]};
}

/* From the last key, where a wrong formula is farthest off. */
static bool holds(const batten_curve *curve, bt_spacing spacing) {
  for (ptrdiff_t i = (ptrdiff_t)curve->count - 1; i >= 0; i--)
    if (curve->x[i] != bt_spaced_x(&spacing, (double)i)) return false;
  return true;
}

uint8_t bt_find_spacing(const batten_curve *curve) {
  if (curve->count <= BT_SMALL_CURVE) return BT_UNEVEN;
  for (unsigned formula = 1; formula <= FORMULAS; formula++)
    if (holds(curve, bt_spacing_by(curve, formula))) return (uint8_t)formula;
  return BT_UNEVEN;
}
