/* Engine objects live in userdata blocks that their Lua value holds on to. So the collector counts them, an
 * error can leak nothing, and there is no finalizer to be used after. */
#include "binding.h"

/* Arguments: the object and a size. */
static int new_block(lua_State *L) {
  lua_getiuservalue(L, 1, BL_BLOCKS);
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
  lua_pushcfunction(L, new_block);
  lua_pushvalue(L, object->index);
  lua_pushinteger(L, (lua_Integer)size);
  void *block = lua_pcall(L, 2, 1, 0) == LUA_OK ? lua_touserdata(L, -1) : NULL;
  lua_pop(L, 1);
  return block;
}

static void release(void *context, void *block, size_t size) {
  (void)size;
  const bl_object *object = context;
  lua_State *L = object->L;
  if (!lua_checkstack(L, 2)) return; /* the block then lasts as long as the object */
  lua_getiuservalue(L, object->index, BL_BLOCKS);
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
  bl_object *object = bl_new(L, class, sizeof *object, BL_MEMBERS);
  *object = (bl_object){0};
  lua_createtable(L, 0, 4);
  lua_setiuservalue(L, -2, BL_BLOCKS);
  bl_attach(L, -1);
  return (batten_allocator){allocate, release, object};
}

int bl_finish(lua_State *L, void *engine, size_t width) {
  bl_object *object = lua_touserdata(L, -1);
  lua_getiuservalue(L, -1, BL_BLOCKS);
  object->row = lua_newuserdatauv(L, width * sizeof(double), 0);
  lua_rawsetp(L, -2, object->row);
  lua_pop(L, 1);
  object->engine = engine;
  object->width = width;
  return 1;
}
