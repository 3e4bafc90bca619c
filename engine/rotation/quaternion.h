/* Unit quaternions, and the rotation vectors (axis times angle) that are their logarithms. */
#ifndef BT_QUATERNION_H
#define BT_QUATERNION_H

#include "../core/stream.h"
#include "vector.h"

typedef struct bt_quaternion {
  bt_vector v;
  double w;
} bt_quaternion;

static inline bt_quaternion bt_product(bt_quaternion a, bt_quaternion b) {
  return (bt_quaternion){bt_along(bt_along(bt_cross(a.v, b.v), a.w, b.v), b.w, a.v),
                         a.w * b.w - bt_dot(a.v, b.v)};
}

static inline bt_quaternion bt_inverse(bt_quaternion q) {
  return (bt_quaternion){bt_scaled(q.v, -1), q.w};
}

static inline bt_quaternion bt_exp(bt_vector turn) {
  double angle = bt_norm(turn);
  return (bt_quaternion){bt_scaled(turn, angle < 1e-8 ? 0.5 : sin(angle / 2) / angle), cos(angle / 2)};
}

/* The shorter of the two turns. atan2 keeps its digits near 0 and near a half turn, where acos has none. */
static inline bt_vector bt_log(bt_quaternion q) {
  double sine = bt_norm(q.v);
  double per_sine = sine < 1e-8 ? 2 : 2 * atan2(sine, fabs(q.w)) / sine;
  return bt_scaled(q.v, q.w < 0 ? -per_sine : per_sine);
}

static inline double bt_angle_between(bt_quaternion a, bt_quaternion b) {
  return bt_norm(bt_log(bt_product(bt_inverse(a), b)));
}

static inline bt_quaternion bt_quaternion_of(const double values[4]) {
  return (bt_quaternion){bt_vector_of(values, 3), values[3]};
}

static inline bt_quaternion bt_read_quaternion(bt_input in, size_t at) {
  return (bt_quaternion){{{bt_read(in, at), bt_read(in, at + 1), bt_read(in, at + 2)}}, bt_read(in, at + 3)};
}

static inline double bt_cosine(bt_quaternion a, bt_quaternion b) {
  return bt_dot(a.v, b.v) + a.w * b.w;
}

static inline void bt_write_quaternion(bt_output out, size_t at, bt_quaternion q) {
  for (size_t k = 0; k < 3; k++)
    bt_write(out, at + k, q.v.at[k]);
  bt_write(out, at + 3, q.w);
}

static inline bt_vector bt_turned(bt_quaternion q, bt_vector a) {
  bt_vector across = bt_cross(q.v, a);
  return bt_along(bt_along(a, 2 * q.w, across), 2, bt_cross(q.v, across));
}

/* Of q and -q, the one whose first nonzero of w, x, y, z is positive. */
static inline bt_quaternion bt_with_plus(bt_quaternion q) {
  double leader = q.w;
  for (int k = 0; leader == 0 && k < 3; k++)
    leader = q.v.at[k];
  double sign = leader < 0 ? -1 : 1;
  return (bt_quaternion){bt_along((bt_vector){{0}}, sign, q.v), 0 + sign * q.w};
}

/* How exp(turn) spins in its own frame while `turn` changes at a rate: the right Jacobian of the rotation
 * group. */
static inline bt_vector bt_spin_of(bt_vector turn, bt_vector rate) {
  double angle = bt_norm(turn);
  double first = angle < 1e-4 ? 0.5 : 2 * pow(sin(angle / 2) / angle, 2);
  double second = angle < 1e-4 ? 1.0 / 6 : (angle - sin(angle)) / (angle * angle * angle);
  bt_vector across = bt_cross(turn, rate);
  return bt_along(bt_along(rate, -first, across), second, bt_cross(turn, across));
}

/* How fast `turn` must change for exp(turn) to spin at `velocity` in its own frame: the inverse of that. */
static inline bt_vector bt_turn_rate(bt_vector turn, bt_vector velocity) {
  double angle = bt_norm(turn);
  double second = angle < 1e-4 ? 1.0 / 12 : (1 - angle / 2 / tan(angle / 2)) / (angle * angle);
  bt_vector across = bt_cross(turn, velocity);
  return bt_along(bt_along(velocity, 0.5, across), second, bt_cross(turn, across));
}

#endif
