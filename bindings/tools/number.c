/* Numbers as people write them, rounded correctly. */
#include "text.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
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
  bl_text text;
  size_t count;   /* of digits, without leading zeros */
  uint64_t whole; /* their value, if there are WHOLE_DIGITS at most */
  size_t marks, first_group, last_group;
  char first_mark, last_mark;
  bool leading_zero;
  bool well_grouped; /* every mark but the last is the same, and parts thousands */
} mantissa;

static inline bool take_minus(bl_text *text) {
  if (text->at == text->end || bl_is_digit(*text->at) || bl_skip(text, "+")) return false;
  return bl_skip(text, "-") || bl_skip(text, "\xE2\x88\x92") || bl_skip(text, "\xE2\x80\x93") ||
         bl_skip(text, "\x96");
}

static inline const char *take_digits(const char *at, const char *end, uint64_t *whole) {
  for (; at < end && bl_is_digit(*at); at++)
    *whole = 10 * *whole + (uint64_t)(*at - '0');
  return at;
}

static inline size_t take_group(bl_text *text, mantissa *m) {
  const char *start = text->at;
  const char *at = start;
  while (m->count == 0 && at < text->end && *at == '0')
    at++;
  const char *significant = at;
  at = take_digits(at, text->end, &m->whole);
  m->count += (size_t)(at - significant);
  text->at = at;
  return (size_t)(at - start);
}

static char take_mark(bl_text *text) {
  static const char *const gaps[] = {
      " ", "'", "\xC2\xA0", "\xA0", "\xE2\x80\xAF", "\xE2\x80\x89", "\xE2\x80\x99", "\x92"};
  if (text->at == text->end) return 0;
  if (*text->at == '.' || *text->at == ',') return *text->at++;
  if (*text->at > '\'' && *text->at < 0x7F) return 0;
  for (size_t k = 0; k < sizeof gaps / sizeof *gaps; k++)
    if (bl_skip(text, gaps[k])) return ' ';
  return 0;
}

static bool starts_like_thousands(const mantissa *m) {
  return m->first_group >= 1 && m->first_group <= 3 && !m->leading_zero;
}

static void take_mantissa(bl_text *text, mantissa *m) {
  *m = (mantissa){.text = *text};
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
  m->text.end = text->at;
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

/* strtod gets digits and an exponent, which have no decimal mark for the locale to mistake. */
static double convert_slowly(bl_text text, long exponent) {
  char digits[MOST_DIGITS + 32];
  size_t count = 0;
  for (; text.at < text.end; text.at++) {
    if (!bl_is_digit(*text.at) || (count == 0 && *text.at == '0')) continue;
    if (count < MOST_DIGITS) {
      digits[count++] = *text.at;
      continue;
    }
    exponent++;
    if (*text.at != '0') digits[MOST_DIGITS - 1] = '1';
  }
  snprintf(digits + count, sizeof digits - count, "e%ld", exponent);
  return strtod(digits, NULL);
}

/* Where the digits and the power of ten are both exact, one operation rounds correctly (Clinger 1990). Done
 * in a long double, it still does, unless it lands exactly between two doubles. */
static inline double to_double(bl_text text, size_t count, uint64_t whole, long exponent) {
  static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
                                  1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
  if (count == 0) return 0;
  if (count > WHOLE_DIGITS || labs(exponent) > EXACT_POWER) return convert_slowly(text, exponent);
  double power = powers[labs(exponent)];
  if (count <= EXACT_DIGITS) return exponent < 0 ? (double)whole / power : (double)whole * power;
  long double precise = exponent < 0 ? (long double)whole / power : (long double)whole * power;
  double rounded = (double)precise;
  long double mirrored = precise + (precise - rounded);
  bool is_tie = precise != rounded && (double)mirrored == mirrored;
  return is_tie || (LDBL_MANT_DIG != 64 && LDBL_MANT_DIG != 113) ? convert_slowly(text, exponent) : rounded;
}

/* Decides what the marks mean. Sets how many digits are decimals. */
static inline bl_reading read_marks(const mantissa *m, bool has_exponent, size_t *decimals) {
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

bool bl_take_decimal(bl_text *text, double *value, bl_reading *reading) {
  const bool is_negative = text->at < text->end && *text->at == '-';
  const char *start = text->at + is_negative;
  uint64_t whole = 0;
  const char *point = take_digits(start, text->end, &whole);
  const bool has_point = point < text->end && *point == '.';
  const char *end = has_point ? take_digits(point + 1, text->end, &whole) : point;
  const size_t count = (size_t)(end - start) - has_point;
  if (point == start || count > (has_point ? WHOLE_DIGITS : EXACT_DIGITS)) return false;
  const mantissa m = {.marks = has_point,
                      .first_group = (size_t)(point - start),
                      .last_group = (size_t)(end - point) - has_point,
                      .first_mark = '.',
                      .last_mark = '.',
                      .leading_zero = *start == '0',
                      .well_grouped = true};
  size_t decimals;
  *reading = read_marks(&m, false, &decimals);
  *value = (1 - 2 * is_negative) * to_double((bl_text){start, end}, count, whole, -(long)decimals);
  text->at = end;
  return true;
}

bool bl_read_number(bl_text text, bl_cell *cell) {
  *cell = (bl_cell){.value = (double)NAN, .reading = BL_PLAIN};
  if (text.end - text.at == 4 && memcmp(text.at, "+nan", 4) == 0)
    return true; /* a number, where "nan" is a gap */
  double sign = take_minus(&text) ? -1 : 1;
  mantissa m;
  take_mantissa(&text, &m);
  cell->value = sign * (double)INFINITY;
  if (m.first_group + m.last_group == 0) return m.marks == 0 && is_infinity(text);
  long exponent = 0;
  bool has_exponent = text.at < text.end;
  if (has_exponent && !take_exponent(&text, &exponent)) return false;
  size_t decimals;
  cell->reading = read_marks(&m, has_exponent, &decimals);
  double size = to_double(m.text, m.count, m.whole, exponent - (long)decimals);
  if (cell->reading == BL_PLAIN && !has_exponent && m.count <= WHOLE_DIGITS && (uint64_t)size != m.whole)
    cell->reading = BL_INEXACT;
  cell->value = sign * size;
  return cell->reading != BL_WORDS && isfinite(size);
}
