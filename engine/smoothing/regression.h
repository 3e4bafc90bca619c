/* The cubic spline on given knots that minimizes  sum w (y - g)^2 + lambda integral g''^2,  in the B-spline
 * basis (de Boor 1978; O'Sullivan 1986). The points are reduced once to a triangle, so each lambda costs only
 * as much as there are knots. */
#ifndef BT_REGRESSION_H
#define BT_REGRESSION_H

#include "banded.h"

/* Points in order, with each channel's y in a row of its own, `stride` apart. */
typedef struct bt_sample {
  double *t, *weights, *y;
  size_t count, channels, stride;
} bt_sample;

typedef struct bt_knots {
  double *t;
  size_t segments;
  bool periodic; /* the last knot is the first again; there are at least three segments */
} bt_knots;

typedef struct bt_regression {
  bt_knots knots;
  bt_banded data, whole; /* the points alone, and with the penalty */
  double *rest;          /* for each channel, the squares that no spline on these knots could take away */
  double *coefficients;  /* for each channel, a row */
  bt_line *inverse;
  double least_lambda, most_lambda; /* these stand for none and for all */
} bt_regression;

batten_status bt_new_regression(bt_arena *arena, bt_knots knots, size_t channels, bt_regression *result,
                                batten_error *error);
void bt_load_sample(bt_regression *r, const bt_sample *sample);

/* Finds the coefficients. */
void bt_regress(bt_regression *r, double lambda);

/* After that: fills in the inverse and returns the degrees of freedom; and a channel's squares of residuals.
 */
double bt_regression_df(bt_regression *r);
double bt_regression_squares(const bt_regression *r, size_t channel);

/* The segment that t is in, or the nearest. */
size_t bt_segment_of(const bt_knots *knots, double t);

/* What gives a derivative at t in a segment, when it multiplies the coefficients. */
bt_row bt_spline_row(const bt_knots *knots, size_t segment, double t, int order);
double bt_spline_at(const bt_regression *r, size_t channel, size_t segment, double t, int order);

#endif
