/* batten.deserialize. */
#include "makers.h"
#include "object.h"

int bl_finish_any(lua_State *L, bl_stored stored) {
  const batten_object found = stored.object;
  if (stored.surface) {
    bl_set_class(L, &bl_surface_class);
    return bl_finish(L, stored.surface, 1);
  }
  if (found.curve) return bl_finish(L, found.curve, batten_curve_channels(found.curve));
  bl_set_class(L, found.clip ? &bl_clip_class : found.rotation ? &bl_rotation_class : &bl_path_class);
  if (found.clip) return bl_finish_clip(L, found.clip);
  if (found.rotation) return bl_finish(L, found.rotation, 4);
  return bl_finish(L, found.path, batten_path_dimensions(found.path));
}

int bl_deserialize(lua_State *L) {
  if (lua_type(L, 1) != LUA_TSTRING) bl_refuse(L, 1, "the argument", "a string of bytes");
  size_t size;
  const char *bytes = lua_tolstring(L, 1, &size);
  batten_allocator allocator = bl_new_object(L, &bl_curve_class);
  bl_stored found = {.surface = NULL};
  batten_error error;
  if (batten_holds_surface(bytes, size))
    bl_check(L, batten_surface_deserialize(bytes, size, &allocator, &found.surface, &error), &error);
  else
    bl_check(L, batten_deserialize(bytes, size, &allocator, &found.object, &error), &error);
  return bl_finish_any(L, found);
}
