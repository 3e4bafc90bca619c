/* Data for the tests in C: the same on every platform, since it takes nothing from libm. */
#ifndef MAKE_H
#define MAKE_H

#include "check.h"

enum { MOST_KEYS = 200, MOST_CHANNELS = 3 };

/* From 0 up to 1, by Knuth's linear congruential generator. */
static inline double next_random(uint64_t *seed) {
  *seed = *seed * 6364136223846793005U + 1442695040888963407U;
  return (double)(*seed >> 11) * 0x1p-53;
}

/* Uneven keys on both sides of zero, whose last row repeats the first. They lie on a grid, so that no
 * compiler can round them its own way. */
static inline batten_curve *make_curve(size_t count, size_t channels, batten_options options,
                                       const batten_allocator *allocator) {
  double x[MOST_KEYS], y[MOST_KEYS * MOST_CHANNELS];
  uint64_t seed = count;
  CHECK(count > 0 && count <= MOST_KEYS && channels <= MOST_CHANNELS);
  for (size_t i = 0; i < count; i++)
    x[i] = (double)i - 3 + (i == 3 ? 0 : floor(next_random(&seed) * 768) / 1024);
  for (size_t i = 0; i < count * channels; i++)
    y[i] = i < (count - 1) * channels || count == 1 ? next_random(&seed) - 0.5 : y[i % channels];
  if (options.method == BATTEN_HERMITE) options.slopes_in = options.slopes_out = y;
  batten_curve *curve;
  CHECK(batten_curve_create(x, y, count, channels, &options, allocator, &curve, NULL) == BATTEN_OK);
  return curve;
}

static inline batten_options options_for(int method, int mode) {
  batten_options options = batten_default_options();
  options.method = (batten_method)method;
  options.before = options.after = (batten_extrapolation)mode;
  return options;
}

enum { KINDS_OF_DATA = 4 };

/* Gaps, angles, a period, or all of them with tidying: none calls on the C library's exp or log. */
static inline batten_options with_data_kind(batten_options options, int kind) {
  if (kind == 0 || kind == 3) options.max_gap = 1.25;
  if (kind == 1 || kind == 3) options.wrap = (batten_interval){-0.25, 0.25};
  if (kind >= 2) options.period = 2 * MOST_KEYS;
  if (kind == 3) options.sort = options.skip_missing = true, options.repeats = BATTEN_REPEATS_JUMP;
  return options;
}

/* Long sorted runs within the first few segments, then scattered queries over three times the domain. */
static inline void make_queries(const batten_curve *curve, double *x, size_t count) {
  batten_interval domain = batten_curve_domain(curve);
  uint64_t seed = count;
  for (size_t i = 0; i < count; i++) {
    double reach = (domain.high - domain.low + 1) * (floor(next_random(&seed) * 3 * 0x1p20) * 0x1p-20 - 1);
    x[i] = i < count / 2 ? (double)i / 64 - 3.5 : domain.low + reach;
  }
}

static const double sample_times[] = {0, 1, 2.5, 4};
static const double sample_quaternions[] = {0, 0, 0, 1, 0, 0, 1, 1, 1, 0, 1, 0, 0, 0, 0, -1};
static const batten_easing sample_easing = {BATTEN_EASE_BEZIER, BATTEN_AT_NEITHER, {0.3, 2, 0.6, -1}};
static const double sample_points[] = {0, 0, 4, 0, 4, 3, 1, 5};

static inline batten_rotation *make_rotation(const batten_allocator *allocator) {
  batten_rotation *rotation;
  CHECK(batten_rotation_create(sample_times, sample_quaternions, 4, NULL, allocator, &rotation, NULL) ==
        BATTEN_OK);
  return rotation;
}

static inline batten_path *make_path(const batten_allocator *allocator) {
  batten_path *path;
  CHECK(batten_path_create(sample_points, 4, 2, NULL, allocator, &path, NULL) == BATTEN_OK);
  return path;
}

#endif
