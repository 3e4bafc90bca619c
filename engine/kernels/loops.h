/* Everything that a kernel compiles, over the wide-number type that it included first. */
#ifndef BT_LOOPS_H
#define BT_LOOPS_H

#include "../clip/unpack.h"
#include "../methods/akima.h"
#include "../methods/improved.h"
#include "evaluate.h"
#include "passes.h"

#define BT_KERNEL(name)                                                                                      \
  {                                                                                                          \
    name, evaluate, find_buckets, measure, are_sound, prepare_segments, sum_areas, unpack, {                 \
      [BATTEN_AKIMA86] = akima86_slopes, [BATTEN_AKIMA] = akima_slopes, [BATTEN_INTERIM] = interim_slopes,   \
      [BATTEN_MAKIMA] = makima_slopes                                                                        \
    }                                                                                                        \
  }

#endif
