/* What the engine offers: batten.methods, batten.easings, batten.choices and batten.traits. */
#include "catalogue.h"
#include "options.h"

/* The options that take a name. The easings have a list of their own, which comes after these. */
static const struct {
  const char *option;
  batten_choice choice;
} named_options[] = {{"method", BATTEN_CHOICE_METHOD},
                     {"extrapolate", BATTEN_CHOICE_EXTRAPOLATION},
                     {"before", BATTEN_CHOICE_EXTRAPOLATION},
                     {"after", BATTEN_CHOICE_EXTRAPOLATION},
                     {"basis", BATTEN_CHOICE_BASIS},
                     {"left", BATTEN_CHOICE_END},
                     {"right", BATTEN_CHOICE_END},
                     {"repeats", BATTEN_CHOICE_REPEATS},
                     {"missing", BATTEN_CHOICE_MISSING},
                     {"log", BATTEN_CHOICE_LOG},
                     {"frame", BATTEN_CHOICE_FRAME}};

enum { EASE = sizeof named_options / sizeof *named_options };

static const char *named_option_names(int option) {
  if (option < EASE) return named_options[option].option;
  return option == EASE ? "ease" : NULL;
}

static const char *choice_name(int option, int index) {
  if (option == EASE) return batten_easing_name((size_t)index);
  return batten_choice_name(named_options[option].choice, index);
}

static void push_choices(lua_State *L, int option) {
  lua_newtable(L);
  for (int index = 0; choice_name(option, index); index++) {
    lua_pushstring(L, choice_name(option, index));
    lua_rawseti(L, -2, index + 1);
  }
}

void bl_set_lists(lua_State *L) {
  enum { METHOD = 0 };
  push_choices(L, METHOD);
  lua_setfield(L, -2, "methods");
  push_choices(L, EASE);
  lua_setfield(L, -2, "easings");
}

int bl_choices(lua_State *L) {
  push_choices(L, bl_check_name(L, 1, "option", named_option_names));
  return 1;
}

static void set_boolean(lua_State *L, const char *name, bool value) {
  lua_pushboolean(L, value);
  lua_setfield(L, -2, name);
}

int bl_traits(lua_State *L) {
  const batten_method method = (batten_method)bl_check_name(L, 1, "method", bl_method_names);
  const unsigned traits = batten_method_traits(method);
  lua_newtable(L);
  set_boolean(L, "is_local", traits & BATTEN_IS_LOCAL);
  set_boolean(L, "is_straight", traits & BATTEN_IS_STRAIGHT);
  set_boolean(L, "is_stepped", traits & BATTEN_IS_STEPPED);
  set_boolean(L, "suits_paths", traits & BATTEN_SUITS_PATHS);
  set_boolean(L, "needs_slopes", batten_method_takes(method) & BATTEN_TAKES_SLOPES);
  lua_newtable(L);
  for (int k = 0; bl_curve_option_names(k); k++) {
    const char *option = bl_curve_option_names(k);
    set_boolean(L, option, batten_check_option(method, option, NULL) == BATTEN_OK);
  }
  lua_setfield(L, -2, "takes");
  return 1;
}
