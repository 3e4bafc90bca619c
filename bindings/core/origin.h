/* What a column of a table was called, and whether it held dates, follows it into the curves that are made of
 * it. The marks lie in two weak tables of the registry, which are there only once a table has been read or
 * plotted. */
#ifndef BL_ORIGIN_H
#define BL_ORIGIN_H

#include "class.h"

#define BL_DATES "batten.dates" /* of a column, or of an object's x */
#define BL_NAMES "batten.names" /* of a column, or of an object's y */

/* Gives the value on top of the stack the mark of the one at `from`. */
static inline void bl_pass_on(lua_State *L, const char *marks, int from) {
  if (lua_getfield(L, LUA_REGISTRYINDEX, marks) == LUA_TTABLE) {
    lua_pushvalue(L, -2);
    lua_pushvalue(L, from);
    lua_rawget(L, -3);
    lua_rawset(L, -3);
  }
  lua_pop(L, 1);
}

#endif
