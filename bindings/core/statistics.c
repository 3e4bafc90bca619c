/* Differences, totals, middles and choices of an array's numbers. A NaN among them makes a statistic NaN. */
#include <stdlib.h>

#include "array.h"
#include "origin.h"

int bl_array_diff(lua_State *L) {
  const bl_array *array = bl_self(L);
  double *steps = bl_push_sibling(L, array->count > 0 ? array->count - 1 : 0);
  for (size_t i = 0; i + 1 < array->count; i++)
    steps[i] = array->values[i + 1] - array->values[i];
  return 1;
}

/* Each addition's rounding is carried along (Knuth's two-sum). */
int bl_array_cumsum(lua_State *L) {
  const bl_array *array = bl_self(L);
  double *totals = bl_push_sibling(L, array->count);
  double total = 0;
  double lost = 0;
  for (size_t i = 0; i < array->count; i++) {
    double next = total + array->values[i];
    double added = next - total;
    if (isfinite(next)) lost += (total - (next - added)) + (array->values[i] - added);
    total = next;
    totals[i] = total + lost;
  }
  return 1;
}

static int compare(const void *a, const void *b) {
  double left = *(const double *)a;
  double right = *(const double *)b;
  return (left > right) - (left < right);
}

static double median(double *values, size_t count) {
  for (size_t i = 0; i < count; i++)
    if (isnan(values[i])) return values[i];
  qsort(values, count, sizeof *values, compare);
  double upper = values[count / 2];
  return count % 2 ? upper : values[count / 2 - 1] / 2 + upper / 2;
}

int bl_array_median(lua_State *L) {
  const bl_array *array = bl_self(L);
  if (array->count == 0) bl_raise(L, "the array is empty");
  double *copy = bl_push_sibling(L, array->count);
  memcpy(copy, array->values, array->count * sizeof(double));
  lua_pushnumber(L, median(copy, array->count));
  return 1;
}

/* The corrected two-pass formula, in units of the largest deviation so that no square overflows. */
int bl_array_std(lua_State *L) {
  const bl_array *array = bl_self(L);
  if (array->count < 2) bl_raise(L, "this takes at least 2 numbers, but the array has %d", (int)array->count);
  const double count = (double)array->count;
  const double mean = batten_sum(array->values, array->count) / count;
  double unit = 0;
  for (size_t i = 0; i < array->count; i++)
    unit = fmax(unit, fabs(array->values[i] - mean));
  if (unit == 0) unit = 1;
  double sum = 0;
  double squares = 0;
  for (size_t i = 0; i < array->count; i++) {
    double deviation = (array->values[i] - mean) / unit;
    sum += deviation;
    squares += deviation * deviation;
  }
  lua_pushnumber(L, unit * sqrt(fabs(squares - sum * sum / count) / (count - 1)));
  return 1;
}

int bl_array_where(lua_State *L) {
  const bl_array *array = bl_self(L);
  if (!bl_is_callable(L, 2)) bl_refuse(L, 2, "f", "a function");
  double *found = bl_push_sibling(L, array->count);
  size_t count = 0;
  for (size_t i = 0; i < array->count; i++, lua_pop(L, 1)) {
    lua_pushvalue(L, 2);
    lua_pushnumber(L, array->values[i]);
    lua_call(L, 1, 1);
    if (lua_toboolean(L, -1)) found[count++] = (double)i + 1;
  }
  memcpy(bl_push_sibling(L, count), found, count * sizeof(double));
  return 1;
}

static double position_in_table(lua_State *L, size_t i) {
  double position = lua_rawgeti(L, 2, (lua_Integer)i + 1) == LUA_TNUMBER ? lua_tonumber(L, -1) : (double)NAN;
  lua_pop(L, 1);
  return position;
}

int bl_array_pick(lua_State *L) {
  const bl_array *array = bl_self(L);
  const bl_array *positions = bl_sibling_at(L, 2);
  if (!positions && !lua_istable(L, 2)) bl_refuse(L, 2, "positions", "a sequence or an array");
  const size_t count = positions ? positions->count : (size_t)lua_rawlen(L, 2);
  if (count > BATTEN_MAX_KEYS) bl_raise(L, "there are too many positions");
  double *picked = bl_push_sibling(L, count);
  for (size_t i = 0; i < count; i++) {
    double position = positions ? positions->values[i] : position_in_table(L, i);
    if (!(position >= 1 && position <= (double)array->count && (int)position == position))
      bl_raise(L, "positions[%d] must be a whole number from 1 to %d, but is %s", (int)i + 1,
               (int)array->count, isnan(position) ? "no number" : BL_TEXT(position));
    picked[i] = array->values[(int)position - 1];
  }
  bl_pass_on(L, BL_DATES, 1);
  bl_pass_on(L, BL_NAMES, 1);
  return 1;
}
