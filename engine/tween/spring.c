#include "spring.h"

#define ARRIVED 1e-3
#define LONGEST_FALL                                                                                         \
  40 /* in s, from a turn to a thousandth of it without another turn; at the slowest it is 9.3 */

enum { HALVINGS = 48 };

static double damping_of(double bounce) {
  return bounce < 0 ? 1 / (1 + bounce) : 1 - bounce;
}

static double pace_of(double bounce) {
  return bounce < 0 ? sqrt(-bounce * (2 + bounce)) / (1 + bounce) : sqrt(bounce * (2 - bounce));
}

/* An overdamped swing is two exponentials, of which the slower dies by a factor of e in this time. */
static double creep_of(double bounce) {
  return bounce < 0 ? damping_of(bounce) + pace_of(bounce) : 1;
}

static bt_decay creep_after(double bounce, double s) {
  const double pace = pace_of(bounce);
  const double slow = exp(-s / creep_of(bounce));
  const double gone = -expm1(-2 * pace * s); /* of the quicker one, beside the slower */
  return (bt_decay){slow * (1 - gone / 2), slow * gone / (2 * pace), damping_of(bounce)};
}

bt_decay bt_decay_after(double bounce, double s) {
  if (bounce < 0) return creep_after(bounce, s);
  const double damping = damping_of(bounce);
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
  const double pull = from.x + damping_of(bounce) * from.v;
  if (from.v == 0) return 0;
  const double ratio = pace * from.v / pull;
  if (bounce < 0) return ratio > 0 && ratio < 1 ? atanh(ratio) / pace : BT_INFINITY;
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
  const double bound = ARRIVED * fmax(fabs(from.x), peak);
  const double between = bounce > 0 ? BT_PI / pace_of(bounce) : BT_INFINITY;
  const double fall = LONGEST_FALL * creep_of(bounce);
  double early = 0;
  double late = fmin(turn, fall);
  if (peak > bound) {
    double more_turns = floor(log(peak / bound) / ((1 - bounce) * between));
    early = turn + (more_turns > 0 ? more_turns * between : 0);
    late = early + fmin(between, fall);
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
