/* A curve with few keys, within a tolerance of a function.
 *
 * follow.c gives a trace, which stands for the function from then on. From each key, the next is the farthest
 * that one segment reaches (Tomek 1974). The segment and the trace differ by a cubic on each piece of the
 * trace, so the distance between them is found exactly. */
#include "../calculus/levels.h"
#include "../curve/authored.h"
#include "follow.h"

#define OWN_SHARE (1 - 4 * BT_FOLLOWING_SHARE) /* of the tolerance */
#define NEAR_ENOUGH 0.002                      /* of a segment's length, in the search for its end */

typedef struct reducer {
  const bt_builder *trace;
  bt_builder *keys;
  double tolerance;
  bool is_linear;
  size_t piece; /* of the trace, in which the latest key lies */
  size_t stop;  /* the key of the trace that no segment may pass */
  double *end, *bulges;
} reducer;

static bt_segment piece_of(const bt_builder *b, size_t piece, size_t channel) {
  size_t at = piece * b->channels + channel;
  size_t next = at + b->channels;
  return bt_segment_between(b->x[piece], b->y[at], b->out[at], b->x[piece + 1], b->y[next], b->in[next]);
}

static size_t piece_at(const reducer *r, double x) {
  size_t piece = r->piece;
  for (size_t count = r->stop - piece; count > 1; count -= count / 2)
    if (r->trace->x[piece + count / 2] <= x) piece += count / 2;
  return piece;
}

static double trace_at(const reducer *r, size_t channel, double x) {
  const bt_segment s = piece_of(r->trace, piece_at(r, x), channel);
  return bt_value_anywhere(BT_CUBIC, NULL, &s, x);
}

/* The greatest distance between two segments, from one x to another. */
static double distance_between(const bt_segment *a, const bt_segment *b, double from, double to) {
  double misses[2];
  double slopes[2];
  for (int k = 0; k < 2; k++) {
    double x = k ? to : from;
    misses[k] = bt_cubic_value(a, bt_unit(a, x)) - bt_cubic_value(b, bt_unit(b, x));
    slopes[k] = bt_cubic_derivative(a, bt_unit(a, x), 1) * ((to - from) * a->per_width) -
                bt_cubic_derivative(b, bt_unit(b, x), 1) * ((to - from) * b->per_width);
  }
  const bt_segment d = bt_segment_between(0, misses[0], slopes[0], 1, misses[1], slopes[1]);
  double turns[2];
  double distance = wide_max(fabs(misses[0]), fabs(misses[1]));
  for (size_t k = bt_unit_quadratic_roots(3 * (d.v0 + d.v1), -(2 * d.v0 + d.v1), slopes[0], turns); k-- > 0;)
    distance = wide_max(distance, fabs(bt_cubic_value(&d, turns[k])));
  return distance;
}

/* Whether one segment goes from the latest key to the trace at `to`. It leaves its end and its bulges. */
static bool reaches(const reducer *r, double to) {
  const bt_builder *keys = r->keys;
  double from = keys->x[keys->count - 1];
  bool holds = true;
  for (size_t k = 0; k < keys->channels; k++) {
    r->end[k] = trace_at(r, k, to);
    bt_segment own =
        bt_segment_between(from, keys->y[(keys->count - 1) * keys->channels + k], 0, to, r->end[k], 0);
    double u[2];
    double misses[2];
    for (int node = 0; node < 2; node++) {
      double x = from + (node ? 1 - BT_INNER_NODE : BT_INNER_NODE) * (to - from);
      u[node] = bt_unit(&own, x);
      misses[node] = trace_at(r, k, x) - own.y0 - u[node] * own.rise;
    }
    double *v = r->bulges + 2 * k;
    v[0] = v[1] = 0;
    if (!r->is_linear && u[0] > 0 && u[0] < u[1] && u[1] < 1) bt_bulge_through(u, misses, v);
    own.v0 = v[0];
    own.v1 = v[1];
    for (size_t i = r->piece; holds && i < r->stop && r->trace->x[i] < to; i++) {
      const bt_segment piece = piece_of(r->trace, i, k);
      holds =
          distance_between(&own, &piece, wide_max(from, piece.x0), wide_min(to, piece.x1)) <= r->tolerance;
    }
  }
  return holds;
}

/* By doubling the length of the segment before, and then by halving. The neighbouring double always does. */
static double farthest(const reducer *r, double length) {
  double from = r->keys->x[r->keys->count - 1];
  double limit = r->trace->x[r->stop];
  double good = fmin(bt_just_after(from), limit);
  double bad = BT_INFINITY;
  for (double to = wide_clamp(from + length, good, limit); good < limit;) {
    *(reaches(r, to) ? &good : &bad) = to;
    to = isinf(bad) ? fmin(from + 2 * (good - from), limit) : good + (bad - good) / 2;
    if (!(to > good && to < bad) || bad - good <= NEAR_ENOUGH * (good - from)) break;
  }
  return good;
}

static batten_status add_segment(reducer *r, double to, batten_error *error) {
  bt_builder *keys = r->keys;
  double width = to - keys->x[keys->count - 1];
  if (keys->count >= BATTEN_MAX_APPROXIMATION + r->trace->count)
    return BT_FAIL(error, BATTEN_BAD_DATA,
                   "the curve would need more than %d keys; allow a greater tolerance",
                   BATTEN_MAX_APPROXIMATION);
  reaches(r, to);
  BT_TRY(bt_add_key(keys, to, r->end, error));
  for (size_t k = 0, at = (keys->count - 2) * keys->channels; k < keys->channels; k++, at++) {
    keys->out[at] = (r->end[k] - keys->y[at] + r->bulges[2 * k]) / width;
    keys->in[at + keys->channels] = (r->end[k] - keys->y[at] + r->bulges[2 * k + 1]) / width;
  }
  r->piece = piece_at(r, to);
  return BATTEN_OK;
}

/* Whether a break turns so sharply that the tolerance could not hide it between its neighbours. */
static bool is_corner(const reducer *r, const bt_source *source, size_t number, size_t key) {
  const double *x = source->breaks + number;
  double before = *x - (number > 0 ? x[-1] : source->domain.low);
  double after = (number + 1 < source->break_count ? x[1] : source->domain.high) - *x;
  for (size_t at = key * r->trace->channels; at < (key + 1) * r->trace->channels; at++)
    if (fabs(r->trace->out[at] - r->trace->in[at]) * fmin(before, after) > 4 * source->tolerance) return true;
  return false;
}

static batten_status reduce(reducer *r, const bt_source *source, batten_error *error) {
  const bt_builder *trace = r->trace;
  BT_TAKE(&r->keys->arena, r->end, trace->channels);
  BT_TAKE(&r->keys->arena, r->bulges, 2 * trace->channels);
  BT_TRY(bt_add_key(r->keys, trace->x[0], trace->y, error));
  for (size_t key = 1, number = 0; key < trace->count; key++) {
    while (number < source->break_count && source->breaks[number] < trace->x[key])
      number++;
    if (trace->x[key] == trace->x[key - 1]) {
      BT_TRY(bt_add_key(r->keys, trace->x[key], trace->y + key * trace->channels, error));
      r->piece = key;
      continue;
    }
    bool is_break = number < source->break_count && source->breaks[number] == trace->x[key];
    if (key + 1 < trace->count && trace->x[key + 1] > trace->x[key] &&
        !(is_break && is_corner(r, source, number, key)))
      continue;
    r->stop = key;
    for (double length = trace->x[r->piece + 1] - trace->x[r->piece];
         r->keys->x[r->keys->count - 1] < trace->x[key];) {
      double to = farthest(r, length);
      length = to - r->keys->x[r->keys->count - 1];
      BT_TRY(add_segment(r, to, error));
    }
    r->piece = key;
  }
  return BATTEN_OK;
}

static batten_status approximate(bt_source source, size_t channels, const batten_approximate_options *given,
                                 const batten_allocator *allocator, batten_curve **result,
                                 batten_error *error) {
  batten_approximate_options options;
  BT_TRY(bt_take_options(given, &options, sizeof options, error));
  BT_TRY(bt_check_channels(channels, error));
  if (options.domain.low != 0 || options.domain.high != 0) source.domain = options.domain;
  if (!(source.domain.low <= source.domain.high && bt_is_moderate(source.domain.low) &&
        bt_is_moderate(source.domain.high)))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                   "a function needs a finite domain from low to high, but it is from %s to %s",
                   BT_TEXT(source.domain.low), BT_TEXT(source.domain.high));
  source.tolerance = options.tolerance == 0 ? 1e-6 : options.tolerance;
  if (!(source.tolerance > 0))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "tolerance must be above 0, but is %s",
                   BT_TEXT(source.tolerance));
  bt_builder trace = {.arena.allocator = bt_allocator(allocator), .channels = channels};
  bt_builder keys = trace;
  batten_status status = bt_follow(&source, &trace, error);
  double size = 0;
  for (size_t i = 0; status == BATTEN_OK && i < trace.count * channels; i++)
    size = wide_max(size, fabs(trace.y[i]));
  if (status == BATTEN_OK && source.tolerance < 64 * DBL_EPSILON * size)
    status = BT_FAIL(
        error, BATTEN_BAD_ARGUMENT,
        "tolerance = %s is within the rounding of a function that reaches %g; it must be at least %.1g",
        BT_TEXT(source.tolerance), size, 100 * DBL_EPSILON * size);
  reducer r = {
      .trace = &trace, .keys = &keys, .tolerance = OWN_SHARE * source.tolerance, .is_linear = options.linear};
  if (status == BATTEN_OK) status = reduce(&r, &source, error);
  batten_options of_curve = batten_default_options();
  of_curve.method = options.linear ? BATTEN_LINEAR : BATTEN_HERMITE;
  if (status == BATTEN_OK) status = bt_build_curve(&keys, of_curve, result, error);
  bt_give_back(&keys.arena);
  bt_give_back(&trace.arena);
  return status;
}

batten_status batten_approximate(batten_callback *f, void *context, size_t channels,
                                 const batten_approximate_options *options, const batten_allocator *allocator,
                                 batten_curve **result, batten_error *error) {
  BT_CLEAR(result);
  BT_NEED(f);
  /* Doubles crowd round 0, where halving would never land on a jump. */
  const bt_source source = {
      .f = f, .context = context, .domain = {BT_NAN, BT_NAN}, .breaks = &(double){0}, .break_count = 1};
  return approximate(source, channels, options, allocator, result, error);
}

/* The keys, and within an eased segment the edges of its treads and its turns. With no list, it only counts.
 */
static size_t list_breaks(const batten_curve *curve, double *list) {
  size_t count = 0;
  for (size_t i = 0; i + 1 < curve->count; i++) {
    if (curve->x[i] == curve->x[i + 1]) continue;
    const bt_arc arc = bt_arc_at(curve, i, 0);
    double turns[BT_MOST_TURNS];
    size_t treads = bt_arc_treads(&arc);
    size_t inner = treads ? treads - 1 : arc.easing ? bt_ease_turns(arc.easing, turns) : 0;
    for (size_t k = 0; list && k <= inner; k++)
      list[count + k] = bt_arc_x(&arc, k == inner ? 1 : treads ? (double)(k + 1) / (double)treads : turns[k]);
    count += inner + 1;
  }
  return count;
}

static bool call_curve(void *curve, double x, double *y) {
  return batten_curve_eval(curve, x, y, NULL) == BATTEN_OK;
}

static bool call_function(void *function, double x, double *y) {
  return batten_function_eval(function, &x, 1, y, NULL) == BATTEN_OK;
}

/* For a source that has the breaks of a curve; or, for an inverse, its levels at the keys. */
static batten_status approximate_ours(bt_source source, const batten_curve *curve,
                                      const batten_function *inverse,
                                      const batten_approximate_options *options,
                                      const batten_allocator *allocator, batten_curve **result,
                                      batten_error *error) {
  bt_arena arena = {bt_allocator(allocator), NULL};
  double *breaks;
  source.break_count = inverse ? curve->count : list_breaks(curve, NULL);
  BT_TAKE(&arena, breaks, source.break_count);
  for (size_t i = 0; inverse && i < curve->count; i++)
    breaks[i] = bt_level_at(inverse, inverse->direction > 0 ? i : curve->count - 1 - i);
  if (!inverse) list_breaks(curve, breaks);
  source.breaks = breaks;
  batten_status status = approximate(source, curve->channels, options, allocator, result, error);
  bt_give_back(&arena);
  return status;
}

batten_status batten_curve_approximate(const batten_curve *curve, const batten_approximate_options *options,
                                       const batten_allocator *allocator, batten_curve **result,
                                       batten_error *error) {
  BT_CLEAR(result);
  BT_NEED(curve);
  const bt_source source = {.f = call_curve, .context = (void *)curve, .domain = batten_curve_domain(curve)};
  return approximate_ours(source, curve, NULL, options, allocator, result, error);
}

batten_status batten_function_approximate(const batten_function *function,
                                          const batten_approximate_options *options,
                                          const batten_allocator *allocator, batten_curve **result,
                                          batten_error *error) {
  BT_CLEAR(result);
  BT_NEED(function);
  const bt_source source = {
      .f = call_function, .context = (void *)function, .domain = batten_function_domain(function)};
  return approximate_ours(source, function->curve, function->direction ? function : NULL, options, allocator,
                          result, error);
}
