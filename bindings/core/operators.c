/* The methods that make a curve from curves: the operators, differentiate, trim, extend and retime. */
#include "methods.h"

/* Pushes a_factor a + b_factor b + constant. */
static int push_combination(lua_State *L, bl_object *a, double a_factor, bl_object *b, double b_factor,
                            double constant) {
  const batten_allocator allocator = bl_new_object(L, bl_class_of(L, lua_touserdata(L, 1) == a ? 1 : 2));
  batten_curve *result;
  batten_error error;
  bl_object *other = b ? b : a;
  a->busy++;
  other->busy++;
  batten_status status = batten_curve_combine(a->engine, a_factor, bl_engine(b), b_factor, constant,
                                              &allocator, &result, &error);
  a->busy--;
  other->busy--;
  bl_check(L, status, &error);
  return bl_finish(L, result, a->width);
}

/* NULL for a number. */
static bl_object *check_operand(lua_State *L, int index) {
  bl_object *curve = bl_is_curve(L, index) ? lua_touserdata(L, index) : NULL;
  if (!curve && lua_type(L, index) != LUA_TNUMBER) bl_refuse(L, index, "each operand", "a curve or a number");
  return curve;
}

static int add_with_sign(lua_State *L, double sign) {
  bl_object *a = check_operand(L, 1);
  bl_object *b = check_operand(L, 2);
  if (a) return push_combination(L, a, 1, b, sign, b ? 0 : sign * lua_tonumber(L, 2));
  if (!b) bl_refuse_self(L);
  return push_combination(L, b, sign, NULL, 0, lua_tonumber(L, 1));
}

int bl_curve_add(lua_State *L) {
  return add_with_sign(L, 1);
}

int bl_curve_subtract(lua_State *L) {
  return add_with_sign(L, -1);
}

/* Two curves meet at the roots of their difference. */
int bl_curve_solve(lua_State *L) {
  bl_self(L);
  if (bl_is_curve(L, 2)) {
    bl_curve_subtract(L);
    lua_replace(L, 1);
    lua_pushnumber(L, 0);
    lua_replace(L, 2);
  }
  return bl_solve(L);
}

int bl_curve_negate(lua_State *L) {
  return push_combination(L, bl_self(L), -1, NULL, 0, 0);
}

static _Noreturn void refuse_inexact(lua_State *L, const char *what, const char *example) {
  bl_raise(L,
           "%s is no curve of cubics; use batten.approximate(function(x) return %s end, {domain = ..., "
           "tolerance = ...})",
           what, example);
}

int bl_curve_multiply(lua_State *L) {
  bl_object *a = check_operand(L, 1);
  bl_object *b = check_operand(L, 2);
  if (a && b) refuse_inexact(L, "a product of curves", "a(x) * b(x)");
  if (!a && !b) bl_refuse_self(L);
  return push_combination(L, a ? a : b, lua_tonumber(L, a ? 2 : 1), NULL, 0, 0);
}

int bl_curve_divide(lua_State *L) {
  if (check_operand(L, 2)) refuse_inexact(L, "a quotient by a curve", "a(x) / b(x)");
  bl_object *self = bl_self(L);
  const batten_allocator allocator = bl_new_object(L, bl_class_of(L, 1));
  batten_curve *result;
  batten_error error;
  BL_WHILE_BUSY(L, self, batten_curve_divide(self->engine, lua_tonumber(L, 2), &allocator, &result, &error),
                &error);
  return bl_finish(L, result, self->width);
}

int bl_curve_differentiate(lua_State *L) {
  bl_object *self = bl_self(L);
  if (!batten_curve_is_polynomial(self->engine)) return bl_curve_slope_function(L);
  const batten_allocator allocator = bl_new_object(L, bl_class_of(L, 1));
  batten_curve *result;
  batten_error error;
  BL_WHILE_BUSY(L, self, batten_curve_differentiate(self->engine, &allocator, &result, &error), &error);
  return bl_finish(L, result, self->width);
}

typedef batten_status mover(const batten_curve *curve, double first, double second,
                            const batten_allocator *allocator, batten_curve **result, batten_error *error);

static int push_moved(lua_State *L, mover *move, double first, double second) {
  bl_object *self = bl_self(L);
  const batten_allocator allocator = bl_new_object(L, bl_class_of(L, 1));
  batten_curve *result;
  batten_error error;
  BL_WHILE_BUSY(L, self, move(self->engine, first, second, &allocator, &result, &error), &error);
  return bl_finish(L, result, self->width);
}

static int push_between(lua_State *L, mover *move) {
  bl_self(L);
  double from = bl_check_x(L, 2, "from");
  return push_moved(L, move, from, bl_check_x(L, 3, "to"));
}

int bl_curve_trim(lua_State *L) {
  return push_between(L, batten_curve_trim);
}

int bl_curve_extend(lua_State *L) {
  return push_between(L, batten_curve_extend);
}

bl_retiming bl_check_retiming(lua_State *L) {
  bl_self(L);
  double shift = bl_check_x(L, 2, "shift");
  return (bl_retiming){shift, lua_isnoneornil(L, 3) ? 1 : bl_check_number(L, 3, "scale")};
}

int bl_curve_retime(lua_State *L) {
  const bl_retiming given = bl_check_retiming(L);
  return push_moved(L, batten_curve_retime, given.shift, given.scale);
}
