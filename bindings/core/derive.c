/* Curves from functions and from CSS: batten.approximate and batten.ease. */
#include "callback.h"
#include "easing.h"
#include "makers.h"
#include "methods.h"
#include "options.h"

static const char *option_names(int choice) {
  return (const char *const[]){"tolerance", "domain", "method", NULL}[choice];
}

static const char *method_names(int choice) {
  return (const char *const[]){"hermite", "linear", NULL}[choice];
}

typedef struct source {
  bl_callback callback;
  size_t channels;
  double x; /* of the latest call */
} source;

static bool call_source(void *context, double x, double *y) {
  source *s = context;
  s->x = x;
  return bl_call_back(&s->callback, x, y, s->channels);
}

/* An easing, a rotation and a tween have a domain of their own. */
static batten_interval own_domain(lua_State *L) {
  if (!bl_class_of(L, 1) || !bl_field(L, 1, "domain"))
    bl_raise(L, "a function needs a domain, as in {domain = {0, 1}}");
  lua_pushvalue(L, 1);
  lua_call(L, 1, 2);
  const batten_interval domain = {lua_tonumber(L, -2), lua_tonumber(L, -1)};
  lua_pop(L, 2);
  return domain;
}

static int approximate_callable(lua_State *L, batten_approximate_options options) {
  source s = {.callback = bl_new_callback(L, 1, "f")};
  if (options.domain.low == options.domain.high) options.domain = own_domain(L);
  call_source(&s, options.domain.low, NULL);
  s.channels = s.callback.results ? s.callback.results : 1;
  const batten_allocator allocator = bl_new_object(L, &bl_curve_class);
  batten_curve *result = NULL;
  batten_error error;
  batten_status status = s.callback.has_failed ? BATTEN_BAD_DATA
                                               : batten_approximate(call_source, &s, s.channels, &options,
                                                                    &allocator, &result, &error);
  if (s.callback.has_failed && lua_type(L, s.callback.problem) == LUA_TSTRING)
    bl_raise(L, "the function failed at x = %s: %s", BL_TEXT(s.x), lua_tostring(L, s.callback.problem));
  bl_raise_from(&s.callback);
  if (s.callback.results < s.channels)
    bl_raise(L, "the function gave too few numbers at x = %s", BL_TEXT(s.x));
  bl_check(L, status, &error);
  return bl_finish(L, result, s.channels);
}

int bl_approximate(lua_State *L) {
  lua_settop(L, 2);
  bl_check_option_table(L, 2, option_names);
  batten_approximate_options options = {.size = sizeof options,
                                        .tolerance = bl_read_positive(L, 2, "tolerance")};
  options.domain = bl_read_interval(L, 2, "domain");
  options.linear = bl_read_choice(L, 2, "method", method_names) == 2;
  bl_object *curve = bl_test(L, 1, &bl_curve_class);
  bl_object *self = curve ? curve : bl_test(L, 1, &bl_function_class);
  if (!self) return approximate_callable(L, options);
  const batten_allocator allocator = bl_new_object(L, &bl_curve_class);
  batten_curve *result;
  batten_error error;
  BL_WHILE_BUSY(L, self,
                curve ? batten_curve_approximate(self->engine, &options, &allocator, &result, &error)
                      : batten_function_approximate(self->engine, &options, &allocator, &result, &error),
                &error);
  return bl_finish(L, result, self->width);
}

static bool is_css_linear(const char *text) {
  text += strspn(text, " \t\r\n");
  for (const char *word = "linear("; *word; word++, text++)
    if (*text != *word && !(*word != '(' && *text == *word - 'a' + 'A')) return false;
  return true;
}

static int push_css_curve(lua_State *L, const char *text) {
  const batten_allocator allocator = bl_new_object(L, &bl_curve_class);
  batten_curve *curve;
  batten_error error;
  bl_check(L, batten_curve_from_css(text, &allocator, &curve, &error), &error);
  return bl_finish(L, curve, 1);
}

bool bl_push_if_css_curve(lua_State *L, int index) {
  bool has_keys = lua_type(L, index) == LUA_TSTRING && is_css_linear(lua_tostring(L, index));
  return has_keys && push_css_curve(L, lua_tostring(L, index));
}

int bl_ease(lua_State *L) {
  return bl_push_if_css_curve(L, 1) ? 1 : bl_easing_new(L);
}
