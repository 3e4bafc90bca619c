/* What a curve is made of. */
#include "eval.h"

size_t batten_curve_count(const batten_curve *curve) {
  return curve ? curve->count : 0;
}

size_t batten_curve_channels(const batten_curve *curve) {
  return curve ? curve->channels : 0;
}

batten_interval batten_curve_domain(const batten_curve *curve) {
  return curve ? (batten_interval){curve->first, curve->last} : (batten_interval){BT_NAN, BT_NAN};
}

batten_options batten_curve_options(const batten_curve *curve) {
  return curve ? curve->options : batten_default_options();
}

batten_status batten_curve_key(const batten_curve *curve, size_t index, double *x, double *y,
                               double *slopes_in, double *slopes_out, batten_error *error) {
  BT_NEED(curve);
  BT_TRY(bt_check_index("key", index, curve->count, error));
  size_t row = index * curve->channels;
  /* A line arrives with the slope that it left the last key with. */
  const bt_knot *arriving = curve->arriving + row - (curve->shape == BT_LINE && index ? curve->channels : 0);
  if (x) *x = curve->x[index];
  for (size_t channel = 0; channel < curve->channels; channel++) {
    if (y) y[channel] = curve->leaving[row + channel].y;
    if (slopes_in) slopes_in[channel] = arriving[channel].slope;
    if (slopes_out) slopes_out[channel] = curve->leaving[row + channel].slope;
  }
  return BATTEN_OK;
}

static batten_status cubic_arc(const batten_curve *curve, size_t segment, bt_arc *arc, batten_error *error) {
  BT_TRY(bt_check_single(curve, error));
  BT_TRY(bt_check_index("segment", segment, curve->count - 1, error));
  *arc = bt_arc_at(curve, segment, 0);
  if (bt_arc_is_cubic(arc)) return BATTEN_OK;
  if (arc->shape == BT_POWER)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "this needs cubic segments, but the curve's have degree %u",
                   curve->basis.degree);
  return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "this needs cubic segments, but the curve's basis is %s",
                 batten_basis_name(curve->basis.kind));
}

batten_status batten_curve_coefficients(const batten_curve *curve, size_t segment, double abcd[4],
                                        batten_error *error) {
  BT_NEED(abcd);
  bt_arc arc;
  BT_TRY(cubic_arc(curve, segment, &arc, error));
  abcd[0] = arc.ends.y0;
  abcd[1] = curve->leaving[segment].slope;
  abcd[2] = bt_arc_rate(&arc, arc.ends.x0, 2) / 2;
  abcd[3] = bt_arc_rate(&arc, arc.ends.x0, 3) / 6;
  return BATTEN_OK;
}

batten_status batten_curve_bezier(const batten_curve *curve, size_t segment, double points[4][2],
                                  batten_error *error) {
  BT_NEED(points);
  bt_arc arc;
  BT_TRY(cubic_arc(curve, segment, &arc, error));
  const bt_segment *s = &arc.ends;
  double third = (s->x1 - s->x0) / 3, end = arc.shape == BT_HOLD ? s->y0 : s->y1;
  const double controls[4][2] = {{s->x0, s->y0},
                                 {s->x0 + third, s->y0 + bt_arc_derivative(&arc, 0, 1) / 3},
                                 {s->x1 - third, end - bt_arc_derivative(&arc, 1, 1) / 3},
                                 {s->x1, end}};
  memcpy(points, controls, sizeof controls);
  return BATTEN_OK;
}
