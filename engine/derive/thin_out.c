/* The second step of follow.h. From each key, the next is the farthest that one segment reaches (Tomek 1974).
 * The segment and the copy differ by a cubic on each piece of the copy, so the distance between them is found
 * exactly. No segment passes a jump or a corner that the tolerance could not hide. */
#include "../shapes/bezier.h"
#include "follow.h"

#define LEAST_TOLERANCE (64 * DBL_EPSILON) /* of the function's size */
#define SMALL_JUMP 0.5    /* of the tolerance: a segment can pass such a jump, with room to spare */
#define SHARP_CORNER 4    /* tolerances: a segment across a corner misses by about a quarter of the turn */
#define NEAR_ENOUGH 0.002 /* of a segment's length, in the search for its end */

typedef struct reducer {
  const bt_builder *copy;
  bt_builder *keys;
  double tolerance;
  double longest; /* segment */
  bool is_linear;
  size_t piece;         /* of the copy, in which the latest key lies */
  size_t stop;          /* the key of the copy that no segment may pass */
  double *end, *bulges; /* of a new segment: for each channel, its last y, and its v0 and v1 */
} reducer;

static size_t piece_at(const reducer *r, double x) {
  size_t piece = r->piece;
  for (size_t count = r->stop - piece; count > 1; count -= count / 2)
    if (r->copy->x[piece + count / 2] <= x) piece += count / 2;
  return piece;
}

static double copy_at(const reducer *r, size_t channel, double x) {
  const bt_segment s = bt_built_segment(r->copy, piece_at(r, x), channel);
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
  const size_t count = bt_unit_quadratic_roots(3 * (d.v0 + d.v1), -(2 * d.v0 + d.v1), slopes[0], turns);
  for (size_t k = 0; k < count; k++)
    distance = wide_max(distance, fabs(bt_cubic_value(&d, turns[k])));
  return distance;
}

/* One channel's segment from the latest key to the copy at `to`. A cubic passes through the copy at two nodes
 * between. */
static bt_segment segment_to(const reducer *r, size_t channel, double to) {
  const double from = bt_latest_x(r->keys);
  bt_segment own = bt_segment_between(from, bt_latest_y(r->keys)[channel], 0, to, copy_at(r, channel, to), 0);
  double u[2];
  double misses[2];
  for (int node = 0; node < 2; node++) {
    double x = from + (node ? 1 - BT_INNER_NODE : BT_INNER_NODE) * (to - from);
    u[node] = bt_unit(&own, x);
    misses[node] = copy_at(r, channel, x) - own.y0 - u[node] * own.rise;
  }
  double bulges[2] = {0, 0};
  const bool are_nodes_apart = u[0] > 0 && u[0] < u[1] && u[1] < 1;
  if (!r->is_linear && are_nodes_apart) bt_bulge_through(u, misses, bulges);
  own.v0 = bulges[0];
  own.v1 = bulges[1];
  return own;
}

static bool stays_near_copy(const reducer *r, size_t channel, const bt_segment *own) {
  for (size_t i = r->piece; i < r->stop && r->copy->x[i] < own->x1; i++) {
    if (r->copy->x[i] == r->copy->x[i + 1]) continue;
    const bt_segment piece = bt_built_segment(r->copy, i, channel);
    const double distance =
        distance_between(own, &piece, wide_max(own->x0, piece.x0), wide_min(own->x1, piece.x1));
    if (!(distance <= r->tolerance)) return false;
  }
  return true;
}

static bool reaches(const reducer *r, double to) {
  for (size_t k = 0; k < r->keys->channels; k++) {
    const bt_segment own = segment_to(r, k, to);
    if (!stays_near_copy(r, k, &own)) return false;
  }
  return true;
}

/* By doubling the length of the segment before, and then by halving. The neighbouring double always does. */
static double farthest(const reducer *r, double length) {
  double from = bt_latest_x(r->keys);
  double limit = fmin(r->copy->x[r->stop], from + r->longest);
  double good = fmin(bt_just_after(from), limit);
  double bad = BT_INFINITY;
  for (double to = wide_clamp(from + length, good, limit); good < limit;) {
    if (reaches(r, to))
      good = to;
    else
      bad = to;
    to = isinf(bad) ? fmin(from + 2 * (good - from), limit) : good + (bad - good) / 2;
    if (!(to > good && to < bad) || bad - good <= NEAR_ENOUGH * (good - from)) break;
  }
  return good;
}

static batten_status add_thin_segment(reducer *r, double to, batten_error *error) {
  bt_builder *keys = r->keys;
  if (keys->count >= BATTEN_MAX_APPROXIMATION + r->copy->count)
    return BT_FAIL(error, BATTEN_BAD_DATA,
                   "the curve would need more than %d keys; allow a greater tolerance",
                   BATTEN_MAX_APPROXIMATION);
  for (size_t k = 0; k < keys->channels; k++) {
    const bt_segment own = segment_to(r, k, to);
    r->end[k] = own.y1;
    r->bulges[2 * k] = own.v0;
    r->bulges[2 * k + 1] = own.v1;
  }
  BT_TRY(bt_add_key(keys, to, r->end, error));
  bt_bulge_latest(keys, r->bulges);
  r->piece = piece_at(r, to);
  return BATTEN_OK;
}

/* Whether a break turns so sharply that the tolerance could not hide it between its neighbours. */
static bool is_corner(const reducer *r, const bt_source *source, size_t number, size_t key) {
  const double *x = source->breaks + number;
  double before = *x - (number > 0 ? x[-1] : source->domain.low);
  double after = (number + 1 < source->break_count ? x[1] : source->domain.high) - *x;
  for (size_t at = key * r->copy->channels; at < (key + 1) * r->copy->channels; at++)
    if (fabs(r->copy->out[at] - r->copy->in[at]) * fmin(before, after) > SHARP_CORNER * source->tolerance)
      return true;
  return false;
}

/* Whether the copy jumps from a key to the next, by more than a segment could pass. */
static bool jumps_after(const reducer *r, size_t key, double least) {
  const bt_builder *copy = r->copy;
  if (key + 1 == copy->count || copy->x[key + 1] > copy->x[key]) return false;
  const double *y = copy->y + key * copy->channels;
  for (size_t k = 0; k < copy->channels; k++)
    if (fabs(y[copy->channels + k] - y[k]) > least) return true;
  return false;
}

/* Adds segments from the latest key to a key of the copy. */
static batten_status reduce_up_to(reducer *r, size_t key, batten_error *error) {
  const double *x = r->copy->x;
  r->stop = key;
  r->piece = piece_at(r, bt_latest_x(r->keys));
  double length = x[r->piece + 1] - x[r->piece];
  while (bt_latest_x(r->keys) < x[key]) {
    double to = farthest(r, length);
    length = to - bt_latest_x(r->keys);
    BT_TRY(add_thin_segment(r, to, error));
  }
  r->piece = key;
  return BATTEN_OK;
}

static batten_status reduce(reducer *r, const bt_source *source, batten_error *error) {
  const bt_builder *copy = r->copy;
  BT_TAKE(&r->keys->arena, r->end, copy->channels);
  BT_TAKE(&r->keys->arena, r->bulges, 2 * copy->channels);
  BT_TRY(bt_add_key(r->keys, copy->x[0], copy->y, error));
  size_t next_break = 0;
  for (size_t key = 1; key < copy->count; key++) {
    double x = copy->x[key];
    if (x == copy->x[key - 1]) continue; /* the far side of a jump */
    while (next_break < source->break_count && source->breaks[next_break] < x)
      next_break++;
    bool is_break = next_break < source->break_count && source->breaks[next_break] == x;
    bool jumps = jumps_after(r, key, is_break ? 0 : SMALL_JUMP * r->tolerance);
    bool is_end = x == bt_latest_x(copy);
    if (is_end || jumps || (is_break && is_corner(r, source, next_break, key)))
      BT_TRY(reduce_up_to(r, key, error));
    if (!jumps) continue;
    r->piece = key + 1;
    BT_TRY(bt_add_key(r->keys, x, copy->y + r->piece * copy->channels, error));
  }
  return BATTEN_OK;
}

static batten_status check_rounding(const bt_builder *copy, double tolerance, batten_error *error) {
  double size = 0;
  for (size_t i = 0; i < copy->count * copy->channels; i++)
    size = wide_max(size, fabs(copy->y[i]));
  if (tolerance >= LEAST_TOLERANCE * size) return BATTEN_OK;
  /* The advice has one digit, and must still do when that is rounded down. */
  return BT_FAIL(
      error, BATTEN_BAD_ARGUMENT,
      "tolerance = %s is within the rounding of a function that reaches %g; it must be at least %.1g",
      BT_TEXT(tolerance), size, 1.5 * LEAST_TOLERANCE * size);
}

batten_status bt_thin_out(const bt_source *source, const bt_builder *copy, double distance, bt_builder *keys,
                          batten_error *error) {
  BT_TRY(check_rounding(copy, source->tolerance, error));
  reducer r = {.copy = copy,
               .keys = keys,
               .tolerance = source->tolerance - distance,
               .longest = source->max_gap > 0 ? source->max_gap : BT_INFINITY,
               .is_linear = source->is_linear};
  return reduce(&r, source, error);
}
