/* The exponential basis, eq. (B-6), in a form that neither cancels for a near 0 nor overflows for large a.
 *
 * With s = u - 1/2, its parts are made of cosh(a s) and sinh(a s). Let G(k, s) be the k-fold integral of
 * cosh(a s) from 0. The even part is G(2, s) and the odd part G(3, s), each less its chord. Every G is
 * scaled by exp(-a / 2), which the normalization takes out again. */
#include "exponential.h"

/* G for s >= 0 and 0 <= k <= 4. */
static double right_half(double a, int k, double s) {
  double z = a * s;
  double scale = exp(-a / 2);
  if (z <= BT_SERIES_REACH) return scale * pow(s, k) * bt_series(k, BT_SERIES_TERMS, z * z);
  double growing = exp(a * (s - 0.5));
  double decaying = exp(-a * (s + 0.5));
  const double leading_terms[] = {0, 0, 1, z, 1 + z * z / 2};
  return ((k % 2 ? growing - decaying : growing + decaying) / 2 - scale * leading_terms[k]) / pow(a, k);
}

/* G for any s; a negative k differentiates. */
static double repeated_integral(double a, int k, double s) {
  double factor = k % 2 && s < 0 ? -1 : 1;
  for (; k < 0; k += 2)
    factor *= a * a;
  return factor * right_half(a, k, fabs(s));
}

void bt_prepare_exponential(bt_basis *basis) {
  basis->middle = exp(-basis->rate / 2);
  basis->even_end = repeated_integral(basis->rate, 2, 0.5);
  basis->odd_end = repeated_integral(basis->rate, 3, 0.5);
  basis->even_scale = 1 / repeated_integral(basis->rate, 1, 0.5);
  basis->odd_scale = 1 / (basis->even_end - 2 * basis->odd_end);
}

bt_parts bt_exponential_parts(const bt_basis *basis, double u, int order) {
  double s = u - 0.5;
  const double chords[] = {s * s, 2 * s, 2, 0};
  const double levels[] = {s, 1, 0, 0};
  int row = order < 2 ? order + 1 : 3;
  double even = repeated_integral(basis->rate, 2 - order, s) - basis->even_end * levels[row];
  double odd = repeated_integral(basis->rate, 3 - order, s) - basis->odd_end * chords[row];
  return (bt_parts){even * basis->even_scale, odd * basis->odd_scale};
}
