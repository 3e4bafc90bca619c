/* The methods of a clip. */
#include "makers.h"
#include "methods.h"
#include "names.h"
#include "query.h"

/* Its row is made when a table first needs it, so that a packed clip stays small. */
int bl_finish_clip(lua_State *L, batten_clip *clip) {
  bl_object *object = lua_touserdata(L, -1);
  object->engine = clip;
  object->width = batten_clip_channels(clip);
  return 1;
}

static const batten_clip *self_clip(lua_State *L) {
  return bl_engine(bl_self(L));
}

typedef struct listener {
  lua_State *L;
  const batten_clip *clip;
} listener;

/* The engine holds nothing while it fires events, so an error may unwind through it. */
static bool call_listener(void *context, size_t index, double time) {
  const listener *to = context;
  lua_pushvalue(to->L, 4);
  lua_pushstring(to->L, batten_clip_event(to->clip, index).name);
  lua_pushnumber(to->L, time);
  lua_call(to->L, 2, 0);
  return true;
}

static int clip_events(lua_State *L) {
  listener to = {L, self_clip(L)};
  double from = bl_check_number(L, 2, "from");
  double until = bl_check_number(L, 3, "to");
  if (!lua_isnoneornil(L, 4) && !bl_is_callable(L, 4)) bl_refuse(L, 4, "f", "a function");
  size_t count;
  batten_error error;
  bl_check(L,
           batten_clip_events(to.clip, from, until, lua_isnoneornil(L, 4) ? NULL : call_listener, &to, &count,
                              &error),
           &error);
  lua_pushinteger(L, (lua_Integer)count);
  return 1;
}

static const char *pack_option_names(int choice) {
  return (const char *const[]){"tolerance", "angle", NULL}[choice];
}

/* One number, or one for each member, which stay on the stack. In C, 0 is the default. */
static const double *read_limit(lua_State *L, const char *name, size_t members, double *common) {
  if (lua_isnil(L, 2) || !bl_field(L, 2, name)) return NULL;
  if (lua_istable(L, -1) || lua_type(L, -1) == LUA_TUSERDATA)
    return bl_check_row(L, lua_gettop(L), name, members);
  *common = bl_check_number(L, -1, name);
  if (*common == 0) bl_refuse(L, -1, name, "above 0");
  return NULL;
}

static int clip_pack(lua_State *L) {
  const batten_clip *clip = self_clip(L);
  lua_settop(L, 2);
  if (!lua_isnil(L, 2)) bl_check_keys(L, 2, "option", pack_option_names);
  batten_pack_options options = {.size = sizeof options};
  options.member_tolerances = read_limit(L, "tolerance", batten_clip_count(clip), &options.tolerance);
  options.member_radians = read_limit(L, "angle", batten_clip_count(clip), &options.radians);
  batten_allocator allocator = bl_new_object(L, &bl_clip_class);
  batten_clip *packed;
  batten_error error;
  bl_check(L, batten_clip_pack_with(clip, &options, &allocator, &packed, &error), &error);
  return bl_finish_clip(L, packed);
}

static int clip_retime(lua_State *L) {
  const bl_retiming given = bl_check_retiming(L);
  batten_allocator allocator = bl_new_object(L, &bl_clip_class);
  batten_clip *result;
  batten_error error;
  bl_check(L, batten_clip_retime(self_clip(L), given.shift, given.scale, &allocator, &result, &error),
           &error);
  return bl_finish_clip(L, result);
}

static int clip_find(lua_State *L) {
  const batten_clip *clip = self_clip(L);
  if (lua_type(L, 2) != LUA_TSTRING) bl_refuse(L, 2, "the name", "a string");
  batten_member_info member;
  if (!batten_clip_find(clip, lua_tostring(L, 2), &member)) return lua_pushnil(L), 1;
  lua_pushinteger(L, (lua_Integer)member.place + 1);
  lua_pushinteger(L, (lua_Integer)member.channels);
  return 2;
}

static int clip_members(lua_State *L) {
  const batten_clip *clip = self_clip(L);
  batten_member_info member;
  lua_newtable(L);
  for (size_t i = 0; batten_clip_describe(clip, i, &member, NULL) == BATTEN_OK; i++) {
    lua_createtable(L, 0, 4);
    if (*member.name) lua_pushstring(L, member.name), lua_setfield(L, -2, "name");
    if (*batten_clip_alias(clip, i)) bl_set_string(L, "alias", batten_clip_alias(clip, i));
    lua_pushstring(L, member.is_rotation ? "rotation" : "track"), lua_setfield(L, -2, "kind");
    lua_pushinteger(L, (lua_Integer)member.place + 1), lua_setfield(L, -2, "place");
    lua_pushinteger(L, (lua_Integer)member.channels), lua_setfield(L, -2, "channels");
    lua_rawseti(L, -2, (lua_Integer)i + 1);
  }
  return 1;
}

static int clip_count(lua_State *L) {
  lua_pushinteger(L, (lua_Integer)batten_clip_count(self_clip(L)));
  return 1;
}

static int clip_channels(lua_State *L) {
  lua_pushinteger(L, (lua_Integer)batten_clip_channels(self_clip(L)));
  return 1;
}

static int clip_domain(lua_State *L) {
  return bl_push_interval(L, batten_clip_domain(self_clip(L)));
}

static int clip_tostring(lua_State *L) {
  const batten_clip *clip = self_clip(L);
  int channels = (int)batten_clip_channels(clip);
  size_t size = batten_clip_packed_size(clip);
  const char *packing = size ? lua_pushfstring(L, ", packed in %s bytes", BL_TEXT((double)size)) : "";
  lua_pushfstring(L, "clip(%d channel%s%s)", channels, channels == 1 ? "" : "s", packing);
  return 1;
}

static bl_stored as_object(void *clip) {
  return (bl_stored){.object.clip = clip};
}

static const luaL_Reg methods[] = {
    {"__tostring", clip_tostring}, {"__len", clip_count},       {"sample", bl_clip_sample},
    {"mix", bl_clip_mix},          {"add", bl_clip_add},        {"motion", bl_clip_motion},
    {"blend", bl_clip_blend},      {"events", clip_events},     {"pack", clip_pack},
    {"find", clip_find},           {"members", clip_members},   {"channels", clip_channels},
    {"domain", clip_domain},       {"serialize", bl_serialize}, {"retime", clip_retime},
    {"travel", bl_clip_travel},    {"describe", bl_describe},   {NULL, NULL}};

const bl_class bl_clip_class = {"clip", methods, as_object};
