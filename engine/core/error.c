/* Messages. */
#include "base.h"

#include <stdarg.h>
#include <stdio.h>

void bt_describe(batten_error *error, batten_status status, const char *format, ...) {
  if (!error) return;
  va_list arguments;
  va_start(arguments, format);
  error->status = status;
  vsnprintf(error->message, sizeof error->message, format, arguments);
  va_end(arguments);
}
