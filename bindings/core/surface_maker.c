/* batten.surface. */
#include "makers.h"
#include "object.h"
#include "options.h"

enum { X_KEYS = 1, Y_KEYS, HEIGHTS, OPTIONS };

static const char *option_names(int choice) {
  return (const char *const[]){"method", "extrapolate", "period", "left", "right", "log", NULL}[choice];
}

/* Replaces the option on top of the stack with its part for one axis, if it has parts. */
static void take_part_for(lua_State *L, const char *axis) {
  const int option = lua_gettop(L);
  if (!lua_istable(L, option) || !(bl_field(L, option, "x") || bl_field(L, option, "y"))) return;
  bl_check_keys(L, option, "axis", bl_axis_names);
  lua_getfield(L, option, axis);
  lua_replace(L, option);
  lua_settop(L, option);
}

static batten_end_kind read_plain_end(lua_State *L, int index, const char *side) {
  if (!bl_field(L, index, side)) return BATTEN_END_NATURAL;
  return (batten_end_kind)bl_check_name(L, -1, "end condition", bl_plain_end_names);
}

/* An axis's options are gathered in a table of their own, and then read as a curve's are. */
static void read_axis(lua_State *L, const char *name, batten_surface_axis *axis) {
  lua_newtable(L);
  const int own = lua_gettop(L);
  for (int k = 0; option_names(k); k++) {
    lua_getfield(L, OPTIONS, option_names(k));
    take_part_for(L, name);
    lua_setfield(L, own, option_names(k));
  }
  if (bl_field(L, own, "method"))
    axis->method = (batten_method)bl_check_name(L, -1, "method", bl_method_names);
  axis->left = read_plain_end(L, own, "left");
  axis->right = read_plain_end(L, own, "right");
  axis->period = bl_read_span(L, own, "period");
  axis->sides = bl_read_extrapolation(L, own, BATTEN_EXTRAPOLATE_DEFAULT);
  lua_settop(L, own - 1);
}

static batten_surface_options read_options(lua_State *L) {
  batten_surface_options options = batten_surface_default_options();
  bl_expand_method(L, OPTIONS);
  bl_check_option_table(L, OPTIONS, option_names);
  read_axis(L, "x", &options.x);
  read_axis(L, "y", &options.y);
  if (!bl_field(L, OPTIONS, "log")) return options;
  const char *letters = lua_type(L, -1) == LUA_TSTRING ? lua_tostring(L, -1) : "?";
  if (letters[strspn(letters, "xyz")]) bl_refuse(L, -1, "log", "some of the letters x, y and z");
  options.x.is_log = strchr(letters, 'x');
  options.y.is_log = strchr(letters, 'y');
  options.is_log_z = strchr(letters, 'z');
  return options;
}

static void call_for_heights(lua_State *L, bl_rows x, bl_rows y, double *z) {
  for (size_t k = 0; k < x.count * y.count; k++, lua_pop(L, 1)) {
    lua_pushvalue(L, HEIGHTS);
    lua_pushnumber(L, x.values[k / y.count]);
    lua_pushnumber(L, y.values[k % y.count]);
    lua_call(L, 2, 1);
    z[k] = lua_toboolean(L, -1) ? bl_check_number(L, -1, "the result of z") : (double)NAN;
  }
}

static size_t length_of_row(lua_State *L, size_t row) {
  lua_geti(L, HEIGHTS, (lua_Integer)row + 1);
  const char *name = lua_pushfstring(L, "z[%d]", (int)row + 1);
  return bl_check_length(L, -2, name);
}

/* False is a hole, as it is in a description. */
static void read_matrix(lua_State *L, size_t rows, bl_rows x, bl_rows y, double *z) {
  const int top = lua_gettop(L);
  if (rows != x.count && rows == y.count && length_of_row(L, 0) == x.count)
    bl_raise(L,
             "z has %d rows of %d, but x has %d keys and y has %d; z[i][j] is at x[i], y[j], so swap x and y",
             (int)rows, (int)x.count, (int)x.count, (int)y.count);
  if (rows != x.count)
    bl_raise(L, "z must have %d rows, one for each x, but has %d", (int)x.count, (int)rows);
  for (size_t i = 0; i < rows; i++, lua_settop(L, top)) {
    const size_t length = length_of_row(L, i);
    if (length != y.count)
      bl_raise(L, "z[%d] must have %d numbers, one for each y, but has %d; false or NaN marks a hole",
               (int)i + 1, (int)y.count, (int)length);
    bl_read_sparse_row(L, top + 1, lua_tostring(L, top + 2), z + i * y.count, y.count);
  }
}

static bool is_matrix(lua_State *L) {
  if (!lua_istable(L, HEIGHTS)) return false;
  const int type = lua_geti(L, HEIGHTS, 1);
  lua_pop(L, 1);
  return type == LUA_TTABLE || type == LUA_TUSERDATA;
}

/* z at the nodes, or at the points. Pushes what keeps it alive. */
static bl_rows read_heights(lua_State *L, bl_rows x, bl_rows y) {
  const bool is_function = bl_is_callable(L, HEIGHTS) && !bl_test(L, HEIGHTS, &bl_array_class);
  const size_t length = is_function ? 0 : bl_check_length(L, HEIGHTS, "z");
  const bool is_list = !is_function && !is_matrix(L);
  batten_error error;
  if (!is_list) bl_check(L, batten_surface_check_size(x.count, y.count, &error), &error);
  bl_array *z = bl_new_array(L, is_list ? length : x.count * y.count);
  if (is_function)
    call_for_heights(L, x, y, z->values);
  else if (is_list)
    bl_read_sparse_row(L, HEIGHTS, "z", z->values, length);
  else
    read_matrix(L, length, x, y, z->values);
  return (bl_rows){z->values, z->count, 1};
}

/* batten.surface(t, options) becomes batten.surface(t.x, t.y, t.z, options). */
static void spread_grid(lua_State *L) {
  if (!lua_istable(L, 1) || !bl_field(L, 1, "z")) return;
  lua_settop(L, 2);
  lua_getfield(L, 1, "x");
  lua_getfield(L, 1, "y");
  lua_getfield(L, 1, "z");
  lua_pushvalue(L, 2);
  lua_remove(L, 1);
  lua_remove(L, 1);
}

int bl_surface_new(lua_State *L) {
  lua_settop(L, OPTIONS);
  spread_grid(L);
  lua_settop(L, OPTIONS);
  const batten_surface_options options = read_options(L);
  const bl_rows x = bl_check_numbers(L, X_KEYS, "x");
  const bl_rows y = bl_check_numbers(L, Y_KEYS, "y");
  const bl_rows z = read_heights(L, x, y);
  const bool is_grid = (double)z.count == (double)x.count * (double)y.count;
  if (!is_grid && !(z.count == x.count && z.count == y.count))
    bl_raise(L, "z must have a number for each of %d by %d nodes, or x, y and z one length, but it has %d",
             (int)x.count, (int)y.count, (int)z.count);
  const batten_allocator allocator = bl_new_object(L, &bl_surface_class);
  batten_surface *surface;
  batten_error error;
  bl_check(L,
           is_grid ? batten_surface_create(x.values, x.count, y.values, y.count, z.values, &options,
                                           &allocator, &surface, &error)
                   : batten_surface_from_points(x.values, y.values, z.values, z.count, &options, &allocator,
                                                &surface, &error),
           &error);
  return bl_finish(L, surface, 1);
}
