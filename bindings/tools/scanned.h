/* What a scanner has gathered of a table. For the functions here, the scanner is the first value on Lua's
 * stack. */
#ifndef BL_SCANNED_H
#define BL_SCANNED_H

#include "fields.h"

enum { BL_SAMPLE_SIZE = 44, BL_UNIT = BL_READINGS + BL_FORMS, BL_SIGNS };

/* How often a reading or a form occurs in a column, and where first. */
typedef struct bl_sign {
  lua_Integer count, line;
  unsigned length;
  char sample[BL_SAMPLE_SIZE];
} bl_sign;

typedef struct bl_scanned_column {
  bl_sign signs[BL_SIGNS]; /* the last has the unit of the column's first number */
  bool keeps_text;
} bl_scanned_column;

/* Rows live in blocks, so growing copies nothing. A block has each row's values, then its readings. */
typedef struct bl_scanner {
  char separator;
  bool year_first;
  bool is_labelled; /* the first column is text, and so may start with a comment's mark */
  bool is_grid;     /* a workbook's: text that might pass for a number has quotes */
  bool keeps_text;  /* of any column */
  bl_sign commented_rows;
  bl_sign blank_rows, stray_rows;    /* that a ruler placed */
  lua_Integer first_line, last_line; /* rows on any others are passed over */
  size_t width, rows, block_rows, row_in_block;
  size_t value_rows; /* up to the last row with a value; any more are a footer */
  lua_Integer line, last_value_line;
  lua_Integer lag; /* the last row's line, less its number */
  double *block;
  bl_record record;
  bl_scanned_column columns[];
} bl_scanner;

/* A scanner's user values. */
enum { BL_BLOCKS = 1, BL_LAGS, BL_GAP_WORDS, BL_TEXTS, BL_RULER, BL_RECORD_MEMORY, BL_HALVES };

/* The cell of the record in column k, as it reads with no knowledge of the other rows. */
static inline bl_cell bl_cell_in(const bl_scanner *s, const bl_record *record, size_t k) {
  if (k >= record->count) return (bl_cell){.value = (double)NAN, .reading = BL_BLANK};
  const bl_field_text *field = &record->fields[k];
  bl_cell cell = {.value = field->value, .reading = field->reading};
  if (cell.reading == BL_BLANK) cell = bl_read_cell(field->text, s->year_first);
  /* A number cell's point is a decimal point, and says nothing of the marks in text. */
  if (s->is_grid && !field->quoted && (cell.reading == BL_POINT || cell.reading == BL_EITHER_POINT)) {
    cell.value = bl_settle(cell.value, cell.reading, (bl_answers){.decimal_comma = false});
    cell.reading = BL_PLAIN;
  }
  return cell;
}

static inline unsigned char *bl_readings_of(const bl_scanner *s, double *block) {
  return (unsigned char *)(block + s->block_rows * s->width);
}

/* Where the next row's cells go. */
typedef struct bl_row {
  double *values;
  unsigned char *readings;
} bl_row;

bl_row bl_next_row(lua_State *L, bl_scanner *s);

/* Counts so many rows, from the next on, as filled. They fit in its block, and are on lines in a row. */
void bl_keep_rows(lua_State *L, bl_scanner *s, size_t count);

#endif
