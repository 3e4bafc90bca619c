/* The improved method and the interim one (Akima 1986, Sections 4 and 3), compiled into every kernel.
 *
 * Each set of four (or three) consecutive points offers a slope at each of them, weighted by 1 / (V D).
 * A set is measured once and serves all its points. V and D are kept as a scale and a number near 1, and
 * only ratios of scales are squared, so no size of x or y overflows or underflows. */
#ifndef BT_IMPROVED_H
#define BT_IMPROVED_H

#include "collinear.h"
#include "estimates.h"

#define SMALLEST_BEND 0x1p-960 /* keeps reciprocals finite; anything smaller counts as straight */
#define SMALLEST_AREAS 0x1p-200

enum { MOST_SETS = BT_WINDOW + BT_PADDING };

/* Entry s describes the set whose last point is key s. */
typedef struct set_table {
  _Alignas(wide) double slope[4][MOST_SETS];
  double weight[4][MOST_SETS];
  double per_height[MOST_SETS], per_span[MOST_SETS]; /* the weights lack the squares of these two */
  double per_volatility[MOST_SETS];                  /* 1 / V, which lacks the square of per_height */
  double chord[MOST_SETS];
  double collinear[MOST_SETS]; /* 1 if it is so by its own rounding or the tolerance, else 0 */
} set_table;

/* By the Cauchy-Binet formula, the volatility V of eq. (17) is the sum of the squared, doubled areas of the
 * set's triangles over the sum of its squared distances in x. No sum of squares cancels. */
typedef struct set_measures {
  wide areas, per_bend, chord;
  wide distance[4]; /* D of eq. (19) at each point */
  wide denominator; /* of V */
} set_measures;

BT_INLINE wide square(wide a) {
  return a * a;
}

BT_INLINE wide bend_normalizer(wide bend) {
  return wide_normalizer(wide_max(bend, wide_all(SMALLEST_BEND)));
}

BT_INLINE set_measures measure_three(const wide *share, const double *secant) {
  wide a = share[0];
  wide b = share[1];
  wide p = wide_load(secant);
  wide q = wide_load(secant + 1);
  wide per_bend = bend_normalizer(wide_abs(q - p));
  wide aa = a * a;
  wide bb = b * b;
  return (set_measures){square(a * b * ((q - p) * per_bend)),
                        per_bend,
                        a * p + b * q,
                        {aa + 1.0, aa + bb, bb + 1.0, wide_all(1)},
                        aa + bb + 1.0};
}

BT_INLINE set_measures measure_four(const wide *share, const double *secant) {
  wide a = share[0];
  wide b = share[1];
  wide c = share[2];
  wide p = wide_load(secant);
  wide q = wide_load(secant + 1);
  wide r = wide_load(secant + 2);
  wide per_bend = bend_normalizer(wide_abs(q - p) + wide_abs(r - q));
  wide first = a * ((q - p) * per_bend);
  wide second = c * ((r - q) * per_bend);
  wide areas = (square(b * first) + square(b * second)) +
               (square((b + c) * first + a * second) + square(c * first + (a + b) * second));
  wide aa = a * a;
  wide bb = b * b;
  wide cc = c * c;
  wide left = aa + square(b + c);
  wide right = cc + square(a + b);
  wide at_first = (aa + 1.0) + square(a + b);
  wide at_last = (cc + 1.0) + square(b + c);
  return (set_measures){areas,
                        per_bend,
                        a * p + b * q + c * r,
                        {at_first, left + bb, right + bb, at_last},
                        (left + right) + (bb + 1.0)};
}

BT_INLINE ptrdiff_t sets_needed(const bt_window *window, int points) {
  return (window->count + LANES - 1) / LANES * LANES + points - 1;
}

/* A pass of its own, because the processor overlaps the divisions of short loops only. It leaves the shares
 * of the span in `weight`. */
BT_INLINE void estimate_sets(const bt_window *window, int points, set_table *sets) {
  const double *width = window->width - (points - 1);
  const double *secant = window->secant - (points - 1);
  for (ptrdiff_t s = 0, count = sets_needed(window, points); s < count; s += LANES) {
    bt_estimates set = points == 4 ? bt_cubic_estimates(width + s, secant + s)
                                   : bt_parabola_estimates(width + s, secant + s);
    wide_store(sets->per_span + s, set.per_span);
    BT_UNROLLED for (int k = 0; k < points; k++) wide_store(sets->slope[k] + s, set.slope[k]);
    BT_UNROLLED for (int k = 0; k < 3; k++) wide_store(sets->weight[k] + s, set.share[k]);
  }
}

/* Whether a deviation of this size would account for a set's. One with no area is within any. */
BT_INLINE wide_mask is_within(const set_table *sets, ptrdiff_t s, wide deviation) {
  wide size = wide_max(square(deviation * wide_load(sets->per_height + s)), wide_all(DBL_MIN));
  return wide_at_most(wide_all(1), size * wide_load(sets->per_volatility + s));
}

BT_INLINE void measure_sets(const bt_window *given, int points, set_table *sets) {
  const bt_window window = *given;
  for (ptrdiff_t s = 0, count = sets_needed(&window, points); s < count; s += LANES) {
    const double *secant = window.secant + s - (points - 1);
    const wide share[] = {wide_load(sets->weight[0] + s), wide_load(sets->weight[1] + s),
                          wide_load(sets->weight[2] + s)};
    set_measures is = points == 4 ? measure_four(share, secant) : measure_three(share, secant);
    wide_store(sets->per_height + s, is.per_bend * wide_load(sets->per_span + s));
    wide_store(sets->chord + s, is.chord);
    /* Eq. (22), with one division for the four weights. */
    const wide *d = is.distance;
    wide d01 = d[0] * d[1];
    wide d23 = d[2] * d[3];
    wide common = is.denominator / (wide_max(is.areas, wide_all(SMALLEST_AREAS)) * (d01 * d23));
    wide_mask has_area = wide_less(wide_all(0), is.areas);
    wide_store(sets->per_volatility + s, wide_select(has_area, common * (d01 * d23), wide_all(BT_INFINITY)));
    const wide weight[4] = {common * d23 * d[1], common * d23 * d[0], common * d01 * d[3],
                            common * d01 * d[2]};
    BT_UNROLLED for (int k = 0; k < points; k++) wide_store(sets->weight[k] + s, weight[k]);
  }
}

BT_INLINE bool are_all_bent(const bt_window *window, int points, const set_table *sets) {
  const bt_guard_bound bound = bt_bound_guards(window);
  for (ptrdiff_t s = 0; s < window->count + points - 1; s += LANES) {
    wide deviation = bound.level + 2 * SMALLEST_BEND + bound.per_slope * wide_abs(wide_load(sets->chord + s));
    if (wide_bits(is_within(sets, s, deviation))) return false;
  }
  return true;
}

BT_INLINE void judge_rounding(const bt_window *given, int points, set_table *sets) {
  const bt_window window = *given;
  for (ptrdiff_t s = 0, count = sets_needed(&window, points); s < count; s += LANES) {
    wide rounding = bt_rounding_guard(&window, s - (points - 1), points, wide_load(sets->chord + s));
    wide_mask is_collinear =
        is_within(sets, s, wide_max(rounding, wide_all(window.tolerance + SMALLEST_BEND)));
    wide_store(sets->collinear + s, wide_select(is_collinear, wide_all(1), wide_all(0)));
  }
}

/* Sets that reach past an end of the curve get no say. */
static void silence_sets(set_table *sets, ptrdiff_t from, ptrdiff_t to) {
  for (ptrdiff_t s = from; s < to; s++) {
    sets->per_volatility[s] = sets->per_height[s] = sets->per_span[s] = 0;
    for (int k = 0; k < 4; k++)
      sets->slope[k][s] = sets->weight[k][s] = 0;
  }
}

BT_INLINE wide normalizer_of_greatest(const double *values, int points) {
  wide greatest = wide_load(values);
  BT_UNROLLED for (int k = 1; k < points; k++) greatest = wide_max(greatest, wide_load(values + k));
  return wide_normalizer(greatest);
}

BT_INLINE wide is_collinear(const set_table *sets, ptrdiff_t s, wide guard) {
  return wide_select(is_within(sets, s, guard), wide_all(1), wide_load(sets->collinear + s));
}

/* Eq. (21). Where any set is collinear, those sets share the whole weight. With no guard, none is. */
BT_INLINE wide blend_sets(const set_table *sets, ptrdiff_t i, int points, const wide *guard) {
  wide height = normalizer_of_greatest(sets->per_height + i, points);
  wide span = normalizer_of_greatest(sets->per_span + i, points);
  wide collinear[4];
  wide votes = wide_all(0);
  wide sum = wide_all(0);
  wide total = wide_all(0);
  BT_UNROLLED
  for (int k = 0; k < points; k++) {
    collinear[k] = guard ? is_collinear(sets, i + k, *guard) : wide_all(0);
    votes += collinear[k];
  }
  wide_mask curved = wide_equal(votes, wide_all(0));
  BT_UNROLLED for (int k = 0; k < points; k++) {
    ptrdiff_t s = i + k;
    ptrdiff_t place = points - 1 - k;
    wide scale = (wide_load(sets->per_height + s) * height) * (wide_load(sets->per_span + s) * span);
    wide weight = wide_load(sets->weight[place] + s) * square(scale);
    if (guard) weight = wide_select(curved, weight, collinear[k]);
    sum += weight * wide_load(sets->slope[place] + s);
    total += weight;
  }
  return sum / total;
}

BT_INLINE void improved_slopes(const bt_window *window, int points, double *slopes) {
  set_table sets;
  estimate_sets(window, points, &sets);
  measure_sets(window, points, &sets);
  silence_sets(&sets, 0, window->first + points - 1);
  silence_sets(&sets, window->last + 1, sets_needed(window, points));
  if (are_all_bent(window, points, &sets)) {
    for (ptrdiff_t i = 0; i < window->count; i += LANES)
      wide_store(slopes + i, blend_sets(&sets, i, points, NULL));
    return;
  }
  judge_rounding(window, points, &sets);
  for (ptrdiff_t i = 0; i < window->count; i += LANES) {
    const wide guard = bt_local_guard(window, i, points - 1);
    wide_store(slopes + i, blend_sets(&sets, i, points, &guard));
  }
}

static void akima86_slopes(const bt_window *window, double *slopes) {
  improved_slopes(window, 4, slopes);
}

static void interim_slopes(const bt_window *window, double *slopes) {
  improved_slopes(window, 3, slopes);
}

#endif
