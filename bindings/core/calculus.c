/* A curve's integrals, roots, turning points and coefficients. */
#include "makers.h"
#include "methods.h"

int bl_curve_integral(lua_State *L) {
  const bl_object *self = bl_self(L);
  double a = bl_check_number(L, 2, "a");
  double b = bl_check_number(L, 3, "b");
  batten_error error;
  bl_check(L, batten_curve_integral(self->engine, a, b, self->row, &error), &error);
  return bl_push_row(L, self->row, self->width);
}

typedef batten_status finder(const batten_curve *curve, double y, void *items, size_t capacity, size_t *count,
                             batten_error *error);

/* Searches again with more room until the list fits. */
static void *find_all(lua_State *L, finder *find, double y, size_t item_size, size_t *count) {
  const batten_curve *curve = bl_curve(L);
  for (size_t capacity = 64;; capacity = *count) {
    void *items = lua_newuserdatauv(L, capacity * item_size, 0);
    batten_error error;
    bl_check(L, find(curve, y, items, capacity, count, &error), &error);
    if (*count <= capacity) return items;
    lua_pop(L, 1);
  }
}

static batten_status find_roots(const batten_curve *curve, double y, void *items, size_t capacity,
                                size_t *count, batten_error *error) {
  return batten_curve_solve(curve, y, items, capacity, count, error);
}

static batten_status find_extrema(const batten_curve *curve, double y, void *items, size_t capacity,
                                  size_t *count, batten_error *error) {
  (void)y;
  return batten_curve_extrema(curve, items, capacity, count, error);
}

static batten_status find_inflections(const batten_curve *curve, double y, void *items, size_t capacity,
                                      size_t *count, batten_error *error) {
  (void)y;
  return batten_curve_inflections(curve, items, capacity, count, error);
}

static int push_places(lua_State *L, finder *find, double y) {
  size_t count;
  const double *places = find_all(L, find, y, sizeof *places, &count);
  bl_push_table(L, places, count);
  return 1;
}

int bl_curve_solve(lua_State *L) {
  bl_curve(L);
  if (bl_test(L, 2, bl_class_of(L, 1))) { /* the roots of the difference */
    bl_curve_subtract(L);
    lua_replace(L, 1);
    return push_places(L, find_roots, 0);
  }
  return push_places(L, find_roots, bl_check_number(L, 2, "y"));
}

int bl_curve_inflections(lua_State *L) {
  return push_places(L, find_inflections, 0);
}

int bl_curve_extrema(lua_State *L) {
  size_t count;
  const batten_extremum *extrema = find_all(L, find_extrema, 0, sizeof *extrema, &count);
  lua_createtable(L, (int)count, 0);
  for (size_t i = 0; i < count; i++) {
    lua_createtable(L, 0, 3);
    lua_pushnumber(L, extrema[i].x);
    lua_setfield(L, -2, "x");
    lua_pushnumber(L, extrema[i].y);
    lua_setfield(L, -2, "y");
    lua_pushstring(L, extrema[i].is_max ? "max" : "min");
    lua_setfield(L, -2, "kind");
    lua_rawseti(L, -2, (lua_Integer)i + 1);
  }
  return 1;
}

int bl_curve_range(lua_State *L) {
  batten_interval range;
  batten_error error;
  bl_check(L, batten_curve_range(bl_curve(L), &range, &error), &error);
  return bl_push_interval(L, range);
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
