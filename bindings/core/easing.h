/* batten.ease, and easings as arguments. */
#ifndef BL_EASING_H
#define BL_EASING_H

#include "class.h"

extern const bl_class bl_easing_class;

bl_function bl_easing_new;

/* A name, a value from batten.ease, or false for none. */
batten_easing bl_check_easing(lua_State *L, int index, const char *name);

/* The option `ease`, as one easing or one for each key; NULL if it is absent. Leaves its memory on the stack.
 */
const batten_easing *bl_read_easings(lua_State *L, int index, size_t keys, size_t segments, size_t *count);

#endif
