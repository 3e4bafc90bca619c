/* Vectors of three numbers. Two dimensions leave the third at 0. */
#ifndef BT_VECTOR_H
#define BT_VECTOR_H

#include "../core/base.h"

typedef struct bt_vector {
  double at[3];
} bt_vector;

static inline bt_vector bt_vector_of(const double *values, size_t dimensions) {
  return (bt_vector){{values[0], values[1], dimensions > 2 ? values[2] : 0}};
}

static inline bt_vector bt_scaled(bt_vector a, double factor) {
  return (bt_vector){{a.at[0] * factor, a.at[1] * factor, a.at[2] * factor}};
}

static inline bt_vector bt_divided(bt_vector a, double divisor) {
  return (bt_vector){{a.at[0] / divisor, a.at[1] / divisor, a.at[2] / divisor}};
}

/* a + steps * b. */
static inline bt_vector bt_along(bt_vector a, double steps, bt_vector b) {
  return (bt_vector){{a.at[0] + steps * b.at[0], a.at[1] + steps * b.at[1], a.at[2] + steps * b.at[2]}};
}

static inline double bt_dot(bt_vector a, bt_vector b) {
  return a.at[0] * b.at[0] + a.at[1] * b.at[1] + a.at[2] * b.at[2];
}

static inline bt_vector bt_cross(bt_vector a, bt_vector b) {
  return (bt_vector){{a.at[1] * b.at[2] - a.at[2] * b.at[1], a.at[2] * b.at[0] - a.at[0] * b.at[2],
                      a.at[0] * b.at[1] - a.at[1] * b.at[0]}};
}

/* Takes the slow way only where the squares overflow or underflow. */
static inline double bt_norm(bt_vector a) {
  double square = bt_dot(a, a);
  return square > 1e-290 && square < 1e290 ? sqrt(square) : hypot(hypot(a.at[0], a.at[1]), a.at[2]);
}

#endif
