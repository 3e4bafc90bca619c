/* A call through Lua's C API ends a trace of LuaJIT's, and a call through its FFI does not. So the
 * metamethods that a game calls in its loops become Lua functions over the plain C functions here.
 *
 * Only metamethods go this way. No script can reach them, so their first argument is always of their class,
 * and the FFI stays in their upvalues. Whatever a function here cannot answer, it hands back, and the usual
 * metamethod then gives the usual result or error. No C data is made in a call, so there is no garbage. */
#include "jit.h"

#include "array.h"
#include "makers.h"
#include "tween.h"

enum { WIDEST_ROW = 4 };

/* Each gives how many numbers it wrote, or 0 to hand the call back. */
typedef int row_reader(const void *self, double x, double row[WIDEST_ROW]);

static int read_curve(const void *self, double x, double row[WIDEST_ROW]) {
  const bl_object *curve = self;
  if (curve->width == 1) {
    *row = batten_curve_at(curve->engine, x);
    return !isnan(*row);
  }
  const bool is_read =
      curve->width <= WIDEST_ROW && batten_curve_eval(curve->engine, x, row, NULL) == BATTEN_OK;
  return is_read ? (int)curve->width : 0;
}

static int read_rotation(const void *self, double x, double row[WIDEST_ROW]) {
  return batten_rotation_eval(bl_engine(self), &x, 1, row, NULL) == BATTEN_OK ? 4 : 0;
}

static int read_tween(const void *self, double x, double row[WIDEST_ROW]) {
  const bl_tween *tween = self;
  if (tween->object.width > WIDEST_ROW) return 0;
  batten_tween_at(tween->groups, x, row, NULL);
  return (int)tween->object.width;
}

static int read_element(const void *self, double i, double row[WIDEST_ROW]) {
  const double *element = bl_element_at((bl_array *)self, i);
  if (element) *row = *element;
  return element != NULL;
}

/* Its arguments are the metatable, the metamethod's name, and where a pointer to its reader is. */
static const char script[] = "local metatable, name, address = ...\n"
                             "if not require('jit').status() then return end\n"
                             "local ffi, type, usual = require('ffi'), type, metatable[name]\n"
                             "local read = ffi.cast('int (**)(const void *, double, double *)', address)[0]\n"
                             "local row = ffi.new('double[4]')\n"
                             "metatable[name] = function(self, x, out)\n"
                             "  if type(x) == 'number' then\n"
                             "    local count = read(self, x, row)\n"
                             "    if count == 1 then return row[0] end\n"
                             "    if count == 2 then return row[0], row[1] end\n"
                             "    if count == 3 then return row[0], row[1], row[2] end\n"
                             "    if count == 4 then return row[0], row[1], row[2], row[3] end\n"
                             "  end\n"
                             "  return usual(self, x, out)\n"
                             "end\n";

static bool is_luajit(lua_State *L) {
  lua_getfield(L, LUA_REGISTRYINDEX, "_LOADED");
  if (LUA_VERSION_NUM != 501 || !lua_istable(L, -1)) return false;
  lua_getfield(L, -1, "jit");
  return lua_istable(L, -1);
}

void bl_take_jit_road(lua_State *L) {
  static const struct {
    const bl_class *class;
    const char *name;
    row_reader *read;
  } roads[] = {{&bl_curve_class, "__call", read_curve},
               {&bl_rotation_class, "__call", read_rotation},
               {&bl_tween_class, "__call", read_tween},
               {&bl_array_class, "__index", read_element}};
  const int top = lua_gettop(L);
  for (size_t i = 0; i < sizeof roads / sizeof *roads && is_luajit(L); i++) {
    if (luaL_loadbuffer(L, script, sizeof script - 1, "=batten") != 0) break;
    bl_push_metatable(L, roads[i].class);
    lua_getfield(L, -1, roads[i].name);
    if (!lua_iscfunction(L, -1)) break; /* the road is there already */
    lua_pop(L, 1);
    lua_pushstring(L, roads[i].name);
    lua_pushlightuserdata(L, (void *)&roads[i].read);
    if (lua_pcall(L, 3, 0, 0) != 0) break;
    lua_settop(L, top);
  }
  lua_settop(L, top);
}
