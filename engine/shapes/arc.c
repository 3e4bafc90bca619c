#include "arc.h"

double bt_arc_unit(const bt_arc *arc, double x) {
  if (!arc->axes->x.is_log && !bt_shapes[arc->shape].is_authored) return bt_unit(&arc->ends, x);
  return bt_axis_step(arc->axes->x, arc->ends.x0, x) / arc->width;
}

double bt_arc_x(const bt_arc *arc, double u) {
  if (u == 1) return arc->ends.x1;
  double x = bt_axis_after(arc->axes->x, arc->ends.x0, u * arc->width);
  return u < 1 && x > arc->ends.x1 ? arc->ends.x1 : x;
}

bt_bezier bt_arc_handles(const bt_arc *arc) {
  return bt_weighted_bezier(arc->weights, arc->ends.rise, arc->ends.v0, arc->ends.v1);
}

static double parabolas_derivative(const bt_segment *s, double u, int order) {
  const bt_parabola p = bt_parabola_at(s, u);
  double change = p.knot - p.end;
  double w = p.from_end;
  if (order >= 0)
    return order == 0   ? bt_parabolas_step(s, u)
           : order == 1 ? s->rise + (p.end + change * (w / p.length))
           : order > 2  ? 0
                        : (p.is_first ? change : -change) / p.length;
  double own = w * w * (p.end / 2 + change * (w / p.length) / 6);
  double other = 1 - p.length;
  double both = other * other * (s->v0 / 3 + p.knot / 6) - p.length * p.length * (s->v1 / 3 + p.knot / 6);
  return s->rise * u * u / 2 + (p.is_first ? own : both + own);
}

static bool picks_second_key(bt_shape shape, double u) {
  return shape == BT_HOLD ? u >= 1 : u > (shape == BT_NEXT ? 0 : 0.5);
}

static BT_NOINLINE double other_derivative(const bt_arc *arc, double u, int order) {
  const bt_segment *s = &arc->ends;
  if (arc->shape == BT_LINE) return order > 1 || s->rise == 0 ? 0 : order ? s->rise : s->rise * u;
  if (bt_shapes[arc->shape].picks_a_key) return order == 0 && picks_second_key(arc->shape, u) ? s->rise : 0;
  if (arc->shape == BT_PARABOLAS) return parabolas_derivative(s, u, order);
  if (bt_shapes[arc->shape].is_authored && order == 0)
    return bt_authored_step(arc->easing, arc->weights, s->rise, s->v0, s->v1, u);
  if (arc->shape == BT_EASED) return s->rise == 0 ? 0 : s->rise * bt_ease_derivative(arc->easing, u, order);
  if (arc->shape == BT_WEIGHTED) {
    const bt_bezier handles = bt_arc_handles(arc);
    return bt_bezier_derivative(&handles, u, order);
  }
  double v = bt_basis_derivative(arc->basis, s->v0, s->v1, u, order);
  return order == 0 ? s->rise * u + v : order == 1 ? s->rise + v : v;
}

double bt_arc_derivative(const bt_arc *arc, double u, int order) {
  return arc->shape == BT_CUBIC || arc->shape == BT_BOUNDED ? bt_cubic_derivative(&arc->ends, u, order)
                                                            : other_derivative(arc, u, order);
}

double bt_arc_y(const bt_arc *arc, double u) {
  const bt_segment *s = &arc->ends;
  double step = bt_arc_derivative(arc, u, 0);
  if (step == s->rise && !isnan(s->y1)) return s->y1;
  double y = bt_axis_after(arc->axes->y, s->y0, step);
  /* What lies between the keys, by its shape or by its step, must not be rounded past them. */
  bool is_bounded = (bt_shapes[arc->shape].is_bounded || arc->shape == BT_LINE) && u >= 0 && u <= 1;
  is_bounded |=
      bt_shapes[arc->shape].is_authored && step >= wide_min(0, s->rise) && step <= wide_max(0, s->rise);
  return is_bounded && !isnan(s->y1) ? wide_clamp(y, wide_min(s->y0, s->y1), wide_max(s->y0, s->y1)) : y;
}

double bt_tread_slack(const bt_arc *arc) {
  return BT_DOUBLE_ROUNDING * wide_max(-arc->ends.x0, arc->ends.x1);
}

double bt_snap_to_tread(const bt_arc *arc, double x, double slack) {
  double treads = arc->shape == BT_EASED ? (double)bt_arc_treads(arc) : 0;
  double edge = round(bt_arc_unit(arc, x) * treads);
  if (!(edge > 0 && edge < treads && fabs(x - bt_arc_x(arc, edge / treads)) <= slack)) return x;
  return bt_arc_x(arc, (edge + 0.5) / treads);
}

double bt_arc_value(const bt_arc *arc, double x) {
  const bt_segment *s = &arc->ends;
  bool ignores_axes = !arc->axes->are_curved || arc->shape == BT_HOLD || arc->shape == BT_NEXT;
  if (bt_shapes[arc->shape].has_lanes && ignores_axes) return bt_value_anywhere(arc->shape, arc->basis, s, x);
  if (x == s->x0 || x == s->x1) return x == s->x1 ? s->y1 : s->y0;
  if (bt_arc_treads(arc)) x = bt_snap_to_tread(arc, x, bt_tread_slack(arc));
  return isnan(x) ? x : bt_arc_y(arc, bt_arc_unit(arc, x));
}

static double axis_rate(const bt_arc *arc, double u, int order) {
  double rate = bt_arc_derivative(arc, u, order);
  for (int k = 0; k < order; k++)
    rate /= arc->width;
  return rate;
}

double bt_arc_rate(const bt_arc *arc, double x, int order) {
  double u = bt_arc_unit(arc, x);
  double rates[BATTEN_MAX_ORDER + 1];
  if (!arc->axes->are_curved) return axis_rate(arc, u, order);
  rates[0] = 0;
  for (int k = 1; k <= order; k++)
    rates[k] = axis_rate(arc, u, k);
  return bt_leave_axes(arc->axes, rates, order, x, bt_arc_y(arc, u));
}
