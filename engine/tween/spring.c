#include "spring.h"

#define PI 3.141592653589793
#define SETTLED 1e-3
#define LONGEST_FALL                                                                                         \
  40 /* in s, from a turn to a thousandth of it without another turn; at the slowest it is 9.3 */

enum { HALVINGS = 48 };

static double pace_of(double bounce) {
  return sqrt(bounce * (2 - bounce));
}

bt_decay bt_decay_after(double bounce, double s) {
  const double damping = 1 - bounce;
  const double fade = exp(-damping * s);
  const double pace = pace_of(bounce);
  if (fade == 0) return (bt_decay){0, 0, damping};
  if (pace == 0) return (bt_decay){fade, fade * s, damping};
  return (bt_decay){fade * cos(pace * s), fade * sin(pace * s) / pace, damping};
}

static double size_at(double bounce, bt_swing from, double s) {
  return fabs(bt_decayed(bt_decay_after(bounce, s), from).x);
}

/* Where x' first vanishes, which may be never. */
static double first_turn(double bounce, bt_swing from) {
  const double pace = pace_of(bounce);
  const double pull = from.x + (1 - bounce) * from.v;
  if (from.v == 0) return 0;
  if (pace == 0) return from.v / pull > 0 ? from.v / pull : BT_INFINITY;
  return atan2(pace * fabs(from.v), from.v < 0 ? -pull : pull) / pace;
}

/* Turns come every pi / k, each smaller by the same factor. After the last that is too large, or else from
 * the start, x falls through the bound once. */
double bt_settling_time(double bounce, bt_swing from) {
  /* The size of a swing has no say, and a thousandth of a tiny one would be 0. */
  const double size = fmax(fabs(from.x), fabs(from.v));
  if (size == 0) return 0;
  from = (bt_swing){from.x / size, from.v / size};
  const double turn = first_turn(bounce, from);
  const double peak = isfinite(turn) ? size_at(bounce, from, turn) : 0;
  const double bound = SETTLED * fmax(fabs(from.x), peak);
  const double between = PI / pace_of(bounce);
  double early = 0;
  double late = fmin(turn, LONGEST_FALL);
  if (peak > bound) {
    double more_turns = floor(log(peak / bound) / ((1 - bounce) * between));
    early = turn + (more_turns > 0 ? more_turns * between : 0);
    late = early + fmin(between, LONGEST_FALL);
  }
  const double side = bt_decayed(bt_decay_after(bounce, early), from).x;
  for (int k = 0; k < HALVINGS; k++) {
    double middle = (early + late) / 2;
    double x = bt_decayed(bt_decay_after(bounce, middle), from).x;
    if ((side < 0 ? -x : x) > bound)
      early = middle;
    else
      late = middle;
  }
  return late;
}
