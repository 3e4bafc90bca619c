/* A damped spring in closed form. With the angular frequency w and the damping ratio z = 1 - bounce, the
 * distance x from the target obeys x'' + 2 z w x' + w^2 x = 0. In the time s = w t, with k = sqrt(1 - z^2),
 *
 *     x  = exp(-z s) (x0 cos ks + (v0 + z x0) sin(ks) / k)
 *     x' = exp(-z s) (v0 cos ks - (x0 + z v0) sin(ks) / k)
 *
 * sin(ks) / k keeps its digits as k vanishes, and is s at critical damping. A bounce below 0 is overdamped:
 * z = 1 / (1 + bounce) and k = sqrt(z^2 - 1), with cosh and sinh in place of cos and sin. */
#ifndef BT_SPRING_H
#define BT_SPRING_H

#include "../core/base.h"

/* A distance from the target, and its rate by s. */
typedef struct bt_swing {
  double x, v;
} bt_swing;

/* What a time s does to any swing. */
typedef struct bt_decay {
  double cosine, sine, damping; /* the first two with their factors */
} bt_decay;

static inline double bt_bounce_of(double damping_ratio) {
  return damping_ratio <= 1 ? 1 - damping_ratio : 1 / damping_ratio - 1;
}

bt_decay bt_decay_after(double bounce, double s);

static inline bt_swing bt_decayed(bt_decay by, bt_swing from) {
  return (bt_swing){from.x * by.cosine + (from.v + by.damping * from.x) * by.sine,
                    from.v * by.cosine - (from.x + by.damping * from.v) * by.sine};
}

/* The s from which x stays within a thousandth of its greatest size. */
double bt_settling_time(double bounce, bt_swing from);

#endif
