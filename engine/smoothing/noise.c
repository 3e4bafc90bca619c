/* Noise is the median size of an error, over blocks of points. The error of a point is its distance from the
 * line through the two beside it (Gasser, Sroka and Jennen-Steinmetz 1986), so a trend adds nothing to it.
 *
 * A median may be 0, or too small by chance, and then good points would look like spikes. So the noise is at
 * least that of the blocks on either side, that of a typical block, and the rounding of the data. */
#include "noise.h"

#include "../core/median.h"
#include "../wide/wide.h"

#define MEDIAN_SIZE 0.6745      /* of a normal error, in standard deviations */
#define ROUNDING_SHARE 0.288675 /* the standard deviation of rounding to steps of 1: the root of 1 / 12 */
#define FLOAT_ROUNDING 1e-7     /* of the range: data that seems exact may have been through a float */
#define OFTEN 0.25              /* of the points; with fewer repeats, the errors show the rounding */
#define OFF_STEP 0.02 /* what is left of a multiple, where the steps themselves have been through a float */

enum {
  NOISE_BLOCK = 32, /* errors at least: fewer would follow the noise more closely, and know it less well */
  SURVEYED = 255,   /* blocks at most, to find the typical one */
  FEWEST_DIFFERENCES = 4 /* of its resolution that a rounded series spans; with fewer, they are its signal */
};

static double deviation_of_block(const double *errors, size_t count) {
  double sizes[2 * NOISE_BLOCK];
  size_t known = 0;
  for (size_t i = 0; i < count; i++)
    if (!isnan(errors[i])) sizes[known++] = fabs(errors[i]);
  return known > 0 ? bt_median(sizes, known) / MEDIAN_SIZE : 0;
}

/* The last block also takes the errors that are too few for another. */
static size_t end_of_block(size_t block, size_t blocks, size_t count) {
  return block + 1 < blocks ? (block + 1) * NOISE_BLOCK : count;
}

void bt_local_deviation(const double *errors, size_t count, double *deviations) {
  size_t blocks = count < NOISE_BLOCK ? 1 : count / NOISE_BLOCK;
  /* Each block's own deviation waits in its first place. */
  for (size_t block = 0; block < blocks; block++) {
    size_t first = block * NOISE_BLOCK;
    deviations[first] = deviation_of_block(errors + first, end_of_block(block, blocks, count) - first);
  }

  double survey[SURVEYED];
  size_t surveyed = bt_least(blocks, SURVEYED);
  for (size_t i = 0; i < surveyed; i++)
    survey[i] = deviations[i * blocks / surveyed * NOISE_BLOCK];
  double typical = bt_median(survey, surveyed);

  double before = 0;
  for (size_t block = 0; block < blocks; block++) {
    size_t end = end_of_block(block, blocks, count);
    double own = deviations[block * NOISE_BLOCK];
    double after = end < count ? deviations[end] : 0;
    double greatest = wide_max(wide_max(before, own), wide_max(after, typical));
    for (size_t i = block * NOISE_BLOCK; i < end; i++)
      deviations[i] = greatest;
    before = own;
  }
}

/* The distance of a point from the line through two others, scaled to have the variance of the noise. */
static double error_between(const bt_readings *series, size_t before, size_t point, size_t after) {
  const double *t = series->t;
  const double *y = series->y;
  double share = t[after] > t[before] ? (t[point] - t[before]) / (t[after] - t[before]) : 0.5;
  double distance = (y[point] - y[before]) - share * (y[after] - y[before]);
  return distance / sqrt(1 + share * share + (1 - share) * (1 - share));
}

static void list_errors(const bt_readings *series, double *errors) {
  const size_t none = series->count;
  size_t before = none;
  size_t point = none;
  for (size_t after = 0; after < series->count; after++) {
    errors[after] = BT_NAN;
    if (series->is_suspect[after]) continue;
    if (before != none) errors[point] = error_between(series, before, point, after);
    before = point;
    point = after;
  }
}

static bool is_multiple(double distance, double step) {
  return fabs(distance / step - round(distance / step)) <= OFF_STEP;
}

/* The noise that rounding makes. A series whose values often repeat, and whose range is several of its least
 * step, has been rounded to that step. */
static double rounding_noise(const bt_readings *series) {
  double low = BT_INFINITY;
  double high = -BT_INFINITY;
  double least_step = BT_INFINITY;
  double latest = BT_NAN;
  size_t repeats = 0;
  for (size_t i = 0; i < series->count; i++) {
    if (series->is_suspect[i]) continue;
    double y = series->y[i];
    double step = fabs(y - latest);
    repeats += step == 0;
    if (step > 0) least_step = wide_min(least_step, step);
    low = wide_min(low, y);
    high = wide_max(high, y);
    latest = y;
  }
  bool is_rounded = (double)repeats >= OFTEN * (double)series->count &&
                    high - low >= FEWEST_DIFFERENCES * least_step && is_multiple(high - low, least_step);
  double of_arithmetic = FLOAT_ROUNDING * (high - low) + DBL_EPSILON * wide_max(fabs(low), fabs(high));
  return wide_max(of_arithmetic, is_rounded ? ROUNDING_SHARE * least_step : 0);
}

void bt_measure_noise(const bt_readings *series, double *work, double *noise) {
  list_errors(series, work);
  bt_local_deviation(work, series->count, noise);
  double least = rounding_noise(series);
  for (size_t i = 0; i < series->count; i++)
    noise[i] = wide_max(noise[i], least);
}
