#include "options.h"
#include "basis.h"
#include "methods.h"

static const struct {
  const char *name;
  unsigned needs; /* of the method */
} option_table[] = {{"method", 0},
                    {"degree", BATTEN_TAKES_BASIS},
                    {"basis", BATTEN_TAKES_BASIS},
                    {"left", BATTEN_TAKES_ENDS},
                    {"right", BATTEN_TAKES_ENDS},
                    {"slopes", BATTEN_TAKES_SLOPES},
                    {"slopes_in", BATTEN_TAKES_SLOPES},
                    {"slopes_out", BATTEN_TAKES_SLOPES},
                    {"periodic", 0},
                    {"extrapolate", 0},
                    {"tolerance", BATTEN_TAKES_TOLERANCE},
                    {NULL, 0}};

const char *bl_curve_option_names(int choice) {
  return option_table[choice].name;
}

static const char *side_names(int choice) {
  return (const char *const[]){"before", "after", NULL}[choice];
}

static const char *plain_end_names(int choice) {
  return (const char *const[]){"natural", "not-a-knot", NULL}[choice];
}

static const char *valued_end_names(int choice) {
  return (const char *const[]){"slope", "second", NULL}[choice];
}

static void refuse_unusable(lua_State *L, int index, batten_method method) {
  for (int k = 0; option_table[k].name; k++) {
    unsigned needs = option_table[k].needs;
    if ((batten_method_takes(method) & needs) == needs || !bl_field(L, index, option_table[k].name)) continue;
    const char *takers = NULL;
    for (int other = 0; bl_method_names(other); other++)
      if (batten_method_takes((batten_method)other) & needs)
        takers =
            takers ? lua_pushfstring(L, "%s, %s", takers, bl_method_names(other)) : bl_method_names(other);
    bl_raise(L, "method '%s' cannot use '%s', which is for %s", batten_method_name(method),
             option_table[k].name, takers);
  }
}

static void read_basis(lua_State *L, int index, batten_basis *basis) {
  bool has_degree = bl_field(L, index, "degree");
  if (has_degree) basis->parameter = bl_check_number(L, -1, "degree");
  if (!bl_field(L, index, "basis")) return;
  if (has_degree) bl_raise(L, "give 'degree' or 'basis', not both");
  const batten_basis *given = bl_test(L, -1, &bl_basis_class);
  if (!given) bl_refuse(L, -1, "basis", "a value from batten.basis");
  *basis = *given;
}

static void read_end(lua_State *L, int index, const char *side, size_t channels, batten_end *end) {
  if (!bl_field(L, index, side)) return;
  int table = lua_gettop(L);
  if (lua_type(L, table) == LUA_TSTRING) {
    end->kind = (batten_end_kind)bl_check_name(L, table, "end condition", plain_end_names);
    return;
  }
  if (!lua_istable(L, table))
    bl_refuse(L, table, side, "'natural', 'not-a-knot', {slope = v} or {second = v}");
  bl_check_keys(L, table, "end condition", valued_end_names);
  bool slope = bl_field(L, table, "slope"), second = bl_field(L, table, "second");
  if (slope == second) bl_raise(L, "%s needs exactly one of 'slope' and 'second'", side);
  end->kind = slope ? BATTEN_END_SLOPE : BATTEN_END_SECOND;
  if (lua_istable(L, -1) || lua_isuserdata(L, -1))
    end->values = bl_check_row(L, -1, side, channels);
  else
    end->value = bl_check_number(L, -1, slope ? "slope" : "second");
}

static const double *read_slopes(lua_State *L, int index, const char *name, bl_rows y) {
  if (!bl_field(L, index, name)) return NULL;
  bl_rows slopes = bl_check_rows(L, -1, name);
  bl_check_same_count(L, name, slopes.count, "y", y.count);
  if (slopes.width != y.width)
    bl_raise(L, "%s has rows of %d, but y has rows of %d", name, (int)slopes.width, (int)y.width);
  return slopes.values;
}

static void read_all_slopes(lua_State *L, int index, bl_rows y, batten_options *options) {
  const double *both = read_slopes(L, index, "slopes", y);
  options->slopes_in = read_slopes(L, index, "slopes_in", y);
  options->slopes_out = read_slopes(L, index, "slopes_out", y);
  if (both && (options->slopes_in || options->slopes_out))
    bl_raise(L, "give 'slopes', or 'slopes_in' and 'slopes_out', not both");
  if (both) options->slopes_in = options->slopes_out = both;
}

static batten_extrapolation check_mode(lua_State *L) {
  return (batten_extrapolation)bl_check_name(L, -1, "extrapolation", bl_extrapolation_names);
}

void bl_read_extrapolation(lua_State *L, int index, batten_extrapolation *before,
                           batten_extrapolation *after) {
  if (!bl_field(L, index, "extrapolate")) return;
  int sides = lua_gettop(L);
  if (!lua_istable(L, sides)) {
    *before = *after = check_mode(L);
    return;
  }
  bl_check_keys(L, sides, "side", side_names);
  if (bl_field(L, sides, "before")) *before = check_mode(L);
  if (bl_field(L, sides, "after")) *after = check_mode(L);
}

batten_options bl_check_options(lua_State *L, int index, bl_rows y, bl_defaults *defaults) {
  if (lua_isnil(L, index)) return defaults(false);
  bl_check_keys(L, index, "option", bl_curve_option_names);
  bool periodic = bl_field(L, index, "periodic") && bl_check_boolean(L, -1, "periodic");
  batten_options options = defaults(periodic);
  if (bl_field(L, index, "method"))
    options.method = (batten_method)bl_check_name(L, -1, "method", bl_method_names);
  refuse_unusable(L, index, options.method);
  read_basis(L, index, &options.basis);
  read_end(L, index, "left", y.width, &options.left);
  read_end(L, index, "right", y.width, &options.right);
  read_all_slopes(L, index, y, &options);
  bl_read_extrapolation(L, index, &options.before, &options.after);
  if (bl_field(L, index, "tolerance")) options.tolerance = bl_check_number(L, -1, "tolerance");
  return options;
}

/* The setters below fill the table on top of the stack. */

static void set_string(lua_State *L, const char *name, const char *value) {
  lua_pushstring(L, value);
  lua_setfield(L, -2, name);
}

static void set_basis(lua_State *L, batten_basis basis) {
  if (basis.kind == BATTEN_POWER)
    lua_pushinteger(L, (lua_Integer)basis.parameter);
  else
    bl_push_basis(L, basis);
  lua_setfield(L, -2, basis.kind == BATTEN_POWER ? "degree" : "basis");
}

static void set_end(lua_State *L, const char *side, batten_end end, size_t channels) {
  if (end.kind < BATTEN_END_SLOPE) {
    set_string(L, side, plain_end_names((int)end.kind));
    return;
  }
  lua_newtable(L);
  if (channels > 1)
    bl_push_table(L, end.values, channels);
  else
    lua_pushnumber(L, end.value);
  lua_setfield(L, -2, valued_end_names(end.kind == BATTEN_END_SECOND));
  lua_setfield(L, -2, side);
}

static void set_extrapolation(lua_State *L, const batten_options *options) {
  if (options->before == options->after) {
    set_string(L, "extrapolate", batten_extrapolation_name(options->before));
    return;
  }
  lua_newtable(L);
  set_string(L, "before", batten_extrapolation_name(options->before));
  set_string(L, "after", batten_extrapolation_name(options->after));
  lua_setfield(L, -2, "extrapolate");
}

int bl_curve_options(lua_State *L) {
  const bl_object *self = bl_self(L);
  const batten_options options = batten_curve_options(self->engine);
  unsigned takes = batten_method_takes(options.method);
  lua_newtable(L);
  set_string(L, "method", batten_method_name(options.method));
  set_extrapolation(L, &options);
  lua_pushboolean(L, options.periodic);
  lua_setfield(L, -2, "periodic");
  if (takes & BATTEN_TAKES_BASIS) set_basis(L, options.basis);
  if ((takes & BATTEN_TAKES_ENDS) && !options.periodic) {
    set_end(L, "left", options.left, self->width);
    set_end(L, "right", options.right, self->width);
  }
  if (options.tolerance > 0) {
    lua_pushnumber(L, options.tolerance);
    lua_setfield(L, -2, "tolerance");
  }
  for (bl_column side = BL_SLOPES_IN; (takes & BATTEN_TAKES_SLOPES) && side <= BL_SLOPES_OUT; side++) {
    bl_push_column(L, self, side);
    lua_setfield(L, -2, side == BL_SLOPES_IN ? "slopes_in" : "slopes_out");
  }
  return 1;
}
