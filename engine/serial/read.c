/* Bytes to objects. Nothing in them is trusted: sizes are held against the bytes that are there before any
 * allocation, and the contents go through the ordinary constructors. */
#include "reader.h"

/* The fields that start every body. */
typedef struct outline {
  size_t count, width;
  unsigned method;
  bool periodic;
} outline;

static batten_status find_records(reader *r, size_t at, batten_error *error) {
  while (at < r->number_count) {
    uint64_t head = bt_bits(r->numbers[at++]);
    uint64_t tag = head & 0xFF;
    uint64_t size = head >> 8;
    if (tag == 0 || tag >= BT_TAG_END || r->records[tag] || size == 0 || size > r->number_count - at)
      return BT_FAIL(error, BATTEN_BAD_BYTES, "record %u is unknown, repeated or cut short", (unsigned)tag);
    r->records[tag] = r->numbers + at;
    at += r->record_sizes[tag] = (size_t)size;
  }
  return BATTEN_OK;
}

/* NULL if there is no such record of that size; any other is then left over, and refused. */
static const double *use_record(reader *r, bt_tag tag, size_t size) {
  if (r->record_sizes[tag] != size) return NULL;
  r->record_sizes[tag] = 0;
  return r->records[tag];
}

static batten_status refuse_leftovers(const reader *r, batten_error *error) {
  for (unsigned tag = 1; tag < BT_TAG_END; tag++)
    if (r->record_sizes[tag])
      return BT_FAIL(error, BATTEN_BAD_BYTES, "record %u does not fit the object", tag);
  return BATTEN_OK;
}

/* A stored choice; anything else becomes one that no enum has. */
static unsigned choice_of(double number) {
  return number >= 0 && number < UINT8_MAX && number == floor(number) ? (unsigned)number : UINT8_MAX;
}

static void use_options(reader *r, batten_options *o) {
  const double *n = use_record(r, BT_TAG_OPTIONS, BT_STORED_OPTIONS);
  if (!n) return;
  o->before_value = n[0];
  o->after_value = n[1];
  o->sort = n[2] != 0;
  o->skip_missing = n[3] != 0;
  o->repeats = (batten_repeats)choice_of(n[4]);
  o->max_gap = n[5];
  o->log = (batten_log)choice_of(n[6]);
  o->wrap = (batten_interval){n[7], n[8]};
  o->period = n[9];
}

/* Each takes the place of its numbers, which are longer. */
static const batten_easing *use_easings(reader *r, size_t count) {
  _Static_assert(sizeof(batten_easing) <= BT_STORED_EASING * sizeof(double),
                 "an easing fits in its stored form");
  double *numbers = (double *)use_record(r, BT_TAG_EASE, count * BT_STORED_EASING);
  for (size_t i = 0; numbers && i < count; i++) {
    const double *n = numbers + i * BT_STORED_EASING;
    const batten_easing easing = {
        (batten_easing_kind)choice_of(n[0]), (batten_easing_ends)choice_of(n[1]), {n[2], n[3], n[4], n[5]}};
    memcpy((char *)numbers + i * sizeof easing, &easing, sizeof easing);
  }
  return (const batten_easing *)numbers;
}

static void use_authoring(reader *r, outline head, batten_options *o) {
  size_t cells = head.count * head.width;
  if (!o->slopes_in) {
    o->slopes_in = use_record(r, BT_TAG_SLOPES_IN, cells);
    o->slopes_out = use_record(r, BT_TAG_SLOPES_OUT, cells);
  }
  o->weights_in = use_record(r, BT_TAG_WEIGHTS_IN, cells);
  o->weights_out = use_record(r, BT_TAG_WEIGHTS_OUT, cells);
  o->ease = use_easings(r, head.count);
  o->ease_count = head.count;
  for (size_t i = 0; i < cells; i++)
    o->long_handles |= (o->weights_in && o->weights_in[i] > 1) || (o->weights_out && o->weights_out[i] > 1);
}

/* `count` numbers, and the records after them. */
static batten_status take_numbers(reader *r, uint64_t count, batten_error *error) {
  size_t held = r->left / sizeof(double);
  if (count == 0 || r->left % sizeof(double) != 0 || count > held || (count < held && r->version < 2))
    return BT_FAIL(error, BATTEN_BAD_BYTES, "they promise %.0f numbers, but have %zu bytes for them",
                   (double)count, r->left);
  r->number_count = held;
  r->numbers = bt_allocate(&r->allocator, r->number_count, sizeof(double), error);
  if (!r->numbers) return BATTEN_NO_MEMORY;
  for (size_t i = 0; i < held; i++)
    r->numbers[i] = take_double(r);
  return find_records(r, (size_t)count, error);
}

static batten_status take_curve(reader *r, outline head, batten_curve **curve, batten_error *error) {
  batten_options options = {.method = (batten_method)head.method, .periodic = head.periodic};
  options.before = (batten_extrapolation)take_byte(r);
  options.after = (batten_extrapolation)take_byte(r);
  options.basis.kind = (batten_basis_kind)take_byte(r);
  options.left.kind = (batten_end_kind)take_byte(r);
  options.right.kind = (batten_end_kind)take_byte(r);
  options.basis.parameter = take_double(r);
  options.tolerance = take_double(r);
  bool ends = batten_method_takes(options.method) & BATTEN_TAKES_ENDS;
  bool slopes = batten_method_takes(options.method) & BATTEN_TAKES_SLOPES;
  uint64_t cells = (uint64_t)head.count * head.width;
  uint64_t extra = ends ? head.width : slopes ? cells : 0;
  BT_TRY(take_numbers(r, head.count + cells + 2 * extra, error));
  const double *y = r->numbers + head.count;
  const double *rest = y + cells;
  if (ends) {
    options.left.values = rest;
    options.right.values = rest + extra;
  }
  if (slopes) {
    options.slopes_in = rest;
    options.slopes_out = rest + extra;
  }
  use_options(r, &options);
  use_authoring(r, head, &options);
  BT_TRY(refuse_leftovers(r, error));
  return batten_curve_create(r->numbers, y, head.count, head.width, &options, &r->allocator, curve, error);
}

static batten_status take_rotation(reader *r, outline head, batten_rotation **rotation, batten_error *error) {
  batten_rotation_options options = {.method = (batten_rotation_method)head.method,
                                     .periodic = head.periodic};
  options.before = (batten_extrapolation)take_byte(r);
  options.after = (batten_extrapolation)take_byte(r);
  if (head.width != 4)
    return BT_FAIL(error, BATTEN_BAD_BYTES, "a quaternion has 4 numbers, not %zu", head.width);
  bool has_slopes = options.method == BATTEN_ROTATION_HERMITE;
  BT_TRY(take_numbers(r, (uint64_t)head.count * (has_slopes ? 13 : 5), error));
  if (has_slopes) {
    options.slopes_in = r->numbers + 5 * head.count;
    options.slopes_out = r->numbers + 9 * head.count;
  }
  options.ease = use_easings(r, head.count);
  options.ease_count = head.count;
  BT_TRY(refuse_leftovers(r, error));
  return batten_rotation_create(r->numbers, r->numbers + head.count, head.count, &options, &r->allocator,
                                rotation, error);
}

static batten_status take_path(reader *r, outline head, batten_path **path, batten_error *error) {
  batten_path_options options = {.method = (batten_method)head.method, .closed = head.periodic};
  BT_TRY(take_numbers(r, (uint64_t)head.count * head.width, error));
  const double *up = use_record(r, BT_TAG_UP, 3);
  if (up) memcpy(options.up, up, sizeof options.up);
  options.roll = use_record(r, BT_TAG_ROLL, head.count);
  batten_path_extras extras = {.size = sizeof extras, .is_level = use_record(r, BT_TAG_FRAME, 1) != NULL};
  extras.handles_in = use_record(r, BT_TAG_HANDLES_IN, head.count * head.width);
  extras.handles_out = use_record(r, BT_TAG_HANDLES_OUT, head.count * head.width);
  BT_TRY(refuse_leftovers(r, error));
  return batten_path_create_with(r->numbers, head.count, head.width, &options, &extras, &r->allocator, path,
                                 error);
}

static batten_status take_body(reader *r, unsigned kind, void *result, batten_error *error) {
  batten_object *object = result;
  if (kind == BT_STORED_SURFACE)
    return BT_FAIL(error, BATTEN_BAD_BYTES, "a surface needs batten_surface_deserialize");
  if (r->version > 1 && (kind == BT_STORED_CLIP || kind == BT_STORED_PACKED_CLIP))
    return bt_take_clip(r, kind == BT_STORED_PACKED_CLIP, &object->clip, error);
  outline head;
  head.count = (size_t)take(r, 4);
  head.width = (size_t)take(r, 4);
  head.method = take_byte(r);
  head.periodic = take_byte(r);
  if (head.width > BATTEN_MAX_CHANNELS)
    return BT_FAIL(error, BATTEN_BAD_BYTES, "they promise %zu channels", head.width);
  switch (kind) {
    case BT_STORED_CURVE: return take_curve(r, head, &object->curve, error);
    case BT_STORED_ROTATION: return take_rotation(r, head, &object->rotation, error);
    case BT_STORED_PATH: return take_path(r, head, &object->path, error);
    default: return BT_FAIL(error, BATTEN_BAD_BYTES, "there is no kind of object number %u", kind);
  }
}

/* Checks the envelope and leaves the reader with the body alone. The version comes before the checksum,
 * which a later format may compute differently. */
static batten_status take_header(reader *r, unsigned *kind, batten_error *error) {
  const unsigned char *start = r->bytes;
  size_t size = r->left;
  if (memcmp(start, BT_MAGIC, bt_least(size, BT_MAGIC_SIZE)) != 0)
    return BT_FAIL(error, BATTEN_BAD_BYTES,
                   "the bytes are not a serialized Batten object: the magic number is wrong");
  if (size < BT_HEADER_SIZE + BT_CHECKSUM_SIZE)
    return BT_FAIL(error, BATTEN_BAD_BYTES, "the bytes are cut short: %zu is less than a header", size);
  take(r, BT_MAGIC_SIZE);
  unsigned version = (unsigned)take(r, 2);
  *kind = (unsigned)take(r, 2);
  uint64_t promised = take(r, 8);
  r->version = version;
  if (version < 1 || version > BT_FORMAT_VERSION)
    return BT_FAIL(error, BATTEN_BAD_BYTES,
                   "the bytes have format version %u, but this Batten reads versions 1 to %d%s", version,
                   BT_FORMAT_VERSION, version ? "; they need a newer one" : "");
  if (promised != size)
    return BT_FAIL(error, BATTEN_BAD_BYTES, "the bytes are %s: there are %zu, but the header says %.0f",
                   promised > size ? "cut short" : "too long", size, (double)promised);
  r->left -= BT_CHECKSUM_SIZE;
  reader tail = {.bytes = r->bytes + r->left, .left = BT_CHECKSUM_SIZE};
  if (take(&tail, BT_CHECKSUM_SIZE) != bt_checksum(start, size - BT_CHECKSUM_SIZE))
    return BT_FAIL(error, BATTEN_BAD_BYTES, "the bytes were altered: their checksum does not match");
  return BATTEN_OK;
}

batten_status bt_open_bytes(const void *bytes, size_t size, const batten_allocator *allocator,
                            bt_body_taker *take_object, void *result, batten_error *error) {
  BT_NEED(bytes);
  if (!batten_backend(error)) return BATTEN_BAD_ARGUMENT;
  reader r = {.bytes = bytes, .left = size, .open = batten_deserialize, .allocator = bt_allocator(allocator)};
  unsigned kind;
  BT_TRY(take_header(&r, &kind, error));
  batten_error cause;
  batten_status status = take_object(&r, kind, result, &cause);
  bt_release(&r.allocator, r.numbers, r.number_count, sizeof(double));
  if (status == BATTEN_OK) return status;
  if (status == BATTEN_NO_MEMORY) return BT_FAIL(error, status, "%s", cause.message);
  return BT_FAIL(error, BATTEN_BAD_BYTES, "the bytes hold no valid object: %s", cause.message);
}

batten_status batten_deserialize(const void *bytes, size_t size, const batten_allocator *allocator,
                                 batten_object *result, batten_error *error) {
  BT_NEED(result);
  *result = (batten_object){NULL, NULL, NULL, NULL};
  return bt_open_bytes(bytes, size, allocator, take_body, result, error);
}
