#include "options.h"
#include "basis.h"
#include "easing.h"

/* Options that are read together. Those of a topic that a table leaves out are never asked for. */
typedef enum topic { METHOD, BASIS, ENDS, COLUMNS, PERIOD, SIDES, TOLERANCE, DATA, EASE } topic;

static const struct {
  const char *name;
  topic topic;
} option_table[] = {{"method", METHOD},
                    {"degree", BASIS},
                    {"basis", BASIS},
                    {"left", ENDS},
                    {"right", ENDS},
                    {"slopes", COLUMNS},
                    {"slopes_in", COLUMNS},
                    {"slopes_out", COLUMNS},
                    {"periodic", PERIOD},
                    {"extrapolate", SIDES},
                    {"tolerance", TOLERANCE},
                    {"sort", DATA},
                    {"repeats", DATA},
                    {"missing", DATA},
                    {"max_gap", DATA},
                    {"log", DATA},
                    {"wrap", DATA},
                    {"period", PERIOD},
                    {"ease", EASE},
                    {"weights_in", COLUMNS},
                    {"weights_out", COLUMNS},
                    {"long_handles", COLUMNS},
                    {NULL, METHOD}};

const char *bl_curve_option_names(int choice) {
  return option_table[choice].name;
}

static const char *side_names(int choice) {
  return (const char *const[]){"before", "after", NULL}[choice];
}

const char *bl_axis_names(int choice) {
  return (const char *const[]){"x", "y", NULL}[choice];
}

const char *bl_plain_end_names(int choice) {
  return batten_choice_name(BATTEN_CHOICE_END, choice);
}

const char *bl_valued_end_names(int choice) {
  return (const char *const[]){"slope", "second", NULL}[choice];
}

/* These three leave out the default, which is 0. */

const char *bl_repeats_names(int choice) {
  return batten_choice_name(BATTEN_CHOICE_REPEATS, choice);
}

const char *bl_missing_names(int choice) {
  return batten_choice_name(BATTEN_CHOICE_MISSING, choice);
}

const char *bl_log_names(int choice) {
  return batten_choice_name(BATTEN_CHOICE_LOG, choice);
}

const char *bl_frame_names(int choice) {
  return batten_choice_name(BATTEN_CHOICE_FRAME, choice);
}

static void refuse_unusable(lua_State *L, int index, uint64_t present, batten_method method) {
  for (int k = 0; option_table[k].name; k++) {
    batten_error error;
    const char *name = option_table[k].name;
    if (present >> k & 1 && batten_check_option(method, name, &error) != BATTEN_OK &&
        bl_field(L, index, name))
      bl_raise(L, "%s", error.message);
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
    end->kind = (batten_end_kind)bl_check_name(L, table, "end condition", bl_plain_end_names);
    return;
  }
  if (!lua_istable(L, table))
    bl_refuse(L, table, side, "'natural', 'not-a-knot', {slope = v} or {second = v}");
  bl_check_keys(L, table, "end condition", bl_valued_end_names);
  bool slope = bl_field(L, table, "slope");
  bool second = bl_field(L, table, "second");
  if (slope == second) bl_raise(L, "%s needs exactly one of 'slope' and 'second'", side);
  end->kind = slope ? BATTEN_END_SLOPE : BATTEN_END_SECOND;
  if (lua_istable(L, -1) || lua_isuserdata(L, -1))
    end->values = bl_check_row(L, -1, side, channels);
  else
    end->value = bl_check_number(L, -1, slope ? "slope" : "second");
}

static const double *read_column(lua_State *L, int index, const char *name, bl_rows y, bool may_have_holes) {
  if (!bl_field(L, index, name)) return NULL;
  if (may_have_holes) return bl_check_sparse_rows(L, -1, name, y);
  bl_rows slopes = bl_check_rows(L, -1, name);
  bl_check_same_count(L, name, slopes.count, "y", y.count);
  if (slopes.width != y.width)
    bl_raise(L, "%s has rows of %d, but y has rows of %d", name, (int)slopes.width, (int)y.width);
  return slopes.values;
}

bl_slopes bl_read_slopes(lua_State *L, int index, bl_rows y, bool may_have_holes) {
  const double *both = read_column(L, index, "slopes", y, may_have_holes);
  const double *in = read_column(L, index, "slopes_in", y, may_have_holes);
  const double *out = read_column(L, index, "slopes_out", y, may_have_holes);
  if (both && (in || out)) bl_raise(L, "give 'slopes', or 'slopes_in' and 'slopes_out', not both");
  return both ? (bl_slopes){both, both} : (bl_slopes){in, out};
}

static void read_columns(lua_State *L, int index, bl_rows y, batten_options *options) {
  const bl_slopes slopes = bl_read_slopes(L, index, y, options->method != BATTEN_HERMITE);
  options->slopes_in = slopes.in;
  options->slopes_out = slopes.out;
  options->weights_in = read_column(L, index, "weights_in", y, true);
  options->weights_out = read_column(L, index, "weights_out", y, true);
  options->long_handles = bl_field(L, index, "long_handles") && bl_check_boolean(L, -1, "long_handles");
}

/* Where keys will be sorted, any of them may turn out to start a segment. */
static void read_ease(lua_State *L, int index, bl_rows y, batten_options *options) {
  size_t segments = y.count - (y.count > 0 && !(options->period > 0) && !options->sort);
  options->ease = bl_read_easings(L, index, y.count, segments, &options->ease_count);
}

/* From the top of the stack. */
static void read_mode(lua_State *L, batten_extrapolation *mode, double *value) {
  if (lua_type(L, -1) == LUA_TNUMBER) {
    *mode = BATTEN_EXTRAPOLATE_VALUE;
    *value = lua_tonumber(L, -1);
  } else {
    *mode = (batten_extrapolation)bl_check_name(L, -1, "extrapolation", bl_extrapolation_names);
  }
}

batten_sides bl_read_extrapolation(lua_State *L, int index, batten_extrapolation otherwise) {
  batten_sides sides = {otherwise, otherwise, 0, 0};
  if (!bl_field(L, index, "extrapolate")) return sides;
  int table = lua_gettop(L);
  bool is_one = !lua_istable(L, table);
  if (!is_one) bl_check_keys(L, table, "side", side_names);
  if (is_one || bl_field(L, table, "before")) read_mode(L, &sides.before, &sides.before_value);
  if (is_one || bl_field(L, table, "after")) read_mode(L, &sides.after, &sides.after_value);
  return sides;
}

int bl_read_choice(lua_State *L, int index, const char *name, bl_names *names) {
  return bl_field(L, index, name) ? bl_check_name(L, -1, name, names) + 1 : 0;
}

/* In C, 0 would mean that there is none. */
static double check_positive(lua_State *L, const char *name, double value) {
  if (!(value > 0)) bl_refuse(L, -1, name, "above 0");
  return value;
}

double bl_read_positive(lua_State *L, int index, const char *name) {
  return bl_field(L, index, name) ? check_positive(L, name, bl_check_number(L, -1, name)) : 0;
}

double bl_read_span(lua_State *L, int index, const char *name) {
  return bl_field(L, index, name) ? check_positive(L, name, bl_check_x(L, -1, name)) : 0;
}

batten_interval bl_read_interval(lua_State *L, int index, const char *name) {
  if (!bl_field(L, index, name)) return (batten_interval){0, 0};
  if (lua_type(L, -1) == LUA_TNUMBER) bl_refuse(L, -1, name, "a pair {low, high}");
  if (strcmp(name, "domain") == 0) bl_spell_out(L, name);
  const double *ends = bl_check_row(L, -1, name, 2);
  if (!(ends[0] < ends[1]))
    bl_raise(L, "%s must run from low to high, but is from %s to %s", name, BL_TEXT(ends[0]),
             BL_TEXT(ends[1]));
  return (batten_interval){ends[0], ends[1]};
}

void bl_check_option_table(lua_State *L, int index, bl_names *names) {
  if (lua_isnil(L, index)) {
    lua_newtable(L);
    lua_replace(L, index);
  }
  bl_check_keys(L, index, "option", names);
}

batten_interval bl_read_wrap(lua_State *L, int index) {
  if (!bl_field(L, index, "wrap")) return (batten_interval){0, 0};
  if (lua_type(L, -1) == LUA_TNUMBER) return (batten_interval){0, bl_read_span(L, index, "wrap")};
  if (!lua_istable(L, -1) && !bl_test(L, -1, &bl_array_class))
    bl_refuse(L, -1, "wrap", "a whole turn such as 360, or a range such as {-180, 180}");
  const double *ends = bl_check_row(L, -1, "wrap", 2);
  if (ends[0] == ends[1])
    bl_raise(L, "wrap must be a range from low to high, but both are %s", BL_TEXT(ends[0]));
  return (batten_interval){ends[0], ends[1]};
}

static void read_runs_and_axes(lua_State *L, int index, batten_options *options) {
  options->sort = bl_field(L, index, "sort") && bl_check_boolean(L, -1, "sort");
  options->repeats = (batten_repeats)bl_read_choice(L, index, "repeats", bl_repeats_names);
  options->skip_missing = bl_read_choice(L, index, "missing", bl_missing_names);
  options->max_gap = bl_read_span(L, index, "max_gap");
  options->log = (batten_log)bl_read_choice(L, index, "log", bl_log_names);
  options->wrap = bl_read_wrap(L, index);
}

batten_options bl_curve_defaults(bool periodic) {
  batten_options options = batten_default_options();
  options.periodic = periodic;
  return options;
}

static batten_options read_defaults(lua_State *L, int index, bl_defaults *defaults) {
  double period = bl_read_span(L, index, "period");
  bool periodic = bl_field(L, index, "periodic") ? bl_check_boolean(L, -1, "periodic") : period > 0;
  if (period > 0 && !periodic) bl_raise(L, "'period' cannot go with periodic = false");
  batten_options options = defaults(periodic);
  options.period = period;
  return options;
}

void bl_expand_method(lua_State *L, int index) {
  if (lua_type(L, index) != LUA_TSTRING) return;
  lua_newtable(L);
  lua_pushvalue(L, index);
  lua_setfield(L, -2, "method");
  lua_replace(L, index);
}

static void read_sides(lua_State *L, int index, batten_options *options) {
  const batten_sides sides = bl_read_extrapolation(L, index, options->before);
  options->before = sides.before;
  options->before_value = sides.before_value;
  options->after = sides.after;
  options->after_value = sides.after_value;
}

batten_options bl_check_options(lua_State *L, int index, bl_rows y, bl_defaults *defaults) {
  if (lua_isnil(L, index)) return defaults(false);
  bl_expand_method(L, index);
  const uint64_t present = bl_check_keys(L, index, "option", bl_curve_option_names);
  bool has[EASE + 1] = {false};
  for (int k = 0; option_table[k].name; k++)
    if (present >> k & 1) has[option_table[k].topic] = true;
  batten_options options = has[PERIOD] ? read_defaults(L, index, defaults) : defaults(false);
  if (has[METHOD] && bl_field(L, index, "method"))
    options.method = (batten_method)bl_check_name(L, -1, "method", bl_method_names);
  refuse_unusable(L, index, present, options.method);
  if (has[BASIS]) read_basis(L, index, &options.basis);
  if (has[ENDS]) read_end(L, index, "left", y.width, &options.left);
  if (has[ENDS]) read_end(L, index, "right", y.width, &options.right);
  if (has[DATA]) read_runs_and_axes(L, index, &options);
  if (has[COLUMNS]) read_columns(L, index, y, &options);
  if (has[EASE]) read_ease(L, index, y, &options);
  if (has[SIDES]) read_sides(L, index, &options);
  if (has[TOLERANCE] && bl_field(L, index, "tolerance"))
    options.tolerance = bl_check_number(L, -1, "tolerance");
  return options;
}
