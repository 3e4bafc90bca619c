#include "easing.h"

#include "../core/stream.h"

/* CSS Easing Functions 1, section 2.3.1. */
static double steps(const batten_easing *easing, double u) {
  bool at_start = easing->ends & BATTEN_AT_START;
  bool at_end = easing->ends & BATTEN_AT_END;
  double step = floor(u * easing->parameters[0]) + at_start;
  double jumps = easing->parameters[0] - 1 + at_start + at_end;
  return (u <= 1 && step > jumps ? jumps : step) / jumps;
}

/* Section 2.2.1: outside, the line from the end through the nearest control point that has another x. */
static double slope_beyond(double near_run, double near_lift, double far_run, double far_lift) {
  return near_run > 0 ? near_lift / near_run : far_run < 1 ? (1 - far_lift) / (1 - far_run) : 0;
}

/* Rounding would take these past 1, just before their end. */
static double smoothstep(const batten_easing *easing, double u) {
  double value =
      easing->kind == BATTEN_EASE_SMOOTHSTEP ? u * u * (3 - 2 * u) : u * u * u * (10 + u * (6 * u - 15));
  return u <= 1 && value > 1 ? 1 : value;
}

double bt_other_value(const batten_easing *easing, double u) {
  if (bt_is_smoothstep(easing)) return smoothstep(easing, u);
  if (easing->kind == BATTEN_EASE_STEPS) return steps(easing, u);
  if (easing->kind != BATTEN_EASE_BEZIER || isnan(u)) return u;
  const bt_bezier b = bt_easing_bezier(easing);
  if (u >= 0 && u <= 1) return bt_bezier_value(&b, u);
  double slope =
      u < 0 ? slope_beyond(b.run0, b.lift0, b.run1, b.lift1) : slope_beyond(b.run1, b.lift1, b.run0, b.lift0);
  return (u > 1) + (slope == 0 ? 0 : slope * (u - (u > 1)));
}

/* Of 1 - f(1 - u). */
static double turned_derivative(const batten_easing *easing, double u, int order) {
  double rate = bt_penner_derivative(easing, 1 - u, order);
  return order < 0 ? u + rate : order % 2 ? rate : -rate;
}

static double smoothstep_derivative(const batten_easing *easing, double u, int order) {
  if (easing->kind == BATTEN_EASE_SMOOTHSTEP)
    return 3 * bt_monomial(u, 2, order) - 2 * bt_monomial(u, 3, order);
  return 10 * bt_monomial(u, 3, order) - 15 * bt_monomial(u, 4, order) + 6 * bt_monomial(u, 5, order);
}

/* Each half is the whole curve at half the size, and the second starts from one half. */
static double halved_derivative(const batten_easing *easing, double u, int order) {
  bool is_late = u >= 0.5;
  bool is_turned = is_late == (easing->ends == BATTEN_AT_BOTH);
  double own = (is_turned ? turned_derivative : bt_penner_derivative)(easing, 2 * u - is_late, order);
  double before = is_turned ? (u - 0.5) / 2 : u / 2;
  return ldexp(own, order - 1) + (is_late && order < 0 ? before : 0);
}

double bt_ease_derivative(const batten_easing *easing, double u, int order) {
  if (order == 0) return bt_ease(easing, u);
  if (easing->kind == BATTEN_EASE_STEPS) return 0;
  if (easing->kind == BATTEN_EASE_BEZIER) {
    const bt_bezier b = bt_easing_bezier(easing);
    return bt_bezier_derivative(&b, u, order);
  }
  if (easing->ends == BATTEN_AT_END) return turned_derivative(easing, u, order);
  if (easing->ends >= BATTEN_AT_BOTH) return halved_derivative(easing, u, order);
  return (bt_is_smoothstep(easing) ? smoothstep_derivative : bt_penner_derivative)(easing, u, order);
}

size_t bt_ease_turns(const batten_easing *easing, double turns[BT_MOST_TURNS]) {
  if (easing->kind == BATTEN_EASE_BEZIER) {
    const bt_bezier b = bt_easing_bezier(easing);
    return bt_bezier_turns(&b, turns);
  }
  double own[BT_MOST_TURNS / 2];
  double share = easing->ends == BATTEN_AT_BOTH ? 0.5 : 1;
  size_t each = bt_penner_turns(easing, own);
  size_t count = 0;
  for (size_t k = 0; easing->ends == BATTEN_AT_MIDDLE && k < 2 * each; k++)
    turns[count++] = k < each ? 0.5 - own[each - 1 - k] / 2 : 0.5 + own[k - each] / 2;
  for (size_t k = 0; (easing->ends & BATTEN_AT_START) && k < each; k++)
    turns[count++] = share * own[k];
  for (size_t k = each; (easing->ends & BATTEN_AT_END) && k-- > 0;)
    turns[count++] = 1 - share * own[k];
  return count;
}

static batten_status check_control_points(const double *p, batten_error *error) {
  for (int k = 0; k < 4; k++)
    if (k % 2 ? !(fabs(p[k]) <= BATTEN_MAX_PARAMETER) : !(p[k] >= 0 && p[k] <= 1))
      return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "cubic-bezier's %c%d must be %s, but is %s", "xy"[k % 2],
                     k / 2 + 1, k % 2 ? "within 1e9 of zero" : "from 0 to 1", BT_TEXT(p[k]));
  return BATTEN_OK;
}

batten_status bt_check_easing(const batten_easing *easing, batten_error *error) {
  unsigned first_ends = bt_is_penners(easing) ? BATTEN_AT_START : BATTEN_AT_NEITHER;
  unsigned last_ends = bt_is_penners(easing)               ? BATTEN_AT_MIDDLE
                       : easing->kind == BATTEN_EASE_STEPS ? BATTEN_AT_BOTH
                                                           : BATTEN_AT_NEITHER;
  if ((unsigned)easing->kind > BATTEN_EASE_SMOOTHERSTEP || (unsigned)easing->ends < first_ends ||
      (unsigned)easing->ends > last_ends)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "there is no easing number %d with ends %d", (int)easing->kind,
                   (int)easing->ends);
  if (easing->kind == BATTEN_EASE_BEZIER) return check_control_points(easing->parameters, error);
  double count = easing->parameters[0];
  int fewest = easing->ends == BATTEN_AT_NEITHER ? 2 : 1;
  if (easing->kind != BATTEN_EASE_STEPS ||
      (count >= fewest && count <= BATTEN_MAX_STEPS && count == floor(count)))
    return BATTEN_OK;
  return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "steps must be a whole number from %d to %d, but is %s", fewest,
                 BATTEN_MAX_STEPS, BT_TEXT(count));
}

static batten_status easing_batch(const batten_easing *easing, bt_input u, size_t count, bt_output progress,
                                  batten_error *error) {
  BT_NEED(easing);
  BT_TRY(bt_check_easing(easing, error));
  BT_TRY(bt_check_streams(u, count, progress, 1, error));
  bool holds_ends = bt_is_penners(easing) || bt_is_smoothstep(easing);
  for (size_t i = 0; i < count; i++) {
    double at = bt_read(u, i);
    bt_write(progress, i, holds_ends && !(at > 0 && at < 1) ? wide_clamp(at, 0, 1) : bt_ease(easing, at));
  }
  return BATTEN_OK;
}

batten_status batten_easing_eval(const batten_easing *easing, const double *u, size_t count, double *progress,
                                 batten_error *error) {
  return easing_batch(easing, (bt_input){u, NULL}, count, (bt_output){progress, NULL}, error);
}

batten_status batten_easing_eval_floats(const batten_easing *easing, const float *u, size_t count,
                                        float *progress, batten_error *error) {
  return easing_batch(easing, (bt_input){NULL, u}, count, (bt_output){NULL, progress}, error);
}
