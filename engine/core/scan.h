/* Reads words and numbers off the front of a text, as CSS and SVG write them, in any locale. */
#ifndef BT_SCAN_H
#define BT_SCAN_H

#include "base.h"

/* Passes over spaces, and then over the word if it is there, in any letter case. The word is in lower case.
 */
bool bt_skip(const char **at, const char *word);

/* Whether only the word is left, and spaces. */
bool bt_ends_with(const char *at, const char *word);

/* Passes over spaces, and then over a number if there is one. */
bool bt_take_number(const char **at, double *value);

/* What a hexadecimal digit stands for, in either case; or -1. */
static inline int bt_hex_digit(char c) {
  if (c >= '0' && c <= '9') return c - '0';
  return (c | ' ') >= 'a' && (c | ' ') <= 'f' ? (c | ' ') - 'a' + 10 : -1;
}

#endif
