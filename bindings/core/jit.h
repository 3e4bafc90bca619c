/* A road for the hot calls that LuaJIT compiles. */
#ifndef BL_JIT_H
#define BL_JIT_H

#include "class.h"

/* Does nothing in any other Lua, or where the compiler is off or the FFI is absent. */
void bl_take_jit_road(lua_State *L);

#endif
