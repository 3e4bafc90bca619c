#include "scalar.h"

double bl_check_number(lua_State *L, int index, const char *name) {
  if (lua_type(L, index) != LUA_TNUMBER) bl_refuse(L, index, name, "a number");
  return lua_tonumber(L, index);
}

bool bl_check_boolean(lua_State *L, int index, const char *name) {
  if (!lua_isboolean(L, index)) bl_refuse(L, index, name, "true or false");
  return lua_toboolean(L, index);
}

size_t bl_check_whole(lua_State *L, int index, const char *name, size_t least, size_t most) {
  double value = bl_check_number(L, index, name);
  if (!(value >= (double)least && value <= (double)most && value == floor(value)))
    bl_raise(L, "%s must be a whole number from %d to %d, but is %s", name, (int)least, (int)most,
             BL_TEXT(value));
  return (size_t)value;
}

size_t bl_check_position(lua_State *L, int index, const char *name) {
  return bl_check_whole(L, index, name, 1, BATTEN_MAX_KEYS) - 1;
}

bool bl_is_callable(lua_State *L, int index) {
  if (lua_isfunction(L, index)) return true;
  if (lua_type(L, index) != LUA_TUSERDATA || luaL_getmetafield(L, index, "__call") == LUA_TNIL) return false;
  lua_pop(L, 1);
  return true;
}
