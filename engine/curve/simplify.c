/* Fewer keys within a tolerance.
 *
 * Refining adds the worst key of every segment that misses, until none does. Thinning then drops keys, or
 * trades two for one, judging each change on a small curve of its neighbours. That is exact for a local rule
 * and close for the others; a last refinement on the whole curve is what guarantees the tolerance. */
#include "eval.h"
#include "fit.h"

#define NO_KEY SIZE_MAX

enum {
  PATIENT_ROUNDS = 32,       /* after these, each round adds twice as many keys around a miss */
  AFFECTED = BT_REACH + 1,   /* segments on each side of a changed key */
  NEIGHBOURS = 2 * AFFECTED, /* keys on each side that decide those segments */
  TRIAL_KEYS = 2 * NEIGHBOURS + 1,
  TRADES = 8, /* places tried for the key that replaces two */
  PASSES = 8
};

typedef struct simplifier {
  const batten_curve *source;
  double tolerance;
  bool *wanted;        /* for each source key */
  size_t *kept, count; /* the wanted keys, as a list */
  batten_curve *whole, *trial;
  bt_scratch scratch;
} simplifier;

static void fit_selection(const simplifier *s, batten_curve *curve, const size_t *keys, size_t count) {
  for (size_t i = 0; i < count; i++)
    bt_copy_keys(curve, i, s->source, keys[i], 1);
  curve->count = count;
  bt_fit_keys(curve, 0, count, s->scratch);
}

static double distance(const simplifier *s, double a, double b) {
  batten_interval wrap = s->source->extras->options.wrap;
  return fabs(b - a + (bt_is_angle(wrap) ? bt_turn_between(wrap, a, b) : 0));
}

/* The source key that a segment misses by most, or NO_KEY. In a hurry, the first that it misses. */
static size_t worst_miss(const simplifier *s, const batten_curve *curve, const size_t *keys, size_t segment,
                         bool hurry) {
  size_t worst = NO_KEY;
  double largest = s->tolerance;
  for (size_t channel = 0; channel < curve->channels && keys[segment] + 1 < keys[segment + 1]; channel++) {
    bool is_plain = !curve->is_guarded && curve->shape != BT_OTHER;
    const bt_segment ends = bt_segment_at(curve, segment, channel);
    for (size_t i = keys[segment] + 1; i < keys[segment + 1]; i++) {
      double x = s->source->x[i];
      double y = is_plain ? bt_value_anywhere(curve->shape, &curve->extras->basis, &ends, x)
                          : bt_value_in(curve, segment, channel, x);
      double miss = distance(s, y, bt_key_y(s->source, i, channel));
      if (miss <= largest) continue;
      if (hurry || isnan(miss)) return i;
      worst = i, largest = miss;
    }
  }
  return worst;
}

/* Wants the keys within `radius` of each segment's worst miss. Returns whether there was a miss. */
static bool refine_once(simplifier *s, size_t radius) {
  s->count = 0;
  for (size_t key = 0; key < s->source->count; key++)
    if (s->wanted[key]) s->kept[s->count++] = key;
  fit_selection(s, s->whole, s->kept, s->count);
  size_t key = 0;
  for (size_t segment = 0; segment + 1 < s->count; segment++) {
    size_t worst = worst_miss(s, s->whole, s->kept, segment, false);
    if (worst == NO_KEY) continue;
    if (key + radius < worst) key = worst - radius;
    for (; key <= worst + radius && key < s->source->count; key++)
      s->wanted[key] = true;
  }
  return key > 0;
}

/* The ends always stay. So does the tallest key of a channel whose seam closes only to rounding, since
 * rounding is judged by it. */
static void want_essentials(simplifier *s) {
  const batten_curve *source = s->source;
  size_t last = source->count - 1;
  s->wanted[0] = s->wanted[last] = true;
  for (size_t channel = 0; source->periodic && channel < source->channels; channel++) {
    if (bt_key_y(source, 0, channel) == bt_key_y(source, last, channel)) continue;
    size_t tallest = 0;
    for (size_t key = 1; key < last; key++)
      if (fabs(bt_key_y(source, key, channel)) > fabs(bt_key_y(source, tallest, channel))) tallest = key;
    s->wanted[tallest] = true;
  }
}

/* So do the ends of each run, and enough keys in it that no new gap opens. */
static void want_runs(simplifier *s) {
  const batten_curve *source = s->source;
  for (size_t key = 0, kept = 0; source->has_runs && key + 1 < source->count; key++) {
    if (bt_ends_run(source, key)) s->wanted[key] = s->wanted[key + 1] = true;
    if (s->wanted[key] || bt_is_gap(source->extras->options.max_gap, source->x[kept], source->x[key + 1]))
      s->wanted[kept = key] = true;
  }
}

/* The growing radius bounds the rounds by a logarithm, even for data that gives up one key a round. */
static void refine(simplifier *s) {
  want_essentials(s);
  want_runs(s);
  size_t radius = 0;
  for (int round = 1; refine_once(s, radius); round++)
    if (round >= PATIENT_ROUNDS) radius = bt_least(2 * radius + 1, s->source->count);
}

/* Whether the curve holds with kept[0..before-1], then `middle` unless it is NO_KEY, then kept[after..]. */
static bool holds_with(const simplifier *s, size_t before, size_t middle, size_t after) {
  size_t keys[TRIAL_KEYS], left = bt_least(before, NEIGHBOURS),
                           right = bt_least(s->count - after, NEIGHBOURS);
  size_t count = left;
  memcpy(keys, s->kept + before - left, left * sizeof *keys);
  if (middle != NO_KEY) keys[count++] = middle;
  memcpy(keys + count, s->kept + after, right * sizeof *keys);
  size_t end = bt_least(count + AFFECTED, count + right) - 1;
  fit_selection(s, s->trial, keys, count + right);
  for (size_t segment = left - 1; segment < end; segment++)
    if (worst_miss(s, s->trial, keys, segment, true) != NO_KEY) return false;
  for (size_t segment = left - bt_least(left, AFFECTED); segment + 1 < left; segment++)
    if (worst_miss(s, s->trial, keys, segment, true) != NO_KEY) return false;
  return true;
}

/* One key that can stand for kept[pair] and the next, or NO_KEY. */
static size_t find_trade(const simplifier *s, size_t before, size_t pair) {
  size_t low = s->kept[pair], gap = s->kept[pair + 1] - low, tries = bt_least(gap - 1, TRADES);
  for (size_t k = 1; k <= tries; k++) {
    size_t middle = low + gap * k / (tries + 1);
    if (holds_with(s, before, middle, pair + 2)) return middle;
  }
  return NO_KEY;
}

/* One pass over the list. The key after a change is left alone, so no segment grows without bound and a
 * pass takes linear time. */
static void thin_once(simplifier *s) {
  size_t done = 1, next = 1;
  while (next < s->count) {
    size_t trade = NO_KEY;
    if (next + 1 < s->count && holds_with(s, done, NO_KEY, next + 1)) {
      next++;
    } else if (next + 2 < s->count && (trade = find_trade(s, done, next)) != NO_KEY) {
      s->kept[done++] = trade;
      next += 2;
    }
    s->kept[done++] = s->kept[next++];
  }
  s->count = done;
}

static void thin(simplifier *s) {
  for (size_t pass = 0, before = NO_KEY; pass < PASSES && s->count < before; pass++) {
    before = s->count;
    thin_once(s);
  }
  memset(s->wanted, 0, s->source->count * sizeof *s->wanted);
  for (size_t i = 0; i < s->count; i++)
    s->wanted[s->kept[i]] = true;
}

static batten_status run(simplifier *s, const batten_allocator *allocator, batten_curve **result,
                         batten_error *error) {
  const batten_curve *source = s->source;
  const batten_options options = batten_curve_options(source);
  batten_options open = options;
  open.periodic = false, open.period = 0;
  BT_TRY(bt_curve_new(&options, source->channels, source->count, allocator, &s->whole, error));
  BT_TRY(bt_curve_new(&open, source->channels, TRIAL_KEYS, allocator, &s->trial, error));
  s->whole->has_closing_key = source->has_closing_key;
  BT_TRY(bt_take_scratch(s->whole, source->count, &s->scratch, error));
  s->wanted = bt_allocate(allocator, source->count, sizeof *s->wanted, error);
  s->kept = s->wanted ? bt_allocate(allocator, source->count, sizeof *s->kept, error) : NULL;
  if (!s->kept) return BATTEN_NO_MEMORY;
  memset(s->wanted, 0, source->count * sizeof *s->wanted);
  refine(s);
  thin(s);
  refine(s);
  return batten_curve_copy(s->whole, allocator, result, error);
}

batten_status batten_curve_simplify(const batten_curve *curve, double tolerance,
                                    const batten_allocator *allocator, batten_curve **result,
                                    batten_error *error) {
  BT_NEED(result);
  *result = NULL;
  BT_NEED(curve);
  BT_TRY(bt_refuse_authored_shapes(curve, "simplify", error));
  if (bt_has_pins(curve))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "simplify cannot go with pinned 'slopes'");
  if (!(tolerance >= 0))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "tolerance must be at least 0, but is %s", BT_TEXT(tolerance));
  const batten_allocator memory = bt_allocator(allocator);
  simplifier s = {.source = curve, .tolerance = tolerance};
  batten_status status = run(&s, &memory, result, error);
  bt_release(&memory, s.kept, curve->count, sizeof *s.kept);
  bt_release(&memory, s.wanted, curve->count, sizeof *s.wanted);
  if (s.whole) bt_drop_scratch(s.whole, s.scratch);
  batten_curve_destroy(s.trial);
  batten_curve_destroy(s.whole);
  return status;
}
