/* Values and derivatives at one point.
 *
 * Whatever an axis does with a coordinate is linear in the values and slopes of a grid line: a segment, a
 * tangent beyond an end, an offset loop, or a derivative of these. A *spot* says which. The y axis's spot is
 * applied to values and slopes that the x axis's spot has made, so any mode goes with any other. */
#include "../eval/eval.h"
#include "surface.h"

typedef struct spot {
  const batten_curve *line;
  int order;
  size_t key;
  bool is_on_key; /* only that key counts, so a hole beside it does no harm */
  bool is_flat;
  bool is_fixed; /* the mode gives a number, or NaN, whatever the surface holds */
  double fixed;
  double u, width;
  double reach;  /* along a tangent */
  double cycles; /* of an offset loop */
  double sign;   /* -1 for an odd derivative where a loop runs backwards */
} spot;

static void place_in_segment(spot *p, double x, bool is_backwards) {
  const batten_curve *line = p->line;
  const bt_shape shape = bt_method_of(line)->shape;
  p->key = bt_locate(line, x);
  /* A derivative that jumps at a key is that of the segment which is played next. */
  const bool jumps_at_keys = p->order > 1 || (p->order == 1 && shape == BT_LINE);
  if (is_backwards && jumps_at_keys && p->key > 0 && x == line->x[p->key]) p->key--;
  const double *ends = line->x + p->key;
  if (bt_shapes[shape].picks_a_key) {
    const bt_segment keys = bt_segment_between(ends[0], 0, 0, ends[1], 1, 0);
    const bool picks_the_next = bt_value_anywhere(shape, NULL, &keys, x) > 0;
    if (picks_the_next) p->key++;
    p->is_on_key = true;
    p->is_flat = true;
    return;
  }
  p->width = bt_axis_width(line, p->key);
  p->u = bt_axis_step(bt_axes_in(line)->x, ends[0], x) * (1 / p->width);
  const bool is_in_node =
      p->order < 2 && !(is_backwards && jumps_at_keys); /* the value, or the slope ahead */
  p->is_on_key = is_in_node && (x == ends[0] || x == ends[1]);
  if (p->is_on_key && x == ends[1]) p->key++;
}

static spot spot_at(const batten_curve *line, double x, int order) {
  spot p = {.line = line, .order = order, .sign = 1};
  const bt_axis axis = bt_axes_in(line)->x;
  const batten_extrapolation mode = bt_mode_at(line, x);
  const bt_fold fold = bt_fold_one(line, x, BT_DOUBLE_ROUNDING);
  const bool is_outside = x < line->first || x > line->last;
  const bool is_cut_off =
      is_outside && (mode == BATTEN_EXTRAPOLATE_CLAMP || mode == BATTEN_EXTRAPOLATE_VALUE);
  p.fixed = BT_NAN;
  p.is_fixed = isnan(fold.x) || (axis.is_log && x <= 0 && !is_cut_off);
  if (p.is_fixed) return p;
  if (is_outside && mode == BATTEN_EXTRAPOLATE_VALUE) {
    p.is_fixed = true;
    p.fixed = x < line->first ? line->extras->options.before_value : line->extras->options.after_value;
  } else if (line->count == 1 || is_cut_off || (is_outside && mode == BATTEN_EXTRAPOLATE_LINEAR)) {
    p.key = x > line->last ? line->count - 1 : 0;
    p.is_on_key = true;
    p.is_flat = is_cut_off || line->count == 1;
    if (!p.is_flat) p.reach = isinf(x) ? x : bt_axis_step(axis, fold.x, x);
  } else {
    const bool is_backwards = mode == BATTEN_EXTRAPOLATE_PINGPONG && bt_runs_backwards(fold.distance);
    p.sign = is_backwards && order % 2 ? -1 : 1;
    p.cycles = mode == BATTEN_EXTRAPOLATE_OFFSET && order == 0 ? fold.distance : 0;
    place_in_segment(&p, fold.x, is_backwards);
  }
  return p;
}

/* The value and the slope at a key of some line. */
typedef bt_cell cell_source(const void *context, size_t key);

static double in_segment(const spot *p, bt_cell from, bt_cell to) {
  const bool is_straight = bt_method_of(p->line)->shape == BT_LINE;
  if (p->order == 0) return bt_between_nodes(is_straight, from.y, from.slope, to.y, to.slope, p->width, p->u);
  bt_segment segment = bt_segment_between(0, from.y, from.slope, p->width, to.y, to.slope);
  if (is_straight) segment.v0 = segment.v1 = 0 * segment.rise; /* which is NaN beside a hole */
  double rate = bt_cubic_derivative(&segment, p->u, p->order);
  for (int k = 0; k < p->order; k++)
    rate *= segment.per_width;
  return rate;
}

static double on_key(const spot *p, bt_cell cell) {
  if (isnan(cell.y)) return cell.y;
  if (p->order == 0) return p->reach == 0 || cell.slope == 0 ? cell.y : cell.y + p->reach * cell.slope;
  return p->order == 1 && !p->is_flat ? cell.slope : 0;
}

static double along(const spot *p, cell_source *cell_at, const void *context) {
  const bt_cell from = cell_at(context, p->key);
  const double value =
      p->sign * (p->is_on_key ? on_key(p, from) : in_segment(p, from, cell_at(context, p->key + 1)));
  if (p->cycles == 0) return value;
  return value + p->cycles * (cell_at(context, p->line->count - 1).y - cell_at(context, 0).y);
}

/* One y line of the grid. A log z is measured from a node nearby, which keeps that node exact. */
typedef struct y_line {
  const batten_surface *s;
  const spot *x;
  double origin;
  size_t j;
} y_line;

static bt_cell value_cell(const void *context, size_t i) {
  const y_line *line = context;
  const bt_grid_node *node = bt_node_at(line->s, i, line->j);
  const bool is_measured = line->s->options.is_log_z && !isnan(node->z);
  return (bt_cell){is_measured ? bt_log_step(line->origin, node->z) : node->z, node->x_slope};
}

static bt_cell slope_cell(const void *context, size_t i) {
  const y_line *line = context;
  const bt_grid_node *node = bt_node_at(line->s, i, line->j);
  return (bt_cell){node->y_slope, node->twist};
}

static bt_cell section_cell(const void *context, size_t j) {
  y_line line = *(const y_line *)context;
  line.j = j;
  return (bt_cell){along(line.x, value_cell, &line), along(line.x, slope_cell, &line)};
}

static double on_axes(const batten_surface *s, const spot *x, const spot *y, double origin) {
  return along(y, section_cell, &(y_line){s, x, origin, 0});
}

static double kept_in_cell(const batten_surface *s, const spot *x, const spot *y, double value) {
  const bool is_inside = x->reach == 0 && y->reach == 0 && x->cycles == 0 && y->cycles == 0 && x->u >= 0 &&
                         x->u <= 1 && y->u >= 0 && y->u <= 1;
  if (!s->is_bounded || !is_inside) return value;
  const bt_grid_node *first = bt_node_at(s, x->key, y->key);
  const bt_grid_node *second = first + (x->is_on_key ? 0 : s->row);
  const size_t next = y->is_on_key ? 0 : 1;
  return bt_within_corners(value, first->z, first[next].z, second->z, second[next].z);
}

/* ---- From the axes to the caller's units ---- */

enum { ORDERS = BATTEN_MAX_SURFACE_ORDER + 1 };

typedef struct partials {
  double by[ORDERS][ORDERS]; /* by the order along x, and along y */
} partials;

/* z = exp(w), so z' = w' z along either axis. The derivative of orders a and b takes one order from x, or if
 * there is none from y, that way; Leibniz's rule spreads the others over the product. */
static double rate_of_exponential(const partials *w, const partials *z, int a, int b) {
  static const double choose[ORDERS][ORDERS] = {{1}, {1, 1}, {1, 2, 1}, {1, 3, 3, 1}};
  const int by_x = a > 0 ? 1 : 0;
  const int by_y = 1 - by_x;
  const int left_x = a - by_x;
  const int left_y = b - by_y;
  double rate = 0;
  for (int i = 0; i <= left_x; i++)
    for (int j = 0; j <= left_y; j++)
      rate +=
          choose[left_x][i] * choose[left_y][j] * w->by[i + by_x][j + by_y] * z->by[left_x - i][left_y - j];
  return rate;
}

static partials exponentiate(const partials *w, double z, int x_order, int y_order) {
  partials result = {{{0}}};
  for (int a = 0; a <= x_order; a++)
    for (int b = 0; b <= y_order; b++)
      result.by[a][b] = a + b == 0 ? z : rate_of_exponential(w, &result, a, b);
  return result;
}

/* How much of derivative k on the axis there is in derivative n by x: on a log axis, Stirling's s(n, k) /
 * x^n. */
static double share_of_order(bool is_log, double x, int n, int k) {
  static const double stirling[ORDERS][ORDERS] = {{1}, {0, 1}, {0, -1, 1}, {0, 2, -3, 1}};
  double share = is_log ? stirling[n][k] : n == k;
  for (int i = 0; is_log && x > 0 && i < n; i++)
    share /= x;
  return share;
}

static double curved_rate(const batten_surface *s, const double at[2], const int orders[2], double z,
                          double origin) {
  partials rates = {{{0}}};
  for (int a = 0; a <= orders[BT_X]; a++)
    for (int b = 0; b <= orders[BT_Y]; b++) {
      const spot x = spot_at(s->axes[BT_X], at[BT_X], a);
      const spot y = spot_at(s->axes[BT_Y], at[BT_Y], b);
      rates.by[a][b] = on_axes(s, &x, &y, origin);
    }
  if (s->options.is_log_z) rates = exponentiate(&rates, z, orders[BT_X], orders[BT_Y]);
  double rate = 0;
  for (int a = 0; a <= orders[BT_X]; a++)
    for (int b = 0; b <= orders[BT_Y]; b++)
      rate += share_of_order(s->options.x.is_log, at[BT_X], orders[BT_X], a) *
              share_of_order(s->options.y.is_log, at[BT_Y], orders[BT_Y], b) * rates.by[a][b];
  return rate;
}

double bt_surface_rate(const batten_surface *s, double x, double y, int x_order, int y_order) {
  const bool is_value = x_order == 0 && y_order == 0;
  const bool is_curved = s->options.x.is_log || s->options.y.is_log || s->options.is_log_z;
  const spot by_x = spot_at(s->axes[BT_X], x, is_curved ? 0 : x_order);
  const spot by_y = spot_at(s->axes[BT_Y], y, is_curved ? 0 : y_order);
  if (by_x.is_fixed || by_y.is_fixed) {
    const bool has_no_y = by_y.is_fixed && isnan(by_y.fixed); /* which outweighs a number for x */
    const double fixed = by_x.is_fixed && !has_no_y ? by_x.fixed : by_y.fixed;
    return is_value || isnan(fixed) ? fixed : 0;
  }
  const double origin = bt_node_at(s, by_x.key, by_y.key)->z;
  if (isnan(origin)) return origin;
  double z = on_axes(s, &by_x, &by_y, origin);
  if (s->options.is_log_z && !isnan(z)) z = bt_grown(origin, z);
  if (is_value) return kept_in_cell(s, &by_x, &by_y, z);
  return is_curved ? curved_rate(s, (const double[]){x, y}, (const int[]){x_order, y_order}, z, origin) : z;
}

BT_INLINE bt_corner corner_at(const bt_grid_node *node) {
  return (bt_corner){node->z, node->x_slope, node->y_slope, node->twist};
}

double batten_surface_at(const batten_surface *surface, double x, double y) {
  if (!surface) return BT_NAN;
  const batten_curve *rows = surface->axes[BT_X];
  const batten_curve *columns = surface->axes[BT_Y];
  if (!surface->is_plain || !bt_is_interior(rows, x) || !bt_is_interior(columns, y))
    return bt_surface_rate(surface, x, y, 0, 0);
  const size_t i = bt_locate_interior(rows, x);
  const size_t j = bt_locate_interior(columns, y);
  const bt_grid_node *first = bt_node_at(surface, i, j);
  const bt_grid_node *second = first + surface->row;
  const double x_width = rows->x[i + 1] - rows->x[i];
  const double y_width = columns->x[j + 1] - columns->x[j];
  const bt_patch patch = {
      {{corner_at(first), corner_at(first + 1)}, {corner_at(second), corner_at(second + 1)}},
      {x_width, y_width},
      {(x - rows->x[i]) * (1 / x_width), (y - columns->x[j]) * (1 / y_width)}};
  const double z = bt_patch_value(surface, &patch);
  return isnan(z) ? bt_surface_rate(surface, x, y, 0, 0) : z;
}

batten_status bt_check_places(const batten_surface *s, int axis, const double *places, size_t count,
                              batten_error *error) {
  const batten_curve *line = s->axes[axis];
  for (size_t k = 0; bt_may_refuse(line) && k < count; k++)
    if (bt_is_refused(line, places[k]))
      return BT_FAIL(error, BATTEN_OUTSIDE,
                     "%s = %s is outside the domain [%s, %s], and extrapolate is 'error'", bt_axis_name(axis),
                     BT_TEXT(places[k]), BT_TEXT(line->first), BT_TEXT(line->last));
  return BATTEN_OK;
}
