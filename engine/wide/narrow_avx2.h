/* The narrow-number type in AVX2. See narrow_portable.h. */
#ifndef BT_NARROW_H
#define BT_NARROW_H

#include <immintrin.h>

typedef __m256 narrow;

BT_INLINE narrow narrow_load(const float *from) {
  return _mm256_loadu_ps(from);
}
BT_INLINE __m128 narrow_quad(narrow value, size_t quad) {
  return quad ? _mm256_extractf128_ps(value, 1) : _mm256_castps256_ps128(value);
}
BT_INLINE void narrow_store_quad(float *to, narrow value, size_t quad) {
  _mm_storeu_ps(to, narrow_quad(value, quad));
}
BT_INLINE void narrow_store_quad_doubles(double *to, narrow value, size_t quad) {
  _mm256_storeu_pd(to, _mm256_cvtps_pd(narrow_quad(value, quad)));
}

BT_INLINE narrow narrow_fields(const uint8_t *first, const uint8_t *second, const uint8_t offset[8],
                               const uint8_t width[8]) {
  __m256i offsets = _mm256_cvtepu8_epi32(_mm_loadl_epi64((const __m128i *)offset));
  __m256i widths = _mm256_cvtepu8_epi32(_mm_loadl_epi64((const __m128i *)width));
  __m256i starts = _mm256_mullo_epi32(_mm256_srli_epi32(offsets, 3), _mm256_set1_epi32(0x01010101));
  __m256i words = _mm256_shuffle_epi8(_mm256_loadu2_m128i((const __m128i *)second, (const __m128i *)first),
                                      _mm256_add_epi32(starts, _mm256_set1_epi32(0x03020100)));
  words = _mm256_srlv_epi32(words, _mm256_and_si256(offsets, _mm256_set1_epi32(7)));
  return _mm256_cvtepi32_ps(_mm256_andnot_si256(_mm256_sllv_epi32(_mm256_set1_epi32(-1), widths), words));
}

/* Of each lane's lowest eight bits, how many are set below its own. */
BT_INLINE __m256i narrow_bits_below(__m256i bits) {
  const __m256i counts =
      _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
  const __m256i low = bits & _mm256_setr_epi32(0, 1, 3, 7, 15, 15, 15, 15);
  const __m256i high = _mm256_srli_epi32(bits, 4) & _mm256_setr_epi32(0, 0, 0, 0, 0, 1, 3, 7);
  return _mm256_add_epi32(_mm256_shuffle_epi8(counts, low), _mm256_shuffle_epi8(counts, high));
}

/* `chosen` in each lane whose own bit is set. */
BT_INLINE narrow narrow_by_bit(__m256i bits, narrow chosen, narrow otherwise) {
  const __m256i as_signs = _mm256_sllv_epi32(bits, _mm256_setr_epi32(31, 30, 29, 28, 27, 26, 25, 24));
  return _mm256_blendv_ps(otherwise, chosen, _mm256_castsi256_ps(as_signs));
}

BT_INLINE void narrow_deal(float to[32], const float *values, uint32_t takers, uint32_t ones) {
  __m256i taker_bits = _mm256_set1_epi32((int)takers);
  __m256i one_bits = _mm256_set1_epi32((int)ones);
  BT_UNROLLED
  for (int first = 0; first < 32; first += 8) {
    const narrow dealt = _mm256_permutevar8x32_ps(_mm256_loadu_ps(values), narrow_bits_below(taker_bits));
    const narrow plain = narrow_by_bit(one_bits, _mm256_set1_ps(1), _mm256_setzero_ps());
    _mm256_storeu_ps(to + first, narrow_by_bit(taker_bits, dealt, plain));
    values += __builtin_popcount(takers >> first & 0xFF);
    taker_bits = _mm256_srli_epi32(taker_bits, 8);
    one_bits = _mm256_srli_epi32(one_bits, 8);
  }
}

BT_INLINE narrow narrow_all(float value) {
  return _mm256_set1_ps(value);
}
BT_INLINE narrow narrow_minus(narrow a, narrow b) {
  return a - b;
}
BT_INLINE narrow narrow_times(narrow a, narrow b) {
  return a * b;
}
BT_INLINE narrow narrow_along(narrow base, narrow step, narrow count) {
  return base + step * count;
}
BT_INLINE narrow narrow_over_root(narrow a, narrow square) {
  return a / _mm256_sqrt_ps(square);
}

BT_INLINE narrow narrow_quad_squares(narrow a) {
  narrow sum = a * a;
  sum += _mm256_permute_ps(sum, _MM_SHUFFLE(2, 3, 0, 1));
  return sum + _mm256_permute_ps(sum, _MM_SHUFFLE(1, 0, 3, 2));
}

BT_INLINE narrow narrow_by_quad(const bool is_chosen[2], narrow chosen, narrow otherwise) {
  if (is_chosen[0] == is_chosen[1]) return is_chosen[0] ? chosen : otherwise;
  return is_chosen[0] ? _mm256_blend_ps(otherwise, chosen, 0x0F) : _mm256_blend_ps(otherwise, chosen, 0xF0);
}

#endif
