/* The classes of engine objects, and the functions that make them. */
#ifndef BL_MAKERS_H
#define BL_MAKERS_H

#include "class.h"

extern const bl_class bl_curve_class, bl_rotation_class, bl_path_class, bl_clip_class, bl_function_class,
    bl_tween_class, bl_surface_class;

bl_function bl_curve_new, bl_track_new, bl_rotation_new, bl_path_new, bl_clip_new, bl_smooth, bl_bins,
    bl_approximate, bl_ease, bl_tween_new, bl_surface_new, bl_deserialize, bl_restore, bl_encode, bl_decode;

/* If the value is the text of CSS's linear(...), pushes its curve. */
bool bl_push_if_css_curve(lua_State *L, int index);

/* The method `describe`, for every class that serializes. */
bl_function bl_describe;

/* Completes the clip on top of the stack, and returns 1. */
int bl_finish_clip(lua_State *L, batten_clip *clip);

/* The same for an empty curve, whose allocator made an object of any kind. It takes that kind's class. */
int bl_finish_any(lua_State *L, bl_stored stored);

#endif
