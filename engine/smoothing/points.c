#include "points.h"

#include "../core/sort.h"
#include "../curve/checks.h"
#include "spikes.h"

#define LEAST_WEIGHT 1e-100 /* as a share of the greatest */
#define NO_SAY 1e-30        /* a dropped point keeps this much of its weight, and so its key */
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

static bool is_missing_point(double x, const double *row, size_t channels) {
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
    if (weight == 0 || (options->skip_missing && is_missing_point(x[i], y + i * channels, channels)))
      continue;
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

static void place_on_axis(const double *y, const bt_units *units, bt_points *points) {
  const bt_sample *sample = &points->sample;
  for (size_t k = 0; k < sample->channels; k++)
    for (size_t i = 0; i < sample->count; i++) {
      double given = y[points->position[i] * sample->channels + k];
      sample->y[k * sample->stride + i] = bt_axis_place(units->axes.y, given, 0, 0);
    }
}

/* Moves the dropped points from `first` up to `end` onto the line between the points beside them. At an end
 * of the data that line is level. */
static void bridge(const bt_sample *sample, size_t first, size_t end) {
  const double *t = sample->t;
  size_t before = first > 0 ? first - 1 : end;
  size_t after = end < sample->count ? end : before;
  for (size_t i = first; i < end; i++) {
    double share = t[after] > t[before] ? (t[i] - t[before]) / (t[after] - t[before]) : 0;
    for (size_t k = 0; k < sample->channels; k++) {
      double *y = sample->y + k * sample->stride;
      y[i] = y[before] + share * (y[after] - y[before]);
    }
  }
}

/* A spike keeps its x, so the curve has the keys and the domain that it would have had. It loses its weight
 * and its y, so it has no say in the fit or in the units. */
static batten_status drop_spikes(const batten_allocator *allocator, const bt_units *units, bt_points *points,
                                 batten_error *error) {
  const bt_sample *sample = &points->sample;
  bool *is_dropped = points->is_dropped;
  BT_TRY(bt_find_spikes(sample, units->period / units->x_unit, allocator, is_dropped, error));
  for (size_t i = 0; i < sample->count; i++)
    points->dropped += is_dropped[i];
  if (points->dropped == sample->count)
    return BT_FAIL(error, BATTEN_BAD_DATA,
                   "every row has a spike in some channel, so 'robust' leaves none; fit the channels singly");
  size_t first = 0; /* of the latest run of dropped points */
  for (size_t i = 0; i <= sample->count; i++) {
    if (i < sample->count && is_dropped[i]) {
      sample->weights[i] *= NO_SAY;
      continue;
    }
    bridge(sample, first, i);
    first = i + 1;
  }
  return BATTEN_OK;
}

static void scale_channel(size_t channel, bt_units *units, const bt_sample *sample) {
  double *y = sample->y + channel * sample->stride;
  double low = BT_INFINITY;
  double high = -BT_INFINITY;
  for (size_t i = 0; i < sample->count; i++) {
    low = wide_min(low, y[i]);
    high = wide_max(high, y[i]);
  }
  units->middles[channel] = low + (high - low) / 2;
  units->y_units[channel] = high > low ? high - low : 1;
  for (size_t i = 0; i < sample->count; i++)
    y[i] = (y[i] - units->middles[channel]) / units->y_units[channel];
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
  BT_TAKE(arena, points->is_dropped, count);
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
  place_on_axis(y, units, points);
  memset(points->is_dropped, 0, count * sizeof *points->is_dropped);
  if (options->robust) BT_TRY(drop_spikes(&arena->allocator, units, points, error));
  for (size_t k = 0; k < channels; k++)
    scale_channel(k, units, sample);
  return BATTEN_OK;
}

batten_status bt_new_pools(bt_arena *arena, const bt_points *points, bt_pools *pools, batten_error *error) {
  BT_TAKE(arena, pools->starts, points->sample.count + 1);
  BT_TAKE(arena, pools->scatter, points->sample.channels);
  return take_sample(arena, points->sample.count, points->sample.channels, &pools->sample, error);
}

static void join_pool(const bt_sample *points, size_t i, bool counts, bt_pools *pools) {
  double weight = points->weights[i];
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
  bool has_kept = true; /* whether the latest pool has a point that is not dropped */
  memset(pools->scatter, 0, all->channels * sizeof *pools->scatter);
  pools->replicates = 0;
  pools->dropped = 0;
  all->count = 0;
  for (size_t i = 0; i < given->count; i++) {
    bool is_kept = !points->is_dropped[i];
    double rounding = DBL_EPSILON * bt_axis_size(units->axes.x, points->x[i]) / units->x_unit;
    if (i > 0 && given->t[i] - all->t[all->count - 1] <= distance + rounding) {
      join_pool(given, i, has_kept && is_kept, pools);
      has_kept |= is_kept;
      continue;
    }
    pools->dropped += !has_kept;
    has_kept = is_kept;
    pools->starts[all->count] = (uint32_t)i;
    all->t[all->count] = given->t[i];
    all->weights[all->count] = given->weights[i];
    for (size_t k = 0; k < all->channels; k++)
      all->y[k * all->stride + all->count] = given->y[k * given->stride + i];
    all->count++;
  }
  pools->dropped += !has_kept;
  pools->starts[all->count] = (uint32_t)given->count;
  if (all->count > 1) all->t[all->count - 1] = given->t[given->count - 1];
}
