#include "callback.h"

bl_callback bl_new_callback(lua_State *L, int index, const char *name) {
  if (!bl_is_callable(L, index)) bl_refuse(L, index, name, "a function");
  lua_pushvalue(L, index);
  lua_pushnil(L);
  return (bl_callback){L, lua_gettop(L) - 1, lua_gettop(L), false, 0};
}

bool bl_call_back(bl_callback *callback, double x, double *y, size_t count) {
  lua_State *L = callback->L;
  int top = lua_gettop(L);
  if (!lua_checkstack(L, 2)) return false;
  lua_pushvalue(L, callback->function);
  lua_pushnumber(L, x);
  callback->has_failed = lua_pcall(L, 1, LUA_MULTRET, 0) != 0;
  if (callback->has_failed) lua_replace(L, callback->problem);
  size_t given = (size_t)(lua_gettop(L) - top);
  callback->results = 0;
  while (callback->results < given && lua_type(L, top + 1 + (int)callback->results) == LUA_TNUMBER)
    callback->results++;
  for (size_t k = 0; k < count; k++)
    y[k] = k < callback->results ? lua_tonumber(L, top + 1 + (int)k) : (double)NAN;
  lua_settop(L, top);
  return !callback->has_failed;
}

void bl_raise_from(const bl_callback *callback) {
  if (!callback->has_failed) return;
  lua_pushvalue(callback->L, callback->problem);
  lua_error(callback->L);
}
