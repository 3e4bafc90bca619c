/* How a packed clip's channels are dealt into vector lanes. */
#ifndef BT_OCTET_H
#define BT_OCTET_H

#include <stdint.h>

/* Four lanes of a packed pose: a rotation, or up to four channels of tracks. */
typedef struct bt_quad {
  uint8_t bytes;    /* from its first byte in a frame to the next quad's */
  uint8_t channels; /* with BT_IS_ROTATION */
} bt_quad;

enum { BT_IS_ROTATION = 8, BT_QUAD_REACH = 16 /* bytes that may be read from a quad's first */ };

/* Two quads. A lane's value is base + step * the integer in its field of a frame. */
typedef struct bt_octet {
  float base[8], step[8];
  uint8_t offset[8], width[8]; /* in bits, from the quad's first byte */
  bt_quad quads[2];
} bt_octet;

#endif
