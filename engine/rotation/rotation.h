/* A rotation's insides. From each key it turns by a rotation vector that is a cubic in time. */
#ifndef BT_ROTATION_H
#define BT_ROTATION_H

#include "../eval/eval.h"
#include "quaternion.h"

typedef struct bt_rotation_key {
  bt_quaternion pose; /* unit, and on the same side as the key before */
  bt_vector turn;     /* to the next key */
  bt_vector v0, v1;   /* as in bt_segment, for the rotation vector */
} bt_rotation_key;

struct batten_rotation {
  batten_curve *timeline; /* has no values of its own; it finds the segment and its easing, and folds time */
  batten_curve *cubic;    /* x, y, z, w for BATTEN_ROTATION_HERMITE, or NULL */
  batten_rotation_method method;
  bt_rotation_key keys[];
};

static inline bool bt_is_smooth(batten_rotation_method method) {
  return method == BATTEN_ROTATION_SMOOTH || method == BATTEN_ROTATION_PCHIP;
}

batten_status bt_rotation_copy(const batten_rotation *rotation, const batten_allocator *allocator,
                               batten_rotation **result, batten_error *error);

/* For any time; one that is refused gives NaN. */
bt_quaternion bt_rotation_at(const batten_rotation *rotation, double time, double rounding);

/* Writes x, y, z, w from position `at`, with no check. */
void bt_rotation_row(const batten_rotation *rotation, double time, double rounding, bt_output out, size_t at);

#endif
