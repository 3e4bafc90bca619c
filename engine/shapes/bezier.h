/* A cubic Bezier curve from (0, 0) to (1, rise), whose x never turns back, as a function of x. It serves
 * CSS's cubic-bezier() and weighted tangents. */
#ifndef BT_BEZIER_H
#define BT_BEZIER_H

#include "../wide/wide.h"

/* Each handle points forwards: the inner control points are (run0, lift0) and (1 - run1, rise - lift1). */
typedef struct bt_bezier {
  double run0, lift0, run1, lift1, rise;
} bt_bezier;

/* Handles of the given lengths, along end slopes that are v0 and v1 more than the chord's. */
static inline bt_bezier bt_weighted_bezier(const double weights[2], double rise, double v0, double v1) {
  return (bt_bezier){weights[0], weights[0] * (v0 + rise), weights[1], weights[1] * (v1 + rise), rise};
}

/* One coordinate, from its two handles and its end. */
static inline double bt_bezier_part(double handle0, double handle1, double end, double t) {
  double s = 1 - t;
  return t * (3 * s * (s * handle0 + t * (end - handle1)) + t * t * end);
}

/* The t at which x is u, for u from 0 to 1. */
double bt_bezier_solve(const bt_bezier *b, double u);

double bt_bezier_value(const bt_bezier *b, double u);

/* With respect to u. Order -1 is the integral from 0. */
double bt_bezier_derivative(const bt_bezier *b, double u, int order);

/* The u in (0, 1) at which y turns, ascending. */
size_t bt_bezier_turns(const bt_bezier *b, double turns[2]);

/* The two halves at u, in the units of the whole. Their outer handles keep their slopes. */
void bt_bezier_split(const bt_bezier *b, double u, bt_bezier halves[2]);

/* The roots in (0, 1) of a u^2 + 2 b u + c, ascending. */
size_t bt_unit_quadratic_roots(double a, double b, double c, double roots[2]);

#endif
