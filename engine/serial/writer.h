/* Writes little-endian fields. */
#ifndef BT_WRITER_H
#define BT_WRITER_H

#include "format.h"

/* With no bytes, it only counts. */
typedef struct writer {
  unsigned char *bytes;
  size_t size;
  bool needs_latest; /* whether format 2 cannot hold the object */
} writer;

static inline void put(writer *w, uint64_t value, size_t size) {
  for (size_t i = 0; w->bytes && i < size; i++)
    w->bytes[w->size + i] = (unsigned char)(value >> 8 * i);
  w->size += size;
}

/* Processors differ in the bits of their NaN. */
static inline void put_double(writer *w, double value) {
  put(w, isnan(value) ? UINT64_C(0x7FF8000000000000) : bt_bits(value), sizeof value);
}

/* write.c. Puts the envelope round a body. */
size_t bt_serialize(const void *object, unsigned kind, void (*put_body)(writer *, const void *), void *bytes,
                    size_t capacity);

#endif
