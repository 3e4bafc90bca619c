/* The wide-number type in AVX-512F. See wide_portable.h. */
#ifndef BT_WIDE_H
#define BT_WIDE_H

#include <immintrin.h>

enum { LANES = 8 };
typedef __m512d wide;
typedef __mmask8 wide_mask;

BT_INLINE wide wide_all(double value) {
  return _mm512_set1_pd(value);
}
BT_INLINE wide wide_load(const double *from) {
  return _mm512_loadu_pd(from);
}
BT_INLINE void wide_store(double *to, wide value) {
  _mm512_storeu_pd(to, value);
}
BT_INLINE wide wide_load_floats(const float *from) {
  return _mm512_cvtps_pd(_mm256_loadu_ps(from));
}
BT_INLINE void wide_store_floats(float *to, wide value) {
  _mm256_storeu_ps(to, _mm512_cvtpd_ps(value));
}

/* The pairs of every other lane, side by side. */
BT_INLINE wide load_alternate_pairs(const double *base, const size_t *at, size_t stride) {
  wide low = _mm512_castpd256_pd512(_mm256_loadu2_m128d(base + at[2] * stride, base + at[0] * stride));
  return _mm512_insertf64x4(low, _mm256_loadu2_m128d(base + at[6] * stride, base + at[4] * stride), 1);
}

BT_INLINE void wide_load_pairs(const double *base, const size_t *at, size_t stride, wide *first,
                               wide *second) {
  wide even = load_alternate_pairs(base, at, stride);
  wide odd = load_alternate_pairs(base, at + 1, stride);
  *first = _mm512_unpacklo_pd(even, odd);
  *second = _mm512_unpackhi_pd(even, odd);
}

BT_INLINE void wide_store_pairs(double *to, wide first, wide second) {
  _mm512_storeu_pd(to, _mm512_permutex2var_pd(first, _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11), second));
  _mm512_storeu_pd(to + 8,
                   _mm512_permutex2var_pd(first, _mm512_setr_epi64(4, 12, 5, 13, 6, 14, 7, 15), second));
}

BT_INLINE void wide_store_steps(size_t *to, wide value, unsigned shift) {
  __m512i steps = _mm512_sub_epi64(_mm512_castpd_si512(value), _mm512_castpd_si512(wide_all(1)));
  _mm512_storeu_si512(to, _mm512_srlv_epi64(steps, _mm512_set1_epi64(shift)));
}

BT_INLINE void wide_advance(size_t *at, wide_mask mask, size_t step) {
  __m512i places = _mm512_loadu_si512(at);
  _mm512_storeu_si512(at, _mm512_mask_add_epi64(places, mask, places, _mm512_set1_epi64((long long)step)));
}

BT_INLINE wide wide_min(wide a, wide b) {
  return _mm512_min_pd(a, b);
}
BT_INLINE wide wide_max(wide a, wide b) {
  return _mm512_max_pd(a, b);
}
BT_INLINE wide wide_abs(wide a) {
  return _mm512_abs_pd(a);
}
BT_INLINE wide wide_floor(wide a) {
  return _mm512_floor_pd(a);
}

BT_INLINE wide wide_normalizer(wide a) {
  __m512i exponent = _mm512_and_si512(_mm512_castpd_si512(a), _mm512_castpd_si512(wide_all(BT_INFINITY)));
  return _mm512_castsi512_pd(_mm512_sub_epi64(_mm512_castpd_si512(wide_all(0x1p1023)), exponent));
}

BT_INLINE wide wide_exponent(wide a) {
  __m512i biased = _mm512_srli_epi64(_mm512_castpd_si512(a), 52);
  return _mm512_castsi512_pd(_mm512_or_si512(biased, _mm512_castpd_si512(wide_all(0x1p52)))) -
         (0x1p52 + 1023);
}

BT_INLINE wide wide_power_of_two(wide n) {
  return _mm512_castsi512_pd(_mm512_slli_epi64(_mm512_castpd_si512(n + (0x1p52 + 1023)), 52));
}

BT_INLINE wide_mask wide_less(wide a, wide b) {
  return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ);
}
BT_INLINE wide_mask wide_at_most(wide a, wide b) {
  return _mm512_cmp_pd_mask(a, b, _CMP_LE_OQ);
}
BT_INLINE wide_mask wide_equal(wide a, wide b) {
  return _mm512_cmp_pd_mask(a, b, _CMP_EQ_OQ);
}
BT_INLINE wide_mask wide_both(wide_mask a, wide_mask b) {
  return a & b;
}
BT_INLINE wide wide_select(wide_mask mask, wide yes, wide no) {
  return _mm512_mask_blend_pd(mask, no, yes);
}
BT_INLINE unsigned wide_bits(wide_mask mask) {
  return mask;
}

#endif
