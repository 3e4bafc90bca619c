/* The Lua modules that are built in. */
#ifndef BL_SCRIPTS_H
#define BL_SCRIPTS_H

#include <stddef.h>

typedef struct bl_script {
  const char *name;
  const unsigned char *source;
  size_t size;
} bl_script;

/* Generated from scripts/ by premake/embed.lua; ends with a NULL name. */
extern const bl_script bl_scripts[];

#endif
