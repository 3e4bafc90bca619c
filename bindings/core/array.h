/* batten.array: packed doubles of a fixed length. */
#ifndef BL_ARRAY_H
#define BL_ARRAY_H

#include "scalar.h"

extern const bl_class bl_array_class;

typedef struct bl_array {
  size_t count;
  double values[];
} bl_array;

/* Counting from 1. NULL if there is none. */
static inline double *bl_element_at(bl_array *array, double i) {
  return i >= 1 && i <= (double)array->count && (int)i == i ? &array->values[(int)i - 1] : NULL;
}

/* Pushes an array whose values are yet to be set. */
bl_array *bl_new_array(lua_State *L, size_t count);
bl_array *bl_check_array(lua_State *L, int index, const char *name);
void bl_push_table(lua_State *L, const double *values, size_t count);
void bl_fill_table(lua_State *L, int index, const double *values, size_t count);

bl_function bl_linspace;

/* An array's methods know an array by their own metatable. The first pushes one, and gives its values. */
static inline double *bl_push_sibling(lua_State *L, size_t count) {
  bl_array *array = lua_newuserdatauv(L, sizeof *array + count * sizeof(double), 0);
  lua_pushvalue(L, BL_OWN_METATABLE);
  lua_setmetatable(L, -2);
  array->count = count;
  return array->values;
}

static inline const bl_array *bl_sibling_at(lua_State *L, int index) {
  if (!lua_touserdata(L, index) || !lua_getmetatable(L, index)) return NULL;
  bool is_array = lua_rawequal(L, -1, BL_OWN_METATABLE);
  lua_pop(L, 1);
  return is_array ? lua_touserdata(L, index) : NULL;
}

/* arithmetic.c */
bl_function bl_array_add, bl_array_subtract, bl_array_multiply, bl_array_divide, bl_array_floor_divide,
    bl_array_modulo, bl_array_power, bl_array_negate, bl_array_map, bl_array_slice, bl_array_sum,
    bl_array_mean, bl_array_min, bl_array_max;

/* statistics.c */
bl_function bl_array_diff, bl_array_cumsum, bl_array_median, bl_array_std, bl_array_where, bl_array_pick;

#endif
