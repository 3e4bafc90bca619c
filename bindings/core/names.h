/* Choices by name, and tables of options. */
#ifndef BL_NAMES_H
#define BL_NAMES_H

#include "class.h"

/* Gives the name of choice 0, 1, ..., and NULL after the last. */
typedef const char *bl_names(int choice);

bl_names bl_method_names, bl_extrapolation_names;

/* Which choice the string at `index` names; an error that lists them otherwise. */
int bl_check_name(lua_State *L, int index, const char *what, bl_names *names);

/* Checks that the value at `index` is a table with no other keys. Gives a bit for each choice that it may
 * have: its own keys, or all if it has a metatable. */
uint64_t bl_check_keys(lua_State *L, int index, const char *what, bl_names *names);

/* Refuses a table that holds an option, which belongs in the table after it. */
void bl_refuse_misplaced(lua_State *L, int index, const char *name, bl_names *options);

/* Pushes a field and returns true, or pushes nothing if it is nil. */
bool bl_field(lua_State *L, int index, const char *name);

#endif
