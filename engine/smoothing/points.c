#include "points.h"

#include "../core/sort.h"
#include "../curve/checks.h"

#define LEAST_WEIGHT 1e-100 /* as a share of the greatest */
#define NO_TRUST 1e-30      /* a dropped point keeps this much of its weight, and so its key */
#define COPY 1e-6           /* of the range of y: a point this near its pool is the same row again */

double bt_folded_x(const bt_units *units, double x) {
  double cycle =
      units->period > 0 ? floor((x - units->origin + BT_DOUBLE_ROUNDING * fabs(x)) / units->period) : 0;
  return cycle == 0 ? x : units->origin + wide_max((x - units->origin) - cycle * units->period, 0);
}

double bt_t_of(const bt_units *units, double x) {
  return bt_axis_step(units->axes.x, units->origin, x) / units->x_unit;
}

double bt_scaled_y(const bt_units *units, size_t channel, double y) {
  return (bt_axis_place(units->axes.y, y, 0, 0) - units->middles[channel]) / units->y_units[channel];
}

static bool is_missing(double x, const double *row, size_t channels) {
  size_t holes = 0;
  for (size_t k = 0; k < channels; k++)
    holes += isnan(row[k]) != 0;
  return isnan(x) || holes == channels;
}

/* Lists the points that count, and finds the least x and the greatest weight. */
static batten_status list_points(const double *x, const double *y, size_t count,
                                 const batten_smooth_options *options, bt_units *units, bt_points *points,
                                 batten_error *error) {
  size_t channels = points->sample.channels;
  bool has_weight = false;
  units->origin = BT_INFINITY;
  for (size_t i = 0; i < count; i++) {
    double weight = options->weights ? options->weights[i] : 1;
    has_weight |= weight > 0;
    if (weight == 0 || (options->skip_missing && is_missing(x[i], y + i * channels, channels))) continue;
    if (!(weight > 0 && isfinite(weight)))
      return BT_FAIL(error, BATTEN_BAD_DATA, "weights[%zu] must be finite and at least 0, but is %s", i + 1,
                     BT_TEXT(weight));
    BT_TRY(bt_check_on_axis("x", units->axes.x, x + i, i, 1, error));
    BT_TRY(bt_check_on_axis("y", units->axes.y, y + i * channels, i, channels, error));
    points->position[points->sample.count++] = (uint32_t)i;
    units->origin = wide_min(units->origin, x[i]);
    units->weight_unit = wide_max(units->weight_unit, weight);
  }
  if (points->sample.count > 0) return BATTEN_OK;
  if (!has_weight) return BT_FAIL(error, BATTEN_BAD_DATA, "all the weights are 0");
  return BT_FAIL(error, BATTEN_BAD_DATA, "all %zu points are missing; at least one is needed", count);
}

static void scale_channel(const double *y, size_t channel, bt_units *units, bt_points *points) {
  const bt_sample *sample = &points->sample;
  double *own = sample->y + channel * sample->stride;
  double low = BT_INFINITY;
  double high = -BT_INFINITY;
  for (size_t i = 0; i < sample->count; i++) {
    own[i] = bt_axis_place(units->axes.y, y[points->position[i] * sample->channels + channel], 0, 0);
    low = wide_min(low, own[i]);
    high = wide_max(high, own[i]);
  }
  units->middles[channel] = low + (high - low) / 2;
  units->y_units[channel] = high > low ? high - low : 1;
  for (size_t i = 0; i < sample->count; i++)
    own[i] = (own[i] - units->middles[channel]) / units->y_units[channel];
}

static batten_status take_sample(bt_arena *arena, size_t count, size_t channels, bt_sample *sample,
                                 batten_error *error) {
  *sample = (bt_sample){.channels = channels, .stride = count};
  BT_TAKE(arena, sample->t, count);
  BT_TAKE(arena, sample->weights, count);
  BT_TAKE(arena, sample->y, count * channels);
  return BATTEN_OK;
}

batten_status bt_gather_points(bt_arena *arena, const double *x, const double *y, size_t count,
                               size_t channels, const batten_smooth_options *options, bt_units *units,
                               bt_points *points, batten_error *error) {
  bt_sample *sample = &points->sample;
  BT_TRY(take_sample(arena, count, channels, sample, error));
  BT_TAKE(arena, points->x, count);
  BT_TAKE(arena, points->position, 2 * count);
  BT_TRY(list_points(x, y, count, options, units, points, error));
  double *folded = sample->t; /* for now */
  for (size_t i = 0; i < sample->count; i++)
    folded[points->position[i]] = bt_folded_x(units, x[points->position[i]]);
  bt_sort_positions(folded, points->position, sample->count, points->position + count);
  for (size_t i = 0; i < sample->count; i++)
    points->x[i] = folded[points->position[i]];
  double span = units->period > 0 ? units->period
                                  : bt_axis_step(units->axes.x, units->origin, points->x[sample->count - 1]);
  units->x_unit = span > 0 ? ldexp(1, ilogb(span)) : 1;
  units->span = span / units->x_unit;
  for (size_t i = 0; i < sample->count; i++) {
    sample->t[i] = bt_t_of(units, points->x[i]);
    sample->weights[i] =
        options->weights ? wide_max(options->weights[points->position[i]] / units->weight_unit, LEAST_WEIGHT)
                         : 1;
  }
  for (size_t k = 0; k < channels; k++)
    scale_channel(y, k, units, points);
  return BATTEN_OK;
}

batten_status bt_new_pools(bt_arena *arena, const bt_points *points, bt_pools *pools, batten_error *error) {
  BT_TAKE(arena, pools->starts, points->sample.count + 1);
  BT_TAKE(arena, pools->scatter, points->sample.channels);
  return take_sample(arena, points->sample.count, points->sample.channels, &pools->sample, error);
}

static void join_pool(const bt_sample *points, size_t i, double weight, bool counts, bt_pools *pools) {
  bt_sample *all = &pools->sample;
  double *total = all->weights + all->count - 1;
  double share = weight / (*total + weight);
  bool is_copy = true;
  for (size_t k = 0; k < all->channels; k++) {
    double *mean = all->y + k * all->stride + all->count - 1;
    double step = points->y[k * points->stride + i] - *mean;
    is_copy &= fabs(step) <= COPY;
    pools->scatter[k] += *total * share * step * step;
    *mean += share * step;
  }
  *total += weight;
  pools->replicates += counts && !is_copy;
}

/* A pool stands at its first point, but the last one at the end of the domain. */
void bt_pool_points(const bt_points *points, const bt_units *units, double distance, bt_pools *pools) {
  const bt_sample *given = &points->sample;
  bt_sample *all = &pools->sample;
  bool has_trust = true; /* of the latest pool */
  memset(pools->scatter, 0, all->channels * sizeof *pools->scatter);
  pools->replicates = pools->dropped = 0;
  all->count = 0;
  for (size_t i = 0; i < given->count; i++) {
    double trust = points->trust ? points->trust[i] : 1;
    double weight = given->weights[i] * wide_max(trust, NO_TRUST);
    double rounding = DBL_EPSILON * bt_axis_size(units->axes.x, points->x[i]) / units->x_unit;
    if (i > 0 && given->t[i] - all->t[all->count - 1] <= distance + rounding) {
      join_pool(given, i, weight, has_trust && trust > 0, pools);
      has_trust |= trust > 0;
      continue;
    }
    pools->dropped += !has_trust;
    has_trust = trust > 0;
    pools->starts[all->count] = (uint32_t)i;
    all->t[all->count] = given->t[i];
    all->weights[all->count] = weight;
    for (size_t k = 0; k < all->channels; k++)
      all->y[k * all->stride + all->count] = given->y[k * given->stride + i];
    all->count++;
  }
  pools->dropped += !has_trust;
  pools->starts[all->count] = (uint32_t)given->count;
  if (all->count > 1) all->t[all->count - 1] = given->t[given->count - 1];
}
