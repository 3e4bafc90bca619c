#include "arcs.h"

#include "authored.h"

double bt_axis_width(const batten_curve *curve, size_t segment) {
  return bt_axis_step(bt_axes_in(curve)->x, curve->x[segment], curve->x[segment + 1]);
}

double bt_axis_rise(const batten_curve *curve, size_t from, size_t to, size_t channel) {
  const bt_axis axis = bt_axes_in(curve)->y;
  double y0 = bt_key_y(curve, from, channel);
  return bt_axis_step(axis, y0, bt_axis_reach(axis, y0, bt_key_y(curve, to, channel)));
}

double bt_axis_slope(const batten_curve *curve, size_t key, size_t channel, double slope) {
  return bt_slope_on_axes(bt_axes_in(curve), slope, curve->x[key], bt_key_y(curve, key, channel));
}

bt_shape bt_shape_for(const batten_curve *curve, size_t keys) {
  unsigned degree = curve->extras->basis.degree;
  if (degree == 3 || (curve->method == BATTEN_AKIMA86 && keys <= BT_APPENDIX_A_KEYS))
    return bt_method_of(curve)->shape;
  return degree                                            ? BT_POWER
         : curve->extras->basis.kind == BATTEN_EXPONENTIAL ? BT_EXPONENTIAL
                                                           : BT_TWO_QUADRATICS;
}

bool bt_shape_varies_by_run(const batten_curve *curve) {
  return curve->has_runs && curve->shape != bt_shape_for(curve, 1);
}

/* How many segments of the run lie next to one in a direction, as far as its shape could depend on them. */
static size_t neighbours_in_run(const batten_curve *curve, size_t segment, bt_side side) {
  size_t count = 0;
  size_t segments = curve->count - 1;
  for (; count < BT_APPENDIX_A_KEYS; count++) {
    if (!curve->periodic && segment == (side == BT_BEFORE ? 0 : segments - 1)) break;
    segment = (segment + (side == BT_BEFORE ? segments - 1 : 1)) % segments;
    if (bt_ends_run(curve, segment)) break;
  }
  return count;
}

static bt_shape shape_at(const batten_curve *curve, size_t segment) {
  if (!bt_shape_varies_by_run(curve)) return curve->shape;
  return bt_shape_for(curve, 2 + neighbours_in_run(curve, segment, BT_BEFORE) +
                                 neighbours_in_run(curve, segment, BT_AFTER));
}

static double slope_on_axes(const batten_curve *curve, const bt_cell *side, size_t key, size_t channel) {
  double slope = side[key * curve->channels + channel].slope;
  return bt_has_given_slopes(curve) ? bt_axis_slope(curve, key, channel, slope) : slope;
}

static void measure_on_axes(const batten_curve *curve, size_t segment, size_t channel, bt_arc *arc) {
  bt_segment *s = &arc->ends;
  arc->width = bt_axis_width(curve, segment);
  s->per_width = 1 / arc->width;
  s->y1 = bt_axis_reach(arc->axes->y, s->y0, s->y1);
  s->rise = bt_axis_step(arc->axes->y, s->y0, s->y1);
  s->v0 = slope_on_axes(curve, curve->leaving, segment, channel) * arc->width - s->rise;
  s->v1 = slope_on_axes(curve, curve->arriving, segment + 1, channel) * arc->width - s->rise;
}

/* A monotone method promises nothing beside a pinned slope. */
static bt_shape authored_shape(const batten_curve *curve, size_t segment, size_t channel, bt_arc *arc) {
  arc->easing = bt_easing_at(curve, segment);
  if (arc->easing) return BT_EASED;
  if (bt_find_weights(curve, segment, channel, arc->weights)) return BT_WEIGHTED;
  bool is_free = isnan(bt_authored(curve, BT_SLOPES_OUT, segment, channel)) &&
                 isnan(bt_authored(curve, BT_SLOPES_IN, segment + 1, channel));
  return arc->shape == BT_BOUNDED && !is_free ? BT_CUBIC : arc->shape;
}

/* Every field is given, since clearing the struct first would take longer than all the rest. */
bt_arc bt_arc_at(const batten_curve *curve, size_t segment, size_t channel) {
  bt_arc arc = {curve->shape,
                &curve->extras->basis,
                bt_axes_in(curve),
                bt_segment_at(curve, segment, channel),
                curve->x[segment + 1] - curve->x[segment],
                NULL,
                {BT_PLAIN_WEIGHT, BT_PLAIN_WEIGHT}};
  if (!arc.axes->are_plain) measure_on_axes(curve, segment, channel, &arc);
  if (bt_needs_arcs(curve->kind)) {
    arc.shape = shape_at(curve, segment);
    arc.shape = authored_shape(curve, segment, channel, &arc);
  }
  if (bt_shapes[arc.shape].is_straight) arc.ends.v0 = arc.ends.v1 = 0;
  return arc;
}

bool bt_is_hidden_key(const batten_curve *curve, size_t key) {
  if (!curve->has_runs || key == 0 || key + 1 == curve->count || curve->x[key] != curve->x[key + 1])
    return false;
  const bt_arc arc = bt_arc_at(curve, key - 1, 0);
  return bt_ends_run(curve, key - 1) || bt_arc_treads(&arc);
}

/* A line's last key holds the slope of the segment after a seam, so that of its own comes from the key
 * before. An easing that ends upright is held. */
static double tangent_slope(const batten_curve *curve, bt_side side, size_t channel) {
  size_t segment = side == BT_BEFORE ? 0 : curve->count - 2;
  if (bt_easing_at(curve, segment)) {
    const bt_arc arc = bt_arc_at(curve, segment, channel);
    double slope = bt_arc_derivative(&arc, side == BT_AFTER, 1) / arc.width;
    return isfinite(slope) ? slope : 0;
  }
  if (side == BT_BEFORE) return slope_on_axes(curve, curve->leaving, 0, channel);
  return slope_on_axes(curve, curve->arriving, curve->count - (curve->method == BATTEN_LINEAR ? 2 : 1),
                       channel);
}

bt_arc bt_tangent_at(const batten_curve *curve, bt_side side, size_t channel) {
  batten_extrapolation mode = side == BT_BEFORE ? curve->before : curve->after;
  size_t key = side == BT_BEFORE ? 0 : curve->count - 1;
  bt_arc line = {.shape = BT_LINE,
                 .axes = &bt_plain_axes,
                 .ends = {curve->x[key], BT_NAN, bt_key_y(curve, key, channel), BT_NAN, 1, 0, 0, 0},
                 .width = 1};
  if (mode == BATTEN_EXTRAPOLATE_VALUE)
    line.ends.y0 =
        side == BT_BEFORE ? curve->extras->options.before_value : curve->extras->options.after_value;
  if (mode == BATTEN_EXTRAPOLATE_LINEAR && bt_has_end_segment(curve, side))
    line.ends.rise = tangent_slope(curve, side, channel);
  if (line.ends.rise != 0) line.axes = bt_axes_in(curve);
  return line;
}
