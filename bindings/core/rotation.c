/* batten.rotation. */
#include "makers.h"
#include "methods.h"
#include "options.h"

int bl_rotation_new(lua_State *L) {
  lua_settop(L, 3);
  bl_refuse_misplaced(L, 1, "times", bl_rotation_option_names);
  bl_refuse_misplaced(L, 2, "quaternions", bl_rotation_option_names);
  bl_rows times = bl_check_numbers(L, 1, "times");
  bl_rows keys = bl_check_rows(L, 2, "quaternions");
  if (keys.count > 0 && keys.width != 4)
    bl_raise(L, "quaternions must be rows of x, y, z, w, but quaternions[1] has %d numbers", (int)keys.width);
  bl_check_same_count(L, "times", times.count, "quaternions", keys.count);
  batten_rotation_options options = bl_check_rotation_options(L, 3, keys);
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

static int rotation_retime(lua_State *L) {
  const bl_retiming given = bl_check_retiming(L);
  batten_allocator allocator = bl_new_object(L, &bl_rotation_class);
  batten_rotation *result;
  batten_error error;
  bl_check(L, batten_rotation_retime(self_rotation(L), given.shift, given.scale, &allocator, &result, &error),
           &error);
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

static bl_stored as_object(void *rotation) {
  return (bl_stored){.object.rotation = rotation};
}

static const luaL_Reg methods[] = {{"__call", rotation_eval},
                                   {"__len", rotation_count},
                                   {"__tostring", rotation_tostring},
                                   {"eval", rotation_eval},
                                   {"domain", rotation_domain},
                                   {"keys", rotation_keys},
                                   {"simplify", rotation_simplify},
                                   {"serialize", bl_serialize},
                                   {"retime", rotation_retime},
                                   {"describe", bl_describe},
                                   {NULL, NULL}};

const bl_class bl_rotation_class = {"rotation", methods, as_object};
