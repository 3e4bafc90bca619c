/* Reads the input as a table. It must give columns of one length, or a message that was meant for the user.
 */
#define _XOPEN_SOURCE 700

#include <lauxlib.h>
#include <lualib.h>

#include "../c/check.h"
#include "batten_lua.h"

static const char reader[] = "local file = ...\n"
                             "local read, columns, about = pcall(batten.read, file)\n"
                             "if not read then\n"
                             "  assert(utf8.len(columns), 'a message is not UTF-8')\n"
                             "  assert(not columns:find('^batten.read: attempt to'), columns)\n"
                             "  assert(not columns:find('^batten.read: bad argument'), columns)\n"
                             "  assert(not columns:find('^batten.read: batten'), columns)\n"
                             "  assert(not columns:find('^batten.read: invalid'), columns)\n"
                             "  return\n"
                             "end\n"
                             "assert(#about.names > 0 and utf8.len(tostring(columns)))\n"
                             "for k, name in ipairs(about.names) do\n"
                             "  assert(about.forms[k] == 'text' or #columns[k] == about.rows)\n"
                             "  pcall(function() return columns[name] end)\n"
                             "end";

static lua_State *new_state(void) {
  lua_State *L = luaL_newstate();
  CHECK(L);
  luaL_openlibs(L);
  luaL_requiref(L, "batten", luaopen_batten, 1);
  CHECK(luaL_loadstring(L, reader) == LUA_OK);
  return L;
}

static int leave_open(lua_State *L) {
  (void)L;
  return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  static lua_State *L;
  if (!L) L = new_state();
  if (size == 0) return 0;
  lua_pushvalue(L, -1);
  luaL_Stream *stream = lua_newuserdatauv(L, sizeof *stream, 0);
  FILE *file = fmemopen((void *)bytes, size, "rb");
  CHECK(file);
  *stream = (luaL_Stream){file, leave_open};
  luaL_setmetatable(L, LUA_FILEHANDLE);
  if (lua_pcall(L, 1, 0, 0) != LUA_OK) fail_check(__FILE__, __LINE__, lua_tostring(L, -1));
  fclose(file);
  return 0;
}
