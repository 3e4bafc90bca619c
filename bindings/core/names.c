/* Errors here suggest the right name. */
#include "names.h"

enum { MOST_NAMES = 64 }; /* each has a bit in what bl_check_keys gives */

const char *bl_method_names(int choice) {
  return batten_method_name((batten_method)choice);
}

const char *bl_extrapolation_names(int choice) {
  return batten_extrapolation_name((batten_extrapolation)choice);
}

static _Noreturn void refuse_name(lua_State *L, const char *typed, const char *what, bl_names *names) {
  const char *all[MOST_NAMES + 1] = {NULL};
  luaL_Buffer list;
  luaL_buffinit(L, &list);
  for (int choice = 0; choice < MOST_NAMES && names(choice); choice++) {
    all[choice] = names(choice);
    luaL_addstring(&list, choice ? ", " : "");
    luaL_addstring(&list, names(choice));
  }
  luaL_pushresult(&list);
  const char *choices = names(0) ? lua_tostring(L, -1) : "none";
  const char *closest = batten_closest_name(typed, all);
  const char *hint = closest ? lua_pushfstring(L, " (did you mean '%s'?)", closest) : "";
  bl_raise(L, "unknown %s '%s'%s; the choices are %s", what, typed, hint, choices);
}

int bl_check_name(lua_State *L, int index, const char *what, bl_names *names) {
  if (lua_type(L, index) != LUA_TSTRING) bl_refuse(L, index, what, "a name");
  size_t length;
  const char *typed = lua_tolstring(L, index, &length);
  const char *name;
  for (int choice = 0; (name = names(choice)) != NULL; choice++)
    if (*name == *typed && strcmp(name, typed) == 0 && strlen(name) == length) return choice;
  refuse_name(L, typed, what, names);
}

uint64_t bl_check_keys(lua_State *L, int index, const char *what, bl_names *names) {
  luaL_checkstack(L, LUA_MINSTACK, NULL);
  index = lua_absindex(L, index);
  if (!lua_istable(L, index)) bl_refuse(L, index, "options", "a table");
  uint64_t present = 0;
  for (lua_pushnil(L); lua_next(L, index); lua_pop(L, 1))
    present |= UINT64_C(1) << bl_check_name(L, -2, what, names);
  if (!lua_getmetatable(L, index)) return present;
  lua_pop(L, 1);
  return UINT64_MAX;
}

void bl_refuse_misplaced(lua_State *L, int index, const char *name, bl_names *options) {
  if (!lua_istable(L, index)) return;
  for (int choice = 0; options(choice); choice++, lua_pop(L, 1)) {
    lua_pushstring(L, options(choice));
    if (lua_rawget(L, index) != LUA_TNIL)
      bl_raise(L, "'%s' stands among the %s; options go in a table of their own, after them", options(choice),
               name);
  }
}

bool bl_field(lua_State *L, int index, const char *name) {
  luaL_checkstack(L, LUA_MINSTACK, NULL);
  if (lua_getfield(L, index, name) != LUA_TNIL) return true;
  lua_pop(L, 1);
  return false;
}
