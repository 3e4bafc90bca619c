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

bl_cell bl_read_cell(bl_text trimmed) {
  bl_cell cell;
  if (bl_read_number(trimmed, &cell)) return cell;
  bl_text text = before_remark(trimmed);
  if (bl_read_date(text, &cell) || (text.end != trimmed.end && bl_read_number(text, &cell))) return cell;
  return (bl_cell){(double)NAN,
                   is_missing(text) ? BL_MISSING
                   : is_rule(text)  ? BL_BLANK
                                    : BL_WORDS,
                   BL_NUMBER};
}
