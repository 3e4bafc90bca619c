/* A curve's antiderivative and inverse. */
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

static int function_inverse(lua_State *L) {
  const bl_object *self = bl_self(L);
  batten_allocator allocator = bl_new_object(L, &bl_function_class);
  batten_function *inverse;
  batten_error error;
  bl_check(L, batten_function_inverse(self->engine, &allocator, &inverse, &error), &error);
  return bl_finish(L, inverse, self->width);
}

static batten_status function_batch(const void *function, int order, const double *x, size_t count, double *y,
                                    batten_error *error) {
  (void)order;
  return batten_function_eval(function, x, count, y, error);
}

static int function_eval(lua_State *L) {
  return bl_query(L, bl_self(L), function_batch, 0, 3);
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

static const luaL_Reg methods[] = {{"__call", function_eval},     {"__tostring", function_tostring},
                                   {"eval", function_eval},       {"domain", function_domain},
                                   {"inverse", function_inverse}, {NULL, NULL}};

const bl_class bl_function_class = {"function", methods, NULL};
