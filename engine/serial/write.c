/* Objects to bytes. Only keys and options are stored: fitting them again gives the same bits. */
#include "../path/path.h"
#include "../rotation/rotation.h"
#include "writer.h"

static void put_doubles(writer *w, const double *values, size_t count) {
  for (size_t i = 0; i < count; i++)
    put_double(w, values[i]);
}

/* A record with nothing to hold is left out. */
static void put_record(writer *w, bt_tag tag, const double *values, size_t count) {
  if (!values) return;
  if (tag > BT_TAG_ROLL) need_version(w, 3);
  put(w, tag, 1);
  put(w, count, 7);
  put_doubles(w, values, count);
}

/* The fields that start every body. */
static void put_outline(writer *w, size_t count, size_t width, unsigned method, bool periodic) {
  put(w, count, 4);
  put(w, width, 4);
  put(w, method, 1);
  put(w, periodic, 1);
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

static void put_easings(writer *w, const batten_options *o) {
  if (!o->ease) return;
  put(w, BT_TAG_EASE, 1);
  put(w, o->ease_count * BT_STORED_EASING, 7);
  for (const batten_easing *easing = o->ease; easing < o->ease + o->ease_count; easing++) {
    if (bt_is_smoothstep(easing) || easing->ends == BATTEN_AT_MIDDLE) need_version(w, 3);
    put_doubles(w, (const double[]){easing->kind, easing->ends}, 2);
    put_doubles(w, easing->parameters, 4);
  }
}

static void put_slopes(writer *w, const batten_curve *curve, const bt_cell *side) {
  for (size_t i = 0; i < batten_curve_count(curve) * curve->channels; i++)
    put_double(w, side[i].slope);
}

static void put_curve(writer *w, const void *object) {
  const batten_curve *curve = object;
  const batten_options all = batten_curve_options(curve);
  const batten_options *options = &all;
  size_t cells = batten_curve_count(curve) * curve->channels;
  put_outline(w, batten_curve_count(curve), curve->channels, options->method, curve->periodic);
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
  if (bt_has_given_slopes(curve)) {
    put_slopes(w, curve, curve->arriving);
    put_slopes(w, curve, curve->leaving);
  }
  put_options(w, options);
  put_record(w, BT_TAG_SLOPES_IN, options->slopes_in, cells);
  put_record(w, BT_TAG_SLOPES_OUT, options->slopes_out, cells);
  put_record(w, BT_TAG_WEIGHTS_IN, options->weights_in, cells);
  put_record(w, BT_TAG_WEIGHTS_OUT, options->weights_out, cells);
  put_easings(w, options);
}

static void put_rotation(writer *w, const void *object) {
  const batten_rotation *rotation = object;
  const batten_curve *timeline = rotation->timeline;
  const batten_curve *cubic = rotation->cubic;
  const batten_options options = batten_curve_options(timeline);
  put_outline(w, timeline->count, 4, rotation->method, timeline->periodic);
  put(w, options.before, 1);
  put(w, options.after, 1);
  put_times(w, timeline);
  for (size_t i = 0; i < timeline->count; i++) {
    double quaternion[4];
    batten_rotation_key(rotation, i, NULL, quaternion, NULL);
    put_doubles(w, quaternion, 4);
  }
  if (cubic) {
    put_slopes(w, cubic, cubic->arriving);
    put_slopes(w, cubic, cubic->leaving);
  }
  put_easings(w, &options);
}

static void put_path(writer *w, const void *object) {
  const batten_path *path = object;
  const batten_curve *curve = path->curve;
  put_outline(w, path->point_count, curve->channels, curve->method, curve->periodic);
  put_doubles(w, path->points, path->point_count * curve->channels);
  put_record(w, BT_TAG_UP, bt_norm(path->up) > 0 ? path->up.at : NULL, 3);
  put_record(w, BT_TAG_ROLL, path->rolls, path->point_count);
  put_record(w, BT_TAG_HANDLES_IN, path->handles_in, path->point_count * curve->channels);
  put_record(w, BT_TAG_HANDLES_OUT, path->handles_out, path->point_count * curve->channels);
  put_record(w, BT_TAG_FRAME, path->is_level ? &(double){1} : NULL, 1);
}

size_t bt_serialize(const void *object, unsigned kind, void (*put_body)(writer *, const void *), void *bytes,
                    size_t capacity) {
  if (!object) return 0;
  writer counter = {NULL, BT_HEADER_SIZE + BT_CHECKSUM_SIZE, 2};
  writer w = {bytes, BT_MAGIC_SIZE, 2};
  put_body(&counter, object);
  if (!bytes || capacity < counter.size) return counter.size;
  memcpy(bytes, BT_MAGIC, BT_MAGIC_SIZE);
  put(&w, counter.version, 2);
  put(&w, kind, 2);
  put(&w, counter.size, 8);
  put_body(&w, object);
  put(&w, bt_checksum(bytes, w.size), BT_CHECKSUM_SIZE);
  return w.size;
}

size_t batten_curve_serialize(const batten_curve *curve, void *bytes, size_t capacity) {
  return bt_serialize(curve, BT_STORED_CURVE, put_curve, bytes, capacity);
}

size_t batten_rotation_serialize(const batten_rotation *rotation, void *bytes, size_t capacity) {
  return bt_serialize(rotation, BT_STORED_ROTATION, put_rotation, bytes, capacity);
}

size_t batten_path_serialize(const batten_path *path, void *bytes, size_t capacity) {
  return bt_serialize(path, BT_STORED_PATH, put_path, bytes, capacity);
}
