/* object:describe(): a plain table, as docs/format.md lays it out. It has only what differs from the
 * defaults, and no number that JSON lacks. It works on a private copy, which no finalizer can edit meanwhile.
 */
#include "makers.h"
#include "object.h"
#include "options.h"
#include "settings.h"

enum { BYTES_A_LINE = 48 };

/* Like the other setters here, it fills the table on top of the stack. */
static void set_number(lua_State *L, const char *name, double value) {
  lua_pushnumber(L, value);
  lua_setfield(L, -2, name);
}

static void set_flag(lua_State *L, const char *name, bool value) {
  if (value)
    lua_pushboolean(L, true);
  else
    lua_pushnil(L);
  lua_setfield(L, -2, name);
}

/* A number for a row of one. A hole is false, and a row of holes is left out. */
static void set_row(lua_State *L, const char *name, const double *rows, size_t index, size_t width) {
  size_t holes = 0;
  for (size_t k = 0; rows && k < width; k++)
    holes += isnan(rows[index * width + k]) != 0;
  if (!rows || holes == width) return;
  if (width > 1) lua_createtable(L, (int)width, 0);
  for (size_t k = 0; k < width; k++) {
    const double value = rows[index * width + k];
    if (isnan(value))
      lua_pushboolean(L, false);
    else
      lua_pushnumber(L, value);
    if (width > 1) lua_rawseti(L, -2, (lua_Integer)k + 1);
  }
  lua_setfield(L, -2, name);
}

static void set_slopes(lua_State *L, const double *in, const double *out, size_t index, size_t width) {
  if (in && out &&
      memcmp((const void *)(in + index * width), (const void *)(out + index * width), width * sizeof *in) ==
          0) {
    set_row(L, "slope", in, index, width);
    return;
  }
  set_row(L, "slope_in", in, index, width);
  set_row(L, "slope_out", out, index, width);
}

/* One easing that every key has goes to the whole. Returns the list if it goes to the keys. */
static const batten_easing *set_common_ease(lua_State *L, const batten_easing *list, size_t count) {
  if (!list) return NULL;
  const batten_easing_text first = batten_easing_format(list);
  for (size_t i = 1; i < count; i++)
    if (strcmp(batten_easing_format(list + i).text, first.text) != 0) return list;
  if (*first.text) bl_set_string(L, "ease", first.text);
  return NULL;
}

static void push_key(lua_State *L, double x, const double *y, size_t width, const batten_easing *easing) {
  lua_newtable(L);
  set_number(L, "x", x);
  set_row(L, "y", y, 0, width);
  if (easing && easing->kind != BATTEN_EASE_NONE) bl_set_string(L, "ease", batten_easing_format(easing).text);
}

static void drop_default(lua_State *L, const char *name, const char *usual) {
  const bool is_usual = lua_getfield(L, -1, name) == LUA_TSTRING && strcmp(lua_tostring(L, -1), usual) == 0;
  lua_pop(L, 1);
  if (is_usual) set_flag(L, name, false);
}

/* "nan" is the name of a mode, so that number has a sign. */
static void spell_number(lua_State *L, const char *name) {
  const double value = lua_getfield(L, -1, name) == LUA_TNUMBER ? lua_tonumber(L, -1) : 0;
  lua_pop(L, 1);
  if (!isfinite(value)) bl_set_string(L, name, isnan(value) ? "+nan" : value > 0 ? "inf" : "-inf");
}

static void spell_basis(lua_State *L, batten_basis basis) {
  if (basis.kind == BATTEN_POWER && basis.parameter == 3) set_flag(L, "degree", false);
  if (basis.kind == BATTEN_POWER) return;
  lua_newtable(L);
  bl_set_string(L, "kind", batten_basis_name(basis.kind));
  if (basis.kind != BATTEN_TWO_QUADRATICS) set_number(L, "parameter", basis.parameter);
  lua_setfield(L, -2, "basis");
}

static void set_curve_options(lua_State *L, const batten_options *options, size_t width) {
  bl_set_settings(L, options, width);
  spell_basis(L, options->basis);
  set_flag(L, "periodic", options->periodic && !(options->period > 0));
  drop_default(L, "method", batten_method_name(batten_default_options().method));
  drop_default(L, "extrapolate", options->periodic ? "loop" : "linear");
  drop_default(L, "left", "natural");
  drop_default(L, "right", "natural");
  spell_number(L, "max_gap");
  spell_number(L, "extrapolate");
  if (lua_getfield(L, -1, "extrapolate") == LUA_TTABLE) {
    spell_number(L, "before");
    spell_number(L, "after");
  }
  lua_pop(L, 1);
}

static void set_curve(lua_State *L, const batten_curve *curve) {
  const batten_options options = batten_curve_options(curve);
  const size_t width = batten_curve_channels(curve);
  bl_set_string(L, "kind", "curve");
  set_curve_options(L, &options, width);
  const batten_easing *easings = set_common_ease(L, options.ease, options.ease_count);
  double x;
  double *y = bl_new_array(L, 3 * width)->values;
  lua_newtable(L);
  for (size_t i = 0; batten_curve_key(curve, i, &x, y, y + width, y + 2 * width, NULL) == BATTEN_OK; i++) {
    push_key(L, x, y, width, easings ? easings + i : NULL);
    if (options.method == BATTEN_HERMITE) set_slopes(L, y + width, y + 2 * width, 0, width);
    set_slopes(L, options.slopes_in, options.slopes_out, i, width);
    set_row(L, "weight_in", options.weights_in, i, width);
    set_row(L, "weight_out", options.weights_out, i, width);
    lua_rawseti(L, -2, (lua_Integer)i + 1);
  }
  lua_setfield(L, -3, "keys");
  lua_pop(L, 1);
}

static void set_rotation(lua_State *L, const batten_rotation *rotation) {
  const batten_rotation_options options = batten_rotation_get_options(rotation);
  bl_set_string(L, "kind", "rotation");
  if (options.method != BATTEN_ROTATION_SMOOTH)
    bl_set_string(L, "method", bl_rotation_method_names((int)options.method));
  set_flag(L, "periodic", options.periodic);
  bl_set_extrapolation(L, &(batten_options){.before = options.before, .after = options.after});
  drop_default(L, "extrapolate", options.periodic ? "loop" : "clamp");
  const batten_easing *easings = set_common_ease(L, options.ease, options.ease_count);
  double time, quaternion[4], in[4], out[4];
  lua_newtable(L);
  for (size_t i = 0; batten_rotation_key(rotation, i, &time, quaternion, NULL) == BATTEN_OK; i++) {
    push_key(L, time, quaternion, 4, easings ? easings + i : NULL);
    if (batten_rotation_slopes(rotation, i, in, out, NULL) == BATTEN_OK) set_slopes(L, in, out, 0, 4);
    lua_rawseti(L, -2, (lua_Integer)i + 1);
  }
  lua_setfield(L, -2, "keys");
}

static void set_path(lua_State *L, const batten_path *path) {
  const size_t width = batten_path_dimensions(path);
  size_t count;
  batten_path_options options;
  batten_path_extras extras = {.size = sizeof extras};
  const double *points = batten_path_points(path, &count, &options, &extras);
  bl_set_string(L, "kind", "path");
  if (options.method != batten_path_default_options().method)
    bl_set_string(L, "method", batten_method_name(options.method));
  set_flag(L, "closed", options.closed);
  if (extras.is_level) bl_set_string(L, "frame", "level");
  if (options.up[0] != 0 || options.up[1] != 0 || options.up[2] != 0) set_row(L, "up", options.up, 0, width);
  lua_newtable(L);
  for (size_t i = 0; i < count; i++) {
    lua_newtable(L);
    set_row(L, "point", points, i, width);
    set_row(L, "handle_in", extras.handles_in, i, width);
    set_row(L, "handle_out", extras.handles_out, i, width);
    set_row(L, "roll", options.roll, i, 1);
    lua_rawseti(L, -2, (lua_Integer)i + 1);
  }
  lua_setfield(L, -2, "keys");
}

static void set_events(lua_State *L, const batten_clip *clip) {
  if (!batten_clip_event(clip, 0).name) return;
  lua_newtable(L);
  for (size_t i = 0; batten_clip_event(clip, i).name; i++) {
    lua_newtable(L);
    set_number(L, "time", batten_clip_event(clip, i).time);
    bl_set_string(L, "name", batten_clip_event(clip, i).name);
    lua_rawseti(L, -2, (lua_Integer)i + 1);
  }
  lua_setfield(L, -2, "events");
}

static void set_clip(lua_State *L, const batten_clip *clip) {
  const batten_clip_options options = batten_clip_get_options(clip);
  bl_set_string(L, "kind", "clip");
  bl_set_extrapolation(L, &(batten_options){.before = options.before, .after = options.after});
  set_events(L, clip);
  batten_member_info info;
  lua_newtable(L);
  for (size_t i = 0; batten_clip_describe(clip, i, &info, NULL) == BATTEN_OK; i++) {
    const batten_clip_member member = batten_clip_get_member(clip, i);
    lua_newtable(L);
    if (member.track)
      set_curve(L, member.track);
    else
      set_rotation(L, member.rotation);
    if (*info.name) bl_set_string(L, "name", info.name);
    if (*batten_clip_alias(clip, i)) bl_set_string(L, "alias", batten_clip_alias(clip, i));
    lua_rawseti(L, -2, (lua_Integer)i + 1);
  }
  lua_setfield(L, -2, "members");
}

/* A packed clip has no keys to show. */
static void set_bytes(lua_State *L, const char *bytes, size_t size) {
  bl_set_string(L, "kind", "packed-clip");
  lua_newtable(L);
  for (size_t at = 0; at < size;) {
    char line[2 * BYTES_A_LINE];
    size_t length = 0;
    for (; at < size && length < sizeof line; at++) {
      line[length++] = "0123456789abcdef"[(unsigned char)bytes[at] / 16];
      line[length++] = "0123456789abcdef"[(unsigned char)bytes[at] % 16];
    }
    lua_pushlstring(L, line, length);
    lua_rawseti(L, -2, (lua_Integer)lua_rawlen(L, -2) + 1);
  }
  lua_setfield(L, -2, "bytes");
}

int bl_describe(lua_State *L) {
  const bl_object *self = bl_self(L);
  const bool is_packed =
      batten_clip_packed_size(strcmp(bl_class_of(L, 1)->name, "clip") == 0 ? self->engine : NULL) > 0;
  bl_serialize(L);
  size_t size;
  const char *bytes = lua_tolstring(L, -1, &size);
  const batten_allocator allocator = bl_new_object(L, bl_class_of(L, 1));
  batten_object copy = {0};
  batten_error error;
  if (!is_packed) bl_check(L, batten_deserialize(bytes, size, &allocator, &copy, &error), &error);
  luaL_checkstack(L, LUA_MINSTACK, NULL);
  lua_newtable(L);
  if (is_packed) set_bytes(L, bytes, size);
  if (copy.curve) set_curve(L, copy.curve);
  if (copy.rotation) set_rotation(L, copy.rotation);
  if (copy.path) set_path(L, copy.path);
  if (copy.clip) set_clip(L, copy.clip);
  lua_pushinteger(L, BL_DESCRIPTION_VERSION);
  lua_setfield(L, -2, "version");
  return 1;
}
