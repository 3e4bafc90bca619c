/* What a curve is made of. */
#include "../curve/authored.h"
#include "eval.h"

size_t batten_curve_count(const batten_curve *curve) {
  return curve ? curve->count - curve->has_closing_key : 0;
}

size_t batten_curve_channels(const batten_curve *curve) {
  return curve ? curve->channels : 0;
}

batten_interval batten_curve_domain(const batten_curve *curve) {
  return curve ? (batten_interval){curve->first, curve->last} : (batten_interval){BT_NAN, BT_NAN};
}

/* A cell holds the slope as the caller knows it, but on logarithms, beside an easing, and on the way into a
 * line's key. */
static double key_slope(const batten_curve *curve, size_t key, bt_side side, size_t channel) {
  const bt_cell *cells = side == BT_BEFORE ? curve->arriving : curve->leaving;
  bool is_stored = bt_has_given_slopes(curve) ||
                   (!bt_axes_in(curve)->are_curved && (side == BT_AFTER || curve->method != BATTEN_LINEAR));
  bool is_eased =
      !bt_has_given_slopes(curve) &&
      bt_easing_at(curve, side == BT_BEFORE ? key - (key > 0) : key - (key > 0 && key + 1 == curve->count));
  return is_stored && !is_eased ? cells[key * curve->channels + channel].slope
                                : bt_rate_at_key(curve, key, side, channel, 1);
}

batten_status batten_curve_key(const batten_curve *curve, size_t index, double *x, double *y,
                               double *slopes_in, double *slopes_out, batten_error *error) {
  BT_NEED(curve);
  BT_TRY(bt_check_index("key", index, batten_curve_count(curve), error));
  if (x) *x = curve->x[index];
  for (size_t channel = 0; channel < curve->channels; channel++) {
    if (y) y[channel] = bt_key_y(curve, index, channel);
    if (slopes_in) slopes_in[channel] = key_slope(curve, index, BT_BEFORE, channel);
    if (slopes_out) slopes_out[channel] = key_slope(curve, index, BT_AFTER, channel);
  }
  return BATTEN_OK;
}

static batten_status cubic_arc(const batten_curve *curve, size_t segment, bt_arc *arc, batten_error *error) {
  BT_TRY(bt_check_single(curve, error));
  BT_TRY(bt_check_index("segment", segment, curve->count - 1, error));
  if (bt_ends_run(curve, segment))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "segment %zu is a %s", segment + 1,
                   curve->x[segment] == curve->x[segment + 1] ? "jump, by 'repeats'" : "gap, by 'max_gap'");
  *arc = bt_arc_at(curve, segment, 0);
  if (arc->axes->are_curved)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "this needs cubic segments, but the curve has 'log'");
  if (arc->shape == BT_NEAREST)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "this needs cubic segments, but 'nearest' steps inside each");
  if (arc->shape == BT_PARABOLAS)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                   "this needs cubic segments, but 'convex' has two parabolas in each");
  if (bt_shapes[arc->shape].picks_a_key) arc->ends.y0 = arc->ends.y1 = bt_arc_y(arc, 0.5);
  if (arc->shape == BT_EASED && arc->easing->kind == BATTEN_EASE_LINEAR) arc->shape = BT_LINE;
  if (arc->shape == BT_EASED && arc->easing->kind != BATTEN_EASE_BEZIER)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "this needs a cubic, but segment %zu has ease = '%s'",
                   segment + 1, batten_easing_format(arc->easing).text);
  if (!bt_shapes[arc->shape].is_basis) return BATTEN_OK;
  if (arc->shape == BT_POWER)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "this needs cubic segments, but the curve's have degree %u",
                   arc->basis->degree);
  return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "this needs cubic segments, but the curve's basis is %s",
                 batten_basis_name(arc->basis->kind));
}

batten_status batten_curve_coefficients(const batten_curve *curve, size_t segment, double abcd[4],
                                        batten_error *error) {
  BT_NEED(abcd);
  bt_arc arc;
  BT_TRY(cubic_arc(curve, segment, &arc, error));
  if (bt_shapes[arc.shape].is_authored)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "coefficients cannot go with '%s'",
                   arc.easing                             ? "ease"
                   : curve->extras->filled[BT_WEIGHTS_IN] ? "weights_in"
                                                          : "weights_out");
  abcd[0] = arc.ends.y0;
  abcd[1] = arc.easing ? bt_arc_rate(&arc, arc.ends.x0, 1) : curve->leaving[segment].slope;
  abcd[2] = bt_arc_rate(&arc, arc.ends.x0, 2) / 2;
  abcd[3] = bt_arc_rate(&arc, arc.ends.x0, 3) / 6;
  return BATTEN_OK;
}

static bt_bezier handles_of(const bt_arc *arc) {
  if (arc->shape == BT_WEIGHTED) return bt_arc_handles(arc);
  if (arc->shape != BT_EASED)
    return (bt_bezier){BT_PLAIN_WEIGHT, bt_arc_derivative(arc, 0, 1) / 3, BT_PLAIN_WEIGHT,
                       bt_arc_derivative(arc, 1, 1) / 3, 0};
  bt_bezier unit = bt_easing_bezier(arc->easing);
  unit.lift0 *= arc->ends.rise;
  unit.lift1 *= arc->ends.rise;
  return unit;
}

static double handle_length(double width, double weight) {
  return weight == BT_PLAIN_WEIGHT ? width / 3 : width * weight;
}

batten_status batten_curve_bezier(const batten_curve *curve, size_t segment, double points[4][2],
                                  batten_error *error) {
  BT_NEED(points);
  bt_arc arc;
  BT_TRY(cubic_arc(curve, segment, &arc, error));
  const bt_segment *s = &arc.ends;
  const bt_bezier b = handles_of(&arc);
  const double controls[4][2] = {{s->x0, s->y0},
                                 {s->x0 + handle_length(arc.width, b.run0), s->y0 + b.lift0},
                                 {s->x1 - handle_length(arc.width, b.run1), s->y1 - b.lift1},
                                 {s->x1, s->y1}};
  memcpy(points, controls, sizeof controls);
  return BATTEN_OK;
}
