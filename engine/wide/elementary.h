/* Exponentials and logarithms over the wide-number type. Each takes out a power of two, and sums a Taylor
 * series of what is left. ln 2 is split in two parts, so that a whole multiple of the first is exact (Cody
 * and Waite). */
#ifndef BT_ELEMENTARY_H
#define BT_ELEMENTARY_H

#include "wide.h"

#define BT_LN2_HIGH 0x1.62e42fee00000p-1
#define BT_LN2_LOW 0x1.a39ef35793c76p-33
#define BT_PER_LN2 1.4426950408889634
#define BT_ROOT2 1.4142135623730951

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

/* exp(t), as 2^n exp(r). Below 1e-304 it stays there. */
BT_INLINE wide bt_wide_exp(wide t) {
  t = wide_clamp(t, wide_all(-700), wide_all(710));
  wide n = wide_floor(t * BT_PER_LN2);
  wide r = (t - (n + 0.5) * BT_LN2_HIGH) - (n + 0.5) * BT_LN2_LOW;
  wide near_one = bt_series(0, 7, r * r) + r * bt_series(1, 7, r * r);
  return near_one * (2 * BT_ROOT2) * wide_power_of_two(n - 1.0);
}

/* The lanes that are out of a series' reach take the C library's answer. */
static inline wide bt_mend_lanes(wide_mask is_good, wide results, double (*slowly)(double, double), wide a,
                                 wide b) {
  double rows[3][LANES];
  wide_store(rows[0], results);
  wide_store(rows[1], a);
  wide_store(rows[2], b);
  for (int k = 0; k < LANES; k++)
    if (!(wide_bits(is_good) >> k & 1)) rows[0][k] = slowly(rows[1][k], rows[2][k]);
  return wide_load(rows[0]);
}

static inline double bt_extreme_log_step(double from, double to) {
  const double growth = (to - from) / from;
  return growth > -0.5 && growth < 1e300 ? log1p(growth) : log(to) - log(from);
}

/* log(to / from), within two units in the last place, however close the two are.
 *
 * Powers of two bring them to a and b, within a factor of sqrt 2, so that b - a is exact. Then
 * log(b / a) = 2 atanh s = 2 (s + s^3 / 3 + s^5 / 5 + ...), with s = (b - a) / (b + a), which is below 0.172.
 */
BT_INLINE wide bt_log_step(wide from, wide to) {
  const wide one = wide_all(1);
  const wide zero = wide_all(0);
  wide a = from * wide_normalizer(from);
  wide b = to * wide_normalizer(to);
  const wide up = wide_select(wide_less(BT_ROOT2 * a, b), one, zero);
  const wide down = wide_select(wide_less(BT_ROOT2 * b, a), one, zero);
  const wide doublings = (wide_exponent(to) - wide_exponent(from)) + (up - down);
  a += up * a;
  b += down * b;
  const wide s = (b - a) / (b + a);
  const wide z = s * s;
  const wide w = z * z;
  const wide odd = 2.0 / 3 + w * (2.0 / 7 + w * (2.0 / 11 + w * (2.0 / 15 + w * (2.0 / 19))));
  const wide even = 2.0 / 5 + w * (2.0 / 9 + w * (2.0 / 13 + w * (2.0 / 17 + w * (2.0 / 21))));
  const wide tail = s * (z * odd + w * even);
  const wide step = doublings * BT_LN2_HIGH + ((s + s) + (tail + doublings * BT_LN2_LOW));
  const wide_mask is_normal = wide_both(wide_within(from, wide_all(DBL_MIN), wide_all(0x1p1023)),
                                        wide_within(to, wide_all(DBL_MIN), wide_all(0x1p1023)));
  return wide_every(is_normal) ? step : bt_mend_lanes(is_normal, step, bt_extreme_log_step, from, to);
}

static inline double bt_extreme_growth(double from, double step) {
  return exp(log(from) + step);
}

/* from exp(step), as 2^n (from + from (exp(r) - 1)): exact for no step, and within a unit for any. */
BT_INLINE wide bt_grown(wide from, wide step) {
  const wide_mask is_moderate = wide_less(wide_abs(step), wide_all(700)); /* exp(710) overflows */
  const wide n = wide_floor(wide_select(is_moderate, step, wide_all(0)) * BT_PER_LN2 + 0.5);
  const wide r = (step - n * BT_LN2_HIGH) - n * BT_LN2_LOW;
  const wide growth = r + (r * r) * (bt_series(2, 6, r * r) + r * bt_series(3, 6, r * r));
  const wide scaled = from * wide_power_of_two(n);
  const wide_mask is_good = wide_both(is_moderate, wide_less(scaled, wide_all(BT_INFINITY)));
  const wide grown = scaled + scaled * growth;
  return wide_every(is_good) ? grown : bt_mend_lanes(is_good, grown, bt_extreme_growth, from, step);
}

#endif
