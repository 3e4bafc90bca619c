/* A tween as Lua holds it: one of the engine's chains, and perhaps names for its channels. */
#ifndef BL_TWEEN_H
#define BL_TWEEN_H

#include "object.h"

/* Pushes the weak table that has, for each tween with named fields, the list of their names. That list also
 * has each name's position. */
void bl_push_tween_fields(lua_State *L);

/* tween_values.c */

/* Pushes the list of fields of a table of named numbers, or nil for any other value. Returns how many. */
size_t bl_find_fields(lua_State *L, int index);

/* Pushes that of the tween that is argument 1, or nil. */
bool bl_push_own_fields(lua_State *L);

/* Reads `width` numbers into a row, and makes no garbage. A field that is left out keeps what the row has. */
void bl_read_tween_row(lua_State *L, int index, const char *name, size_t width, double *row);

#endif
