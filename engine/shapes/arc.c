#include "arc.h"

double bt_arc_unit(const bt_arc *arc, double x) {
  if (arc->log & BATTEN_LOG_X) return bt_log_step(arc->ends.x0, x) / arc->width;
  return arc->shape > BT_OTHER ? (x - arc->ends.x0) / arc->width : bt_unit(&arc->ends, x);
}

double bt_arc_x(const bt_arc *arc, double u) {
  double x0 = arc->ends.x0, step = u * arc->width;
  if (u == 1) return arc->ends.x1;
  double x = arc->log & BATTEN_LOG_X ? bt_after_log_step(x0, step) : x0 + step;
  return u < 1 && x > arc->ends.x1 ? arc->ends.x1 : x;
}

bt_bezier bt_arc_handles(const bt_arc *arc) {
  return bt_weighted_bezier(arc->weights, arc->ends.rise, arc->ends.v0, arc->ends.v1);
}

static double parabolas_derivative(const bt_segment *s, double u, int order) {
  const bt_parabola p = bt_parabola_at(s, u);
  double change = p.knot - p.end, w = p.from_end;
  if (order >= 0)
    return order == 0   ? bt_parabolas_step(s, u)
           : order == 1 ? s->rise + (p.end + change * (w / p.length))
           : order > 2  ? 0
                        : (p.is_first ? change : -change) / p.length;
  double own = w * w * (p.end / 2 + change * (w / p.length) / 6), other = 1 - p.length;
  double both = other * other * (s->v0 / 3 + p.knot / 6) - p.length * p.length * (s->v1 / 3 + p.knot / 6);
  return s->rise * u * u / 2 + (p.is_first ? own : both + own);
}

static bool picks_second_key(bt_shape shape, double u) {
  return shape == BT_HOLD ? u >= 1 : u > (shape == BT_NEXT ? 0 : 0.5);
}

static BT_NOINLINE double other_derivative(const bt_arc *arc, double u, int order) {
  const bt_segment *s = &arc->ends;
  if (arc->shape == BT_LINE) return order > 1 || s->rise == 0 ? 0 : order ? s->rise : s->rise * u;
  if (bt_picks_a_key(arc->shape)) return order == 0 && picks_second_key(arc->shape, u) ? s->rise : 0;
  if (arc->shape == BT_PARABOLAS) return parabolas_derivative(s, u, order);
  if (arc->shape == BT_EASED) return s->rise == 0 ? 0 : s->rise * bt_ease_derivative(arc->easing, u, order);
  if (arc->shape == BT_WEIGHTED) {
    const bt_bezier handles = bt_arc_handles(arc);
    return bt_bezier_derivative(&handles, u, order);
  }
  double v = bt_basis_derivative(arc->basis, s->v0, s->v1, u, order);
  return order == 0 ? s->rise * u + v : order == 1 ? s->rise + v : v;
}

double bt_arc_derivative(const bt_arc *arc, double u, int order) {
  return arc->shape <= BT_BOUNDED ? bt_cubic_derivative(&arc->ends, u, order)
                                  : other_derivative(arc, u, order);
}

double bt_arc_y(const bt_arc *arc, double u) {
  const bt_segment *s = &arc->ends;
  double step = bt_arc_derivative(arc, u, 0);
  if (step == s->rise && !isnan(s->y1)) return s->y1;
  double y = arc->log & BATTEN_LOG_Y ? bt_after_log_step(s->y0, step) : s->y0 + step;
  bool is_bounded = (bt_is_bounded(arc->shape) || arc->shape == BT_LINE) && u >= 0 && u <= 1 && !isnan(s->y1);
  return is_bounded ? wide_clamp(y, wide_min(s->y0, s->y1), wide_max(s->y0, s->y1)) : y;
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
  bool ignores_axes = !arc->log || arc->shape == BT_HOLD || arc->shape == BT_NEXT;
  if (arc->shape < BT_OTHER && ignores_axes) return bt_value_anywhere(arc->shape, arc->basis, s, x);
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

/* From the derivatives of g to those of y = exp(g), by Leibniz's rule on y' = g' y. */
static void through_exponential(double *rates, int order, double y) {
  double g[BATTEN_MAX_ORDER + 1];
  memcpy(g, rates, (size_t)(order + 1) * sizeof *g);
  rates[0] = y;
  for (int n = 0; n < order; n++) {
    double binomial = 1;
    rates[n + 1] = 0;
    for (int k = 0; k <= n; binomial = binomial * (n - k) / (k + 1), k++)
      rates[n + 1] += binomial * g[k + 1] * rates[n - k];
  }
}

/* With D for the derivative by log x, the nth by x is D (D - 1) ... (D - n + 1) / x^n. */
static double through_logarithm(double *rates, int order, double x) {
  for (int n = 0; n < order; n++)
    for (int k = 0; k < order - n; k++)
      rates[k] = rates[k + 1] == n * rates[k] ? 0 : (rates[k + 1] - n * rates[k]) / x;
  return rates[0];
}

double bt_arc_rate(const bt_arc *arc, double x, int order) {
  double u = bt_arc_unit(arc, x), rates[BATTEN_MAX_ORDER + 1];
  if (!arc->log) return axis_rate(arc, u, order);
  rates[0] = 0;
  for (int k = 1; k <= order; k++)
    rates[k] = axis_rate(arc, u, k);
  if (arc->log & BATTEN_LOG_Y) through_exponential(rates, order, bt_arc_y(arc, u));
  return arc->log & BATTEN_LOG_X ? through_logarithm(rates, order, x) : rates[order];
}
