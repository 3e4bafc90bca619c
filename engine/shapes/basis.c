#include "basis.h"

#include "exponential.h"

const char *batten_basis_name(batten_basis_kind kind) {
  static const char *const names[] = {"power", "power-square", "exponential", "two-quadratics"};
  return (unsigned)kind < BATTEN_BASIS_COUNT ? names[kind] : NULL;
}

static batten_status prepare_power(double degree, bt_basis *basis, batten_error *error) {
  if (!(degree >= 3 && degree <= BATTEN_MAX_PARAMETER && degree == floor(degree)))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "degree must be a whole number from 3 to %s, but is %s",
                   BT_TEXT(BATTEN_MAX_PARAMETER), BT_TEXT(degree));
  basis->degree = (unsigned)degree;
  basis->square = basis->kind == BATTEN_POWER_SQUARE;
  basis->even_scale = 1 / (degree + 2 * basis->square);
  basis->odd_scale = 1 / (degree - 2);
  return BATTEN_OK;
}

batten_status bt_prepare_basis(batten_basis given, bt_basis *basis, batten_error *error) {
  *basis = (bt_basis){.kind = given.kind};
  switch (given.kind) {
    case BATTEN_POWER:
    case BATTEN_POWER_SQUARE: return prepare_power(given.parameter, basis, error);
    case BATTEN_TWO_QUADRATICS: return BATTEN_OK;
    case BATTEN_EXPONENTIAL:
      if (!(given.parameter > 0 && given.parameter <= BATTEN_MAX_PARAMETER))
        return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                       "the exponential's a must be above 0 and at most %s, but is %s",
                       BT_TEXT(BATTEN_MAX_PARAMETER), BT_TEXT(given.parameter));
      basis->rate = given.parameter;
      bt_prepare_exponential(basis);
      return BATTEN_OK;
    default: return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "there is no basis number %d", (int)given.kind);
  }
}

double bt_monomial(double u, unsigned n, int order) {
  if (order < 0) return pow(u, n + 1.0) / (n + 1.0);
  if ((unsigned)order > n) return 0;
  double result = pow(u, n - (unsigned)order);
  for (int k = 0; k < order; k++)
    result *= n - (unsigned)k;
  return result;
}

static double parabola(double u, int order) {
  return bt_monomial(u, 2, order) - bt_monomial(u, 1, order);
}

/* Eqs. (B-4) and (B-5), whose odd parts are the same. */
static bt_parts power_parts(const bt_basis *basis, double u, int order) {
  double ahead = bt_monomial(u, basis->degree, order) - bt_monomial(u, 1, order);
  double behind = bt_monomial(1 - u, basis->degree, order) - bt_monomial(1 - u, 1, order);
  if (order % 2) behind = -behind;
  double square = basis->square != 0 ? 2 * parabola(u, order) : 0;
  return (bt_parts){(ahead + behind + square) * basis->even_scale, (ahead - behind) * basis->odd_scale};
}

/* Eqs. (B-8) and (B-9). */
static bt_parts two_quadratics_parts(double u, int order) {
  double s = u - 0.5;
  return (bt_parts){parabola(u, order),
                    (s < 0 ? -2 : 2) * bt_monomial(s, 2, order) - bt_monomial(s, 1, order)};
}

static bt_parts basis_parts(const bt_basis *basis, double u, int order) {
  if (basis->kind == BATTEN_EXPONENTIAL) return bt_exponential_parts(basis, u, order);
  if (basis->kind == BATTEN_TWO_QUADRATICS) return two_quadratics_parts(u, order);
  return power_parts(basis, u, order);
}

double bt_basis_derivative(const bt_basis *basis, double v0, double v1, double u, int order) {
  if (v0 == 0 && v1 == 0 && !isnan(u)) return 0; /* even where the parts overflow, far outside */
  bt_parts at = basis_parts(basis, u, order);
  return at.even * (0.5 * (v1 - v0)) + at.odd * (0.5 * (v1 + v0));
}

batten_status batten_basis_shape(batten_basis basis, double u, double slope0, double slope1, double *y,
                                 batten_error *error) {
  BT_NEED(y);
  bt_basis prepared;
  BT_TRY(bt_prepare_basis(basis, &prepared, error));
  *y = bt_basis_derivative(&prepared, slope0, slope1, u, 0);
  return BATTEN_OK;
}

/* By eq. (B-1), f is the shape with end slopes -t and 1. */
batten_status batten_basis_function(batten_basis basis, double u, double *f, double *t, batten_error *error) {
  BT_NEED(f);
  BT_NEED(t);
  bt_basis prepared;
  BT_TRY(bt_prepare_basis(basis, &prepared, error));
  if (basis.kind == BATTEN_TWO_QUADRATICS)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                   "two-quadratics has a shape, but no basis function f and no t");
  if (basis.kind == BATTEN_EXPONENTIAL) {
    double odd_per_even = prepared.rate * prepared.even_scale / prepared.odd_scale;
    *t = (1 - odd_per_even) / (1 + odd_per_even);
  } else {
    *t = (1 + prepared.square) / (prepared.degree - 1 + prepared.square);
  }
  *f = bt_basis_derivative(&prepared, -*t, 1, u, 0);
  return BATTEN_OK;
}
