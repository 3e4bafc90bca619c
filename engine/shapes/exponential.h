/* The value of the exponential basis over the wide-number type. exponential.c explains the terms, and has the
 * derivatives. */
#ifndef BT_EXPONENTIAL_H
#define BT_EXPONENTIAL_H

#include "../wide/wide.h"
#include "parts.h"

void bt_prepare_exponential(bt_basis *basis);
bt_parts bt_exponential_parts(const bt_basis *basis, double u, int order);

/* The sum of z^(2 j) / (2 j + k)! over so many j, given z^2. */
BT_INLINE wide bt_series(int k, int terms, wide square) {
  static const double per_factorial[] = {1,
                                         1,
                                         1.0 / 2,
                                         1.0 / 6,
                                         1.0 / 24,
                                         1.0 / 120,
                                         1.0 / 720,
                                         1.0 / 5040,
                                         1.0 / 40320,
                                         1.0 / 362880,
                                         1.0 / 3628800,
                                         1.0 / 39916800,
                                         1.0 / 479001600,
                                         1.0 / 6227020800,
                                         1.0 / 87178291200,
                                         1.0 / 1307674368000,
                                         1.0 / 20922789888000,
                                         1.0 / 355687428096000,
                                         1.0 / 6402373705728000,
                                         1 / 121645100408832e3,
                                         1 / 243290200817664e4,
                                         1 / 5109094217170944e4,
                                         1 / 112400072777760768e4,
                                         1 / 2585201673888497664e4,
                                         1 / 62044840173323943936e4,
                                         1 / 15511210043330985984e6,
                                         1 / 403291461126605635584e6};
  wide sum = wide_all(per_factorial[2 * --terms + k]);
  BT_UNROLLED while (terms-- > 0) sum = sum * square + per_factorial[2 * terms + k];
  return sum;
}

#define BT_SERIES_REACH 2.0 /* in z, which these terms cover */
enum { BT_SERIES_TERMS = 12 };

/* exp(t), as 2^n exp(r). Below 1e-304 it stays there. */
BT_INLINE wide bt_wide_exp(wide t) {
  t = wide_clamp(t, wide_all(-700), wide_all(710));
  wide n = wide_floor(t * 1.4426950408889634);
  wide r = (t - (n + 0.5) * 0x1.62e42fee00000p-1) - (n + 0.5) * 0x1.a39ef35793c76p-33;
  wide near_one = bt_series(0, 7, r * r) + r * bt_series(1, 7, r * r);
  return near_one * 2.8284271247461903 * wide_power_of_two(n - 1.0);
}

/* v(u), for end slopes v0 and v1. For a small a, the series spares a difference of exponentials. */
BT_INLINE wide bt_exponential_bulge(const bt_basis *basis, wide v0, wide v1, wide u) {
  double a = basis->rate;
  wide s = u - 0.5, z = a * s, even = wide_all(0), odd = even;
  wide_mask is_near = wide_less(wide_abs(z), wide_all(a / 2 < BT_SERIES_REACH ? BT_SERIES_REACH : 0));
  if (wide_bits(is_near)) {
    even = basis->middle * (s * s) * bt_series(2, BT_SERIES_TERMS, z * z);
    odd = basis->middle * (s * s * s) * bt_series(3, BT_SERIES_TERMS, z * z);
  }
  if (!wide_every(is_near)) {
    wide growing = 0.5 * bt_wide_exp(a * (u - 1.0));
    wide decaying = 0.5 * bt_wide_exp(-a * u);
    even = wide_select(is_near, even, (growing + decaying - basis->middle) / (a * a));
    odd = wide_select(is_near, odd, (growing - decaying - basis->middle * z) / (a * a * a));
  }
  wide v = (even - basis->even_end) * (0.5 * basis->even_scale) * (v1 - v0) +
           (odd - 2 * basis->odd_end * s) * (0.5 * basis->odd_scale) * (v1 + v0);
  return wide_select(wide_equal(wide_min(wide_abs(u), wide_abs(v0) + wide_abs(v1)), wide_all(0)), wide_all(0),
                     v);
}

#endif
