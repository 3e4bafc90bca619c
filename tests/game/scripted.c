/* The same from the game's own Lua. */
#include <batten_lua.h>
#include <lauxlib.h>
#include <stdio.h>

int main(void) {
  lua_State *L = luaL_newstate();
  luaL_requiref(L, "batten", luaopen_batten_core, 1);
  int status = luaL_dostring(L, "return batten.track({0, 1, 2}, {0, 3, 1})(0.5)");
  printf("%s\n", lua_tostring(L, -1));
  lua_close(L);
  return status;
}
