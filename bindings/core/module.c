/* The table that require "batten.core" returns. */
#include "basis.h"
#include "catalogue.h"
#include "easing.h"
#include "jit.h"
#include "makers.h"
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
                                     {"surface", bl_surface_new},
                                     {"basis", bl_basis_new},
                                     {"smooth", bl_smooth},
                                     {"bins", bl_bins},
                                     {"approximate", bl_approximate},
                                     {"ease", bl_ease},
                                     {"tween", bl_tween_new},
                                     {"array", bl_array_new},
                                     {"linspace", bl_linspace},
                                     {"deserialize", bl_deserialize},
                                     {"restore", bl_restore},
                                     {"encode", bl_encode},
                                     {"decode", bl_decode},
                                     {"choices", bl_choices},
                                     {"traits", bl_traits},
                                     {"backend", backend},
                                     {NULL, NULL}};

int luaopen_batten_core(lua_State *L) {
  luaL_checkversion(L);
  lua_newtable(L);
  bl_set_functions(L, "batten.", functions);
  lua_pushliteral(L, BATTEN_VERSION);
  lua_setfield(L, -2, "version");
  bl_set_lists(L);
  return 1;
}

/* The rest of the module is written for Lua 5.4 and later. */
#if LUA_VERSION_NUM < 504
int luaopen_batten(lua_State *L) {
  bl_take_jit_road(L);
  return luaopen_batten_core(L);
}
#endif
