/* These fill the table on top of the stack. */
#ifndef BL_SETTINGS_H
#define BL_SETTINGS_H

#include "class.h"

void bl_set_string(lua_State *L, const char *name, const char *value);
void bl_set_extrapolation(lua_State *L, const batten_options *options);

/* All of a curve's options but those that belong to its keys. */
void bl_set_settings(lua_State *L, const batten_options *options, size_t width);

#endif
