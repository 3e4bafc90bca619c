/* A surface's methods. */
#include "makers.h"
#include "options.h"
#include "query.h"

enum { FIRST_CONTOUR = 4096 }; /* points that there is room for at the first try */

static const batten_surface *self_surface(lua_State *L) {
  return bl_engine(bl_self(L));
}

/* A number stands for as many as the other coordinate has. */
static bl_rows check_coordinates(lua_State *L, int index, const char *name, size_t count) {
  if (lua_type(L, index) != LUA_TNUMBER) return bl_check_queries(L, index, name);
  bl_array *same = bl_new_array(L, count);
  for (size_t k = 0; k < count; k++)
    same->values[k] = lua_tonumber(L, index);
  return (bl_rows){same->values, count, 1};
}

static batten_status at_pairs(const batten_surface *s, const int orders[2], const double *x, const double *y,
                              size_t count, double *z, batten_error *error) {
  if (orders[0] == 0 && orders[1] == 0) return batten_surface_eval_batch(s, x, y, count, z, error);
  return batten_surface_derivative(s, orders[0], orders[1], x, y, count, z, error);
}

static int query_pairs(lua_State *L, const batten_surface *s, const int orders[2], int out_index) {
  batten_error error;
  if (lua_type(L, 2) == LUA_TNUMBER && !lua_istable(L, 3) && !lua_isuserdata(L, 3)) {
    const double x = lua_tonumber(L, 2);
    const double y = bl_check_number(L, 3, "y");
    double z;
    bl_check(L, at_pairs(s, orders, &x, &y, 1, &z, &error), &error);
    lua_pushnumber(L, z);
    return 1;
  }
  lua_settop(L, out_index);
  const bool is_one_x = lua_type(L, 2) == LUA_TNUMBER;
  const bl_rows x = check_coordinates(L, 2, "x", is_one_x ? bl_check_length(L, 3, "y") : 0);
  const bl_rows y = check_coordinates(L, 3, "y", x.count);
  if (x.count != y.count)
    bl_raise(L, "x has %d numbers, but y has %d; for every x with every y, call 'grid'", (int)x.count,
             (int)y.count);
  bl_array *z = bl_result_array(L, out_index, x.count);
  bl_check(L, at_pairs(s, orders, x.values, y.values, x.count, z->values, &error), &error);
  return bl_deliver_results(L, z, x.count, out_index);
}

static int surface_eval(lua_State *L) {
  return query_pairs(L, self_surface(L), (const int[]){0, 0}, 4);
}

static int surface_derivative(lua_State *L) {
  const batten_surface *s = self_surface(L);
  const int orders[] = {(int)bl_check_whole(L, 4, "the order along x", 0, BATTEN_MAX_SURFACE_ORDER),
                        (int)bl_check_whole(L, 5, "the order along y", 0, BATTEN_MAX_SURFACE_ORDER)};
  return query_pairs(L, s, orders, 6);
}

static int surface_grid(lua_State *L) {
  const batten_surface *s = self_surface(L);
  lua_settop(L, 4);
  const bl_rows x = check_coordinates(L, 2, "x", 1);
  const bl_rows y = check_coordinates(L, 3, "y", 1);
  const size_t count = y.count == 0 || x.count <= SIZE_MAX / y.count ? x.count * y.count : SIZE_MAX;
  bl_array *z = bl_result_array(L, 4, count);
  batten_error error;
  bl_check(L, batten_surface_eval_grid(s, x.values, x.count, y.values, y.count, z->values, &error), &error);
  return bl_deliver_results(L, z, count, 4);
}

static int surface_domain(lua_State *L) {
  const batten_grid grid = batten_surface_grid(self_surface(L));
  bl_push_interval(L, grid.x_domain);
  bl_push_interval(L, grid.y_domain);
  return 4;
}

static int surface_integral(lua_State *L) {
  static const char *const names[] = {"x0", "x1", "y0", "y1"};
  const batten_surface *s = self_surface(L);
  if (lua_gettop(L) == 1) surface_domain(L); /* which pushes the four limits */
  double limits[4];
  for (int k = 0; k < 4; k++)
    limits[k] = bl_check_number(L, k + 2, names[k]);
  double volume;
  batten_error error;
  bl_check(L, batten_surface_integral(s, limits[0], limits[1], limits[2], limits[3], &volume, &error),
           &error);
  lua_pushnumber(L, volume);
  return 1;
}

static int surface_keys(lua_State *L) {
  const batten_surface *s = self_surface(L);
  const batten_grid grid = batten_surface_grid(s);
  memcpy(bl_new_array(L, grid.x_count)->values, grid.x, grid.x_count * sizeof(double));
  memcpy(bl_new_array(L, grid.y_count)->values, grid.y, grid.y_count * sizeof(double));
  bl_array *z = bl_new_array(L, grid.x_count * grid.y_count);
  for (size_t k = 0; k < z->count; k++) {
    double node[4] = {0};
    batten_surface_node(s, k / grid.y_count, k % grid.y_count, node, NULL);
    z->values[k] = *node;
  }
  return 3;
}

static int surface_slice(lua_State *L) {
  const batten_surface *s = self_surface(L);
  lua_settop(L, 2);
  bl_check_option_table(L, 2, bl_axis_names);
  const bool has_x = bl_field(L, 2, "x");
  if (has_x == bl_field(L, 2, "y")) bl_raise(L, "give one of x and y, as in s:slice {x = 2}");
  const double at = bl_check_number(L, -1, has_x ? "x" : "y");
  const batten_allocator allocator = bl_new_object(L, &bl_curve_class);
  batten_curve *curve;
  batten_error error;
  bl_check(L, batten_surface_slice(s, has_x ? BATTEN_AT_X : BATTEN_AT_Y, at, &allocator, &curve, &error),
           &error);
  return bl_finish(L, curve, 1);
}

static void push_line(lua_State *L, const double *pairs, size_t count) {
  lua_createtable(L, 0, 2);
  for (int axis = 0; axis < 2; axis++) {
    bl_array *places = bl_new_array(L, count);
    for (size_t k = 0; k < count; k++)
      places->values[k] = pairs[2 * k + (size_t)axis];
    lua_setfield(L, -2, bl_axis_names(axis));
  }
}

static int surface_contour(lua_State *L) {
  const batten_surface *s = self_surface(L);
  const double level = bl_check_number(L, 2, "the level");
  const batten_allocator allocator = bl_new_object(L, &bl_memory_class);
  bl_array *pairs;
  size_t count = FIRST_CONTOUR;
  batten_error error;
  do {
    pairs = bl_new_array(L, 2 * count);
    bl_check(L, batten_surface_contour(s, level, &allocator, pairs->values, count, &count, &error), &error);
  } while (2 * count > pairs->count);
  lua_newtable(L);
  for (size_t start = 0, k = 0; k < count; k++) {
    if (!isnan(pairs->values[2 * k])) continue;
    push_line(L, pairs->values + 2 * start, k - start);
    lua_rawseti(L, -2, (lua_Integer)lua_rawlen(L, -2) + 1);
    start = k + 1;
  }
  return 1;
}

static int surface_tostring(lua_State *L) {
  const batten_grid grid = batten_surface_grid(self_surface(L));
  lua_pushfstring(L, "surface(%d by %d keys on [%s, %s] by [%s, %s])", (int)grid.x_count, (int)grid.y_count,
                  BL_TEXT(grid.x_domain.low), BL_TEXT(grid.x_domain.high), BL_TEXT(grid.y_domain.low),
                  BL_TEXT(grid.y_domain.high));
  return 1;
}

static bl_stored as_object(void *surface) {
  return (bl_stored){.surface = surface};
}

static const luaL_Reg methods[] = {{"__call", surface_eval},
                                   {"__tostring", surface_tostring},
                                   {"eval", surface_eval},
                                   {"grid", surface_grid},
                                   {"derivative", surface_derivative},
                                   {"integral", surface_integral},
                                   {"domain", surface_domain},
                                   {"keys", surface_keys},
                                   {"slice", surface_slice},
                                   {"contour", surface_contour},
                                   {"serialize", bl_serialize},
                                   {"describe", bl_describe},
                                   {NULL, NULL}};

const bl_class bl_surface_class = {"surface", methods, as_object};
