/* The module "batten.native": what the built-in scripts need of C. */
#ifndef BL_NATIVE_H
#define BL_NATIVE_H

#include "../core/class.h"

extern const luaL_Reg bl_system_functions[], bl_scanner_functions[], bl_field_functions[],
    bl_shape_functions[], bl_survey_functions[], bl_row_functions[], bl_raster_functions[],
    bl_json_functions[], bl_rig_functions[];
bl_function bl_decoder, bl_may_read, bl_may_write;

/* These raise an error unless the script could read files, or change them, without our help. */
void bl_require_reading(lua_State *L);
void bl_require_writing(lua_State *L);

#endif
