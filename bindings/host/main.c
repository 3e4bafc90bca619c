/* The `batten` program: a Lua state with Batten in it. scripts/batten/cli/ does the rest. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include <lualib.h>

#include "../batten_lua.h"
#include "host.h"

static int open_host(lua_State *L) {
  lua_newtable(L);
  luaL_setfuncs(L, host_interrupt_functions, 0);
  luaL_setfuncs(L, host_editor_functions, 0);
  luaL_setfuncs(L, host_server_functions, 0);
  lua_pushliteral(L, LUA_PATH_DEFAULT);
  lua_setfield(L, -2, "default_path");
  lua_pushliteral(L, LUA_CPATH_DEFAULT);
  lua_setfield(L, -2, "default_cpath");
  return 1;
}

/* Argument: argv. Returns the exit status. */
static int run(lua_State *L) {
  char **words = lua_touserdata(L, 1);
  lua_gc(L, LUA_GCGEN, 0, 0); /* as lua5.4 does */
  host_tune_memory(L);
  host_lend_thread(L);
  luaL_openlibs(L);
  luaL_requiref(L, "batten", luaopen_batten, 1);
  luaL_requiref(L, "batten.host", open_host, 0);
  lua_getglobal(L, "require");
  lua_pushliteral(L, "batten.cli.main");
  lua_call(L, 1, 1);
  lua_newtable(L);
  for (int i = 0; words[i]; i++) {
    lua_pushstring(L, words[i]);
    lua_rawseti(L, -2, i);
  }
  lua_call(L, 1, 1);
  return 1;
}

/* Lua's print ignores failures, so a full disk shows only here. A closed pipe is no news to anyone. */
static int finish_output(int status) {
  if (fflush(stdout) == 0 && !ferror(stdout)) return status;
  if (errno == EPIPE) return status;
  if (status == 0) fprintf(stderr, "batten: cannot write to standard output: %s\n", strerror(errno));
  return status ? status : 1;
}

int main(int argc, char **argv) {
  (void)argc;
  lua_State *L = luaL_newstate();
  if (!L) {
    fputs("batten: not enough memory\n", stderr);
    return 1;
  }
  lua_pushcfunction(L, run);
  lua_pushlightuserdata(L, argv);
  bool ran = lua_pcall(L, 1, 1, 0) == LUA_OK;
  if (!ran) fprintf(stderr, "batten: %s\n", lua_tostring(L, -1));
  int status = finish_output(ran ? (int)lua_tointeger(L, -1) : 1);
  lua_close(L);
  return status;
}
