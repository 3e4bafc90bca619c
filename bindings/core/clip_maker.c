/* batten.clip: from members and options to a clip. */
#include "makers.h"
#include "object.h"
#include "options.h"

static batten_clip_member check_member(lua_State *L, lua_Integer position) {
  int index = lua_gettop(L);
  const bl_object *track = bl_test(L, index, &bl_curve_class),
                  *rotation = bl_test(L, index, &bl_rotation_class);
  if (!track && !rotation)
    bl_refuse(L, index, lua_pushfstring(L, "member %d", (int)position), "a track or a rotation");
  return (batten_clip_member){bl_engine(track), bl_engine(rotation)};
}

static const char *option_names(int choice) {
  return (const char *const[]){"names", "extrapolate", "events", "aliases", NULL}[choice];
}

static void refuse_named_members(lua_State *L) {
  for (lua_pushnil(L); lua_istable(L, 1) && lua_next(L, 1); lua_pop(L, 1))
    if (lua_type(L, -2) != LUA_TNUMBER &&
        (bl_test(L, -1, &bl_curve_class) || bl_test(L, -1, &bl_rotation_class)))
      bl_raise(L, "the members must be a list, but one has the key '%s'; give them 'names' in the options",
               lua_isstring(L, -2) ? lua_tostring(L, -2) : luaL_typename(L, -2));
}

enum { OPTIONS = 2, ANCHORS }; /* on the stack; the anchors hold what the engine is pointed at */

/* Pops a string into the anchors. */
static const char *take_name(lua_State *L, const char *format, size_t index) {
  size_t length = 0;
  const char *name = lua_type(L, -1) == LUA_TSTRING ? lua_tolstring(L, -1, &length) : NULL;
  if (!name || strlen(name) != length) {
    int at = lua_gettop(L);
    bl_refuse(L, at, lua_pushfstring(L, format, (int)index + 1), name ? "free of zero bytes" : "a string");
  }
  lua_rawseti(L, ANCHORS, (lua_Integer)lua_rawlen(L, ANCHORS) + 1);
  return name;
}

static const char *const *read_names(lua_State *L, const char *option, const char *label, size_t count) {
  if (lua_isnil(L, OPTIONS) || !bl_field(L, OPTIONS, option)) return NULL;
  int list = lua_gettop(L);
  if (!lua_istable(L, list)) bl_refuse(L, list, option, "a list of strings");
  bl_check_sparse(L, list, option, count, "members");
  const char **names = lua_newuserdatauv(L, count * sizeof *names, 0);
  for (size_t i = 0; i < count; i++) {
    lua_geti(L, list, (lua_Integer)i + 1);
    names[i] = lua_toboolean(L, -1) ? take_name(L, label, i) : (lua_pop(L, 1), NULL);
  }
  return names;
}

static const batten_event *read_events(lua_State *L, size_t *count) {
  if (!bl_field(L, OPTIONS, "events")) return NULL;
  int list = lua_gettop(L);
  *count = bl_check_length(L, list, "events");
  if (lua_istable(L, list)) bl_check_sparse(L, list, "events", *count, "in the list of {time, name}");
  batten_event *events = lua_newuserdatauv(L, (*count + 1) * sizeof *events, 0);
  for (size_t i = 0; i < *count; i++, lua_settop(L, list + 1)) {
    const char *label = lua_pushfstring(L, "events[%d]", (int)i + 1);
    if (lua_geti(L, list, (lua_Integer)i + 1) != LUA_TTABLE) bl_refuse(L, -1, label, "{time, name}");
    bl_check_sparse(L, list + 3, label, 2, "in {time, name}");
    const char *time = lua_pushfstring(L, "the time of %s", label);
    lua_geti(L, list + 3, 1);
    events[i].time = bl_check_number(L, -1, time);
    lua_geti(L, list + 3, 2);
    events[i].name = take_name(L, "the name of events[%d]", i);
  }
  return events;
}

static batten_clip_options check_options(lua_State *L, size_t count) {
  batten_clip_options options = batten_clip_default_options();
  if (lua_isnil(L, OPTIONS)) return options;
  bl_check_keys(L, OPTIONS, "option", option_names);
  const batten_sides sides = bl_read_extrapolation(L, OPTIONS, options.before);
  options.before = sides.before;
  options.after = sides.after;
  options.names = read_names(L, "names", "names[%d]", count);
  options.events = read_events(L, &options.event_count);
  return options;
}

/* Replaces argument 1 with a list of the clip's own, which holds its members alive whatever becomes of the
 * caller's. */
static const batten_clip_member *read_members(lua_State *L, size_t *count) {
  bl_refuse_misplaced(L, 1, "members", option_names);
  refuse_named_members(L);
  lua_settop(L, ANCHORS);
  *count = bl_check_length(L, 1, "members");
  lua_newtable(L);
  for (lua_Integer position = 1; position <= (lua_Integer)*count; position++) {
    lua_geti(L, 1, position);
    check_member(L, position);
    lua_rawseti(L, -2, position);
  }
  lua_replace(L, 1);
  batten_clip_member *members = lua_newuserdatauv(L, *count * sizeof *members, 0);
  for (size_t i = 0; i < *count; i++, lua_pop(L, 1)) {
    lua_rawgeti(L, 1, (lua_Integer)i + 1);
    members[i] = check_member(L, (lua_Integer)i + 1);
  }
  return members;
}

int bl_clip_new(lua_State *L) {
  lua_settop(L, OPTIONS);
  lua_newtable(L);
  const batten_clip *source = bl_engine(bl_test(L, 1, &bl_clip_class));
  size_t count = batten_clip_count(source);
  const batten_clip_member *members = source ? NULL : read_members(L, &count);
  const batten_clip_options options = check_options(L, count);
  const char *const *aliases = read_names(L, "aliases", "aliases[%d]", count);
  if (aliases && source) bl_raise(L, "'aliases' needs a list of members, and cannot go with a clip");
  batten_allocator allocator = bl_new_object(L, &bl_clip_class);
  if (!batten_clip_packed_size(source)) lua_pushvalue(L, 1), bl_keep(L);
  batten_clip *clip;
  batten_error error;
  bl_check(
      L,
      source ? batten_clip_copy(source, &options, &allocator, &clip, &error)
             : batten_clip_create_with_aliases(members, count, &options, aliases, &allocator, &clip, &error),
      &error);
  return bl_finish_clip(L, clip);
}
