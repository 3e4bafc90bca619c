/* A tween is its target and an offset from that, which dies away by an easing or as a spring. An angle's
 * offset is the shortest way, and a rotation's is a rotation vector: its value is target * exp(offset). */
#include "tween.h"

#include "../curve/checks.h"
#include "../rotation/quaternion.h"
#include "../shapes/easing.h"
#include "spring.h"

typedef struct state {
  double offset[BATTEN_TWEEN_CHANNELS], rate[BATTEN_TWEEN_CHANNELS];
} state;

static bt_axis axis_of(const batten_tween *tween) {
  return (bt_axis){false, tween->wrap};
}

/* Of the offset, under an easing. */
BT_INLINE double share_left(const batten_tween *tween, double now) {
  return 1 - bt_ease(&tween->ease, wide_min((now - tween->start) / tween->span, 1));
}

static state eased_state(const batten_tween *tween, double left, double pace) {
  state s = {{0}, {0}};
  for (size_t k = 0; k < tween->channels; k++) {
    s.offset[k] = tween->offset[k] * left;
    s.rate[k] = tween->offset[k] == 0 ? 0 : 0 - tween->offset[k] * pace;
  }
  return s;
}

/* For a time that is not before the start. */
static state state_at(const batten_tween *tween, double now, bool wants_rate) {
  state s = {{0}, {0}};
  if (now >= tween->end) return s;
  const double u = (now - tween->start) / tween->span;
  if (tween->is_spring) {
    const double frequency = BT_TURN / tween->span;
    const bt_decay decay = bt_decay_after(tween->bounce, BT_TURN * u);
    for (size_t k = 0; k < tween->channels; k++) {
      const bt_swing swing = bt_decayed(decay, (bt_swing){tween->offset[k], tween->rate[k] / frequency});
      s.offset[k] = swing.x;
      s.rate[k] = swing.v * frequency;
    }
    return s;
  }
  const double pace = wants_rate ? bt_ease_derivative(&tween->ease, wide_min(u, 1), 1) / tween->span : 0;
  return eased_state(tween, share_left(tween, now), pace);
}

static bt_quaternion tween_pose(const batten_tween *tween, const state *s) {
  return bt_product(bt_quaternion_of(tween->target), bt_exp(bt_vector_of(s->offset, 3)));
}

static bt_vector own_spin(const state *s) {
  return bt_spin_of(bt_vector_of(s->offset, 3), bt_vector_of(s->rate, 3));
}

static void find_value(const batten_tween *tween, bool is_at_start, const state *s, double *value) {
  if (is_at_start)
    memcpy(value, tween->from, tween->channels * sizeof *value);
  else if (tween->is_rotation)
    bt_write_quaternion((bt_output){value, NULL}, 0, tween_pose(tween, s));
  else
    for (size_t k = 0; k < tween->channels; k++)
      value[k] = bt_into_range(axis_of(tween), tween->target[k] + s->offset[k]);
}

static void read_state(const batten_tween *tween, bool is_at_start, const state *s, double *value,
                       double *velocity) {
  if (value) find_value(tween, is_at_start, s, value);
  if (velocity && tween->is_rotation)
    memcpy(velocity, bt_turned(tween_pose(tween, s), own_spin(s)).at, sizeof(bt_vector));
  else if (velocity)
    memcpy(velocity, s->rate, tween->channels * sizeof *velocity);
}

static BT_NOINLINE void read_anyhow(const batten_tween *tween, double now, double *value, double *velocity) {
  if (now < tween->start) now = tween->start;
  const state s =
      isnan(now) ? (state){{now, now, now, now}, {now, now, now, now}} : state_at(tween, now, velocity);
  read_state(tween, now == tween->start, &s, value, velocity);
}

void bt_tween_place(const batten_tween *tween, double left, double pace, double *value, double *velocity) {
  const state s = eased_state(tween, left, pace);
  read_state(tween, left == 1, &s, value, velocity);
}

/* Plain numbers under an easing are what a game has by the thousand, so they are read with no state. */
void batten_tween_at(const batten_tween *tween, double now, double *value, double *velocity) {
  if (!tween) return;
  const bool is_plain = !tween->is_spring && !tween->is_rotation && !tween->is_angle;
  if (BT_RARELY(velocity || !value || !is_plain || !(now > tween->start))) {
    read_anyhow(tween, now, value, velocity);
  } else if (now >= tween->end) {
    for (size_t k = 0; k < tween->channels; k++)
      value[k] = tween->target[k] + 0; /* as with any offset, -0 becomes 0 */
  } else {
    const double left = share_left(tween, now);
    value[0] = tween->target[0] + tween->offset[0] * left;
    for (size_t k = 1; k < tween->channels; k++)
      value[k] = tween->target[k] + tween->offset[k] * left;
  }
}

void batten_tweens_at_floats(const batten_tween *tweens, size_t count, double now, float *values) {
  for (size_t i = 0; tweens && values && i < count; i++) {
    double value[BATTEN_TWEEN_CHANNELS] = {0};
    batten_tween_at(tweens + i, now, value, NULL);
    for (size_t k = 0; k < tweens[i].channels; k++)
      *values++ = (float)value[k];
  }
}

batten_interval batten_tween_domain(const batten_tween *tween) {
  if (!tween) return (batten_interval){BT_NAN, BT_NAN};
  if (tween->end < BT_INFINITY) return (batten_interval){tween->start, tween->end};
  double latest = 0;
  for (size_t k = 0; k < tween->channels; k++)
    latest =
        fmax(latest, bt_settling_time(tween->bounce,
                                      (bt_swing){tween->offset[k], tween->rate[k] * tween->span / BT_TURN}));
  return (batten_interval){tween->start, tween->start + latest * tween->span / BT_TURN};
}

batten_status bt_take_value(const batten_tween *tween, const char *name, const double *given, double *value,
                            batten_error *error) {
  BT_NEED(given);
  for (size_t k = 0; k < tween->channels; k++) {
    if (!bt_is_moderate(given[k]))
      return BT_FAIL(error, BATTEN_BAD_DATA, "%s must be finite and within 1e300 of zero, but has %s", name,
                     BT_TEXT(given[k]));
    value[k] = bt_into_range(axis_of(tween), given[k]);
  }
  if (!tween->is_rotation) return BATTEN_OK;
  const double size = hypot(bt_norm(bt_vector_of(value, 3)), value[3]);
  if (size < DBL_MIN) return BT_FAIL(error, BATTEN_BAD_DATA, "%s is 0, 0, 0, 0, which is no rotation", name);
  for (size_t k = 0; k < 4 && fabs(size - 1) > 4 * DBL_EPSILON; k++)
    value[k] /= size;
  return BATTEN_OK;
}

void bt_tween_rest(batten_tween *tween, const double *value, double now) {
  tween->start = tween->end = now;
  memcpy(tween->from, value, sizeof tween->from);
  memcpy(tween->target, value, sizeof tween->target);
}

batten_status batten_tween_set(batten_tween *tween, const double *value, batten_error *error) {
  BT_NEED(tween);
  double taken[BATTEN_TWEEN_CHANNELS] = {0};
  BT_TRY(bt_take_value(tween, "the value", value, taken, error));
  bt_tween_rest(tween, taken, -BT_INFINITY);
  return BATTEN_OK;
}

/* The target takes the sign that the way leads to, so that the four numbers never jump. */
static void aim_rotation(batten_tween *tween, const state *s) {
  const bt_quaternion way =
      bt_product(bt_inverse(bt_quaternion_of(tween->target)), bt_quaternion_of(tween->from));
  const bt_vector offset = bt_log(way);
  for (size_t k = 0; k < 4 && way.w < 0; k++)
    tween->target[k] = 0 - tween->target[k];
  memcpy(tween->offset, offset.at, sizeof offset);
  memcpy(tween->rate, bt_turn_rate(offset, own_spin(s)).at, sizeof offset);
}

batten_status bt_check_duration(const char *name, double duration, batten_error *error) {
  if (duration == 0 || (duration >= 1 / BATTEN_MAX_MAGNITUDE && duration <= BATTEN_MAX_MAGNITUDE))
    return BATTEN_OK;
  return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "%s must be 0, or from 1e-300 to 1e300, but is %s", name,
                 BT_TEXT(duration));
}

/* A quaternion and its negative are one target. */
bool bt_is_bound_for(const batten_tween *tween, const double *target, double now, double duration) {
  bool is_same = true;
  bool is_opposite = tween->is_rotation;
  for (size_t k = 0; k < tween->channels; k++) {
    is_same &= target[k] == tween->target[k];
    is_opposite &= target[k] == -tween->target[k];
  }
  bool is_resting = tween->end < BT_INFINITY;
  return (is_same || is_opposite) && now >= tween->start && (is_resting || duration == tween->span);
}

void bt_tween_launch(batten_tween *tween, const double *target, double now, double duration) {
  if (now + duration == now) {
    bt_tween_rest(tween, target, now);
    return;
  }
  const double moment = wide_max(now, tween->start);
  const state s = state_at(tween, moment, false);
  double from[BATTEN_TWEEN_CHANNELS] = {0};
  find_value(tween, moment == tween->start, &s, from);
  memcpy(tween->from, from, sizeof from);
  memcpy(tween->target, target, sizeof tween->target);
  tween->start = now;
  tween->span = duration;
  tween->end = tween->is_spring ? BT_INFINITY : now + duration;
  for (size_t k = 0; k < tween->channels && !tween->is_rotation; k++) {
    tween->offset[k] = from[k] - bt_axis_reach(axis_of(tween), from[k], target[k]);
    tween->rate[k] = s.rate[k];
  }
  if (tween->is_rotation) aim_rotation(tween, &s);
}

void bt_tween_kick(batten_tween *tween, const double *velocity) {
  if (tween->is_rotation && !isnan(velocity[0] + velocity[1] + velocity[2])) {
    const bt_vector own = bt_turned(bt_inverse(bt_quaternion_of(tween->from)), bt_vector_of(velocity, 3));
    memcpy(tween->rate, bt_turn_rate(bt_vector_of(tween->offset, 3), own).at, sizeof own);
  }
  for (size_t k = 0; k < tween->channels && !tween->is_rotation; k++)
    if (!isnan(velocity[k])) tween->rate[k] = velocity[k];
}

batten_status batten_tween_to_in(batten_tween *tween, const double *target, double now, double duration,
                                 batten_error *error) {
  BT_NEED(tween);
  double taken[BATTEN_TWEEN_CHANNELS] = {0};
  BT_TRY(bt_take_value(tween, "the target", target, taken, error));
  BT_TRY(bt_check_duration("duration", duration, error));
  if (!bt_is_moderate(now))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "now must be a finite time, but is %s", BT_TEXT(now));
  if (!(tween->is_spring && bt_is_bound_for(tween, taken, now, duration)))
    bt_tween_launch(tween, taken, now, duration);
  return BATTEN_OK;
}

batten_status batten_tween_to(batten_tween *tween, const double *target, double now, batten_error *error) {
  BT_NEED(tween);
  return batten_tween_to_in(tween, target, now, tween->duration, error);
}

static const char *fault_in(const batten_tween_options *o, size_t channels) {
  if (channels < 1 || channels > BATTEN_TWEEN_CHANNELS) return "a tween has 1 to 4 channels";
  if (o->is_spring && o->ease.kind != BATTEN_EASE_NONE) return "give 'ease' or 'bounce', not both";
  if (o->ease_curve) return "a curve eases only a chain";
  if (!o->is_spring && o->bounce != 0) return "'bounce' is for a spring";
  if (o->is_rotation && channels != 4) return "with 'rotation', the value must be a quaternion {x, y, z, w}";
  if (o->is_rotation && (o->wrap.low != 0 || o->wrap.high != 0)) return "'wrap' cannot go with 'rotation'";
  return NULL;
}

/* A spring by its physics becomes one by its duration and its bounce. */
static batten_status take_physics(batten_tween_options *o, batten_error *error) {
  if (o->stiffness == 0 && o->damping == 0 && o->mass == 0) return BATTEN_OK;
  if (o->duration != 0 || o->bounce != 0)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                   "give 'duration' and 'bounce', or 'stiffness' and 'damping', not both");
  double mass = o->mass == 0 ? 1 : o->mass;
  double ratio = o->damping == 0 ? 1 : o->damping / (2 * sqrt(o->stiffness) * sqrt(mass));
  o->is_spring = true;
  o->duration = BT_TURN * sqrt(mass) / sqrt(o->stiffness);
  o->bounce = bt_bounce_of(ratio);
  if (o->duration > 0 && isfinite(o->duration) && ratio > 0 && fabs(o->bounce) < 1) return BATTEN_OK;
  return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                 "stiffness, damping and mass must be above 0 and of like sizes, but are %s, %s and %s",
                 BT_TEXT(o->stiffness), BT_TEXT(o->damping), BT_TEXT(mass));
}

batten_status batten_tween_init(batten_tween *tween, const double *value, size_t channels,
                                const batten_tween_options *options, batten_error *error) {
  BT_NEED(tween);
  batten_tween_options o;
  BT_TRY(bt_take_options(options, &o, sizeof o, error));
  BT_TRY(take_physics(&o, error));
  if (fault_in(&o, channels)) return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "%s", fault_in(&o, channels));
  if (!(o.bounce > -1 && o.bounce < 1))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "bounce must be from above -1 to below 1, but is %s",
                   BT_TEXT(o.bounce));
  BT_TRY(bt_check_duration("duration", o.duration, error));
  BT_TRY(bt_check_easing(&o.ease, error));
  BT_TRY(bt_check_axes(&(batten_options){.wrap = o.wrap}, error));
  batten_tween made = {.duration = o.duration,
                       .bounce = o.bounce,
                       .ease = o.ease,
                       .wrap = o.wrap,
                       .channels = (unsigned char)channels,
                       .is_spring = o.is_spring,
                       .is_rotation = o.is_rotation,
                       .is_angle = o.wrap.low < o.wrap.high};
  if (made.ease.kind == BATTEN_EASE_NONE) made.ease.kind = BATTEN_EASE_LINEAR;
  BT_TRY(batten_tween_set(&made, value, error));
  *tween = made;
  return BATTEN_OK;
}
