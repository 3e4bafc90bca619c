/* A packed pose, eight channels at a time. */
#ifndef BT_UNPACK_H
#define BT_UNPACK_H

#include "../core/stream.h"
#include "../wide/narrow_portable.h"
#include "octet.h"

enum { OCTETS_IN_A_PASS = 16 };

BT_INLINE narrow fields_of(const bt_octet *octet, const uint8_t *frame) {
  return narrow_fields(frame + octet->byte[0], frame + octet->byte[1], octet->offset, octet->width);
}

static inline bool has_rotation(const bt_octet *octet) {
  return octet->is_rotation[0] || octet->is_rotation[1];
}

/* How far each lane goes from one frame to the next. */
BT_INLINE narrow shares_for(const bt_octet *octet, narrow rise, bt_progress progress) {
  const narrow share = narrow_all(progress.share);
  if (!has_rotation(octet)) return share;
  const narrow square = narrow_quad_squares(narrow_times(narrow_load(octet->step), rise));
  const narrow bow = narrow_along(narrow_all(progress.bow), square, narrow_all(progress.bow2));
  return narrow_by_quad(octet->is_rotation, narrow_along(share, square, bow), share);
}

BT_INLINE narrow normalized(const bt_octet *octet, narrow values) {
  if (!has_rotation(octet)) return values;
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

/* An octet's work is one long chain. Cut into three passes, the chains of many octets overlap. */
static void unpack(const bt_octet *octets, size_t count, const uint8_t *from, const uint8_t *to,
                   const bt_progress *given, bt_output pose) {
  const bt_progress progress = *given;
  narrow values[OCTETS_IN_A_PASS];
  narrow rises[OCTETS_IN_A_PASS];
  for (size_t size; count > 0; count -= size, octets += size) {
    size = bt_least(count, OCTETS_IN_A_PASS);
    for (size_t i = 0; i < size; i++) {
      values[i] = fields_of(octets + i, from);
      rises[i] = narrow_minus(fields_of(octets + i, to), values[i]);
    }
    for (size_t i = 0; i < size; i++) {
      const narrow codes = narrow_along(values[i], shares_for(octets + i, rises[i], progress), rises[i]);
      values[i] = narrow_along(narrow_load(octets[i].base), narrow_load(octets[i].step), codes);
    }
    for (size_t i = 0; i < size; i++) {
      const narrow finished = normalized(octets + i, values[i]);
      store_quad(octets + i, finished, 0, pose);
      store_quad(octets + i, finished, 1, pose);
    }
  }
}

#endif
