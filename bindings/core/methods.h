/* The methods of a curve that have files of their own. */
#ifndef BL_METHODS_H
#define BL_METHODS_H

#include "query.h"

static inline batten_curve *bl_curve(lua_State *L) {
  return bl_engine(bl_self(L));
}

/* By its name, since the class itself needs these methods. */
static inline bool bl_is_curve(lua_State *L, int index) {
  const bl_class *class = bl_class_of(L, index);
  return class && strcmp(class->name, "curve") == 0;
}

/* keys.c */
typedef enum bl_column { BL_VALUES, BL_SLOPES_IN, BL_SLOPES_OUT } bl_column;

/* Pushes a list with one item a key: a number for one channel, or a row. */
void bl_push_column(lua_State *L, const bl_object *curve, bl_column column);
bl_function bl_curve_key, bl_curve_keys, bl_curve_slopes;

/* edit.c */
bl_function bl_curve_insert, bl_curve_move, bl_curve_remove, bl_curve_set_ease, bl_curve_set_slope,
    bl_curve_set_weight;

/* function.c */
bl_function bl_curve_antiderivative, bl_curve_inverse, bl_curve_slope_function;

/* operators.c */
bl_function bl_curve_add, bl_curve_subtract, bl_curve_solve, bl_curve_negate, bl_curve_multiply,
    bl_curve_divide, bl_curve_differentiate, bl_curve_trim, bl_curve_extend, bl_curve_retime;

/* The arguments of `retime`, for any class that has it. */
typedef struct bl_retiming {
  double shift, scale;
} bl_retiming;
bl_retiming bl_check_retiming(lua_State *L);

/* settings.c */
bl_function bl_curve_options;

/* calculus.c */
bl_function bl_curve_integral, bl_curve_coefficients, bl_curve_bezier;

/* search.c. All but the first serve functions too. */
bl_function bl_curve_inflections, bl_solve, bl_extrema, bl_peaks, bl_range;

/* poses.c */
bl_function bl_clip_sample, bl_clip_blend, bl_clip_mix, bl_clip_add, bl_clip_motion, bl_clip_travel;

#endif
