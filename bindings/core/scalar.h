/* Single arguments. */
#ifndef BL_SCALAR_H
#define BL_SCALAR_H

#include "class.h"

double bl_check_number(lua_State *L, int index, const char *name);
bool bl_check_boolean(lua_State *L, int index, const char *name);

/* A whole number from `least` to `most`. */
size_t bl_check_whole(lua_State *L, int index, const char *name, size_t least, size_t most);

/* A position counted from 1, as an index from 0. The engine checks its upper bound. */
size_t bl_check_position(lua_State *L, int index, const char *name);

/* A function, or a userdata such as a curve. */
bool bl_is_callable(lua_State *L, int index);

/* In the registry, where the whole module puts it: the function that reads "2h" or "2025-03-04". */
#define BL_TIME_READER "batten.time"

/* An x or a length of x: a number, or text if that function is there. */
double bl_check_x(lua_State *L, int index, const char *name);

/* If the value on top of the stack is a list of x with text in it, replaces it with a list of numbers. */
void bl_spell_out(lua_State *L, const char *name);

#endif
