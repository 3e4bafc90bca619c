/* A path's insides: a curve with one channel a dimension, and a table of its arc length. */
#ifndef BT_PATH_H
#define BT_PATH_H

#include "../curve/checks.h"
#include "../rotation/vector.h"

/* A stretch of one segment, short enough for one Gauss rule to measure any part of it. */
typedef struct bt_piece {
  double distance; /* from the start of the path */
  double from, to; /* in u */
  size_t segment;
  bt_vector normal; /* the path's up where the piece starts, before any roll */
} bt_piece;

/* Holds some consecutive segments. */
typedef struct bt_box {
  bt_vector low, high;
} bt_box;

struct batten_path {
  batten_curve *curve;
  double length;
  bt_vector up;                       /* as it was given */
  double twist;                       /* radians that a closed path spreads over its length */
  batten_curve *roll;                 /* radians by distance, or NULL */
  size_t point_count;                 /* as they were given, repeats too */
  double *points, *distances, *rolls; /* in one block; the last may be NULL */
  bt_box *boxes;                      /* a tree, in preorder, after the pieces */
  size_t count;
  bt_piece pieces[];
};

/* One segment as start + size (terms[0] u + terms[1] u^2 + terms[2] u^3), with terms of about 1. */
typedef struct bt_span {
  bt_vector start, end, terms[3];
  double size;
} bt_span;

static inline bt_vector bt_key_point(const batten_curve *curve, size_t key) {
  return (bt_vector){
      {bt_key_y(curve, key, 0), bt_key_y(curve, key, 1), curve->channels > 2 ? bt_key_y(curve, key, 2) : 0}};
}

bt_span bt_span_at(const batten_curve *curve, size_t segment);
bt_vector bt_span_point(const bt_span *span, double u);

/* The derivative with respect to u, in units of the size. */
bt_vector bt_span_velocity(const bt_span *span, double u);

/* The unit direction, also where the path is at rest. */
bt_vector bt_span_direction(const bt_span *span, double u);

/* For u within one piece. */
double bt_span_length(const bt_span *span, double from, double to);

/* Cuts the curve into pieces and returns their number. Stores them, and the length, if `path` is given. */
size_t bt_measure_path(const batten_curve *curve, batten_path *path);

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

/* frame.c. Sets each piece's normal, and the twist. */
void bt_carry_up(batten_path *path);

/* nearest.c. The tree has two boxes a segment, less one. */
void bt_build_boxes(batten_path *path);

enum { BT_MOST_DEGREE = 5 };

/* Where in (0, 1) the dot product of two polynomials in u changes sign, ascending. Their coefficients start
 * with the constant. */
size_t bt_dot_roots(const bt_vector *a, size_t a_degree, const bt_vector *b, size_t b_degree,
                    double roots[BT_MOST_DEGREE]);

#endif
