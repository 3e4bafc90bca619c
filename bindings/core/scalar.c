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

double bl_check_x(lua_State *L, int index, const char *name) {
  index = lua_absindex(L, index);
  if (lua_type(L, index) != LUA_TSTRING ||
      lua_getfield(L, LUA_REGISTRYINDEX, BL_TIME_READER) != LUA_TFUNCTION)
    return bl_check_number(L, index, name);
  lua_pushvalue(L, index);
  if (lua_pcall(L, 1, 1, 0) != 0)
    bl_refuse(L, index, name, "a number, a span such as '2h', or a date such as '2025-03-04T12:00'");
  double x = lua_tonumber(L, -1);
  lua_pop(L, 1);
  return x;
}

void bl_spell_out(lua_State *L, const char *name) {
  const int list = lua_gettop(L);
  const int count = lua_istable(L, list) ? (int)lua_rawlen(L, list) : 0;
  bool has_text = false;
  for (int i = 1; i <= count; i++, lua_pop(L, 1))
    has_text |= lua_rawgeti(L, list, i) == LUA_TSTRING;
  if (!has_text) return;
  lua_createtable(L, count, 0);
  for (int i = 1; i <= count; i++, lua_pop(L, 1)) {
    lua_rawgeti(L, list, i);
    lua_pushnumber(L, bl_check_x(L, -1, name));
    lua_rawseti(L, list + 1, i);
  }
  lua_replace(L, list);
}
