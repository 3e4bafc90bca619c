/* Engine objects live in userdata blocks that their Lua value holds on to. So the collector counts them, an
 * error can leak nothing, and there is no finalizer to be used after. A small object has room for its first
 * blocks in its own userdata, and that room is never given back. */
#include "object.h"

enum { MOST_ROOM = 2048 };

static const luaL_Reg no_methods[] = {{NULL, NULL}};
const bl_class bl_memory_class = {"memory", no_methods, NULL};

static const char new_block_key = 0; /* finds new_block in the registry: in Lua 5.1, pushing it could raise */

/* The table is made when it is first needed. Making it may run a finalizer that makes one too. */
static void push_blocks(lua_State *L, int index) {
  bl_object *object = lua_touserdata(L, index);
  index = lua_absindex(L, index);
  if (!object->has_blocks) {
    lua_createtable(L, 0, 4);
    if (object->has_blocks)
      lua_pop(L, 1);
    else
      lua_setuservalue(L, index);
    object->has_blocks = true;
  }
  lua_getuservalue(L, index);
}

static void *add_block(lua_State *L, int index, size_t size) {
  push_blocks(L, index);
  void *block = lua_newuserdatauv(L, size, 0);
  lua_rawsetp(L, -2, block);
  lua_pop(L, 1);
  return block;
}

/* Arguments: the object and a size. */
static int new_block(lua_State *L) {
  lua_pushlightuserdata(L, add_block(L, 1, (size_t)lua_tointeger(L, 2)));
  return 1;
}

static size_t in_whole_doubles(size_t size) {
  return (size + sizeof(double) - 1) / sizeof(double) * sizeof(double);
}

/* NULL if there is too little left. */
static void *take_room(bl_object *object, size_t size) {
  if (size == 0 || size > object->room) return NULL;
  object->room -= (uint32_t)in_whole_doubles(size);
  return (char *)object + in_whole_doubles(sizeof *object) + object->room;
}

/* Protected, because no error may unwind through the engine. */
static void *allocate(void *context, size_t size) {
  bl_object *object = context;
  lua_State *L = object->L;
  void *block = take_room(object, size);
  if (block || size > SIZE_MAX / 2 || !lua_checkstack(L, 3)) return block;
  lua_rawgetp(L, LUA_REGISTRYINDEX, &new_block_key);
  lua_pushvalue(L, object->index);
  lua_pushinteger(L, (lua_Integer)size);
  block = lua_pcall(L, 2, 1, 0) == 0 ? lua_touserdata(L, -1) : NULL;
  lua_pop(L, 1);
  return block;
}

/* With no stack to do it on, the block lasts as long as the object. */
static void release(void *context, void *block, size_t size) {
  (void)size;
  const bl_object *object = context;
  lua_State *L = object->L;
  if (!object->has_blocks || !lua_checkstack(L, 4)) return;
  lua_getuservalue(L, object->index);
  if (lua_rawgetp(L, -1, block) != LUA_TNIL) {
    lua_pushnil(L);
    lua_rawsetp(L, -3, block);
  }
  lua_pop(L, 2);
}

static void register_new_block(lua_State *L) {
  if (lua_rawgetp(L, LUA_REGISTRYINDEX, &new_block_key) == LUA_TNIL) {
    lua_pushcfunction(L, new_block);
    lua_rawsetp(L, LUA_REGISTRYINDEX, &new_block_key);
  }
  lua_pop(L, 1);
}

void bl_attach(lua_State *L, int index) {
  bl_object *object = lua_touserdata(L, index);
  object->L = L;
  object->index = lua_absindex(L, index);
}

batten_allocator bl_new_roomy_object(lua_State *L, const bl_class *class, size_t bytes, size_t width) {
  const size_t wanted = bytes < MOST_ROOM ? in_whole_doubles(bytes) + width * sizeof(double) : SIZE_MAX;
  const size_t room = wanted <= MOST_ROOM ? wanted : 0;
  bl_object *object = bl_new(L, class, in_whole_doubles(sizeof *object) + room, 1);
  *object = (bl_object){.L = L, .index = lua_gettop(L), .room = (uint32_t)room};
  register_new_block(L);
  return (batten_allocator){allocate, release, object};
}

double *bl_make_row(lua_State *L, int index, size_t count) {
  bl_object *object = lua_touserdata(L, index);
  double *row = take_room(object, count * sizeof(double));
  object->row = row ? row : add_block(L, index, count * sizeof(double));
  return object->row;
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
  push_blocks(L, index);
  for (lua_pushnil(L); lua_next(L, -2);) {
    lua_pushboolean(L, true);
    lua_rawset(L, -5);
  }
  lua_pop(L, 1);
}

void bl_keep(lua_State *L) {
  push_blocks(L, -2);
  lua_insert(L, -2);
  lua_pushboolean(L, true);
  lua_rawset(L, -3);
  lua_pop(L, 1);
}

void bl_keep_as(lua_State *L, int index, const char *name, int value) {
  push_blocks(L, index);
  if (name)
    lua_pushstring(L, name);
  else
    lua_pushvalue(L, value);
  lua_pushvalue(L, value);
  lua_rawset(L, -3);
  lua_pop(L, 1);
}

bool bl_push_kept(lua_State *L, int index, const char *name) {
  push_blocks(L, index);
  bool is_kept = lua_getfield(L, -1, name) != LUA_TNIL;
  lua_remove(L, -2);
  return is_kept;
}

void bl_let_go(lua_State *L, int index, const bl_class *class, int but) {
  if (!((const bl_object *)lua_touserdata(L, index))->has_blocks) return;
  push_blocks(L, index);
  const int blocks = lua_gettop(L);
  for (lua_pushnil(L); lua_next(L, blocks);) {
    lua_pop(L, 1);
    if (!bl_test(L, -1, class) || (but && lua_rawequal(L, -1, but))) continue;
    lua_pushvalue(L, -1);
    lua_pushnil(L);
    lua_rawset(L, blocks);
  }
  lua_pop(L, 1);
}

static size_t serialize(bl_stored stored, void *bytes, size_t capacity) {
  const batten_object object = stored.object;
  if (stored.surface) return batten_surface_serialize(stored.surface, bytes, capacity);
  if (object.curve) return batten_curve_serialize(object.curve, bytes, capacity);
  if (object.rotation) return batten_rotation_serialize(object.rotation, bytes, capacity);
  if (object.path) return batten_path_serialize(object.path, bytes, capacity);
  return batten_clip_serialize(object.clip, bytes, capacity);
}

/* Making the buffer may run a finalizer that edits the curve, so the size is asked for again. */
void bl_push_bytes(lua_State *L, int index) {
  const bl_stored object = bl_class_of(L, index)->as_object(bl_engine(lua_touserdata(L, index)));
  for (size_t capacity = serialize(object, NULL, 0);; lua_pop(L, 1)) {
    char *bytes = lua_newuserdatauv(L, capacity, 0);
    size_t size = serialize(object, bytes, capacity);
    if (size <= capacity) {
      lua_pushlstring(L, bytes, size);
      lua_remove(L, -2);
      return;
    }
    capacity = size;
  }
}

int bl_serialize(lua_State *L) {
  const bl_class *class = bl_class_of(L, 1);
  if (!class || !class->as_object)
    bl_refuse(L, 1, "self", "a curve, a rotation, a path, a clip or a surface");
  bl_push_bytes(L, 1);
  return 1;
}
