/* Fewer keys within a tolerance, for anything that has keys and a measure of error.
 *
 * Refining adds the worst key of every segment that misses, until none does. Thinning then drops keys, or
 * trades two for one, judging each change on a small trial of its neighbours. That is exact for a local rule
 * and close for the others; a last refinement on the whole is what guarantees the tolerance. */
#ifndef BT_REDUCE_H
#define BT_REDUCE_H

#include "../curve/curve.h"

enum { BT_TRIAL_KEYS = 4 * (BT_REACH + 1) + 1 };

typedef struct bt_reduction {
  const batten_curve *source; /* or its timeline */
  double tolerance;
  void *context;

  /* Fits some of the source's keys: as a candidate for the result, or as a trial with open ends. */
  batten_status (*fit)(void *context, const size_t *keys, size_t count, bool is_trial, batten_error *error);

  /* How far a segment of the latest fit lies from the source, at an x from the source's `key` to its next. */
  double (*error)(void *context, size_t segment, size_t channel, size_t key, double x);

  bool thins; /* which is only worth it where a trial is cheap */
} bt_reduction;

/* Its last fit is the result. */
batten_status bt_reduce(const bt_reduction *reduction, const batten_allocator *allocator,
                        batten_error *error);

#endif
