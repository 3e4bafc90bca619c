/* Builds a path: a curve through the points over centripetal parameters. */
#include "path.h"

#define TURN 6.283185307179586
#define REPEAT 1e-6 /* of the path's size; allows for points that have been floats */

batten_path_options batten_path_default_options(void) {
  return (batten_path_options){.method = BATTEN_OSCULATORY};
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
    for (size_t i = 1; i < count; i++) {
      low = fmin(low, points[i * dimensions + k]);
      high = fmax(high, points[i * dimensions + k]);
    }
    rounding = fmax(rounding, fmax(REPEAT * (high - low), 4 * DBL_EPSILON * fmax(-low, high)));
  }
  return rounding;
}

/* Also notes, as each point's distance for now, the key that it became. */
static batten_status fit_points(batten_path *header, size_t dimensions, const batten_path_options *given,
                                const batten_allocator *allocator, batten_error *error) {
  size_t size = (dimensions + 1) * sizeof(double);
  size_t count = header->point_count;
  const double *points = header->points;
  double *block = bt_allocate(allocator, count + 1, size, error);
  if (!block) return BATTEN_NO_MEMORY;
  outline line = {block, block + count + 1, 0, dimensions, rounding_of(points, count, dimensions)};
  for (size_t i = 0; i < count; i++) {
    add_point(&line, points + i * dimensions, i + 1 == count && !given->closed);
    header->distances[i] = (double)(line.count - 1);
  }
  if (given->closed) add_point(&line, points, true);
  batten_options options = batten_default_options();
  options.method = given->method;
  options.periodic = given->closed;
  batten_status status = batten_curve_create(line.parameters, line.points, line.count, dimensions, &options,
                                             allocator, &header->curve, error);
  bt_release(allocator, block, count + 1, size);
  return status;
}

static void place_points(batten_path *path) {
  for (size_t i = 0; i < path->point_count; i++) {
    size_t key = (size_t)path->distances[i];
    path->distances[i] =
        key + 1 < path->curve->count ? bt_piece_at_place(path, key, 0)->distance : path->length;
  }
}

/* A closed path comes back to its first roll by the shortest way; whole turns join the twist. */
static batten_status fit_roll(batten_path *path, batten_error *error) {
  const batten_allocator *allocator = &path->curve->allocator;
  size_t count = path->point_count;
  double *rolls = bt_allocate(allocator, count, sizeof *rolls, error);
  if (!rolls) return BATTEN_NO_MEMORY;
  batten_options options = batten_track_options(false);
  options.repeats = BATTEN_REPEATS_LAST;
  if (path->curve->periodic && path->length > 0) {
    options.period = path->length;
    path->twist = TURN * round((path->rolls[count - 1] - path->rolls[0]) / TURN);
    while (path->distances[count - 1] == path->length)
      count--;
  }
  for (size_t i = 0; i < count; i++)
    rolls[i] = path->rolls[i] - (path->twist == 0 ? 0 : path->twist * (path->distances[i] / path->length));
  batten_status status =
      batten_curve_create(path->distances, rolls, count, 1, &options, allocator, &path->roll, error);
  bt_release(allocator, rolls, path->point_count, sizeof *rolls);
  return status;
}

static size_t size_for(const batten_path *path) {
  return bt_size_with(bt_size_with(sizeof *path, path->count, sizeof(bt_piece)), path->curve->count,
                      2 * sizeof(bt_box));
}

static size_t row_size(const batten_path *path, size_t dimensions) {
  return (dimensions + 1 + (path->rolls != NULL)) * sizeof(double);
}

static batten_status check_path(const double *points, size_t count, size_t dimensions,
                                const batten_path_options *given, batten_error *error) {
  BT_TRY(bt_check_count(count, error));
  BT_NEED(points);
  if (dimensions != 2 && dimensions != 3)
    return BT_FAIL(error, BATTEN_BAD_DATA, "a point has 2 or 3 coordinates, not %zu", dimensions);
  if (given->method == BATTEN_HERMITE ||
      (given->method >= BATTEN_STEP && given->method < BATTEN_METHOD_COUNT))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "a path cannot use method '%s'",
                   batten_method_name(given->method));
  if (dimensions == 2 && (given->roll || given->up[2] != 0))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                   "'roll', and an 'up' out of the plane, need points of 3 coordinates");
  BT_TRY(bt_check_rows("up", given->up, 0, 3, 1, error));
  if (given->roll) BT_TRY(bt_check_rows("roll", given->roll, 0, count, 1, error));
  return bt_check_rows("points", points, 0, count, dimensions, error);
}

/* Takes over the header's memory if it succeeds. */
static batten_status survey(batten_path *header, size_t dimensions, const batten_path_options *given,
                            const batten_allocator *allocator, batten_path **result, batten_error *error) {
  BT_TRY(fit_points(header, dimensions, given, allocator, error));
  header->count = bt_measure_path(header->curve, NULL);
  batten_path *path = bt_allocate(allocator, 1, size_for(header), error);
  if (!path) return BATTEN_NO_MEMORY;
  *path = *header;
  bt_measure_path(path->curve, path);
  place_points(path);
  bt_build_boxes(path);
  batten_status status = path->rolls ? fit_roll(path, error) : BATTEN_OK;
  bt_carry_up(path);
  if (status == BATTEN_OK)
    *result = path;
  else
    bt_release(allocator, path, 1, size_for(header));
  return status;
}

batten_status batten_path_create(const double *points, size_t count, size_t dimensions,
                                 const batten_path_options *options, const batten_allocator *allocator,
                                 batten_path **result, batten_error *error) {
  BT_CLEAR(result);
  const batten_path_options given = options ? *options : batten_path_default_options();
  BT_TRY(check_path(points, count, dimensions, &given, error));
  const batten_allocator memory = bt_allocator(allocator);
  batten_path header = {.up = bt_vector_of(given.up, 3), .point_count = count, .rolls = (double *)given.roll};
  header.points = bt_allocate(&memory, count, row_size(&header, dimensions), error);
  if (!header.points) return BATTEN_NO_MEMORY;
  memcpy(header.points, points, count * dimensions * sizeof *points);
  header.distances = header.points + count * dimensions;
  if (given.roll) header.rolls = memcpy(header.distances + count, given.roll, count * sizeof *given.roll);
  batten_status status = survey(&header, dimensions, &given, &memory, result, error);
  if (status == BATTEN_OK) return status;
  batten_curve_destroy(header.curve);
  bt_release(&memory, header.points, count, row_size(&header, dimensions));
  return status;
}

void batten_path_destroy(batten_path *path) {
  if (!path) return;
  batten_curve *curve = path->curve;
  batten_curve_destroy(path->roll);
  bt_release(&curve->allocator, path->points, path->point_count, row_size(path, curve->channels));
  bt_release(&curve->allocator, path, 1, size_for(path));
  batten_curve_destroy(curve);
}

batten_status batten_path_distance(const batten_path *path, size_t point, double *distance,
                                   batten_error *error) {
  BT_NEED(path);
  BT_NEED(distance);
  if (point >= path->point_count)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "there is no point %zu; the path has %zu", point + 1,
                   path->point_count);
  *distance = path->distances[point];
  return BATTEN_OK;
}

size_t batten_path_dimensions(const batten_path *path) {
  return path ? path->curve->channels : 0;
}

double batten_path_length(const batten_path *path) {
  return path ? path->length : BT_NAN;
}
