/* A Lua function that the engine calls. No error may unwind through the engine, so one is kept, and raised
 * after. */
#ifndef BL_CALLBACK_H
#define BL_CALLBACK_H

#include "scalar.h"

typedef struct bl_callback {
  lua_State *L;
  int function, problem; /* places on the stack */
  bool has_failed;
  size_t results; /* how many numbers the latest call gave */
} bl_callback;

/* Pushes two values. */
bl_callback bl_new_callback(lua_State *L, int index, const char *name);

/* Calls it with x, for the first `count` of its results. Any that is no number is NaN. */
bool bl_call_back(bl_callback *callback, double x, double *y, size_t count);

/* If a call failed. */
void bl_raise_from(const bl_callback *callback);

#endif
