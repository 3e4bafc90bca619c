/* Engine objects live in userdata blocks that their Lua value holds on to. So the collector counts them, an
 * error can leak nothing, and there is no finalizer to be used after. */
#include "object.h"

static const char new_block_key = 0; /* finds new_block in the registry: in Lua 5.1, pushing it could raise */

/* Arguments: the object and a size. */
static int new_block(lua_State *L) {
  lua_getuservalue(L, 1);
  void *block = lua_newuserdatauv(L, (size_t)lua_tointeger(L, 2), 0);
  lua_rawsetp(L, -2, block);
  lua_pushlightuserdata(L, block);
  return 1;
}

/* Protected, because no error may unwind through the engine. */
static void *allocate(void *context, size_t size) {
  const bl_object *object = context;
  lua_State *L = object->L;
  if (size > SIZE_MAX / 2 || !lua_checkstack(L, 3)) return NULL;
  lua_rawgetp(L, LUA_REGISTRYINDEX, &new_block_key);
  lua_pushvalue(L, object->index);
  lua_pushinteger(L, (lua_Integer)size);
  void *block = lua_pcall(L, 2, 1, 0) == 0 ? lua_touserdata(L, -1) : NULL;
  lua_pop(L, 1);
  return block;
}

static void release(void *context, void *block, size_t size) {
  (void)size;
  const bl_object *object = context;
  lua_State *L = object->L;
  if (!lua_checkstack(L, 3)) return; /* the block then lasts as long as the object */
  lua_getuservalue(L, object->index);
  lua_pushnil(L);
  lua_rawsetp(L, -2, block);
  lua_pop(L, 1);
}

void bl_attach(lua_State *L, int index) {
  bl_object *object = lua_touserdata(L, index);
  object->L = L;
  object->index = lua_absindex(L, index);
}

batten_allocator bl_new_object(lua_State *L, const bl_class *class) {
  lua_pushcfunction(L, new_block);
  lua_rawsetp(L, LUA_REGISTRYINDEX, &new_block_key);
  bl_object *object = bl_new(L, class, sizeof *object, 1);
  *object = (bl_object){0};
  lua_createtable(L, 0, 4);
  lua_setuservalue(L, -2);
  bl_attach(L, -1);
  return (batten_allocator){allocate, release, object};
}

double *bl_make_row(lua_State *L, int index, size_t count) {
  bl_object *object = lua_touserdata(L, index);
  lua_getuservalue(L, index);
  double *row = lua_newuserdatauv(L, count * sizeof(double), 0);
  lua_rawsetp(L, -2, row);
  lua_pop(L, 1);
  object->row = row;
  return row;
}

int bl_finish(lua_State *L, void *engine, size_t width) {
  bl_object *object = lua_touserdata(L, -1);
  bl_make_row(L, -1, width);
  object->engine = engine;
  object->width = width;
  bl_pass_on(L, BL_DATES, lua_type(L, 1) == LUA_TNUMBER && lua_gettop(L) > 2 ? 2 : 1);
  return 1;
}

void bl_hold_memory(lua_State *L, int index) {
  lua_newtable(L);
  lua_getuservalue(L, index);
  for (lua_pushnil(L); lua_next(L, -2);) {
    lua_pushboolean(L, true);
    lua_rawset(L, -5);
  }
  lua_pop(L, 1);
}

void bl_keep(lua_State *L) {
  lua_getuservalue(L, -2);
  lua_insert(L, -2);
  lua_pushboolean(L, true);
  lua_rawset(L, -3);
  lua_pop(L, 1);
}

/* Making the buffer may run a finalizer that edits the curve, so the size is asked for again. */
int bl_serialize(lua_State *L) {
  const bl_class *class = bl_class_of(L, 1);
  if (!class || !class->serialize) bl_refuse(L, 1, "self", "a curve, a rotation, a path or a clip");
  const void *engine = bl_engine(lua_touserdata(L, 1));
  for (size_t capacity = class->serialize(engine, NULL, 0);; lua_pop(L, 1)) {
    char *bytes = lua_newuserdatauv(L, capacity, 0);
    size_t size = class->serialize(engine, bytes, capacity);
    if (size <= capacity) {
      lua_pushlstring(L, bytes, size);
      return 1;
    }
    capacity = size;
  }
}
