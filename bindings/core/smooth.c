/* batten.smooth and batten.bins. */
#include "callback.h"
#include "makers.h"
#include "options.h"
#include "query.h"

enum { OPTIONS = 3 }; /* the argument */

/* The first three are in the order of batten_smoothness. */
static const char *option_names(int choice) {
  return (const char *const[]){"lambda", "df",       "width",       "weights", "missing",
                               "log",    "period",   "knots",       "shape",   "bounds",
                               "robust", "progress", "extrapolate", "max_gap", NULL}[choice];
}

static const char *shape_names(int choice) {
  return (const char *const[]){"increasing", "decreasing", "convex", "concave", NULL}[choice];
}

static void read_smoothness(lua_State *L, batten_smooth_options *options) {
  const char *given = NULL;
  for (int k = 0; k < 3; k++) {
    if (!bl_field(L, OPTIONS, option_names(k))) continue;
    if (given) bl_raise(L, "'%s' cannot go with '%s'", given, option_names(k));
    given = option_names(k);
    bool is_auto = k == 0 && lua_type(L, -1) == LUA_TSTRING && strcmp(lua_tostring(L, -1), "auto") == 0;
    options->by = is_auto ? BATTEN_BY_CROSS_VALIDATION : (batten_smoothness)(BATTEN_BY_LAMBDA + k);
    if (!is_auto)
      options->amount = (options->by == BATTEN_BY_WIDTH ? bl_check_x : bl_check_number)(L, -1, given);
  }
}

static unsigned read_shape(lua_State *L) {
  if (!bl_field(L, OPTIONS, "shape")) return 0;
  if (!lua_istable(L, -1)) return 1U << bl_check_name(L, -1, "shape", shape_names);
  int list = lua_gettop(L);
  size_t count = bl_check_length(L, list, "shape");
  bl_check_sparse(L, list, "shape", count, "shapes");
  unsigned shape = 0;
  for (size_t i = 1; i <= count; i++, lua_settop(L, list)) {
    lua_geti(L, list, (lua_Integer)i);
    shape |= 1U << bl_check_name(L, -1, "shape", shape_names);
  }
  return shape;
}

static void read_knots(lua_State *L, batten_smooth_options *options) {
  if (!bl_field(L, OPTIONS, "knots")) return;
  if (lua_type(L, -1) == LUA_TNUMBER) {
    options->knot_count = bl_check_whole(L, -1, "knots", 2, BATTEN_MAX_KEYS);
    return;
  }
  bl_spell_out(L, "knots");
  const bl_rows knots = bl_check_numbers(L, -1, "knots");
  if (knots.count < 2) bl_raise(L, "knots must be at least 2, but there are %d", (int)knots.count);
  options->knots = knots.values;
  options->knot_count = knots.count;
}

static bool show_progress(void *context, double share) {
  return bl_call_back(context, share, NULL, 0);
}

static batten_smooth_options read_options(lua_State *L, size_t count, bl_callback *progress) {
  batten_smooth_options options = {.size = sizeof options};
  bl_check_option_table(L, OPTIONS, option_names);
  luaL_checkstack(L, 2 * LUA_MINSTACK, NULL);
  read_smoothness(L, &options);
  if (bl_field(L, OPTIONS, "weights")) {
    const bl_rows weights = bl_check_numbers(L, -1, "weights");
    bl_check_same_count(L, "x", count, "weights", weights.count);
    options.weights = weights.values;
  }
  options.skip_missing = bl_read_choice(L, OPTIONS, "missing", bl_missing_names);
  options.log = (batten_log)bl_read_choice(L, OPTIONS, "log", bl_log_names);
  options.period = bl_read_span(L, OPTIONS, "period");
  options.max_gap = bl_read_span(L, OPTIONS, "max_gap");
  read_knots(L, &options);
  options.shape = read_shape(L);
  options.bounds = bl_read_interval(L, OPTIONS, "bounds");
  options.robust = bl_field(L, OPTIONS, "robust") && bl_check_boolean(L, -1, "robust");
  if (bl_field(L, OPTIONS, "progress")) {
    *progress = bl_new_callback(L, -1, "progress");
    options.progress = show_progress;
    options.context = progress;
  }
  return options;
}

static batten_status error_batch(const void *smoothing, int order, const double *x, size_t count, double *y,
                                 batten_error *error) {
  return batten_smoothing_error((batten_smoothing *)smoothing, order, x, count, y, error);
}

/* about.error(x, order). Upvalues: its name, and the smoothing, which takes the first place as a method's
 * would. The first call allocates, and so is made on its own. */
static int standard_error(lua_State *L) {
  lua_settop(L, 2);
  lua_pushvalue(L, lua_upvalueindex(2));
  lua_insert(L, 1);
  bl_object *self = lua_touserdata(L, 1);
  int order = lua_isnil(L, 3) ? 0 : (int)bl_check_whole(L, 3, "order", 0, BATTEN_MAX_ORDER);
  if (self->busy) bl_raise(L, "the errors are being worked out");
  batten_error error;
  bl_attach(L, 1);
  BL_WHILE_BUSY(L, self, batten_smoothing_error(self->engine, order, NULL, 0, NULL, &error), &error);
  return bl_query(L, self, error_batch, order, 4);
}

static void push_notes(lua_State *L, const batten_smoothing *smoothing) {
  lua_newtable(L);
  for (size_t i = 0; batten_smoothing_note(smoothing, i); i++) {
    lua_pushstring(L, batten_smoothing_note(smoothing, i));
    lua_rawseti(L, -2, (lua_Integer)i + 1);
  }
}

/* `held` is where the smoothing's userdata is on the stack. */
static void push_about(lua_State *L, int held, const batten_smoothing *smoothing) {
  const batten_smoothing_info info = batten_smoothing_about(smoothing);
  lua_newtable(L);
  lua_pushnumber(L, info.df);
  lua_setfield(L, -2, "df");
  if (info.channels > 1)
    bl_push_table(L, info.sigmas, info.channels);
  else
    lua_pushnumber(L, *info.sigmas);
  lua_setfield(L, -2, "sigma");
  lua_createtable(L, (int)info.outlier_count, 0);
  for (size_t i = 0; i < info.outlier_count; i++) {
    lua_pushinteger(L, (lua_Integer)info.outliers[i] + 1);
    lua_rawseti(L, -2, (lua_Integer)i + 1);
  }
  lua_setfield(L, -2, "outliers");
  push_notes(L, smoothing);
  lua_setfield(L, -2, "notes");
  lua_pushliteral(L, "about.error");
  lua_pushvalue(L, held);
  lua_pushcclosure(L, standard_error, 2);
  lua_setfield(L, -2, "error");
}

int bl_smooth(lua_State *L) {
  lua_settop(L, OPTIONS);
  bl_refuse_misplaced(L, 2, "y", option_names);
  const bl_rows x = bl_check_numbers(L, 1, "x");
  const bl_rows y = bl_check_rows(L, 2, "y");
  bl_check_same_count(L, "x", x.count, "y", y.count);
  bl_callback progress = {0};
  batten_smooth_options options = read_options(L, x.count, &progress);
  const batten_sides sides = bl_read_extrapolation(L, OPTIONS, BATTEN_EXTRAPOLATE_DEFAULT);
  options.extrapolate = &sides;
  batten_allocator allocator = bl_new_object(L, &bl_memory_class);
  int held = lua_gettop(L);
  batten_smoothing *smoothing;
  batten_error error;
  batten_status status =
      batten_smoothing_create(x.values, y.values, x.count, y.width, &options, &allocator, &smoothing, &error);
  bl_raise_from(&progress);
  bl_check(L, status, &error);
  bl_finish(L, smoothing, y.width);
  allocator = bl_new_object(L, &bl_curve_class);
  batten_curve *curve;
  bl_check(L, batten_smoothing_curve(smoothing, &allocator, &curve, &error), &error);
  bl_finish(L, curve, y.width);
  lua_pushnumber(L, batten_smoothing_about(smoothing).lambda);
  push_about(L, held, smoothing);
  return 3;
}

static const char *bins_option_names(int choice) {
  return (const char *const[]){"bounds", "periodic", "extrapolate", NULL}[choice];
}

int bl_bins(lua_State *L) {
  lua_settop(L, OPTIONS);
  bl_refuse_misplaced(L, 2, "means", bins_option_names);
  const bl_rows edges = bl_check_numbers(L, 1, "edges");
  const bl_rows means = bl_check_numbers(L, 2, "means");
  if (edges.count != means.count + 1)
    bl_raise(L, "%d means need %d edges, but there are %d", (int)means.count, (int)means.count + 1,
             (int)edges.count);
  bl_check_option_table(L, OPTIONS, bins_option_names);
  batten_bins_options options = {.size = sizeof options, .bounds = bl_read_interval(L, OPTIONS, "bounds")};
  options.periodic = bl_field(L, OPTIONS, "periodic") && bl_check_boolean(L, -1, "periodic");
  const batten_sides sides = bl_read_extrapolation(L, OPTIONS, BATTEN_EXTRAPOLATE_DEFAULT);
  options.extrapolate = &sides;
  const batten_allocator allocator = bl_new_object(L, &bl_curve_class);
  batten_curve *curve;
  batten_error error;
  bl_check(L, batten_bins(edges.values, means.values, means.count, &options, &allocator, &curve, &error),
           &error);
  return bl_finish(L, curve, 1);
}
