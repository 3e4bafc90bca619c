/* Numbers, dates and rows of them as text. */
#include "../core/array.h"
#include "calendar.h"
#include "fields.h"
#include "native.h"

#define FIRST_SECOND (-62167219200.0) /* the years 0 to 9999 */
#define LAST_SECOND 253402300799.0

enum { LONGEST_CELL = 48, MOST_PLACES = 15 };

static char *put_digits(char *at, int64_t value, int fewest) {
  int count = 1;
  for (int64_t rest = value; rest >= 10; rest /= 10)
    count++;
  count = count < fewest ? fewest : count;
  for (int k = count; k-- > 0; value /= 10)
    at[k] = (char)('0' + value % 10);
  return at + count;
}

static char *put_part(char *at, char mark, int64_t value, int digits) {
  *at = mark;
  return put_digits(at + 1, value, digits);
}

/* The fewest decimals that read back to the same double. */
static char *put_fraction(char *at, double seconds, double whole) {
  double scale = 10;
  for (int places = 1; seconds != whole; places++, scale *= 10) {
    double digits = fmin(floor((seconds - whole) * scale + 0.5), scale - 1);
    if (whole + digits / scale == seconds || places == MOST_PLACES)
      return put_part(at, '.', (int64_t)digits, places);
  }
  return at;
}

static char *put_clock(char *at, int64_t seconds) {
  at = put_part(put_digits(at, seconds / BL_HOUR, 2), ':', seconds / BL_MINUTE % 60, 2);
  return put_part(at, ':', seconds % 60, 2);
}

/* In ISO 8601. */
static char *put_time(lua_State *L, char *at, double seconds, bl_form form) {
  if (!(seconds >= FIRST_SECOND && seconds <= LAST_SECOND))
    bl_raise(L, "%s seconds is outside the years 0 to 9999", BL_TEXT(seconds));
  if (form == BL_TIME_OF_DAY && seconds < 0) {
    *at++ = '-';
    seconds = -seconds;
  }
  double whole = floor(seconds);
  double days = floor(whole / BL_DAY);
  if (form == BL_TIME_OF_DAY) return put_fraction(put_clock(at, (int64_t)whole), seconds, whole);
  bl_date d = bl_date_of((long)days);
  at = put_part(put_part(put_digits(at, d.year, 4), '-', d.month, 2), '-', d.day, 2);
  if (form <= BL_DATE) return at;
  *at++ = 'T';
  at = put_fraction(put_clock(at, (int64_t)(whole - days * BL_DAY)), seconds, whole);
  if (form == BL_ZONED_TIME) *at++ = 'Z';
  return at;
}

static char *put_cell(lua_State *L, char *at, double value, bl_form form) {
  if (form != BL_NUMBER) return put_time(L, at, value, form);
  return at + batten_write_number(value, (batten_number_text *)at);
}

static bl_form check_form(lua_State *L, int index) {
  const char *name = luaL_optstring(L, index, "number");
  for (int form = 0; form < BL_FORMS; form++)
    if (strcmp(name, bl_sign_name(BL_READINGS + form)) == 0) return (bl_form)form;
  bl_refuse(L, index, "the form", "that of a column");
}

/* format(value, form). */
static int format(lua_State *L) {
  char text[LONGEST_CELL];
  lua_pushlstring(L, text,
                  (size_t)(put_cell(L, text, bl_check_number(L, 1, "the value"), check_form(L, 2)) - text));
  return 1;
}

/* Numbers in a form; or else text, from a list or the same in every row. */
typedef struct column {
  const bl_array *numbers;
  bl_form form;
} column;

static column *check_columns(lua_State *L, size_t width, size_t *count) {
  column *columns = lua_newuserdatauv(L, width * sizeof *columns, 0);
  for (size_t k = 0; k < width; k++, lua_pop(L, 2)) {
    lua_rawgeti(L, 2, (lua_Integer)k + 1);
    columns[k] = (column){NULL, check_form(L, lua_gettop(L))};
    int type = lua_rawgeti(L, 1, (lua_Integer)k + 1);
    if (type == LUA_TSTRING) continue;
    if (type != LUA_TTABLE) columns[k].numbers = bl_check_array(L, -1, "a column");
    size_t length = columns[k].numbers ? columns[k].numbers->count : (size_t)lua_rawlen(L, -1);
    if (length < *count) *count = length;
  }
  return columns;
}

static void add_text(lua_State *L, luaL_Buffer *text, size_t k, size_t row) {
  if (lua_rawgeti(L, 1, (lua_Integer)k + 1) == LUA_TTABLE) {
    lua_rawgeti(L, -1, (lua_Integer)row + 1);
    lua_replace(L, -2);
  }
  luaL_checkstring(L, -1);
  luaL_addvalue(text);
}

static void add_number(lua_State *L, luaL_Buffer *text, double value, bl_form form) {
  if (isnan(value)) {
    if (form == BL_NUMBER) luaL_addstring(text, lua_tostring(L, 3));
    return;
  }
  char *start = luaL_prepbuffsize(text, LONGEST_CELL);
  luaL_addsize(text, (size_t)(put_cell(L, start, value, form) - start));
}

/* rows(columns, their forms, the text for NaN): CSV. A date that is NaN is an empty cell. */
static int rows(lua_State *L) {
  luaL_checktype(L, 1, LUA_TTABLE);
  luaL_checktype(L, 2, LUA_TTABLE);
  luaL_checkstring(L, 3);
  const size_t width = (size_t)lua_rawlen(L, 1);
  size_t count = SIZE_MAX;
  const column *columns = check_columns(L, width, &count);
  luaL_Buffer text;
  luaL_buffinit(L, &text);
  for (size_t i = 0; i < count && count < SIZE_MAX; i++)
    for (size_t k = 0; k < width; k++) {
      if (columns[k].numbers)
        add_number(L, &text, columns[k].numbers->values[i], columns[k].form);
      else
        add_text(L, &text, k, i);
      luaL_addchar(&text, k + 1 < width ? ',' : '\n');
    }
  luaL_pushresult(&text);
  return 1;
}

const luaL_Reg bl_row_functions[] = {{"format", format}, {"rows", rows}, {NULL, NULL}};
