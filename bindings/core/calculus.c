/* A curve's integrals and coefficients. */
#include "methods.h"

int bl_curve_integral(lua_State *L) {
  const bl_object *self = bl_self(L);
  double a = bl_check_number(L, 2, "a");
  double b = bl_check_number(L, 3, "b");
  batten_error error;
  bl_check(L, batten_curve_integral(self->engine, a, b, self->row, &error), &error);
  return bl_push_row(L, self->row, self->width);
}

int bl_curve_coefficients(lua_State *L) {
  const batten_curve *curve = bl_curve(L);
  double abcd[4];
  batten_error error;
  bl_check(L, batten_curve_coefficients(curve, bl_check_position(L, 2, "the segment"), abcd, &error), &error);
  return bl_push_row(L, abcd, 4);
}

int bl_curve_bezier(lua_State *L) {
  const batten_curve *curve = bl_curve(L);
  double points[4][2];
  batten_error error;
  bl_check(L, batten_curve_bezier(curve, bl_check_position(L, 2, "the segment"), points, &error), &error);
  for (int k = 0; k < 4; k++)
    bl_push_table(L, points[k], 2);
  return 4;
}
