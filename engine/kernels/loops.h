/* Everything that a kernel compiles, over the wide-number type that it included first. */
#ifndef BT_LOOPS_H
#define BT_LOOPS_H

#include "../clip/unpack.h"
#include "../methods/akima.h"
#include "../methods/improved.h"
#include "passes.h"
#include "plain_fit.h"

#ifdef BATTEN_SMALL
#include "locate.h"

/* It leaves every query to the single calls, which give the same bits. */
static size_t evaluate(const batten_curve *curve, int order, bt_input x, size_t count, bt_output y) {
  (void)curve, (void)order, (void)x, (void)count, (void)y;
  return 0;
}

static size_t evaluate_surface(const batten_surface *surface, const double *x, const double *y, size_t count,
                               double *z) {
  (void)surface, (void)x, (void)y, (void)count, (void)z;
  return 0;
}
#else
#include "evaluate.h"
#include "patches.h"
#endif

#define BT_KERNEL(name)                                                                                      \
  {                                                                                                          \
    name, evaluate, evaluate_surface, find_buckets, measure, fit_plainly, are_sound, prepare_segments,       \
        sum_areas, unpack, unpack_rest, {                                                                    \
      [BATTEN_AKIMA86] = akima86_slopes, [BATTEN_AKIMA] = akima_slopes, [BATTEN_INTERIM] = interim_slopes,   \
      [BATTEN_MAKIMA] = makima_slopes                                                                        \
    }                                                                                                        \
  }

#endif
