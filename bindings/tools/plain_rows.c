/* Reads the plain rows of a long table on two threads.
 *
 * A row is *plain* if it can teach the scanner nothing: it is one line of the table's width, it has a value,
 * it has no words or units, and its column has shown the reading and the form of each cell before. Such rows
 * can be read in any order, and with no call to Lua.
 *
 * A stretch of the text is cut in two at the end of a line, and each half is read up to its first row that is
 * not plain. The lower half counts only if the upper was plain to its end, since otherwise the cut may lie
 * inside quotes. The scanner reads what is left, so the result is the same with a helper as without. */
#include "plain_rows.h"

#include "helper.h"

enum {
  LONGEST_STRETCH = 1 << 18,        /* bytes; no more than the longest line that load.lua allows */
  SHORTEST_STRETCH = 1 << 16,       /* a shorter one is read before a second thread would be of use */
  MOST_CELLS = LONGEST_STRETCH / 4, /* in a half, at two bytes each */
  APART = 128 /* bytes between what the threads write, so that they share no cache line */
};

typedef struct half {
  const bl_scanner *scanner;
  bl_text text; /* what is left of it */
  size_t rows;
  double values[MOST_CELLS];
  unsigned char readings[MOST_CELLS];
  unsigned char forms[MOST_CELLS];
  bl_field_text fields[]; /* of one record */
} half;

static bool is_known(const bl_scanned_column *column, const bl_cell *cell) {
  if (cell->reading < BL_WORDS) return true;
  if (cell->reading == BL_WORDS || cell->unit.at != cell->unit.end) return false;
  return column->signs[cell->reading].count > 0 && column->signs[BL_READINGS + cell->form].count > 0;
}

/* Puts the record's cells after the half's rows. Returns whether it is plain. */
static bool read_plain_row(half *part, const bl_record *record) {
  const bl_scanner *s = part->scanner;
  if (record->lines != 1 || record->width != s->width) return false;
  bool has_value = false;
  for (size_t k = 0, at = part->rows * s->width; k < s->width; k++, at++) {
    const bl_cell cell = bl_cell_in(s, record, k);
    if (!is_known(&s->columns[k], &cell)) return false;
    has_value |= cell.reading > BL_WORDS;
    part->values[at] = cell.value;
    part->readings[at] = (unsigned char)cell.reading;
    part->forms[at] = (unsigned char)cell.form;
  }
  return has_value;
}

/* A bl_task. */
static void read_half(void *halves, size_t which) {
  half *part = ((half **)halves)[which];
  const bl_scanner *s = part->scanner;
  const size_t most_rows = MOST_CELLS / s->width;
  bl_record record = {.fields = part->fields, .capacity = s->width};
  bl_text rest = part->text;
  for (part->rows = 0; part->rows < most_rows; part->rows++) {
    if (bl_take_record(&rest, s->separator, false, &record) != BL_FIELDS) return;
    if (!read_plain_row(part, &record)) return;
    part->text.at = rest.at;
  }
}

static void count_signs(bl_scanner *s, const half *part) {
  for (size_t row = 0, at = 0; row < part->rows; row++)
    for (size_t k = 0; k < s->width; k++, at++) {
      if (part->readings[at] < BL_WORDS) continue;
      s->columns[k].signs[part->readings[at]].count++;
      s->columns[k].signs[BL_READINGS + part->forms[at]].count++;
    }
}

static void store_half(lua_State *L, bl_scanner *s, const half *part) {
  count_signs(s, part);
  for (size_t done = 0, count; done < part->rows; done += count) {
    const bl_row next = bl_next_row(L, s);
    const size_t room = s->block_rows - s->row_in_block;
    count = part->rows - done < room ? part->rows - done : room;
    memcpy(next.values, part->values + done * s->width, count * s->width * sizeof *next.values);
    memcpy(next.readings, part->readings + done * s->width, count * s->width);
    bl_keep_rows(L, s, count);
    s->line += (lua_Integer)count;
    s->value_rows = s->rows;
    s->last_value_line = s->line - 1;
  }
}

/* The upper (0) or the lower (1). Their memory is made at the first need, and stays with the scanner. */
static half *half_for(lua_State *L, const bl_scanner *s, size_t which, bl_text text) {
  const size_t size = sizeof(half) + s->width * sizeof(bl_field_text) + APART;
  if (lua_getiuservalue(L, 1, BL_HALVES) == LUA_TNIL) {
    lua_pop(L, 1);
    lua_newuserdatauv(L, 2 * size, 0);
    lua_pushvalue(L, -1);
    lua_setiuservalue(L, 1, BL_HALVES);
  }
  half *part = (half *)((char *)lua_touserdata(L, -1) + which * size);
  lua_pop(L, 1);
  part->scanner = s;
  part->text = text;
  return part;
}

/* Whether each line of a stretch is wanted, and for its cells alone. */
static bool wants_only_cells(const bl_scanner *s) {
  const bool has_ruler = s->record.ruler.at != s->record.ruler.end;
  return !has_ruler && !s->keeps_text && s->line >= s->first_line && s->last_line - s->line > LONGEST_STRETCH;
}

const char *bl_scan_plain_rows(lua_State *L, bl_scanner *s, bl_text *text) {
  const ptrdiff_t left = text->end - text->at;
  const ptrdiff_t size = left < LONGEST_STRETCH ? left : LONGEST_STRETCH;
  const char *end = text->at + size;
  const bl_helper *helper = bl_find_helper(L);
  if (!helper || size < SHORTEST_STRETCH || !wants_only_cells(s)) return end;
  const char *line_end = memchr(text->at + size / 2, '\n', (size_t)size / 2);
  if (!line_end) return end;

  half *upper = half_for(L, s, 0, (bl_text){text->at, line_end + 1});
  half *lower = half_for(L, s, 1, (bl_text){line_end + 1, end});
  helper->share(read_half, (void *)(half *[]){upper, lower}, 2);
  store_half(L, s, upper);
  text->at = upper->text.at;
  if (upper->text.at < upper->text.end) return end;
  store_half(L, s, lower);
  text->at = lower->text.at;
  return text->at;
}
