/* A path's insides: a curve with one channel a dimension, and a table of its arc length. Handles that were
 * given take the place of the curve's slopes. */
#ifndef BT_PATH_H
#define BT_PATH_H

#include "../core/arena.h"
#include "../curve/checks.h"
#include "../rotation/vector.h"

/* A stretch of one segment, short enough for one Gauss rule to measure any part of it. */
typedef struct bt_piece {
  double distance; /* from the start of the path */
  double from, to; /* in u */
  size_t segment;
  bt_vector normal; /* the path's up where the piece starts, before any roll */
  double
      leveling[2]; /* where a level path is steep, the radians that turn that up at each end; or else NaN */
} bt_piece;

/* Holds some consecutive segments. */
typedef struct bt_box {
  bt_vector low, high;
} bt_box;

/* Which of the given points a key has its handles from. Repeats of one point make one key. */
typedef struct bt_sources {
  size_t in, out;
} bt_sources;

struct batten_path {
  bt_arena arena; /* has this struct too */
  batten_curve *curve;
  double length;
  bt_vector up; /* as it was given */
  bool is_level;
  double closing;     /* radians that a closed path spreads over its length, so that its frame closes */
  double whole_turns; /* the same, of its roll */
  batten_curve *roll; /* radians by distance, or NULL */
  size_t point_count; /* as they were given, repeats too */
  const double *points, *rolls, *handles_in, *handles_out; /* the last three may be NULL */
  size_t *keys;                                            /* that each point became */
  double *distances;
  bt_sources *sources;
  bt_box *boxes; /* a tree, in preorder */
  size_t count;
  bt_piece *pieces;
};

#define BT_STEEP                                                                                             \
  0.99 /* the cosine to a level path's up beyond which there is no level to speak of: 8 degrees */

static inline bt_vector bt_wanted_up(const batten_path *path) {
  return bt_norm(path->up) > 0 ? bt_divided(path->up, bt_norm(path->up)) : (bt_vector){{0, 1, 0}};
}

/* One segment as start + size (terms[0] u + terms[1] u^2 + terms[2] u^3), with terms of about 1. */
typedef struct bt_span {
  bt_vector start, end, terms[3];
  double size;
} bt_span;

static inline bt_vector bt_key_point(const batten_curve *curve, size_t key) {
  return (bt_vector){
      {bt_key_y(curve, key, 0), bt_key_y(curve, key, 1), curve->channels > 2 ? bt_key_y(curve, key, 2) : 0}};
}

bt_span bt_span_at(const batten_path *path, size_t segment);
bt_vector bt_span_point(const bt_span *span, double u);

/* The derivative with respect to u, in units of the size. */
bt_vector bt_span_velocity(const bt_span *span, double u);

/* The unit direction, also where the path is at rest. */
bt_vector bt_span_direction(const bt_span *span, double u);

/* For u within one piece. */
double bt_span_length(const bt_span *span, double from, double to);

/* Cuts the curve into pieces, and sets their count and the length. Stores them if the path has room. */
void bt_measure_path(batten_path *path);

/* The last piece that starts at or before a distance, or at or before a place in a segment. */
const bt_piece *bt_piece_at_distance(const batten_path *path, double distance);
const bt_piece *bt_piece_at_place(const batten_path *path, size_t segment, double u);

/* travel.c */

/* A place on a path. `piece` is NULL if the path has no length, or the distance is NaN. */
typedef struct bt_place {
  double distance, u;
  const bt_piece *piece;
  bt_span span;
} bt_place;

bt_place bt_find_place(const batten_path *path, double distance);

/* Checks a batch with two outputs of the given widths, either of which may be absent. */
batten_status bt_check_outputs(bt_input distances, size_t count, const bt_output outs[2],
                               const size_t widths[2], batten_error *error);

/* frame.c. Sets each piece's normal and leveling, and the closing. */
void bt_carry_up(batten_path *path);

/* nearest.c. The tree has two boxes a segment, less one. */
void bt_build_boxes(batten_path *path);

enum { BT_MOST_DEGREE = 5 };

/* Where in (0, 1) the dot product of two polynomials in u changes sign, ascending. Their coefficients start
 * with the constant. */
size_t bt_dot_roots(const bt_vector *a, size_t a_degree, const bt_vector *b, size_t b_degree,
                    double roots[BT_MOST_DEGREE]);

#endif
