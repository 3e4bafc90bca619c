/* batten.curve: making one, evaluating it and looking inside. */
#include "binding.h"

static int new_curve(lua_State *L, bool is_track) {
  const char *x_name = is_track ? "times" : "x", *y_name = is_track ? "values" : "y";
  lua_settop(L, 3);
  bl_refuse_misplaced(L, 1, x_name, bl_curve_option_names);
  bl_refuse_misplaced(L, 2, y_name, bl_curve_option_names);
  bl_rows x = bl_check_numbers(L, 1, x_name), y = bl_check_rows(L, 2, y_name);
  bl_check_same_count(L, x_name, x.count, y_name, y.count);
  batten_options options = bl_check_options(L, 3, y, is_track);
  batten_allocator allocator = bl_new_object(L, &bl_curve_class);
  batten_curve *curve;
  batten_error error;
  bl_check(L, batten_curve_create(x.values, y.values, x.count, y.width, &options, &allocator, &curve, &error),
           &error);
  return bl_finish(L, curve, y.width);
}

int bl_curve_new(lua_State *L) {
  return new_curve(L, false);
}

int bl_track_new(lua_State *L) {
  return new_curve(L, true);
}

/* A new curve from self: channel `argument`, or a simplified one. */
static int derive(lua_State *L, bl_object *self, bool simplifies, double argument) {
  batten_allocator allocator = bl_new_object(L, &bl_curve_class);
  batten_curve *result;
  batten_error error;
  bool was_busy = self->busy;
  self->busy = true;
  batten_status status =
      simplifies ? batten_curve_simplify(self->engine, argument, &allocator, &result, &error)
                 : batten_curve_channel(self->engine, (size_t)argument, &allocator, &result, &error);
  self->busy = was_busy;
  bl_check(L, status, &error);
  return bl_finish(L, result, batten_curve_channels(result));
}

static int curve_channel(lua_State *L) {
  bl_object *self = bl_self(L, &bl_curve_class);
  return derive(L, self, false, (double)bl_check_position(L, 2, "the channel"));
}

static int curve_simplify(lua_State *L) {
  bl_object *self = bl_self(L, &bl_curve_class);
  return derive(L, self, true, bl_check_number(L, 2, "tolerance"));
}

static batten_status curve_batch(const void *curve, int order, const double *x, size_t count, double *y,
                                 batten_error *error) {
  if (count == 1 && order == 0) return batten_curve_eval(curve, *x, y, error);
  return batten_curve_derivative(curve, order, x, count, y, error);
}

/* NaN may stand for an error, so it takes the long way round. */
static int curve_eval(lua_State *L) {
  const bl_object *self = bl_self_untidily(L, &bl_curve_class);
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
  const bl_object *self = bl_self(L, &bl_curve_class);
  int order = lua_isnoneornil(L, 3) ? 1 : (int)bl_check_whole(L, 3, "order", 0, BATTEN_MAX_ORDER);
  return bl_query(L, self, curve_batch, order, 4);
}

static int curve_sample(lua_State *L) {
  const bl_object *self = bl_self(L, &bl_curve_class);
  size_t count = bl_check_whole(L, 2, "n", 2, BATTEN_MAX_KEYS / batten_curve_channels(self->engine));
  bl_array *x = bl_new_array(L, count), *y = bl_new_array(L, count * self->width);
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

static int curve_key(lua_State *L) {
  const bl_object *self = bl_self(L, &bl_curve_class);
  size_t index = bl_check_position(L, 2, "the key");
  double x;
  batten_error error;
  bl_check(L, batten_curve_key(self->engine, index, &x, self->row, NULL, NULL, &error), &error);
  lua_pushnumber(L, x);
  return 1 + bl_push_row(L, self->row, self->width);
}

/* The row is its own block, since making a table may run a finalizer that evaluates the curve. */
void bl_push_column(lua_State *L, const bl_object *curve, int which) {
  double *row = bl_new_array(L, curve->width)->values, *parts[3] = {NULL, NULL, NULL};
  parts[which] = row;
  lua_createtable(L, (int)batten_curve_count(curve->engine), 0);
  for (size_t i = 0;
       batten_curve_key(curve->engine, i, NULL, parts[0], parts[1], parts[2], NULL) == BATTEN_OK; i++) {
    if (curve->width == 1)
      lua_pushnumber(L, *row);
    else
      bl_push_table(L, row, curve->width);
    lua_rawseti(L, -2, (lua_Integer)i + 1);
  }
  lua_remove(L, -2);
}

static int curve_keys(lua_State *L) {
  const bl_object *self = bl_self(L, &bl_curve_class);
  double x;
  lua_createtable(L, (int)batten_curve_count(self->engine), 0);
  for (size_t i = 0; batten_curve_key(self->engine, i, &x, NULL, NULL, NULL, NULL) == BATTEN_OK; i++) {
    lua_pushnumber(L, x);
    lua_rawseti(L, -2, (lua_Integer)i + 1);
  }
  bl_push_column(L, self, BL_VALUES);
  return 2;
}

static int curve_slopes(lua_State *L) {
  bl_push_column(L, bl_self(L, &bl_curve_class), BL_SLOPES_OUT);
  return 1;
}

static int curve_tostring(lua_State *L) {
  const batten_curve *curve = bl_curve(L);
  const batten_options options = batten_curve_options(curve);
  batten_interval domain = batten_curve_domain(curve);
  lua_Integer keys = (lua_Integer)batten_curve_count(curve),
              channels = (lua_Integer)batten_curve_channels(curve);
  const char *shape =
      options.basis.kind != BATTEN_POWER ? lua_pushfstring(L, ", %s", batten_basis_name(options.basis.kind))
      : options.basis.parameter > 3      ? lua_pushfstring(L, ", degree %s", BL_TEXT(options.basis.parameter))
                                         : "";
  const char *rows = channels > 1 ? lua_pushfstring(L, " of %I channels", channels) : "";
  lua_pushfstring(L, "curve(%s%s%s, %I key%s%s on [%s, %s])", batten_method_name(options.method), shape,
                  options.periodic ? ", periodic" : "", keys, keys == 1 ? "" : "s", rows, BL_TEXT(domain.low),
                  BL_TEXT(domain.high));
  return 1;
}

static const luaL_Reg methods[] = {{"__call", curve_eval},
                                   {"__len", curve_count},
                                   {"__tostring", curve_tostring},
                                   {"eval", curve_eval},
                                   {"sample", curve_sample},
                                   {"derivative", curve_derivative},
                                   {"integral", bl_curve_integral},
                                   {"solve", bl_curve_solve},
                                   {"extrema", bl_curve_extrema},
                                   {"inflections", bl_curve_inflections},
                                   {"range", bl_curve_range},
                                   {"domain", curve_domain},
                                   {"channels", curve_channels},
                                   {"key", curve_key},
                                   {"keys", curve_keys},
                                   {"slopes", curve_slopes},
                                   {"options", bl_curve_options},
                                   {"channel", curve_channel},
                                   {"coefficients", bl_curve_coefficients},
                                   {"bezier", bl_curve_bezier},
                                   {"insert", bl_curve_insert},
                                   {"move", bl_curve_move},
                                   {"remove", bl_curve_remove},
                                   {"simplify", curve_simplify},
                                   {"serialize", bl_serialize},
                                   {NULL, NULL}};

const bl_class bl_curve_class = {"curve", methods};
