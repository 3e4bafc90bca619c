#include "class.h"

#include <stdarg.h>
#include <stdlib.h>

static const char class_key = 0; /* its address finds the class in a metatable */

void bl_set_functions(lua_State *L, const char *prefix, const luaL_Reg *functions) {
  for (; functions->name; functions++) {
    lua_pushfstring(L, "%s%s", prefix, functions->name);
    lua_pushcclosure(L, functions->func, 1);
    lua_setfield(L, -2, functions->name);
  }
}

/* The stack ends with the metatable, the table of methods, and the copy of that which getmetatable shows. */
static void add_method(lua_State *L, const bl_class *class, const luaL_Reg *method) {
  int metatable = lua_gettop(L) - 2;
  bool is_meta = method->name[0] == '_';
  lua_pushfstring(L, is_meta ? "%s" : "%s:%s", class->name, method->name);
  lua_pushvalue(L, metatable);
  lua_pushvalue(L, metatable + 1);
  lua_pushcclosure(L, method->func, 3);
  for (int table = metatable + !is_meta; table <= metatable + 2 * !is_meta; table++) {
    lua_pushvalue(L, -1);
    lua_setfield(L, table, method->name);
  }
  lua_pop(L, 1);
}

static void push_named_table(lua_State *L, const bl_class *class) {
  lua_newtable(L);
  lua_pushfstring(L, "batten.%s", class->name);
  lua_setfield(L, -2, "__name");
}

void bl_push_metatable(lua_State *L, const bl_class *class) {
  if (lua_rawgetp(L, LUA_REGISTRYINDEX, class) == LUA_TTABLE) return;
  lua_pop(L, 1);
  push_named_table(L, class);
  lua_pushlightuserdata(L, (void *)class);
  lua_rawsetp(L, -2, &class_key);
  lua_newtable(L);
  lua_pushvalue(L, -1);
  lua_setfield(L, -3, "__index");
  push_named_table(L, class);
  for (const luaL_Reg *method = class->methods; method->name; method++)
    add_method(L, class, method);
  lua_setfield(L, -3, "__metatable");
  lua_pop(L, 1);
  if (lua_rawgetp(L, LUA_REGISTRYINDEX, class) == LUA_TTABLE) { /* a finalizer got there first */
    lua_remove(L, -2);
    return;
  }
  lua_pop(L, 1);
  lua_pushvalue(L, -1);
  lua_rawsetp(L, LUA_REGISTRYINDEX, class);
}

void bl_set_class(lua_State *L, const bl_class *class) {
  bl_push_metatable(L, class);
  lua_setmetatable(L, -2);
}

const bl_class *bl_class_of(lua_State *L, int index) {
  if (lua_type(L, index) != LUA_TUSERDATA || !lua_checkstack(L, 2) || !lua_getmetatable(L, index))
    return NULL;
  lua_rawgetp(L, -1, &class_key);
  const bl_class *class = lua_touserdata(L, -1);
  lua_pop(L, 2);
  return class;
}

void *bl_new(lua_State *L, const bl_class *class, size_t size, int user_values) {
  luaL_checkstack(L, LUA_MINSTACK, NULL);
  void *userdata = lua_newuserdatauv(L, size, user_values);
  bl_set_class(L, class);
  return userdata;
}

_Noreturn void bl_raise(lua_State *L, const char *format, ...) {
  luaL_checkstack(L, 4, NULL);
  luaL_where(L, 1);
  lua_pushfstring(L, "%s: ", lua_tostring(L, BL_OWN_NAME));
  va_list arguments;
  va_start(arguments, format);
  lua_pushvfstring(L, format, arguments);
  va_end(arguments);
  lua_concat(L, 3);
  lua_error(L);
  abort(); /* not reached */
}

static const char *describe(lua_State *L, int index) {
  enum { LONGEST = 40 };
  switch (lua_type(L, index)) {
    case LUA_TNONE:
    case LUA_TNIL: return "nil";
    case LUA_TBOOLEAN: return lua_toboolean(L, index) ? "true" : "false";
    case LUA_TNUMBER: return lua_pushfstring(L, "%s", BL_TEXT(lua_tonumber(L, index)));
    case LUA_TSTRING:
      if (lua_rawlen(L, index) > LONGEST) return "a long string";
      return lua_pushfstring(L, "the string '%s'", lua_tostring(L, index));
    default:
      if (luaL_getmetafield(L, index, "__name") == LUA_TSTRING)
        return lua_pushfstring(L, "a %s", lua_tostring(L, -1));
      return lua_pushfstring(L, "a %s", luaL_typename(L, index));
  }
}

_Noreturn void bl_refuse(lua_State *L, int index, const char *name, const char *expected) {
  luaL_checkstack(L, 4, NULL);
  bl_raise(L, "%s must be %s, but is %s", name, expected, describe(L, lua_absindex(L, index)));
}

_Noreturn void bl_refuse_self(lua_State *L) {
  const char *given = describe(L, 1);
  lua_getfield(L, BL_OWN_METATABLE, "__name");
  bl_raise(L, "self must be a %s, but is %s (call methods with a colon)", lua_tostring(L, -1), given);
}
