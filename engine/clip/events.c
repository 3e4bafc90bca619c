/* Events across loops. Each pass through the domain is a leg, and leg 0 is the domain itself. An event's time
 * in a leg never depends on the span that is asked about, so no way of cutting time can lose or double one.
 */
#include "clip.h"

#define MOST_EVENTS 0x1p50 /* from leg 0 to a time, so that legs stay apart in spite of rounding */
#define FLOAT_SHARE 1e-3   /* of the domain: a greater miss is no rounding, even on timestamps */

typedef struct schedule {
  const bt_event *events;
  size_t count, inner_first, inner_count; /* the inner events are at neither end, where a pingpong turns */
  batten_interval domain;
  batten_extrapolation before, after;
  bool is_backwards;
} schedule;

static batten_extrapolation mode_of(const schedule *s, double leg) {
  return leg == 0 ? BATTEN_EXTRAPOLATE_LOOP : leg < 0 ? s->before : s->after;
}

static bool returns(const schedule *s, double leg) {
  return mode_of(s, leg) == BATTEN_EXTRAPOLATE_PINGPONG && bt_runs_backwards(leg);
}

static size_t count_in(const schedule *s, double leg) {
  return returns(s, leg) ? s->inner_count : bt_repeats(mode_of(s, leg)) ? s->count : 0;
}

/* The event that is nth in a leg, and its time there. */
static size_t index_in(const schedule *s, double leg, size_t nth) {
  return returns(s, leg) ? s->inner_first + s->inner_count - 1 - nth : nth;
}

/* Where one leg ends and the next, which has this number, starts. */
static double seam_at(const schedule *s, double leg) {
  return leg == 1 ? s->domain.high : s->domain.low + leg * (s->domain.high - s->domain.low);
}

/* Events keep between their leg's seams in spite of rounding, so that times never go back. */
static double time_in(const schedule *s, double leg, size_t nth) {
  double time = s->events[index_in(s, leg, nth)].time;
  if (!bt_repeats(s->before) && !bt_repeats(s->after)) return time;
  if (time >= s->domain.high) return seam_at(s, leg + 1);
  if (time <= s->domain.low) return seam_at(s, leg);
  if (returns(s, leg)) time = s->domain.low + (s->domain.high - time);
  return wide_clamp(time + leg * (s->domain.high - s->domain.low), seam_at(s, leg), seam_at(s, leg + 1));
}

/* How many of a leg's events come before a time. Going backwards, those at the time do too. */
static size_t rank_in(const schedule *s, double leg, double time) {
  size_t low = 0;
  for (size_t high = count_in(s, leg); low < high;) {
    size_t middle = low + (high - low) / 2;
    double at = time_in(s, leg, middle);
    if (at < time || (at == time && s->is_backwards))
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

/* Right to within one. */
static double leg_at(const schedule *s, double time) {
  if (!bt_repeats(time < s->domain.low ? s->before : s->after)) return 0;
  return floor((time - s->domain.low) / (s->domain.high - s->domain.low));
}

/* The same count from the start of leg 0, and negative before it. */
static double rank(const schedule *s, double time) {
  double leg = leg_at(s, time) - 1;
  double side = leg < 0 ? -1 : 1;
  double odd = floor(leg / 2);
  double sum = odd * (double)count_in(s, side) + (leg - odd) * (double)count_in(s, 2 * side);
  for (int k = 0; k < 3; k++)
    sum += (double)rank_in(s, leg + k, time);
  return sum;
}

static batten_status make_schedule(const batten_clip *clip, schedule *s, batten_error *error) {
  *s = (schedule){clip->events,
                  clip->event_count,
                  0,
                  clip->event_count,
                  batten_clip_domain(clip),
                  bt_acting_mode(clip, BT_BEFORE),
                  bt_acting_mode(clip, BT_AFTER),
                  false};
  if (s->domain.low == s->domain.high) s->before = s->after = BATTEN_EXTRAPOLATE_CLAMP;
  if (!bt_repeats(s->before) && !bt_repeats(s->after)) return BATTEN_OK;
  /* The ends may have been floats, as in glTF. */
  double slack = fmin((double)FLT_EPSILON * wide_max(-s->domain.low, s->domain.high),
                      FLOAT_SHARE * (s->domain.high - s->domain.low));
  const bt_event *outer = s->events[0].time < s->domain.low - slack ? s->events : s->events + s->count - 1;
  if (outer->time < s->domain.low - slack || outer->time > s->domain.high + slack)
    return BT_FAIL(error, BATTEN_BAD_DATA,
                   "the event '%.60s' at %s is outside the domain [%s, %s] that the clip repeats",
                   clip->names + outer->name, BT_TEXT(outer->time), BT_TEXT(s->domain.low),
                   BT_TEXT(s->domain.high));
  while (s->inner_count && s->events[s->inner_first].time <= s->domain.low) {
    s->inner_first++;
    s->inner_count--;
  }
  while (s->inner_count && s->events[s->inner_first + s->inner_count - 1].time >= s->domain.high)
    s->inner_count--;
  return BATTEN_OK;
}

batten_status bt_check_events(const batten_clip *clip, batten_error *error) {
  schedule s;
  return clip->event_count ? make_schedule(clip, &s, error) : BATTEN_OK;
}

/* Returns how many it fired. */
static size_t fire(const schedule *s, double from, double to, batten_event_handler *handler, void *context) {
  int64_t step = s->is_backwards ? -1 : 1;
  int64_t end = (int64_t)leg_at(s, to) + 2 * step;
  size_t fired = 0;
  for (int64_t whole = (int64_t)leg_at(s, from) - step; whole != end; whole += step) {
    double leg = (double)whole;
    for (size_t at = rank_in(s, leg, from), last = rank_in(s, leg, to); at != last;) {
      size_t nth = s->is_backwards ? --at : at++;
      fired++;
      if (!handler(context, index_in(s, leg, nth), time_in(s, leg, nth))) return fired;
    }
  }
  return fired;
}

batten_status batten_clip_events(const batten_clip *clip, double from, double to,
                                 batten_event_handler *handler, void *context, size_t *count,
                                 batten_error *error) {
  size_t ignored;
  count = count ? count : &ignored;
  *count = 0;
  BT_NEED(clip);
  if (isnan(from) || isnan(to))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "from and to must be numbers, but are %s and %s",
                   BT_TEXT(from), BT_TEXT(to));
  if (clip->event_count == 0) return BATTEN_OK;
  schedule s;
  BT_TRY(make_schedule(clip, &s, error));
  if (from == to) return BATTEN_OK;
  s.is_backwards = to < from;
  double legs = fmax(fabs(leg_at(&s, from)), fabs(leg_at(&s, to)));
  double total = legs * (double)s.count < MOST_EVENTS ? fabs(rank(&s, to) - rank(&s, from)) : BT_INFINITY;
  if (total >= (double)SIZE_MAX)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "the times %s and %s are too many loops away to count events",
                   BT_TEXT(from), BT_TEXT(to));
  *count = handler && total > 0 ? fire(&s, from, to, handler, context) : (size_t)total;
  return BATTEN_OK;
}
