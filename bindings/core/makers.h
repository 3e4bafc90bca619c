/* The classes of engine objects, and the functions that make them. */
#ifndef BL_MAKERS_H
#define BL_MAKERS_H

#include "class.h"

extern const bl_class bl_curve_class, bl_rotation_class, bl_path_class, bl_clip_class, bl_function_class,
    bl_tween_class;

bl_function bl_curve_new, bl_track_new, bl_rotation_new, bl_path_new, bl_clip_new, bl_smooth, bl_bins,
    bl_approximate, bl_ease, bl_tween_new, bl_deserialize, bl_restore;

/* The method `describe`, for every class that serializes. */
bl_function bl_describe;

enum { BL_DESCRIPTION_VERSION = 1 };

/* Completes the clip on top of the stack, and returns 1. */
int bl_finish_clip(lua_State *L, batten_clip *clip);

#endif
