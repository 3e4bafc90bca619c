#include "outside.h"

bt_formula bt_formula_for(const batten_curve *curve, bt_side side, size_t channel) {
  batten_extrapolation mode = side == BT_BEFORE ? curve->before : curve->after;
  bt_formula formula = {.axis = bt_axes_in(curve)->y};
  if (mode == BATTEN_EXTRAPOLATE_OFFSET)
    formula.rate = bt_key_y(curve, curve->count - 1, channel) - bt_key_y(curve, 0, channel);
  if (bt_repeats(mode)) return formula;
  bt_arc line = bt_tangent_at(curve, side, channel);
  return (bt_formula){true, line.ends.y0, line.ends.rise, formula.axis};
}
