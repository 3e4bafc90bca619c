/* The hot calls as plain C functions, which need no Lua state. */
#ifndef BL_SHORTCUTS_H
#define BL_SHORTCUTS_H

#include "array.h"

typedef void bl_any_function(void);

typedef struct bl_shortcut {
  const bl_class *class;
  const char *name; /* of the method that it stands in for */
  const char *form; /* of its parameters, by the name of a maker in jit.c */
  bl_any_function *call;
} bl_shortcut;

/* The last has no name. */
extern const bl_shortcut bl_shortcuts[];

#endif
