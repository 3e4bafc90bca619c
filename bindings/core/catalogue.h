/* The engine's lists of names, and what each method is like. */
#ifndef BL_CATALOGUE_H
#define BL_CATALOGUE_H

#include "class.h"

bl_function bl_choices, bl_traits;

/* Sets `methods` and `easings` in the table on top of the stack. */
void bl_set_lists(lua_State *L);

#endif
