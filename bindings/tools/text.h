/* The text of a table: records, fields and the values in them. It is UTF-8 or Windows-1252, and nothing here
 * depends on the locale. */
#ifndef BL_TEXT_H
#define BL_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef struct bl_text {
  const char *at, *end;
} bl_text;

static inline bool bl_is_digit(char c) {
  return c >= '0' && c <= '9';
}

/* Skips `word` if the text starts with it. */
static inline bool bl_skip(bl_text *text, const char *word) {
  const char *at = text->at;
  for (; *word; word++, at++)
    if (at == text->end || *at != *word) return false;
  text->at = at;
  return true;
}

/* The same in any letter case; `word` is in lower case. */
static inline bool bl_skip_folded(bl_text *text, const char *word) {
  const char *at = text->at;
  for (; *word; word++, at++)
    if (at == text->end || (*at >= 'A' && *at <= 'Z' ? *at + ('a' - 'A') : *at) != *word) return false;
  text->at = at;
  return true;
}

/* ---- cell.c, number.c, date.c ---- */

/* How a cell was read. From BL_EITHER_POINT on, it may need the rest of the column to settle it. */
typedef enum bl_reading {
  BL_BLANK, /* empty, or part of a ruled line */
  BL_MISSING,
  BL_WORDS,
  BL_PLAIN,
  BL_INEXACT,      /* an integer that no double holds */
  BL_POINT,        /* shows that the decimal mark is a point */
  BL_COMMA,        /* or a comma */
  BL_EITHER_POINT, /* 1.234; the value is 1234 */
  BL_EITHER_COMMA, /* 1,234; likewise */
  BL_DAY_FIRST,
  BL_MONTH_FIRST,
  BL_EITHER_ORDER, /* 03/04/2025; the value has the day first */
  BL_MINUTES,      /* 01:30.5 */
  BL_EITHER_CLOCK, /* 01:30; the value has the hours first */
  BL_READINGS
} bl_reading;

/* What it holds. Dates are seconds since 1970-01-01T00:00Z, and times of day seconds since midnight. */
typedef enum bl_form {
  BL_NUMBER,
  BL_MONTH,
  BL_DATE,
  BL_LOCAL_TIME,
  BL_ZONED_TIME,
  BL_TIME_OF_DAY,
  BL_FORMS
} bl_form;

typedef struct bl_cell {
  double value;
  bl_reading reading;
  bl_form form;
  bl_text unit; /* a mark or a word beside a number, which counts only if its column shares it */
} bl_cell;

bl_text bl_trim(bl_text text);

/* `year_first` settles dates such as 21-06-22. */
bl_cell bl_read_cell(bl_text trimmed, bool year_first);
bool bl_read_number(bl_text text, bl_cell *cell);

/* Takes a short number such as -12.5 off the front of the text, as bl_read_number would read it; or nothing.
 */
bool bl_take_decimal(bl_text *text, double *value, bl_reading *reading);

bool bl_read_date(bl_text text, bool year_first, bl_cell *cell);

/* ---- record.c ---- */

typedef struct bl_field_text {
  bl_text text; /* without its quotes; doubled ones stay doubled */
  bool quoted;
  bl_reading reading; /* most fields are decimals, which are read as they are split; BL_BLANK for any other */
  double value;
} bl_field_text;

typedef enum bl_outcome { BL_FIELDS, BL_COMMENT, BL_UNFINISHED, BL_UNCLOSED_QUOTE } bl_outcome;

typedef struct bl_record {
  bl_field_text *fields;
  size_t capacity;
  size_t count; /* up to the last that is not empty, whether or not they fit */
  size_t width; /* with the empty ones after that */
  size_t lines;
  bool keeps_marks;    /* given: a # or the like with text hard against it starts a field, and no comment */
  bool parts_at_signs; /* given: a minus hard against a number starts the next field */
  bl_text ruler; /* given, for fixed widths: at each place in a line, its column from 1, or 0 between them */
  bool has_blanks; /* the ruler left a column without a field */
  bool has_strays; /* or a word without a column */
} bl_record;

/* ruler.c: moves the fields of a line to the columns that they stand in, if each stands in one. */
enum { BL_MOST_RULED = 255 };
void bl_place_fields(const char *line, bl_record *record);

/* What a comment says after its marks. */
bl_text bl_uncomment(bl_text line);

/* Takes one record off the front of the text. A separator ' ' means any run of spaces and tabs. Unless the
 * text `is_whole`, a record that reaches its end is unfinished and is left there. */
bl_outcome bl_take_record(bl_text *text, char separator, bool is_whole, bl_record *record);

#endif
