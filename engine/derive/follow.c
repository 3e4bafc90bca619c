#include "follow.h"

#include "../shapes/segment.h"

#define NARROW (64 * DBL_EPSILON) /* of x: a step this short has no room for probes, and must be flat */
#define NOISE (16 * DBL_EPSILON)  /* of y, which any function has */

enum {
  FEWEST_STEPS = 512, /* over the domain */
  PROBES = 7,         /* the first two are the inner nodes */
  MOST_NUMBERS = 4 * BATTEN_MAX_APPROXIMATION
};

typedef struct follower {
  const bt_source *source;
  bt_builder *trace;
  double *end, *probes, *bulges; /* rows */
  size_t limit;                  /* of keys */
} follower;

static batten_status sample(const follower *f, double x, double *row, batten_error *error) {
  if (!f->source->f(f->source->context, x, row))
    return BT_FAIL(error, BATTEN_BAD_DATA, "the function failed at x = %s", BT_TEXT(x));
  for (size_t k = 0; k < f->trace->channels; k++)
    if (!(fabs(row[k]) <= BATTEN_MAX_MAGNITUDE))
      return BT_FAIL(error, BATTEN_BAD_DATA,
                     "the function is %s at x = %s; give a domain on which it is finite", BT_TEXT(row[k]),
                     BT_TEXT(x));
  return BATTEN_OK;
}

static double *latest_y(const bt_builder *b) {
  return b->y + (b->count - 1) * b->channels;
}

static double leeway(const follower *f, double y) {
  return wide_max(f->source->tolerance * BT_FOLLOWING_SHARE, NOISE * fabs(y));
}

static bool are_close(const follower *f, const double *a, const double *b) {
  for (size_t k = 0; k < f->trace->channels; k++)
    if (fabs(a[k] - b[k]) > leeway(f, a[k])) return false;
  return true;
}

/* Whether a cubic from the latest key to `end` at x follows the function. It leaves its bulges. The probes
 * lie at no simple fraction. */
static batten_status try_cubic(const follower *f, double from, double to, bool *follows,
                               batten_error *error) {
  static const double shares[PROBES] = {BT_INNER_NODE, 1 - BT_INNER_NODE, 0.5037, 0.1213, 0.8741, 0.0217,
                                        0.9803};
  size_t channels = f->trace->channels;
  const double *start = latest_y(f->trace);
  double u[PROBES];
  *follows = true;
  for (size_t p = 0; p < PROBES && *follows; p++) {
    double x = from + shares[p] * (to - from);
    double *row = f->probes + bt_least(p, 2) * channels;
    u[p] = (x - from) / (to - from);
    BT_TRY(sample(f, x, row, error));
    for (size_t k = 0; k < channels && p > 0; k++) {
      double rise = f->end[k] - start[k];
      double *v = f->bulges + 2 * k;
      if (p == 1)
        bt_bulge_through(
            u, (const double[]){f->probes[k] - start[k] - u[0] * rise, row[k] - start[k] - u[1] * rise}, v);
      *follows &= fabs(bt_cubic(start[k], rise, v[0], v[0] + v[1], u[p]) - row[k]) <=
                  leeway(f, fmax(fabs(start[k]), fabs(f->end[k])));
    }
  }
  return BATTEN_OK;
}

static batten_status add_key(const follower *f, double x, const double *y, batten_error *error) {
  if (f->trace->count < f->limit) return bt_add_key(f->trace, x, y, error);
  return BT_FAIL(error, BATTEN_BAD_DATA,
                 "the function cannot be followed within %s with %zu keys, which reach x = %s; allow a "
                 "greater tolerance",
                 BT_TEXT(f->source->tolerance), f->limit - 4 * f->source->break_count, BT_TEXT(x));
}

static batten_status add_cubic(const follower *f, double from, double to, batten_error *error) {
  bt_builder *b = f->trace;
  BT_TRY(add_key(f, to, f->end, error));
  for (size_t k = 0, at = (b->count - 2) * b->channels; k < b->channels; k++, at++) {
    double rise = f->end[k] - b->y[at];
    b->out[at] = (rise + f->bulges[2 * k]) / (to - from);
    b->in[at + b->channels] = (rise + f->bulges[2 * k + 1]) / (to - from);
  }
  return BATTEN_OK;
}

/* From the latest key, flat up to x, and then to `end`. */
static batten_status add_jump(const follower *f, double x, batten_error *error) {
  bt_builder *b = f->trace;
  memcpy(f->probes, latest_y(b), b->channels * sizeof(double));
  if (b->x[b->count - 1] < x) BT_TRY(add_key(f, x, f->probes, error));
  return add_key(f, x, f->end, error);
}

/* One step that holds, of the given length or less. At a break it ends on the limit from the left. */
static batten_status take_step(const follower *f, double goal, double *step, batten_error *error) {
  double from = f->trace->x[f->trace->count - 1];
  for (;; *step /= 2) {
    double to =
        from + *step * 1.01 >= goal - 2 * DBL_MIN ? goal : wide_max(from + *step, bt_just_after(from));
    bool is_least = to <= bt_just_after(from) || (to == goal && *step < DBL_MIN);
    BT_TRY(sample(f, to, f->end, error));
    bool jumps = false;
    if (to == goal && !is_least) {
      BT_TRY(sample(f, nextafter(to, from), f->probes, error));
      jumps = !are_close(f, f->probes, f->end);
      if (jumps) memcpy(f->end, f->probes, f->trace->channels * sizeof(double));
    }
    bool follows = are_close(f, latest_y(f->trace), f->end);
    memset(f->bulges, 0, 2 * f->trace->channels * sizeof(double));
    if (!is_least && to - from > NARROW * fmax(fabs(from), fabs(to)))
      BT_TRY(try_cubic(f, from, to, &follows, error));
    if (!follows && is_least) return add_jump(f, to, error);
    if (!follows) continue;
    BT_TRY(add_cubic(f, from, to, error));
    if (jumps) BT_TRY(sample(f, to, f->end, error));
    return jumps ? add_jump(f, to, error) : BATTEN_OK;
  }
}

/* A step shape may leave a break at once. */
static batten_status reach(const follower *f, double goal, double longest, batten_error *error) {
  const bt_builder *b = f->trace;
  double after = bt_just_after(b->x[b->count - 1]);
  if (after < goal) {
    BT_TRY(sample(f, after, f->end, error));
    if (!are_close(f, latest_y(b), f->end)) BT_TRY(add_jump(f, after, error));
  }
  for (double step = longest; b->x[b->count - 1] < goal; step *= 2) {
    step = fmin(fmin(step, longest), goal - b->x[b->count - 1]);
    BT_TRY(take_step(f, goal, &step, error));
  }
  return BATTEN_OK;
}

batten_status bt_follow(const bt_source *source, bt_builder *trace, batten_error *error) {
  const batten_interval domain = source->domain;
  size_t channels = trace->channels;
  follower f = {.source = source,
                .trace = trace,
                .limit =
                    bt_least(BATTEN_MAX_APPROXIMATION, MOST_NUMBERS / channels) + 4 * source->break_count};
  BT_TAKE(&trace->arena, f.end, channels);
  BT_TAKE(&trace->arena, f.probes, 3 * channels);
  BT_TAKE(&trace->arena, f.bulges, 2 * channels);
  BT_TRY(sample(&f, domain.low, f.end, error));
  BT_TRY(add_key(&f, domain.low, f.end, error));
  for (size_t i = 0; i <= source->break_count; i++) {
    double goal = i < source->break_count ? source->breaks[i] : domain.high;
    bool is_inner = goal >= bt_just_after(trace->x[trace->count - 1]) && bt_just_after(goal) <= domain.high;
    if (is_inner || i == source->break_count)
      BT_TRY(reach(&f, goal, (domain.high - domain.low) / FEWEST_STEPS, error));
  }
  return BATTEN_OK;
}
