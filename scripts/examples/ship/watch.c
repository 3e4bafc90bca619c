/* Follows a file as it is saved. */
#include <stdio.h>
#include <string.h>

#include "animation.h"

static void load(animation *current, watched_file *file) {
  animation fresh = {0};
  file->problem[0] = '\0';
  animation_load(&fresh, file);
  animation_close(*file->problem ? &fresh : current);
  if (!*file->problem) *current = fresh;
}

/* Comparing contents catches two saves within one tick of the file system's clock. */
bool animation_refresh(animation *current, watched_file *file) {
  static char source[LONGEST_SOURCE];
  FILE *stream = fopen(file->name, "rb");
  size_t size = stream ? fread(source, 1, sizeof source, stream) : 0;
  if (stream) fclose(stream);
  if (file->seen && size == file->size && memcmp(source, file->source, size) == 0) return false;
  memcpy(file->source, source, size);
  file->size = size;
  file->seen = true;
  if (!stream || size == sizeof source)
    snprintf(file->problem, sizeof file->problem, "%s: %s", file->name,
             stream ? "the file is too long" : "cannot open the file");
  else
    load(current, file);
  return true;
}
