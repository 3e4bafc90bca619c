/* The whole module: the core, and the Lua modules that are built in. Each is compiled when it is first
 * needed, and gets a `require` of ours, which works without the package library and alone gives out
 * "batten.native". */
#include "scripts.h"
#include "../core/names.h"
#include "../core/scalar.h"
#include "native.h"

_Static_assert(LUA_VERSION_NUM >= 504 && sizeof(lua_Integer) == 8, "only bindings/core builds for this Lua");

static const char module_key = 0; /* its address finds the batten table in the registry */

static int push_native(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"decoder", bl_decoder}, {"may_read", bl_may_read}, {"may_write", bl_may_write}, {NULL, NULL}};
  static const luaL_Reg *const lists[] = {functions,
                                          bl_system_functions,
                                          bl_scanner_functions,
                                          bl_shape_functions,
                                          bl_field_functions,
                                          bl_survey_functions,
                                          bl_row_functions,
                                          bl_raster_functions,
                                          bl_json_functions,
                                          bl_rig_functions,
                                          NULL};
  lua_newtable(L);
  for (size_t k = 0; lists[k]; k++)
    bl_set_functions(L, "batten.", lists[k]);
  return 1;
}

static int import(lua_State *L);

/* Upvalue: the script. */
static int run_script(lua_State *L) {
  const bl_script *script = lua_touserdata(L, lua_upvalueindex(1));
  const char *name = lua_pushfstring(L, "=%s", script->name);
  if (luaL_loadbufferx(L, (const char *)script->source, script->size, name, "t") != LUA_OK)
    return lua_error(L);
  lua_pushcfunction(L, import);
  lua_call(L, 1, 1);
  return 1;
}

static int import(lua_State *L) {
  const char *name = luaL_checkstring(L, 1);
  if (strcmp(name, "batten.native") == 0) return push_native(L);
  if (strcmp(name, "batten") == 0) return lua_rawgetp(L, LUA_REGISTRYINDEX, &module_key) != LUA_TNIL;
  luaL_getsubtable(L, LUA_REGISTRYINDEX, LUA_LOADED_TABLE);
  if (bl_field(L, -1, name)) return 1;
  for (const bl_script *script = bl_scripts; script->name; script++) {
    if (strcmp(script->name, name) != 0) continue;
    lua_pushlightuserdata(L, (void *)script);
    lua_pushcclosure(L, run_script, 1);
    lua_call(L, 0, 1);
    lua_pushvalue(L, -1);
    lua_setfield(L, -3, name);
    return 1;
  }
  lua_getglobal(L, "require");
  lua_pushvalue(L, 1);
  lua_call(L, 1, 1);
  return 1;
}

static int return_all(lua_State *L, int status, lua_KContext context) {
  (void)status, (void)context;
  return lua_gettop(L);
}

/* What every module takes for granted. Those that want files ask for io and os themselves. */
static void require_libraries(lua_State *L) {
  static const char *const names[] = {"_G", "string", "table", "math", "utf8"};
  for (size_t i = 0; i < sizeof names / sizeof *names; i++, lua_pop(L, 1))
    if (lua_getglobal(L, names[i]) != LUA_TTABLE)
      bl_raise(L, "this needs the %s library, which this Lua state lacks", i ? names[i] : "base");
}

/* Upvalues: the name of the function, and of the module that returns it. */
static int call_script(lua_State *L) {
  require_libraries(L);
  lua_pushcfunction(L, import);
  lua_pushvalue(L, lua_upvalueindex(2));
  lua_call(L, 1, 1);
  lua_insert(L, 1);
  lua_callk(L, lua_gettop(L) - 1, LUA_MULTRET, 0, return_all);
  return lua_gettop(L);
}

int luaopen_batten(lua_State *L) {
  luaopen_batten_core(L);
  static const char *const functions[][2] = {
      {"read", "table"}, {"groups", "table"},  {"time", "table"},    {"date", "table"},  {"write", "table"},
      {"plot", "plot"},  {"panels", "plot"},   {"compare", "study"}, {"gltf", "gltf"},   {"save", "store"},
      {"load", "store"}, {"export", "export"}, {"edit", "editor"},   {"resample", "cli"}};
  for (size_t i = 0; i < sizeof functions / sizeof *functions; i++) {
    const char *name = functions[i][0];
    const char *folder = functions[i][1];
    lua_pushfstring(L, "batten.%s", name);
    lua_pushfstring(L, "batten.%s.%s", folder, name);
    lua_pushcclosure(L, call_script, 2);
    lua_setfield(L, -2, name);
  }
  lua_getfield(L, -1, "time");
  lua_setfield(L, LUA_REGISTRYINDEX, BL_TIME_READER);
  lua_pushvalue(L, -1);
  lua_rawsetp(L, LUA_REGISTRYINDEX, &module_key);
  luaL_getsubtable(L, LUA_REGISTRYINDEX, LUA_PRELOAD_TABLE);
  for (const bl_script *script = bl_scripts; script->name; script++) {
    lua_pushlightuserdata(L, (void *)script);
    lua_pushcclosure(L, run_script, 1);
    lua_setfield(L, -2, script->name);
  }
  lua_pushcfunction(L, luaopen_batten_core);
  lua_setfield(L, -2, "batten.core");
  lua_pop(L, 1);
  return 1;
}
