/* What lets a program and a library of different releases work together. */
#include "base.h"

enum { LARGEST_OPTIONS = 4096 }; /* a greater size is a field that was never set */

int batten_version(void) {
  return BATTEN_VERSION_NUMBER;
}

batten_status bt_take_options(const void *given, void *options, size_t size, batten_error *error) {
  memset(options, 0, size);
  if (!given) return BATTEN_OK;
  size_t given_size;
  memcpy(&given_size, given, sizeof given_size);
  if (given_size < sizeof given_size || given_size > LARGEST_OPTIONS)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "options.size must be the size of the struct, but is %zu",
                   given_size);
  for (size_t at = size; at < given_size; at++)
    if (((const unsigned char *)given)[at] != 0)
      return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                     "the options set a field that Batten " BATTEN_VERSION " does not have");
  memcpy(options, given, bt_least(size, given_size));
  return BATTEN_OK;
}

void bt_give_options(const void *options, size_t size, void *taker) {
  size_t its_size = 0;
  if (taker) memcpy(&its_size, taker, sizeof its_size);
  if (its_size <= sizeof its_size || its_size > LARGEST_OPTIONS) return;
  memset((char *)taker + sizeof its_size, 0, its_size - sizeof its_size);
  memcpy((char *)taker + sizeof its_size, (const char *)options + sizeof its_size,
         bt_least(size, its_size) - sizeof its_size);
}
