/* Slopes of the polynomials through three and four points (Akima 1986, eqs. 8 and 16).
 *
 * They are written in secants and in shares of the span, whose products cannot overflow. */
#ifndef BT_ESTIMATES_H
#define BT_ESTIMATES_H

#include "../wide/wide.h"

/* A weighted mean that is exact where a weight is 0 or the two values agree. */
BT_INLINE wide bt_mix(wide a, wide a_weight, wide b, wide b_weight) {
  wide share = wide_min(a_weight, b_weight) / (a_weight + b_weight);
  wide_mask is_b_heavier = wide_less(a_weight, b_weight);
  wide heavier = wide_select(is_b_heavier, b, a);
  return heavier + (wide_select(is_b_heavier, a, b) - heavier) * share;
}

typedef struct bt_estimates {
  wide slope[4]; /* at each point */
  wide share[3]; /* each width over the span */
  wide per_span;
} bt_estimates;

BT_INLINE bt_estimates bt_parabola_estimates(const double *width, const double *secant) {
  wide h0 = wide_load(width);
  wide h1 = wide_load(width + 1);
  wide p = wide_load(secant);
  wide q = wide_load(secant + 1);
  wide per_span = 1.0 / (h0 + h1);
  wide a = h0 * per_span;
  wide b = h1 * per_span;
  wide none = wide_all(0);
  return (bt_estimates){
      {p - a * (q - p), bt_mix(p, h1, q, h0), q + b * (q - p), none}, {a, b, none}, per_span};
}

BT_INLINE bt_estimates bt_cubic_estimates(const double *width, const double *secant) {
  wide h0 = wide_load(width);
  wide h1 = wide_load(width + 1);
  wide h2 = wide_load(width + 2);
  wide p = wide_load(secant);
  wide q = wide_load(secant + 1);
  wide r = wide_load(secant + 2);
  wide per_span = 1.0 / (h0 + h1 + h2);
  wide a = h0 * per_span;
  wide b = h1 * per_span;
  wide c = h2 * per_span;
  wide per_both = 1.0 / ((a + b) * (b + c));
  /* Second and third divided differences, for a span of 1. */
  wide left = (q - p) * ((b + c) * per_both);
  wide right = (r - q) * ((a + b) * per_both);
  wide third = right - left;
  return (bt_estimates){{p - a * (left - (a + b) * third), q - b * (left + a * third),
                         q + b * (right - c * third), r + c * (right + (b + c) * third)},
                        {a, b, c},
                        per_span};
}

#endif
