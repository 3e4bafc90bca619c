/* Passes over a whole column, which would be slow in Lua. */
#include "../core/array.h"
#include "../core/origin.h"
#include "fields.h"
#include "native.h"

/* Rows count from 1, and 0 is none. */
typedef struct findings {
  lua_Integer values, gap, lowest, highest;
  lua_Integer repeats, rises, falls, turns, turn;
  bool counts;
} findings;

static findings examine(const bl_array *column) {
  findings f = {.counts = true};
  double low = INFINITY;
  double high = -INFINITY;
  double previous = 0;
  for (lua_Integer row = 1, heading = 0; row <= (lua_Integer)column->count; row++) {
    double value = column->values[row - 1];
    if (isnan(value)) {
      f.gap = f.gap ? f.gap : row;
      continue;
    }
    if (value < low || !f.values) {
      low = value;
      f.lowest = row;
    }
    if (value > high || !f.values) {
      high = value;
      f.highest = row;
    }
    if (f.values++) {
      int way = (value > previous) - (value < previous);
      f.repeats += way == 0;
      f.rises += way > 0;
      f.falls += way < 0;
      f.turns += way * heading < 0;
      if (!f.turn && f.turns) f.turn = row;
      heading = way + heading * (way == 0); /* noise would defeat a branch */
      f.counts &= value == previous + 1;
    }
    previous = value;
  }
  return f;
}

/* survey(array): a batten.Survey. */
static int survey(lua_State *L) {
  findings f = examine(bl_check_array(L, 1, "the column"));
  const struct {
    const char *name;
    lua_Integer value;
  } fields[] = {{"values", f.values},   {"gap", f.gap},         {"lowest", f.lowest},
                {"highest", f.highest}, {"repeats", f.repeats}, {"rises", f.rises},
                {"falls", f.falls},     {"turns", f.turns},     {"turn", f.turn}};
  lua_newtable(L);
  for (size_t k = 0; k < sizeof fields / sizeof *fields; k++)
    bl_set_integer(L, fields[k].name, fields[k].value);
  lua_pushboolean(L, f.counts);
  lua_setfield(L, -2, "counts");
  return 1;
}

/* blank(array, value): turns that value into NaN. */
static int blank(lua_State *L) {
  bl_array *column = bl_check_array(L, 1, "the column");
  double marker = bl_check_number(L, 2, "the marker");
  for (size_t i = 0; i < column->count; i++)
    if (column->values[i] == marker) column->values[i] = (double)NAN;
  return 0;
}

/* snap(curve, array). */
static int snap(lua_State *L) {
  bl_array *x = bl_check_array(L, 2, "x");
  batten_error error;
  bl_check(L, batten_curve_snap(batten_lua_tocurve(L, 1), x->values, x->count, &error), &error);
  return 0;
}

static double from_the_nearest_turn(double difference, batten_interval wrap) {
  return wrap.low < wrap.high ? remainder(difference, wrap.high - wrap.low) : difference;
}

/* How far the turns go beyond the two ends of their segments. */
static double overshoot(const batten_curve *curve, const batten_extremum *turns, size_t count) {
  const batten_interval wrap = batten_curve_options(curve).wrap;
  double worst = 0;
  double x1 = -INFINITY;
  double y0 = 0;
  double y1 = 0;
  for (size_t k = 0, key = 0, keys = batten_curve_count(curve); k < count; k++) {
    for (; key <= keys && (key < 2 || x1 < turns[k].x); key++) {
      y0 = y1;
      batten_curve_key(curve, key % keys, &x1, &y1, NULL, NULL, NULL);
    }
    double over = from_the_nearest_turn(turns[k].y - y0, wrap);
    double rise = from_the_nearest_turn(y1 - y0, wrap);
    if (turns[k].x != x1) worst = fmax(worst, fmax(over - fmax(rise, 0), fmin(rise, 0) - over));
  }
  return worst;
}

/* wiggles(curve): its overshoot, and how many inflections it has. */
static int wiggles(lua_State *L) {
  const batten_curve *curve = batten_lua_tocurve(L, 1);
  size_t capacity = 2 * batten_curve_count(curve) + 1;
  size_t turns = 0;
  size_t inflections = 0;
  batten_extremum *list = lua_newuserdatauv(L, capacity * sizeof *list, 0);
  batten_error error;
  bl_check(L, batten_curve_extrema(curve, list, capacity, &turns, &error), &error);
  bl_check(L, batten_curve_inflections(curve, NULL, 0, &inflections, &error), &error);
  lua_pushnumber(L, overshoot(curve, list, turns < capacity ? turns : capacity));
  lua_pushinteger(L, (lua_Integer)inflections);
  return 2;
}

/* origins(): {dates, names}, the weak tables of origin.h. */
static int origins(lua_State *L) {
  static const char *const marks[][2] = {{"dates", BL_DATES}, {"names", BL_NAMES}};
  lua_newtable(L);
  for (int k = 0; k < 2; k++) {
    luaL_getsubtable(L, LUA_REGISTRYINDEX, marks[k][1]);
    lua_createtable(L, 0, 1);
    lua_pushliteral(L, "k");
    lua_setfield(L, -2, "__mode");
    lua_setmetatable(L, -2);
    lua_setfield(L, -2, marks[k][0]);
  }
  return 1;
}

const luaL_Reg bl_survey_functions[] = {{"origins", origins}, {"wiggles", wiggles}, {"survey", survey},
                                        {"blank", blank},     {"snap", snap},       {NULL, NULL}};
