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
  bool has_records; /* format 1 has none */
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

/* read_clip.c */
batten_status bt_take_clip(reader *r, bool is_packed, batten_clip **result, batten_error *error);

#endif
