/* What one cell holds. */
#include "text.h"

#include <math.h>

/* The length of the space that ends the text. A lone byte A0 is Windows-1252's no-break space, unless it ends
 * a UTF-8 character. */
static size_t last_space(bl_text text) {
  if (text.at == text.end) return 0;
  if (text.end[-1] == ' ' || text.end[-1] == '\t') return 1;
  if (text.end[-1] != '\xA0') return 0;
  unsigned char before = text.end - text.at > 1 ? (unsigned char)text.end[-2] : 0;
  return before == 0xC2 ? 2 : before < 0x80;
}

bl_text bl_trim(bl_text text) {
  while (text.at < text.end && !bl_is_digit(*text.at) &&
         (bl_skip(&text, " ") || bl_skip(&text, "\t") || bl_skip(&text, "\xC2\xA0") ||
          bl_skip(&text, "\xA0") || bl_skip(&text, "\xEF\xBB\xBF")))
    continue;
  for (size_t space; (space = last_space(text)) > 0;)
    text.end -= space;
  return text;
}

static bool is_missing(bl_text text) {
  static const char *const words[] = {"na",   "n/a",          "n.a.",         "#n/a", "#na", "<na>", "nan",
                                      "-nan", "null",         "none",         "nil",  "-",   "--",   "?",
                                      ".",    "\xE2\x80\x93", "\xE2\x80\x94", "\x96", "\x97"};
  for (size_t k = 0; k < sizeof words / sizeof *words; k++) {
    bl_text rest = text;
    if (bl_skip_folded(&rest, words[k]) && rest.at == rest.end) return true;
  }
  return false;
}

static bool is_rule(bl_text text) {
  while (bl_skip(&text, "-") || bl_skip(&text, "=") || bl_skip(&text, "_") || bl_skip(&text, ":") ||
         bl_skip(&text, "+"))
    continue;
  return text.at == text.end;
}

/* The text before a comment, as in "1.5  # checked". */
static bl_text before_remark(bl_text text) {
  const char *mark = memchr(text.at, '#', (size_t)(text.end - text.at));
  return mark && last_space((bl_text){text.at, mark}) ? bl_trim((bl_text){text.at, mark}) : text;
}

static bool skip_last(bl_text *text, char last) {
  if (text->at == text->end || text->end[-1] != last) return false;
  text->end--;
  return true;
}

/* An accountant's (3.25) and 3.25-, or a minus before a currency. */
static bool take_negation(bl_text *text) {
  bl_text inner = *text;
  bool is_negative = bl_skip(&inner, "(")
                         ? skip_last(&inner, ')')
                         : bl_skip(&inner, "-") || bl_skip(&inner, "\xE2\x88\x92") || skip_last(&inner, '-');
  if (is_negative) *text = bl_trim(inner);
  return is_negative;
}

static bl_text take_currency(bl_text *text) {
  static const char *const marks[] = {"$",        "US$",      "R$",   "\xE2\x82\xAC", "\xE2\x82\xB9",
                                      "\xC2\xA3", "\xC2\xA5", "\x80", "\xA3",         "\xA5"};
  const char *start = text->at;
  for (size_t k = 0; k < sizeof marks / sizeof *marks && !bl_skip(text, marks[k]); k++)
    continue;
  return (bl_text){start, text->at};
}

/* What follows the last digit, unless that is the power in a unit such as m/s2. */
static bl_text take_unit(bl_text *text) {
  enum { LONGEST_UNIT = 16 };
  const char *end = text->end;
  const char *start = end - (end > text->at && (end[-1] == '2' || end[-1] == '3'));
  const char *power = start;
  while (start > text->at && !bl_is_digit(start[-1]))
    start--;
  bl_text unit = bl_trim((bl_text){start, end});
  unsigned char first = start < power && unit.at < end ? (unsigned char)*unit.at : 0;
  bool is_unit =
      first == '%' || first == '$' || first >= 0x80 || ((first | ' ') >= 'a' && (first | ' ') <= 'z');
  if (!is_unit || end - unit.at > LONGEST_UNIT) return (bl_text){end, end};
  text->end = start;
  return unit;
}

static bool read_marked_number(bl_text text, bl_cell *cell) {
  bool is_negative = take_negation(&text);
  bl_text unit = take_currency(&text);
  if (unit.at == unit.end) unit = take_unit(&text);
  text = bl_trim(text);
  is_negative = is_negative || take_negation(&text);
  if (!bl_read_number(text, cell) || (is_negative && !bl_is_digit(*text.at) && *text.at != '.')) return false;
  cell->value = is_negative ? -cell->value : cell->value;
  cell->unit = unit;
  return true;
}

/* The first or last number of a vector such as (1 2 3). A pair of brackets round one number is its sign. */
static bool read_bracketed_number(bl_text text, bl_cell *cell) {
  bl_text opened = text;
  bl_text closed = text;
  while (bl_skip(&opened, "(") || bl_skip(&opened, "[") || bl_skip(&opened, "{"))
    continue;
  while (skip_last(&closed, ')') || skip_last(&closed, ']') || skip_last(&closed, '}'))
    continue;
  if ((opened.at == text.at) == (closed.end == text.end)) return false;
  return bl_read_number(bl_trim((bl_text){opened.at, closed.end}), cell);
}

bl_cell bl_read_cell(bl_text trimmed, bool year_first) {
  bl_cell cell;
  if (bl_read_number(trimmed, &cell)) return cell;
  bl_text text = before_remark(trimmed);
  if (bl_read_date(text, year_first, &cell) || read_marked_number(text, &cell) ||
      read_bracketed_number(text, &cell))
    return cell;
  return (bl_cell){.value = (double)NAN,
                   .reading = is_missing(text) ? BL_MISSING
                              : is_rule(text)  ? BL_BLANK
                                               : BL_WORDS};
}
