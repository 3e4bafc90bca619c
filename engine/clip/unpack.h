/* A packed pose, eight channels at a time. */
#ifndef BT_UNPACK_H
#define BT_UNPACK_H

#include "../core/stream.h"
#include "../wide/narrow_portable.h"
#include "octet.h"
#include "rest.h"

enum { OCTETS_IN_A_PASS = 16 };

BT_INLINE narrow fields_of(const bt_octet *octet, const uint8_t *frame) {
  return narrow_fields(frame + octet->byte[0], frame + octet->byte[1], octet->offset, octet->width);
}

/* How far each lane goes from one frame to the next. */
BT_INLINE narrow shares_for(const bool is_rotation[2], narrow step, narrow rise, bt_progress progress) {
  const narrow share = narrow_all(progress.share);
  if (!is_rotation[0] && !is_rotation[1]) return share;
  const narrow square = narrow_quad_squares(narrow_times(step, rise));
  const narrow bow = narrow_along(narrow_all(progress.bow), square, narrow_all(progress.bow2));
  return narrow_by_quad(is_rotation, narrow_along(share, square, bow), share);
}

BT_INLINE narrow normalized(narrow values) {
  return narrow_over_root(values, narrow_quad_squares(values));
}

static inline bool has_only_rotations(const bt_octet *octet) {
  return octet->is_rotation[0] & octet->is_rotation[1];
}

BT_INLINE void store_whole_quad(narrow values, size_t quad, bt_output pose, size_t place) {
  if (pose.floats)
    narrow_store_quad(pose.floats + place, values, quad);
  else
    narrow_store_quad_doubles(pose.doubles + place, values, quad);
}

BT_INLINE void store_quad(const bt_octet *octet, narrow values, size_t quad, bt_output pose) {
  const size_t place = octet->place[quad];
  if (octet->channels[quad] == 4) {
    store_whole_quad(values, quad, pose, place);
    return;
  }
  float few[4];
  narrow_store_quad(few, values, quad);
  BT_UNROLLED
  for (size_t k = 0; k < 3; k++)
    if (k < octet->channels[quad]) bt_write(pose, place + k, (double)few[k]);
}

BT_INLINE void store_octet(const bt_octet *octet, narrow values, bt_output pose) {
  if (octet->channels[0] + octet->channels[1] == 8 && has_only_rotations(octet)) {
    values = normalized(values);
    store_whole_quad(values, 0, pose, octet->place[0]);
    store_whole_quad(values, 1, pose, octet->place[1]);
    return;
  }
  if (octet->is_rotation[0] || octet->is_rotation[1])
    values = narrow_by_quad(octet->is_rotation, normalized(values), values);
  store_quad(octet, values, 0, pose);
  store_quad(octet, values, 1, pose);
}

/* An octet's work is one long chain. Cut into three passes, the chains of many octets overlap. */
static void unpack(const bt_octet *octets, size_t count, const uint8_t *from, const uint8_t *to,
                   const bt_progress *given, const bt_output *out) {
  const bt_output pose = {out->doubles, out->floats};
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
      const narrow step = narrow_load(octets[i].step);
      const narrow shares = shares_for(octets[i].is_rotation, step, rises[i], progress);
      values[i] = narrow_along(narrow_load(octets[i].base), step, narrow_along(values[i], shares, rises[i]));
    }
    for (size_t i = 0; i < size; i++)
      store_octet(octets + i, values[i], pose);
  }
}

/* Whole groups of floats go straight into the pose. */
static void unpack_rest(const bt_rest_group *rest, size_t channels, const bt_output *out) {
  const bt_output pose = {out->doubles, out->floats};
  for (size_t group = 0, place = 0; place < channels; group++, place += BT_REST_GROUP) {
    const size_t count = bt_least(channels - place, BT_REST_GROUP);
    float spare[BT_REST_GROUP];
    float *to = pose.floats && count == BT_REST_GROUP ? pose.floats + place : spare;
    narrow_deal(to, bt_listed_values(rest, group), rest[group].listed, rest[group].ones);
    if (to != spare) continue;
    size_t done = 0;
    for (; done + 8 <= count; done += 8) {
      store_whole_quad(narrow_load(spare + done), 0, pose, place + done);
      store_whole_quad(narrow_load(spare + done), 1, pose, place + done + 4);
    }
    for (; done < count; done++)
      bt_write(pose, place + done, (double)spare[done]);
  }
}

#endif
