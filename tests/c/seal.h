/* Puts the size and the checksum of serialized bytes right, so that a lie in their body reaches the loader.
 */
#ifndef SEAL_H
#define SEAL_H

#include "../../engine/serial/format.h"

static inline void put(unsigned char *to, uint64_t value, size_t size) {
  for (size_t i = 0; i < size; i++)
    to[i] = (unsigned char)(value >> 8 * i);
}

static inline void seal(unsigned char *bytes, size_t size) {
  put(bytes + 8, size, 8);
  put(bytes + size - BT_CHECKSUM_SIZE, bt_checksum(bytes, size - BT_CHECKSUM_SIZE), BT_CHECKSUM_SIZE);
}

#endif
