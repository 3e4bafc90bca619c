#include "fields.h"
#include "calendar.h"
#include "native.h"

const char *bl_sign_name(int sign) {
  static const char *const names[BL_READINGS + BL_FORMS] = {
      "blank",       "missing",      "words",        "plain",        "inexact",
      "point",       "comma",        "either_point", "either_comma", "day_first",
      "month_first", "either_order", "minutes",      "either_clock", "number",
      "month",       "date",         "local_time",   "zoned_time",   "time_of_day"};
  return names[sign];
}

static double swap_day_and_month(double seconds) {
  long days = (long)floor(seconds / BL_DAY);
  bl_date d = bl_date_of(days);
  return seconds + (double)(bl_days_of((bl_date){d.year, d.day, d.month}) - days) * BL_DAY;
}

double bl_settle(double value, bl_reading reading, bl_answers answers) {
  if (reading == (answers.decimal_comma ? BL_EITHER_COMMA : BL_EITHER_POINT)) return value / 1000;
  if (reading == BL_EITHER_CLOCK && answers.minutes_first) return value / 60;
  return reading == BL_EITHER_ORDER && answers.month_first ? swap_day_and_month(value) : value;
}

bl_text bl_check_text(lua_State *L, int index) {
  size_t size;
  const char *text = luaL_checklstring(L, index, &size);
  return (bl_text){text, text + size};
}

bl_record bl_new_record(lua_State *L, size_t capacity, int ruler) {
  bl_record record = {.capacity = capacity};
  if (!lua_isnil(L, ruler)) {
    record.ruler = bl_check_text(L, ruler);
    for (const char *at = record.ruler.at; at < record.ruler.end; at++)
      luaL_argcheck(L, (unsigned char)*at <= (unsigned char)record.ruler.end[-1], ruler, "no ruler");
    record.capacity += BL_MOST_RULED;
  }
  record.fields = lua_newuserdatauv(L, record.capacity * sizeof(bl_field_text), 0);
  return record;
}

static void push_field(lua_State *L, bl_field_text field, const char *start) {
  lua_createtable(L, 0, 4);
  bl_set_integer(L, "position", field.text.at - start + 1);
  lua_pushlstring(L, field.text.at, (size_t)(field.text.end - field.text.at));
  lua_setfield(L, -2, "text");
  bl_cell cell = bl_read_cell(field.text, false);
  if (cell.unit.at != cell.unit.end) {
    lua_pushlstring(L, cell.unit.at, (size_t)(cell.unit.end - cell.unit.at));
    lua_setfield(L, -2, "unit");
  }
  lua_pushstring(L, bl_sign_name((int)cell.reading));
  lua_setfield(L, -2, "reading");
  lua_pushboolean(L, field.quoted);
  lua_setfield(L, -2, "quoted");
}

/* split(text, position, separator, is_whole, keeps_marks, ruler): for a look at the head of a table, the
 * record there as {{text, position, reading, unit, quoted}, ..., width, lines, comment}, and the next
 * position. Or nil, and whether a quote never closes. */
static int split(lua_State *L) {
  lua_settop(L, 6);
  bl_text text = bl_check_text(L, 1);
  const char *start = text.at;
  text.at += bl_check_whole(L, 2, "the position", 1, (size_t)(text.end - start) + 1) - 1;
  char separator = *luaL_checkstring(L, 3);
  bool is_whole = lua_toboolean(L, 4);
  bl_text trial = text;
  bl_record counted = {.keeps_marks = lua_toboolean(L, 5)};
  bl_outcome outcome =
      text.at < text.end ? bl_take_record(&trial, separator, is_whole, &counted) : BL_UNFINISHED;
  if (outcome >= BL_UNFINISHED) {
    lua_pushnil(L);
    lua_pushboolean(L, outcome == BL_UNCLOSED_QUOTE);
    return 2;
  }
  bl_record record =
      bl_new_record(L, counted.count <= BL_MOST_COLUMNS ? counted.count : BL_MOST_COLUMNS + 1, 6);
  record.keeps_marks = counted.keeps_marks;
  bl_take_record(&text, separator, is_whole, &record);
  const size_t count = record.count < record.capacity ? record.count : record.capacity;
  lua_createtable(L, (int)count, 4);
  for (size_t k = 0; k < count; k++) {
    push_field(L, record.fields[k], start);
    lua_rawseti(L, -2, (lua_Integer)k + 1);
  }
  bl_set_integer(L, "width", (lua_Integer)record.width);
  bl_set_integer(L, "lines", (lua_Integer)record.lines);
  lua_pushboolean(L, outcome == BL_COMMENT);
  lua_setfield(L, -2, "comment");
  lua_pushinteger(L, text.at - start + 1);
  return 2;
}

/* Takes a blank line or a comment off the front of the text, if one is there. */
static bool take_idle(bl_text *text, char separator, bl_record *record) {
  bl_text rest = *text;
  bl_outcome outcome = rest.at < rest.end ? bl_take_record(&rest, separator, false, record) : BL_UNFINISHED;
  if (outcome >= BL_UNFINISHED || record->count > 1) return false;
  if (record->count == 1 && bl_read_cell(record->fields->text, false).reading != BL_BLANK) return false;
  *text = rest;
  return true;
}

/* pass_idle(text, position, separator, keeps_marks, spared): passes over the blank lines and comments there,
 * but for so many of the last. Gives the next position, and how many lines it passed. */
static int pass_idle(lua_State *L) {
  bl_text text = bl_check_text(L, 1);
  const char *start = text.at;
  text.at += bl_check_whole(L, 2, "the position", 1, (size_t)(text.end - start) + 1) - 1;
  char separator = *luaL_checkstring(L, 3);
  bl_field_text field;
  bl_record record = {.fields = &field, .capacity = 1, .keeps_marks = lua_toboolean(L, 4)};
  lua_Integer spared = luaL_checkinteger(L, 5);
  lua_Integer count = 0;
  for (bl_text ahead = text; take_idle(&ahead, separator, &record);)
    count++;
  lua_Integer lines = 0;
  for (; count > spared && take_idle(&text, separator, &record); count--)
    lines += (lua_Integer)record.lines;
  lua_pushinteger(L, text.at - start + 1);
  lua_pushinteger(L, lines);
  return 2;
}

/* cell(text, minutes_first): its value, reading, form and unit. */
static int cell(lua_State *L) {
  bl_cell read = bl_read_cell(bl_trim(bl_check_text(L, 1)), false);
  lua_pushnumber(L, bl_settle(read.value, read.reading, (bl_answers){.minutes_first = lua_toboolean(L, 2)}));
  lua_pushstring(L, bl_sign_name((int)read.reading));
  lua_pushstring(L, bl_sign_name(BL_READINGS + (int)read.form));
  if (read.unit.at == read.unit.end) return 3;
  lua_pushlstring(L, read.unit.at, (size_t)(read.unit.end - read.unit.at));
  return 4;
}

/* date(year, month, day): its seconds, or nothing if there is no such day. */
static int date(lua_State *L) {
  int parts[3];
  for (int k = 0; k < 3; k++) {
    double part = luaL_checknumber(L, k + 1);
    if (!(part >= 0 && part <= 9999 && part == floor(part))) return 0;
    parts[k] = (int)part;
  }
  bl_date d = {parts[0] < 100 ? bl_full_year(parts[0]) : parts[0], parts[1], parts[2]};
  lua_pushnumber(L, (double)bl_days_of(d) * BL_DAY);
  return bl_is_real(d);
}

const luaL_Reg bl_field_functions[] = {
    {"split", split}, {"pass_idle", pass_idle}, {"cell", cell}, {"date", date}, {NULL, NULL}};
