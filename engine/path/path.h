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
} bt_piece;

struct batten_path {
  batten_curve *curve;
  double length;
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

/* For u within one piece. */
double bt_span_length(const bt_span *span, double from, double to);

/* Cuts the curve into pieces and returns their number. Stores them, and the length, if `path` is given. */
size_t bt_measure_path(const batten_curve *curve, batten_path *path);

/* The last piece that starts at or before a distance, or at or before a place in a segment. */
const bt_piece *bt_piece_at_distance(const batten_path *path, double distance);
const bt_piece *bt_piece_at_place(const batten_path *path, size_t segment, double u);

enum { BT_MOST_DEGREE = 5 };

/* Where in (0, 1) the dot product of two polynomials in u changes sign, ascending. Their coefficients start
 * with the constant. */
size_t bt_dot_roots(const bt_vector *a, size_t a_degree, const bt_vector *b, size_t b_degree,
                    double roots[BT_MOST_DEGREE]);

#endif
