/* Values and derivatives at many points: at pairs, or at every x with every y. */
#include "surface.h"

enum { MESH_CHUNK = 256 }; /* places on the y axis that are worked out at once */

static batten_status check_pairs(const batten_surface *surface, const double *x, size_t x_count,
                                 const double *y, size_t y_count, const double *z, batten_error *error) {
  BT_NEED(surface);
  if (x_count == 0 || y_count == 0) return BATTEN_OK;
  BT_NEED(x);
  BT_NEED(y);
  BT_NEED(z);
  BT_TRY(bt_check_places(surface, BT_X, x, x_count, error));
  return bt_check_places(surface, BT_Y, y, y_count, error);
}

batten_status batten_surface_eval_batch(const batten_surface *surface, const double *x, const double *y,
                                        size_t count, double *z, batten_error *error) {
  BT_TRY(check_pairs(surface, x, count, y, count, z, error));
  size_t k = surface->is_plain ? surface->axes[BT_X]->kernel->evaluate_surface(surface, x, y, count, z) : 0;
  for (; k < count; k++)
    z[k] = batten_surface_at(surface, x[k], y[k]);
  return BATTEN_OK;
}

batten_status batten_surface_derivative(const batten_surface *surface, int x_order, int y_order,
                                        const double *x, const double *y, size_t count, double *z,
                                        batten_error *error) {
  if ((unsigned)x_order > BATTEN_MAX_SURFACE_ORDER || (unsigned)y_order > BATTEN_MAX_SURFACE_ORDER)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "the orders must be from 0 to %d, but are %d and %d",
                   BATTEN_MAX_SURFACE_ORDER, x_order, y_order);
  BT_TRY(check_pairs(surface, x, count, y, count, z, error));
  for (size_t k = 0; k < count; k++)
    z[k] = bt_surface_rate(surface, x[k], y[k], x_order, y_order);
  return BATTEN_OK;
}

/* Some places on the y axis, in streaks that share a segment. A place outside is a streak with none. */
typedef struct y_chunk {
  const double *y;
  size_t streaks;
  size_t ends[MESH_CHUNK], segments[MESH_CHUNK];
  double u[MESH_CHUNK];
} y_chunk;

#define NO_SEGMENT SIZE_MAX

static void prepare_chunk(const batten_curve *line, const double *y, size_t count, y_chunk *chunk) {
  chunk->y = y;
  chunk->streaks = 0;
  for (size_t k = 0; k < count; k++) {
    const size_t j = bt_is_interior(line, y[k]) ? bt_locate_interior(line, y[k]) : NO_SEGMENT;
    if (k == 0 || chunk->segments[chunk->streaks - 1] != j) chunk->segments[chunk->streaks++] = j;
    chunk->ends[chunk->streaks - 1] = k + 1;
    chunk->u[k] = j == NO_SEGMENT ? 0 : (y[k] - line->x[j]) * (1 / (line->x[j + 1] - line->x[j]));
  }
}

/* The value and the y slope on the y line of a node, a share u of the way to the next row. */
BT_INLINE bt_cell across_rows(const batten_surface *s, const bt_grid_node *from, double width, double u) {
  const bt_grid_node *to = from + s->row;
  return (bt_cell){
      bt_between_nodes(s->is_straight[BT_X], from->z, from->x_slope, to->z, to->x_slope, width, u),
      bt_between_nodes(s->is_straight[BT_X], from->y_slope, from->twist, to->y_slope, to->twist, width, u)};
}

/* Each streak costs one step along x, and each of its places a single segment. Beside a hole it returns
 * false. */
BT_INLINE bool fill_streak(const batten_surface *s, const bt_grid_node *node, bt_cell from, bt_cell to,
                           double width, const double *restrict u, size_t count, double *restrict z) {
  const bool is_straight = s->is_straight[BT_Y];
  if (isnan(from.y + to.y)) return false;
  for (size_t k = 0; k < count; k++)
    z[k] = bt_between_nodes(is_straight, from.y, from.slope, to.y, to.slope, width, u[k]);
  for (size_t k = 0; s->is_bounded && k < count; k++)
    z[k] = bt_within_corners(z[k], node[0].z, node[1].z, node[s->row].z, node[s->row + 1].z);
  return true;
}

static void fill_mesh_row(const batten_surface *s, double x, const y_chunk *chunk, double *z) {
  const batten_curve *rows = s->axes[BT_X];
  const double *keys = s->axes[BT_Y]->x;
  const bool is_quick = s->is_plain && bt_is_interior(rows, x);
  const size_t i = is_quick ? bt_locate_interior(rows, x) : 0;
  const double width = is_quick ? rows->x[i + 1] - rows->x[i] : 1;
  const double u = (x - rows->x[i]) * (1 / width);
  size_t reached = NO_SEGMENT; /* the y line that `to` is on */
  bt_cell to = {0, 0};
  for (size_t streak = 0, k = 0; streak < chunk->streaks; k = chunk->ends[streak++]) {
    const size_t j = chunk->segments[streak];
    if (is_quick && j != NO_SEGMENT) {
      const bt_grid_node *node = bt_node_at(s, i, j);
      const bt_cell from = j == reached ? to : across_rows(s, node, width, u);
      to = across_rows(s, node + 1, width, u);
      reached = j + 1;
      if (fill_streak(s, node, from, to, keys[j + 1] - keys[j], chunk->u + k, chunk->ends[streak] - k, z + k))
        continue;
    }
    for (; k < chunk->ends[streak]; k++)
      z[k] = bt_surface_rate(s, x, chunk->y[k], 0, 0);
  }
}

batten_status batten_surface_eval_grid(const batten_surface *surface, const double *x, size_t x_count,
                                       const double *y, size_t y_count, double *z, batten_error *error) {
  BT_TRY(check_pairs(surface, x, x_count, y, y_count, z, error));
  if (x_count > 0 && y_count > 0 && (z == x || z == y))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "the results of a grid cannot take the place of its x or y");
  y_chunk chunk;
  for (size_t start = 0; x_count > 0 && start < y_count; start += MESH_CHUNK) {
    prepare_chunk(surface->axes[BT_Y], y + start, bt_least(MESH_CHUNK, y_count - start), &chunk);
    for (size_t i = 0; i < x_count; i++)
      fill_mesh_row(surface, x[i], &chunk, z + i * y_count + start);
  }
  return BATTEN_OK;
}
