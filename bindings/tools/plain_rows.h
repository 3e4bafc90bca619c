#ifndef BL_PLAIN_ROWS_H
#define BL_PLAIN_ROWS_H

#include "scanned.h"

/* If a helper is at hand, stores the plain rows at the front of the text, and takes them off it. Returns the
 * place before which it is not worth calling again. */
const char *bl_scan_plain_rows(lua_State *L, bl_scanner *s, bl_text *text);

#endif
