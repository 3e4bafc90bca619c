/* A curve's antiderivative, inverse and derivative, as functions. */
#include "makers.h"
#include "methods.h"

typedef batten_status deriver(const batten_curve *curve, const batten_allocator *allocator,
                              batten_function **result, batten_error *error);

static int derive(lua_State *L, deriver *make) {
  bl_object *self = bl_self(L);
  batten_allocator allocator = bl_new_object(L, &bl_function_class);
  batten_function *function;
  batten_error error;
  BL_WHILE_BUSY(L, self, make(self->engine, &allocator, &function, &error), &error);
  return bl_finish(L, function, self->width);
}

int bl_curve_antiderivative(lua_State *L) {
  return derive(L, batten_curve_antiderivative);
}

int bl_curve_inverse(lua_State *L) {
  return derive(L, batten_curve_inverse);
}

int bl_curve_slope_function(lua_State *L) {
  return derive(L, batten_curve_slope_function);
}

typedef batten_status rederiver(const batten_function *function, const batten_allocator *allocator,
                                batten_function **result, batten_error *error);

static int derive_again(lua_State *L, rederiver *make) {
  const bl_object *self = bl_self(L);
  batten_allocator allocator = bl_new_object(L, &bl_function_class);
  batten_function *function;
  batten_error error;
  bl_check(L, make(self->engine, &allocator, &function, &error), &error);
  return bl_finish(L, function, self->width);
}

static int function_inverse(lua_State *L) {
  return derive_again(L, batten_function_inverse);
}

static int function_channels(lua_State *L) {
  lua_pushinteger(L, (lua_Integer)((const bl_object *)bl_self(L))->width);
  return 1;
}

static batten_status function_batch(const void *function, int order, const double *x, size_t count, double *y,
                                    batten_error *error) {
  return batten_function_derivative(function, order, x, count, y, error);
}

static int function_eval(lua_State *L) {
  return bl_query(L, bl_self(L), function_batch, 0, 3);
}

static int function_derivative(lua_State *L) {
  const bl_object *self = bl_self(L);
  if (lua_gettop(L) == 1) return derive_again(L, batten_function_differentiate);
  int order = lua_isnoneornil(L, 3) ? 1 : (int)bl_check_whole(L, 3, "order", 0, BATTEN_MAX_ORDER);
  return bl_query(L, self, function_batch, order, 4);
}

static int function_sample(lua_State *L) {
  const bl_object *self = bl_self(L);
  size_t count = bl_check_whole(L, 2, "n", 2, BATTEN_MAX_KEYS / self->width);
  bl_array *x = bl_new_array(L, count);
  bl_array *y = bl_new_array(L, count * self->width);
  const batten_interval domain = batten_function_domain(self->engine);
  batten_error error;
  bl_check(L, batten_linspace(domain.low, domain.high, count, x->values, &error), &error);
  bl_check(L, batten_function_eval(self->engine, x->values, count, y->values, &error), &error);
  return 2;
}

static int function_domain(lua_State *L) {
  return bl_push_interval(L, batten_function_domain(bl_engine(bl_self(L))));
}

static int function_tostring(lua_State *L) {
  const batten_function *function = bl_engine(bl_self(L));
  const batten_interval domain = batten_function_domain(function);
  lua_pushfstring(L, "function(%s on [%s, %s])", batten_function_name(function), BL_TEXT(domain.low),
                  BL_TEXT(domain.high));
  return 1;
}

static const luaL_Reg methods[] = {{"__call", function_eval},
                                   {"__tostring", function_tostring},
                                   {"eval", function_eval},
                                   {"domain", function_domain},
                                   {"inverse", function_inverse},
                                   {"derivative", function_derivative},
                                   {"sample", function_sample},
                                   {"channels", function_channels},
                                   {"solve", bl_solve},
                                   {"range", bl_range},
                                   {"extrema", bl_extrema},
                                   {"peaks", bl_peaks},
                                   {NULL, NULL}};

const bl_class bl_function_class = {"function", methods, NULL};
