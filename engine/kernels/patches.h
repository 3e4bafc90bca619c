/* A plain surface at pairs of x and y, in short passes over blocks of them: both axes' segments, then the
 * cells. */
#ifndef BT_PATCHES_H
#define BT_PATCHES_H

#include "../surface/surface.h"
#include "locate.h"

enum { PAIRS_A_BLOCK = 256, PAIRS_AHEAD = 16, NODE_NUMBERS = sizeof(bt_grid_node) / sizeof(double) };

/* Returns whether all lie inside the domain. */
static bool locate_on_axis(const batten_curve *line, const double *x, size_t count, size_t *segments) {
  const bool is_interior =
      find_buckets(&line->index, x, count, (batten_interval){line->first, line->last}, segments);
  locate_block(line, x, count, is_interior, segments);
  return is_interior;
}

BT_INLINE void place_in_patch(const batten_curve *line, const size_t *segments, wide x, wide *width,
                              wide *u) {
  wide x0, x1;
  wide_load_pairs(line->x, segments, 1, &x0, &x1);
  *width = x1 - x0;
  *u = (x - x0) * (1.0 / *width);
}

BT_INLINE bt_corner load_corner(const bt_grid_node *first, const size_t *cells) {
  bt_corner corner;
  wide_load_pairs(&first->z, cells, NODE_NUMBERS, &corner.z, &corner.x_slope);
  wide_load_pairs(&first->y_slope, cells, NODE_NUMBERS, &corner.y_slope, &corner.twist);
  return corner;
}

/* On a large grid, the cells of later pairs are on their way while those of earlier ones are worked out. */
BT_INLINE void prefetch_patches(const batten_surface *s, const size_t *cells, size_t from, size_t to) {
  for (size_t k = from; k < to; k++) {
    const bt_grid_node *first = s->nodes + cells[k];
    BT_PREFETCH(first);
    BT_PREFETCH(first + 1);
    BT_PREFETCH(first + s->row);
    BT_PREFETCH(first + s->row + 1);
  }
}

/* A point outside the domain or beside a hole takes the long way. z may be x or y. */
static void evaluate_pairs(const batten_surface *surface, const double *x, const double *y, size_t count,
                           double *z) {
  const batten_surface s = *surface;
  size_t rows[PAIRS_A_BLOCK], columns[PAIRS_A_BLOCK], cells[PAIRS_A_BLOCK];
  double values[PAIRS_A_BLOCK];
  bool are_right = locate_on_axis(s.axes[BT_X], x, count, rows);
  are_right &= locate_on_axis(s.axes[BT_Y], y, count, columns);
  for (size_t k = 0; k < count; k++)
    cells[k] = rows[k] * s.row + columns[k];
  const size_t fetched = s.axes[BT_X]->count * s.row > BT_SMALL_CURVE ? count : 0;
  prefetch_patches(&s, cells, 0, bt_least(PAIRS_AHEAD, fetched));
  wide_mask are_numbers = wide_equal(wide_all(0), wide_all(0));
  for (size_t k = 0; k < count; k += LANES) {
    bt_patch patch;
    if (k + PAIRS_AHEAD < fetched) prefetch_patches(&s, cells, k + PAIRS_AHEAD, k + PAIRS_AHEAD + LANES);
    place_in_patch(s.axes[BT_X], rows + k, wide_load(x + k), &patch.width[BT_X], &patch.u[BT_X]);
    place_in_patch(s.axes[BT_Y], columns + k, wide_load(y + k), &patch.width[BT_Y], &patch.u[BT_Y]);
    BT_UNROLLED
    for (size_t corner = 0; corner < 4; corner++)
      patch.at[corner / 2][corner % 2] = load_corner(bt_node_at(&s, corner / 2, corner % 2), cells + k);
    const wide value = bt_patch_value(&s, &patch);
    are_numbers = wide_both(are_numbers, wide_equal(value, value));
    wide_store(values + k, value);
  }
  are_right &= wide_every(are_numbers);
  for (size_t k = 0; !are_right && k < count; k++)
    if (isnan(values[k]) || !bt_is_interior(s.axes[BT_X], x[k]) || !bt_is_interior(s.axes[BT_Y], y[k]))
      values[k] = bt_surface_rate(surface, x[k], y[k], 0, 0);
  memcpy(z, values, count * sizeof *z);
}

static size_t evaluate_surface(const batten_surface *surface, const double *x, const double *y, size_t count,
                               double *z) {
  const size_t whole = count / LANES * LANES;
  for (size_t start = 0; start < whole; start += PAIRS_A_BLOCK)
    evaluate_pairs(surface, x + start, y + start, bt_least(PAIRS_A_BLOCK, whole - start), z + start);
  return whole;
}

#endif
