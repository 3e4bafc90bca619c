/* A second thread, which a host may lend. The library starts none: without a helper, it does all the parts of
 * a job itself, to the same result. */
#ifndef BL_HELPER_H
#define BL_HELPER_H

#include <stddef.h>

#include <lua.h>

/* No two parts of a job write to the same memory. Part 0 is done by the thread that has the Lua state, and so
 * it alone may call Lua, in a protected call. */
typedef void bl_task(void *job, size_t part);

typedef struct bl_helper {
  void (*share)(bl_task *task, void *job, size_t parts); /* returns when all are done */
} bl_helper;

/* The host puts its helper in the registry under this key, as a light userdata. */
#define BL_HELPER "batten.helper"

/* Or NULL. */
static inline const bl_helper *bl_find_helper(lua_State *L) {
  const bl_helper *helper = NULL;
  if (lua_getfield(L, LUA_REGISTRYINDEX, BL_HELPER) == LUA_TLIGHTUSERDATA) helper = lua_touserdata(L, -1);
  lua_pop(L, 1);
  return helper;
}

#endif
