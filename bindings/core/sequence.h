/* Sequences and rows of numbers, as arguments. */
#ifndef BL_SEQUENCE_H
#define BL_SEQUENCE_H

#include "array.h"

typedef struct bl_rows {
  const double *values;
  size_t count, width;
} bl_rows;

/* The length of a table or an array. */
size_t bl_check_length(lua_State *L, int index, const char *name);

/* A sequence or an array of numbers. Pushes one value, which keeps them alive. */
bl_rows bl_check_numbers(lua_State *L, int index, const char *name);

enum { BL_SHORT_LIST = 16 };

/* A plain table of a few numbers and nothing else, read into `room` in one pass. For any other value the
 * count is 0, and the functions here have the last word. */
bl_rows bl_try_short_list(lua_State *L, int index, double room[BL_SHORT_LIST]);

/* The same as bl_check_numbers for queries, in which an integer may be rounded. */
bl_rows bl_check_queries(lua_State *L, int index, const char *name);

/* The same, or a sequence of equally long rows, or {columns = {...}}. */
bl_rows bl_check_rows(lua_State *L, int index, const char *name);

/* One row of exactly `width` numbers; a number stands for a row of one. Pushes one value. */
const double *bl_check_row(lua_State *L, int index, const char *name, size_t width);

/* At least `count` numbers: an array's own, or a table's read into `room`. It makes no garbage. */
const double *bl_read_numbers(lua_State *L, int index, const char *name, size_t count, double *room);

/* Refuses a table with any key but 1 to `count`, which counts the `things`. */
void bl_check_sparse(lua_State *L, int index, const char *name, size_t count, const char *things);

/* A row in which false, or a hole, is NaN. A number or false stands for a whole row. */
void bl_read_sparse_row(lua_State *L, int index, const char *name, double *row, size_t width);

/* Such rows, laid out like y, where one that is missing is all NaN. Pushes one value. */
const double *bl_check_sparse_rows(lua_State *L, int index, const char *name, bl_rows y);

void bl_check_same_count(lua_State *L, const char *name, size_t count, const char *other, size_t other_count);

bl_function bl_array_new;

#endif
