/* Everything that a kernel compiles, over the wide-number type that it included first. */
#ifndef BT_LOOPS_H
#define BT_LOOPS_H

#include "../methods/improved.h"
#include "evaluate.h"

static void measure(const double *x, const double *y, size_t count, double *width, double *secant) {
  for (size_t i = 0; i < count; i += LANES) {
    wide h = wide_load(x + i + 1) - wide_load(x + i);
    wide_store(width + i, h);
    wide_store(secant + i, (wide_load(y + i + 1) - wide_load(y + i)) / h);
  }
}

#define BT_KERNEL(name)                                                                                      \
  { name, evaluate, measure, akima86_slopes, interim_slopes }

#endif
