/* A curve's keys and slopes. */
#include "methods.h"

int bl_curve_key(lua_State *L) {
  const bl_object *self = bl_self(L);
  size_t index = bl_check_position(L, 2, "the key");
  double x;
  batten_error error;
  bl_check(L, batten_curve_key(self->engine, index, &x, self->row, NULL, NULL, &error), &error);
  lua_pushnumber(L, x);
  return 1 + bl_push_row(L, self->row, self->width);
}

/* The row is its own block, since making a table may run a finalizer that evaluates the curve. */
void bl_push_column(lua_State *L, const bl_object *curve, bl_column column) {
  double *row = bl_new_array(L, curve->width)->values;
  double *parts[3] = {NULL, NULL, NULL};
  parts[column] = row;
  lua_createtable(L, (int)batten_curve_count(curve->engine), 0);
  for (size_t i = 0;
       batten_curve_key(curve->engine, i, NULL, parts[0], parts[1], parts[2], NULL) == BATTEN_OK; i++) {
    if (curve->width == 1)
      lua_pushnumber(L, *row);
    else
      bl_push_table(L, row, curve->width);
    lua_rawseti(L, -2, (lua_Integer)i + 1);
  }
  lua_remove(L, -2);
}

int bl_curve_keys(lua_State *L) {
  const bl_object *self = bl_self(L);
  double x;
  lua_createtable(L, (int)batten_curve_count(self->engine), 0);
  for (size_t i = 0; batten_curve_key(self->engine, i, &x, NULL, NULL, NULL, NULL) == BATTEN_OK; i++) {
    lua_pushnumber(L, x);
    lua_rawseti(L, -2, (lua_Integer)i + 1);
  }
  bl_push_column(L, self, BL_VALUES);
  return 2;
}

int bl_curve_slopes(lua_State *L) {
  bl_push_column(L, bl_self(L), BL_SLOPES_OUT);
  return 1;
}
