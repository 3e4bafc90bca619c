/* A packed pose, eight channels at a time. */
#ifndef BT_UNPACK_H
#define BT_UNPACK_H

#include "../core/stream.h"
#include "../wide/narrow_portable.h"
#include "octet.h"

BT_INLINE narrow fields_of(const bt_octet *octet, const uint8_t *frame) {
  return narrow_fields(frame + octet->byte[0], frame + octet->byte[1], octet->offset, octet->width);
}

BT_INLINE narrow unpack_octet(const bt_octet *octet, const uint8_t *from, const uint8_t *to,
                              bt_progress progress) {
  const narrow start = fields_of(octet, from);
  const narrow rise = narrow_minus(fields_of(octet, to), start);
  const narrow base = narrow_load(octet->base);
  const narrow step = narrow_load(octet->step);
  const narrow share = narrow_all(progress.share);
  if (!(octet->is_rotation[0] || octet->is_rotation[1]))
    return narrow_along(base, step, narrow_along(start, share, rise));
  const narrow square = narrow_quad_squares(narrow_times(step, rise));
  const narrow bow = narrow_along(narrow_all(progress.bow), square, narrow_all(progress.bow2));
  const narrow bowed = narrow_by_quad(octet->is_rotation, narrow_along(share, square, bow), share);
  const narrow values = narrow_along(base, step, narrow_along(start, bowed, rise));
  return narrow_by_quad(octet->is_rotation, narrow_over_root(values, narrow_quad_squares(values)), values);
}

BT_INLINE void store_quad(const bt_octet *octet, narrow values, size_t quad, bt_output pose) {
  const size_t place = octet->place[quad];
  if (octet->channels[quad] < 4) {
    float few[4];
    narrow_store_quad(few, values, quad);
    BT_UNROLLED
    for (size_t k = 0; k < 3; k++)
      if (k < octet->channels[quad]) bt_write(pose, place + k, (double)few[k]);
  } else if (pose.floats) {
    narrow_store_quad(pose.floats + place, values, quad);
  } else {
    narrow_store_quad_doubles(pose.doubles + place, values, quad);
  }
}

static void unpack(const bt_octet *octets, size_t count, const uint8_t *from, const uint8_t *to,
                   const bt_progress *given, bt_output pose) {
  const bt_progress progress = *given;
  for (const bt_octet *octet = octets; octet < octets + count; octet++) {
    const narrow values = unpack_octet(octet, from, to, progress);
    store_quad(octet, values, 0, pose);
    store_quad(octet, values, 1, pose);
  }
}

#endif
