/* batten.path. */
#include "makers.h"
#include "options.h"
#include "query.h"

static const char *option_names(int choice) {
  return (const char *const[]){
      "closed", "method", "up", "roll", "handles_in", "handles_out", "frame", NULL}[choice];
}

static const char *svg_option_names(int choice) {
  return choice == 0 ? "up" : NULL;
}

static void read_up(lua_State *L, size_t dimensions, double up[3]) {
  if (dimensions > 3) return; /* the engine refuses the points */
  memcpy(up, bl_check_row(L, -1, "up", dimensions), dimensions * sizeof *up);
  if (up[0] == 0 && up[1] == 0 && up[2] == 0) bl_raise(L, "up must be a direction, but is zero");
}

static batten_path_options check_options(lua_State *L, int index, bl_rows points) {
  batten_path_options options = batten_path_default_options();
  if (lua_isnil(L, index)) return options;
  bl_expand_method(L, index);
  bl_check_keys(L, index, "option", option_names);
  if (bl_field(L, index, "closed")) options.closed = bl_check_boolean(L, -1, "closed");
  if (bl_field(L, index, "method"))
    options.method = (batten_method)bl_check_name(L, -1, "method", bl_method_names);
  if (bl_field(L, index, "up")) read_up(L, points.width, options.up);
  if (bl_field(L, index, "roll")) options.roll = bl_check_row(L, -1, "roll", points.count);
  return options;
}

static batten_path_extras check_extras(lua_State *L, int index, bl_rows points) {
  batten_path_extras extras = {.size = sizeof extras};
  if (lua_isnil(L, index)) return extras;
  if (bl_field(L, index, "handles_in")) extras.handles_in = bl_check_sparse_rows(L, -1, "handles_in", points);
  if (bl_field(L, index, "handles_out"))
    extras.handles_out = bl_check_sparse_rows(L, -1, "handles_out", points);
  extras.is_level = bl_read_choice(L, index, "frame", bl_frame_names) == 2;
  return extras;
}

/* Each subpath is one result. */
static int push_subpaths(lua_State *L) {
  batten_svg svg = {.text = lua_tostring(L, 1)};
  if (strlen(svg.text) != lua_rawlen(L, 1))
    bl_raise(L, "the SVG path has a zero byte at character %d", (int)strlen(svg.text) + 1);
  bl_expand_method(L, 2);
  bl_check_option_table(L, 2, svg_option_names);
  double up[3] = {0};
  if (bl_field(L, 2, "up")) read_up(L, 2, up);
  memcpy(svg.up, up, sizeof svg.up);
  for (int count = 0;; count++) {
    luaL_checkstack(L, LUA_MINSTACK, "too many subpaths");
    const batten_allocator allocator = bl_new_object(L, &bl_path_class);
    batten_path *path;
    batten_error error;
    bl_check(L, batten_path_from_svg(&svg, &allocator, &path, &error), &error);
    if (path) {
      bl_finish(L, path, 2);
      continue;
    }
    if (count == 0) bl_raise(L, "the SVG path is empty");
    lua_pop(L, 1);
    return count;
  }
}

int bl_path_new(lua_State *L) {
  lua_settop(L, 2);
  if (lua_type(L, 1) == LUA_TSTRING) return push_subpaths(L);
  bl_refuse_misplaced(L, 1, "points", option_names);
  bl_rows points = bl_check_rows(L, 1, "points");
  batten_path_options options = check_options(L, 2, points);
  const batten_path_extras extras = check_extras(L, 2, points);
  batten_allocator allocator = bl_new_object(L, &bl_path_class);
  batten_path *path;
  batten_error error;
  bl_check(L,
           batten_path_create_with(points.values, points.count, points.width, &options, &extras, &allocator,
                                   &path, &error),
           &error);
  return bl_finish(L, path, points.width);
}

/* The direction is the first derivative of the position. */
static batten_status path_batch(const void *path, int order, const double *distances, size_t count,
                                double *out, batten_error *error) {
  return batten_path_eval(path, distances, count, order == 0 ? out : NULL, order == 1 ? out : NULL, error);
}

static int path_at(lua_State *L) {
  return bl_query(L, bl_self(L), path_batch, 0, 3);
}

static int path_direction(lua_State *L) {
  return bl_query(L, bl_self(L), path_batch, 1, 3);
}

static batten_status up_batch(const void *path, int order, const double *distances, size_t count, double *ups,
                              batten_error *error) {
  (void)order;
  return batten_path_frames(path, distances, count, ups, NULL, error);
}

static batten_status rotation_batch(const void *path, int order, const double *distances, size_t count,
                                    double *quaternions, batten_error *error) {
  (void)order;
  return batten_path_frames(path, distances, count, NULL, quaternions, error);
}

static int path_up(lua_State *L) {
  return bl_query(L, bl_self(L), up_batch, 0, 3);
}

static int path_rotation(lua_State *L) {
  double row[4];
  const bl_object wider = {.engine = bl_engine(bl_self(L)), .width = 4, .row = row};
  return bl_query(L, &wider, rotation_batch, 0, 3);
}

static int path_distance(lua_State *L) {
  const batten_path *path = bl_engine(bl_self(L));
  double distance;
  batten_error error;
  bl_check(L, batten_path_distance(path, bl_check_position(L, 2, "the point"), &distance, &error), &error);
  return bl_push_row(L, &distance, 1);
}

static int path_handles(lua_State *L) {
  const bl_object *self = bl_self(L);
  double in[3];
  double out[3];
  batten_error error;
  bl_check(L, batten_path_handles(self->engine, bl_check_position(L, 2, "the point"), in, out, &error),
           &error);
  bl_push_table(L, in, self->width);
  bl_push_table(L, out, self->width);
  return 2;
}

static int path_length(lua_State *L) {
  lua_pushnumber(L, batten_path_length(bl_engine(bl_self(L))));
  return 1;
}

static int path_domain(lua_State *L) {
  return bl_push_interval(L, (batten_interval){0, batten_path_length(bl_engine(bl_self(L)))});
}

static int path_channels(lua_State *L) {
  lua_pushinteger(L, (lua_Integer)batten_path_dimensions(bl_engine(bl_self(L))));
  return 1;
}

/* The point is a row, or bare coordinates, which make no garbage. */
static int path_nearest(lua_State *L) {
  const bl_object *self = bl_self(L);
  const double *point = self->row;
  if (lua_type(L, 2) != LUA_TNUMBER)
    point = bl_check_row(L, 2, "the point", self->width);
  else
    for (size_t k = 0; k < self->width; k++)
      self->row[k] = bl_check_number(L, 2 + (int)k, "a coordinate");
  double found[2];
  batten_error error;
  bl_check(L, batten_path_nearest(self->engine, point, &found[0], &found[1], &error), &error);
  return bl_push_row(L, found, 2);
}

static int path_tostring(lua_State *L) {
  const bl_object *self = bl_self(L);
  lua_pushfstring(L, "path(%d-D, length %s)", (int)self->width, BL_TEXT(batten_path_length(self->engine)));
  return 1;
}

static bl_stored as_object(void *path) {
  return (bl_stored){.object.path = path};
}

static const luaL_Reg methods[] = {{"__tostring", path_tostring},
                                   {"length", path_length},
                                   {"at", path_at},
                                   {"direction", path_direction},
                                   {"up", path_up},
                                   {"rotation", path_rotation},
                                   {"distance", path_distance},
                                   {"nearest", path_nearest},
                                   {"handles", path_handles},
                                   {"serialize", bl_serialize},
                                   {"describe", bl_describe},
                                   {"__call", path_at},
                                   {"eval", path_at},
                                   {"domain", path_domain},
                                   {"channels", path_channels},
                                   {NULL, NULL}};

const bl_class bl_path_class = {"path", methods, as_object};
