/* Writes little-endian fields. */
#ifndef BT_WRITER_H
#define BT_WRITER_H

#include "format.h"

/* With no bytes, it only counts. */
typedef struct writer {
  unsigned char *bytes;
  size_t size;
  unsigned version; /* the earliest that can hold the object, so that older releases read all they can */
} writer;

static inline void need_version(writer *w, unsigned version) {
  if (w->version < version) w->version = version;
}

static inline void put(writer *w, uint64_t value, size_t size) {
  for (size_t i = 0; w->bytes && i < size; i++)
    w->bytes[w->size + i] = (unsigned char)(value >> 8 * i);
  w->size += size;
}

/* Processors differ in the bits of their NaN. */
static inline void put_double(writer *w, double value) {
  put(w, isnan(value) ? UINT64_C(0x7FF8000000000000) : bt_bits(value), sizeof value);
}

static inline void put_bytes(writer *w, const void *bytes, size_t size) {
  if (w->bytes) memcpy(w->bytes + w->size, bytes, size);
  w->size += size;
}

static inline uint32_t float_bits(float value) {
  uint32_t bits = 0;
  memcpy(&bits, &value, sizeof bits);
  return bits;
}

/* Seven bits a byte, lowest first. The top bit says that more follow. */
static inline void put_count(writer *w, uint64_t value) {
  for (; value >= 0x80; value >>= 7)
    put(w, value | 0x80, 1);
  put(w, value, 1);
}

static inline void put_interval(writer *w, batten_interval interval) {
  put_double(w, interval.low);
  put_double(w, interval.high);
}

/* write_strand.c */
struct bt_strand;
void bt_put_strand(writer *w, const struct bt_strand *strand, batten_interval clip_domain);

/* write.c. Puts the envelope round a body. */
size_t bt_serialize(const void *object, unsigned kind, void (*put_body)(writer *, const void *), void *bytes,
                    size_t capacity);

#endif
