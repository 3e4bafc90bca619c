/* curve:options(). */
#include "basis.h"
#include "methods.h"
#include "options.h"

static void set_basis(lua_State *L, batten_basis basis) {
  if (basis.kind == BATTEN_POWER)
    lua_pushinteger(L, (lua_Integer)basis.parameter);
  else
    bl_push_basis(L, basis);
  lua_setfield(L, -2, basis.kind == BATTEN_POWER ? "degree" : "basis");
}

static void set_end(lua_State *L, const char *side, batten_end end, size_t channels) {
  if (end.kind < BATTEN_END_SLOPE) {
    bl_set_string(L, side, bl_plain_end_names((int)end.kind));
    return;
  }
  lua_newtable(L);
  if (channels > 1)
    bl_push_table(L, end.values, channels);
  else
    lua_pushnumber(L, end.value);
  lua_setfield(L, -2, bl_valued_end_names(end.kind == BATTEN_END_SECOND));
  lua_setfield(L, -2, side);
}

static void set_positive(lua_State *L, const char *name, double value) {
  if (!(value > 0)) return;
  lua_pushnumber(L, value);
  lua_setfield(L, -2, name);
}

static void set_mode(lua_State *L, const char *name, batten_extrapolation mode, double value) {
  if (mode == BATTEN_EXTRAPOLATE_VALUE)
    lua_pushnumber(L, value);
  else
    lua_pushstring(L, batten_extrapolation_name(mode));
  lua_setfield(L, -2, name);
}

static void set_extrapolation(lua_State *L, const batten_options *options) {
  bool are_alike = options->before_value == options->after_value &&
                   signbit(options->before_value) == signbit(options->after_value);
  if (options->before == options->after && are_alike) {
    set_mode(L, "extrapolate", options->before, options->before_value);
    return;
  }
  lua_newtable(L);
  set_mode(L, "before", options->before, options->before_value);
  set_mode(L, "after", options->after, options->after_value);
  lua_setfield(L, -2, "extrapolate");
}

static void set_runs_and_axes(lua_State *L, const batten_options *options) {
  if (options->sort) lua_pushboolean(L, true), lua_setfield(L, -2, "sort");
  if (options->repeats) bl_set_string(L, "repeats", bl_repeats_names((int)options->repeats - 1));
  if (options->skip_missing) bl_set_string(L, "missing", bl_missing_names(0));
  if (options->log) bl_set_string(L, "log", bl_log_names((int)options->log - 1));
  set_positive(L, "max_gap", options->max_gap);
  set_positive(L, "period", options->period);
  if (options->wrap.low == 0 && !signbit(options->wrap.low)) {
    set_positive(L, "wrap", options->wrap.high);
  } else {
    bl_push_table(L, (const double[]){options->wrap.low, options->wrap.high}, 2);
    lua_setfield(L, -2, "wrap");
  }
}

/* NaN is a hole. */
static void set_sparse_rows(lua_State *L, const char *name, const double *rows, size_t count, size_t width) {
  if (!rows) return;
  lua_newtable(L);
  for (size_t i = 0; i < count; i++, rows += width) {
    if (width > 1) lua_newtable(L);
    for (size_t k = 0; k < width; k++) {
      if (isnan(rows[k])) continue;
      lua_pushnumber(L, rows[k]);
      lua_rawseti(L, -2, (lua_Integer)(width > 1 ? k : i) + 1);
    }
    if (width > 1) lua_rawseti(L, -2, (lua_Integer)i + 1);
  }
  lua_setfield(L, -2, name);
}

static void push_easing(lua_State *L, const batten_easing *easing) {
  if (easing->kind == BATTEN_EASE_NONE)
    lua_pushboolean(L, false);
  else
    lua_pushstring(L, batten_easing_format(easing).text);
}

/* One name, if every key has it. */
static void set_easings(lua_State *L, const batten_options *options) {
  size_t alike = 0;
  size_t segments = options->ease_count - !(options->period > 0);
  if (!options->ease) return;
  push_easing(L, options->ease);
  lua_newtable(L);
  for (size_t i = 0; i < options->ease_count; i++) {
    push_easing(L, options->ease + i);
    alike += lua_rawequal(L, -1, -3) != 0;
    if (i < segments)
      lua_rawseti(L, -2, (lua_Integer)i + 1);
    else
      lua_pop(L, 1);
  }
  lua_remove(L, alike == options->ease_count ? -1 : -2);
  lua_setfield(L, -2, "ease");
}

static void set_authoring(lua_State *L, const batten_options *options, size_t count, size_t width) {
  set_sparse_rows(L, "slopes_in", options->slopes_in, count, width);
  set_sparse_rows(L, "slopes_out", options->slopes_out, count, width);
  set_sparse_rows(L, "weights_in", options->weights_in, count, width);
  set_sparse_rows(L, "weights_out", options->weights_out, count, width);
  if (options->long_handles) lua_pushboolean(L, true), lua_setfield(L, -2, "long_handles");
  set_easings(L, options);
}

static void set_settings(lua_State *L, const batten_options *options, size_t width) {
  unsigned takes = batten_method_takes(options->method);
  bl_set_string(L, "method", batten_method_name(options->method));
  set_extrapolation(L, options);
  lua_pushboolean(L, options->periodic);
  lua_setfield(L, -2, "periodic");
  if (takes & BATTEN_TAKES_BASIS) set_basis(L, options->basis);
  if ((takes & BATTEN_TAKES_ENDS) && !options->periodic) {
    set_end(L, "left", options->left, width);
    set_end(L, "right", options->right, width);
  }
  set_positive(L, "tolerance", options->tolerance);
  set_runs_and_axes(L, options);
}

int bl_curve_options(lua_State *L) {
  const bl_object *self = bl_self(L);
  bl_hold_memory(L, 1);
  const batten_options options = batten_curve_options(self->engine);
  size_t count = batten_curve_count(self->engine);
  lua_newtable(L);
  set_settings(L, &options, self->width);
  set_authoring(L, &options, count, self->width);
  for (bl_column side = BL_SLOPES_IN; options.method == BATTEN_HERMITE && side <= BL_SLOPES_OUT; side++) {
    bl_push_column(L, self, side);
    lua_setfield(L, -2, side == BL_SLOPES_IN ? "slopes_in" : "slopes_out");
  }
  return 1;
}
