/* batten.tween. */
#include "tween.h"

#include "easing.h"
#include "makers.h"
#include "options.h"
#include "query.h"

enum { GROUP = BATTEN_TWEEN_CHANNELS };

static size_t groups_for(size_t width) {
  return (width + GROUP - 1) / GROUP;
}

static const char *option_names(int choice) {
  return (const char *const[]){"duration", "ease", "bounce", "wrap", "rotation", NULL}[choice];
}

static batten_tween_options check_options(lua_State *L, int index) {
  batten_tween_options options = {.size = sizeof options, .duration = 1};
  bl_check_option_table(L, index, option_names);
  if (bl_field(L, index, "duration")) options.duration = bl_check_number(L, -1, "duration");
  if (bl_field(L, index, "ease")) options.ease = bl_check_easing(L, lua_gettop(L), "ease");
  options.is_spring = bl_field(L, index, "bounce");
  if (options.is_spring) options.bounce = bl_check_number(L, -1, "bounce");
  options.is_rotation = bl_field(L, index, "rotation") && bl_check_boolean(L, -1, "rotation");
  options.wrap = bl_read_wrap(L, index);
  return options;
}

/* Makes no garbage. Every group is tried on a copy first, so that a failure changes none. */
static const double *check_value(lua_State *L, const bl_tween *self, int index, const char *name) {
  const size_t width = self->object.width;
  const double *row = self->object.row;
  if (lua_type(L, index) == LUA_TNUMBER && width == 1) {
    *self->object.row = lua_tonumber(L, index);
    return row;
  }
  if (!lua_istable(L, index) && !bl_test(L, index, &bl_array_class))
    bl_refuse(L, index, name,
              width == 1 ? "a number" : lua_pushfstring(L, "a row of %d numbers", (int)width));
  bl_check_same_count(L, name, bl_check_length(L, index, name), "the tween", width);
  row = bl_read_numbers(L, index, name, width, self->object.row);
  for (size_t g = 1; g < groups_for(width); g++) {
    batten_tween trial = self->groups[g];
    batten_error error;
    bl_check(L, batten_tween_set(&trial, row + g * GROUP, &error), &error);
  }
  return row;
}

int bl_tween_new(lua_State *L) {
  lua_settop(L, 2);
  bl_refuse_misplaced(L, 1, "the value", option_names);
  const bool is_number = lua_type(L, 1) == LUA_TNUMBER;
  if (!is_number && !lua_istable(L, 1) && !bl_test(L, 1, &bl_array_class))
    bl_refuse(L, 1, "the value", "a number or a row");
  const double number = lua_tonumber(L, 1);
  const bl_rows value = is_number ? (bl_rows){&number, 1, 1} : bl_check_numbers(L, 1, "the value");
  if (value.count == 0 || value.count > BATTEN_MAX_CHANNELS)
    bl_raise(L, "the value must have 1 to %d numbers, but has %d", BATTEN_MAX_CHANNELS, (int)value.count);
  const batten_tween_options options = check_options(L, 2);
  const size_t groups = groups_for(value.count);
  bl_tween *self = bl_new(L, &bl_tween_class,
                          sizeof *self + groups * sizeof(batten_tween) + value.count * sizeof(double), 0);
  self->object = (bl_object){.engine = self, .width = value.count, .row = (double *)(self->groups + groups)};
  for (size_t g = 0; g < groups; g++) {
    size_t left = value.count - g * GROUP;
    batten_error error;
    bl_check(L,
             batten_tween_init(self->groups + g, value.values + g * GROUP, left < GROUP ? left : GROUP,
                               &options, &error),
             &error);
  }
  if (options.is_rotation && groups > 1)
    bl_refuse(L, 1, "with 'rotation', the value", "a quaternion {x, y, z, w}");
  return 1;
}

static size_t velocity_width(const bl_tween *self) {
  return self->groups->is_rotation ? 3 : self->object.width;
}

static batten_status tween_batch(const void *engine, int order, const double *times, size_t count,
                                 double *out, batten_error *error) {
  (void)error;
  const bl_tween *self = engine;
  const size_t width = order ? velocity_width(self) : self->object.width;
  for (size_t i = count; i-- > 0;) { /* backwards, since out may be the times */
    const double now = times[i];
    for (size_t g = 0; g < groups_for(width); g++) {
      double *row = out + i * width + g * GROUP;
      batten_tween_at(self->groups + g, now, order ? NULL : row, order ? row : NULL);
    }
  }
  return BATTEN_OK;
}

static int tween_eval(lua_State *L) {
  return bl_query(L, bl_self(L), tween_batch, 0, 3);
}

static int tween_velocity(lua_State *L) {
  const bl_tween *self = bl_self(L);
  bl_object rates = self->object;
  rates.width = velocity_width(self);
  return bl_query(L, &rates, tween_batch, 1, 3);
}

static int tween_to(lua_State *L) {
  bl_tween *self = bl_self(L);
  lua_settop(L, 4);
  const double *target = check_value(L, self, 2, "the target");
  const double now = bl_check_number(L, 3, "now");
  const double duration = lua_isnil(L, 4) ? self->groups->duration : bl_check_number(L, 4, "the duration");
  for (size_t g = 0; g < groups_for(self->object.width); g++) {
    batten_error error;
    bl_check(L, batten_tween_to_in(self->groups + g, target + g * GROUP, now, duration, &error), &error);
  }
  lua_settop(L, 1);
  return 1;
}

static int tween_set(lua_State *L) {
  bl_tween *self = bl_self(L);
  lua_settop(L, 2);
  const double *value = check_value(L, self, 2, "the value");
  for (size_t g = 0; g < groups_for(self->object.width); g++) {
    batten_error error;
    bl_check(L, batten_tween_set(self->groups + g, value + g * GROUP, &error), &error);
  }
  lua_settop(L, 1);
  return 1;
}

static batten_interval domain_of(const bl_tween *self) {
  batten_interval domain = batten_tween_domain(self->groups);
  for (size_t g = 1; g < groups_for(self->object.width); g++)
    domain.high = fmax(domain.high, batten_tween_domain(self->groups + g).high);
  return domain;
}

static int tween_ends(lua_State *L) {
  lua_pushnumber(L, domain_of(bl_self(L)).high);
  return 1;
}

/* One that has never moved has a domain all the same, to be drawn over. */
static int tween_domain(lua_State *L) {
  const bl_tween *self = bl_self(L);
  const batten_interval domain = domain_of(self);
  return bl_push_interval(L, isfinite(domain.low) ? domain : (batten_interval){0, self->groups->duration});
}

static int tween_tostring(lua_State *L) {
  const bl_tween *self = bl_self(L);
  const batten_tween *first = self->groups;
  const char *kind = first->is_spring ? lua_pushfstring(L, "bounce %s", BL_TEXT(first->bounce))
                                      : lua_pushfstring(L, "%s", batten_easing_format(&first->ease).text);
  lua_pushfstring(L, "tween(%s, duration %s, %d channel%s)", kind, BL_TEXT(first->duration),
                  (int)self->object.width, self->object.width == 1 ? "" : "s");
  return 1;
}

static const luaL_Reg methods[] = {{"__call", tween_eval},
                                   {"__tostring", tween_tostring},
                                   {"eval", tween_eval},
                                   {"velocity", tween_velocity},
                                   {"to", tween_to},
                                   {"set", tween_set},
                                   {"ends", tween_ends},
                                   {"domain", tween_domain},
                                   {NULL, NULL}};

const bl_class bl_tween_class = {"tween", methods, NULL};
