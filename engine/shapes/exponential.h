/* The value of the exponential basis over the wide-number type. exponential.c explains the terms, and has the
 * derivatives. */
#ifndef BT_EXPONENTIAL_H
#define BT_EXPONENTIAL_H

#include "../wide/elementary.h"
#include "parts.h"

void bt_prepare_exponential(bt_basis *basis);
bt_parts bt_exponential_parts(const bt_basis *basis, double u, int order);

#define BT_SERIES_REACH 2.0 /* in z, which these terms cover */
enum { BT_SERIES_TERMS = 12 };

/* v(u), for end slopes v0 and v1. For a small a, the series spares a difference of exponentials. */
BT_INLINE wide bt_exponential_bulge(const bt_basis *basis, wide v0, wide v1, wide u) {
  double a = basis->rate;
  wide s = u - 0.5;
  wide z = a * s;
  wide even = wide_all(0);
  wide odd = even;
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
