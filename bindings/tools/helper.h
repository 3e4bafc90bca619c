/* A second thread, which a host may lend. The library starts none: without a helper, it does both halves of a
 * job itself, to the same result. */
#ifndef BL_HELPER_H
#define BL_HELPER_H

#include <stddef.h>

#include <lua.h>

/* A task calls nothing of Lua's, and its two halves write to no memory in common. */
typedef void bl_task(void *half);

typedef struct bl_helper {
  void (*run_both)(bl_task *task, void *first_half, void *second_half); /* returns when both are done */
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
