#include "arcs.h"

#include "authored.h"

static batten_log log_of(const batten_curve *curve) {
  return curve->has_axes ? curve->extras->options.log : BATTEN_LOG_NONE;
}

double bt_axis_width(const batten_curve *curve, size_t segment) {
  const double *x = curve->x + segment;
  return log_of(curve) & BATTEN_LOG_X ? bt_log_step(x[0], x[1]) : x[1] - x[0];
}

/* The second key's y; for an angle, by the shortest way from the first. */
static double y_reached(const batten_curve *curve, size_t from, size_t to, size_t channel) {
  batten_interval wrap = curve->extras->options.wrap;
  double y = bt_key_y(curve, to, channel);
  return bt_is_angle(wrap) ? y + bt_turn_between(wrap, bt_key_y(curve, from, channel), y) : y;
}

double bt_axis_rise(const batten_curve *curve, size_t from, size_t to, size_t channel) {
  double y0 = bt_key_y(curve, from, channel), y1 = y_reached(curve, from, to, channel);
  return log_of(curve) & BATTEN_LOG_Y ? bt_log_step(y0, y1) : y1 - y0;
}

double bt_axis_slope(const batten_curve *curve, size_t key, size_t channel, double slope) {
  if (log_of(curve) & BATTEN_LOG_Y) slope /= bt_key_y(curve, key, channel);
  return log_of(curve) & BATTEN_LOG_X ? slope * curve->x[key] : slope;
}

double bt_turns_over(const batten_curve *curve, size_t from, size_t to, size_t channel) {
  batten_interval wrap = curve->extras->options.wrap;
  double turns = 0;
  for (size_t i = from; bt_is_angle(wrap) && i < to; i++)
    turns += bt_turn_between(wrap, bt_key_y(curve, i, channel), bt_key_y(curve, i + 1, channel));
  return turns;
}

bt_shape bt_shape_for(const batten_curve *curve, size_t keys) {
  unsigned degree = curve->extras->basis.degree;
  if (degree == 3 || (curve->method == BATTEN_AKIMA86 && keys <= BT_APPENDIX_A_KEYS))
    return bt_method_of(curve)->shape;
  return degree ? BT_POWER : curve->extras->basis.kind == BATTEN_EXPONENTIAL ? BT_EXPONENTIAL : BT_OTHER;
}

/* How many segments of the run lie next to one in a direction, as far as its shape could depend on them. */
static size_t neighbours_in_run(const batten_curve *curve, size_t segment, bt_side side) {
  size_t count = 0, segments = curve->count - 1;
  for (; count < BT_APPENDIX_A_KEYS; count++) {
    if (!curve->periodic && segment == (side == BT_BEFORE ? 0 : segments - 1)) break;
    segment = (segment + (side == BT_BEFORE ? segments - 1 : 1)) % segments;
    if (bt_ends_run(curve, segment)) break;
  }
  return count;
}

static bt_shape shape_at(const batten_curve *curve, size_t segment) {
  if (curve->shape != BT_OTHER) return curve->shape;
  if (curve->extras->basis.degree == 3) return bt_method_of(curve)->shape;
  return bt_shape_for(curve, 2 + neighbours_in_run(curve, segment, BT_BEFORE) +
                                 neighbours_in_run(curve, segment, BT_AFTER));
}

static double slope_on_axes(const batten_curve *curve, const bt_knot *side, size_t key, size_t channel) {
  double slope = side[key * curve->channels + channel].slope;
  return bt_has_given_slopes(curve) ? bt_axis_slope(curve, key, channel, slope) : slope;
}

static void measure_on_axes(const batten_curve *curve, size_t segment, size_t channel, bt_arc *arc) {
  bt_segment *s = &arc->ends;
  arc->width = bt_axis_width(curve, segment);
  s->per_width = 1 / arc->width;
  s->y1 = y_reached(curve, segment, segment + 1, channel);
  s->rise = bt_axis_rise(curve, segment, segment + 1, channel);
  s->v0 = slope_on_axes(curve, curve->leaving, segment, channel) * arc->width - s->rise;
  s->v1 = slope_on_axes(curve, curve->arriving, segment + 1, channel) * arc->width - s->rise;
}

static void apply_authoring(const batten_curve *curve, size_t segment, size_t channel, bt_arc *arc) {
  arc->easing = bt_easing_at(curve, segment);
  arc->shape = arc->easing ? BT_EASED
               : bt_find_weights(curve, segment, channel, arc->weights)
                   ? BT_WEIGHTED
                   : bt_shape_with_pins(curve, arc->shape, segment, channel);
}

static bool has_no_bulge(bt_shape shape) {
  return shape == BT_LINE || bt_picks_a_key(shape);
}

/* Every field is given, since clearing the struct first would take longer than all the rest. */
BT_INLINE bt_arc plain_arc(const batten_curve *curve, bt_shape shape, size_t segment, size_t channel) {
  bt_segment ends = bt_segment_at(curve, segment, channel);
  if (has_no_bulge(shape)) ends.v0 = ends.v1 = 0;
  return (bt_arc){shape,
                  &curve->extras->basis,
                  BATTEN_LOG_NONE,
                  ends,
                  ends.x1 - ends.x0,
                  NULL,
                  {BT_PLAIN_WEIGHT, BT_PLAIN_WEIGHT}};
}

static BT_NOINLINE bt_arc any_arc_at(const batten_curve *curve, size_t segment, size_t channel) {
  bt_arc arc = plain_arc(curve, shape_at(curve, segment), segment, channel);
  arc.log = log_of(curve);
  if (curve->has_axes) measure_on_axes(curve, segment, channel, &arc);
  if (curve->is_authored) apply_authoring(curve, segment, channel, &arc);
  if (arc.shape == BT_EASED || has_no_bulge(arc.shape)) arc.ends.v0 = arc.ends.v1 = 0;
  return arc;
}

bt_arc bt_arc_at(const batten_curve *curve, size_t segment, size_t channel) {
  if (curve->shape == BT_OTHER || curve->has_axes || curve->is_authored)
    return any_arc_at(curve, segment, channel);
  return plain_arc(curve, curve->shape, segment, channel);
}

bool bt_is_hidden_key(const batten_curve *curve, size_t key) {
  if (!curve->has_runs || key == 0 || key + 1 == curve->count || curve->x[key] != curve->x[key + 1])
    return false;
  const bt_arc arc = bt_arc_at(curve, key - 1, 0);
  return bt_ends_run(curve, key - 1) || bt_arc_treads(&arc);
}

/* A line's last key holds the slope of the segment after a seam, so that of its own comes from the key
 * before. An easing that ends upright is held. */
static double end_slope(const batten_curve *curve, bt_side side, size_t channel) {
  bt_arc arc =
      curve->is_authored ? bt_arc_at(curve, side == BT_BEFORE ? 0 : curve->count - 2, channel) : (bt_arc){0};
  if (arc.shape == BT_EASED) {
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
                 .ends = {curve->x[key], BT_NAN, bt_key_y(curve, key, channel), BT_NAN, 1, 0, 0, 0},
                 .width = 1};
  if (mode == BATTEN_EXTRAPOLATE_VALUE)
    line.ends.y0 =
        side == BT_BEFORE ? curve->extras->options.before_value : curve->extras->options.after_value;
  if (mode == BATTEN_EXTRAPOLATE_LINEAR && bt_has_end_segment(curve, side))
    line.ends.rise = end_slope(curve, side, channel);
  if (line.ends.rise != 0) line.log = log_of(curve);
  return line;
}
