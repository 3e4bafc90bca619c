/* batten.curve: making one, evaluating it and looking inside. */
#include "makers.h"
#include "methods.h"
#include "options.h"

/* What tells batten.track from batten.curve. */
typedef struct flavour {
  const char *x_name, *y_name;
  bl_defaults *defaults;
} flavour;

/* Replaces a function with the list of its results. Several numbers make a row. */
static void tabulate(lua_State *L, int index, bl_rows x) {
  lua_createtable(L, (int)x.count, 0);
  int list = lua_gettop(L);
  for (size_t i = 0; i < x.count; i++) {
    lua_pushvalue(L, index);
    lua_pushnumber(L, x.values[i]);
    lua_call(L, 1, LUA_MULTRET);
    luaL_checkstack(L, LUA_MINSTACK, NULL);
    int first = list + 1;
    int results = lua_gettop(L) - list;
    if (lua_isnoneornil(L, first))
      bl_raise(L, "the function gave no value at x[%d] = %s", (int)i + 1, BL_TEXT(x.values[i]));
    if (results > 1 && lua_type(L, first + 1) == LUA_TNUMBER) {
      lua_createtable(L, results, 0);
      lua_insert(L, first);
      for (; results > 0; results--)
        lua_rawseti(L, first, results);
    }
    lua_settop(L, first);
    lua_rawseti(L, list, (lua_Integer)i + 1);
  }
  lua_replace(L, index);
}

static void check_keys(lua_State *L, flavour of, bl_rows *x, bl_rows *y) {
  bl_refuse_misplaced(L, 1, of.x_name, bl_curve_option_names);
  bl_refuse_misplaced(L, 2, of.y_name, bl_curve_option_names);
  *x = bl_check_numbers(L, 1, of.x_name);
  if (bl_is_callable(L, 2)) tabulate(L, 2, *x);
  *y = bl_check_rows(L, 2, of.y_name);
}

static int new_curve(lua_State *L, flavour of) {
  lua_settop(L, 3);
  double room[2][BL_SHORT_LIST];
  bl_rows x = bl_try_short_list(L, 1, room[0]);
  bl_rows y = bl_try_short_list(L, 2, room[1]);
  if (x.count == 0 || y.count == 0) check_keys(L, of, &x, &y);
  bl_check_same_count(L, of.x_name, x.count, of.y_name, y.count);
  batten_options options = bl_check_options(L, 3, y, of.defaults);
  const size_t bytes = batten_curve_bytes(x.count, y.width, &options);
  batten_allocator allocator = bl_new_roomy_object(L, &bl_curve_class, bytes, y.width);
  batten_curve *curve;
  batten_error error;
  bl_check(L, batten_curve_create(x.values, y.values, x.count, y.width, &options, &allocator, &curve, &error),
           &error);
  bl_pass_on(L, BL_NAMES, 2);
  return bl_finish(L, curve, y.width);
}

int bl_curve_new(lua_State *L) {
  return new_curve(L, (flavour){"x", "y", bl_curve_defaults});
}

int bl_track_new(lua_State *L) {
  return new_curve(L, (flavour){"times", "values", batten_track_options});
}

static int curve_channel(lua_State *L) {
  bl_object *self = bl_self(L);
  size_t channel = bl_check_position(L, 2, "the channel");
  batten_allocator allocator = bl_new_object(L, &bl_curve_class);
  batten_curve *result;
  batten_error error;
  BL_WHILE_BUSY(L, self, batten_curve_channel(self->engine, channel, &allocator, &result, &error), &error);
  return bl_finish(L, result, 1);
}

static int curve_simplify(lua_State *L) {
  bl_object *self = bl_self(L);
  double tolerance = bl_check_number(L, 2, "tolerance");
  batten_allocator allocator = bl_new_object(L, &bl_curve_class);
  batten_curve *result;
  batten_error error;
  BL_WHILE_BUSY(L, self, batten_curve_simplify(self->engine, tolerance, &allocator, &result, &error), &error);
  return bl_finish(L, result, self->width);
}

static batten_status curve_batch(const void *curve, int order, const double *x, size_t count, double *y,
                                 batten_error *error) {
  if (count == 1 && order == 0) return batten_curve_eval(curve, *x, y, error);
  return batten_curve_derivative(curve, order, x, count, y, error);
}

/* NaN may stand for an error, so it takes the long way round. */
static int curve_eval(lua_State *L) {
  const bl_object *self = bl_self_untidily(L);
  if (self->width == 1 && lua_type(L, 2) == LUA_TNUMBER) {
    double y = batten_curve_at(self->engine, lua_tonumber(L, 2));
    if (!isnan(y)) {
      lua_pushnumber(L, y);
      return 1;
    }
  }
  lua_pop(L, 1);
  return bl_query(L, self, curve_batch, 0, 3);
}

static int curve_derivative(lua_State *L) {
  const bl_object *self = bl_self(L);
  if (lua_gettop(L) == 1) return bl_curve_differentiate(L);
  int order = lua_isnoneornil(L, 3) ? 1 : (int)bl_check_whole(L, 3, "order", 0, BATTEN_MAX_ORDER);
  return bl_query(L, self, curve_batch, order, 4);
}

static int curve_sample(lua_State *L) {
  const bl_object *self = bl_self(L);
  size_t count = bl_check_whole(L, 2, "n", 2, BATTEN_MAX_KEYS / batten_curve_channels(self->engine));
  bl_array *x = bl_new_array(L, count);
  bl_array *y = bl_new_array(L, count * self->width);
  batten_error error;
  bl_check(L, batten_curve_sample(self->engine, count, x->values, y->values, &error), &error);
  return 2;
}

static int curve_count(lua_State *L) {
  lua_pushinteger(L, (lua_Integer)batten_curve_count(bl_curve(L)));
  return 1;
}

static int curve_channels(lua_State *L) {
  lua_pushinteger(L, (lua_Integer)batten_curve_channels(bl_curve(L)));
  return 1;
}

static int curve_domain(lua_State *L) {
  return bl_push_interval(L, batten_curve_domain(bl_curve(L)));
}

static int curve_tostring(lua_State *L) {
  const batten_curve *curve = bl_curve(L);
  const batten_options options = batten_curve_options(curve);
  batten_interval domain = batten_curve_domain(curve);
  int keys = (int)batten_curve_count(curve);
  int channels = (int)batten_curve_channels(curve);
  const char *shape =
      options.basis.kind != BATTEN_POWER ? lua_pushfstring(L, ", %s", batten_basis_name(options.basis.kind))
      : options.basis.parameter > 3      ? lua_pushfstring(L, ", degree %s", BL_TEXT(options.basis.parameter))
                                         : "";
  const char *rows = channels > 1 ? lua_pushfstring(L, " of %d channels", channels) : "";
  lua_pushfstring(L, "curve(%s%s%s, %d key%s%s on [%s, %s])", batten_method_name(options.method), shape,
                  options.periodic ? ", periodic" : "", keys, keys == 1 ? "" : "s", rows, BL_TEXT(domain.low),
                  BL_TEXT(domain.high));
  return 1;
}

static bl_stored as_object(void *curve) {
  return (bl_stored){.object.curve = curve};
}

static const luaL_Reg methods[] = {{"__call", curve_eval},
                                   {"__len", curve_count},
                                   {"__tostring", curve_tostring},
                                   {"__add", bl_curve_add},
                                   {"__sub", bl_curve_subtract},
                                   {"__unm", bl_curve_negate},
                                   {"__mul", bl_curve_multiply},
                                   {"__div", bl_curve_divide},
                                   {"trim", bl_curve_trim},
                                   {"extend", bl_curve_extend},
                                   {"retime", bl_curve_retime},
                                   {"eval", curve_eval},
                                   {"sample", curve_sample},
                                   {"derivative", curve_derivative},
                                   {"integral", bl_curve_integral},
                                   {"antiderivative", bl_curve_antiderivative},
                                   {"inverse", bl_curve_inverse},
                                   {"solve", bl_curve_solve},
                                   {"extrema", bl_extrema},
                                   {"peaks", bl_peaks},
                                   {"inflections", bl_curve_inflections},
                                   {"range", bl_range},
                                   {"domain", curve_domain},
                                   {"channels", curve_channels},
                                   {"key", bl_curve_key},
                                   {"keys", bl_curve_keys},
                                   {"slopes", bl_curve_slopes},
                                   {"options", bl_curve_options},
                                   {"channel", curve_channel},
                                   {"coefficients", bl_curve_coefficients},
                                   {"bezier", bl_curve_bezier},
                                   {"insert", bl_curve_insert},
                                   {"move", bl_curve_move},
                                   {"remove", bl_curve_remove},
                                   {"set_ease", bl_curve_set_ease},
                                   {"set_slope", bl_curve_set_slope},
                                   {"set_weight", bl_curve_set_weight},
                                   {"simplify", curve_simplify},
                                   {"serialize", bl_serialize},
                                   {"describe", bl_describe},
                                   {NULL, NULL}};

const bl_class bl_curve_class = {"curve", methods, as_object};
