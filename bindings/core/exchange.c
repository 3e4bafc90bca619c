/* Objects between a host's C code and its Lua state. */
#include "makers.h"
#include "object.h"

void batten_lua_pushcurve(lua_State *L, const batten_curve *curve) {
  batten_allocator allocator = bl_new_object(L, &bl_curve_class);
  batten_curve *copy;
  batten_error error;
  if (batten_curve_copy(curve, &allocator, &copy, &error) != BATTEN_OK)
    luaL_error(L, "batten_lua_pushcurve: %s", error.message);
  bl_finish(L, copy, batten_curve_channels(copy));
}

const batten_curve *batten_lua_tocurve(lua_State *L, int index) {
  return bl_engine(bl_test(L, index, &bl_curve_class));
}

const batten_rotation *batten_lua_torotation(lua_State *L, int index) {
  return bl_engine(bl_test(L, index, &bl_rotation_class));
}

const batten_path *batten_lua_topath(lua_State *L, int index) {
  return bl_engine(bl_test(L, index, &bl_path_class));
}

const batten_clip *batten_lua_toclip(lua_State *L, int index) {
  return bl_engine(bl_test(L, index, &bl_clip_class));
}

const batten_surface *batten_lua_tosurface(lua_State *L, int index) {
  return bl_engine(bl_test(L, index, &bl_surface_class));
}
