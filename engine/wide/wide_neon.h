/* The wide-number type in NEON. See wide_portable.h. */
#ifndef BT_WIDE_H
#define BT_WIDE_H

#include <arm_neon.h>

enum { LANES = 2 };
typedef float64x2_t wide;
typedef uint64x2_t wide_mask;

BT_INLINE wide wide_all(double value) {
  return vdupq_n_f64(value);
}
BT_INLINE wide wide_load(const double *from) {
  return vld1q_f64(from);
}
BT_INLINE void wide_store(double *to, wide value) {
  vst1q_f64(to, value);
}
BT_INLINE wide wide_load_floats(const float *from) {
  return vcvt_f64_f32(vld1_f32(from));
}
BT_INLINE void wide_store_floats(float *to, wide value) {
  vst1_f32(to, vcvt_f32_f64(value));
}

BT_INLINE void wide_load_pairs(const double *base, const size_t *at, size_t stride, wide *first,
                               wide *second) {
  wide even = wide_load(base + at[0] * stride);
  wide odd = wide_load(base + at[1] * stride);
  *first = vzip1q_f64(even, odd);
  *second = vzip2q_f64(even, odd);
}

BT_INLINE void wide_store_pairs(double *to, wide first, wide second) {
  vst2q_f64(to, (float64x2x2_t){{first, second}});
}

BT_INLINE void wide_store_steps(size_t *to, wide value, unsigned shift) {
  uint64x2_t steps = vsubq_u64(vreinterpretq_u64_f64(value), vreinterpretq_u64_f64(wide_all(1)));
  steps = vshlq_u64(steps, vdupq_n_s64(-(int64_t)shift));
  memcpy(to, &steps, sizeof steps);
}

BT_INLINE void wide_advance(size_t *at, wide_mask mask, size_t step) {
  uint64x2_t places;
  memcpy(&places, at, sizeof places);
  places = vaddq_u64(places, vandq_u64(mask, vdupq_n_u64(step)));
  memcpy(at, &places, sizeof places);
}

/* NEON's own minimum and maximum treat NaN and signed zeros differently. */
BT_INLINE wide wide_min(wide a, wide b) {
  return vbslq_f64(vcltq_f64(a, b), a, b);
}
BT_INLINE wide wide_max(wide a, wide b) {
  return vbslq_f64(vcgtq_f64(a, b), a, b);
}
BT_INLINE wide wide_abs(wide a) {
  return vabsq_f64(a);
}
BT_INLINE wide wide_floor(wide a) {
  return vrndmq_f64(a);
}

BT_INLINE wide wide_normalizer(wide a) {
  uint64x2_t exponent = vandq_u64(vreinterpretq_u64_f64(a), vreinterpretq_u64_f64(wide_all(BT_INFINITY)));
  return vreinterpretq_f64_u64(vsubq_u64(vreinterpretq_u64_f64(wide_all(0x1p1023)), exponent));
}

BT_INLINE wide wide_exponent(wide a) {
  return vcvtq_f64_u64(vshrq_n_u64(vreinterpretq_u64_f64(a), 52)) - 1023.0;
}

BT_INLINE wide wide_power_of_two(wide n) {
  return vreinterpretq_f64_u64(vshlq_n_u64(vreinterpretq_u64_f64(n + (0x1p52 + 1023)), 52));
}

BT_INLINE wide_mask wide_less(wide a, wide b) {
  return vcltq_f64(a, b);
}
BT_INLINE wide_mask wide_at_most(wide a, wide b) {
  return vcleq_f64(a, b);
}
BT_INLINE wide_mask wide_equal(wide a, wide b) {
  return vceqq_f64(a, b);
}
BT_INLINE wide_mask wide_both(wide_mask a, wide_mask b) {
  return vandq_u64(a, b);
}
BT_INLINE wide wide_select(wide_mask mask, wide yes, wide no) {
  return vbslq_f64(mask, yes, no);
}

BT_INLINE unsigned wide_bits(wide_mask mask) {
  return (unsigned)((vgetq_lane_u64(mask, 0) & 1) | (vgetq_lane_u64(mask, 1) & 2));
}

#endif
