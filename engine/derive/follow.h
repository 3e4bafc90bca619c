/* Approximation: a curve with few keys, within a tolerance of a function that can only be called.
 *
 * 1. follow.c walks along the function in short steps, and leaves a close copy: cubics that pass through its
 *    values, with a jump wherever it jumps. The copy has far more keys than are needed.
 * 2. thin_out.c replaces the copy with as few segments as it can. The copy is made of cubics, so the
 *    distance from it is known exactly, and the function is not called again.
 *
 * The tolerance is shared between the two. The copy takes an eighth, or more if the function is noisy. */
#ifndef BT_FOLLOW_H
#define BT_FOLLOW_H

#include "builder.h"

/* Where a cubic between two given values has its other two: Chebyshev's nodes, stretched to reach the ends.
 */
#define BT_INNER_NODE 0.29289321881345254

typedef struct bt_source {
  batten_callback *f;
  void *context;
  batten_interval domain;
  double span;    /* of the whole, if the domain is one run of that */
  double max_gap; /* unless it is 0, no segment may be wider */
  double tolerance;
  bool is_linear;
  const double *breaks; /* ascending; it gets a key at each */
  size_t break_count;
} bt_source;

/* The v0 and v1 of a segment that lies `miss` above its chord at each of two u. */
static inline void bt_bulge_through(const double u[2], const double miss[2], double v[2]) {
  double first = miss[0] / (u[0] * (1 - u[0]));
  double second = miss[1] / (u[1] * (1 - u[1]));
  double sum = (first - second) / (u[1] - u[0]);
  v[0] = first + u[0] * sum;
  v[1] = sum - v[0];
}

/* Fills an empty builder with the copy, and says how far that may be from the function. */
batten_status bt_follow(const bt_source *source, bt_builder *copy, double *distance, batten_error *error);

/* Adds the few keys that stand for the copy. */
batten_status bt_thin_out(const bt_source *source, const bt_builder *copy, double distance, bt_builder *keys,
                          batten_error *error);

#endif
