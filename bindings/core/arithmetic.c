/* Maths on whole arrays. */
#include "array.h"
#include "origin.h"

/* NULL for a number. */
static const bl_array *check_operand(lua_State *L, int index) {
  if (lua_type(L, index) == LUA_TNUMBER) return NULL;
  if (!bl_sibling_at(L, index)) bl_refuse(L, index, "each operand", "a number or a batten.array");
  return lua_touserdata(L, index);
}

/* Compiled afresh for each operation. */
#ifdef __GNUC__
#define SPECIALIZED static inline __attribute__((always_inline))
#else
#define SPECIALIZED static inline
#endif

typedef double operation(double a, double b);

/* A stride of 0 repeats a number. Pairs let a cautious compiler use vectors. */
SPECIALIZED void apply(operation *f, const double *restrict a, size_t a_stride, const double *restrict b,
                       size_t b_stride, size_t count, double *restrict result) {
  size_t i = 0;
  for (; i + 2 <= count; i += 2) {
    double first = f(a[i * a_stride], b[i * b_stride]),
           second = f(a[(i + 1) * a_stride], b[(i + 1) * b_stride]);
    result[i] = first;
    result[i + 1] = second;
  }
  if (i < count) result[i] = f(a[i * a_stride], b[i * b_stride]);
}

SPECIALIZED int combine(lua_State *L, operation *f) {
  const bl_array *a = check_operand(L, 1);
  const bl_array *b = check_operand(L, 2);
  if (!a && !b) bl_raise(L, "each operand must be a number or a batten.array, and one an array");
  if (a && b && a->count != b->count)
    bl_raise(L, "the arrays must be equally long, but have %d and %d numbers", (int)a->count, (int)b->count);
  const double number = lua_tonumber(L, a ? 2 : 1);
  if (a && b)
    apply(f, a->values, 1, b->values, 1, a->count, bl_push_sibling(L, a->count));
  else if (a)
    apply(f, a->values, 1, &number, 0, a->count, bl_push_sibling(L, a->count));
  else
    apply(f, &number, 0, b->values, 1, b->count, bl_push_sibling(L, b->count));
  return 1;
}

/* With the sign of the divisor, as in Lua. */
static double remainder_of(double a, double b) {
  double rest = fmod(a, b);
  return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest;
}

#define OPERATOR(name, expression)                                                                           \
  static double name(double a, double b) {                                                                   \
    return expression;                                                                                       \
  }                                                                                                          \
  int bl_array_##name(lua_State *L) {                                                                        \
    return combine(L, name);                                                                                 \
  }

OPERATOR(add, a + b)
OPERATOR(subtract, a - b)
OPERATOR(multiply, (a) * (b))
OPERATOR(divide, a / b)
OPERATOR(floor_divide, floor(a / b))
OPERATOR(modulo, remainder_of(a, b))
OPERATOR(power, b == 2 ? a * a : pow(a, b))
OPERATOR(negate, ((void)b, -a)) /* Lua passes the operand twice */

int bl_array_map(lua_State *L) {
  const bl_array *array = bl_self(L);
  if (!bl_is_callable(L, 2)) bl_refuse(L, 2, "f", "a function");
  double *result = bl_push_sibling(L, array->count);
  for (size_t i = 0; i < array->count; i++, lua_pop(L, 1)) {
    lua_pushvalue(L, 2);
    lua_pushnumber(L, array->values[i]);
    lua_call(L, 1, 1);
    int value = lua_gettop(L);
    if (lua_type(L, value) != LUA_TNUMBER)
      bl_refuse(L, value,
                lua_pushfstring(L, "the result for [%d] = %s", (int)i + 1, BL_TEXT(array->values[i])),
                "a number");
    result[i] = lua_tonumber(L, value);
  }
  return 1;
}

static double optional_whole(lua_State *L, int index, const char *name, double otherwise) {
  double value = lua_isnoneornil(L, index) ? otherwise : bl_check_number(L, index, name);
  if (!(value == floor(value) && isfinite(value))) bl_refuse(L, index, name, "a whole number");
  return value;
}

/* Positions count as those of string.sub do. */
int bl_array_slice(lua_State *L) {
  const bl_array *array = bl_self(L);
  double length = (double)array->count;
  double step = optional_whole(L, 4, "step", 1);
  if (step == 0) bl_refuse(L, 4, "step", "a whole number other than 0");
  double from = optional_whole(L, 2, "from", step > 0 ? 1 : -1),
         to = optional_whole(L, 3, "to", step > 0 ? -1 : 1);
  from += from < 0 ? length + 1 : 0;
  to += to < 0 ? length + 1 : 0;
  from = step > 0 ? fmax(from, 1) : fmin(from, length);
  to = step > 0 ? fmin(to, length) : fmax(to, 1);
  size_t count = (size_t)fmax(floor((to - from) / step) + 1, 0);
  double *result = bl_push_sibling(L, count);
  for (size_t i = 0; i < count; i++)
    result[i] = array->values[(int)(from + (double)i * step) - 1];
  bl_pass_on(L, BL_DATES, 1);
  bl_pass_on(L, BL_NAMES, 1);
  return 1;
}

int bl_array_sum(lua_State *L) {
  const bl_array *array = bl_self(L);
  lua_pushnumber(L, batten_sum(array->values, array->count));
  return 1;
}

static const bl_array *self_with_numbers(lua_State *L) {
  const bl_array *array = bl_self(L);
  if (array->count == 0) bl_raise(L, "the array is empty");
  return array;
}

int bl_array_mean(lua_State *L) {
  const bl_array *array = self_with_numbers(L);
  lua_pushnumber(L, batten_sum(array->values, array->count) / (double)array->count);
  return 1;
}

/* The first of the greatest, after multiplying by a sign; or the first NaN. */
static int push_extreme(lua_State *L, double sign) {
  const bl_array *array = self_with_numbers(L);
  size_t best = 0;
  for (size_t i = 1; i < array->count && !isnan(array->values[best]); i++)
    if (!(sign * array->values[i] <= sign * array->values[best])) best = i;
  lua_pushnumber(L, array->values[best]);
  lua_pushinteger(L, (lua_Integer)best + 1);
  return 2;
}

int bl_array_min(lua_State *L) {
  return push_extreme(L, -1);
}

int bl_array_max(lua_State *L) {
  return push_extreme(L, 1);
}
