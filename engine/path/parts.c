/* What a path is made of. */
#include "path.h"

static batten_status check_point(const batten_path *path, size_t point, batten_error *error) {
  BT_NEED(path);
  if (point < path->point_count) return BATTEN_OK;
  return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "there is no point %zu; the path has %zu", point + 1,
                 path->point_count);
}

batten_status batten_path_distance(const batten_path *path, size_t point, double *distance,
                                   batten_error *error) {
  BT_TRY(check_point(path, point, error));
  BT_NEED(distance);
  *distance = path->distances[point];
  return BATTEN_OK;
}

static void write_handle(const batten_path *path, size_t segment, bool is_in, double *handle) {
  bt_vector offset = {{0}};
  if (segment < path->curve->count - 1) {
    const bt_span span = bt_span_at(path, segment);
    offset = bt_scaled(bt_span_velocity(&span, is_in), (is_in ? -span.size : span.size) / 3);
  }
  if (handle) memcpy(handle, offset.at, path->curve->channels * sizeof *handle);
}

batten_status batten_path_handles(const batten_path *path, size_t point, double *in, double *out,
                                  batten_error *error) {
  BT_TRY(check_point(path, point, error));
  const size_t last = path->curve->count - 1;
  const size_t key = bt_least(path->keys[point], last);
  write_handle(path, (key == 0 && path->curve->periodic ? last : key) - 1, true, in);
  write_handle(path, key == last && path->curve->periodic ? 0 : key, false, out);
  return BATTEN_OK;
}

const double *batten_path_points(const batten_path *path, size_t *count, batten_path_options *options,
                                 batten_path_extras *extras) {
  if (count) *count = path ? path->point_count : 0;
  if (!path) return NULL;
  const double *up = path->up.at;
  if (options)
    *options =
        (batten_path_options){path->curve->method, path->curve->periodic, {up[0], up[1], up[2]}, path->rolls};
  const batten_path_extras own = {sizeof own, path->handles_in, path->handles_out, path->is_level};
  bt_give_options(&own, sizeof own, extras);
  return path->points;
}

size_t batten_path_dimensions(const batten_path *path) {
  return path ? path->curve->channels : 0;
}

double batten_path_length(const batten_path *path) {
  return path ? path->length : BT_NAN;
}
