/* Messages, and the numbers in them. */
#include "base.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

void bt_describe(batten_error *error, batten_status status, const char *format, ...) {
  if (!error) return;
  va_list arguments;
  va_start(arguments, format);
  error->status = status;
  vsnprintf(error->message, sizeof error->message, format, arguments);
  va_end(arguments);
}

/* Replaces the locale's decimal mark, which may take several bytes, with a point. */
static void use_decimal_point(char *text) {
  char *mark = text + strspn(text, "-0123456789");
  if (*mark == '\0' || *mark == 'e') return;
  const char *fraction = mark + strcspn(mark, "0123456789");
  *mark = '.';
  memmove(mark + 1, fraction, strlen(fraction) + 1);
}

batten_number_text batten_format_number(double value) {
  batten_number_text number = {{0}};
  if (!isfinite(value)) {
    snprintf(number.text, sizeof number.text, "%s", isnan(value) ? "nan" : value < 0 ? "-inf" : "inf");
    return number;
  }
  for (int digits = 15; digits <= 17; digits++) {
    snprintf(number.text, sizeof number.text, "%.*g", digits, value);
    if (digits == 17 || strtod(number.text, NULL) == value) break;
  }
  use_decimal_point(number.text);
  return number;
}
