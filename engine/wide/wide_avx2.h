/* The wide-number type in AVX2. See wide_portable.h. */
#ifndef BT_WIDE_H
#define BT_WIDE_H

#include <immintrin.h>

enum { LANES = 4 };
typedef __m256d wide;
typedef __m256d wide_mask;

BT_INLINE wide wide_all(double value) {
  return _mm256_set1_pd(value);
}
BT_INLINE wide wide_load(const double *from) {
  return _mm256_loadu_pd(from);
}
BT_INLINE void wide_store(double *to, wide value) {
  _mm256_storeu_pd(to, value);
}
BT_INLINE wide wide_load_floats(const float *from) {
  return _mm256_cvtps_pd(_mm_loadu_ps(from));
}
BT_INLINE void wide_store_floats(float *to, wide value) {
  _mm_storeu_ps(to, _mm256_cvtpd_ps(value));
}

/* Loads and shuffles, because the gather instructions are slow on many processors. */
BT_INLINE void wide_load_pairs(const double *base, const size_t *at, size_t stride, wide *first,
                               wide *second) {
  wide even = _mm256_loadu2_m128d(base + at[2] * stride, base + at[0] * stride);
  wide odd = _mm256_loadu2_m128d(base + at[3] * stride, base + at[1] * stride);
  *first = _mm256_unpacklo_pd(even, odd);
  *second = _mm256_unpackhi_pd(even, odd);
}

BT_INLINE void wide_store_pairs(double *to, wide first, wide second) {
  const wide even = _mm256_unpacklo_pd(first, second);
  const wide odd = _mm256_unpackhi_pd(first, second);
  _mm256_storeu_pd(to, _mm256_permute2f128_pd(even, odd, 0x20));
  _mm256_storeu_pd(to + 4, _mm256_permute2f128_pd(even, odd, 0x31));
}

BT_INLINE void wide_store_steps(size_t *to, wide value, unsigned shift) {
  __m256i steps = _mm256_sub_epi64(_mm256_castpd_si256(value), _mm256_castpd_si256(wide_all(1)));
  _mm256_storeu_si256((__m256i *)to, _mm256_srlv_epi64(steps, _mm256_set1_epi64x(shift)));
}

BT_INLINE void wide_advance(size_t *at, wide_mask mask, size_t step) {
  __m256i steps = _mm256_and_si256(_mm256_castpd_si256(mask), _mm256_set1_epi64x((long long)step));
  _mm256_storeu_si256((__m256i *)at, _mm256_add_epi64(_mm256_loadu_si256((const __m256i *)at), steps));
}

BT_INLINE wide wide_min(wide a, wide b) {
  return _mm256_min_pd(a, b);
}
BT_INLINE wide wide_max(wide a, wide b) {
  return _mm256_max_pd(a, b);
}
BT_INLINE wide wide_abs(wide a) {
  return _mm256_andnot_pd(wide_all(-0.0), a);
}
BT_INLINE wide wide_floor(wide a) {
  return _mm256_floor_pd(a);
}

BT_INLINE wide wide_normalizer(wide a) {
  __m256i exponent = _mm256_castpd_si256(_mm256_and_pd(a, wide_all(BT_INFINITY)));
  return _mm256_castsi256_pd(_mm256_sub_epi64(_mm256_castpd_si256(wide_all(0x1p1023)), exponent));
}

BT_INLINE wide wide_exponent(wide a) {
  wide biased = _mm256_castsi256_pd(_mm256_srli_epi64(_mm256_castpd_si256(a), 52));
  return _mm256_or_pd(biased, wide_all(0x1p52)) - (0x1p52 + 1023);
}

BT_INLINE wide wide_power_of_two(wide n) {
  return _mm256_castsi256_pd(_mm256_slli_epi64(_mm256_castpd_si256(n + (0x1p52 + 1023)), 52));
}

BT_INLINE wide_mask wide_less(wide a, wide b) {
  return _mm256_cmp_pd(a, b, _CMP_LT_OQ);
}
BT_INLINE wide_mask wide_at_most(wide a, wide b) {
  return _mm256_cmp_pd(a, b, _CMP_LE_OQ);
}
BT_INLINE wide_mask wide_equal(wide a, wide b) {
  return _mm256_cmp_pd(a, b, _CMP_EQ_OQ);
}
BT_INLINE wide_mask wide_both(wide_mask a, wide_mask b) {
  return _mm256_and_pd(a, b);
}
BT_INLINE wide wide_select(wide_mask mask, wide yes, wide no) {
  return _mm256_blendv_pd(no, yes, mask);
}
BT_INLINE unsigned wide_bits(wide_mask mask) {
  return (unsigned)_mm256_movemask_pd(mask);
}

#endif
