/* A surface's bytes, both ways. Only its grid and its options are stored. */
#include "../surface/surface.h"
#include "reader.h"
#include "writer.h"

static void put_surface_axis(writer *w, const batten_surface_axis *axis, size_t count) {
  const unsigned choices[] = {axis->method,       axis->left,        axis->right,
                              axis->sides.before, axis->sides.after, axis->is_log};
  put(w, count, 4);
  for (size_t k = 0; k < sizeof choices / sizeof *choices; k++)
    put(w, choices[k], 1);
  put_double(w, axis->sides.before_value);
  put_double(w, axis->sides.after_value);
  put_double(w, axis->period);
}

static size_t take_surface_axis(reader *r, batten_surface_axis *axis) {
  const size_t count = (size_t)take(r, 4);
  axis->method = (batten_method)take_byte(r);
  axis->left = (batten_end_kind)take_byte(r);
  axis->right = (batten_end_kind)take_byte(r);
  axis->sides.before = (batten_extrapolation)take_byte(r);
  axis->sides.after = (batten_extrapolation)take_byte(r);
  axis->is_log = take_byte(r);
  axis->sides.before_value = take_double(r);
  axis->sides.after_value = take_double(r);
  axis->period = take_double(r);
  return count;
}

static void put_surface(writer *w, const void *object) {
  const batten_surface *s = object;
  const batten_grid grid = batten_surface_grid(s);
  need_version(w, 4);
  put_surface_axis(w, &s->options.x, grid.x_count);
  put_surface_axis(w, &s->options.y, grid.y_count);
  put(w, s->options.is_log_z, 1);
  for (size_t i = 0; i < grid.x_count; i++)
    put_double(w, grid.x[i]);
  for (size_t j = 0; j < grid.y_count; j++)
    put_double(w, grid.y[j]);
  for (size_t i = 0; i < grid.x_count; i++)
    for (size_t j = 0; j < grid.y_count; j++)
      put_double(w, bt_node_at(s, i, j)->z);
}

size_t batten_surface_serialize(const batten_surface *surface, void *bytes, size_t capacity) {
  return bt_serialize(surface, BT_STORED_SURFACE, put_surface, bytes, capacity);
}

static batten_status take_surface(reader *r, unsigned kind, void *result, batten_error *error) {
  if (kind != BT_STORED_SURFACE || r->version < 4)
    return BT_FAIL(error, BATTEN_BAD_BYTES, "it is no surface");
  batten_surface_options options = batten_surface_default_options();
  const size_t x_count = take_surface_axis(r, &options.x);
  const size_t y_count = take_surface_axis(r, &options.y);
  options.is_log_z = take_byte(r);
  BT_TRY(batten_surface_check_size(x_count, y_count, error));
  const size_t count = x_count + y_count + x_count * y_count;
  if (r->ran_out || r->left != count * sizeof(double))
    return BT_FAIL(error, BATTEN_BAD_BYTES, "they promise %zu numbers, but have %zu bytes for them", count,
                   r->left);
  r->number_count = count;
  r->numbers = bt_allocate(&r->allocator, count, sizeof(double), error);
  if (!r->numbers) return BATTEN_NO_MEMORY;
  for (size_t k = 0; k < count; k++)
    r->numbers[k] = take_double(r);
  const double *y = r->numbers + x_count;
  return batten_surface_create(r->numbers, x_count, y, y_count, y + y_count, &options, &r->allocator,
                               (batten_surface **)result, error);
}

bool batten_holds_surface(const void *bytes, size_t size) {
  if (!bytes || size < BT_HEADER_SIZE) return false;
  reader r = {.bytes = bytes, .left = size};
  take(&r, BT_MAGIC_SIZE + 2);
  return take(&r, 2) == BT_STORED_SURFACE;
}

batten_status batten_surface_deserialize(const void *bytes, size_t size, const batten_allocator *allocator,
                                         batten_surface **result, batten_error *error) {
  BT_CLEAR(result);
  return bt_open_bytes(bytes, size, allocator, take_surface, (void *)result, error);
}
