/* Each step is a cubic through four values of the function, which must also be close to it at some probes. A
 * step that fails is halved, down to neighbouring doubles, where it is a jump.
 *
 * Halving does not help against noise, such as that of a function computed in floats. So a step that misses
 * by well under the tolerance is probed densely. If its misses go up and down all along it, or are no greater
 * than noise found before, they are noise, and the step holds. */
#include "follow.h"

#define CLOSE (1.0 / 32)          /* of the tolerance, at a probe */
#define HIDDEN 4                  /* times the miss at the probes, which a kink between two may hide */
#define MOST_NOISE 0.5            /* of the tolerance, at a probe */
#define HIDDEN_NOISE 1.25         /* times the greatest noise that the dense probes found */
#define RAGGED 10                 /* times their greatest, that misses of noise travel; a cubic's travel 6 */
#define NARROW (64 * DBL_EPSILON) /* of x: a step this short has no room for inner nodes, and is straight */
#define SAMPLE_ROUNDING (16 * DBL_EPSILON) /* of y, which any function has */
#define GOLDEN 0.6180339887498949          /* its multiples fall on no grid */
#define STRETCH 1.01 /* a step grows by this, sooner than leave a sliver before its goal */

enum {
  FEWEST_STEPS = 512, /* over the domain */
  DENSE_PROBES = 48,
  KEYS_PER_BREAK = 4, /* at most: it may jump both at the break and just after it */
  MOST_NUMBERS = 4 * BATTEN_MAX_APPROXIMATION
};

/* Shares of a step, none of them a simple fraction. The middle comes first, as the likeliest to fail. */
static const double probes[] = {0.5037, 0.1213, 0.8741, 0.0217, 0.9803};

/* How one channel's misses have gone along a step. */
typedef struct misses {
  double latest, greatest, travel;
} misses;

typedef struct follower {
  const bt_source *source;
  bt_builder *copy;
  size_t limit; /* of keys */
  double noise; /* the greatest miss that was taken for noise */
  size_t jumps; /* since the latest step through noise */

  /* The step that is being tried, which starts at the latest key. The arrays are rows of channels. */
  double from, to;
  double *end;
  double *bulges; /* two for each channel: see bt_bulge_through */
  double *rows[2];
  misses *misses;
} follower;

static batten_status sample(const follower *f, double x, double *row, batten_error *error) {
  if (!f->source->f(f->source->context, x, row))
    return BT_FAIL(error, BATTEN_BAD_DATA, "the function failed at x = %s", BT_TEXT(x));
  for (size_t k = 0; k < f->copy->channels; k++)
    if (!(fabs(row[k]) <= BATTEN_MAX_MAGNITUDE))
      return BT_FAIL(error, BATTEN_BAD_DATA,
                     "the function is %s at x = %s; give a domain on which it is finite", BT_TEXT(row[k]),
                     BT_TEXT(x));
  return BATTEN_OK;
}

static double leeway_at(const follower *f, double y) {
  return wide_max(f->source->tolerance * CLOSE, SAMPLE_ROUNDING * fabs(y));
}

static bool are_close(const follower *f, const double *a, const double *b) {
  for (size_t k = 0; k < f->copy->channels; k++)
    if (fabs(a[k] - b[k]) > leeway_at(f, a[k])) return false;
  return true;
}

/* Samples at a share of the step. x is rounded, so `u` gets the share that it came to. */
static batten_status sample_within(const follower *f, double share, double *u, double *row,
                                   batten_error *error) {
  double x = f->from + share * (f->to - f->from);
  *u = (x - f->from) / (f->to - f->from);
  return sample(f, x, row, error);
}

/* Bends the step through the function's values at the inner nodes. */
static batten_status bend_step(const follower *f, batten_error *error) {
  const double *start = bt_latest_y(f->copy);
  double u[2];
  BT_TRY(sample_within(f, BT_INNER_NODE, &u[0], f->rows[0], error));
  BT_TRY(sample_within(f, 1 - BT_INNER_NODE, &u[1], f->rows[1], error));
  for (size_t k = 0; k < f->copy->channels; k++) {
    double rise = f->end[k] - start[k];
    const double above_chord[2] = {f->rows[0][k] - start[k] - u[0] * rise,
                                   f->rows[1][k] - start[k] - u[1] * rise};
    bt_bulge_through(u, above_chord, f->bulges + 2 * k);
  }
  return BATTEN_OK;
}

/* Adds how the step misses the function, at one more share of it, to the misses so far. */
static batten_status probe_step(const follower *f, double share, batten_error *error) {
  const double *start = bt_latest_y(f->copy);
  double u;
  BT_TRY(sample_within(f, share, &u, f->rows[0], error));
  for (size_t k = 0; k < f->copy->channels; k++) {
    const double *v = f->bulges + 2 * k;
    double miss = bt_cubic(start[k], f->end[k] - start[k], v[0], v[0] + v[1], u) - f->rows[0][k];
    misses *own = &f->misses[k];
    own->greatest = wide_max(own->greatest, fabs(miss));
    own->travel += fabs(miss - own->latest);
    own->latest = miss;
  }
  return BATTEN_OK;
}

static bool is_close(const follower *f, size_t channel) {
  double size = fmax(fabs(bt_latest_y(f->copy)[channel]), fabs(f->end[channel]));
  return f->misses[channel].greatest <= leeway_at(f, size);
}

/* The greatest miss of the channels that are not close; 0 if all are. */
static double excess(const follower *f) {
  double greatest = 0;
  for (size_t k = 0; k < f->copy->channels; k++)
    if (!is_close(f, k)) greatest = wide_max(greatest, f->misses[k].greatest);
  return greatest;
}

static bool may_be_noise(const follower *f) {
  return excess(f) <= MOST_NOISE * f->source->tolerance;
}

/* Whether all that the step misses is noise. The probes come in order, and unevenly. */
static batten_status try_noise(follower *f, bool *holds, batten_error *error) {
  for (size_t k = 0; k < f->copy->channels; k++)
    f->misses[k] = (misses){.greatest = f->misses[k].greatest};
  for (int i = 0; i < DENSE_PROBES && may_be_noise(f); i++)
    BT_TRY(probe_step(f, (i + fmod((i + 1) * GOLDEN, 1)) / DENSE_PROBES, error));
  *holds = may_be_noise(f);
  for (size_t k = 0; k < f->copy->channels; k++) {
    const misses *own = &f->misses[k];
    *holds &= is_close(f, k) || own->greatest <= f->noise || own->travel >= RAGGED * own->greatest;
  }
  if (!*holds) return BATTEN_OK;
  f->noise = wide_max(f->noise, excess(f));
  f->jumps = 0;
  return BATTEN_OK;
}

/* Whether a cubic follows the function over the step. It leaves its bulges. */
static batten_status try_cubic(follower *f, bool suspects_noise, bool *holds, batten_error *error) {
  bool is_narrow = f->to - f->from <= NARROW * fmax(fabs(f->from), fabs(f->to));
  if (!is_narrow) BT_TRY(bend_step(f, error));
  memset(f->misses, 0, f->copy->channels * sizeof *f->misses);
  for (size_t i = 0; i < sizeof probes / sizeof *probes && may_be_noise(f); i++)
    BT_TRY(probe_step(f, probes[i], error));
  *holds = excess(f) == 0;
  if (*holds || is_narrow || !suspects_noise || !may_be_noise(f)) return BATTEN_OK;
  return try_noise(f, holds, error);
}

static batten_status add_key(const follower *f, double x, const double *y, batten_error *error) {
  if (f->copy->count < f->limit) return bt_add_key(f->copy, x, y, error);
  return BT_FAIL(error, BATTEN_BAD_DATA,
                 "the function cannot be followed within %s with %zu keys, which reach x = %s; allow a "
                 "greater tolerance",
                 BT_TEXT(f->source->tolerance), f->limit - KEYS_PER_BREAK * f->source->break_count,
                 BT_TEXT(x));
}

static batten_status add_cubic_step(const follower *f, batten_error *error) {
  BT_TRY(add_key(f, f->to, f->end, error));
  bt_bulge_latest(f->copy, f->bulges);
  return BATTEN_OK;
}

/* From the latest key, flat up to x, and then to `end`. */
static batten_status add_jump(const follower *f, double x, batten_error *error) {
  memcpy(f->rows[0], bt_latest_y(f->copy), f->copy->channels * sizeof(double));
  if (bt_latest_x(f->copy) < x) BT_TRY(add_key(f, x, f->rows[0], error));
  return add_key(f, x, f->end, error);
}

/* A function may jump at a goal. Then the step ends on the limit from the left. */
static batten_status look_before_goal(const follower *f, bool *jumps, batten_error *error) {
  BT_TRY(sample(f, nextafter(f->to, f->from), f->rows[0], error));
  *jumps = !are_close(f, f->rows[0], f->end);
  if (*jumps) memcpy(f->end, f->rows[0], f->copy->channels * sizeof(double));
  return BATTEN_OK;
}

/* Short steps find a jump at each tread of a rounded function, and so never grow long enough to see that the
 * treads are noise. Therefore a full step is tried again after the first jump, the second, the fourth and so
 * on: not after each, since a function that jumps everywhere would then take too long to refuse. */
static bool is_time_for_full_step(follower *f) {
  f->jumps++;
  return (f->jumps & (f->jumps - 1)) == 0;
}

/* Takes one step that holds, of the given length or less, and sets the length to try next. */
static batten_status take_step(follower *f, double goal, double *length, batten_error *error) {
  f->from = bt_latest_x(f->copy);
  double least = bt_just_after(f->from);
  bool holds = false;
  bool jumps_at_goal = false;
  bool suspects_noise = f->noise > 0; /* one halving does for a smooth function, and costs less */
  for (double step = *length; !holds; step /= 2) {
    bool is_last = f->from + step * STRETCH >= goal - 2 * DBL_MIN;
    f->to = is_last ? goal : wide_max(f->from + step, least);
    *length = 2 * step;
    memset(f->bulges, 0, 2 * f->copy->channels * sizeof(double));
    BT_TRY(sample(f, f->to, f->end, error));
    if (f->to <= least || (is_last && step < DBL_MIN)) {
      if (are_close(f, bt_latest_y(f->copy), f->end)) return add_cubic_step(f, error);
      if (is_time_for_full_step(f)) *length = BT_INFINITY;
      return add_jump(f, f->to, error);
    }
    jumps_at_goal = false;
    if (f->to == goal) BT_TRY(look_before_goal(f, &jumps_at_goal, error));
    BT_TRY(try_cubic(f, suspects_noise, &holds, error));
    suspects_noise = true;
  }
  BT_TRY(add_cubic_step(f, error));
  if (!jumps_at_goal) return BATTEN_OK;
  BT_TRY(sample(f, goal, f->end, error));
  return add_jump(f, goal, error);
}

static batten_status reach_goal(follower *f, double goal, batten_error *error) {
  /* A step shape may leave a break at once. */
  double after = bt_just_after(bt_latest_x(f->copy));
  if (after < goal) {
    BT_TRY(sample(f, after, f->end, error));
    if (!are_close(f, bt_latest_y(f->copy), f->end)) BT_TRY(add_jump(f, after, error));
  }
  double longest = f->source->span / FEWEST_STEPS;
  double length = longest;
  while (bt_latest_x(f->copy) < goal) {
    length = fmin(fmin(length, longest), goal - bt_latest_x(f->copy));
    BT_TRY(take_step(f, goal, &length, error));
  }
  return BATTEN_OK;
}

batten_status bt_follow(const bt_source *source, bt_builder *copy, double *distance, batten_error *error) {
  const batten_interval domain = source->domain;
  size_t channels = copy->channels;
  follower f = {.source = source, .copy = copy};
  f.limit =
      bt_least(BATTEN_MAX_APPROXIMATION, MOST_NUMBERS / channels) + KEYS_PER_BREAK * source->break_count;
  BT_TAKE(&copy->arena, f.end, channels);
  BT_TAKE(&copy->arena, f.bulges, 2 * channels);
  BT_TAKE(&copy->arena, f.rows[0], channels);
  BT_TAKE(&copy->arena, f.rows[1], channels);
  BT_TAKE(&copy->arena, f.misses, channels);
  BT_TRY(sample(&f, domain.low, f.end, error));
  BT_TRY(add_key(&f, domain.low, f.end, error));
  for (size_t i = 0; i < source->break_count; i++) {
    double goal = source->breaks[i];
    bool is_inside = goal >= bt_just_after(bt_latest_x(copy)) && bt_just_after(goal) <= domain.high;
    if (is_inside) BT_TRY(reach_goal(&f, goal, error));
  }
  BT_TRY(reach_goal(&f, domain.high, error));
  *distance = wide_max(HIDDEN * CLOSE * source->tolerance, HIDDEN_NOISE * f.noise);
  return BATTEN_OK;
}
