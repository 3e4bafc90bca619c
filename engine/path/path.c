/* Builds a path: a curve through the points over centripetal parameters. */
#include "path.h"

#define REPEAT 1e-6 /* of the path's size; allows for points that have been floats */

batten_path_options batten_path_default_options(void) {
  return (batten_path_options){BATTEN_OSCULATORY, false};
}

typedef struct outline {
  double *parameters, *points;
  size_t count, dimensions;
  double rounding; /* the longest chord that is none */
} outline;

/* The parameter grows by the root of each chord. A point that is the last one again, to rounding, would turn
 * that rounding into a direction, so it is left out; the final point takes the last one's place. */
static void add_point(outline *line, const double *point, bool is_final) {
  size_t dimensions = line->dimensions;
  double parameter = 0;
  for (; line->count > 0; line->count--) {
    bt_vector last = bt_vector_of(line->points + (line->count - 1) * dimensions, dimensions);
    double chord = bt_norm(bt_along(bt_vector_of(point, dimensions), -1, last));
    parameter = line->parameters[line->count - 1] + sqrt(chord);
    if (chord > line->rounding && parameter > line->parameters[line->count - 1]) break;
    if (!is_final || line->count == 1) return;
  }
  line->parameters[line->count] = parameter;
  memcpy(line->points + line->count++ * dimensions, point, dimensions * sizeof(double));
}

static double rounding_of(const double *points, size_t count, size_t dimensions) {
  double rounding = DBL_MIN;
  for (size_t k = 0; k < dimensions; k++) {
    double low = points[k], high = low;
    for (size_t i = 1; i < count; i++)
      low = fmin(low, points[i * dimensions + k]), high = fmax(high, points[i * dimensions + k]);
    rounding = fmax(rounding, fmax(REPEAT * (high - low), 4 * DBL_EPSILON * fmax(-low, high)));
  }
  return rounding;
}

static batten_status fit_points(const double *points, size_t count, size_t dimensions,
                                batten_path_options given, const batten_allocator *allocator,
                                batten_curve **curve, batten_error *error) {
  size_t row_size = (dimensions + 1) * sizeof(double);
  double *block = bt_allocate(allocator, count + 1, row_size, error);
  if (!block) return BATTEN_NO_MEMORY;
  outline line = {block, block + count + 1, 0, dimensions, rounding_of(points, count, dimensions)};
  for (size_t i = 0; i < count; i++)
    add_point(&line, points + i * dimensions, i + 1 == count && !given.closed);
  if (given.closed) add_point(&line, points, true);
  batten_options options = batten_default_options();
  options.method = given.method;
  options.periodic = given.closed;
  batten_status status = batten_curve_create(line.parameters, line.points, line.count, dimensions, &options,
                                             allocator, curve, error);
  bt_release(allocator, block, count + 1, row_size);
  return status;
}

static size_t size_for(size_t pieces) {
  return bt_size_with(sizeof(batten_path), pieces, sizeof(bt_piece));
}

batten_status batten_path_create(const double *points, size_t count, size_t dimensions,
                                 const batten_path_options *options, const batten_allocator *allocator,
                                 batten_path **result, batten_error *error) {
  BT_NEED(result);
  *result = NULL;
  BT_TRY(bt_check_count(count, error));
  BT_NEED(points);
  const batten_path_options given = options ? *options : batten_path_default_options();
  if (dimensions != 2 && dimensions != 3)
    return BT_FAIL(error, BATTEN_BAD_DATA, "a point has 2 or 3 coordinates, not %zu", dimensions);
  if (given.method == BATTEN_HERMITE || (given.method >= BATTEN_STEP && given.method <= BATTEN_NEAREST))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "a path cannot use method '%s'",
                   batten_method_name(given.method));
  BT_TRY(bt_check_rows("points", points, 0, count, dimensions, error));
  const batten_allocator memory = bt_allocator(allocator);
  batten_curve *curve;
  BT_TRY(fit_points(points, count, dimensions, given, &memory, &curve, error));
  size_t pieces = bt_measure_path(curve, NULL);
  batten_path *path = bt_allocate(&memory, 1, size_for(pieces), error);
  if (!path) {
    batten_curve_destroy(curve);
    return BATTEN_NO_MEMORY;
  }
  *path = (batten_path){curve, 0, pieces};
  bt_measure_path(curve, path);
  *result = path;
  return BATTEN_OK;
}

void batten_path_destroy(batten_path *path) {
  if (!path) return;
  batten_curve *curve = path->curve;
  bt_release(&curve->allocator, path, 1, size_for(path->count));
  batten_curve_destroy(curve);
}

size_t batten_path_dimensions(const batten_path *path) {
  return path ? path->curve->channels : 0;
}

double batten_path_length(const batten_path *path) {
  return path ? path->length : BT_NAN;
}
