/* How noisy a series is, place by place, in ways that its spikes cannot sway. */
#ifndef BT_NOISE_H
#define BT_NOISE_H

#include "../core/base.h"

/* One channel of points in order. */
typedef struct bt_readings {
  double *t, *y, *weights;
  bool *is_suspect; /* of being a spike */
  size_t count;
} bt_readings;

/* The standard deviation around each of some errors of mean 0. Those that are NaN are left out. */
void bt_local_deviation(const double *errors, size_t count, double *deviations);

/* The standard deviation of the noise around each point, from the points that are not suspect. `work` has
 * room for a number for each point. */
void bt_measure_noise(const bt_readings *series, double *work, double *noise);

#endif
