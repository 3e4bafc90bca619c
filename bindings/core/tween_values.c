/* The values of a tween: a number, a row, or named fields, which are in the order of the alphabet. */
#include "sequence.h"
#include "tween.h"

void bl_push_tween_fields(lua_State *L) {
  static const char key = 0;
  if (lua_rawgetp(L, LUA_REGISTRYINDEX, &key) == LUA_TTABLE) return;
  lua_pop(L, 1);
  lua_newtable(L);
  lua_newtable(L);
  bl_set_string(L, "__mode", "k");
  lua_setmetatable(L, -2);
  lua_pushvalue(L, -1);
  lua_rawsetp(L, LUA_REGISTRYINDEX, &key);
}

bool bl_push_own_fields(lua_State *L) {
  bl_push_tween_fields(L);
  lua_pushvalue(L, 1);
  bool has_fields = lua_rawget(L, -2) == LUA_TTABLE;
  lua_remove(L, -2);
  return has_fields;
}

static bool is_named(lua_State *L, int index) {
  if (!lua_istable(L, index) || lua_rawlen(L, index) > 0) return false;
  lua_pushnil(L);
  if (!lua_next(L, index)) return false;
  bool is_name = lua_type(L, -2) == LUA_TSTRING;
  lua_pop(L, 2);
  return is_name;
}

/* Puts the name on top of the stack into a sorted list, and leaves it there. */
static void insert_name(lua_State *L, int list, int count) {
  const char *name = lua_tostring(L, -1);
  int place = count;
  for (; place > 0; place--) {
    lua_rawgeti(L, list, place);
    if (strcmp(lua_tostring(L, -1), name) < 0) {
      lua_pop(L, 1);
      break;
    }
    lua_rawseti(L, list, place + 1);
  }
  lua_pushvalue(L, -1);
  lua_rawseti(L, list, place + 1);
}

size_t bl_find_fields(lua_State *L, int index) {
  enum { MOST_FIELDS = 1024 };
  if (!is_named(L, index)) {
    lua_pushnil(L);
    return 0;
  }
  lua_newtable(L);
  const int list = lua_gettop(L);
  int count = 0;
  for (lua_pushnil(L); lua_next(L, index); count++) {
    if (lua_type(L, -2) != LUA_TSTRING) bl_refuse(L, -2, "the name of a field", "a string");
    if (count == MOST_FIELDS) bl_raise(L, "a tween has at most %d named fields", MOST_FIELDS);
    bl_check_number(L, -1, lua_tostring(L, -2));
    lua_pop(L, 1);
    insert_name(L, list, count);
  }
  for (int k = 1; k <= count; k++) {
    lua_rawgeti(L, list, k);
    lua_pushinteger(L, k);
    lua_rawset(L, list);
  }
  return (size_t)count;
}

/* The list of fields is on top of the stack. */
static void read_fields(lua_State *L, int index, double *row) {
  const int list = lua_gettop(L);
  for (lua_pushnil(L); lua_next(L, index); lua_pop(L, 2)) {
    lua_pushvalue(L, -2);
    if (lua_type(L, -1) != LUA_TSTRING) bl_refuse(L, -1, "the name of a field", "a string");
    if (lua_rawget(L, list) != LUA_TNUMBER) bl_raise(L, "the tween has no field '%s'", lua_tostring(L, -3));
    row[lua_tointeger(L, -1) - 1] = bl_check_number(L, -2, lua_tostring(L, -3));
  }
}

void bl_read_tween_row(lua_State *L, int index, const char *name, size_t width, double *row) {
  index = lua_absindex(L, index);
  if (lua_type(L, index) == LUA_TNUMBER && width == 1) {
    *row = lua_tonumber(L, index);
    return;
  }
  if (!lua_istable(L, index) && !bl_test(L, index, &bl_array_class))
    bl_refuse(L, index, name,
              width == 1 ? "a number" : lua_pushfstring(L, "a row of %d numbers", (int)width));
  if (lua_istable(L, index) && lua_rawlen(L, index) == 0 && bl_push_own_fields(L)) {
    read_fields(L, index, row);
    return;
  }
  if (is_named(L, index)) bl_raise(L, "%s has named fields, but the tween was made with none", name);
  bl_check_same_count(L, name, bl_check_length(L, index, name), "the tween", width);
  memmove(row, bl_read_numbers(L, index, name, width, row), width * sizeof *row);
}
