/* The smoothing spline is the posterior mean of an integrated Wiener process that is seen through noise of
 * variance lambda / w (Wahba 1978). The state is the value and the slope (g, g'). Over a step h,
 *
 *     g <- g + h g',    with process noise of covariance [h^3/3, h^2/2; h^2/2, h].
 *
 * Two Kalman filters, one from each end, give the spline in O(n) (Fraser and Potter 1969). An estimate is
 * kept in a decorrelated form: g - offset g' has a mean and a variance, and g' independently has an
 * information, which is an inverse variance and may be 0. Every variance is then a sum of positive terms and
 * nothing is divided by a width: unlike Reinsch's equations, it keeps its digits for any lambda and spacing.
 */
#include "smoother.h"

#include "../wide/wide.h"

#define LEAST_NOISE 1e-200 /* these stand for none and for all */
#define MOST_NOISE 1e100
#define ROUNDING_SCORE 1e-28 /* lesser scores are a tie */

enum { GRID_STEPS = 24, GOLDEN_STEPS = 18 };

/* The same estimate about an x that lies `step` further on, which may be backwards. */
BT_INLINE bt_estimate predict(bt_estimate b, double step) {
  double h = fabs(step);
  double kept = 1 / (1 + b.information * h);
  double lever = b.offset + step / 2;
  double weighted_slope = b.weighted_slope * kept;
  return (bt_estimate){b.value + lever * h * weighted_slope, step / 2 + lever * kept,
                       b.variance + h * (lever * lever * kept + h * h / 12), weighted_slope,
                       b.information * kept};
}

BT_INLINE bt_estimate fuse(bt_estimate a, bt_estimate b) {
  double per_sum = 1 / (a.variance + b.variance);
  double of_a = b.variance * per_sum;
  double of_b = a.variance * per_sum;
  double gain = (a.offset - b.offset) * per_sum;
  return (bt_estimate){a.value * of_a + b.value * of_b, a.offset * of_a + b.offset * of_b, a.variance * of_a,
                       a.weighted_slope + b.weighted_slope + gain * (b.value - a.value),
                       a.information + b.information + gain * (a.offset - b.offset)};
}

BT_INLINE bt_estimate observation_of(const bt_sample *sample, double lambda) {
  return (bt_estimate){.value = sample->y, .variance = lambda * sample->per_weight};
}

/* A point's residual is a share of its miss by all the others, and that share is its degree of freedom. */
BT_INLINE void settle(bt_sample *sample, bt_estimate others, bt_estimate own, bt_scatter *sum) {
  const bt_estimate all = fuse(others, own);
  sample->slope = all.weighted_slope / all.information;
  sample->value = all.value + all.offset * sample->slope;
  if (others.information == 0) return;
  double reach = others.offset / others.information;
  double share = own.variance / (own.variance + others.variance + others.offset * reach);
  double residual = share * (own.value - others.value - reach * others.weighted_slope);
  sum->squares += residual * residual / sample->per_weight;
  sum->count += share;
}

bt_scatter bt_smooth(bt_sample *samples, size_t count, double lambda) {
  lambda = wide_clamp(lambda, LEAST_NOISE, MOST_NOISE);
  bt_sample *last = samples + count - 1;
  bt_estimate estimate = observation_of(last, lambda);
  for (bt_sample *s = last; s-- > samples; estimate = fuse(s->ahead, observation_of(s, lambda)))
    s->ahead = predict(estimate, -s->width);
  bt_scatter sum = {0, 0};
  estimate = observation_of(samples, lambda);
  settle(samples, samples->ahead, estimate, &sum);
  for (bt_sample *s = samples + 1; s <= last; s++) {
    const bt_estimate behind = predict(estimate, s[-1].width);
    const bt_estimate own = observation_of(s, lambda);
    settle(s, s == last ? behind : fuse(behind, s->ahead), own, &sum);
    estimate = fuse(behind, own);
  }
  return sum;
}

static double score_at(bt_sample *samples, size_t count, bt_scatter pooled, double log_lambda) {
  const bt_scatter own = bt_smooth(samples, count, exp(log_lambda));
  double squares = own.squares + pooled.squares;
  double freedom = own.count + pooled.count;
  double score = freedom > 0 ? ((double)count + pooled.count) * squares / (freedom * freedom) : 0;
  return wide_max(score, ROUNDING_SCORE);
}

/* Golden-section search, within a step of a good start. */
static double refine(bt_sample *samples, size_t count, bt_scatter pooled, double best, double least,
                     double step) {
  double low = best - step, high = best + step;
  for (int k = 0; k < GOLDEN_STEPS; k++) {
    double trial = best + 0.381966 * (high - best > 1.01 * (best - low) ? high - best : low - best);
    double score = score_at(samples, count, pooled, trial);
    if (score < least * (1 - 1e-12)) {
      *(trial > best ? &low : &high) = best;
      best = trial;
      least = score;
    } else {
      *(trial > best ? &high : &low) = trial;
    }
  }
  return best;
}

/* The spline averages over a reach of (lambda / total weight)^(1/4). The grid runs from several spans down to
 * a small part of the mean spacing. */
double bt_choose_lambda(bt_sample *samples, size_t count, bt_scatter pooled) {
  /* A few repeats may agree by chance, and would then outweigh all the rest. */
  if (2 * pooled.count < (double)count) pooled = (bt_scatter){0, 0};
  double total = 0, best = 0, least = BT_INFINITY;
  for (size_t i = 0; i < count; i++)
    total += 1 / samples[i].per_weight;
  double top = log(total) + 4 * log(4);
  double step = 4 * log(4 * 20 * (double)count) / GRID_STEPS;
  for (int k = 0; k <= GRID_STEPS; k++) {
    double score = score_at(samples, count, pooled, top - k * step);
    if (score < least * (1 - 1e-9)) {
      best = top - k * step;
      least = score;
    }
  }
  return exp(refine(samples, count, pooled, best, least, step));
}
