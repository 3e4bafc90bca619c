/* Userdata classes, and errors that name the function. */
#ifndef BL_CLASS_H
#define BL_CLASS_H

#include <math.h>
#include <stdint.h>
#include <string.h>

#include "../../engine/batten.h"
#include "../batten_lua.h"
#include "compat.h"

#define BL_TEXT(value) (batten_format_number(value).text)

typedef int bl_function(lua_State *L);

/* Anything that has bytes and a description. */
typedef struct bl_stored {
  batten_object object;
  batten_surface *surface; /* in place of the others */
} bl_stored;

/* A userdata is of a class if it has that class's metatable, which no script can reach. */
typedef struct bl_class {
  const char *name;
  const luaL_Reg *methods;              /* metamethods too */
  bl_stored (*as_object)(void *engine); /* NULL for a class that cannot be stored */
} bl_class;

/* Every function's first upvalue is its name. A method has the other two as well. */
#define BL_OWN_NAME lua_upvalueindex(1)
#define BL_OWN_METATABLE lua_upvalueindex(2)
#define BL_OWN_METHODS lua_upvalueindex(3)

/* Fills the table on top of the stack. */
void bl_set_functions(lua_State *L, const char *prefix, const luaL_Reg *functions);

void *bl_new(lua_State *L, const bl_class *class, size_t size, int user_values);

/* It is made when it is first needed. */
void bl_push_metatable(lua_State *L, const bl_class *class);

/* For the userdata on top of the stack. */
void bl_set_class(lua_State *L, const bl_class *class);

/* NULL for any value but ours. */
const bl_class *bl_class_of(lua_State *L, int index);

static inline void *bl_test(lua_State *L, int index, const bl_class *class) {
  return bl_class_of(L, index) == class ? lua_touserdata(L, index) : NULL;
}

/* Raises "function: message". The format is lua_pushfstring's. */
_Noreturn void bl_raise(lua_State *L, const char *format, ...);

/* Raises "`name` must be `expected`, but is ...", describing the value at `index`. */
_Noreturn void bl_refuse(lua_State *L, int index, const char *name, const char *expected);
_Noreturn void bl_refuse_self(lua_State *L);

/* Argument 1, which must be of the running method's class. Leaves that class's metatable on the stack. */
static inline void *bl_self_untidily(lua_State *L) {
  void *self = lua_touserdata(L, 1);
  if (!self || !lua_getmetatable(L, 1) || !lua_rawequal(L, -1, BL_OWN_METATABLE)) bl_refuse_self(L);
  return self;
}

static inline void *bl_self(lua_State *L) {
  void *self = bl_self_untidily(L);
  lua_pop(L, 1);
  return self;
}

/* In the table on top of the stack. */
static inline void bl_set_string(lua_State *L, const char *name, const char *value) {
  lua_pushstring(L, value);
  lua_setfield(L, -2, name);
}

static inline void bl_set_integer(lua_State *L, const char *name, lua_Integer value) {
  lua_pushinteger(L, value);
  lua_setfield(L, -2, name);
}

static inline void bl_check(lua_State *L, batten_status status, const batten_error *error) {
  if (status != BATTEN_OK) bl_raise(L, "%s", error->message);
}

#endif
