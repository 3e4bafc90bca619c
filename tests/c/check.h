/* Assertions for the tests in C. */
#ifndef CHECK_H
#define CHECK_H

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../../engine/batten.h"

static inline _Noreturn void fail_check(const char *file, int line, const char *condition) {
  fprintf(stderr, "%s:%d: failed: %s\n", file, line, condition);
  abort();
}

#define CHECK(condition) ((condition) ? (void)0 : fail_check(__FILE__, __LINE__, #condition))

/* Processors differ in the sign that they give a NaN, so all NaNs count as one. */
static inline uint64_t bits_of(double value) {
  uint64_t bits = UINT64_MAX;
  if (!isnan(value)) memcpy(&bits, &value, sizeof bits);
  return bits;
}

typedef struct test {
  const char *name;
  void (*run)(void);
} test;

/* With --list, prints the names. With a name, runs that test. With nothing, runs them all. */
static inline int run_tests(const test *const *lists, int argc, char **argv) {
  bool listing = argc > 1 && strcmp(argv[1], "--list") == 0, found = false;
  for (; *lists; lists++)
    for (const test *one = *lists; one->name; one++) {
      if (listing)
        puts(one->name);
      else if (argc == 1 || strcmp(argv[1], one->name) == 0)
        one->run(), found = true;
    }
  return listing || found ? 0 : 1;
}

#endif
