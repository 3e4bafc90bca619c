/* A tween as Lua holds it. A row of any length is so many of the engine's tweens, side by side. */
#ifndef BL_TWEEN_H
#define BL_TWEEN_H

#include "object.h"

/* The object's row follows the groups. */
typedef struct bl_tween {
  bl_object object;
  batten_tween groups[];
} bl_tween;

#endif
