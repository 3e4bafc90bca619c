/* Batten as a host sees it. */
#ifndef EMBEDDING_TESTS_H
#define EMBEDDING_TESTS_H

#include <lauxlib.h>
#include <lualib.h>

#include "../scene.h"
#include "../twins.h"
#include "batten_lua.h"

extern const test state_tests[], allocator_tests[], thread_tests[];

/* Gives the state `batten` and the base library, and so neither io nor os. */
static inline lua_State *open_state(lua_State *L) {
  CHECK(L);
  luaL_requiref(L, LUA_GNAME, luaopen_base, 1);
  luaL_requiref(L, "batten", luaopen_batten, 1);
  lua_settop(L, 0);
  return L;
}

/* Leaves the code's results on the stack. */
static inline void run(lua_State *L, const char *code) {
  if (luaL_dostring(L, code) != LUA_OK) fail_check(__FILE__, __LINE__, lua_tostring(L, -1));
}

#endif
