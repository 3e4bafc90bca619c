/* A curve's insert, move and remove. */
#include "binding.h"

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

static batten_curve *begin_edit(lua_State *L, bl_object *self) {
  if (self->busy)
    bl_raise(L, "the curve cannot be edited by a finalizer while another call is at work on it");
  bl_attach(L, 1);
  self->busy = true;
  return self->engine;
}

static void end_edit(lua_State *L, bl_object *self, batten_status status, const batten_error *error) {
  self->busy = false;
  bl_check(L, status, error);
}

static int put_key(lua_State *L, bool moves) {
  bl_object *self = bl_self(L, &bl_curve_class);
  size_t index = moves ? bl_check_position(L, 2, "the key") : 0, position = 0;
  batten_key key = check_key(L, moves ? 3 : 2, self->width);
  batten_error error;
  batten_curve *curve = begin_edit(L, self);
  end_edit(L, self,
           moves ? batten_curve_move(curve, index, key, &position, &error)
                 : batten_curve_insert(curve, key, &position, &error),
           &error);
  lua_pushinteger(L, (lua_Integer)position + 1);
  return 1;
}

int bl_curve_insert(lua_State *L) {
  return put_key(L, false);
}

int bl_curve_move(lua_State *L) {
  return put_key(L, true);
}

int bl_curve_remove(lua_State *L) {
  bl_object *self = bl_self(L, &bl_curve_class);
  size_t index = bl_check_position(L, 2, "the key");
  batten_error error;
  end_edit(L, self, batten_curve_remove(begin_edit(L, self), index, &error), &error);
  return 0;
}
