/* The fast half of the table reader: it stores the cells of a table's body, a piece of text at a time, and
 * notes where each column first shows each reading. The modules in scripts/batten/table/ draw the
 * conclusions. */
#include "../core/array.h"
#include "native.h"
#include "text.h"

enum { MOST_COLUMNS = 16384, BLOCK_CELLS = 65536, SAMPLE_SIZE = 44, SIGNS = BL_READINGS + BL_FORMS };

static const char *const sign_names[SIGNS] = {
    "blank",  "missing",      "words",        "plain",      "inexact",     "point",
    "comma",  "either_point", "either_comma", "day_first",  "month_first", "either_order",
    "number", "month",        "date",         "local_time", "zoned_time",  "time_of_day"};

/* How often a reading or a form occurs in a column, and where first. */
typedef struct sign {
  lua_Integer count, line;
  unsigned length;
  char sample[SAMPLE_SIZE];
} sign;

typedef struct column {
  sign signs[SIGNS];
} column;

/* Rows live in blocks, so growing copies nothing. A block has each row's values, then its readings. */
typedef struct scanner {
  char separator;
  size_t width, rows, block_rows;
  size_t value_rows; /* up to the last row with a value; any more are a footer */
  lua_Integer line, last_value_line;
  lua_Integer lag; /* the last row's line, less its number */
  double *block;
  bl_record record;
  column columns[];
} scanner;

enum { BLOCKS = 1, LAGS = 2, FIELDS = 3 }; /* user values */

static const bl_class scanner_class;

static unsigned char *readings_of(const scanner *s, double *block) {
  return (unsigned char *)(block + s->block_rows * s->width);
}

static void add_block(lua_State *L, scanner *s) {
  lua_getiuservalue(L, 1, BLOCKS);
  s->block = lua_newuserdatauv(L, s->block_rows * s->width * (sizeof(double) + 1), 0);
  lua_rawseti(L, -2, (lua_Integer)(s->rows / s->block_rows) + 1);
  lua_pop(L, 1);
}

static void note(sign *seen, lua_Integer line, bl_text text) {
  if (seen->count++ > 0) return;
  size_t length = (size_t)(text.end - text.at);
  seen->line = line;
  seen->length = length < SAMPLE_SIZE ? (unsigned)length : SAMPLE_SIZE;
  memcpy(seen->sample, text.at, seen->length);
}

/* Most rows follow on the line after the last, so a row and its lag are listed only where that changes. */
static void note_line(lua_State *L, scanner *s) {
  lua_Integer row = (lua_Integer)s->rows + 1;
  if (s->line - row == s->lag && row > 1) return;
  s->lag = s->line - row;
  lua_getiuservalue(L, 1, LAGS);
  lua_Integer count = (lua_Integer)lua_rawlen(L, -1);
  lua_pushinteger(L, row);
  lua_rawseti(L, -2, count + 1);
  lua_pushinteger(L, s->lag);
  lua_rawseti(L, -2, count + 2);
  lua_pop(L, 1);
}

/* Stores the record as a row, unless it is blank. Returns whether it has a value. */
static bool store_row(lua_State *L, scanner *s) {
  if (!s->block) add_block(L, s);
  size_t row = s->rows % s->block_rows;
  double *values = s->block + row * s->width;
  unsigned char *readings = readings_of(s, s->block) + row * s->width;
  bl_reading most = BL_BLANK;
  note_line(L, s);
  for (size_t k = 0; k < s->width; k++) {
    bl_cell cell = {(double)NAN, BL_BLANK, BL_NUMBER};
    if (k < s->record.count) cell = bl_read_cell(s->record.fields[k].text);
    values[k] = cell.value;
    readings[k] = (unsigned char)cell.reading;
    if (cell.reading > most) most = cell.reading;
    if (cell.reading >= BL_WORDS) note(&s->columns[k].signs[cell.reading], s->line, s->record.fields[k].text);
    if (cell.reading > BL_WORDS)
      note(&s->columns[k].signs[BL_READINGS + cell.form], s->line, s->record.fields[k].text);
  }
  if (most > BL_BLANK && ++s->rows % s->block_rows == 0) s->block = NULL;
  if (most > BL_WORDS) s->value_rows = s->rows, s->last_value_line = s->line;
  return most > BL_WORDS;
}

/* A short row is missing its last cells. Between spaces, nothing says which cells those are. */
static bool is_ragged(const scanner *s) {
  return s->record.count > s->width || (s->separator == ' ' && s->width > 2 && s->record.count < s->width);
}

static bl_text check_text(lua_State *L, int index) {
  size_t size;
  const char *text = luaL_checklstring(L, index, &size);
  return (bl_text){text, text + size};
}

static int refuse_record(lua_State *L, const scanner *s, const char *problem) {
  lua_pushnil(L);
  lua_pushstring(L, problem);
  lua_pushinteger(L, (lua_Integer)s->record.count);
  return 3;
}

/* scanner:feed(text, is_whole, longest record): the unfinished rest of the text. Or nil, a problem and the
 * record's number of fields. */
static int scanner_feed(lua_State *L) {
  scanner *s = bl_self(L);
  bl_text text = check_text(L, 2);
  bool is_whole = lua_toboolean(L, 3);
  lua_Integer longest = luaL_checkinteger(L, 4);
  for (; text.at < text.end; s->line += (lua_Integer)s->record.lines) {
    const char *start = text.at;
    bl_outcome outcome = bl_take_record(&text, s->separator, is_whole, &s->record);
    if ((outcome == BL_UNFINISHED ? text.end : text.at) - start > longest) return refuse_record(L, s, "long");
    if (outcome == BL_UNFINISHED) break;
    if (outcome == BL_UNCLOSED_QUOTE) return refuse_record(L, s, "quote");
    if (outcome == BL_FIELDS && store_row(L, s) && is_ragged(s)) return refuse_record(L, s, "ragged");
  }
  lua_pushlstring(L, text.at, (size_t)(text.end - text.at));
  return 1;
}

static void set_integer(lua_State *L, const char *name, lua_Integer value) {
  lua_pushinteger(L, value);
  lua_setfield(L, -2, name);
}

/* scanner:state(): {line, rows, footer_rows, last_value_line, lags}. */
static int scanner_state(lua_State *L) {
  const scanner *s = bl_self(L);
  lua_newtable(L);
  set_integer(L, "line", s->line);
  set_integer(L, "rows", (lua_Integer)s->value_rows);
  set_integer(L, "footer_rows", (lua_Integer)(s->rows - s->value_rows));
  set_integer(L, "last_value_line", s->last_value_line);
  lua_getiuservalue(L, 1, LAGS);
  lua_setfield(L, -2, "lags");
  return 1;
}

/* scanner:signs(k): {reading or form = {count, line, text}, ...} for those that column k shows. */
static int scanner_signs(lua_State *L) {
  const scanner *s = bl_self(L);
  const sign *signs = s->columns[bl_check_whole(L, 2, "the column", 1, s->width) - 1].signs;
  lua_newtable(L);
  for (int k = 0; k < SIGNS; k++) {
    if (signs[k].count == 0) continue;
    lua_newtable(L);
    set_integer(L, "count", signs[k].count);
    set_integer(L, "line", signs[k].line);
    lua_pushlstring(L, signs[k].sample, signs[k].length);
    lua_setfield(L, -2, "text");
    lua_setfield(L, -2, sign_names[k]);
  }
  return 1;
}

static double settle(double value, bl_reading reading, bool decimal_comma, bool month_first) {
  if (reading == (decimal_comma ? BL_EITHER_COMMA : BL_EITHER_POINT)) return value / 1000;
  return reading == BL_EITHER_ORDER && month_first ? bl_swap_day_and_month(value) : value;
}

/* scanner:column(k, decimal_comma, month_first): an array. */
static int scanner_column(lua_State *L) {
  const scanner *s = bl_self(L);
  size_t k = bl_check_whole(L, 2, "the column", 1, s->width) - 1;
  bool decimal_comma = lua_toboolean(L, 3), month_first = lua_toboolean(L, 4);
  lua_getiuservalue(L, 1, BLOCKS);
  bl_array *array = bl_new_array(L, s->value_rows);
  for (size_t done = 0; done < array->count; lua_pop(L, 1)) {
    lua_rawgeti(L, -2, (lua_Integer)(done / s->block_rows) + 1);
    double *block = lua_touserdata(L, -1);
    const unsigned char *readings = readings_of(s, block);
    for (size_t at = k; at < s->block_rows * s->width && done < array->count; at += s->width)
      array->values[done++] = settle(block[at], (bl_reading)readings[at], decimal_comma, month_first);
  }
  return 1;
}

static const luaL_Reg methods[] = {{"feed", scanner_feed},
                                   {"state", scanner_state},
                                   {"signs", scanner_signs},
                                   {"column", scanner_column},
                                   {NULL, NULL}};

static const bl_class scanner_class = {"scanner", methods, NULL};

static bl_record new_record(lua_State *L, size_t capacity) {
  return (bl_record){.fields = lua_newuserdatauv(L, capacity * sizeof(bl_field_text), 0),
                     .capacity = capacity};
}

/* scanner(separator, width, first line number). */
static int new_scanner(lua_State *L) {
  scanner header = {*luaL_checkstring(L, 1), bl_check_whole(L, 2, "the width", 1, MOST_COLUMNS),
                    .line = luaL_checkinteger(L, 3)};
  header.block_rows = BLOCK_CELLS / header.width;
  header.record = new_record(L, header.width);
  scanner *s = bl_new(L, &scanner_class, sizeof header + header.width * sizeof(column), FIELDS);
  *s = header;
  memset(s->columns, 0, s->width * sizeof(column));
  lua_insert(L, -2);
  lua_setiuservalue(L, -2, FIELDS);
  lua_newtable(L);
  lua_setiuservalue(L, -2, BLOCKS);
  lua_newtable(L);
  lua_setiuservalue(L, -2, LAGS);
  return 1;
}

static void push_field(lua_State *L, bl_field_text field) {
  lua_createtable(L, 0, 4);
  lua_pushlstring(L, field.text.at, (size_t)(field.text.end - field.text.at));
  lua_setfield(L, -2, "text");
  lua_pushstring(L, sign_names[bl_read_cell(field.text).reading]);
  lua_setfield(L, -2, "reading");
  lua_pushboolean(L, field.quoted);
  lua_setfield(L, -2, "quoted");
}

/* split(text, position, separator, is_whole): for a look at the head of a table, the record there as
 * {{text, reading, quoted}, ..., width, lines, comment}, and the next position. Or nothing. */
static int split(lua_State *L) {
  bl_text text = check_text(L, 1);
  const char *start = text.at;
  text.at += bl_check_whole(L, 2, "the position", 1, (size_t)(text.end - start) + 1) - 1;
  char separator = *luaL_checkstring(L, 3);
  bool is_whole = lua_toboolean(L, 4);
  bl_text trial = text;
  bl_record counted = {0};
  bl_outcome outcome =
      text.at < text.end ? bl_take_record(&trial, separator, is_whole, &counted) : BL_UNFINISHED;
  if (outcome >= BL_UNFINISHED) return 0;
  bl_record record = new_record(L, counted.count <= MOST_COLUMNS ? counted.count : MOST_COLUMNS + 1);
  bl_take_record(&text, separator, is_whole, &record);
  lua_createtable(L, (int)record.capacity, 4);
  for (size_t k = 0; k < record.capacity; k++) {
    push_field(L, record.fields[k]);
    lua_rawseti(L, -2, (lua_Integer)k + 1);
  }
  set_integer(L, "width", (lua_Integer)record.width);
  set_integer(L, "lines", (lua_Integer)record.lines);
  lua_pushboolean(L, outcome == BL_COMMENT);
  lua_setfield(L, -2, "comment");
  lua_pushinteger(L, text.at - start + 1);
  return 2;
}

/* cell(text, decimal_comma, month_first): its value, reading and form. */
static int cell(lua_State *L) {
  bl_cell read = bl_read_cell(bl_trim(check_text(L, 1)));
  lua_pushnumber(L, settle(read.value, read.reading, lua_toboolean(L, 2), lua_toboolean(L, 3)));
  lua_pushstring(L, sign_names[read.reading]);
  lua_pushstring(L, sign_names[BL_READINGS + read.form]);
  return 3;
}

const luaL_Reg bl_table_functions[] = {
    {"scanner", new_scanner}, {"split", split}, {"cell", cell}, {NULL, NULL}};
