/* A curve's insert, move and remove. */
#include "methods.h"

/* Arguments x, y [, slope_in [, slope_out]] from `first`. One slope serves both sides. */
static batten_key check_key(lua_State *L, int first, size_t channels) {
  lua_settop(L, first + 3);
  batten_key key = {*bl_check_row(L, first, "x", 1), NULL, NULL, NULL};
  key.y = bl_check_row(L, first + 1, "y", channels);
  if (!lua_isnil(L, first + 2))
    key.slopes_in = key.slopes_out = bl_check_row(L, first + 2, "slope_in", channels);
  if (!lua_isnil(L, first + 3)) key.slopes_out = bl_check_row(L, first + 3, "slope_out", channels);
  return key;
}

/* Comes after the arguments are read, and just before the edit. */
static void allow_edit(lua_State *L, const bl_object *self) {
  if (self->busy)
    bl_raise(L, "the curve cannot be edited by a finalizer while another call is at work on it");
  bl_attach(L, 1);
}

static int push_position(lua_State *L, size_t index) {
  lua_pushinteger(L, (lua_Integer)index + 1);
  return 1;
}

int bl_curve_insert(lua_State *L) {
  bl_object *self = bl_self(L);
  batten_key key = check_key(L, 2, self->width);
  size_t position = 0;
  batten_error error;
  allow_edit(L, self);
  BL_WHILE_BUSY(L, self, batten_curve_insert(self->engine, key, &position, &error), &error);
  return push_position(L, position);
}

int bl_curve_move(lua_State *L) {
  bl_object *self = bl_self(L);
  size_t index = bl_check_position(L, 2, "the key"), position = 0;
  batten_key key = check_key(L, 3, self->width);
  batten_error error;
  allow_edit(L, self);
  BL_WHILE_BUSY(L, self, batten_curve_move(self->engine, index, key, &position, &error), &error);
  return push_position(L, position);
}

int bl_curve_remove(lua_State *L) {
  bl_object *self = bl_self(L);
  size_t index = bl_check_position(L, 2, "the key");
  batten_error error;
  allow_edit(L, self);
  BL_WHILE_BUSY(L, self, batten_curve_remove(self->engine, index, &error), &error);
  return 0;
}
