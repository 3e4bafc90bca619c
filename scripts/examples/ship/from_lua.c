/* The animation from a JSON or Lua file, through a Lua state, which owns its objects. */
#include "animation.h"
#include "batten_lua.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include <lauxlib.h>
#include <lualib.h>

enum { MOST_INSTRUCTIONS = 10000000 };

static void give_up(lua_State *L, lua_Debug *where) {
  (void)where;
  lua_sethook(L, give_up, LUA_MASKCOUNT, 1); /* so that no pcall outlasts it */
  luaL_error(L, "the file runs for too long");
}

/* Leaves the curve on the stack, which keeps it alive. */
static const batten_curve *track_field(lua_State *L, int table, const char *name, int channels) {
  lua_getfield(L, table, name);
  const batten_curve *track = batten_lua_tocurve(L, -1);
  if (batten_curve_channels(track) != (size_t)channels)
    luaL_error(L, "'%s' must be a track of %d channel(s)", name, channels);
  return track;
}

/* JSON needs only the core. */
static void push_json(lua_State *L, const watched_file *file) {
  luaL_requiref(L, "batten.core", luaopen_batten_core, 0);
  lua_getfield(L, -1, "decode");
  lua_pushlstring(L, file->source, file->size);
  lua_pushstring(L, file->name);
  lua_call(L, 2, 1);
}

/* A script gets no io and no os. */
static void push_result_of_script(lua_State *L, const watched_file *file) {
  luaL_requiref(L, LUA_GNAME, luaopen_base, 1);
  luaL_requiref(L, LUA_MATHLIBNAME, luaopen_math, 1);
  luaL_requiref(L, "batten", luaopen_batten, 1);
  if (luaL_loadbufferx(L, file->source, file->size, lua_pushfstring(L, "@%s", file->name), "t") != LUA_OK)
    lua_error(L);
  lua_call(L, 0, 1);
}

/* Arguments: the animation to fill, and the file. */
static int run_file(lua_State *L) {
  animation *fresh = lua_touserdata(L, 1);
  const watched_file *file = lua_touserdata(L, 2);
  const char *ending = strrchr(file->name, '.');
  (ending && strcmp(ending, ".json") == 0 ? push_json : push_result_of_script)(L, file);
  int table = lua_gettop(L);
  if (!lua_istable(L, table)) return luaL_error(L, "the file must return a table");
  if (lua_getfield(L, table, "speed") != LUA_TNUMBER || !isfinite(lua_tonumber(L, -1)))
    return luaL_error(L, "'speed' must be a number");
  fresh->speed = lua_tonumber(L, -1);
  lua_getfield(L, table, "path");
  fresh->path = batten_lua_topath(L, -1);
  if (batten_path_dimensions(fresh->path) != 2) return luaL_error(L, "'path' must be a path in 2 dimensions");
  fresh->colour = track_field(L, table, "colour", 3);
  fresh->scale = track_field(L, table, "scale", 1);
  return lua_gettop(L) - table;
}

void animation_load(animation *fresh, watched_file *file) {
  lua_State *L = fresh->owner = luaL_newstate();
  const char *problem = "not enough memory";
  if (L) {
    lua_sethook(L, give_up, LUA_MASKCOUNT, MOST_INSTRUCTIONS);
    lua_pushcfunction(L, run_file);
    lua_pushlightuserdata(L, fresh);
    lua_pushlightuserdata(L, file);
    if (lua_pcall(L, 2, LUA_MULTRET, 0) == LUA_OK) return;
    problem = lua_type(L, -1) == LUA_TSTRING ? lua_tostring(L, -1) : "the file raised an error";
  }
  snprintf(file->problem, sizeof file->problem, "%s", problem);
}

void animation_close(animation *current) {
  if (current->owner) lua_close(current->owner);
  *current = (animation){0};
}
