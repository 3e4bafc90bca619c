/* The fast half of the table reader: it stores the cells of a table's body, a piece of text at a time, and
 * notes where each column first shows each reading. The modules in scripts/batten/table/ draw the
 * conclusions. */
#include "../core/array.h"
#include "native.h"
#include "plain_rows.h"

enum { BLOCK_CELLS = 65536 };

static const bl_class scanner_class;

static void note(bl_sign *seen, lua_Integer line, bl_text text) {
  if (seen->count++ > 0) return;
  size_t length = (size_t)(text.end - text.at);
  seen->line = line;
  seen->length = length < BL_SAMPLE_SIZE ? (unsigned)length : BL_SAMPLE_SIZE;
  memcpy(seen->sample, text.at, seen->length);
}

static bool is_gap_word(lua_State *L, bl_text text) {
  lua_getiuservalue(L, 1, BL_GAP_WORDS);
  lua_pushlstring(L, text.at, (size_t)(text.end - text.at));
  bool found = lua_rawget(L, -2) != LUA_TNIL;
  lua_pop(L, 2);
  return found;
}

static bool may_have_unit(const bl_scanned_column *c, bl_text unit) {
  const bl_sign *first = &c->signs[BL_UNIT];
  if (first->count == 0) return c->signs[BL_READINGS + BL_NUMBER].count == 0;
  return unit.end - unit.at == (ptrdiff_t)first->length && memcmp(unit.at, first->sample, first->length) == 0;
}

static bl_cell read_field(lua_State *L, bl_scanner *s, size_t k) {
  bl_cell cell = bl_cell_in(s, &s->record, k);
  if (cell.reading < BL_WORDS) return cell;
  bl_scanned_column *c = &s->columns[k];
  const bl_text text = s->record.fields[k].text;
  bool has_unit = cell.unit.at != cell.unit.end;
  if ((has_unit || cell.reading == BL_WORDS) && is_gap_word(L, text))
    return (bl_cell){.value = (double)NAN, .reading = BL_MISSING};
  if (has_unit && may_have_unit(c, cell.unit))
    note(&c->signs[BL_UNIT], s->line, cell.unit);
  else if (has_unit)
    cell = (bl_cell){.value = (double)NAN, .reading = BL_WORDS};
  note(&c->signs[cell.reading], s->line, text);
  if (cell.reading > BL_WORDS) note(&c->signs[BL_READINGS + cell.form], s->line, text);
  return cell;
}

static void keep_text(lua_State *L, const bl_scanner *s, size_t k) {
  const bl_text text = s->record.fields[k].text;
  lua_getiuservalue(L, 1, BL_TEXTS);
  lua_rawgeti(L, -1, (lua_Integer)k + 1);
  lua_pushlstring(L, text.at, (size_t)(text.end - text.at));
  lua_rawseti(L, -2, (lua_Integer)s->rows + 1);
  lua_pop(L, 2);
}

/* Stores the record as a row, unless it is blank. Returns whether it has a value. */
static bool store_row(lua_State *L, bl_scanner *s) {
  const bl_row row = bl_next_row(L, s);
  bl_reading most = BL_BLANK;
  for (size_t k = 0; k < s->width; k++) {
    const bl_cell cell = read_field(L, s, k);
    row.values[k] = cell.value;
    row.readings[k] = (unsigned char)cell.reading;
    if (cell.reading > most) most = cell.reading;
  }
  if (most == BL_BLANK) return false;
  for (size_t k = 0; s->keeps_text && k < s->width && k < s->record.count; k++)
    if (s->columns[k].keeps_text) keep_text(L, s, k);
  bl_keep_rows(L, s, 1);
  return most > BL_WORDS;
}

/* A short row is missing its last cells. Between spaces, nothing says which cells those are. */
static bool is_ragged(const bl_scanner *s) {
  return s->record.count > s->width || (s->separator == ' ' && s->width > 2 && s->record.width < s->width);
}

/* Whether a line, which is left in the record, has a row's cells, with numbers in them. */
static bool looks_like_row(bl_scanner *s, bl_text line, bool keeps_marks) {
  bl_record *record = &s->record;
  record->keeps_marks = keeps_marks;
  bl_outcome outcome = bl_take_record(&line, s->separator, true, record);
  record->keeps_marks = false;
  record->lines = 1;
  if (outcome != BL_FIELDS || record->count > s->width || record->width < s->width) return false;
  size_t values = 0;
  for (size_t k = 0; k < record->count; k++) {
    bool has_value = bl_read_cell(record->fields[k].text, s->year_first).reading > BL_WORDS;
    if (k == 0 && !has_value && !s->is_labelled) return false;
    values += has_value;
  }
  return values > 0;
}

/* Returns whether the comment is a row after all. */
static bool examine_comment(bl_scanner *s, bl_text line) {
  if (s->is_labelled && looks_like_row(s, line, true)) return true;
  if (looks_like_row(s, bl_uncomment(line), false)) note(&s->commented_rows, s->line, line);
  return false;
}

/* A number that fills its column of fixed width touches the one before: 392.500-4390.125. */
static void part_touching(bl_scanner *s, bl_text line) {
  bl_record *record = &s->record;
  bl_text again = line;
  record->parts_at_signs = true;
  bl_take_record(&line, ' ', true, record);
  record->parts_at_signs = false;
  if (record->width != s->width) bl_take_record(&again, ' ', true, record);
}

static int refuse_record(lua_State *L, const bl_scanner *s, const char *problem) {
  lua_pushnil(L);
  lua_pushstring(L, problem);
  lua_pushinteger(L, (lua_Integer)s->record.count);
  return 3;
}

/* scanner:feed(text, is_whole, longest record): the unfinished rest of the text. Or nil, a problem and the
 * record's number of fields. */
static int scanner_feed(lua_State *L) {
  bl_scanner *s = bl_self(L);
  bl_text text = bl_check_text(L, 2);
  bool is_whole = lua_toboolean(L, 3);
  lua_Integer longest = luaL_checkinteger(L, 4);
  const char *next_try = text.at;
  for (; text.at < text.end && s->line <= s->last_line; s->line += (lua_Integer)s->record.lines) {
    if (text.at > next_try) next_try = bl_scan_plain_rows(L, s, &text);
    if (text.at == text.end) break;
    const char *start = text.at;
    bl_outcome outcome = bl_take_record(&text, s->separator, is_whole, &s->record);
    if ((outcome == BL_UNFINISHED ? text.end : text.at) - start > longest) return refuse_record(L, s, "long");
    if (outcome == BL_UNFINISHED) break;
    if (outcome == BL_UNCLOSED_QUOTE) return refuse_record(L, s, "quote");
    if (s->line < s->first_line) continue;
    if (outcome == BL_COMMENT && !examine_comment(s, (bl_text){start, text.at})) continue;
    if (outcome == BL_FIELDS && s->separator == ' ' && s->record.width < s->width)
      part_touching(s, (bl_text){start, text.at});
    if (!store_row(L, s)) continue;
    if (is_ragged(s)) return refuse_record(L, s, "ragged");
    if (s->record.has_blanks) note(&s->blank_rows, s->line, (bl_text){start, text.at});
    if (s->record.has_strays) note(&s->stray_rows, s->line, (bl_text){start, text.at});
    s->value_rows = s->rows;
    s->last_value_line = s->line;
  }
  lua_pushlstring(L, text.at, s->line <= s->last_line ? (size_t)(text.end - text.at) : 0);
  return 1;
}

/* In the table on top of the stack, as {count, line, text}, if it has been seen. */
static void set_sign(lua_State *L, const char *name, const bl_sign *seen) {
  if (seen->count == 0) return;
  lua_newtable(L);
  bl_set_integer(L, "count", seen->count);
  bl_set_integer(L, "line", seen->line);
  lua_pushlstring(L, seen->sample, seen->length);
  lua_setfield(L, -2, "text");
  lua_setfield(L, -2, name);
}

/* scanner:state(): {line, rows, footer_rows, last_value_line, lags, commented_rows, blank_rows, stray_rows}.
 */
static int scanner_state(lua_State *L) {
  const bl_scanner *s = bl_self(L);
  lua_newtable(L);
  bl_set_integer(L, "line", s->line);
  bl_set_integer(L, "rows", (lua_Integer)s->value_rows);
  bl_set_integer(L, "footer_rows", (lua_Integer)(s->rows - s->value_rows));
  bl_set_integer(L, "last_value_line", s->last_value_line);
  set_sign(L, "commented_rows", &s->commented_rows);
  set_sign(L, "blank_rows", &s->blank_rows);
  set_sign(L, "stray_rows", &s->stray_rows);
  lua_getiuservalue(L, 1, BL_LAGS);
  lua_setfield(L, -2, "lags");
  return 1;
}

/* scanner:signs(k): {reading or form = {count, line, text}, ...} for those that column k shows. */
static int scanner_signs(lua_State *L) {
  const bl_scanner *s = bl_self(L);
  const bl_sign *signs = s->columns[bl_check_whole(L, 2, "the column", 1, s->width) - 1].signs;
  lua_newtable(L);
  for (int k = 0; k < BL_SIGNS; k++)
    set_sign(L, k == BL_UNIT ? "unit" : bl_sign_name(k), &signs[k]);
  return 1;
}

/* scanner:column(k, decimal_comma, month_first, minutes_first): an array. */
static int scanner_column(lua_State *L) {
  const bl_scanner *s = bl_self(L);
  size_t k = bl_check_whole(L, 2, "the column", 1, s->width) - 1;
  const bl_answers answers = {lua_toboolean(L, 3), lua_toboolean(L, 4), lua_toboolean(L, 5)};
  lua_getiuservalue(L, 1, BL_BLOCKS);
  bl_array *array = bl_new_array(L, s->value_rows);
  for (size_t done = 0; done < array->count; lua_pop(L, 1)) {
    lua_rawgeti(L, -2, (lua_Integer)(done / s->block_rows) + 1);
    double *block = lua_touserdata(L, -1);
    const unsigned char *readings = bl_readings_of(s, block);
    const size_t left = array->count - done;
    const size_t end = done + (left < s->block_rows ? left : s->block_rows);
    for (size_t at = k; done < end; at += s->width, done++) {
      const bool is_settled = readings[at] < BL_EITHER_POINT;
      array->values[done] = is_settled ? block[at] : bl_settle(block[at], (bl_reading)readings[at], answers);
    }
  }
  return 1;
}

static const luaL_Reg methods[] = {{"feed", scanner_feed},
                                   {"state", scanner_state},
                                   {"signs", scanner_signs},
                                   {"column", scanner_column},
                                   {NULL, NULL}};

static const bl_class scanner_class = {"scanner", methods, NULL};

static lua_Integer integer_field(lua_State *L, const char *name) {
  lua_getfield(L, 1, name);
  return luaL_checkinteger(L, -1);
}

/* scanner {separator, width, line, first_line, last_line, year_first, is_labelled, is_grid, ruler, gap_words
 * = a set, texts = for some columns, a table that gets the text of each row}. */
static int new_scanner(lua_State *L) {
  luaL_checktype(L, 1, LUA_TTABLE);
  lua_settop(L, 1);
  lua_getfield(L, 1, "gap_words");
  luaL_checktype(L, 2, LUA_TTABLE);
  lua_getfield(L, 1, "separator");
  lua_getfield(L, 1, "year_first");
  lua_getfield(L, 1, "width");
  bl_scanner header = {.separator = *luaL_checkstring(L, 3),
                       .year_first = lua_toboolean(L, 4),
                       .width = bl_check_whole(L, 5, "the width", 1, BL_MOST_COLUMNS)};
  header.is_labelled = lua_getfield(L, 1, "is_labelled") && lua_toboolean(L, -1);
  header.is_grid = lua_getfield(L, 1, "is_grid") && lua_toboolean(L, -1);
  header.line = integer_field(L, "line");
  header.first_line = integer_field(L, "first_line");
  header.last_line = integer_field(L, "last_line");
  header.block_rows = BLOCK_CELLS / header.width;
  lua_getfield(L, 1, "texts");
  const int texts = lua_gettop(L);
  luaL_checktype(L, texts, LUA_TTABLE);
  lua_getfield(L, 1, "ruler");
  const int ruler = lua_gettop(L);
  header.record = bl_new_record(L, header.width, ruler);
  bl_scanner *s =
      bl_new(L, &scanner_class, sizeof header + header.width * sizeof(bl_scanned_column), BL_HALVES);
  *s = header;
  memset(s->columns, 0, s->width * sizeof(bl_scanned_column));
  lua_insert(L, -2);
  lua_setiuservalue(L, -2, BL_RECORD_MEMORY);
  lua_newtable(L);
  lua_setiuservalue(L, -2, BL_BLOCKS);
  lua_newtable(L);
  lua_setiuservalue(L, -2, BL_LAGS);
  lua_pushvalue(L, 2);
  lua_setiuservalue(L, -2, BL_GAP_WORDS);
  lua_pushvalue(L, ruler);
  lua_setiuservalue(L, -2, BL_RULER);
  lua_newtable(L);
  for (size_t k = 0; k < s->width; k++) {
    s->columns[k].keeps_text = lua_rawgeti(L, texts, (lua_Integer)k + 1) == LUA_TTABLE;
    s->keeps_text |= s->columns[k].keeps_text;
    lua_rawseti(L, -2, (lua_Integer)k + 1);
  }
  lua_setiuservalue(L, -2, BL_TEXTS);
  return 1;
}

const luaL_Reg bl_scanner_functions[] = {{"scanner", new_scanner}, {NULL, NULL}};
