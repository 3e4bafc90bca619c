#include "scan.h"

#include <stdio.h>
#include <stdlib.h>

enum {
  MOST_DIGITS = 780,      /* no later one can change a double */
  MOST_EXPONENT = 1000000 /* far beyond any double's */
};

static bool is_decimal_digit(char c) {
  return c >= '0' && c <= '9';
}

static int folded(char c) {
  return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

static bool is_space(char c) {
  return c == ' ' || c == '\t' || c == '\r' || c == '\n' || c == '\f';
}

bool bt_skip(const char **at, const char *word) {
  while (is_space(**at))
    ++*at;
  size_t length = 0;
  for (; word[length]; length++)
    if (folded((*at)[length]) != word[length]) return false;
  *at += length;
  return true;
}

bool bt_ends_with(const char *at, const char *word) {
  return bt_skip(&at, word) && bt_skip(&at, "") && *at == '\0';
}

/* An "e" with no digits after it is no exponent. */
static double take_exponent(const char **at) {
  const char *mark = *at;
  if (folded(*mark) != 'e' || !is_decimal_digit(mark[mark[1] == '+' || mark[1] == '-' ? 2 : 1])) return 0;
  char *end;
  long exponent = strtol(mark + 1, &end, 10);
  *at = end;
  return (double)exponent;
}

/* strtod gets digits and an exponent, which have no decimal mark for the locale to mistake. */
bool bt_take_number(const char **at, double *value) {
  bt_skip(at, "");
  const char *next = *at + (**at == '+' || **at == '-');
  if (!is_decimal_digit(next[*next == '.'])) return false;
  char digits[MOST_DIGITS + 16] = "0";
  size_t count = 1;
  double exponent = 0;
  for (bool is_fraction = false; is_decimal_digit(*next) || (*next == '.' && !is_fraction); next++) {
    if (*next == '.')
      is_fraction = true;
    else if (count == MOST_DIGITS)
      exponent += !is_fraction;
    else {
      exponent -= is_fraction;
      if (count > 1 || *next != '0') digits[count++] = *next;
    }
  }
  exponent += take_exponent(&next);
  snprintf(digits + count, sizeof digits - count, "e%d",
           (int)fmax(fmin(exponent, MOST_EXPONENT), -MOST_EXPONENT));
  *value = copysign(strtod(digits, NULL), **at == '-' ? -1 : 1);
  *at = next;
  return true;
}
