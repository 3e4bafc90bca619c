/* The wide-number type with one lane: plain C, and the definition of what every other one must do.
 *
 * Code over `wide` uses + - * / and these functions alone. Single calls compile it with this header and
 * kernels with their own, which is why both give the same bits. */
#ifndef BT_WIDE_H
#define BT_WIDE_H

#include "../core/base.h"

enum { LANES = 1 };
typedef double wide;
typedef bool wide_mask;

BT_INLINE wide wide_all(double value) {
  return value;
}
BT_INLINE wide wide_load(const double *from) {
  return *from;
}
/* Each lane's two, side by side. */
BT_INLINE void wide_store_pairs(double *to, wide first, wide second) {
  to[0] = first;
  to[1] = second;
}
BT_INLINE void wide_store(double *to, wide value) {
  *to = value;
}
BT_INLINE wide wide_load_floats(const float *from) {
  return (double)*from;
}
BT_INLINE void wide_store_floats(float *to, wide value) {
  *to = (float)value;
}

/* For each lane, the two adjacent numbers at base + at[lane] * stride. */
BT_INLINE void wide_load_pairs(const double *base, const size_t *at, size_t stride, wide *first,
                               wide *second) {
  *first = base[*at * stride];
  *second = base[*at * stride + 1];
}

/* How many doubles each lane lies above 1, shifted right. */
BT_INLINE void wide_store_steps(size_t *to, wide value, unsigned shift) {
  *to = (size_t)((bt_bits(value) - bt_bits(1)) >> shift);
}

/* Adds `step` to at[lane] wherever the mask is set. */
BT_INLINE void wide_advance(size_t *at, wide_mask mask, size_t step) {
  *at += step & (0 - (size_t)mask);
}

/* Both give b if either is NaN, or if the two are equal. */
BT_INLINE wide wide_min(wide a, wide b) {
  return a < b ? a : b;
}
BT_INLINE wide wide_max(wide a, wide b) {
  return a > b ? a : b;
}
BT_INLINE wide wide_abs(wide a) {
  return fabs(a);
}
BT_INLINE wide wide_floor(wide a) {
  return floor(a);
}

/* The power of two that scales a positive, normal number into [1, 2). It costs no division. */
BT_INLINE wide wide_normalizer(wide a) {
  uint64_t bits = bt_bits(a);
  bits = UINT64_C(0x7FE0000000000000) - (bits & UINT64_C(0x7FF0000000000000));
  memcpy(&a, &bits, sizeof a);
  return a;
}

/* The n of that power, 2^-n. */
BT_INLINE wide wide_exponent(wide a) {
  return (double)(bt_bits(a) >> 52) - 1023;
}

/* For a whole n from -1022 to 1023. The sum has its biased exponent in its lowest bits. */
BT_INLINE wide wide_power_of_two(wide n) {
  uint64_t bits = bt_bits(n + (0x1p52 + 1023)) << 52;
  memcpy(&n, &bits, sizeof n);
  return n;
}

BT_INLINE wide_mask wide_less(wide a, wide b) {
  return a < b;
}
BT_INLINE wide_mask wide_at_most(wide a, wide b) {
  return a <= b;
}
BT_INLINE wide_mask wide_equal(wide a, wide b) {
  return a == b;
}
BT_INLINE wide_mask wide_both(wide_mask a, wide_mask b) {
  return a && b;
}
BT_INLINE wide wide_select(wide_mask mask, wide yes, wide no) {
  return mask ? yes : no;
}

/* One bit a lane, the first lane lowest. */
BT_INLINE unsigned wide_bits(wide_mask mask) {
  return mask;
}

#endif
