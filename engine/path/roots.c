/* Roots of small polynomials on the unit interval. Those of the derivative bracket them, so none is missed.
 */
#include "path.h"

static double horner(const double *terms, size_t degree, double u) {
  double value = terms[degree];
  while (degree-- > 0)
    value = value * u + terms[degree];
  return value;
}

static double bisect(const double *terms, size_t degree, double low, double high) {
  bool rising = horner(terms, degree, low) < 0;
  while (high - low > DBL_EPSILON) {
    double middle = (low + high) / 2;
    if ((horner(terms, degree, middle) < 0) == rising)
      low = middle;
    else
      high = middle;
  }
  return (low + high) / 2;
}

static size_t unit_roots(const double *terms, size_t degree, double *roots) {
  if (degree == 0) return 0;
  double slope[BT_MOST_DEGREE];
  double turns[BT_MOST_DEGREE];
  double low = 0;
  for (size_t k = 0; k < degree; k++)
    slope[k] = (double)(k + 1) * terms[k + 1];
  size_t count = 0;
  size_t turn_count = unit_roots(slope, degree - 1, turns);
  for (size_t k = 0; k <= turn_count; k++) {
    double high = k < turn_count ? turns[k] : 1;
    if ((horner(terms, degree, low) < 0) != (horner(terms, degree, high) < 0))
      roots[count++] = bisect(terms, degree, low, high);
    low = high;
  }
  return count;
}

size_t bt_dot_roots(const bt_vector *a, size_t a_degree, const bt_vector *b, size_t b_degree,
                    double roots[BT_MOST_DEGREE]) {
  double terms[BT_MOST_DEGREE + 1] = {0};
  for (size_t i = 0; i <= a_degree; i++)
    for (size_t j = 0; j <= b_degree; j++)
      terms[i + j] += bt_dot(a[i], b[j]);
  return unit_roots(terms, a_degree + b_degree, roots);
}
