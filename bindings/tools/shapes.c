/* The shapes of the lines in a file's head, from which scripts/batten/table/blocks.lua finds its tables.
 *
 * A line's shape is its width, and a letter for each field: v for a value, w for words, and a space for
 * neither. Lines in a row that have one width, a value each, and their words in the same places, make one
 * run. Comments and empty lines are passed over. */
#include "fields.h"
#include "native.h"

enum { MOST_KINDS = 256, MOST_RUNS = 4000 };

typedef struct run {
  lua_Integer line, last_line, rows;
  lua_Integer after; /* the position at which it ends */
  size_t width;
  bool has_value;
  size_t length;
  char kinds[MOST_KINDS];
} run;

enum { GAP_WORDS = 6 }; /* where they are on the stack */

static bool is_same_text(bl_text a, bl_text b) {
  return a.end - a.at == b.end - b.at && memcmp(a.at, b.at, (size_t)(a.end - a.at)) == 0;
}

/* A word that repeats the one before it is no name, and most likely marks a gap. */
static char kind_of(lua_State *L, const bl_field_text *field, bool is_first) {
  const bl_reading reading =
      field->reading != BL_BLANK ? field->reading : bl_read_cell(field->text, false).reading;
  if (reading != BL_WORDS) return reading < BL_WORDS ? ' ' : 'v';
  if (!is_first && is_same_text(field->text, field[-1].text)) return ' ';
  lua_pushlstring(L, field->text.at, (size_t)(field->text.end - field->text.at));
  const bool is_gap = lua_rawget(L, GAP_WORDS) != LUA_TNIL;
  lua_pop(L, 1);
  return is_gap ? ' ' : 'w';
}

static void take_shape(lua_State *L, run *line, const bl_record *record) {
  line->width = record->width;
  line->length = record->count < MOST_KINDS ? record->count : MOST_KINDS;
  line->has_value = false;
  for (size_t k = 0; k < line->length; k++) {
    line->kinds[k] = kind_of(L, &record->fields[k], k == 0);
    line->has_value |= line->kinds[k] == 'v';
  }
}

static char kind_at(const run *r, size_t k) {
  if (k >= r->length) return ' ';
  return r->kinds[k];
}

/* Returns false if the line has another shape. */
static bool extend(run *r, const run *line) {
  const size_t length = line->length > r->length ? line->length : r->length;
  if (!r->has_value || !line->has_value || r->width != line->width) return false;
  for (size_t k = 0; k < length; k++)
    if ((kind_at(r, k) == 'w') != (kind_at(line, k) == 'w')) return false;
  for (size_t k = 0; k < line->length; k++)
    if (kind_at(r, k) == ' ') r->kinds[k] = line->kinds[k];
  r->length = length;
  r->last_line = line->last_line;
  r->after = line->after;
  r->rows++;
  return true;
}

static void append(lua_State *L, const run *r) {
  if (r->rows == 0) return;
  lua_createtable(L, 0, 6);
  bl_set_integer(L, "after", r->after);
  bl_set_integer(L, "line", r->line);
  bl_set_integer(L, "last_line", r->last_line);
  bl_set_integer(L, "rows", r->rows);
  bl_set_integer(L, "width", (lua_Integer)r->width);
  lua_pushlstring(L, r->kinds, r->length);
  lua_setfield(L, -2, "kinds");
  lua_rawseti(L, -2, (lua_Integer)lua_rawlen(L, -2) + 1);
}

/* shapes(text, position, line, separator, is_whole, gap_words): a list of runs, each {line, last_line, after,
 * rows, width, kinds}; and whether they reach the end of the file. */
static int shapes(lua_State *L) {
  bl_text text = bl_check_text(L, 1);
  const char *start = text.at;
  text.at += bl_check_whole(L, 2, "the position", 1, (size_t)(text.end - start) + 1) - 1;
  lua_Integer number = luaL_checkinteger(L, 3);
  const char separator = *luaL_checkstring(L, 4);
  const bool is_whole = lua_toboolean(L, 5);
  luaL_checktype(L, GAP_WORDS, LUA_TTABLE);
  lua_settop(L, GAP_WORDS);
  lua_pushnil(L);
  bl_record record = bl_new_record(L, MOST_KINDS, GAP_WORDS + 1);
  run current = {0}, line = {.rows = 1};
  lua_newtable(L);
  while (text.at < text.end && lua_rawlen(L, -1) < MOST_RUNS) {
    line.line = number;
    if (bl_take_record(&text, separator, is_whole, &record) >= BL_UNFINISHED) break;
    number += (lua_Integer)record.lines;
    line.last_line = number - 1;
    line.after = text.at - start + 1;
    take_shape(L, &line, &record);
    if (line.length == 0 || extend(&current, &line)) continue;
    append(L, &current);
    current = line;
  }
  append(L, &current);
  lua_pushboolean(L, is_whole && text.at == text.end);
  return 2;
}

const luaL_Reg bl_shape_functions[] = {{"shapes", shapes}, {NULL, NULL}};
