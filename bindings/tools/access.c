/* Whether a state may touch files. A host says no by keeping io and os from its scripts, before or after it
 * opens Batten. A script can set those globals, so what counts is whether they hold Lua's own functions. */
#include "native.h"

#include <lualib.h>

/* Replaces the value on top of the stack with one of its fields, or nil. No script's code runs. */
static void enter(lua_State *L, const char *name) {
  lua_pushstring(L, name);
  if (lua_istable(L, -2)) lua_rawget(L, -2);
  lua_remove(L, -2);
}

/* Pops a library. */
static lua_CFunction take_function(lua_State *L, const char *name) {
  enter(L, name);
  lua_CFunction function = lua_tocfunction(L, -1);
  lua_pop(L, 1);
  return function;
}

static lua_CFunction function_in(lua_State *L, int libraries, const char *library, const char *name) {
  lua_pushvalue(L, libraries);
  enter(L, library);
  return take_function(L, name);
}

static bool may_read(lua_State *L) {
  int top = lua_gettop(L);
  lua_pushglobaltable(L);
  lua_getfield(L, LUA_REGISTRYINDEX, LUA_LOADED_TABLE);
  lua_CFunction open = function_in(L, top + 1, LUA_IOLIBNAME, "open");
  bool may = open && open == function_in(L, top + 2, LUA_IOLIBNAME, "open") &&
             luaL_getmetatable(L, LUA_FILEHANDLE) == LUA_TTABLE;
  lua_settop(L, top);
  return may;
}

/* Opening the os library again has no effect, and shows which functions are its own. */
static bool may_write(lua_State *L) {
  lua_pushglobaltable(L);
  lua_CFunction rename = function_in(L, lua_gettop(L), LUA_OSLIBNAME, "rename");
  lua_pop(L, 1);
  lua_pushcfunction(L, luaopen_os);
  lua_call(L, 0, 1);
  return take_function(L, "rename") == rename && may_read(L);
}

int bl_may_read(lua_State *L) {
  lua_pushboolean(L, may_read(L));
  return 1;
}

int bl_may_write(lua_State *L) {
  lua_pushboolean(L, may_write(L));
  return 1;
}

static void require(lua_State *L, bool may) {
  if (!may) bl_raise(L, "this needs the io and os libraries, which this Lua state lacks");
}

void bl_require_reading(lua_State *L) {
  require(L, may_read(L));
}

void bl_require_writing(lua_State *L) {
  require(L, may_write(L));
}
