/* Engine objects in the collector's memory. */
#ifndef BL_OBJECT_H
#define BL_OBJECT_H

#include "origin.h"

typedef struct bl_object {
  void *engine;
  size_t width; /* numbers in one result */
  double *row;  /* room for them, so that a query makes no garbage */
  lua_State *L; /* where it is on the stack while the engine may allocate for it */
  int index;
  int busy;                   /* calls at work on it; a finalizer that runs meanwhile may not edit it */
  uint32_t room;              /* bytes that are still free after this struct */
  bool has_blocks;            /* its user value is a table of them */
  bool takes_curves_duration; /* a tween that was given none */
} bl_object;

/* Of an object that no script sees, and that only holds what the engine allocates. */
extern const bl_class bl_memory_class;

/* Makes and checks an engine call that allocates while it reads or edits the object. */
#define BL_WHILE_BUSY(L, object, call, error)                                                                \
  do {                                                                                                       \
    (object)->busy++;                                                                                        \
    batten_status status = (call);                                                                           \
    (object)->busy--;                                                                                        \
    bl_check(L, status, error);                                                                              \
  } while (0)

/* Pushes an empty object, and returns its allocator. If so many bytes and a row so wide are little, the
 * object has room for them in itself. */
batten_allocator bl_new_roomy_object(lua_State *L, const bl_class *class, size_t bytes, size_t width);

static inline batten_allocator bl_new_object(lua_State *L, const bl_class *class) {
  return bl_new_roomy_object(L, class, 0, 0);
}

/* Tells an object's allocator where the object is on the stack now. */
void bl_attach(lua_State *L, int index);

static inline void *bl_engine(const bl_object *object) {
  return object ? object->engine : NULL;
}

/* Gives an object its row. */
double *bl_make_row(lua_State *L, int index, size_t count);

/* Completes the object on top of the stack, and returns 1. Its x holds dates if that of the first argument
 * does. */
int bl_finish(lua_State *L, void *engine, size_t width);

/* Pushes a value that keeps the object's present blocks alive, whatever a finalizer's edit releases. */
void bl_hold_memory(lua_State *L, int index);

/* Pops a value, which the object under it then keeps alive. */
void bl_keep(lua_State *L);

/* The same for values anywhere on the stack. One that has a name can be pushed again, or else nil. */
void bl_keep_as(lua_State *L, int index, const char *name, int value);
bool bl_push_kept(lua_State *L, int index, const char *name);

/* Stops keeping the values of a class that have no name, but for the one at `but`, unless that is 0. */
void bl_let_go(lua_State *L, int index, const bl_class *class, int but);

/* The serialized form of an object whose class has one; and that as the method `serialize`. */
void bl_push_bytes(lua_State *L, int index);
bl_function bl_serialize;

#endif
