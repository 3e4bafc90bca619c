/* The slopes and the twist at each node. Each grid line is fitted as a curve, and a hole is an end to it:
 *
 *     x slope = Rx(z)      y slope = Ry(z)      twist = (Ry(x slope) + Rx(y slope)) / 2
 *
 * where Rx and Ry are the axes' rules. If just one axis is straight, its own estimate is the exact twist. */
#include <stddef.h>

#include "../curve/arcs.h"
#include "../fit/fit.h"
#include "surface.h"

#define STEEPEST 1e305 /* leaves room below DBL_MAX for the sums within a cell */

/* A rule's work on the lines of one axis. */
typedef struct line_fitter {
  batten_surface *s;
  batten_curve *curve;
  size_t stride; /* from a node to the next on its line */
  bt_scratch scratch;
  double *run; /* room for the x and the y of a run between holes, once there is one */
} line_fitter;

/* The run of `count` keys from `first`, which may go on past a seam. */
static batten_status fit_between_holes(line_fitter *f, size_t first, size_t count, batten_error *error) {
  batten_curve *whole = f->curve;
  const size_t cycle = whole->count - whole->periodic;
  if (!f->run) f->run = bt_allocate(&f->s->allocator, 2 * whole->count, sizeof(double), error);
  if (!f->run) return BATTEN_NO_MEMORY;
  for (size_t k = 0; k < count; k++) {
    const size_t key = (first + k) % cycle;
    f->run[k] = whole->x[key] + (first + k < cycle ? 0 : whole->last - whole->first);
    f->run[count + k] = whole->leaving[key].y;
  }
  batten_options options = batten_curve_options(whole);
  options.periodic = false;
  options.period = 0;
  batten_curve *part;
  BT_TRY(batten_curve_create(f->run, f->run + count, count, 1, &options, &f->s->allocator, &part, error));
  for (size_t k = 0; k < count; k++)
    whole->leaving[(first + k) % cycle].slope = part->leaving[k].slope;
  batten_curve_destroy(part);
  return BATTEN_OK;
}

static batten_status fit_around_holes(line_fitter *f, batten_error *error) {
  bt_cell *cells = f->curve->leaving;
  const size_t cycle = f->curve->count - f->curve->periodic;
  for (size_t key = 0; key < cycle; key++) {
    if (isnan(cells[key].y)) cells[key].slope = BT_NAN;
    const bool has_before = key > 0 || f->curve->periodic;
    const bool follows_a_value = has_before && !isnan(cells[(key + cycle - 1) % cycle].y);
    if (follows_a_value) continue;
    size_t count = 0; /* of the run that starts here; a hole ends it at the latest */
    while ((key + count < cycle || f->curve->periodic) && !isnan(cells[(key + count) % cycle].y))
      count++;
    if (count > 0) BT_TRY(fit_between_holes(f, key, count, error));
  }
  if (f->curve->periodic) cells[cycle].slope = cells[0].slope;
  return BATTEN_OK;
}

/* Leaves in the axis's curve the slopes of one of the nodes' numbers, which is at that offset in them. */
static batten_status fit_grid_line(line_fitter *f, const bt_grid_node *line, size_t offset,
                                   batten_error *error) {
  bt_cell *cells = f->curve->leaving;
  const size_t count = f->curve->count;
  const size_t stride = f->stride;
  bool has_holes = false;
  for (size_t k = 0; k < count; k++) {
    memcpy(&cells[k].y, (const char *)(line + k * stride) + offset, sizeof(double));
    has_holes |= isnan(cells[k].y) != 0;
  }
  for (size_t k = 0; f->s->options.is_log_z && offset == offsetof(bt_grid_node, z) && k < count; k++)
    if (!isnan(cells[k].y)) cells[k].y = bt_log_step(1, cells[k].y);
  if (has_holes && count > 1) return fit_around_holes(f, error);
  bt_fit_keys(f->curve, 0, count, f->scratch);
  if (has_holes) cells[0].slope = BT_NAN;
  return BATTEN_OK;
}

static batten_status fit_rows_and_columns(line_fitter *along_x, line_fitter *along_y, batten_error *error) {
  const batten_surface *s = along_x->s;
  const bt_cell *by_x = along_x->curve->leaving;
  const bt_cell *by_y = along_y->curve->leaving;
  const size_t rows = along_x->curve->count;
  double x_share = 0.5; /* of the twist */
  if (s->is_straight[BT_X] != s->is_straight[BT_Y]) x_share = s->is_straight[BT_X] ? 1 : 0;
  for (bt_grid_node *row = s->nodes; row < s->nodes + rows * s->row; row += s->row) {
    BT_TRY(fit_grid_line(along_y, row, offsetof(bt_grid_node, z), error));
    for (size_t j = 0; j < s->row; j++)
      row[j].y_slope = by_y[j].slope;
  }
  for (bt_grid_node *column = s->nodes; column < s->nodes + s->row; column++) {
    BT_TRY(fit_grid_line(along_x, column, offsetof(bt_grid_node, z), error));
    for (size_t i = 0; i < rows; i++)
      column[i * s->row].x_slope = by_x[i].slope;
    BT_TRY(fit_grid_line(along_x, column, offsetof(bt_grid_node, y_slope), error));
    for (size_t i = 0; i < rows; i++)
      column[i * s->row].twist = x_share * by_x[i].slope;
  }
  for (bt_grid_node *row = s->nodes; row < s->nodes + rows * s->row; row += s->row) {
    BT_TRY(fit_grid_line(along_y, row, offsetof(bt_grid_node, x_slope), error));
    for (size_t j = 0; j < s->row; j++)
      row[j].twist += (1 - x_share) * by_y[j].slope;
  }
  return BATTEN_OK;
}

/* ---- Keeping within each cell's corners ---- */

/* The key next to one, and the signed width of the segment to it. Beyond an end it is the key itself. */
typedef struct neighbour_key {
  size_t key;
  double width;
} neighbour_key;

static neighbour_key key_beside(const batten_curve *line, size_t key, bool is_after) {
  const size_t last = line->count - 1;
  if (line->periodic && key == (is_after ? last : 0)) key = last - key;
  if (key == (is_after ? last : 0)) return (neighbour_key){key, 0};
  if (is_after) return (neighbour_key){key + 1, bt_axis_width(line, key)};
  return (neighbour_key){key - 1, -bt_axis_width(line, key - 1)};
}

/* The share of a node's slopes with which its three Bezier points in one cell lie within that cell's corners.
 */
static double share_in_cell(const batten_surface *s, size_t i, size_t j, neighbour_key x, neighbour_key y) {
  const bt_grid_node *node = bt_node_at(s, i, j);
  const double others[] = {bt_node_at(s, x.key, j)->z, bt_node_at(s, i, y.key)->z,
                           bt_node_at(s, x.key, y.key)->z};
  if (isnan(node->z + others[0] + others[1] + others[2])) return 1;
  batten_interval room = {0, 0};
  for (int k = 0; k < 3; k++) {
    const double step = bt_axis_step((bt_axis){.is_log = s->options.is_log_z}, node->z, others[k]);
    room = (batten_interval){fmin(room.low, step), fmax(room.high, step)};
  }
  const double along_x = node->x_slope * x.width / 3;
  const double along_y = node->y_slope * y.width / 3;
  const double steps[] = {along_x, along_y, along_x + along_y + node->twist * (x.width * y.width) / 9};
  double share = 1;
  for (int k = 0; k < 3; k++)
    if (steps[k] < room.low || steps[k] > room.high)
      share = fmin(share, (steps[k] < 0 ? room.low : room.high) / steps[k]);
  return share;
}

static void shrink_slopes(batten_surface *s) {
  for (size_t i = 0; i < s->axes[BT_X]->count; i++)
    for (size_t j = 0; j < s->row; j++) {
      double share = 1;
      for (int cell = 0; cell < 4; cell++)
        share = fmin(share, share_in_cell(s, i, j, key_beside(s->axes[BT_X], i, cell / 2),
                                          key_beside(s->axes[BT_Y], j, cell % 2)));
      bt_grid_node *node = s->nodes + i * s->row + j;
      *node = (bt_grid_node){node->z, share * node->x_slope, share * node->y_slope, share * node->twist};
    }
}

static double widest_segment(const batten_curve *line) {
  double widest = 0;
  for (size_t key = 0; key + 1 < line->count; key++)
    widest = fmax(widest, bt_axis_width(line, key));
  return widest;
}

static batten_status check_nodes(const batten_surface *s, batten_error *error) {
  const double x_width = widest_segment(s->axes[BT_X]);
  const double y_width = widest_segment(s->axes[BT_Y]);
  for (size_t k = 0; k < s->axes[BT_X]->count * s->row; k++) {
    const bt_grid_node *node = s->nodes + k;
    const double y_slope = fabs(node->y_slope) + fabs(node->twist) * x_width;
    const double rise = fabs(node->x_slope) * x_width + y_slope * y_width;
    const bool is_gentle = rise <= STEEPEST && y_slope <= STEEPEST;
    if (!is_gentle && !isnan(node->z))
      return BT_FAIL(error, BATTEN_BAD_DATA, "the surface is too steep at x = %s, y = %s; scale x, y or z",
                     BT_TEXT(s->axes[BT_X]->x[k / s->row]), BT_TEXT(s->axes[BT_Y]->x[k % s->row]));
  }
  return BATTEN_OK;
}

batten_status bt_fit_nodes(batten_surface *s, batten_error *error) {
  line_fitter fitters[] = {{.s = s, .curve = s->axes[BT_X], .stride = s->row},
                           {.s = s, .curve = s->axes[BT_Y], .stride = 1}};
  batten_status status = BATTEN_OK;
  for (line_fitter *f = fitters; f < fitters + 2 && status == BATTEN_OK; f++)
    status = bt_take_scratch(f->curve, f->curve->count, &f->scratch, error);
  if (status == BATTEN_OK) status = fit_rows_and_columns(&fitters[BT_X], &fitters[BT_Y], error);
  for (const line_fitter *f = fitters; f < fitters + 2; f++) {
    bt_drop_scratch(f->curve, f->scratch);
    bt_release(&s->allocator, f->run, 2 * f->curve->count, sizeof(double));
  }
  BT_TRY(status);
  if (s->is_bounded && !s->is_straight[BT_X] && !s->is_straight[BT_Y]) shrink_slopes(s);
  return check_nodes(s, error);
}
