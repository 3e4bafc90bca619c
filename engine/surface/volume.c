/* The integral over a rectangle: along x, of the integral along y.
 *
 * Each goes piece by piece, between keys. Gauss's rule of two points is exact for a cubic piece. With a
 * logarithm the pieces are no polynomials, and each gets the rule of eight points on several parts. */
#include "../core/quadrature.h"
#include "../eval/outside.h"
#include "../wide/sum.h"
#include "surface.h"

enum {
  CURVED_PARTS = 4, /* of a piece; on a log axis, of each factor of e in it */
  MOST_PARTS = 256
};

typedef struct axis_sweep {
  const batten_surface *s;
  int axis;
  bt_integrand *f;
  const void *context;
} axis_sweep;

static double over_curved_piece(const axis_sweep *w, double from, double to) {
  const bool is_log = bt_axis_options(&w->s->options, w->axis)->is_log && from > 0;
  const bt_axis axis = {.is_log = is_log};
  const double length = bt_axis_step(axis, from, to);
  const int parts = (int)fmin(CURVED_PARTS * (is_log ? ceil(length) : 1), MOST_PARTS);
  double sum = 0;
  double start = from;
  for (int k = 1; k <= parts; k++) {
    const double end = k == parts ? to : bt_axis_after(axis, from, length * k / parts);
    sum += bt_gauss(w->f, w->context, start, end);
    start = end;
  }
  return sum;
}

static double over_piece(const axis_sweep *w, double from, double to) {
  if (!(from < to)) return 0;
  if (w->s->options.is_log_z || bt_axis_options(&w->s->options, w->axis)->is_log)
    return over_curved_piece(w, from, to);
  const double half = (to - from) / 2;
  const double offset = half * 0.5773502691896257; /* 1 / sqrt(3) */
  return half * (w->f(w->context, (from + half) - offset) + w->f(w->context, (from + half) + offset));
}

/* The part of [from, to] that lies in one cycle of the domain, of which 0 is the domain itself. */
static double over_cycle(const axis_sweep *w, double cycle, bool is_backwards, batten_interval limits) {
  const batten_curve *line = w->s->axes[w->axis];
  const double shift = cycle * bt_period_of(line);
  const bool has_middle_steps = bt_method_of(line)->shape == BT_NEAREST;
  const bool is_domain = cycle == 0;
  bt_sum sum = {0, 0};
  for (size_t key = is_domain ? bt_locate(line, limits.low) : 0; key + 1 < line->count; key++) {
    const double *x = line->x + key;
    if (is_domain && x[0] >= limits.high) break;
    const double from = is_backwards ? line->first + (line->last - x[1]) + shift : x[0] + shift;
    const double to = is_backwards ? line->first + (line->last - x[0]) + shift : x[1] + shift;
    const double middle = has_middle_steps ? from + (to - from) / 2 : to;
    bt_add(&sum, over_piece(w, fmax(from, limits.low), fmin(middle, limits.high)));
    bt_add(&sum, over_piece(w, fmax(middle, limits.low), fmin(to, limits.high)));
  }
  return bt_sum_of(sum);
}

static double over_repeat(const axis_sweep *w, batten_extrapolation mode, double cycle,
                          batten_interval limits) {
  return over_cycle(w, cycle, mode == BATTEN_EXTRAPOLATE_PINGPONG && bt_runs_backwards(cycle), limits);
}

/* The limits cut the first cycle and the last. The areas of the whole ones between are in arithmetic
 * progression, so the outer two of those give their sum. */
static double over_side(const axis_sweep *w, batten_extrapolation mode, batten_interval limits) {
  const batten_curve *line = w->s->axes[w->axis];
  if (!(limits.low < limits.high)) return 0;
  if (!bt_repeats(mode) || line->count == 1) return over_piece(w, limits.low, limits.high);
  const double first = floor((limits.low - line->first) / bt_period_of(line));
  const double last = fmax(first, ceil((limits.high - line->first) / bt_period_of(line)) - 1);
  const double whole = last - first - 1;
  double sum = over_repeat(w, mode, first, limits);
  if (last > first) sum += over_repeat(w, mode, last, limits);
  if (whole > 0) {
    sum += whole / 2 * over_repeat(w, mode, first + 1, limits);
    sum += whole / 2 * over_repeat(w, mode, last - 1, limits);
  }
  return sum;
}

static double over_interval(const axis_sweep *w, double from, double to) {
  if (from > to) return -over_interval(w, to, from);
  const batten_curve *line = w->s->axes[w->axis];
  return over_side(w, line->before, (batten_interval){from, fmin(to, line->first)}) +
         over_cycle(w, 0, false, (batten_interval){from, to}) +
         over_side(w, line->after, (batten_interval){fmax(from, line->last), to});
}

typedef struct strip {
  const batten_surface *s;
  double x, y0, y1;
} strip;

static double height_in_strip(const void *context, double y) {
  const strip *own = context;
  return batten_surface_at(own->s, own->x, y);
}

static double area_of_strip(const void *context, double x) {
  strip own = *(const strip *)context;
  own.x = x;
  return over_interval(&(axis_sweep){own.s, BT_Y, height_in_strip, &own}, own.y0, own.y1);
}

batten_status batten_surface_integral(const batten_surface *surface, double x0, double x1, double y0,
                                      double y1, double *volume, batten_error *error) {
  BT_NEED(surface);
  BT_NEED(volume);
  const double limits[] = {x0, x1, y0, y1};
  for (int k = 0; k < 4; k++)
    if (!bt_is_moderate(limits[k]))
      return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                     "the limits must be finite, and within 1e300 of zero, but one is %s",
                     BT_TEXT(limits[k]));
  BT_TRY(bt_check_places(surface, BT_X, limits, 2, error));
  BT_TRY(bt_check_places(surface, BT_Y, limits + 2, 2, error));
  *volume = over_interval(&(axis_sweep){surface, BT_X, area_of_strip, &(strip){surface, 0, y0, y1}}, x0, x1);
  return BATTEN_OK;
}
