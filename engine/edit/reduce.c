#include "reduce.h"

#include "../curve/authored.h"

#define NO_KEY SIZE_MAX

enum {
  PATIENT_ROUNDS = 32,       /* after these, each round adds twice as many keys around a miss */
  AFFECTED = BT_REACH + 1,   /* segments on each side of a changed key */
  NEIGHBOURS = 2 * AFFECTED, /* keys on each side that decide those segments */
  TRADES = 8,                /* places tried for the key that replaces two */
  PASSES = 8,                /* of thinning; later ones find next to nothing */
  SHAPE_PROBES = 37 /* in a segment: enough for elastic's swings, and a prime, to miss the edges of steps */
};

typedef struct simplifier {
  bt_reduction of;
  const batten_curve *source;
  int probes;          /* 1 looks at the keys alone */
  bool *wanted;        /* for each source key */
  size_t *kept, count; /* the wanted keys, as a list */
} simplifier;

/* What an animator shaped lies between the keys, so there a key answers for both of its segments. */
static double miss_around(const simplifier *s, size_t segment, size_t channel, size_t key) {
  const double *x = s->source->x;
  double worst = 0;
  for (size_t from = key - 1; from <= key; from++)
    for (int k = 1; k < s->probes; k++)
      worst = fmax(worst, s->of.error(s->of.context, segment, channel, from,
                                      x[from] + (x[from + 1] - x[from]) * k / s->probes));
  return worst;
}

/* The source key that a segment misses by most, or NO_KEY. In a hurry, the first that it misses. */
BT_INLINE size_t worst_miss(const simplifier *s, const size_t *keys, size_t segment, bool hurry) {
  size_t worst = NO_KEY;
  double largest = s->of.tolerance;
  for (size_t channel = 0; channel < s->source->channels; channel++)
    for (size_t i = keys[segment] + 1; i < keys[segment + 1]; i++) {
      double miss = s->of.error(s->of.context, segment, channel, i, s->source->x[i]);
      if (s->probes > 1) miss = wide_max(miss_around(s, segment, channel, i), miss);
      if (miss <= largest) continue;
      if (hurry || isnan(miss)) return i;
      worst = i;
      largest = miss;
    }
  return worst;
}

/* Wants the keys within `radius` of each segment's worst miss. Returns whether there was a miss. */
static bool want_misses(simplifier *s, size_t radius) {
  size_t key = 0;
  for (size_t segment = 0; segment + 1 < s->count; segment++) {
    size_t worst = worst_miss(s, s->kept, segment, false);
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
static batten_status refine_selection(simplifier *s, batten_error *error) {
  want_essentials(s);
  want_runs(s);
  for (size_t round = 1, radius = 0;; round++) {
    s->count = 0;
    for (size_t key = 0; key < s->source->count; key++)
      if (s->wanted[key]) s->kept[s->count++] = key;
    BT_TRY(s->of.fit(s->of.context, s->kept, s->count, false, error));
    if (!want_misses(s, radius)) return BATTEN_OK;
    if (round >= PATIENT_ROUNDS) radius = bt_least(2 * radius + 1, s->source->count);
  }
}

/* Whether the curve holds with kept[0..before-1], then `middle` unless it is NO_KEY, then kept[after..]. */
static bool holds_with(const simplifier *s, size_t before, size_t middle, size_t after) {
  size_t keys[BT_TRIAL_KEYS];
  size_t left = bt_least(before, NEIGHBOURS);
  size_t right = bt_least(s->count - after, NEIGHBOURS);
  size_t count = left;
  memcpy(keys, s->kept + before - left, left * sizeof *keys);
  if (middle != NO_KEY) keys[count++] = middle;
  memcpy(keys + count, s->kept + after, right * sizeof *keys);
  size_t end = bt_least(count + AFFECTED, count + right) - 1;
  if (s->of.fit(s->of.context, keys, count + right, true, NULL) != BATTEN_OK) return false;
  for (size_t segment = left - 1; segment < end; segment++)
    if (worst_miss(s, keys, segment, true) != NO_KEY) return false;
  for (size_t segment = left - bt_least(left, AFFECTED); segment + 1 < left; segment++)
    if (worst_miss(s, keys, segment, true) != NO_KEY) return false;
  return true;
}

/* One key that can stand for kept[pair] and the next, or NO_KEY. */
static size_t find_trade(const simplifier *s, size_t before, size_t pair) {
  size_t low = s->kept[pair];
  size_t gap = s->kept[pair + 1] - low;
  size_t tries = bt_least(gap - 1, TRADES);
  for (size_t k = 1; k <= tries; k++) {
    size_t middle = low + gap * k / (tries + 1);
    if (holds_with(s, before, middle, pair + 2)) return middle;
  }
  return NO_KEY;
}

/* One pass over the list. The key after a change is left alone, so no segment grows without bound and a
 * pass takes linear time. */
static void thin_once(simplifier *s) {
  size_t done = 1;
  size_t next = 1;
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

batten_status bt_reduce(const bt_reduction *reduction, const batten_allocator *allocator,
                        batten_error *error) {
  const batten_curve *source = reduction->source;
  simplifier s = {
      *reduction, source, bt_has_authored_shapes(source) || bt_has_pins(source) ? SHAPE_PROBES : 1,
      NULL,       NULL,   0};
  s.kept = bt_allocate(allocator, source->count, sizeof *s.kept + sizeof *s.wanted, error);
  if (!s.kept) return BATTEN_NO_MEMORY;
  s.wanted = memset(s.kept + source->count, 0, source->count * sizeof *s.wanted);
  batten_status status = refine_selection(&s, error);
  if (status == BATTEN_OK && reduction->thins) {
    thin(&s);
    status = refine_selection(&s, error);
  }
  bt_release(allocator, s.kept, source->count, sizeof *s.kept + sizeof *s.wanted);
  return status;
}
