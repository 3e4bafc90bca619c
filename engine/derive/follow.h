/* Follows a function with short cubics, each through four of its values and within a small share of the
 * tolerance at five more. A step that fails is halved, down to neighbouring doubles, where it is a jump. */
#ifndef BT_FOLLOW_H
#define BT_FOLLOW_H

#include "builder.h"

#define BT_FOLLOWING_SHARE                                                                                   \
  (1.0 / 32) /* of the tolerance; a kink between two probes may hide four times as much */

/* Where a cubic between two given values has its other two: Chebyshev's nodes, stretched to reach the ends.
 */
#define BT_INNER_NODE 0.29289321881345254

typedef struct bt_source {
  batten_callback *f;
  void *context;
  batten_interval domain;
  double tolerance;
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

batten_status bt_follow(const bt_source *source, bt_builder *trace, batten_error *error);

#endif
