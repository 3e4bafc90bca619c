/* serialize and batten.deserialize. */
#include "binding.h"

static size_t write_bytes(lua_State *L, const bl_object *self, void *bytes, size_t capacity) {
  if (bl_test(L, 1, &bl_rotation_class)) return batten_rotation_serialize(self->engine, bytes, capacity);
  if (bl_test(L, 1, &bl_path_class)) return batten_path_serialize(self->engine, bytes, capacity);
  return batten_curve_serialize(self->engine, bytes, capacity);
}

/* Making the buffer may run a finalizer that edits the curve, so the size is asked for again. */
int bl_serialize(lua_State *L) {
  const bl_object *self = bl_test(L, 1, &bl_curve_class);
  if (!self) self = bl_test(L, 1, &bl_rotation_class);
  if (!self) self = bl_test(L, 1, &bl_path_class);
  if (!self) bl_refuse(L, 1, "self", "a curve, a rotation or a path");
  for (size_t capacity = write_bytes(L, self, NULL, 0);; lua_pop(L, 1)) {
    char *bytes = lua_newuserdatauv(L, capacity, 0);
    size_t size = write_bytes(L, self, bytes, capacity);
    if (size <= capacity) {
      lua_pushlstring(L, bytes, size);
      return 1;
    }
    capacity = size;
  }
}

/* The engine allocates through a curve's value; if the bytes hold something else, that changes class. */
int bl_deserialize(lua_State *L) {
  if (lua_type(L, 1) != LUA_TSTRING) bl_refuse(L, 1, "the argument", "a string of bytes");
  size_t size;
  const char *bytes = lua_tolstring(L, 1, &size);
  batten_allocator allocator = bl_new_object(L, &bl_curve_class);
  batten_object found;
  batten_error error;
  bl_check(L, batten_deserialize(bytes, size, &allocator, &found, &error), &error);
  if (found.curve) return bl_finish(L, found.curve, batten_curve_channels(found.curve));
  bl_set_class(L, found.rotation ? &bl_rotation_class : &bl_path_class);
  return found.rotation ? bl_finish(L, found.rotation, 4)
                        : bl_finish(L, found.path, batten_path_dimensions(found.path));
}
