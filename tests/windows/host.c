/* A game's host, with the core alone. */
#include "../../bindings/batten_lua.h"

#include <lauxlib.h>
#include <lualib.h>

#include "../c/check.h"

int main(void) {
  lua_State *L = luaL_newstate();
  luaL_requiref(L, LUA_GNAME, luaopen_base, 1);
  luaL_requiref(L, "batten", luaopen_batten_core, 1);
  if (luaL_dostring(
          L, "assert(not batten.read and not pcall(batten.curve, {1, 1}, {0, 0}))\n"
             "local track = batten.deserialize(batten.track({0, 2}, {0, 4}):serialize())\n"
             "assert(batten.clip {track}:sample(1)[1] == 2 and batten.path {{0, 0}, {3, 4}}:at(9) == 3)\n"
             "return track"))
    fail_check(__FILE__, __LINE__, lua_tostring(L, -1));
  CHECK(batten_curve_at(batten_lua_tocurve(L, -1), 0.5) == 1);
  lua_close(L);
  return 0;
}
