/* Objects to bytes. Only keys and options are stored: fitting them again gives the same bits. */
#include "format.h"

#include "../path/path.h"
#include "../rotation/rotation.h"

/* With no bytes, it only counts. */
typedef struct writer {
  unsigned char *bytes;
  size_t size;
} writer;

static void put(writer *w, uint64_t value, size_t size) {
  for (size_t i = 0; w->bytes && i < size; i++)
    w->bytes[w->size + i] = (unsigned char)(value >> 8 * i);
  w->size += size;
}

static void put_double(writer *w, double value) {
  put(w, bt_bits(value), sizeof value);
}

static void put_doubles(writer *w, const double *values, size_t count) {
  for (size_t i = 0; i < count; i++)
    put_double(w, values[i]);
}

/* A record with nothing to hold is left out. */
static void put_record(writer *w, bt_tag tag, const double *values, size_t count) {
  if (!values) return;
  put(w, tag, 1);
  put(w, count, 7);
  put_doubles(w, values, count);
}

/* The fields that start every body. */
static void put_outline(writer *w, const batten_curve *curve, size_t width, unsigned method) {
  put(w, batten_curve_count(curve), 4);
  put(w, width, 4);
  put(w, method, 1);
  put(w, curve->periodic, 1);
}

static void put_times(writer *w, const batten_curve *curve) {
  put_doubles(w, curve->x, batten_curve_count(curve));
}

static void put_values(writer *w, const batten_curve *curve) {
  for (size_t i = 0; i < batten_curve_count(curve) * curve->channels; i++)
    put_double(w, curve->leaving[i].y);
}

static void put_options(writer *w, const batten_options *o) {
  const double numbers[BT_STORED_OPTIONS] = {o->before_value, o->after_value, o->sort, o->skip_missing,
                                             o->repeats,      o->max_gap,     o->log,  o->wrap.low,
                                             o->wrap.high,    o->period};
  bool has_any = false;
  for (size_t k = 0; k < BT_STORED_OPTIONS; k++)
    has_any |= bt_bits(numbers[k]) != 0;
  put_record(w, BT_TAG_OPTIONS, has_any ? numbers : NULL, BT_STORED_OPTIONS);
}

static void put_curve(writer *w, const void *object) {
  const batten_curve *curve = object;
  const batten_options all = batten_curve_options(curve), *options = &all;
  size_t knots = batten_curve_count(curve) * curve->channels;
  put_outline(w, curve, curve->channels, options->method);
  const unsigned choices[] = {options->before, options->after, options->basis.kind, options->left.kind,
                              options->right.kind};
  for (size_t k = 0; k < sizeof choices / sizeof *choices; k++)
    put(w, choices[k], 1);
  put_double(w, options->basis.parameter);
  put_double(w, options->tolerance);
  put_times(w, curve);
  put_values(w, curve);
  if (options->left.values) put_doubles(w, options->left.values, curve->channels);
  if (options->right.values) put_doubles(w, options->right.values, curve->channels);
  for (size_t i = 0; bt_has_given_slopes(curve) && i < knots; i++)
    put_double(w, curve->arriving[i].slope);
  for (size_t i = 0; bt_has_given_slopes(curve) && i < knots; i++)
    put_double(w, curve->leaving[i].slope);
  put_options(w, options);
}

static void put_rotation(writer *w, const void *object) {
  const batten_rotation *rotation = object;
  const batten_curve *timeline = rotation->timeline;
  put_outline(w, timeline, 4, rotation->method);
  put(w, timeline->before, 1);
  put(w, timeline->after, 1);
  put_times(w, timeline);
  for (size_t i = 0; i < timeline->count; i++) {
    for (int k = 0; k < 3; k++)
      put_double(w, rotation->keys[i].pose.v.at[k]);
    put_double(w, rotation->keys[i].pose.w);
  }
}

static void put_path(writer *w, const void *object) {
  const batten_curve *curve = ((const batten_path *)object)->curve;
  put_outline(w, curve, curve->channels, curve->method);
  put_values(w, curve);
}

static size_t serialize(const void *object, unsigned kind, void (*put_body)(writer *, const void *),
                        void *bytes, size_t capacity) {
  if (!object) return 0;
  writer counter = {NULL, BT_HEADER_SIZE + BT_CHECKSUM_SIZE}, w = {bytes, BT_MAGIC_SIZE};
  put_body(&counter, object);
  if (!bytes || capacity < counter.size) return counter.size;
  memcpy(bytes, BT_MAGIC, BT_MAGIC_SIZE);
  put(&w, BT_FORMAT_VERSION, 2);
  put(&w, kind, 2);
  put(&w, counter.size, 8);
  put_body(&w, object);
  put(&w, bt_checksum(bytes, w.size), BT_CHECKSUM_SIZE);
  return w.size;
}

size_t batten_curve_serialize(const batten_curve *curve, void *bytes, size_t capacity) {
  return serialize(curve, BT_STORED_CURVE, put_curve, bytes, capacity);
}

size_t batten_rotation_serialize(const batten_rotation *rotation, void *bytes, size_t capacity) {
  return serialize(rotation, BT_STORED_ROTATION, put_rotation, bytes, capacity);
}

size_t batten_path_serialize(const batten_path *path, void *bytes, size_t capacity) {
  return serialize(path, BT_STORED_PATH, put_path, bytes, capacity);
}
