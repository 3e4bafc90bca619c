/* The table that require "batten.core" returns. */
#include "basis.h"
#include "makers.h"
#include "names.h"
#include "sequence.h"

static int backend(lua_State *L) {
  batten_error error;
  const char *name = batten_backend(&error);
  if (!name) bl_raise(L, "%s", error.message);
  lua_pushstring(L, name);
  return 1;
}

static const luaL_Reg functions[] = {{"curve", bl_curve_new},
                                     {"track", bl_track_new},
                                     {"rotation", bl_rotation_new},
                                     {"path", bl_path_new},
                                     {"clip", bl_clip_new},
                                     {"basis", bl_basis_new},
                                     {"array", bl_array_new},
                                     {"linspace", bl_linspace},
                                     {"deserialize", bl_deserialize},
                                     {"backend", backend},
                                     {NULL, NULL}};

int luaopen_batten_core(lua_State *L) {
  luaL_checkversion(L);
  lua_newtable(L);
  bl_set_functions(L, "batten.", functions);
  lua_pushliteral(L, BATTEN_VERSION);
  lua_setfield(L, -2, "version");
  lua_createtable(L, BATTEN_METHOD_COUNT, 0);
  for (int method = 0; bl_method_names(method); method++) {
    lua_pushstring(L, bl_method_names(method));
    lua_rawseti(L, -2, method + 1);
  }
  lua_setfield(L, -2, "methods");
  return 1;
}

/* The rest of the module is written in Lua 5.4. */
#if LUA_VERSION_NUM < 504
int luaopen_batten(lua_State *L) {
  return luaopen_batten_core(L);
}
#endif
