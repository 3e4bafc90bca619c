/* A curve's edits. */
#include "easing.h"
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
  size_t index = bl_check_position(L, 2, "the key");
  size_t position = 0;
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

int bl_curve_set_ease(lua_State *L) {
  bl_object *self = bl_self(L);
  size_t segment = bl_check_position(L, 2, "the segment");
  const batten_easing easing = bl_check_easing(L, 3, "the easing");
  batten_error error;
  allow_edit(L, self);
  BL_WHILE_BUSY(L, self, batten_curve_set_ease(self->engine, segment, &easing, &error), &error);
  return 0;
}

typedef batten_status side_setter(batten_curve *curve, size_t index, const double *in, const double *out,
                                  batten_error *error);

/* Arguments i, in [, out]. One value serves both sides, and nil before another leaves its side alone. */
static int set_sides(lua_State *L, side_setter *set) {
  bl_object *self = bl_self(L);
  size_t index = bl_check_position(L, 2, "the key");
  lua_settop(L, 4);
  if (lua_isnil(L, 3) && lua_isnil(L, 4)) bl_refuse(L, 3, "in", "a number, a row or false");
  double *in = bl_new_array(L, 2 * self->width)->values;
  double *out = in + self->width;
  bl_read_sparse_row(L, 3, "in", in, self->width);
  bl_read_sparse_row(L, lua_isnil(L, 4) ? 3 : 4, "out", out, self->width);
  batten_error error;
  allow_edit(L, self);
  BL_WHILE_BUSY(L, self, set(self->engine, index, lua_isnil(L, 3) ? NULL : in, out, &error), &error);
  return 0;
}

int bl_curve_set_slope(lua_State *L) {
  return set_sides(L, batten_curve_set_slopes);
}

int bl_curve_set_weight(lua_State *L) {
  return set_sides(L, batten_curve_set_weights);
}
