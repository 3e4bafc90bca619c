#include "query.h"

int bl_push_row(lua_State *L, const double *values, size_t count) {
  if (count > LUA_MINSTACK / 2) luaL_checkstack(L, (int)count, "too many channels");
  for (size_t i = 0; i < count; i++)
    lua_pushnumber(L, values[i]);
  return (int)count;
}

int bl_push_interval(lua_State *L, batten_interval interval) {
  return bl_push_row(L, (const double[]){interval.low, interval.high}, 2);
}

bl_array *bl_result_array(lua_State *L, int out_index, size_t count) {
  if (lua_isnil(L, out_index) || lua_istable(L, out_index)) return bl_new_array(L, count);
  bl_array *out = bl_test(L, out_index, &bl_array_class);
  if (!out) bl_refuse(L, out_index, "out", "an array or a table");
  if (out->count < count)
    bl_raise(L, "out is too short: it holds %d numbers, but the result has %d", (int)out->count, (int)count);
  lua_pushvalue(L, out_index);
  return out;
}

int bl_deliver_results(lua_State *L, const bl_array *result, size_t count, int out_index) {
  if (lua_istable(L, out_index)) {
    bl_fill_table(L, out_index, result->values, count);
    lua_pushvalue(L, out_index);
  } else if (lua_istable(L, 2) && lua_isnil(L, out_index)) {
    bl_push_table(L, result->values, count);
  }
  return 1;
}

static int query_many(lua_State *L, const bl_object *self, bl_batch *batch, int order, int out_index) {
  lua_settop(L, out_index);
  if (!lua_istable(L, 2) && !bl_test(L, 2, &bl_array_class))
    bl_refuse(L, 2, "x", "a number, a sequence or an array");
  bl_rows x = bl_check_queries(L, 2, "x");
  size_t count = x.count * self->width;
  if (self->width && count / self->width != x.count) count = SIZE_MAX;
  bl_array *result = bl_result_array(L, out_index, count);
  batten_error error;
  bl_check(L, batch(self->engine, order, x.values, x.count, result->values, &error), &error);
  return bl_deliver_results(L, result, count, out_index);
}

int bl_query(lua_State *L, const bl_object *self, bl_batch *batch, int order, int out_index) {
  if (lua_type(L, 2) != LUA_TNUMBER) return query_many(L, self, batch, order, out_index);
  double x = lua_tonumber(L, 2);
  batten_error error;
  bl_check(L, batch(self->engine, order, &x, 1, self->row, &error), &error);
  return bl_push_row(L, self->row, self->width);
}
