/* A curve's options, from a Lua table. */
#ifndef BL_OPTIONS_H
#define BL_OPTIONS_H

#include "names.h"
#include "sequence.h"

bl_names bl_curve_option_names, bl_plain_end_names, bl_valued_end_names, bl_repeats_names, bl_missing_names,
    bl_log_names;

typedef batten_options bl_defaults(bool periodic);

/* Leaves values on the stack that the options point into. */
batten_options bl_check_options(lua_State *L, int index, bl_rows y, bl_defaults *defaults);

/* Reads the option `missing`. */
bool bl_skips_missing(lua_State *L, int index);

/* Turns a method's name into a table of options. */
void bl_expand_method(lua_State *L, int index);

typedef struct bl_slopes {
  const double *in, *out;
} bl_slopes;

bl_slopes bl_read_slopes(lua_State *L, int index, bl_rows y, bool may_have_holes);

typedef struct bl_side {
  batten_extrapolation mode;
  double value;
} bl_side;

typedef struct bl_sides {
  bl_side before, after;
} bl_sides;

bl_sides bl_read_extrapolation(lua_State *L, int index, batten_extrapolation otherwise);

#endif
