/* A curve's options, from a Lua table. */
#ifndef BL_OPTIONS_H
#define BL_OPTIONS_H

#include "names.h"
#include "sequence.h"

bl_names bl_curve_option_names, bl_plain_end_names, bl_valued_end_names, bl_repeats_names, bl_missing_names,
    bl_log_names, bl_frame_names, bl_axis_names;

typedef batten_options bl_defaults(bool periodic);
bl_defaults bl_curve_defaults;

/* Leaves values on the stack that the options point into. */
batten_options bl_check_options(lua_State *L, int index, bl_rows y, bl_defaults *defaults);

/* rotation_options.c */
bl_names bl_rotation_option_names, bl_rotation_method_names;
batten_rotation_options bl_check_rotation_options(lua_State *L, int index, bl_rows keys);

/* These read one field of a table of options: a choice, from 1; a number above 0; the same, as a length of x;
 * and a pair of numbers in order. One that is absent is 0. */
int bl_read_choice(lua_State *L, int index, const char *name, bl_names *names);
double bl_read_positive(lua_State *L, int index, const char *name);
double bl_read_span(lua_State *L, int index, const char *name);
batten_interval bl_read_interval(lua_State *L, int index, const char *name);
batten_interval bl_read_wrap(lua_State *L, int index);

/* Refuses a table with other keys, and makes an empty one of nil. */
void bl_check_option_table(lua_State *L, int index, bl_names *names);

/* Turns a method's name into a table of options. */
void bl_expand_method(lua_State *L, int index);

typedef struct bl_slopes {
  const double *in, *out;
} bl_slopes;

bl_slopes bl_read_slopes(lua_State *L, int index, bl_rows y, bool may_have_holes);

batten_sides bl_read_extrapolation(lua_State *L, int index, batten_extrapolation otherwise);

#endif
