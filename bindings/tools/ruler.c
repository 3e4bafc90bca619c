/* Columns of fixed widths, in which a blank cell shows only by where its neighbours stand.
 * scripts/batten/table/ruler.lua finds the columns. */
#include "text.h"

enum { NO_COLUMN = 0, TWO_COLUMNS = -1 };

static bool is_numeric(bl_text field) {
  while (field.at < field.end && (*field.at == '-' || *field.at == '+' || *field.at == '.'))
    field.at++;
  return field.at < field.end && bl_is_digit(*field.at);
}

static bool starts_character(char byte) {
  return ((unsigned char)byte & 0xC0) != 0x80;
}

/* How far along the line and the ruler a walk has come. */
typedef struct walk {
  const char *at;
  bl_text ruler;
} walk;

static int column_of(walk *w, bl_text field) {
  int found = NO_COLUMN;
  for (; w->at < field.end; w->at++) {
    if (!starts_character(*w->at) || w->ruler.at == w->ruler.end) continue;
    int column = (unsigned char)*w->ruler.at++;
    if (w->at < field.at || column == NO_COLUMN) continue;
    if (found != NO_COLUMN && found != column) return TWO_COLUMNS;
    found = column;
  }
  return found;
}

/* A line with no number is a title. One with just a number for each column needs no ruler. */
static bool needs_placing(const bl_record *record, size_t columns) {
  if (record->width > record->capacity || columns > record->capacity) return false;
  size_t numbers = 0;
  for (size_t k = 0; k < record->width; k++)
    numbers += is_numeric(record->fields[k].text);
  return numbers > 0 && (numbers != columns || record->width != columns);
}

void bl_place_fields(const char *line, bl_record *record) {
  const size_t columns = (unsigned char)record->ruler.end[-1];
  if (!needs_placing(record, columns)) return;
  bl_field_text placed[BL_MOST_RULED];
  for (size_t k = 0; k < columns; k++)
    placed[k] = (bl_field_text){.text = {line, line}};
  walk w = {line, record->ruler};
  size_t filled = 0;
  int last = NO_COLUMN;
  bool has_strays = false;
  for (size_t k = 0; k < record->width; k++) {
    const bl_field_text field = record->fields[k];
    int column = column_of(&w, field.text);
    if (column == TWO_COLUMNS || (column == NO_COLUMN && is_numeric(field.text))) return;
    if (column == NO_COLUMN) {
      has_strays = true;
    } else if (column == last) { /* a name of several words */
      if (is_numeric(placed[last - 1].text)) return;
      placed[last - 1].text.end = field.text.end;
    } else {
      placed[column - 1] = field;
      last = column;
      filled++;
    }
  }
  memcpy(record->fields, placed, columns * sizeof *placed);
  record->count = (size_t)last;
  record->width = columns;
  record->has_blanks = filled < columns;
  record->has_strays = has_strays;
}
