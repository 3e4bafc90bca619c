/* batten.clip. */
#include "makers.h"
#include "names.h"
#include "query.h"

static batten_clip_member check_member(lua_State *L, lua_Integer position) {
  int index = lua_gettop(L);
  const bl_object *track = bl_test(L, index, &bl_curve_class),
                  *rotation = bl_test(L, index, &bl_rotation_class);
  if (!track && !rotation)
    bl_refuse(L, index, lua_pushfstring(L, "member %d", (int)position), "a track or a rotation");
  return (batten_clip_member){bl_engine(track), bl_engine(rotation)};
}

static const char *option_names(int choice) {
  (void)choice;
  return NULL;
}

static void refuse_named_members(lua_State *L) {
  for (lua_pushnil(L); lua_istable(L, 1) && lua_next(L, 1); lua_pop(L, 1))
    if (lua_type(L, -2) != LUA_TNUMBER &&
        (bl_test(L, -1, &bl_curve_class) || bl_test(L, -1, &bl_rotation_class)))
      bl_raise(L, "the members must be a list, but one has the key '%s'",
               lua_isstring(L, -2) ? lua_tostring(L, -2) : luaL_typename(L, -2));
}

/* The clip keeps a list of its own, which holds its members alive whatever becomes of the caller's. */
int bl_clip_new(lua_State *L) {
  if (!lua_isnoneornil(L, 2)) bl_check_keys(L, 2, "option", option_names);
  lua_settop(L, 1);
  refuse_named_members(L);
  lua_settop(L, 1);
  size_t count = bl_check_length(L, 1, "members");
  lua_newtable(L);
  for (lua_Integer position = 1; position <= (lua_Integer)count; position++) {
    lua_geti(L, 1, position);
    check_member(L, position);
    lua_rawseti(L, 2, position);
  }
  batten_clip_member *members = lua_newuserdatauv(L, count * sizeof *members, 0);
  for (size_t i = 0; i < count; i++) {
    lua_rawgeti(L, 2, (lua_Integer)i + 1);
    members[i] = check_member(L, (lua_Integer)i + 1);
    lua_pop(L, 1);
  }
  batten_allocator allocator = bl_new_object(L, &bl_clip_class);
  lua_pushvalue(L, 2);
  bl_keep(L);
  batten_clip *clip;
  batten_error error;
  bl_check(L, batten_clip_create(members, count, &allocator, &clip, &error), &error);
  return bl_finish(L, clip, batten_clip_channels(clip));
}

static int clip_sample(lua_State *L) {
  const bl_object *self = bl_self(L);
  double time = bl_check_number(L, 2, "the time");
  lua_settop(L, 3);
  double *values = lua_istable(L, 3) ? self->row : bl_result_array(L, 3, self->width)->values;
  batten_error error;
  bl_check(L, batten_clip_sample(self->engine, time, values, &error), &error);
  if (lua_istable(L, 3)) bl_fill_table(L, 3, values, self->width);
  return 1;
}

static int clip_channels(lua_State *L) {
  lua_pushinteger(L, (lua_Integer)((const bl_object *)bl_self(L))->width);
  return 1;
}

static int clip_domain(lua_State *L) {
  return bl_push_interval(L, batten_clip_domain(bl_engine(bl_self(L))));
}

static int clip_tostring(lua_State *L) {
  clip_channels(L);
  int channels = (int)lua_tointeger(L, -1);
  lua_pushfstring(L, "clip(%d channel%s)", channels, channels == 1 ? "" : "s");
  return 1;
}

static const luaL_Reg methods[] = {{"__tostring", clip_tostring},
                                   {"sample", clip_sample},
                                   {"channels", clip_channels},
                                   {"domain", clip_domain},
                                   {NULL, NULL}};

const bl_class bl_clip_class = {"clip", methods, NULL};
