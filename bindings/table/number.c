/* Numbers as people write them, rounded correctly. */
#include "text.h"

#include <math.h>
#include <stdlib.h>

enum {
  MOST_DIGITS = 780, /* more than can bear on the rounding of a double */
  EXACT_DIGITS = 15, /* so many always fit a double */
  WHOLE_DIGITS = 19, /* or 64 bits */
  EXACT_POWER = 22,  /* of ten, in a double */
  HUGE_EXPONENT = 1000000
};

/* Digits in groups, with marks between them. Spaces and apostrophes all count as the mark ' '. */
typedef struct mantissa {
  char digits[MOST_DIGITS + 16]; /* without leading zeros */
  size_t count, dropped;
  uint64_t whole;
  size_t marks, first_group, last_group;
  char first_mark, last_mark;
  bool leading_zero;
  bool well_grouped; /* every mark but the last is the same, and parts thousands */
} mantissa;

static bool take_minus(bl_text *text) {
  if (text->at == text->end || bl_is_digit(*text->at) || bl_skip(text, "+")) return false;
  return bl_skip(text, "-") || bl_skip(text, "\xE2\x88\x92") || bl_skip(text, "\xE2\x80\x93") ||
         bl_skip(text, "\x96");
}

static size_t take_group(bl_text *text, mantissa *m) {
  const char *start = text->at, *at = start, *end = text->end;
  size_t count = m->count;
  uint64_t whole = m->whole;
  while (count == 0 && at < end && *at == '0')
    at++;
  for (; at < end && bl_is_digit(*at); at++) {
    whole = 10 * whole + (uint64_t)(*at - '0');
    if (count < MOST_DIGITS)
      m->digits[count++] = *at;
    else if (m->dropped++, *at != '0')
      m->digits[MOST_DIGITS - 1] = '1';
  }
  m->count = count, m->whole = whole, text->at = at;
  return (size_t)(at - start);
}

static char take_mark(bl_text *text) {
  static const char *const gaps[] = {
      " ", "'", "\xC2\xA0", "\xA0", "\xE2\x80\xAF", "\xE2\x80\x89", "\xE2\x80\x99", "\x92"};
  if (text->at == text->end) return 0;
  if (*text->at == '.' || *text->at == ',') return *text->at++;
  for (size_t k = 0; k < sizeof gaps / sizeof *gaps; k++)
    if (bl_skip(text, gaps[k])) return ' ';
  return 0;
}

static bool starts_like_thousands(const mantissa *m) {
  return m->first_group >= 1 && m->first_group <= 3 && !m->leading_zero;
}

static void take_mantissa(bl_text *text, mantissa *m) {
  m->count = m->dropped = m->marks = m->whole = 0;
  m->first_mark = m->last_mark = 0;
  m->leading_zero = text->at < text->end && *text->at == '0';
  m->first_group = m->last_group = take_group(text, m);
  m->well_grouped = true;
  for (char mark; (mark = take_mark(text)) != 0; m->marks++) {
    bool lakhs = m->last_group == 2 && m->last_mark == ',' && mark == ','; /* 12,34,567 */
    if (m->marks == 0)
      m->first_mark = mark;
    else
      m->well_grouped &=
          starts_like_thousands(m) && m->last_mark == m->first_mark && (m->last_group == 3 || lakhs);
    m->last_mark = mark;
    m->last_group = take_group(text, m);
  }
}

static bool take_exponent(bl_text *text, long *exponent) {
  if (!(bl_skip_folded(text, "e") || bl_skip_folded(text, "d"))) return false;
  bool negative = take_minus(text);
  const char *start = text->at;
  for (; text->at < text->end && bl_is_digit(*text->at); text->at++)
    if (*exponent < HUGE_EXPONENT) *exponent = 10 * *exponent + (*text->at - '0');
  if (negative) *exponent = -*exponent;
  return text->at > start && text->at == text->end;
}

/* Small cases take one exact operation (Clinger 1990). The rest go to strtod as digits and an exponent, which
 * has no decimal mark for the locale to mistake. */
static double to_double(mantissa *m, long exponent) {
  static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
                                  1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
  if (m->count == 0) return 0;
  if (m->count <= EXACT_DIGITS && labs(exponent) <= EXACT_POWER)
    return exponent < 0 ? (double)m->whole / powers[-exponent] : (double)m->whole * powers[exponent];
  exponent += (long)m->dropped;
  char *to = m->digits + m->count;
  *to++ = 'e';
  *to++ = exponent < 0 ? '-' : '+';
  long size = labs(exponent), place = 1;
  while (place <= size / 10)
    place *= 10;
  for (; place > 0; place /= 10)
    *to++ = (char)('0' + size / place % 10);
  *to = '\0';
  return strtod(m->digits, NULL);
}

/* Decides what the marks mean. Sets how many digits are decimals. */
static bl_reading read_marks(const mantissa *m, bool has_exponent, size_t *decimals) {
  bool ends_like_thousands = starts_like_thousands(m) && m->last_group == 3 && !has_exponent;
  bool is_point = m->last_mark == '.';
  *decimals = 0;
  if (m->marks == 0) return BL_PLAIN;
  if (!m->well_grouped) return BL_WORDS;
  if (m->last_mark == ' ') return ends_like_thousands && m->first_mark == ' ' ? BL_PLAIN : BL_WORDS;
  if (m->marks > 1 && m->last_mark == m->first_mark)
    return !ends_like_thousands ? BL_WORDS : is_point ? BL_COMMA : BL_POINT;
  if (m->marks == 1 && ends_like_thousands) return is_point ? BL_EITHER_POINT : BL_EITHER_COMMA;
  *decimals = m->last_group;
  return is_point ? BL_POINT : m->last_group > 0 ? BL_COMMA : BL_WORDS;
}

static bool is_infinity(bl_text text) {
  return (bl_skip_folded(&text, "infinity") || bl_skip_folded(&text, "inf")) && text.at == text.end;
}

bool bl_read_number(bl_text text, bl_cell *cell) {
  double sign = take_minus(&text) ? -1 : 1;
  mantissa m;
  take_mantissa(&text, &m);
  *cell = (bl_cell){sign * (double)INFINITY, BL_PLAIN, BL_NUMBER};
  if (m.first_group + m.last_group == 0) return m.marks == 0 && is_infinity(text);
  long exponent = 0;
  bool has_exponent = text.at < text.end;
  if (has_exponent && !take_exponent(&text, &exponent)) return false;
  size_t decimals;
  cell->reading = read_marks(&m, has_exponent, &decimals);
  double size = to_double(&m, exponent - (long)decimals);
  if (cell->reading == BL_PLAIN && !has_exponent && m.count <= WHOLE_DIGITS && (uint64_t)size != m.whole)
    cell->reading = BL_INEXACT;
  cell->value = sign * size;
  return cell->reading != BL_WORDS && isfinite(size);
}
