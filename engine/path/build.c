/* Builds a path: a curve through the points over centripetal parameters. */
#include "path.h"

#define REPEAT 1e-6        /* of the path's size; allows for points that have been floats */
#define DRAWN_REPEAT 1e-12 /* the same where handles give every direction */

batten_path_options batten_path_default_options(void) {
  return (batten_path_options){.method = BATTEN_OSCULATORY};
}

typedef struct path_outline {
  const batten_path *path;
  double *parameters, *points;
  size_t count, dimensions;
  double rounding; /* the longest chord that is none */
} path_outline;

static double reach_of(const double *handles, size_t point, size_t dimensions) {
  double reach = 0;
  for (size_t k = 0; handles && k < dimensions; k++)
    reach = fmax(reach, fabs(handles[point * dimensions + k]));
  return reach;
}

/* The parameter grows by the root of each chord; handles may make a loop of a segment that has none. A point
 * that is the last one again, to rounding, would turn that rounding into a direction, so it is left out; the
 * final point takes the last one's place. */
static void add_path_point(path_outline *line, size_t index, bool is_final) {
  const batten_path *path = line->path;
  const size_t dimensions = line->dimensions;
  const double *point = path->points + index * dimensions;
  bt_sources sources = {index, index};
  double parameter = 0;
  for (; line->count > 0; line->count--) {
    bt_sources *before = &path->sources[line->count - 1];
    bt_vector last = bt_vector_of(line->points + (line->count - 1) * dimensions, dimensions);
    double chord = bt_norm(bt_along(bt_vector_of(point, dimensions), -1, last));
    if (chord <= line->rounding)
      chord = fmax(reach_of(path->handles_out, before->out, dimensions),
                   reach_of(path->handles_in, sources.in, dimensions));
    parameter = line->parameters[line->count - 1] + sqrt(chord);
    if (chord > line->rounding && parameter > line->parameters[line->count - 1]) break;
    if (!is_final || line->count == 1) {
      before->out = index;
      return;
    }
    sources.in = before->in;
  }
  path->sources[line->count] = sources;
  line->parameters[line->count] = parameter;
  memcpy(line->points + line->count++ * dimensions, point, dimensions * sizeof(double));
}

static bool has_holes(const double *handles, size_t count) {
  for (size_t i = 0; handles && i < count; i++)
    if (isnan(handles[i])) return true;
  return !handles;
}

static double rounding_of(const batten_path *path, size_t dimensions) {
  const double *points = path->points;
  const size_t numbers = path->point_count * dimensions;
  const double share =
      has_holes(path->handles_in, numbers) || has_holes(path->handles_out, numbers) ? REPEAT : DRAWN_REPEAT;
  double rounding = DBL_MIN;
  for (size_t k = 0; k < dimensions; k++) {
    double low = points[k];
    double high = low;
    for (size_t i = k; i < numbers; i += dimensions) {
      low = fmin(low, points[i]);
      high = fmax(high, points[i]);
    }
    rounding = fmax(rounding, fmax(share * (high - low), 4 * DBL_EPSILON * fmax(-low, high)));
  }
  return rounding;
}

static batten_status fit_points(batten_path *path, size_t dimensions, const batten_path_options *given,
                                batten_error *error) {
  const batten_allocator *allocator = &path->arena.allocator;
  size_t size = (dimensions + 1) * sizeof(double);
  size_t count = path->point_count;
  BT_TAKE(&path->arena, path->keys, count);
  BT_TAKE(&path->arena, path->sources, count + 1);
  double *block = bt_allocate(allocator, count + 1, size, error);
  if (!block) return BATTEN_NO_MEMORY;
  path_outline line = {path, block, block + count + 1, 0, dimensions, rounding_of(path, dimensions)};
  for (size_t i = 0; i < count; i++) {
    add_path_point(&line, i, i + 1 == count && !given->closed);
    path->keys[i] = line.count - 1;
  }
  if (given->closed) add_path_point(&line, 0, true);
  batten_options options = batten_default_options();
  options.method = given->method;
  options.periodic = given->closed;
  batten_status status = batten_curve_create(line.parameters, line.points, line.count, dimensions, &options,
                                             allocator, &path->curve, error);
  bt_release(allocator, block, count + 1, size);
  return status;
}

static void place_points(batten_path *path) {
  for (size_t i = 0; i < path->point_count; i++) {
    size_t key = path->keys[i];
    path->distances[i] =
        key + 1 < path->curve->count ? bt_piece_at_place(path, key, 0)->distance : path->length;
  }
}

/* A closed path comes back to its first roll by the shortest way; whole turns are spread over its length. */
static batten_status fit_roll(batten_path *path, batten_error *error) {
  size_t count = path->point_count;
  double *rolls;
  BT_TAKE(&path->arena, rolls, count);
  batten_options options = batten_track_options(false);
  options.repeats = BATTEN_REPEATS_LAST;
  if (path->curve->periodic && path->length > 0) {
    options.period = path->length;
    path->whole_turns = BT_TURN * round((path->rolls[count - 1] - path->rolls[0]) / BT_TURN);
    while (path->distances[count - 1] == path->length)
      count--;
  }
  for (size_t i = 0; i < count; i++)
    rolls[i] = path->rolls[i] -
               (path->whole_turns == 0 ? 0 : path->whole_turns * (path->distances[i] / path->length));
  return batten_curve_create(path->distances, rolls, count, 1, &options, &path->arena.allocator, &path->roll,
                             error);
}

static batten_status check_handles(const char *name, const double *handles, size_t count, size_t dimensions,
                                   batten_error *error) {
  for (size_t i = 0; handles && i < count * dimensions; i++)
    if (!isnan(handles[i]) && !bt_is_moderate(handles[i]))
      return bt_check_rows(name, handles + i / dimensions * dimensions, i / dimensions, 1, dimensions, error);
  return BATTEN_OK;
}

static batten_status check_path(const double *points, size_t count, size_t dimensions,
                                const batten_path_options *given, const batten_path_extras *extras,
                                batten_error *error) {
  BT_TRY(bt_check_count(count, error));
  BT_NEED(points);
  if (dimensions != 2 && dimensions != 3)
    return BT_FAIL(error, BATTEN_BAD_DATA, "a point has 2 or 3 coordinates, not %zu", dimensions);
  if (batten_method_name(given->method) && !(batten_method_traits(given->method) & BATTEN_SUITS_PATHS))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "a path cannot use method '%s'",
                   batten_method_name(given->method));
  if (dimensions == 2 && (given->roll || given->up[2] != 0 || extras->is_level))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                   "a level 'frame', 'roll', and an 'up' out of the plane, need points of 3 coordinates");
  BT_TRY(bt_check_rows("up", given->up, 0, 3, 1, error));
  if (given->roll) BT_TRY(bt_check_rows("roll", given->roll, 0, count, 1, error));
  BT_TRY(check_handles("handles_in", extras->handles_in, count, dimensions, error));
  BT_TRY(check_handles("handles_out", extras->handles_out, count, dimensions, error));
  return bt_check_rows("points", points, 0, count, dimensions, error);
}

/* Points at a copy of its own, unless there is nothing to copy. */
static batten_status keep(batten_path *path, const double **numbers, size_t count, batten_error *error) {
  if (!*numbers) return BATTEN_OK;
  double *copy;
  BT_TAKE(&path->arena, copy, count);
  *numbers = memcpy(copy, *numbers, count * sizeof *copy);
  return BATTEN_OK;
}

static const double *unless_all_holes(const double *handles, size_t count) {
  for (size_t i = 0; handles && i < count; i++)
    if (!isnan(handles[i])) return handles;
  return NULL;
}

static batten_status survey_path(batten_path *path, size_t dimensions, const batten_path_options *given,
                                 batten_error *error) {
  BT_TRY(keep(path, &path->points, path->point_count * dimensions, error));
  BT_TRY(keep(path, &path->handles_in, path->point_count * dimensions, error));
  BT_TRY(keep(path, &path->handles_out, path->point_count * dimensions, error));
  BT_TRY(keep(path, &path->rolls, path->point_count, error));
  BT_TRY(fit_points(path, dimensions, given, error));
  bt_measure_path(path);
  BT_TAKE(&path->arena, path->pieces, path->count);
  BT_TAKE(&path->arena, path->distances, path->point_count);
  BT_TAKE(&path->arena, path->boxes, 2 * path->curve->count);
  bt_measure_path(path);
  place_points(path);
  bt_build_boxes(path);
  bt_carry_up(path);
  return path->rolls ? fit_roll(path, error) : BATTEN_OK;
}

batten_status batten_path_create_with(const double *points, size_t count, size_t dimensions,
                                      const batten_path_options *options,
                                      const batten_path_extras *given_extras,
                                      const batten_allocator *allocator, batten_path **result,
                                      batten_error *error) {
  BT_CLEAR(result);
  const batten_path_options given = options ? *options : batten_path_default_options();
  batten_path_extras extras;
  BT_TRY(bt_take_options(given_extras, &extras, sizeof extras, error));
  BT_TRY(check_path(points, count, dimensions, &given, &extras, error));
  bt_arena arena = {bt_allocator(allocator), NULL};
  batten_path *path;
  BT_TAKE(&arena, path, 1);
  *path = (batten_path){.arena = arena,
                        .up = bt_vector_of(given.up, 3),
                        .is_level = extras.is_level,
                        .point_count = count,
                        .points = points,
                        .rolls = given.roll,
                        .handles_in = unless_all_holes(extras.handles_in, count * dimensions),
                        .handles_out = unless_all_holes(extras.handles_out, count * dimensions)};
  batten_status status = survey_path(path, dimensions, &given, error);
  if (status == BATTEN_OK)
    *result = path;
  else
    batten_path_destroy(path);
  return status;
}

batten_status batten_path_create(const double *points, size_t count, size_t dimensions,
                                 const batten_path_options *options, const batten_allocator *allocator,
                                 batten_path **result, batten_error *error) {
  return batten_path_create_with(points, count, dimensions, options, NULL, allocator, result, error);
}

void batten_path_destroy(batten_path *path) {
  if (!path) return;
  batten_curve_destroy(path->roll);
  batten_curve_destroy(path->curve);
  bt_arena arena = path->arena;
  bt_give_back(&arena);
}
