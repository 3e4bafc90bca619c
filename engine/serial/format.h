/* The serialized form, which docs/format.md lays out byte by byte. */
#ifndef BT_FORMAT_H
#define BT_FORMAT_H

#include "../core/base.h"

#define BT_MAGIC                                                                                             \
  "\x89"                                                                                                     \
  "BTN"

enum { BT_FORMAT_VERSION = 4, BT_MAGIC_SIZE = 4, BT_HEADER_SIZE = 16, BT_CHECKSUM_SIZE = 4 };

enum {
  BT_STORED_CURVE = 1,
  BT_STORED_ROTATION,
  BT_STORED_PATH,
  BT_STORED_CLIP,
  BT_STORED_PACKED_CLIP,
  BT_STORED_SURFACE
};

/* The kinds of member of a packed clip. In format 3, a member starts with its kind + 4 * its home. */
enum { BT_STORED_TRACK, BT_STORED_QUATERNION, BT_STORED_ANGLES, BT_STORED_VECTOR };

/* Its homes. The two rests that need no numbers are for four channels at most. */
enum { BT_STORED_REST, BT_STORED_ZEROS, BT_STORED_ONES, BT_STORED_STRAND };

/* The flags of a packed clip, and of a strand, which has its shift above them. */
enum { BT_STORED_HAS_NAMES = 1, BT_STORED_HAS_DOMAIN = 2 };
enum { BT_STORED_HAS_TICKS = 1, BT_STORED_IS_MONOTONE = 2, BT_STORED_HAS_TIMING = 4, BT_STORED_SHIFT = 8 };

/* The value of a channel in one of those rests. For a rotation, zeros are no turn. */
static inline float bt_plain_rest(unsigned home, bool is_rotation, size_t channel) {
  return home == BT_STORED_ONES || (is_rotation && channel == 3) ? 1 : 0;
}

/* A step is stored with its bits the other way round, so that a short one is a small number. */
static inline uint32_t bt_mirrored(uint32_t bits) {
  uint32_t mirror = 0;
  for (int k = 0; k < 32; k++)
    mirror |= (bits >> k & 1) << (31 - k);
  return mirror;
}

/* The optional records that may end a body. Each is a list of doubles. */
typedef enum bt_tag {
  BT_TAG_OPTIONS = 1,
  BT_TAG_SLOPES_IN,
  BT_TAG_SLOPES_OUT,
  BT_TAG_WEIGHTS_IN,
  BT_TAG_WEIGHTS_OUT,
  BT_TAG_EASE,
  BT_TAG_UP,
  BT_TAG_ROLL,
  BT_TAG_HANDLES_IN,
  BT_TAG_HANDLES_OUT,
  BT_TAG_FRAME,
  BT_TAG_END
} bt_tag;

enum { BT_STORED_OPTIONS = 10, BT_STORED_EASING = 6 };

/* CRC-32 as in zlib and PNG. */
static inline uint32_t bt_checksum(const unsigned char *bytes, size_t size) {
  uint32_t table[256];
  uint32_t crc = UINT32_MAX;
  for (uint32_t byte = 0; byte < 256; byte++) {
    table[byte] = byte;
    for (int bit = 0; bit < 8; bit++)
      table[byte] = (table[byte] >> 1) ^ (table[byte] & 1 ? 0xEDB88320U : 0);
  }
  for (size_t i = 0; i < size; i++)
    crc = table[(crc ^ bytes[i]) & 0xFF] ^ (crc >> 8);
  return ~crc;
}

#endif
