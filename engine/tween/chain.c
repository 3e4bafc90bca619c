/* A leg begins when the one before has ended. It waits until its tweens' start, and then plays their move
 * `count` times. Where in the move a time falls is a remainder, which is exact, so an endless repeat is as
 * right late as early. The first leg lies in the chain's own block, so only a further one allocates. */
#include "../eval/eval.h"
#include "tween.h"

enum { GROUP = BATTEN_TWEEN_CHANNELS };

typedef struct leg {
  const batten_curve *curve; /* NULL, or in place of the easing */
  double begin, count;
  bool pingpong;
  bool is_plain; /* its tweens tell all */
  batten_tween groups[];
} leg;

struct batten_chain {
  uint32_t channels, further, capacity; /* the last two count legs after the first */
  bool is_plain;                        /* it is one plain tween */
  char *others;
  const batten_curve *curve;
  batten_easing ease;
  batten_allocator allocator;
};

static size_t group_count(size_t channels) {
  return (channels + GROUP - 1) / GROUP;
}

static size_t leg_size(size_t channels) {
  return sizeof(leg) + group_count(channels) * sizeof(batten_tween);
}

static leg *leg_number(const batten_chain *chain, size_t number) {
  if (number == 0) return (leg *)(chain + 1);
  return (leg *)(chain->others + (number - 1) * leg_size(chain->channels));
}

/* The last to have begun, or else the first. */
static leg *leg_in_play(const batten_chain *chain, double now) {
  size_t number = 0;
  for (size_t count = chain->further + 1; count > 1; count -= count / 2)
    if (leg_number(chain, number + count / 2)->begin <= now) number += count / 2;
  return leg_number(chain, number);
}

/* ---- Reading ---- */

static bool is_swinging(const batten_tween *tween) {
  return tween->end == BT_INFINITY;
}

static bool is_there_at_once(const batten_tween *tween) {
  return tween->end == tween->start;
}

static double end_of_leg(const leg *own, size_t channels) {
  const batten_tween *first = own->groups;
  if (own->count > 1) return first->start + own->count * first->span;
  double end = -BT_INFINITY;
  for (size_t g = 0; g < group_count(channels); g++)
    end = fmax(end, batten_tween_domain(own->groups + g).high);
  return end;
}

typedef struct progress {
  double share, pace; /* of the way, and by time */
} progress;

/* At a share of one pass. */
static progress progress_at(const leg *own, double u, bool wants_pace) {
  const batten_tween *tween = own->groups;
  const batten_curve *curve = own->curve;
  if (!curve) {
    double pace = wants_pace ? bt_ease_derivative(&tween->ease, u, 1) : 0;
    return (progress){u == 1 ? 1 : bt_ease(&tween->ease, u), pace / tween->span};
  }
  double width = curve->last - curve->first;
  double x = u == 1 ? curve->last : wide_min(curve->first + u * width, curve->last);
  double pace = wants_pace ? bt_derivative(curve, 1, x, 0) * width : 0;
  return (progress){batten_curve_at(curve, x), pace / tween->span};
}

static progress final_progress(const leg *own) {
  if (is_there_at_once(own->groups) || is_swinging(own->groups)) return (progress){1, 0};
  bool has_returned = own->pingpong && fmod(own->count, 2) == 0;
  if (has_returned && !own->curve) return (progress){0, 0};
  return (progress){progress_at(own, has_returned ? 0 : 1, false).share, 0};
}

/* For a leg whose tweens are not swinging. */
static progress progress_by(const leg *own, double now, bool wants_pace) {
  const batten_tween *tween = own->groups;
  if (now < tween->start) return (progress){0, 0};
  if (now >= (own->count > 1 ? tween->start + own->count * tween->span : tween->end))
    return final_progress(own);
  double elapsed = now - tween->start;
  double phase =
      own->count > 1 ? fmod(elapsed, (1 + own->pingpong) * tween->span) : fmin(elapsed, tween->span);
  if (phase <= tween->span) return progress_at(own, phase / tween->span, wants_pace);
  const progress back = progress_at(own, 2 - phase / tween->span, wants_pace);
  return (progress){back.share, -back.pace};
}

static void read_leg(const leg *own, size_t group, double now, double *value, double *velocity) {
  const batten_tween *tween = own->groups + group;
  if (now < own->begin) now = own->begin;
  if (own->is_plain || isnan(now) || (is_swinging(tween) && now >= tween->start)) {
    batten_tween_at(tween, now, value, velocity);
    return;
  }
  const progress done = progress_by(own, now, velocity);
  bt_tween_place(tween, 1 - done.share, done.pace, value, velocity);
}

static BT_NOINLINE void read_chain(const batten_chain *chain, double now, double *value, double *velocity) {
  const leg *own = leg_in_play(chain, now);
  for (size_t g = 0; g < group_count(chain->channels); g++)
    read_leg(own, g, now, value ? value + g * GROUP : NULL, velocity ? velocity + g * GROUP : NULL);
}

void batten_chain_at(const batten_chain *chain, double now, double *value, double *velocity) {
  if (!chain) return;
  if (chain->is_plain)
    batten_tween_at(leg_number(chain, 0)->groups, now, value, velocity);
  else
    read_chain(chain, now, value, velocity);
}

void batten_chain_target(const batten_chain *chain, double now, double *target) {
  if (!chain || !target) return;
  const leg *own = leg_in_play(chain, now);
  bool stops_elsewhere = isfinite(own->count) && final_progress(own).share != 1;
  for (size_t g = 0; g < group_count(chain->channels); g++) {
    const batten_tween *tween = own->groups + g;
    memcpy(target + g * GROUP, tween->target, tween->channels * sizeof *target);
    if (stops_elsewhere) bt_tween_place(tween, 1 - final_progress(own).share, 0, target + g * GROUP, NULL);
  }
}

batten_interval batten_chain_domain(const batten_chain *chain) {
  if (!chain) return (batten_interval){BT_NAN, BT_NAN};
  return (batten_interval){leg_number(chain, 0)->begin,
                           end_of_leg(leg_number(chain, chain->further), chain->channels)};
}

size_t batten_chain_channels(const batten_chain *chain) {
  return chain ? chain->channels : 0;
}

const batten_tween *batten_chain_tween(const batten_chain *chain) {
  return chain ? leg_number(chain, 0)->groups : NULL;
}

/* ---- Moves ---- */

static batten_status check_easer(const batten_curve *curve, batten_error *error) {
  if (curve && curve->channels != 1)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "a curve that eases has one channel, but this has %zu",
                   curve->channels);
  for (size_t i = 0; curve && curve->has_runs && i + 1 < curve->count; i++)
    if (bt_starts_gap(curve, i))
      return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "a curve that eases cannot have a gap, as from %s to %s",
                     BT_TEXT(curve->x[i]), BT_TEXT(curve->x[i + 1]));
  return BATTEN_OK;
}

static const char *clash_in_move(const batten_move *how, bool is_spring) {
  bool has_ease = how->ease.kind != BATTEN_EASE_NONE;
  if (is_spring && (has_ease || how->ease_curve)) return "'ease' cannot go with a spring";
  if (is_spring && (how->count > 1 || how->pingpong)) return "'count' and 'pingpong' cannot go with a spring";
  if (!is_spring && how->velocity) return "'velocity' is for a spring";
  if (has_ease && how->ease_curve) return "give an easing or a curve, not both";
  return how->at_once && how->duration != 0 ? "a move that is there at once has no duration" : NULL;
}

/* Fills in the defaults. */
static batten_status take_move(const batten_chain *chain, const batten_move *given, batten_move *how,
                               batten_error *error) {
  const batten_tween *tween = batten_chain_tween(chain);
  BT_TRY(bt_take_options(given, how, sizeof *how, error));
  const char *clash = clash_in_move(how, tween->is_spring);
  if (clash) return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "%s", clash);
  if (!(how->count >= 0 && how->count == floor(how->count)))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "count must be a whole number from 1, or infinite, but is %s",
                   BT_TEXT(how->count));
  size_t rates = how->velocity ? chain->channels - tween->is_rotation : 0;
  for (size_t k = 0; k < rates; k++)
    if (!isnan(how->velocity[k])) BT_TRY(bt_check_value("velocity", how->velocity[k], k, 1, error));
  BT_TRY(bt_check_duration("duration", how->duration, error));
  BT_TRY(bt_check_duration("delay", how->delay, error));
  BT_TRY(bt_check_easing(&how->ease, error));
  BT_TRY(check_easer(how->ease_curve, error));
  if (how->duration == 0 && !how->at_once) how->duration = tween->duration;
  if (how->count == 0) how->count = 1;
  if (how->ease.kind == BATTEN_EASE_NONE && !how->ease_curve) how->ease_curve = chain->curve;
  if (how->ease.kind == BATTEN_EASE_NONE) how->ease = chain->ease;
  return BATTEN_OK;
}

static batten_status check_target(const batten_chain *chain, const char *name, const double *target,
                                  batten_error *error) {
  BT_NEED(target);
  double taken[GROUP];
  for (size_t g = 0; g < group_count(chain->channels); g++)
    BT_TRY(bt_take_value(leg_number(chain, 0)->groups + g, name, target + g * GROUP, taken, error));
  return BATTEN_OK;
}

/* One group as it is at a time: its own tween if that can go on, or else one at rest. */
static batten_tween tween_at_time(const leg *own, size_t group, double now, bool stops) {
  batten_tween tween = own->groups[group];
  if (!stops && (own->is_plain || (is_swinging(&tween) && now >= tween.start))) return tween;
  double value[GROUP] = {0};
  read_leg(own, group, now, value, NULL);
  bt_tween_rest(&tween, value, -BT_INFINITY);
  return tween;
}

static bool is_left_alone(const leg *own, size_t channels, const double *target, double now,
                          const batten_move *how) {
  bool is_alone = own->groups->is_spring && !how->velocity && now >= own->begin;
  for (size_t g = 0; is_alone && g < group_count(channels); g++) {
    const batten_tween *tween = own->groups + g;
    double taken[GROUP] = {0};
    bt_take_value(tween, "", target + g * GROUP, taken, NULL);
    is_alone = bt_is_bound_for(tween, taken, fmax(now, tween->start), how->duration);
  }
  return is_alone;
}

/* The new leg may be the one that it sets off from. */
static void set_off(const leg *from, size_t channels, const double *target, double now,
                    const batten_move *how, leg *next) {
  for (size_t g = group_count(channels); g-- > 0;) { /* the first group's times serve all, so it goes last */
    batten_tween tween = tween_at_time(from, g, now, how->delay > 0);
    double taken[GROUP] = {0};
    double start[GROUP];
    bt_take_value(&tween, "", target + g * GROUP, taken, NULL);
    memcpy(start, tween.from, sizeof start);
    bt_tween_launch(&tween, taken, now + how->delay, how->duration);
    if (how->delay > 0) memcpy(tween.from, start, sizeof start); /* also if it is there at once */
    if (how->velocity) bt_tween_kick(&tween, how->velocity + g * GROUP);
    tween.ease = how->ease;
    next->groups[g] = tween;
  }
  bool moves = !is_there_at_once(next->groups);
  next->curve = moves ? how->ease_curve : NULL;
  next->begin = now;
  next->count = moves ? how->count : 1;
  next->pingpong = how->pingpong;
  next->is_plain = !next->curve && next->count == 1 && how->delay == 0;
}

static void drop_further_legs(batten_chain *chain) {
  chain->further = 0;
  chain->is_plain = chain->channels <= GROUP && leg_number(chain, 0)->is_plain;
}

batten_status batten_chain_to(batten_chain *chain, const double *target, double now, const batten_move *move,
                              batten_error *error) {
  BT_NEED(chain);
  leg *first = leg_number(chain, 0);
  bool is_as_before = !move && chain->is_plain && !chain->curve;
  if (is_as_before && (first->groups->is_spring || bt_is_same_easing(&first->groups->ease, &chain->ease))) {
    BT_TRY(batten_tween_to(first->groups, target, now, error));
    first->begin = first->groups->start;
    return BATTEN_OK;
  }
  batten_move how;
  BT_TRY(check_target(chain, "the target", target, error));
  BT_TRY(take_move(chain, move, &how, error));
  if (!bt_is_moderate(now))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "now must be a finite time, but is %s", BT_TEXT(now));
  const leg *own = leg_in_play(chain, now);
  if (is_left_alone(own, chain->channels, target, now, &how))
    memmove(first, own, leg_size(chain->channels));
  else
    set_off(own, chain->channels, target, now, &how, first);
  drop_further_legs(chain);
  return BATTEN_OK;
}

static batten_status make_room_for_leg(batten_chain *chain, batten_error *error) {
  if (chain->further < chain->capacity) return BATTEN_OK;
  if (chain->capacity > BATTEN_MAX_KEYS) return BT_FAIL(error, BATTEN_NO_MEMORY, "too many moves wait");
  size_t size = leg_size(chain->channels);
  uint32_t capacity = 2 * chain->capacity + 1;
  char *others = bt_allocate(&chain->allocator, capacity, size, error);
  if (!others) return BATTEN_NO_MEMORY;
  if (chain->others) memcpy(others, chain->others, chain->further * size);
  bt_release(&chain->allocator, chain->others, chain->capacity, size);
  chain->others = others;
  chain->capacity = capacity;
  return BATTEN_OK;
}

batten_status batten_chain_after(batten_chain *chain, const double *target, const batten_move *move,
                                 batten_error *error) {
  BT_NEED(chain);
  batten_move how;
  BT_TRY(check_target(chain, "the target", target, error));
  BT_TRY(take_move(chain, move, &how, error));
  double end = batten_chain_domain(chain).high;
  if (!bt_is_moderate(end))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                   end < 0 ? "there is no move to come after; start one with 'to'"
                           : "nothing can come after a move that repeats for ever");
  BT_TRY(make_room_for_leg(chain, error));
  set_off(leg_number(chain, chain->further), chain->channels, target, end, &how,
          leg_number(chain, chain->further + 1));
  chain->further++;
  chain->is_plain = false;
  return BATTEN_OK;
}

batten_status batten_chain_set(batten_chain *chain, const double *value, batten_error *error) {
  BT_NEED(chain);
  BT_TRY(check_target(chain, "the value", value, error));
  leg *first = leg_number(chain, 0);
  *first = (leg){.begin = -BT_INFINITY, .count = 1, .is_plain = true};
  for (size_t g = 0; g < group_count(chain->channels); g++)
    batten_tween_set(first->groups + g, value + g * GROUP, NULL);
  drop_further_legs(chain);
  return BATTEN_OK;
}

/* ---- Making one ---- */

size_t batten_chain_bytes(size_t channels) {
  return channels >= 1 && channels <= BATTEN_MAX_CHANNELS ? sizeof(batten_chain) + leg_size(channels) : 0;
}

static batten_status start_chain(batten_chain *chain, const double *value, batten_tween_options options,
                                 batten_error *error) {
  leg *first = leg_number(chain, 0);
  BT_TRY(check_easer(chain->curve, error));
  if (chain->curve && options.ease.kind != BATTEN_EASE_NONE)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "give an easing or a curve, not both");
  if (chain->curve) options.ease.kind = BATTEN_EASE_LINEAR; /* which a spring then refuses */
  options.size = sizeof options;
  options.ease_curve = NULL;
  for (size_t g = 0; g < group_count(chain->channels); g++) {
    size_t width = bt_least(GROUP, chain->channels - g * GROUP);
    bool is_too_wide = options.is_rotation && chain->channels > GROUP;
    BT_TRY(batten_tween_init(first->groups + g, value + g * GROUP, is_too_wide ? 1 : width, &options, error));
  }
  chain->ease = first->groups->ease;
  return batten_chain_set(chain, value, error);
}

batten_status batten_chain_create(const double *value, size_t channels, const batten_tween_options *options,
                                  const batten_allocator *allocator, batten_chain **result,
                                  batten_error *error) {
  BT_CLEAR(result);
  BT_NEED(value);
  if (batten_chain_bytes(channels) == 0)
    return BT_FAIL(error, BATTEN_BAD_DATA, "the value must have 1 to %d numbers, but has %zu",
                   BATTEN_MAX_CHANNELS, channels);
  batten_tween_options taken;
  BT_TRY(bt_take_options(options, &taken, sizeof taken, error));
  const batten_allocator own = bt_allocator(allocator);
  batten_chain *chain = bt_allocate(&own, 1, batten_chain_bytes(channels), error);
  if (!chain) return BATTEN_NO_MEMORY;
  *chain = (batten_chain){.channels = (uint32_t)channels, .curve = taken.ease_curve, .allocator = own};
  batten_status status = start_chain(chain, value, taken, error);
  if (status == BATTEN_OK)
    *result = chain;
  else
    batten_chain_destroy(chain);
  return status;
}

void batten_chain_destroy(batten_chain *chain) {
  if (!chain) return;
  const batten_allocator allocator = chain->allocator;
  bt_release(&allocator, chain->others, chain->capacity, leg_size(chain->channels));
  bt_release(&allocator, chain, 1, batten_chain_bytes(chain->channels));
}
