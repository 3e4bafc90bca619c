/* The narrow-number type: eight floats, as two quads. This is plain C, and the definition of what the other
 * one must do. */
#ifndef BT_NARROW_H
#define BT_NARROW_H

#include "../core/base.h"

typedef struct narrow {
  float at[8];
} narrow;

BT_INLINE narrow narrow_load(const float *from) {
  narrow result;
  memcpy(result.at, from, sizeof result.at);
  return result;
}

BT_INLINE void narrow_store_quad(float *to, narrow value, size_t quad) {
  memcpy(to, value.at + 4 * quad, 4 * sizeof *to);
}

BT_INLINE void narrow_store_quad_doubles(double *to, narrow value, size_t quad) {
  for (size_t k = 0; k < 4; k++)
    to[k] = (double)value.at[4 * quad + k];
}

/* Little-endian fields of up to 24 bits, which start within 80 bits of each quad's first byte. */
BT_INLINE narrow narrow_fields(const uint8_t *first, const uint8_t *second, const uint8_t offset[8],
                               const uint8_t width[8]) {
  narrow result;
  for (size_t k = 0; k < 8; k++) {
    const uint8_t *b = (k < 4 ? first : second) + offset[k] / 8;
    uint32_t word = b[0] | (uint32_t)b[1] << 8 | (uint32_t)b[2] << 16 | (uint32_t)b[3] << 24;
    result.at[k] = (float)(int32_t)(word >> offset[k] % 8 & ((1U << width[k]) - 1));
  }
  return result;
}

/* Fills 32 places, which have a bit each in the masks, the first lowest. The `takers` get the values in turn,
 * the `ones` 1, and the rest 0. Eight more values may be read. */
BT_INLINE void narrow_deal(float to[32], const float *values, uint32_t takers, uint32_t ones) {
  /* One long memset is slow to start. */
  BT_UNROLLED
  for (size_t first = 0; first < 32; first += 8)
    memset(to + first, 0, 8 * sizeof *to);
  for (; ones; ones &= ones - 1)
    to[bt_lowest_bit(ones)] = 1;
  for (; takers; takers &= takers - 1)
    to[bt_lowest_bit(takers)] = *values++;
}

BT_INLINE narrow narrow_all(float value) {
  return (narrow){{value, value, value, value, value, value, value, value}};
}

BT_INLINE narrow narrow_minus(narrow a, narrow b) {
  for (size_t k = 0; k < 8; k++)
    a.at[k] -= b.at[k];
  return a;
}

BT_INLINE narrow narrow_times(narrow a, narrow b) {
  for (size_t k = 0; k < 8; k++)
    a.at[k] *= b.at[k];
  return a;
}

/* base + step * count. */
BT_INLINE narrow narrow_along(narrow base, narrow step, narrow count) {
  for (size_t k = 0; k < 8; k++)
    base.at[k] += step.at[k] * count.at[k];
  return base;
}

BT_INLINE narrow narrow_over_root(narrow a, narrow square) {
  for (size_t k = 0; k < 8; k++)
    a.at[k] /= sqrtf(square.at[k]);
  return a;
}

/* Each lane gets the sum of its quad's squares. */
BT_INLINE narrow narrow_quad_squares(narrow a) {
  for (float *q = a.at; q < a.at + 8; q += 4) {
    const float sum = (q[0] * q[0] + q[1] * q[1]) + (q[2] * q[2] + q[3] * q[3]);
    for (size_t k = 0; k < 4; k++)
      q[k] = sum;
  }
  return a;
}

BT_INLINE narrow narrow_by_quad(const bool is_chosen[2], narrow chosen, narrow otherwise) {
  for (size_t k = 0; k < 8; k++)
    chosen.at[k] = is_chosen[k / 4] ? chosen.at[k] : otherwise.at[k];
  return chosen;
}

#endif
