/* Splits text into records and fields, with quotes as in RFC 4180 and any line ending. */
#include "text.h"

static bool is_line_end(char c) {
  return c == '\n' || c == '\r';
}

static bool at_record_end(const bl_text *text) {
  return text->at == text->end || is_line_end(*text->at);
}

static bool parts_fields(char c, char separator) {
  return c == separator || (separator == ' ' && c == '\t');
}

static void skip_padding(bl_text *text, char separator) {
  while (text->at < text->end && (*text->at == ' ' || (*text->at == '\t' && separator != '\t')))
    text->at++;
}

static void skip_line(bl_text *text) {
  while (!at_record_end(text))
    text->at++;
}

/* A # that starts one of a spreadsheet's error values starts no comment. */
static bool at_hash_comment(bl_text text) {
  static const char *const errors[] = {"N/A", "NA", "DIV/0!", "VALUE!", "REF!", "NUM!", "NULL!", "NAME?"};
  if (!bl_skip(&text, "#")) return false;
  for (size_t k = 0; k < sizeof errors / sizeof *errors; k++) {
    bl_text rest = text;
    if (bl_skip(&rest, errors[k]) && (at_record_end(&rest) || strchr(",;| \t", *rest.at))) return false;
  }
  return true;
}

static bool at_comment(bl_text text) {
  if (text.at < text.end && bl_is_digit(*text.at)) return false;
  return at_hash_comment(text) || bl_skip(&text, "//") || bl_skip(&text, "%");
}

bl_text bl_uncomment(bl_text line) {
  skip_padding(&line, ' ');
  while (bl_skip(&line, "#") || bl_skip(&line, "%") || bl_skip(&line, "/"))
    continue;
  return line;
}

static bool starts_marked_field(bl_text text) {
  text = bl_uncomment(text);
  return !at_record_end(&text) && *text.at != ' ' && *text.at != '\t';
}

/* Between spaces, a bracket on its own only groups the numbers beside it. */
static void skip_lone_brackets(bl_text *text) {
  while (text->at < text->end && *text->at && strchr("()[]{}", *text->at)) {
    bl_text rest = {text->at + 1, text->end};
    if (!at_record_end(&rest) && !parts_fields(*rest.at, ' ')) return;
    *text = rest;
    skip_padding(text, ' ');
  }
}

static inline void take_bare(bl_text *text, char separator) {
  const char *at = text->at;
  const char *end = text->end;
  while (at < end && *at != separator &&
         ((unsigned char)*at > '\r' || !(parts_fields(*at, separator) || is_line_end(*at))))
    at++;
  text->at = at;
}

static bool may_have_time(bl_text rest) {
  return rest.end - rest.at >= 4 && rest.at[0] == ' ' && (rest.at[2] == ':' || rest.at[3] == ':');
}

/* Between spaces, a date and the time after it are one field. */
static void join_time(bl_text *text, const char *start) {
  bl_text longer = *text;
  bl_cell cell;
  if (!may_have_time(*text)) return;
  longer.at++;
  take_bare(&longer, ' ');
  if (bl_read_date((bl_text){start, longer.at}, false, &cell)) *text = longer;
}

static bool take_quoted(bl_text *text, bl_record *record) {
  for (text->at++; text->at < text->end; text->at++) {
    if (*text->at == '"' && (++text->at == text->end || *text->at != '"')) return true;
    record->lines += *text->at == '\r' || (*text->at == '\n' && text->at[-1] != '\r');
  }
  return false;
}

static inline bool take_decimal_field(bl_text *text, char separator, bl_field_text *field) {
  bl_text rest = *text;
  if (separator == '.' || !bl_take_decimal(&rest, &field->value, &field->reading)) return false;
  if (!at_record_end(&rest) && *rest.at != separator) return false;
  if (separator == ' ' && may_have_time(rest)) return false;
  field->text = (bl_text){text->at, rest.at};
  field->quoted = false;
  text->at = rest.at;
  return true;
}

/* Text after a closing quote makes the quotes part of the field. */
static bool take_field(bl_text *text, char separator, bl_record *record, bl_field_text *field) {
  const char *start = text->at;
  if (take_decimal_field(text, separator, field)) return true;
  bl_text part = *text;
  if (record->parts_at_signs && take_decimal_field(&part, '-', field) && field->reading != BL_PLAIN) {
    text->at = part.at - 1; /* the caller steps over a separator, and there is none */
    return true;
  }
  field->reading = BL_BLANK;
  bool opens = text->at < text->end && *text->at == '"';
  if (opens && !take_quoted(text, record)) return false;
  const char *closed = text->at;
  take_bare(text, separator);
  if (separator == ' ') join_time(text, start);
  field->text = bl_trim((bl_text){start, text->at});
  field->quoted = opens && field->text.end == closed;
  if (field->quoted) field->text = bl_trim((bl_text){start + 1, closed - 1});
  return true;
}

static bool take_fields(bl_text *text, char separator, bl_record *record) {
  for (;; text->at++) {
    skip_padding(text, separator);
    if (separator == ' ' && text->at < text->end && !bl_is_digit(*text->at)) {
      skip_lone_brackets(text);
      if (record->width > 0 && at_hash_comment(*text)) skip_line(text);
    }
    if (separator == ' ' && at_record_end(text)) return true;
    bl_field_text surplus,
        *field = record->width < record->capacity ? &record->fields[record->width] : &surplus;
    if (!take_field(text, separator, record, field)) return false;
    record->width++;
    if (field->text.at < field->text.end) record->count = record->width;
    if (at_record_end(text)) return true;
  }
}

bl_outcome bl_take_record(bl_text *text, char separator, bool is_whole, bl_record *record) {
  bl_text rest = *text;
  record->count = record->width = 0;
  record->lines = 1;
  record->has_blanks = record->has_strays = false;
  skip_padding(&rest, separator);
  bool is_comment = at_comment(rest) && !(record->keeps_marks && starts_marked_field(rest));
  if (is_comment)
    skip_line(&rest);
  else if (!take_fields(&rest, separator, record))
    return is_whole ? BL_UNCLOSED_QUOTE : BL_UNFINISHED;
  bl_skip(&rest, "\r");
  if (!bl_skip(&rest, "\n") && rest.at == rest.end && !is_whole) return BL_UNFINISHED;
  if (record->ruler.at != record->ruler.end) bl_place_fields(text->at, record);
  *text = rest;
  return is_comment ? BL_COMMENT : BL_FIELDS;
}
