/* How a packed clip's channels are dealt into vector lanes. */
#ifndef BT_OCTET_H
#define BT_OCTET_H

#include <stdbool.h>
#include <stdint.h>

enum { BT_QUAD_REACH = 16 }; /* bytes that may be read from a quad's first */

/* Two quads. A quad is a rotation, or up to four neighbouring channels of tracks. A lane's value is base +
 * step * the integer in its field of a frame. */
typedef struct bt_octet {
  float base[8], step[8];
  uint8_t offset[8], width[8]; /* in bits, from the quad's first byte */
  uint32_t byte[2];            /* each quad's first, in a frame */
  uint32_t place[2];           /* of its first channel, in a pose */
  uint8_t channels[2];
  bool is_rotation[2];
} bt_octet;

/* How far a pose lies from one frame to the next. A normalized line between two quaternions hurries in the
 * middle, so a rotation goes share + D (bow + D bow2) of the way, where D is the square of the line's length.
 */
typedef struct bt_progress {
  float share, bow, bow2;
} bt_progress;

/* The line keeps pace with slerp, over an arc a, if it goes 1/2 + tan(s a/2) / (2 tan(a/2)) of the way, where
 * s = 2 share - 1. These are the first two terms of that in D = 4 sin^2(a/2). */
static inline bt_progress bt_along_arc(float share) {
  const float s = 2 * share - 1;
  const float bow = s * (s * s - 1) * (1.0F / 24);
  return (bt_progress){share, bow, bow * (s * s + 1) * 0.1F};
}

#endif
