/* batten.rotation. */
#include "easing.h"
#include "makers.h"
#include "options.h"
#include "query.h"

static const char *option_names(int choice) {
  return (const char *const[]){"method", "periodic",  "extrapolate", "ease",
                               "slopes", "slopes_in", "slopes_out",  NULL}[choice];
}

static const char *method_names(int choice) {
  return (const char *const[]){"smooth", "linear", "step", "pchip", "hermite", NULL}[choice];
}

/* The nearest spelling to "slerp" is the wrong advice. */
static batten_rotation_method check_method(lua_State *L) {
  if (lua_type(L, -1) == LUA_TSTRING && strcmp(lua_tostring(L, -1), "slerp") == 0)
    bl_raise(L, "unknown method 'slerp'; here it is called 'linear'");
  return (batten_rotation_method)bl_check_name(L, -1, "method", method_names);
}

static batten_rotation_options check_options(lua_State *L, int index, bl_rows keys) {
  batten_rotation_options options = batten_rotation_default_options();
  if (lua_isnil(L, index)) return options;
  bl_expand_method(L, index);
  bl_check_keys(L, index, "option", option_names);
  if (bl_field(L, index, "method")) options.method = check_method(L);
  if (bl_field(L, index, "periodic")) options.periodic = bl_check_boolean(L, -1, "periodic");
  bl_sides sides = bl_read_extrapolation(L, index, options.before);
  options.before = sides.before.mode, options.after = sides.after.mode;
  const bl_slopes slopes = bl_read_slopes(L, index, keys, false);
  options.slopes_in = slopes.in, options.slopes_out = slopes.out;
  options.ease = bl_read_easings(L, index, keys.count, keys.count - (keys.count > 0), &options.ease_count);
  return options;
}

int bl_rotation_new(lua_State *L) {
  lua_settop(L, 3);
  bl_refuse_misplaced(L, 1, "times", option_names);
  bl_refuse_misplaced(L, 2, "quaternions", option_names);
  bl_rows times = bl_check_numbers(L, 1, "times"), keys = bl_check_rows(L, 2, "quaternions");
  if (keys.count > 0 && keys.width != 4)
    bl_raise(L, "quaternions must be rows of x, y, z, w, but quaternions[1] has %d numbers", (int)keys.width);
  bl_check_same_count(L, "times", times.count, "quaternions", keys.count);
  batten_rotation_options options = check_options(L, 3, keys);
  batten_allocator allocator = bl_new_object(L, &bl_rotation_class);
  batten_rotation *rotation;
  batten_error error;
  bl_check(
      L,
      batten_rotation_create(times.values, keys.values, times.count, &options, &allocator, &rotation, &error),
      &error);
  return bl_finish(L, rotation, 4);
}

static const batten_rotation *self_rotation(lua_State *L) {
  return bl_engine(bl_self(L));
}

static batten_status rotation_batch(const void *rotation, int order, const double *times, size_t count,
                                    double *out, batten_error *error) {
  (void)order;
  return batten_rotation_eval(rotation, times, count, out, error);
}

static int rotation_eval(lua_State *L) {
  return bl_query(L, bl_self(L), rotation_batch, 0, 3);
}

static int rotation_count(lua_State *L) {
  lua_pushinteger(L, (lua_Integer)batten_rotation_count(self_rotation(L)));
  return 1;
}

static int rotation_domain(lua_State *L) {
  return bl_push_interval(L, batten_rotation_domain(self_rotation(L)));
}

static int rotation_keys(lua_State *L) {
  const batten_rotation *rotation = self_rotation(L);
  double time, quaternion[4];
  lua_newtable(L);
  lua_newtable(L);
  for (size_t i = 0; batten_rotation_key(rotation, i, &time, quaternion, NULL) == BATTEN_OK; i++) {
    lua_pushnumber(L, time);
    lua_rawseti(L, -3, (lua_Integer)i + 1);
    bl_push_table(L, quaternion, 4);
    lua_rawseti(L, -2, (lua_Integer)i + 1);
  }
  return 2;
}

static int rotation_simplify(lua_State *L) {
  const batten_rotation *rotation = self_rotation(L);
  double radians = bl_check_number(L, 2, "the angle");
  batten_allocator allocator = bl_new_object(L, &bl_rotation_class);
  batten_rotation *result;
  batten_error error;
  bl_check(L, batten_rotation_simplify(rotation, radians, &allocator, &result, &error), &error);
  return bl_finish(L, result, 4);
}

static int rotation_tostring(lua_State *L) {
  const batten_rotation *rotation = self_rotation(L);
  batten_interval domain = batten_rotation_domain(rotation);
  int keys = (int)batten_rotation_count(rotation);
  lua_pushfstring(L, "rotation(%d key%s on [%s, %s])", keys, keys == 1 ? "" : "s", BL_TEXT(domain.low),
                  BL_TEXT(domain.high));
  return 1;
}

static size_t serialize(const void *rotation, void *bytes, size_t capacity) {
  return batten_rotation_serialize(rotation, bytes, capacity);
}

static const luaL_Reg methods[] = {
    {"__call", rotation_eval},       {"__len", rotation_count},   {"__tostring", rotation_tostring},
    {"eval", rotation_eval},         {"domain", rotation_domain}, {"keys", rotation_keys},
    {"simplify", rotation_simplify}, {"serialize", bl_serialize}, {NULL, NULL}};

const bl_class bl_rotation_class = {"rotation", methods, serialize};
