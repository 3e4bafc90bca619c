/* An animation that comes from a JSON or Lua file, and follows it as it changes. */
#ifndef ANIMATION_H
#define ANIMATION_H

#include "batten.h"

enum { LONGEST_SOURCE = 1 << 16 };

typedef struct animation {
  void *owner;             /* of the objects, if they are not its own */
  const batten_path *path; /* NULL until a file has loaded */
  const batten_curve *colour, *scale;
  double speed;
} animation;

typedef struct watched_file {
  const char *name;
  char source[LONGEST_SOURCE]; /* as last seen */
  size_t size;
  bool seen;
  char problem[512]; /* with it, or empty */
} watched_file;

/* Loads the file if it has changed, and returns whether it had. A broken file leaves the animation alone. */
bool animation_refresh(animation *current, watched_file *file);

/* From from_lua.c or from_json.c, whichever is linked. The first describes any problem in the file. */
void animation_load(animation *fresh, watched_file *file);
void animation_close(animation *current);

#endif
