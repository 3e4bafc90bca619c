/* A spike is told from signal in two steps, channel by channel.
 *
 * 1. Suspect. A point that lies far from the running median of the series is a suspect, as in Hampel's
 *    filter (Hampel 1974; Pearson 2002). The trend is taken off first, or a steep one would hide its spikes.
 *    A median of 15 ignores any 7 points, whatever their size, and follows what is wider. But it also cuts
 *    the top off a peak, so this step suspects too many.
 *
 * 2. Acquit. A suspect is compared with polynomials through its nearest neighbours that are not suspects.
 *    It is acquitted unless it is far from one of them, both for the noise and for how well that one fits
 *    the neighbours. Then it is a neighbour to the next suspect, as in a forward search (Atkinson and Riani
 *    2000). So a peak is climbed from its feet, and a spike, which has none, is left over. */
#include "spikes.h"

#include "../core/median.h"
#include "../wide/wide.h"
#include "neighbours.h"
#include "noise.h"

#define SUSPICIOUS 3.5 /* standard deviations from the running median */
#define GUILTY 5.0     /* and from a polynomial: normal noise goes so far once in 1.7 million points */
#define INNOCENT 2.5   /* and from a line on one side, within which no other evidence counts */
#define FEW_POINTS 6.0 /* GUILTY grows by this over the degrees of freedom, much as Student's t does */
#define STEEPENING 3.0 /* a series may end in a step so many times its last, as a root does */
#define FLANK 4.0      /* and the flank of a peak be so many times as steep as its foot */
#define ILL_FIT 2.0    /* times the noise: neighbours that scatter more bend as the polynomial cannot */
#define TWINS 0.01     /* two neighbours that are closer than this, for their distance, count as one */
#define MOST_SLACK 100 /* times the noise that a low weight may stand for */

enum {
  WIDEST_SPIKE = BT_MEDIAN_WINDOW / 2,
  FEWEST_NEIGHBOURS = 3, /* which leave a line a degree of freedom */
  NARROWEST_TOP = 4,     /* with a foot on each side, so many points are wider than any spike */
  IN_A_LINE = 4,         /* neighbours on one side */
  MOST_SWEEPS = 8,       /* there and back in turn; the third seldom acquits a point */
  OVERLAP = 32 /* points of a period that are repeated beyond each end, to give the seam neighbours */
};

/* Few neighbours keep clear of a step or a peak nearby. Many know the curve better, and a line through them
 * reaches farthest beyond an end. */
typedef struct model {
  size_t neighbours;
  int degree;
} model;

static const model models[] = {{6, 2}, {BT_MOST_NEIGHBOURS, 2}, {BT_MOST_NEIGHBOURS, 1}};

typedef struct spike_search {
  bt_readings series;
  double *noise, *work[2]; /* a number for each point */
  double guilty;           /* GUILTY, for so many points */
} spike_search;

/* ---- Suspecting ---- */

/* y less its trend, whose slope is the running median of the slopes between points. */
static void take_off_trend(const bt_readings *series, double *slopes, double *level) {
  const double *t = series->t;
  size_t steps = series->count - 1;
  for (size_t i = 0; i < steps; i++) {
    double slope = (series->y[i + 1] - series->y[i]) / (t[i + 1] - t[i]);
    level[i] = isfinite(slope) ? slope : 0;
  }
  bt_running_median(level, steps, slopes);
  double trend = 0;
  for (size_t i = 0; i < series->count; i++) {
    level[i] = series->y[i] - trend;
    if (i < steps) trend += slopes[i] * (t[i + 1] - t[i]);
  }
}

/* A run of suspects that is too long for a spike is signal, though it may have a spike on it. So only its
 * farthest points stay suspects. */
static void shorten_run(const double *distances, size_t count, bool *is_suspect) {
  double farthest[WIDEST_SPIKE + 1] = {0}; /* in falling order */
  for (size_t i = 0; i < count; i++) {
    double held = distances[i];
    for (size_t k = 0; k <= WIDEST_SPIKE; k++) {
      double lesser = wide_min(held, farthest[k]);
      farthest[k] = wide_max(held, farthest[k]);
      held = lesser;
    }
  }
  for (size_t i = 0; i < count; i++)
    is_suspect[i] &= distances[i] > farthest[WIDEST_SPIKE];
}

static void find_suspects(spike_search *s) {
  bt_readings *series = &s->series;
  double *level = s->work[0];
  double *distances = s->work[1];
  take_off_trend(series, distances, level);
  bt_running_median(level, series->count, distances);
  for (size_t i = 0; i < series->count; i++)
    distances[i] = fabs(level[i] - distances[i]);
  bt_local_deviation(distances, series->count, s->noise);
  for (size_t i = 0; i < series->count; i++)
    series->is_suspect[i] = distances[i] > SUSPICIOUS * s->noise[i];

  size_t first = 0; /* of the latest run of suspects */
  for (size_t i = 0; i <= series->count; i++) {
    if (i < series->count && series->is_suspect[i]) continue;
    /* One point does not end a run: a burst of waves passes through the median on its way. */
    if (i > first && i + 1 < series->count && series->is_suspect[i + 1]) continue;
    if (i - first > WIDEST_SPIKE) shorten_run(distances + first, i - first, series->is_suspect + first);
    first = i + 1;
  }
}

/* ---- Acquitting ---- */

/* The nearest points on one side that are not suspects, the nearest first. */
typedef struct side {
  size_t points[BT_MOST_NEIGHBOURS];
  size_t count;
} side;

/* Twins agree with each other however the curve bends, so they would make any polynomial look good. */
static side look_aside(const bt_readings *series, size_t point, ptrdiff_t direction) {
  side found = {.count = 0};
  double reach = 0; /* of the latest neighbour */
  ptrdiff_t i = (ptrdiff_t)point + direction;
  for (; i >= 0 && i < (ptrdiff_t)series->count && found.count < BT_MOST_NEIGHBOURS; i += direction) {
    double distance = fabs(series->t[i] - series->t[point]);
    if (series->is_suspect[i] || distance - reach < TWINS * reach) continue;
    found.points[found.count++] = (size_t)i;
    reach = distance;
  }
  return found;
}

static void add_neighbour(const bt_readings *series, size_t point, size_t neighbour, bt_neighbours *near) {
  near->t[near->count] = series->t[neighbour] - series->t[point];
  near->y[near->count] = series->y[neighbour] - series->y[point];
  near->count++;
}

/* Takes neighbours from each side in turn, for as long as it has some. Returns their mean weight. */
static double gather(const bt_readings *series, size_t point, const side sides[2], bt_neighbours *near) {
  double weight = 0;
  near->count = 0;
  for (size_t rank = 0; rank < BT_MOST_NEIGHBOURS; rank++)
    for (const side *own = sides; own < sides + 2; own++) {
      if (rank >= own->count || near->count == BT_MOST_NEIGHBOURS) continue;
      add_neighbour(series, point, own->points[rank], near);
      weight += series->weights[own->points[rank]];
    }
  return weight / (double)near->count;
}

static bool touches(size_t point, const side *own) {
  return own->count > 0 && (own->points[0] + 1 == point || own->points[0] == point + 1);
}

/* Whether a point lies on the line of its neighbours on one side, as it does up to a corner or a step. */
static bool is_in_line(const bt_readings *series, size_t point, const side *from, double noise) {
  if (from->count < IN_A_LINE || !touches(point, from)) return false;
  bt_neighbours near = {.count = 0};
  for (size_t rank = 0; rank < IN_A_LINE; rank++)
    add_neighbour(series, point, from->points[rank], &near);
  const bt_prediction line = bt_predict(&near, 1);
  return line.miss <= INNOCENT * line.gain * noise;
}

/* Whether a point goes on the way that its neighbours on one side were going, and not much faster; or turns
 * back no faster than they came. With uneven x, either the step or the slope may show that. */
static bool carries_on(const bt_readings *series, size_t point, const side *from) {
  if (from->count < 2) return false;
  size_t last = from->points[0];
  size_t before = from->points[1];
  double growth = (series->y[point] - series->y[last]) / (series->y[last] - series->y[before]);
  double widening = (series->t[point] - series->t[last]) / (series->t[last] - series->t[before]);
  return growth >= -1 && growth <= STEEPENING * fmax(widening, 1);
}

static double slope_between(const bt_readings *series, size_t a, size_t b) {
  return (series->y[b] - series->y[a]) / (series->t[b] - series->t[a]);
}

/* Whether the run of suspects between two sides is the top of a peak: the sides rise towards it, and its
 * edges go on rising, not much faster. Taking one side's slope from the other's cancels a trend. */
static bool stands_on_feet(const bt_readings *series, const side sides[2]) {
  if (sides[0].count < 2 || sides[1].count < 2) return false;
  const size_t *left = sides[0].points;
  const size_t *right = sides[1].points;
  if (right[0] - left[0] - 1 < NARROWEST_TOP) return false;
  double feet = slope_between(series, left[1], left[0]) - slope_between(series, right[0], right[1]);
  double edges = slope_between(series, left[0], left[0] + 1) - slope_between(series, right[0] - 1, right[0]);
  double growth = edges / feet;
  return growth > 0 && growth <= FLANK;
}

static bool is_excursion(const spike_search *s, size_t point) {
  const bt_readings *series = &s->series;
  const side sides[2] = {look_aside(series, point, -1), look_aside(series, point, +1)};
  bt_neighbours near;
  double usual_weight = gather(series, point, sides, &near);
  size_t available = near.count;
  if (available < FEWEST_NEIGHBOURS) return false;
  /* A low weight may mean more noise. A high one need not mean less: it may only say what matters. */
  double noise = s->noise[point] * wide_clamp(sqrt(usual_weight / series->weights[point]), 1, MOST_SLACK);

  if (is_in_line(series, point, &sides[0], noise) || is_in_line(series, point, &sides[1], noise))
    return false;
  bool follows_on = carries_on(series, point, &sides[0]) || carries_on(series, point, &sides[1]);
  bool is_at_end = sides[0].count == 0 || sides[1].count == 0;
  if (follows_on && is_at_end && bt_predict(&near, 1).scatter > ILL_FIT * noise) return false;

  /* Deep in a run the polynomials are vague, and that must not acquit a point before the edge has its turn.
   */
  bool is_at_edge = touches(point, &sides[0]) || touches(point, &sides[1]);
  if (is_at_edge && stands_on_feet(series, sides)) return false;
  for (size_t k = 0; k < sizeof models / sizeof *models; k++) {
    near.count = bt_least(available, models[k].neighbours);
    if (near.count < (size_t)models[k].degree + 2) continue;
    const bt_prediction prediction = bt_predict(&near, models[k].degree);
    if (follows_on && prediction.scatter > ILL_FIT * noise) continue;
    double deviation = (is_at_edge ? prediction.gain : 1) * wide_max(noise, prediction.scatter);
    if (prediction.miss > s->guilty * deviation) return true;
  }
  return false;
}

/* Tries each suspect in turn. Returns whether any was acquitted. */
static bool sweep_for_spikes(spike_search *s, bool is_forwards) {
  bool *is_suspect = s->series.is_suspect;
  size_t count = s->series.count;
  bool has_acquitted = false;
  for (size_t step = 0; step < count; step++) {
    size_t point = is_forwards ? step : count - 1 - step;
    if (!is_suspect[point] || is_excursion(s, point)) continue;
    is_suspect[point] = false;
    has_acquitted = true;
  }
  return has_acquitted;
}

/* Leaves the spikes as the only suspects. */
static void search_series(spike_search *s) {
  bt_readings *series = &s->series;
  find_suspects(s);
  size_t trusted = 0;
  for (size_t i = 0; i < series->count; i++)
    trusted += !series->is_suspect[i];
  if (trusted < FEWEST_NEIGHBOURS) {
    memset(series->is_suspect, 0, series->count * sizeof *series->is_suspect);
    return;
  }
  s->guilty = GUILTY * (1 + FEW_POINTS / (double)(trusted - 2));
  bt_measure_noise(series, s->work[0], s->noise);
  for (int k = 0; k < MOST_SWEEPS; k++)
    if (!sweep_for_spikes(s, k % 2 == 0)) break;
}

/* ---- Channels and periods ---- */

static void load_series(const bt_sample *sample, size_t channel, double period, size_t overlap,
                        bt_readings *series) {
  size_t point = (sample->count - overlap) % sample->count;
  double shift = overlap > 0 ? -period : 0;
  for (size_t i = 0; i < series->count; i++) {
    series->t[i] = sample->t[point] + shift;
    series->y[i] = sample->y[channel * sample->stride + point];
    series->weights[i] = sample->weights[point];
    point++;
    if (point < sample->count) continue;
    point = 0;
    shift += period;
  }
}

static batten_status search_channels(bt_arena *arena, const bt_sample *sample, double period, bool *is_spike,
                                     batten_error *error) {
  size_t overlap = period > 0 ? bt_least(sample->count, OVERLAP) : 0;
  size_t count = sample->count + 2 * overlap;
  spike_search s = {.series.count = count};
  BT_TAKE(arena, s.series.t, count);
  BT_TAKE(arena, s.series.y, count);
  BT_TAKE(arena, s.series.weights, count);
  BT_TAKE(arena, s.series.is_suspect, count);
  BT_TAKE(arena, s.noise, count);
  BT_TAKE(arena, s.work[0], count);
  BT_TAKE(arena, s.work[1], count);
  for (size_t channel = 0; channel < sample->channels; channel++) {
    load_series(sample, channel, period, overlap, &s.series);
    search_series(&s);
    for (size_t i = 0; i < sample->count; i++)
      is_spike[i] |= s.series.is_suspect[overlap + i];
  }
  return BATTEN_OK;
}

batten_status bt_find_spikes(const bt_sample *sample, double period, const batten_allocator *allocator,
                             bool *is_spike, batten_error *error) {
  memset(is_spike, 0, sample->count * sizeof *is_spike);
  if (sample->count <= FEWEST_NEIGHBOURS) return BATTEN_OK;
  bt_arena arena = {*allocator, NULL};
  batten_status status = search_channels(&arena, sample, period, is_spike, error);
  bt_give_back(&arena);
  return status;
}
