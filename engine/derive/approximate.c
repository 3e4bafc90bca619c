/* Approximations of callbacks, curves and functions: the steps of follow.h, for each run between gaps. */
#include "../calculus/derived.h"
#include "../curve/authored.h"
#include "combination.h"
#include "follow.h"

#define USUAL_TOLERANCE 1e-6

/* The keys, and within an eased segment the edges of its treads and its turns. With no list, it only counts.
 */
static size_t list_breaks(const batten_curve *curve, double *list) {
  size_t count = 0;
  for (size_t i = 0; i + 1 < curve->count; i++) {
    if (curve->x[i] == curve->x[i + 1]) continue;
    const bt_arc arc = bt_arc_at(curve, i, 0);
    double turns[BT_MOST_TURNS];
    size_t treads = bt_arc_treads(&arc);
    size_t inner = 0; /* breaks */
    if (treads)
      inner = treads - 1;
    else if (arc.easing)
      inner = bt_ease_turns(arc.easing, turns);
    for (size_t k = 0; list && k < inner; k++)
      list[count + k] = bt_arc_x(&arc, treads ? (double)(k + 1) / (double)treads : turns[k]);
    if (list) list[count + inner] = bt_arc_x(&arc, 1);
    count += inner + 1;
  }
  return count;
}

/* An inverse breaks at the levels of its curve's keys. */
static batten_status find_breaks(const batten_function *function, bt_arena *arena, bt_source *source,
                                 batten_error *error) {
  const batten_curve *curve = function->curve;
  double *breaks;
  source->break_count = function->direction ? curve->count : list_breaks(curve, NULL);
  BT_TAKE(arena, breaks, source->break_count);
  for (size_t i = 0; function->direction && i < curve->count; i++)
    breaks[i] = bt_level_at(function, function->direction > 0 ? i : curve->count - 1 - i);
  if (!function->direction) list_breaks(curve, breaks);
  source->breaks = breaks;
  return BATTEN_OK;
}

typedef struct job {
  bt_source source;
  const batten_function *ours; /* NULL for a callback */
  bt_builder copy, keys;
} job;

/* Runs come in order, and each uses up the breaks before it. */
static batten_status add_run(job *j, batten_interval run, batten_error *error) {
  if (run.low > run.high) return BATTEN_OK;
  for (; j->source.break_count > 0 && j->source.breaks[0] < run.low; j->source.break_count--)
    j->source.breaks++;
  bt_source part = j->source;
  part.domain = run;
  part.break_count = 0;
  while (part.break_count < j->source.break_count && part.breaks[part.break_count] <= run.high)
    part.break_count++;
  double distance;
  j->copy.count = 0;
  BT_TRY(bt_follow(&part, &j->copy, &distance, error));
  return bt_thin_out(&part, &j->copy, distance, &j->keys, error);
}

static batten_status add_runs(job *j, batten_error *error) {
  const batten_interval domain = j->source.domain;
  const batten_curve *curve = j->ours && j->source.max_gap > 0 ? j->ours->curve : NULL;
  double start = domain.low;
  for (size_t i = 0; curve && i + 1 < curve->count; i++) {
    if (!bt_starts_gap(curve, i)) continue;
    BT_TRY(add_run(j, (batten_interval){start, fmin(curve->x[i], domain.high)}, error));
    start = fmax(start, curve->x[i + 1]);
  }
  BT_TRY(add_run(j, (batten_interval){start, domain.high}, error));
  if (j->keys.count > 0) return BATTEN_OK;
  return BT_FAIL(error, BATTEN_BAD_DATA, "all from %s to %s lies in gaps", BT_TEXT(domain.low),
                 BT_TEXT(domain.high));
}

static batten_status take_options(const batten_approximate_options *given, bt_source *source,
                                  batten_error *error) {
  batten_approximate_options options;
  BT_TRY(bt_take_options(given, &options, sizeof options, error));
  if (options.domain.low != 0 || options.domain.high != 0) source->domain = options.domain;
  const batten_interval domain = source->domain;
  if (!(domain.low <= domain.high && bt_is_moderate(domain.low) && bt_is_moderate(domain.high)))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                   "a function needs a finite domain from low to high, but it is from %s to %s",
                   BT_TEXT(domain.low), BT_TEXT(domain.high));
  double tolerance = options.tolerance == 0 ? USUAL_TOLERANCE : options.tolerance;
  if (!(tolerance > 0))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "tolerance must be above 0, but is %s", BT_TEXT(tolerance));
  source->tolerance = wide_min(tolerance, DBL_MAX); /* so that it can be shared out */
  source->span = domain.high - domain.low;
  source->is_linear = options.linear;
  return BATTEN_OK;
}

/* Nothing is known of a callback outside its domain, where the curve follows its tangents. */
static batten_status carry_out(job *j, batten_curve **result, batten_error *error) {
  const batten_function *ours = j->ours;
  batten_options options = batten_default_options();
  options.method = j->source.is_linear ? BATTEN_LINEAR : BATTEN_HERMITE;
  if (!ours) {
    BT_TRY(add_runs(j, error));
    return bt_build_curve(&j->keys, options, result, error);
  }
  const bt_combination formula = {.terms = {{ours->curve, 1}}, .count = 1, .order = ours->order};
  if (!ours->direction) options.max_gap = j->source.max_gap = bt_max_gap_of(&formula);
  BT_TRY(find_breaks(ours, &j->copy.arena, &j->source, error));
  BT_TRY(add_runs(j, error));
  options.before = options.after = BATTEN_EXTRAPOLATE_NAN;
  if (!ours->direction) BT_TRY(bt_choose_sides(&formula, j->source.tolerance, &j->keys, &options, error));
  return bt_build_curve(&j->keys, options, result, error);
}

static batten_status approximate(job j, size_t channels, const batten_approximate_options *options,
                                 const batten_allocator *allocator, batten_curve **result,
                                 batten_error *error) {
  BT_TRY(bt_check_channels(channels, error));
  BT_TRY(take_options(options, &j.source, error));
  j.keys = j.copy = (bt_builder){.arena.allocator = bt_allocator(allocator), .channels = channels};
  batten_status status = carry_out(&j, result, error);
  bt_give_back(&j.keys.arena);
  bt_give_back(&j.copy.arena);
  return status;
}

batten_status batten_approximate(batten_callback *f, void *context, size_t channels,
                                 const batten_approximate_options *options, const batten_allocator *allocator,
                                 batten_curve **result, batten_error *error) {
  BT_CLEAR(result);
  BT_NEED(f);
  /* Doubles crowd round 0, where halving would never land on a jump. */
  const bt_source source = {
      .f = f, .context = context, .domain = {BT_NAN, BT_NAN}, .breaks = &(double){0}, .break_count = 1};
  return approximate((job){.source = source}, channels, options, allocator, result, error);
}

static bool call_function(void *function, double x, double *y) {
  return batten_function_eval(function, &x, 1, y, NULL) == BATTEN_OK;
}

batten_status batten_function_approximate(const batten_function *function,
                                          const batten_approximate_options *options,
                                          const batten_allocator *allocator, batten_curve **result,
                                          batten_error *error) {
  BT_CLEAR(result);
  BT_NEED(function);
  const bt_source source = {
      .f = call_function, .context = (void *)function, .domain = batten_function_domain(function)};
  return approximate((job){.source = source, .ours = function}, function->curve->channels, options, allocator,
                     result, error);
}

batten_status batten_curve_approximate(const batten_curve *curve, const batten_approximate_options *options,
                                       const batten_allocator *allocator, batten_curve **result,
                                       batten_error *error) {
  BT_CLEAR(result);
  BT_NEED(curve);
  return batten_function_approximate(BT_AS_FUNCTION(curve), options, allocator, result, error);
}
