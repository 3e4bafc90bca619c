/* One row a segment shape. The table is here so that a shape that is a constant folds away. */
#ifndef BT_SHAPE_H
#define BT_SHAPE_H

#include <stdbool.h>

typedef enum bt_shape {
  BT_CUBIC,
  BT_BOUNDED, /* a monotone cubic */
  BT_LINE,
  BT_HOLD,
  BT_NEXT,
  BT_NEAREST,
  BT_POWER, /* either power basis, above degree 3 */
  BT_EXPONENTIAL,
  BT_PARABOLAS,      /* `convex`: two that meet at a knot inside the segment */
  BT_TWO_QUADRATICS, /* Appendix B (d) */
  BT_EASED,
  BT_WEIGHTED
} bt_shape;

static const struct {
  bool has_lanes;   /* segment.h gives its value, for any number of lanes */
  bool is_cubic;    /* the cubic's formulas serve */
  bool is_bounded;  /* it is monotone, and kept between its ends in spite of rounding */
  bool is_straight; /* the slopes at the keys have no say in it */
  bool picks_a_key; /* it only ever gives one of its two keys */
  bool is_basis;    /* it comes from the curve's basis */
  bool is_authored; /* one segment has it, by an easing or by weights */
} bt_shapes[] = {
    [BT_CUBIC] = {.has_lanes = true, .is_cubic = true},
    [BT_BOUNDED] = {.has_lanes = true, .is_cubic = true, .is_bounded = true},
    [BT_LINE] = {.has_lanes = true, .is_cubic = true, .is_straight = true},
    [BT_HOLD] = {.has_lanes = true, .is_straight = true, .picks_a_key = true},
    [BT_NEXT] = {.has_lanes = true, .is_straight = true, .picks_a_key = true},
    [BT_NEAREST] = {.has_lanes = true, .is_straight = true, .picks_a_key = true},
    [BT_POWER] = {.has_lanes = true, .is_basis = true},
    [BT_EXPONENTIAL] = {.has_lanes = true, .is_basis = true},
    [BT_PARABOLAS] = {.has_lanes = true, .is_bounded = true},
    [BT_TWO_QUADRATICS] = {.is_basis = true},
    [BT_EASED] = {.is_straight = true, .is_authored = true},
    [BT_WEIGHTED] = {.is_authored = true},
};

#endif
