/* Reads little-endian fields. */
#ifndef BT_READER_H
#define BT_READER_H

#include "format.h"

typedef batten_status bt_opener(const void *bytes, size_t size, const batten_allocator *allocator,
                                batten_object *result, batten_error *error);

typedef struct reader {
  const unsigned char *bytes;
  size_t left;
  bt_opener *open; /* for the whole objects within a clip */
  bool ran_out;
  batten_allocator allocator;
  double *numbers; /* all that ends the body, records too */
  size_t number_count;
  unsigned version; /* format 1 has no records, and no clips */
  const double *records[BT_TAG_END];
  size_t record_sizes[BT_TAG_END]; /* set to 0 as each is used */
} reader;

/* Past the end it gives 0. */
static inline uint64_t take(reader *r, size_t size) {
  uint64_t value = 0;
  r->ran_out |= size > r->left;
  size = bt_least(size, r->left);
  for (size_t i = 0; i < size; i++)
    value |= (uint64_t)r->bytes[i] << 8 * i;
  r->bytes += size;
  r->left -= size;
  return value;
}

static inline unsigned take_byte(reader *r) {
  return (unsigned)take(r, 1);
}

static inline double take_double(reader *r) {
  uint64_t bits = take(r, sizeof bits);
  double value;
  memcpy(&value, &bits, sizeof value);
  return value;
}

static inline float float_of(uint64_t bits) {
  const uint32_t word = (uint32_t)bits;
  float value = 0;
  memcpy(&value, &word, sizeof value);
  return value;
}

/* Seven bits a byte, lowest first, and at most 32 in all. */
static inline size_t take_count(reader *r) {
  uint64_t value = 0;
  for (unsigned shift = 0; shift < 35; shift += 7) {
    const unsigned byte = take_byte(r);
    value |= (uint64_t)(byte & 0x7F) << shift;
    if (byte < 0x80 && value <= UINT32_MAX) return (size_t)value;
  }
  r->ran_out = true;
  return 0;
}

static inline batten_interval take_interval(reader *r) {
  const double low = take_double(r);
  return (batten_interval){low, take_double(r)};
}

/* Every count in a clip is held against the bytes that are left, before anything is allocated for it. */
static inline batten_status need(const reader *r, uint64_t bytes, const char *what, batten_error *error) {
  if (!r->ran_out && bytes <= r->left) return BATTEN_OK;
  return BT_FAIL(error, BATTEN_BAD_BYTES, "there are too few bytes for the clip's %s", what);
}

/* read.c. Checks the envelope, and hands the body to a function that makes its object. */
typedef batten_status bt_body_taker(reader *r, unsigned kind, void *result, batten_error *error);
batten_status bt_open_bytes(const void *bytes, size_t size, const batten_allocator *allocator,
                            bt_body_taker *take_object, void *result, batten_error *error);

/* read_strand.c. The plan has its lanes, and the clip's domain. The caller destroys the strand, after a
 * failure too. */
struct bt_plan;
struct bt_strand;
batten_status bt_take_strand(reader *r, struct bt_plan *plan, struct bt_strand **strand, batten_error *error);

/* read_clip.c */
batten_status bt_take_clip(reader *r, bool is_packed, batten_clip **result, batten_error *error);

#endif
