/* Records and cells, as Lua values. */
#ifndef BL_FIELDS_H
#define BL_FIELDS_H

#include "../core/scalar.h"
#include "text.h"

enum { BL_MOST_COLUMNS = 16384 };

/* What a column as a whole says of the cells that may be read in two ways. */
typedef struct bl_answers {
  bool decimal_comma, month_first, minutes_first;
} bl_answers;

double bl_settle(double value, bl_reading reading, bl_answers answers);

/* Of a reading, or of BL_READINGS plus a form. */
const char *bl_sign_name(int sign);

bl_text bl_check_text(lua_State *L, int index);

/* Pushes the memory for its fields. The ruler, a string or nil at that index, must be kept alive. */
bl_record bl_new_record(lua_State *L, size_t capacity, int ruler);

#endif
