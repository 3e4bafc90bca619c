/* A call through Lua's C API ends a trace of LuaJIT's, and a call through its FFI does not. So what a game
 * calls in its loops becomes a Lua function over a plain C function of shortcuts.c.
 *
 * Whatever that cannot answer, it hands back, and the usual method then gives the usual result or error. No C
 * data is made in a call, so there is no garbage, and none leaves the upvalues.
 *
 * If the FFI was not loaded, it is left unloaded, so that a host can still shut it out by package.preload. It
 * must never be opened twice, so the loader there gives the one that we opened.
 *
 * C gets only the address of a userdata, so the class must be known by then. No script can reach a
 * metamethod, so its first argument is of its class. Any other is told by its true metatable, which takes the
 * debug library. */
#include "jit.h"

#include "shortcuts.h"
#include "tween.h"

/* Gets the loaded modules, and gives a maker for each form of shortcut. A maker gets where the pointer to the
 * C function is, the usual method, its metatable unless it is a metamethod, that of arrays, and the fields of
 * tweens. */
static const char script[] =
    "local loaded = ...\n"
    "if not loaded.jit.status() then return end\n"
    "local type, class_of = type, (loaded.debug or {}).getmetatable\n"
    "local ffi, preload = loaded.ffi, loaded.package.preload\n"
    "if not ffi then\n"
    "  ffi = require('ffi')\n"
    "  loaded.ffi = nil\n"
    "  preload.ffi = function() return ffi end\n"
    "end\n"
    "local row, makers = ffi.new('double[64]'), {}\n"
    "local function bind(address, parameters)\n"
    "  return ffi.cast('int (**)(void *' .. parameters .. ')', address)[0]\n"
    "end\n"
    "function makers.row(address, usual, class)\n"
    "  local read = bind(address, ', double, double *')\n"
    "  return (class_of or not class) and function(self, x, out)\n"
    "    if type(x) == 'number' and (not class or class_of(self) == class) then\n"
    "      local count = read(self, x, row)\n"
    "      if count == 1 then return row[0] end\n"
    "      if count == 2 then return row[0], row[1] end\n"
    "      if count == 3 then return row[0], row[1], row[2] end\n"
    "      if count == 4 then return row[0], row[1], row[2], row[3] end\n"
    "    end\n"
    "    return usual(self, x, out)\n"
    "  end\n"
    "end\n"
    "function makers.height(address, usual, class)\n"
    "  local read = bind(address, ', double, double, double *')\n"
    "  return (class_of or not class) and function(self, x, y, out)\n"
    "    local fits = type(x) == 'number' and type(y) == 'number' and (not class or class_of(self) == "
    "class)\n"
    "    if fits and read(self, x, y, row) == 1 then return row[0] end\n"
    "    return usual(self, x, y, out)\n"
    "  end\n"
    "end\n"
    "function makers.length(address)\n"
    "  local count = bind(address, '')\n"
    "  return function(self) return (count(self)) end\n"
    "end\n"
    "function makers.store(address, usual)\n"
    "  local store = bind(address, ', double, double')\n"
    "  return function(self, i, value)\n"
    "    if type(i) == 'number' and type(value) == 'number' and store(self, i, value) == 1 then return end\n"
    "    return usual(self, i, value)\n"
    "  end\n"
    "end\n"
    "function makers.aim(address, usual, tween)\n"
    "  local aim = bind(address, ', double, double')\n"
    "  return class_of and function(self, target, now, duration)\n"
    "    local fits = class_of(self) == tween and type(target) == 'number' and type(now) == 'number'\n"
    "    if fits and type(duration) == 'nil' and aim(self, target, now) == 1 then return self end\n"
    "    return usual(self, target, now, duration)\n"
    "  end\n"
    "end\n"
    "function makers.apply(address, usual, tween, _, fields)\n"
    "  local read = bind(address, ', double, double *')\n"
    "  return class_of and function(self, object, now)\n"
    "    local fits = class_of(self) == tween and type(now) == 'number' and type(object) == 'table'\n"
    "    local names = fits and fields[self]\n"
    "    local count = names and read(self, now, row) or 0\n"
    "    if count == 0 then return usual(self, object, now) end\n"
    "    object[names[1]] = row[0]\n"
    "    if count > 1 then object[names[2]] = row[1] end\n"
    "    if count > 2 then object[names[3]] = row[2] end\n"
    "    if count > 3 then object[names[4]] = row[3] end\n"
    "    for k = 5, count do object[names[k]] = row[k - 1] end\n"
    "    return object\n"
    "  end\n"
    "end\n"
    "function makers.sample(address, usual, clip, array)\n"
    "  local sample = bind(address, ', double, void *')\n"
    "  return class_of and function(self, time, out)\n"
    "    local fits = class_of(self) == clip and type(time) == 'number' and class_of(out) == array\n"
    "    if fits and sample(self, time, out) == 1 then return out end\n"
    "    return usual(self, time, out)\n"
    "  end\n"
    "end\n"
    "function makers.blend(address, usual, clip, array)\n"
    "  local blend = bind(address, ', void *, void *, double, void *')\n"
    "  return class_of and function(self, a, b, weight, out)\n"
    "    local fits = class_of(self) == clip and class_of(a) == array and class_of(b) == array\n"
    "      and type(weight) == 'number' and class_of(out) == array\n"
    "    if fits and blend(self, a, b, weight, out) == 1 then return out end\n"
    "    return usual(self, a, b, weight, out)\n"
    "  end\n"
    "end\n"
    "return makers\n";

/* The script is loaded afresh for each shortcut: LuaJIT takes upvalues for constants only in a function that
 * has few closures. */
static bool push_maker(lua_State *L, int loaded, const char *form) {
  if (luaL_loadbuffer(L, script, sizeof script - 1, "=batten") != 0) return false;
  lua_pushvalue(L, loaded);
  return lua_pcall(L, 1, 1, 0) == 0 && lua_istable(L, -1) && lua_getfield(L, -1, form) == LUA_TFUNCTION;
}

/* A method that is in Lua already stays as it is. */
static void install(lua_State *L, int loaded, const bl_shortcut *shortcut) {
  const bool is_meta = shortcut->name[0] == '_';
  bl_push_metatable(L, shortcut->class);
  const int metatable = lua_gettop(L);
  if (!is_meta) lua_getfield(L, metatable, "__index");
  const int home = lua_gettop(L);
  if (!push_maker(L, loaded, shortcut->form)) return;
  lua_pushlightuserdata(L, (void *)&shortcut->call);
  lua_getfield(L, home, shortcut->name);
  if (!lua_iscfunction(L, -1)) return;
  if (is_meta)
    lua_pushnil(L);
  else
    lua_pushvalue(L, metatable);
  bl_push_metatable(L, &bl_array_class);
  bl_push_tween_fields(L);
  if (lua_pcall(L, 5, 1, 0) == 0 && lua_isfunction(L, -1)) lua_setfield(L, home, shortcut->name);
}

void bl_take_jit_road(lua_State *L) {
  const int loaded = lua_gettop(L) + 1;
  const bool is_luajit = LUA_VERSION_NUM == 501 &&
                         lua_getfield(L, LUA_REGISTRYINDEX, "_LOADED") == LUA_TTABLE &&
                         lua_getfield(L, loaded, "jit") == LUA_TTABLE;
  for (const bl_shortcut *shortcut = bl_shortcuts; is_luajit && shortcut->name; shortcut++) {
    install(L, loaded, shortcut);
    lua_settop(L, loaded);
  }
  lua_settop(L, loaded - 1);
}
