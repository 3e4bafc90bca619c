#include "array.h"

#define LONGEST_ARRAY ((size_t)BATTEN_MAX_KEYS)

bl_array *bl_new_array(lua_State *L, size_t count) {
  if (count > LONGEST_ARRAY || count > SIZE_MAX / 2 / sizeof(double))
    bl_raise(L, "%s numbers are more than the limit of %d", BL_TEXT((double)count), BATTEN_MAX_KEYS);
  bl_array *array = bl_new(L, &bl_array_class, sizeof *array + count * sizeof(double), 0);
  array->count = count;
  return array;
}

bl_array *bl_check_array(lua_State *L, int index, const char *name) {
  bl_array *array = bl_test(L, index, &bl_array_class);
  if (!array) bl_refuse(L, index, name, "an array");
  return array;
}

void bl_fill_table(lua_State *L, int index, const double *values, size_t count) {
  for (size_t i = 0; i < count; i++) {
    lua_pushnumber(L, values[i]);
    lua_seti(L, index, (lua_Integer)i + 1);
  }
}

void bl_push_table(lua_State *L, const double *values, size_t count) {
  lua_createtable(L, (int)count, 0);
  bl_fill_table(L, lua_gettop(L), values, count);
}

int bl_linspace(lua_State *L) {
  double first = bl_check_number(L, 1, "a");
  double last = bl_check_number(L, 2, "b");
  bl_array *array = bl_new_array(L, bl_check_whole(L, 3, "n", 0, LONGEST_ARRAY));
  batten_error error;
  bl_check(L, batten_linspace(first, last, array->count, array->values, &error), &error);
  return 1;
}

/* The element that argument 2 names, or NULL. */
static double *element(lua_State *L, bl_array *array) {
  return lua_type(L, 2) == LUA_TNUMBER ? bl_element_at(array, lua_tonumber(L, 2)) : NULL;
}

static int array_index(lua_State *L) {
  const double *value = element(L, bl_self(L));
  if (value) {
    lua_pushnumber(L, *value);
  } else {
    lua_pushvalue(L, 2);
    lua_rawget(L, BL_OWN_METHODS);
  }
  return 1;
}

static int array_newindex(lua_State *L) {
  bl_array *array = bl_self(L);
  double *value = element(L, array);
  if (!value) bl_refuse(L, 2, "the index", lua_pushfstring(L, "from 1 to %d", (int)array->count));
  *value = bl_check_number(L, 3, "an element");
  return 0;
}

static int array_length(lua_State *L) {
  lua_pushinteger(L, (lua_Integer)((const bl_array *)bl_self(L))->count);
  return 1;
}

static int array_table(lua_State *L) {
  const bl_array *array = bl_self(L);
  bl_push_table(L, array->values, array->count);
  return 1;
}

static int array_columns(lua_State *L) {
  const bl_array *array = bl_self(L);
  size_t width = bl_check_whole(L, 2, "n", 1, BATTEN_MAX_CHANNELS);
  if (array->count % width != 0)
    bl_raise(L, "%d numbers do not make %d columns of one length", (int)array->count, (int)width);
  luaL_checkstack(L, (int)width + 1, "too many columns");
  for (size_t k = 0; k < width; k++) {
    double *column = bl_push_sibling(L, array->count / width);
    for (size_t i = 0; i < array->count / width; i++)
      column[i] = array->values[i * width + k];
  }
  return (int)width;
}

static int array_next(lua_State *L) {
  const bl_array *array = bl_self(L);
  size_t done = (size_t)lua_tointeger(L, 2);
  if (done >= array->count) return 0;
  lua_pushinteger(L, (lua_Integer)done + 1);
  lua_pushnumber(L, array->values[done]);
  return 2;
}

static int array_pairs(lua_State *L) {
  lua_pushvalue(L, BL_OWN_NAME);
  lua_pushvalue(L, BL_OWN_METATABLE);
  lua_pushcclosure(L, array_next, 2);
  lua_pushvalue(L, 1);
  return 2;
}

static int array_tostring(lua_State *L) {
  enum { HEAD = 4, WHOLE = 6 };
  const bl_array *array = bl_self(L);
  lua_pushfstring(L, "array(%d) {", (int)array->count);
  for (size_t i = 0; i < array->count; i++) {
    bool skips = i == HEAD && array->count > WHOLE;
    if (skips) i = array->count - 1;
    lua_pushfstring(L, "%s%s", skips ? ", ..., " : i ? ", " : "", BL_TEXT(array->values[i]));
    lua_concat(L, 2);
  }
  lua_pushliteral(L, "}");
  lua_concat(L, 2);
  return 1;
}

static const luaL_Reg methods[] = {{"__index", array_index},       {"__newindex", array_newindex},
                                   {"__len", array_length},        {"__pairs", array_pairs},
                                   {"__tostring", array_tostring}, {"__add", bl_array_add},
                                   {"__sub", bl_array_subtract},   {"__mul", bl_array_multiply},
                                   {"__div", bl_array_divide},     {"__idiv", bl_array_floor_divide},
                                   {"__mod", bl_array_modulo},     {"__pow", bl_array_power},
                                   {"__unm", bl_array_negate},     {"map", bl_array_map},
                                   {"slice", bl_array_slice},      {"sum", bl_array_sum},
                                   {"mean", bl_array_mean},        {"min", bl_array_min},
                                   {"max", bl_array_max},          {"diff", bl_array_diff},
                                   {"cumsum", bl_array_cumsum},    {"median", bl_array_median},
                                   {"std", bl_array_std},          {"where", bl_array_where},
                                   {"pick", bl_array_pick},        {"columns", array_columns},
                                   {"table", array_table},         {NULL, NULL}};

const bl_class bl_array_class = {"array", methods, NULL};
