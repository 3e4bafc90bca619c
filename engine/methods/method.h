/* Slope rules: how steep is the curve at each key? */
#ifndef BT_METHOD_H
#define BT_METHOD_H

#include "../shapes/segment.h"

enum {
  BT_REACH = 3,    /* a local rule sees this many keys on each side */
  BT_WINDOW = 128, /* keys in a window, at most */
  BT_PADDING = 24  /* room for the reach, and for whole vectors */
};

/* One channel of some consecutive keys, numbered from 0, and BT_REACH more on each side. Those wrap around
 * a periodic curve; beyond the ends of a run they are filler, with the end's y. */
typedef struct bt_window {
  const double *x, *y;          /* for their rounding and range; x jumps at a seam */
  const double *width, *secant; /* from key i to key i + 1 */
  ptrdiff_t count;
  ptrdiff_t first, last; /* the run's end keys in this numbering; out of reach if it has none */
  double tolerance;
  double least_size; /* that the rounding of y is a share of: a whole turn, for an angle */
  double own_share;  /* 1 if it is also a share of y itself; an angle's y is only a place, and this is 0 */
} bt_window;

typedef double bt_local_rule(const bt_window *window, ptrdiff_t i);

/* One channel of a whole run of keys, for a global rule. */
typedef struct bt_problem {
  const double *width, *secant;
  size_t segments;
  batten_end left, right; /* each with its `value` */
  bool periodic;
} bt_problem;

/* Both arrays have one double a key. Unless the problem is periodic, they may be its secants and its widths.
 */
typedef void bt_global_rule(const bt_problem *problem, double *slopes, double *scratch);

typedef struct bt_method {
  const char *name;
  unsigned takes;
  bt_shape shape;     /* with the default basis */
  size_t fewest_keys; /* with fewer, the slopes are those of the polynomial through all the keys */

  /* At most one of these is set. With neither, the kernels have the rule or the caller gives the slopes. */
  bt_local_rule *slope;
  bt_global_rule *solve;
} bt_method;

extern const bt_method bt_methods[BATTEN_METHOD_COUNT];

bt_local_rule bt_osculatory_slope, bt_osculatory3_slope, bt_pchip_slope, bt_steffen_slope, bt_convex_slope,
    bt_catmull_rom_slope, bt_linear_slope, bt_step_slope;
bt_global_rule bt_spline_solve;

#endif
