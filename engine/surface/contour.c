/* The lines along which a surface has one level.
 *
 * The cells are cut into *squares*, and each of their corners is high or low. A line crosses the edges that
 * have one of each, with the high ground on its left, so one line enters a square for each that leaves. In a
 * square with four crossings, the level of its saddle says which go together. The point on each edge is a
 * root of the surface itself.
 *
 * A square's corners and its sides are numbered anticlockwise, and side k runs from corner k to corner k + 1.
 */
#include "../core/arena.h"
#include "surface.h"

enum {
  CUTS_A_CELL = 16,     /* of a cell, along each axis */
  FINEST_LATTICE = 1024 /* squares along an axis, unless it has more cells */
};

typedef struct lattice {
  const batten_surface *s;
  double level;
  bool level_is_high;
  double *places[2];
  size_t counts[2];
  double *z;
  unsigned char *entered; /* for each square, a bit for each side */

  double *points; /* the caller's: x and y of each, and a pair of NaN after each line */
  size_t capacity, count;
  size_t line_start;
  double latest[2];
} lattice;

typedef struct lattice_square {
  size_t i, j;
} lattice_square;

static lattice_square corner_of(lattice_square q, int corner) {
  corner %= 4;
  return (lattice_square){q.i + (corner == 1 || corner == 2), q.j + (corner >= 2)};
}

static size_t lattice_index(const lattice *g, lattice_square q) {
  return q.i * g->counts[BT_Y] + q.j;
}

static double height_at(const lattice *g, lattice_square q, int corner) {
  return g->z[lattice_index(g, corner_of(q, corner))] - g->level;
}

static bool is_high(const lattice *g, double height) {
  return height > 0 || (height == 0 && g->level_is_high);
}

/* One step off the low ends of the lattice wraps round to a number beyond its high ends. */
static bool is_whole_square(const lattice *g, lattice_square q) {
  if (q.i >= g->counts[BT_X] - 1 || q.j >= g->counts[BT_Y] - 1) return false;
  return !isnan(height_at(g, q, 0)) && !isnan(height_at(g, q, 1)) && !isnan(height_at(g, q, 2)) &&
         !isnan(height_at(g, q, 3));
}

static bool was_entered(const lattice *g, lattice_square q, int side) {
  return g->entered[lattice_index(g, q)] >> side & 1;
}

static lattice_square square_beyond(lattice_square q, int side) {
  return (lattice_square){q.i + (side == 1) - (side == 3), q.j + (side == 2) - (side == 0)};
}

static bool is_entrance(const lattice *g, lattice_square q, int side) {
  return is_high(g, height_at(g, q, side)) && !is_high(g, height_at(g, q, side + 1));
}

/* With four crossings, the saddle of the bilinear square has the sign of high * across - low * beside. */
static int exit_from(const lattice *g, lattice_square q, int entrance) {
  const double high = height_at(g, q, entrance);
  const double low = height_at(g, q, entrance + 1);
  const double across = height_at(g, q, entrance + 2);
  const double beside = height_at(g, q, entrance + 3);
  if (is_high(g, beside)) return (entrance + (is_high(g, across) ? 1 : 2)) % 4;
  const bool highs_meet = is_high(g, across) && is_high(g, high * across - low * beside);
  return (entrance + (highs_meet ? 1 : 3)) % 4;
}

/* By bisection from the high end and the low, so that both squares beside an edge find the same point. */
static void find_crossing(const lattice *g, lattice_square high, lattice_square low, double point[2]) {
  const int axis = high.i != low.i ? BT_X : BT_Y;
  const bool is_at_low = g->z[lattice_index(g, low)] == g->level;
  point[BT_X] = g->places[BT_X][high.i];
  point[BT_Y] = g->places[BT_Y][high.j];
  if (g->z[lattice_index(g, high)] == g->level) return;
  double high_end = point[axis];
  double low_end = g->places[axis][axis == BT_X ? low.i : low.j];
  point[axis] = low_end;
  for (int step = 0; step < DBL_MANT_DIG && !is_at_low; step++) {
    point[axis] = low_end + (high_end - low_end) / 2;
    const double height = batten_surface_at(g->s, point[BT_X], point[BT_Y]) - g->level;
    if (height == 0 || point[axis] == low_end || point[axis] == high_end) return;
    if (height > 0)
      high_end = point[axis];
    else
      low_end = point[axis];
  }
}

static void put_pair(lattice *g, double x, double y) {
  if (g->count < g->capacity) {
    g->points[2 * g->count] = x;
    g->points[2 * g->count + 1] = y;
  }
  g->count++;
}

/* Several edges have one crossing where a corner is on the level. */
static void add_crossing(lattice *g, lattice_square high, lattice_square low) {
  double point[2];
  find_crossing(g, high, low, point);
  if (g->count > g->line_start && point[BT_X] == g->latest[BT_X] && point[BT_Y] == g->latest[BT_Y]) return;
  memcpy(g->latest, point, sizeof point);
  put_pair(g, point[BT_X], point[BT_Y]);
}

/* A summit that just touches the level is no line. */
static void trace_line(lattice *g, lattice_square q, int side) {
  g->line_start = g->count;
  add_crossing(g, corner_of(q, side), corner_of(q, side + 1));
  while (is_whole_square(g, q) && !was_entered(g, q, side)) {
    g->entered[lattice_index(g, q)] |= (unsigned char)(1 << side);
    const int way_out = exit_from(g, q, side);
    add_crossing(g, corner_of(q, way_out + 1), corner_of(q, way_out));
    q = square_beyond(q, way_out);
    side = (way_out + 2) % 4;
  }
  if (g->count > g->line_start + 1)
    put_pair(g, BT_NAN, BT_NAN);
  else
    g->count = g->line_start;
}

/* The lines that start at a border or a hole come first. All that is left then is closed. */
static void trace_lines(lattice *g, bool are_open) {
  for (lattice_square q = {0, 0}; q.i + 1 < g->counts[BT_X]; q.i++)
    for (q.j = 0; q.j + 1 < g->counts[BT_Y]; q.j++)
      for (int side = 0; side < 4; side++) {
        if (!is_entrance(g, q, side) || !is_whole_square(g, q) || was_entered(g, q, side)) continue;
        if (!are_open || !is_whole_square(g, square_beyond(q, side))) trace_line(g, q, side);
      }
}

static batten_status cut_axis(lattice *g, int axis, bt_arena *arena, batten_error *error) {
  const batten_curve *line = g->s->axes[axis];
  const bt_axis scale = bt_axes_in(line)->x;
  const size_t cuts = bt_least(CUTS_A_CELL, 1 + FINEST_LATTICE / line->count);
  if (bt_shapes[bt_method_of(line)->shape].picks_a_key)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                   "a surface of steps jumps over its levels, and has no contours; fit it with 'linear'");
  g->counts[axis] = (line->count - 1) * cuts + 1;
  BT_TAKE(arena, g->places[axis], g->counts[axis]);
  for (size_t k = 0; k < g->counts[axis]; k++) {
    const double *x = line->x + k / cuts;
    const double share = (double)(k % cuts) / (double)cuts;
    g->places[axis][k] = share == 0 ? *x : bt_axis_after(scale, *x, share * bt_axis_step(scale, x[0], x[1]));
  }
  return BATTEN_OK;
}

/* At the surface's least value, the line is the edge of the ground that is higher. */
static batten_status find_lines(lattice *g, bt_arena *arena, batten_error *error) {
  BT_TRY(cut_axis(g, BT_X, arena, error));
  BT_TRY(cut_axis(g, BT_Y, arena, error));
  const size_t corners = g->counts[BT_X] * g->counts[BT_Y];
  BT_TAKE(arena, g->z, corners);
  BT_TAKE(arena, g->entered, corners);
  memset(g->entered, 0, corners);
  BT_TRY(batten_surface_eval_grid(g->s, g->places[BT_X], g->counts[BT_X], g->places[BT_Y], g->counts[BT_Y],
                                  g->z, error));
  for (size_t k = 0; k < corners && !g->level_is_high; k++)
    g->level_is_high = g->z[k] < g->level;
  trace_lines(g, true);
  trace_lines(g, false);
  return BATTEN_OK;
}

batten_status batten_surface_contour(const batten_surface *surface, double level,
                                     const batten_allocator *allocator, double *points, size_t capacity,
                                     size_t *count, batten_error *error) {
  BT_NEED(surface);
  BT_NEED(count);
  if (capacity > 0) BT_NEED(points);
  if (!isfinite(level))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "the level must be finite, but is %s", BT_TEXT(level));
  lattice g = {.s = surface, .level = level, .capacity = capacity};
  g.points = points;
  bt_arena arena = {bt_allocator(allocator), NULL};
  const batten_status status = find_lines(&g, &arena, error);
  bt_give_back(&arena);
  *count = g.count;
  return status;
}
