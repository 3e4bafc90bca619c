/* One query or many: the calling convention that curves, rotations and paths share. */
#ifndef BL_QUERY_H
#define BL_QUERY_H

#include "object.h"
#include "sequence.h"

/* `order` is that of a derivative, for the objects that have them. */
typedef batten_status bl_batch(const void *engine, int order, const double *x, size_t count, double *y,
                               batten_error *error);

/* Answers argument 2, a number or many, for `self`. */
int bl_query(lua_State *L, const bl_object *self, bl_batch *batch, int order, int out_index);

int bl_push_row(lua_State *L, const double *values, size_t count);
int bl_push_interval(lua_State *L, batten_interval interval);

/* The array to compute `count` results in: `out` if it is one, or a new one. It is pushed. */
bl_array *bl_result_array(lua_State *L, int out_index, size_t count);

/* Returns those results as `out`, or else as a table or an array, whichever argument 2 is. */
int bl_deliver_results(lua_State *L, const bl_array *result, size_t count, int out_index);

#endif
