/* A packed pose, eight channels at a time. */
#ifndef BT_UNPACK_H
#define BT_UNPACK_H

#include "../core/stream.h"
#include "../wide/narrow_portable.h"
#include "octet.h"

BT_INLINE narrow unpack_octet(const bt_octet *octet, const uint8_t *from, const uint8_t *to, float share) {
  size_t second = octet->quads[0].bytes;
  narrow count = narrow_lerp(narrow_fields(from, from + second, octet->offset, octet->width),
                             narrow_fields(to, to + second, octet->offset, octet->width), share);
  narrow values = narrow_along(narrow_load(octet->base), narrow_load(octet->step), count);
  return narrow_normalize(values, octet->quads[0].channels & BT_IS_ROTATION,
                          octet->quads[1].channels & BT_IS_ROTATION);
}

/* Writes a whole quad where the pose has room; the next one covers its idle lanes. Returns its channels. */
BT_INLINE size_t store_quad(const bt_octet *octet, narrow values, size_t quad, bt_output pose, size_t at,
                            size_t channels) {
  size_t count = octet->quads[quad].channels % BT_IS_ROTATION;
  if (at + 4 > channels) {
    float last[4];
    narrow_store_quad(last, values, quad);
    for (size_t k = 0; k < count; k++)
      bt_write(pose, at + k, (double)last[k]);
  } else if (pose.floats) {
    narrow_store_quad(pose.floats + at, values, quad);
  } else {
    narrow_store_quad_doubles(pose.doubles + at, values, quad);
  }
  return count;
}

static void unpack(const bt_octet *octets, size_t channels, const uint8_t *from, const uint8_t *to,
                   float share, bt_output pose) {
  for (size_t at = 0, byte = 0; at < channels; octets++) {
    narrow values = unpack_octet(octets, from + byte, to + byte, share);
    byte += (size_t)octets->quads[0].bytes + octets->quads[1].bytes;
    at += store_quad(octets, values, 0, pose, at, channels);
    at += store_quad(octets, values, 1, pose, at, channels);
  }
}

#endif
