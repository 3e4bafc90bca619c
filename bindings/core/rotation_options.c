/* A rotation's options, from a Lua table. */
#include "easing.h"
#include "options.h"

const char *bl_rotation_option_names(int choice) {
  return (const char *const[]){"method", "periodic",  "extrapolate", "ease",
                               "slopes", "slopes_in", "slopes_out",  NULL}[choice];
}

const char *bl_rotation_method_names(int choice) {
  return batten_choice_name(BATTEN_CHOICE_ROTATION_METHOD, choice);
}

/* The nearest spelling to "slerp" is the wrong advice. */
static batten_rotation_method check_method(lua_State *L) {
  if (lua_type(L, -1) == LUA_TSTRING && strcmp(lua_tostring(L, -1), "slerp") == 0)
    bl_raise(L, "unknown method 'slerp'; here it is called 'linear'");
  return (batten_rotation_method)bl_check_name(L, -1, "method", bl_rotation_method_names);
}

batten_rotation_options bl_check_rotation_options(lua_State *L, int index, bl_rows keys) {
  batten_rotation_options options = batten_rotation_default_options();
  if (lua_isnil(L, index)) return options;
  bl_expand_method(L, index);
  bl_check_keys(L, index, "option", bl_rotation_option_names);
  if (bl_field(L, index, "method")) options.method = check_method(L);
  if (bl_field(L, index, "periodic")) options.periodic = bl_check_boolean(L, -1, "periodic");
  batten_sides sides = bl_read_extrapolation(L, index, options.before);
  options.before = sides.before;
  options.after = sides.after;
  const bl_slopes slopes = bl_read_slopes(L, index, keys, false);
  options.slopes_in = slopes.in;
  options.slopes_out = slopes.out;
  options.ease = bl_read_easings(L, index, keys.count, keys.count - (keys.count > 0), &options.ease_count);
  return options;
}
