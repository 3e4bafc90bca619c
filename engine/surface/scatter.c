/* Makes a surface from the points of a grid, in any order. A point that is left out is a hole. */
#include "../core/arena.h"
#include "../core/sort.h"
#include "surface.h"

enum { EMPTIEST_GRID = 4 }; /* nodes for each point; with more, the points lie on no grid */

/* The different values of one coordinate, and which of them each point has. */
typedef struct ranking {
  double *keys;
  uint32_t *ranks;
  size_t count;
} ranking;

static batten_status rank_places(bt_arena *arena, const char *name, const double *places, size_t count,
                                 ranking *r, batten_error *error) {
  uint32_t *order;
  BT_TAKE(arena, order, count);
  BT_TAKE(arena, r->ranks, count);
  BT_TAKE(arena, r->keys, count);
  for (size_t k = 0; k < count; k++) {
    if (!isfinite(places[k]))
      return BT_FAIL(error, BATTEN_BAD_DATA, "%s must be finite, but %s[%zu] = %s", name, name, k + 1,
                     BT_TEXT(places[k]));
    order[k] = (uint32_t)k;
  }
  bt_sort_positions(places, order, count, r->ranks);
  r->count = 0;
  for (size_t k = 0; k < count; k++) {
    if (k == 0 || places[order[k]] != places[order[k - 1]]) r->keys[r->count++] = places[order[k]];
    r->ranks[order[k]] = (uint32_t)r->count - 1;
  }
  return BATTEN_OK;
}

static batten_status refuse_scattered(const ranking ranked[2], size_t count, batten_error *error) {
  const bool has_lines = count >= 2 * bt_least(ranked[BT_X].count, ranked[BT_Y].count);
  return BT_FAIL(
      error, BATTEN_BAD_DATA, "the %zu points are scattered, with %zu values of x and %zu of y, and %s",
      count, ranked[BT_X].count, ranked[BT_Y].count,
      has_lines ? "each line has places of its own; the recipe 'A map with uneven lines' resamples them"
                : "a surface needs a grid");
}

static bool has_whole_cell(const uint32_t *owners, size_t rows, size_t row) {
  for (size_t i = 0; i + 1 < rows; i++)
    for (const uint32_t *at = owners + i * row; at + 1 < owners + (i + 1) * row; at++)
      if (at[0] && at[1] && at[row] && at[row + 1]) return true;
  return rows == 1 || row == 1;
}

typedef struct given_points {
  const double *x, *y, *z;
  size_t count;
} given_points;

static batten_status put_on_grid(bt_arena *arena, const given_points *p, ranking ranked[2], double **z,
                                 batten_error *error) {
  BT_TRY(rank_places(arena, "x", p->x, p->count, &ranked[BT_X], error));
  BT_TRY(rank_places(arena, "y", p->y, p->count, &ranked[BT_Y], error));
  const size_t row = ranked[BT_Y].count;
  if ((uint64_t)ranked[BT_X].count * row > (uint64_t)EMPTIEST_GRID * p->count)
    return refuse_scattered(ranked, p->count, error);
  const size_t nodes = ranked[BT_X].count * row;
  uint32_t *owners; /* the point at each node, from 1 */
  BT_TAKE(arena, owners, nodes);
  BT_TAKE(arena, *z, nodes);
  memset(owners, 0, nodes * sizeof *owners);
  for (size_t k = 0; k < p->count; k++) {
    uint32_t *owner = owners + ranked[BT_X].ranks[k] * row + ranked[BT_Y].ranks[k];
    if (*owner && bt_bits(p->z[*owner - 1]) != bt_bits(p->z[k]))
      return BT_FAIL(error, BATTEN_BAD_DATA,
                     "points %u and %zu are both at x = %s, y = %s, but with z = %s and %s; keep one",
                     (unsigned)*owner, k + 1, BT_TEXT(p->x[k]), BT_TEXT(p->y[k]), BT_TEXT(p->z[*owner - 1]),
                     BT_TEXT(p->z[k]));
    *owner = (uint32_t)k + 1;
  }
  for (size_t k = 0; k < nodes; k++)
    (*z)[k] = owners[k] ? p->z[owners[k] - 1] : BT_NAN;
  return has_whole_cell(owners, ranked[BT_X].count, row) ? BATTEN_OK
                                                         : refuse_scattered(ranked, p->count, error);
}

batten_status batten_surface_from_points(const double *x, const double *y, const double *z, size_t count,
                                         const batten_surface_options *options,
                                         const batten_allocator *allocator, batten_surface **result,
                                         batten_error *error) {
  BT_CLEAR(result);
  BT_TRY(batten_surface_check_size(count, 1, error));
  BT_NEED(x);
  BT_NEED(y);
  BT_NEED(z);
  bt_arena arena = {bt_allocator(allocator), NULL};
  ranking ranked[2];
  double *grid = NULL;
  batten_status status = put_on_grid(&arena, &(given_points){x, y, z, count}, ranked, &grid, error);
  if (status == BATTEN_OK)
    status = batten_surface_create(ranked[BT_X].keys, ranked[BT_X].count, ranked[BT_Y].keys,
                                   ranked[BT_Y].count, grid, options, allocator, result, error);
  bt_give_back(&arena);
  return status;
}
