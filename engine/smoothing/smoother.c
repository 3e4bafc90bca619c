/* The smoothing spline is the mean of an integrated random walk that is seen through noise (Wahba 1978). So
 * two Kalman filters, one from each end, give it in O(n). In this form every variance is a sum of positive
 * terms and nothing is divided by a width: unlike Reinsch's equations, it keeps its digits for any lambda and
 * spacing. */
#include "smoother.h"

#include "../wide/wide.h"

#define LEAST_NOISE 1e-200 /* these stand for none and for all */
#define MOST_NOISE 1e100
#define ROUNDING_SCORE 1e-28 /* lesser scores are a tie */

enum { GRID_STEPS = 24, GOLDEN_STEPS = 18 };

/* The same belief about an x that lies `step` further on, which may be backwards. */
BT_INLINE bt_belief carry(bt_belief b, double step) {
  double h = fabs(step);
  double kept = 1 / (1 + b.firmness * h);
  double arm = b.lag + step / 2;
  double moment = b.moment * kept;
  return (bt_belief){b.value + arm * h * moment, step / 2 + arm * kept,
                     b.variance + h * (arm * arm * kept + h * h / 12), moment, b.firmness * kept};
}

BT_INLINE bt_belief merge(bt_belief a, bt_belief b) {
  double per_sum = 1 / (a.variance + b.variance);
  double of_a = b.variance * per_sum;
  double of_b = a.variance * per_sum;
  double lever = (a.lag - b.lag) * per_sum;
  return (bt_belief){a.value * of_a + b.value * of_b, a.lag * of_a + b.lag * of_b, a.variance * of_a,
                     a.moment + b.moment + lever * (b.value - a.value),
                     a.firmness + b.firmness + lever * (a.lag - b.lag)};
}

BT_INLINE bt_belief belief_of(const bt_sample *sample, double lambda) {
  return (bt_belief){.value = sample->y, .variance = lambda * sample->per_weight};
}

/* A point's residual is a share of its miss by all the others, and that share is its degree of freedom. */
BT_INLINE void settle(bt_sample *sample, bt_belief others, bt_belief own, bt_scatter *sum) {
  const bt_belief all = merge(others, own);
  sample->slope = all.moment / all.firmness;
  sample->value = all.value + all.lag * sample->slope;
  if (others.firmness == 0) return;
  double reach = others.lag / others.firmness;
  double share = own.variance / (own.variance + others.variance + others.lag * reach);
  double residual = share * (own.value - others.value - reach * others.moment);
  sum->squares += residual * residual / sample->per_weight;
  sum->count += share;
}

bt_scatter bt_smooth(bt_sample *samples, size_t count, double lambda) {
  lambda = wide_clamp(lambda, LEAST_NOISE, MOST_NOISE);
  bt_sample *last = samples + count - 1;
  bt_belief belief = belief_of(last, lambda);
  for (bt_sample *s = last; s-- > samples; belief = merge(s->ahead, belief_of(s, lambda)))
    s->ahead = carry(belief, -s->width);
  bt_scatter sum = {0, 0};
  belief = belief_of(samples, lambda);
  settle(samples, samples->ahead, belief, &sum);
  for (bt_sample *s = samples + 1; s <= last; s++) {
    const bt_belief behind = carry(belief, s[-1].width);
    const bt_belief own = belief_of(s, lambda);
    settle(s, s == last ? behind : merge(behind, s->ahead), own, &sum);
    belief = merge(behind, own);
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
