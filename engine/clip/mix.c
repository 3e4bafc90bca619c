/* The weighted mean of many poses. Angles and quaternions are first brought near a centre, which is found
 * with no regard to order or sign: the direction of the sum of the angles' unit vectors, and the principal
 * axis of sum w q q^T (Markley and others, 2007). For two poses that gives what a blend does. */
#include "clip.h"

#define HALF_RIGHT 0.7072 /* quaternions within this cosine of one all lie on one side of each other */
#define TIE 1e-9 /* sums that differ by less may do so by rounding, and then a fixed choice is made */
#define RIGHT_ANGLE 1e-12 /* a cosine within this of 0 does not flip a quaternion, whatever its sign */

enum { SQUARINGS = 12 }; /* of a matrix; the 4,096th power is its principal axis but for near ties */

typedef struct mixture {
  const double *const *doubles;
  const float *const *floats;
  bt_input weights;
  size_t count;
  double total;
} mixture;

static bt_input pose_of(const mixture *m, size_t i) {
  return (bt_input){m->doubles ? m->doubles[i] : NULL, m->floats ? m->floats[i] : NULL};
}

static double share_of(const mixture *m, size_t i) {
  return bt_read(m->weights, i) / m->total;
}

static double centre_of_angles(const mixture *m, bt_axis axis, size_t at) {
  const double radians = BT_TURN / bt_full_turn(axis);
  double x = 0;
  double y = 0;
  for (size_t i = 0; i < m->count; i++) {
    if (share_of(m, i) == 0) continue;
    x += share_of(m, i) * cos(radians * bt_read(pose_of(m, i), at));
    y += share_of(m, i) * sin(radians * bt_read(pose_of(m, i), at));
  }
  return hypot(x, y) < TIE ? axis.circle.low : bt_into_range(axis, atan2(y, x) / radians);
}

/* An angle comes within half a turn of the centre. */
BT_INLINE double value_near(const mixture *m, size_t i, bt_axis axis, size_t at, double centre) {
  return bt_axis_reach(axis, centre, bt_into_range(axis, bt_read(pose_of(m, i), at)));
}

/* The sum starts from the least, so that a value which all poses share keeps its bits. */
static double mix_channel(const mixture *m, bt_axis axis, size_t at) {
  const double centre = bt_is_angle(axis) ? centre_of_angles(m, axis, at) : 0;
  double least = BT_INFINITY;
  for (size_t i = 0; i < m->count; i++)
    if (bt_read(m->weights, i) != 0) least = wide_min(least, value_near(m, i, axis, at, centre));
  double sum = 0;
  for (size_t i = 0; i < m->count; i++)
    if (bt_read(m->weights, i) != 0) sum += share_of(m, i) * (value_near(m, i, axis, at, centre) - least);
  return bt_into_range(axis, least + sum);
}

/* Scaled by the sum of its diagonal, so that the powers neither overflow nor vanish. */
static void squared(double matrix[4][4]) {
  const double scale = matrix[0][0] + matrix[1][1] + matrix[2][2] + matrix[3][3];
  double product[4][4] = {{0}};
  for (int row = 0; row < 4; row++)
    for (int column = 0; column < 4; column++)
      for (int k = 0; k < 4; k++)
        product[row][column] += matrix[row][k] * matrix[k][column] / (scale * scale);
  memcpy(matrix, product, sizeof product);
}

static bt_quaternion principal_axis(const mixture *m, size_t at) {
  double matrix[4][4] = {{0}};
  for (size_t i = 0; i < m->count; i++) {
    const double share = share_of(m, i);
    if (share == 0) continue;
    const bt_input pose = pose_of(m, i);
    for (size_t row = 0; row < 4; row++)
      for (size_t column = 0; column < 4; column++)
        matrix[row][column] += share * (bt_read(pose, at + row) * bt_read(pose, at + column));
  }
  for (int k = 0; k < SQUARINGS; k++)
    squared(matrix);
  /* Every row is now a multiple of the axis. The longest is the surest, and a tie goes to that of w. */
  size_t best = 3;
  for (size_t k = 0; k < 3; k++)
    if (matrix[k][k] > matrix[best][best] + TIE) best = k;
  return bt_quaternion_of(matrix[best]);
}

/* Among rotations that are near each other, as most are, any one serves as well as the axis. */
static bt_quaternion centre_of_rotations(const mixture *m, size_t at) {
  size_t first = 0;
  while (share_of(m, first) == 0)
    first++;
  const bt_quaternion centre = bt_read_quaternion(pose_of(m, first), at);
  for (size_t i = first + 1; i < m->count; i++)
    if (share_of(m, i) > 0 && fabs(bt_cosine(centre, bt_read_quaternion(pose_of(m, i), at))) < HALF_RIGHT)
      return principal_axis(m, at);
  return centre;
}

static bt_quaternion mix_rotation(const mixture *m, size_t at) {
  const bt_quaternion centre = centre_of_rotations(m, at);
  bt_quaternion sum = {{{0}}, 0};
  for (size_t i = 0; i < m->count; i++) {
    if (share_of(m, i) == 0) continue;
    const bt_quaternion q = bt_with_plus(bt_read_quaternion(pose_of(m, i), at));
    const double share = bt_cosine(centre, q) < -RIGHT_ANGLE ? -share_of(m, i) : share_of(m, i);
    sum = (bt_quaternion){bt_along(sum.v, share, q.v), sum.w + share * q.w};
  }
  const double size = sqrt(bt_cosine(sum, sum));
  return bt_with_plus((bt_quaternion){bt_divided(sum.v, size), sum.w / size});
}

static batten_status mix(const batten_clip *clip, mixture m, bt_output out, batten_error *error) {
  BT_NEED(clip);
  for (size_t i = 0; i < m.count; i++) {
    double weight = bt_read(m.weights, i);
    if (!bt_has_input(pose_of(&m, i)) || !bt_has_output(out))
      return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "a pose is NULL");
    if (!(weight >= 0 && weight <= BATTEN_MAX_MAGNITUDE / (double)m.count))
      return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "weights[%zu] must be finite and at least 0, but is %s",
                     i + 1, BT_TEXT(weight));
    m.total += weight;
  }
  if (m.total == 0) return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "a mix needs a pose whose weight is above 0");
  for (size_t i = 0; i < clip->count; i++) {
    const bt_slot slot = bt_slot_of(clip, i);
    if (slot.is_rotation) bt_write_quaternion(out, slot.first, mix_rotation(&m, slot.first));
    for (size_t at = slot.first; !slot.is_rotation && at < slot.end; at++)
      bt_write(out, at, mix_channel(&m, bt_axis_of(clip, i), at));
  }
  return BATTEN_OK;
}

batten_status batten_clip_mix(const batten_clip *clip, const double *const *poses, const double *weights,
                              size_t count, double *out, batten_error *error) {
  return mix(clip, (mixture){poses, NULL, {weights, NULL}, count, 0}, (bt_output){out, NULL}, error);
}

batten_status batten_clip_mix_floats(const batten_clip *clip, const float *const *poses, const float *weights,
                                     size_t count, float *out, batten_error *error) {
  return mix(clip, (mixture){NULL, poses, {NULL, weights}, count, 0}, (bt_output){NULL, out}, error);
}
