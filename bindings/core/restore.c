/* batten.restore. A description is turned back into the columns and options that the makers take, and they
 * check it. */
#include "basis.h"
#include "easing.h"
#include "makers.h"
#include "object.h"
#include "options.h"

enum { DESCRIPTION = 1, OPTIONS, KEYS }; /* on the stack */

typedef enum kind { CURVE, TRACK, ROTATION, PATH, CLIP, PACKED_CLIP } kind;

static const char *kind_names(int choice) {
  return (const char *const[]){"curve", "track", "rotation", "path", "clip", "packed-clip", NULL}[choice];
}

static const char *key_fields(int choice) {
  return (const char *const[]){"x",         "y",         "ease",       "slope", "slope_in",
                               "slope_out", "weight_in", "weight_out", NULL}[choice];
}

static const char *point_fields(int choice) {
  return (const char *const[]){"point", "handle_in", "handle_out", "roll", NULL}[choice];
}

static const char *event_fields(int choice) {
  return (const char *const[]){"time", "name", NULL}[choice];
}

static const char *basis_fields(int choice) {
  return (const char *const[]){"kind", "parameter", NULL}[choice];
}

static void push_own(lua_State *L, bl_function *function) {
  lua_pushvalue(L, BL_OWN_NAME);
  lua_pushcclosure(L, function, 1);
}

/* Calls the function under one argument. Its error gets the place in front, after our own name. */
static void call_for(lua_State *L, const char *list, size_t index) {
  if (lua_pcall(L, 1, 1, 0) == 0) return;
  const char *cause = lua_tostring(L, -1);
  const char *name = lua_tostring(L, BL_OWN_NAME);
  if (!cause || !strstr(cause, name)) lua_error(L);
  bl_raise(L, "%s[%d]: %s", list, (int)index + 1, strstr(cause, name) + strlen(name) + strlen(": "));
}

static void clear(lua_State *L, int table, const char *name) {
  lua_pushnil(L);
  lua_setfield(L, table, name);
}

static void push_copy(lua_State *L, int table) {
  lua_newtable(L);
  for (lua_pushnil(L); lua_next(L, table); lua_pop(L, 1)) {
    lua_pushvalue(L, -2);
    lua_pushvalue(L, -2);
    lua_rawset(L, -5);
  }
}

/* Takes a list out of the options, and pushes it. */
static size_t take_list(lua_State *L, const char *name) {
  if (lua_getfield(L, OPTIONS, name) != LUA_TTABLE) bl_refuse(L, -1, name, "a list");
  clear(L, OPTIONS, name);
  const size_t count = bl_check_length(L, -1, name);
  bl_check_sparse(L, lua_gettop(L), name, count, "in the list");
  return count;
}

/* A key in its long form. The short one is a list: x and y, or a point's coordinates. */
static int check_entry(lua_State *L, bl_names *fields, int required) {
  if (!lua_istable(L, 1)) bl_refuse(L, 1, "it", "a table");
  const size_t length = (size_t)lua_rawlen(L, 1);
  if (length > 0 && required == 2 && length != 2)
    bl_raise(L, "a short one is {%s, %s}, but this has %d items", fields(0), fields(1), (int)length);
  if (length > 0) {
    lua_newtable(L);
    for (int k = 0; k < required; k++) {
      if (required == 1)
        lua_pushvalue(L, 1);
      else
        lua_geti(L, 1, k + 1);
      lua_setfield(L, -2, fields(k));
    }
    lua_replace(L, 1);
  }
  bl_check_keys(L, 1, "field", fields);
  for (int k = 0; k < required; k++)
    if (!bl_field(L, 1, fields(k))) bl_raise(L, "'%s' is missing", fields(k));
  lua_settop(L, 1);
  return 1;
}

static int check_key(lua_State *L) {
  check_entry(L, key_fields, 2);
  if (bl_field(L, 1, "ease")) bl_check_easing(L, lua_gettop(L), "ease");
  if (bl_field(L, 1, "slope") && (bl_field(L, 1, "slope_in") || bl_field(L, 1, "slope_out")))
    bl_raise(L, "give 'slope', or 'slope_in' and 'slope_out', not both");
  lua_settop(L, 1);
  return 1;
}

static int check_point(lua_State *L) {
  return check_entry(L, point_fields, 1);
}

static int check_event(lua_State *L) {
  check_entry(L, event_fields, 2);
  lua_newtable(L);
  for (int k = 0; k < 2; k++) {
    lua_getfield(L, 1, event_fields(k));
    lua_rawseti(L, -2, k + 1);
  }
  return 1;
}

/* Takes a list out of the options, and pushes a list of what a function makes of each item. */
static size_t map_list(lua_State *L, const char *name, bl_function *each) {
  const size_t count = take_list(L, name);
  lua_createtable(L, (int)count, 0);
  for (size_t i = 0; i < count; i++) {
    push_own(L, each);
    lua_geti(L, -3, (lua_Integer)i + 1);
    call_for(L, name, i);
    lua_rawseti(L, -2, (lua_Integer)i + 1);
  }
  lua_remove(L, -2);
  return count;
}

/* Pushes one field of all the keys, or another in its place, and says whether any has it. */
static bool push_column(lua_State *L, const char *field, const char *other) {
  bool is_used = false;
  lua_newtable(L);
  for (lua_Integer i = 1; lua_rawgeti(L, KEYS, i) == LUA_TTABLE; i++, lua_pop(L, 1)) {
    if (!bl_field(L, lua_gettop(L), field) && !(other && bl_field(L, lua_gettop(L), other))) continue;
    lua_rawseti(L, -3, i);
    is_used = true;
  }
  lua_pop(L, 1);
  return is_used;
}

static void set_column(lua_State *L, const char *option, const char *field, const char *other) {
  if (bl_field(L, OPTIONS, option)) bl_raise(L, "'%s' belongs in the keys, as '%s'", option, field);
  if (push_column(L, field, other))
    lua_setfield(L, OPTIONS, option);
  else
    lua_pop(L, 1);
}

static void read_spelled(lua_State *L, int table, const char *name) {
  static const char *const words[] = {"inf", "-inf", "+nan"};
  const double numbers[] = {(double)INFINITY, -(double)INFINITY, (double)NAN};
  const char *word = lua_getfield(L, table, name) == LUA_TSTRING ? lua_tostring(L, -1) : "";
  for (int k = 0; k < 3; k++) {
    if (strcmp(word, words[k]) != 0) continue;
    lua_pushnumber(L, numbers[k]);
    lua_setfield(L, table, name);
  }
  lua_pop(L, 1);
}

static void read_settings(lua_State *L) {
  read_spelled(L, OPTIONS, "max_gap");
  read_spelled(L, OPTIONS, "extrapolate");
  if (lua_getfield(L, OPTIONS, "extrapolate") == LUA_TTABLE) {
    push_copy(L, lua_gettop(L));
    read_spelled(L, lua_gettop(L), "before");
    read_spelled(L, lua_gettop(L), "after");
    lua_setfield(L, OPTIONS, "extrapolate");
  }
  if (lua_getfield(L, OPTIONS, "basis") != LUA_TTABLE) return;
  const int basis = lua_gettop(L);
  bl_check_keys(L, basis, "field of a basis", basis_fields);
  push_own(L, bl_basis_new);
  lua_getfield(L, basis, "kind");
  lua_getfield(L, basis, "parameter");
  lua_call(L, 2, 1);
  lua_setfield(L, OPTIONS, "basis");
}

/* A key's own easing goes before that of the whole. The last key has one too, for a segment that an edit may
 * add. */
static void read_easings(lua_State *L, size_t count, const batten_easing **list, size_t *list_count) {
  if (!push_column(L, "ease", NULL)) return;
  const int column = lua_gettop(L);
  batten_easing *easings = lua_newuserdatauv(L, count * sizeof *easings, 0);
  for (size_t i = 0; i < count; i++, lua_pop(L, 1)) {
    const batten_easing common = *list ? (*list)[*list_count > 1 ? i : 0] : (batten_easing){0};
    easings[i] = lua_rawgeti(L, column, (lua_Integer)i + 1) == LUA_TNIL
                     ? common
                     : bl_check_easing(L, lua_gettop(L), "ease");
  }
  *list = easings;
  *list_count = count;
}

static int finish_curve(lua_State *L, bl_rows x, bl_rows y, bl_defaults *defaults) {
  batten_options options = bl_check_options(L, OPTIONS, y, defaults);
  read_easings(L, x.count, &options.ease, &options.ease_count);
  for (size_t i = 0; i < y.count * y.width; i++)
    options.long_handles |= (options.weights_in && options.weights_in[i] > 1) ||
                            (options.weights_out && options.weights_out[i] > 1);
  const batten_allocator allocator = bl_new_object(L, &bl_curve_class);
  batten_curve *curve;
  batten_error error;
  bl_check(L, batten_curve_create(x.values, y.values, x.count, y.width, &options, &allocator, &curve, &error),
           &error);
  return bl_finish(L, curve, y.width);
}

static int finish_rotation(lua_State *L, bl_rows x, bl_rows y) {
  if (y.count > 0 && y.width != 4) bl_raise(L, "y[1] must be a quaternion {x, y, z, w}");
  batten_rotation_options options = bl_check_rotation_options(L, OPTIONS, y);
  read_easings(L, x.count, &options.ease, &options.ease_count);
  const batten_allocator allocator = bl_new_object(L, &bl_rotation_class);
  batten_rotation *rotation;
  batten_error error;
  bl_check(L, batten_rotation_create(x.values, y.values, x.count, &options, &allocator, &rotation, &error),
           &error);
  return bl_finish(L, rotation, 4);
}

static int restore_keyed(lua_State *L, kind of) {
  map_list(L, "keys", check_key);
  set_column(L, "slopes_in", "slope_in", "slope");
  set_column(L, "slopes_out", "slope_out", "slope");
  set_column(L, "weights_in", "weight_in", NULL);
  set_column(L, "weights_out", "weight_out", NULL);
  read_settings(L);
  push_column(L, "x", NULL);
  const bl_rows x = bl_check_numbers(L, -1, "x");
  push_column(L, "y", NULL);
  const bl_rows y = bl_check_rows(L, -1, "y");
  bl_check_same_count(L, "x", x.count, "y", y.count);
  luaL_checkstack(L, 4 * LUA_MINSTACK, NULL);
  return of == ROTATION ? finish_rotation(L, x, y)
                        : finish_curve(L, x, y, of == TRACK ? batten_track_options : bl_curve_defaults);
}

/* With the value on top of the stack, and the options. */
static int call_maker(lua_State *L, bl_function *maker) {
  push_own(L, maker);
  lua_insert(L, -2);
  lua_pushvalue(L, OPTIONS);
  lua_call(L, 2, 1);
  return 1;
}

static int restore_path(lua_State *L) {
  const size_t count = map_list(L, "keys", check_point);
  set_column(L, "handles_in", "handle_in", NULL);
  set_column(L, "handles_out", "handle_out", NULL);
  set_column(L, "roll", "roll", NULL);
  const bool has_rolls = bl_field(L, OPTIONS, "roll");
  for (lua_Integer i = 1; has_rolls && i <= (lua_Integer)count; i++, lua_pop(L, 1)) {
    if (lua_rawgeti(L, -1, i) != LUA_TNIL) continue;
    lua_pushnumber(L, 0);
    lua_rawseti(L, -3, i);
  }
  push_column(L, "point", NULL);
  return call_maker(L, bl_path_new);
}

static int hex_digit(char c) {
  return c >= '0' && c <= '9' ? c - '0' : c >= 'a' && c <= 'f' ? c - 'a' + 10 : -1;
}

static int decode_line(lua_State *L) {
  size_t length = 1;
  const char *digits = lua_type(L, 1) == LUA_TSTRING ? lua_tolstring(L, 1, &length) : "";
  char *bytes = lua_newuserdatauv(L, length / 2, 0);
  for (size_t i = 0; i < length; i += 2) {
    if (length % 2 || hex_digit(digits[i]) < 0 || hex_digit(digits[i + 1]) < 0)
      bl_raise(L, "it must be pairs of hexadecimal digits");
    bytes[i / 2] = (char)(16 * hex_digit(digits[i]) + hex_digit(digits[i + 1]));
  }
  lua_pushlstring(L, bytes, length / 2);
  return 1;
}

static const char *packed_fields(int choice) {
  return choice == 0 ? "bytes" : NULL;
}

static int restore_packed(lua_State *L) {
  const size_t count = map_list(L, "bytes", decode_line);
  bl_check_keys(L, OPTIONS, "field", packed_fields);
  luaL_Buffer bytes;
  luaL_buffinit(L, &bytes);
  for (size_t i = 0; i < count; i++) {
    lua_rawgeti(L, KEYS, (lua_Integer)i + 1);
    luaL_addvalue(&bytes);
  }
  luaL_pushresult(&bytes);
  return call_maker(L, bl_deserialize);
}

/* Leaves the options under the rest of the description. */
static kind open_description(lua_State *L) {
  lua_settop(L, DESCRIPTION);
  if (!lua_istable(L, DESCRIPTION)) bl_refuse(L, DESCRIPTION, "the description", "a table");
  push_copy(L, DESCRIPTION);
  if (bl_field(L, OPTIONS, "version") &&
      bl_check_whole(L, -1, "version", 1, INT32_MAX) > BL_DESCRIPTION_VERSION)
    bl_raise(L, "the description has version %d, but this Batten reads version %d; it needs a newer one",
             (int)lua_tonumber(L, -1), BL_DESCRIPTION_VERSION);
  const kind of = bl_field(L, OPTIONS, "kind") ? (kind)bl_check_name(L, -1, "kind", kind_names) : CURVE;
  lua_settop(L, OPTIONS);
  clear(L, OPTIONS, "kind");
  clear(L, OPTIONS, "version");
  clear(L, OPTIONS, "$schema");
  return of;
}

static int restore_member(lua_State *L) {
  const kind of = open_description(L);
  if (of > ROTATION) bl_raise(L, "a member is a curve or a rotation, and no %s", kind_names((int)of));
  clear(L, OPTIONS, "name");
  clear(L, OPTIONS, "alias");
  return restore_keyed(L, of);
}

static int restore_clip(lua_State *L) {
  lua_getfield(L, OPTIONS, "members");
  map_list(L, "members", restore_member);
  set_column(L, "names", "name", NULL);
  set_column(L, "aliases", "alias", NULL);
  if (bl_field(L, OPTIONS, "events")) {
    map_list(L, "events", check_event);
    lua_setfield(L, OPTIONS, "events");
  }
  lua_settop(L, KEYS + 1);
  return call_maker(L, bl_clip_new);
}

int bl_restore(lua_State *L) {
  const kind of = open_description(L);
  switch (of) {
    case PATH: return restore_path(L);
    case CLIP: return restore_clip(L);
    case PACKED_CLIP: return restore_packed(L);
    default: return restore_keyed(L, of);
  }
}
