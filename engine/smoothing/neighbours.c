/* The polynomial is built one degree at a time, from polynomials p that are orthogonal on the neighbours' t
 * (Forsythe 1957):
 *
 *     p[k + 1] = (t - sum t p[k]^2 / sum p[k]^2) p[k] - (sum p[k]^2 / sum p[k - 1]^2) p[k - 1].
 *
 * Each takes its part of what is left of y, and adds p(0)^2 / sum p^2 to the variance at the point. */
#include "neighbours.h"

#include "../wide/wide.h"

#define VANISHED 1e-20 /* a sum of p^2 below this is rounding: too few t differ for that degree */

/* Scales values to at most 1, so that their squares neither overflow nor vanish. Returns the unit. */
static double normalize(const double *values, size_t count, double *scaled) {
  double unit = DBL_MIN;
  for (size_t i = 0; i < count; i++)
    unit = wide_max(unit, fabs(values[i]));
  for (size_t i = 0; i < count; i++)
    scaled[i] = values[i] / unit;
  return unit;
}

static double dot(const double *a, const double *b, size_t count) {
  double sum = 0;
  for (size_t i = 0; i < count; i++)
    sum += a[i] * b[i];
  return sum;
}

/* An orthogonal polynomial at each neighbour and, after them, at the point. */
typedef struct polynomial {
  double at[BT_MOST_NEIGHBOURS + 1];
  double squares; /* over the neighbours */
} polynomial;

static polynomial next_polynomial(const polynomial *latest, const polynomial *before, const double *t,
                                  size_t count) {
  polynomial next;
  for (size_t i = 0; i <= count; i++)
    next.at[i] = t[i] * latest->at[i];
  double of_latest = dot(next.at, latest->at, count) / latest->squares;
  double of_before = latest->squares / before->squares;
  for (size_t i = 0; i <= count; i++)
    next.at[i] -= of_latest * latest->at[i] + of_before * before->at[i];
  next.squares = dot(next.at, next.at, count);
  return next;
}

bt_prediction bt_predict(const bt_neighbours *neighbours, int degree) {
  size_t count = neighbours->count;
  double t[BT_MOST_NEIGHBOURS + 1] = {0};
  double residuals[BT_MOST_NEIGHBOURS];
  normalize(neighbours->t, count, t);
  double y_unit = normalize(neighbours->y, count, residuals);

  polynomial before = {.squares = 1};
  polynomial latest = {.squares = (double)count};
  for (size_t i = 0; i <= count; i++)
    latest.at[i] = 1;

  double miss = 0;
  double variance = 1; /* the point's own */
  double freedom = (double)count;
  for (int k = 0; k <= degree && latest.squares > VANISHED; k++) {
    double coefficient = dot(residuals, latest.at, count) / latest.squares;
    for (size_t i = 0; i < count; i++)
      residuals[i] -= coefficient * latest.at[i];
    miss += coefficient * latest.at[count];
    variance += latest.at[count] * latest.at[count] / latest.squares;
    freedom--;
    const polynomial next = next_polynomial(&latest, &before, t, count);
    before = latest;
    latest = next;
  }
  return (bt_prediction){.miss = y_unit * fabs(miss),
                         .scatter = y_unit * sqrt(dot(residuals, residuals, count) / freedom),
                         .gain = sqrt(variance)};
}
