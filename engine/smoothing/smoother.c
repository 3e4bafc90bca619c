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
#define MOST_PROCESS_NOISE 1e100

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

/* A point's residual is a share of its miss by all the others, and that share is its degree of freedom. */
BT_INLINE void add_residual(bt_estimate others, bt_estimate own, double weight, bt_scatter *sum) {
  if (others.information == 0) return;
  double reach = others.offset / others.information;
  double share = own.variance / (own.variance + others.variance + others.offset * reach);
  double residual = share * (own.value - others.value - reach * others.weighted_slope);
  sum->squares += weight * residual * residual;
  sum->count += share;
}

typedef struct pass {
  const double *t, *weights, *y;
  size_t last;
  double lambda;
  double *values, *slopes;
  bt_scatter sum;
} pass;

BT_INLINE bt_estimate observation_of(const pass *p, size_t i) {
  return (bt_estimate){.value = p->y[i], .variance = p->lambda / p->weights[i]};
}

/* From what the points before one, and those after it, say there. An end has only one of the two. */
BT_INLINE void settle_estimate(pass *p, size_t i, bt_estimate behind, bt_estimate ahead) {
  const bt_estimate own = observation_of(p, i);
  bt_estimate others = i == 0 ? ahead : behind;
  if (i > 0 && i < p->last) others = fuse(behind, ahead);
  add_residual(others, own, p->weights[i], &p->sum);
  if (!p->values) return;
  const bt_estimate all = fuse(others, own);
  p->slopes[i] = all.weighted_slope / all.information;
  p->values[i] = all.value + all.offset * p->slopes[i];
}

/* The two filters run in one loop, where each fills the other's waits for its divisions. Until they meet,
 * they leave their estimates for each other. */
bt_scatter bt_smooth(const bt_sample *sample, size_t channel, double lambda, bt_estimate *left,
                     double *values, double *slopes) {
  pass p = {.t = sample->t,
            .weights = sample->weights,
            .y = sample->y + channel * sample->stride,
            .last = sample->count - 1,
            .lambda = wide_clamp(lambda, LEAST_NOISE, MOST_PROCESS_NOISE),
            .values = values,
            .slopes = slopes};
  bt_estimate forward = observation_of(&p, 0);
  bt_estimate backward = observation_of(&p, p.last);
  left[0] = left[p.last] = forward; /* not used */
  for (size_t i = 1, j = p.last - 1; i <= p.last; i++, j--) {
    const bt_estimate behind = predict(forward, p.t[i] - p.t[i - 1]);
    const bt_estimate ahead = predict(backward, p.t[j] - p.t[j + 1]);
    forward = fuse(behind, observation_of(&p, i));
    backward = fuse(ahead, observation_of(&p, j));
    if (i < j) {
      left[i] = behind;
      left[j] = ahead;
    } else if (i == j) {
      settle_estimate(&p, i, behind, ahead);
    } else {
      settle_estimate(&p, i, behind, left[i]);
      settle_estimate(&p, j, left[j], ahead);
    }
  }
  return p.sum;
}
