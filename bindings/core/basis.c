#include "basis.h"
#include "names.h"
#include "query.h"

static const char *basis_names(int choice) {
  return batten_basis_name((batten_basis_kind)choice);
}

void bl_push_basis(lua_State *L, batten_basis basis) {
  *(batten_basis *)bl_new(L, &bl_basis_class, sizeof basis, 0) = basis;
}

int bl_basis_new(lua_State *L) {
  batten_basis basis = {(batten_basis_kind)bl_check_name(L, 1, "basis", basis_names), 0};
  if (basis.kind != BATTEN_TWO_QUADRATICS)
    basis.parameter = bl_check_number(L, 2, basis.kind == BATTEN_EXPONENTIAL ? "a" : "the degree");
  else if (!lua_isnoneornil(L, 2))
    bl_raise(L, "two-quadratics takes no parameter");
  batten_error error;
  double unused;
  bl_check(L, batten_basis_shape(basis, 0, 0, 0, &unused, &error), &error);
  bl_push_basis(L, basis);
  return 1;
}

static batten_basis self_basis(lua_State *L) {
  return *(const batten_basis *)bl_self(L);
}

static int basis_shape(lua_State *L) {
  batten_basis basis = self_basis(L);
  double u = bl_check_number(L, 2, "u"), slope0 = bl_check_number(L, 3, "slope0"),
         slope1 = bl_check_number(L, 4, "slope1"), y;
  batten_error error;
  bl_check(L, batten_basis_shape(basis, u, slope0, slope1, &y, &error), &error);
  return bl_push_row(L, &y, 1);
}

static int basis_call(lua_State *L) {
  batten_basis basis = self_basis(L);
  double f, t;
  batten_error error;
  bl_check(L, batten_basis_function(basis, bl_check_number(L, 2, "u"), &f, &t, &error), &error);
  return bl_push_row(L, &f, 1);
}

static int basis_index(lua_State *L) {
  batten_basis basis = self_basis(L);
  const char *key = lua_type(L, 2) == LUA_TSTRING ? lua_tostring(L, 2) : "";
  double f, t;
  if (strcmp(key, "t") == 0 && batten_basis_function(basis, 0, &f, &t, NULL) == BATTEN_OK)
    return bl_push_row(L, &t, 1);
  lua_getfield(L, BL_OWN_METHODS, key);
  return 1;
}

static int basis_equals(lua_State *L) {
  const batten_basis *a = bl_test(L, 1, &bl_basis_class);
  const batten_basis *b = bl_test(L, 2, &bl_basis_class);
  lua_pushboolean(L, a && b && a->kind == b->kind && a->parameter == b->parameter);
  return 1;
}

static int basis_tostring(lua_State *L) {
  batten_basis basis = self_basis(L);
  if (basis.kind == BATTEN_TWO_QUADRATICS)
    lua_pushfstring(L, "basis(%s)", batten_basis_name(basis.kind));
  else
    lua_pushfstring(L, "basis(%s, %s)", batten_basis_name(basis.kind), BL_TEXT(basis.parameter));
  return 1;
}

static const luaL_Reg methods[] = {{"__call", basis_call}, {"__index", basis_index},
                                   {"__eq", basis_equals}, {"__tostring", basis_tostring},
                                   {"shape", basis_shape}, {NULL, NULL}};

const bl_class bl_basis_class = {"basis", methods, NULL};
