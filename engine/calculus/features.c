/* Extrema and inflections: the places where the sign of the slope, or of the curvature, reverses.
 *
 * The curve is cut into pieces on which that sign is constant, and a reversal is reported at the end of the
 * last piece that had the old sign. Straight data has a curvature of mere rounding, which must reverse
 * nothing. So a piece has a sign only if its curvature exceeds
 *
 *     noise = Y_ROUNDING |y| + jitter |slope|,
 *
 * where the jitter is the share of a width that is the rounding of x. On dense keys a true curvature may be
 * below that in every piece; it then shows in the sum of the changes of slope, which rounding does not build
 * up. */
#include "walk.h"

/* The rounding of the keys, as the slope rules magnify it on uneven spacing: a cubic estimate weighs four
 * keys, by factors that reach about 16 where widths differ tenfold. */
#define Y_ROUNDING (64 * DBL_EPSILON)
#define JITTER_GAIN 16
#define MOST_JITTER 1e-3   /* widths that differ by more were meant to */
#define UNEVEN_JITTER 1e-9 /* assumed where the widths cannot show it */

enum {
  CURVED_STEPS = 64,    /* a cubic on logarithms bends in five ways at most */
  AUTHORED_STEPS = 512, /* the last bounce of in-out-bounce is 4% of its segment, and may bend both ways */
  DIP_STEPS = 40,       /* these narrow a dip a millionfold */
  LAST_KEYS = 64        /* before a seam, which mostly tell how the curve arrives there */
};

typedef struct turning_point {
  double x, y;
} turning_point;

/* Follows pieces of the curve, each with a sign. Pieces of sign 0 reverse nothing. */
typedef struct tracker {
  batten_extremum *extrema; /* one of these two receives the reversals */
  double *places;
  size_t capacity, count;
  int sign;             /* of the last piece that had one */
  turning_point end;    /* of that piece */
  turning_point cursor; /* where the next piece starts */

  /* Since then, over pieces too faint to have a sign of their own: the net change of slope, the most that it
   * has been, and how much of it may be rounding. */
  double net_change, peak_change, slope_noise;
  bool is_gradual; /* the sign itself came from such pieces */

  bool is_under_way; /* the first stop of the walk has come */
  bool has_wrapped;  /* `end` lies before the seam */
  bool ends_on_turn; /* and turned out to be a reversal, which is listed last */
} tracker;

static void report(tracker *t, turning_point at) {
  if (t->count < t->capacity && t->extrema) t->extrema[t->count] = (batten_extremum){at.x, at.y, t->sign > 0};
  if (t->count < t->capacity && t->places) t->places[t->count] = at.x;
  t->count++;
}

static void forget(tracker *t) {
  t->sign = 0;
  t->net_change = t->peak_change = t->slope_noise = 0;
  t->is_gradual = t->has_wrapped = false;
}

static void follow(tracker *t, turning_point to, int sign) {
  t->cursor = to;
  if (sign == 0) return;
  if (sign == -t->sign && t->has_wrapped) t->ends_on_turn = true;
  if (sign == -t->sign && !t->has_wrapped) report(t, t->end);
  forget(t);
  t->sign = sign;
  t->end = to;
}

/* On dense keys every bend is faint, but true ones add up and rounding does not. */
static void follow_faintly(tracker *t, turning_point to, double change, double slope_noise) {
  t->net_change += change;
  t->slope_noise = wide_max(t->slope_noise, slope_noise);
  if (t->is_gradual && t->sign * t->net_change > t->peak_change) {
    t->peak_change = t->sign * t->net_change;
    t->end = to;
    t->has_wrapped = false;
  }
  if (fabs(t->net_change) <= t->slope_noise) return;
  follow(t, to, bt_sign(t->net_change));
  t->is_gradual = true;
}

static void visit_for_extrema(void *context, const bt_stop *stop) {
  tracker *t = context;
  const turning_point to = {stop->x, stop->y};
  if (stop->link == BT_START && t->is_under_way) forget(t); /* nothing reverses across a jump or a gap */
  if (!t->is_under_way && !t->has_wrapped) t->end = to;
  t->is_under_way = true;
  follow(t, to, stop->link == BT_START ? 0 : bt_sign(to.y - t->cursor.y));
}

static void follow_slope(const batten_function *function, size_t start, tracker *t) {
  t->is_under_way = false;
  bt_walk_function(function, bt_everything_from(start), visit_for_extrema, t);
}

/* The share of a width that may be the rounding of x. It is read from the widths alone, so that the origin of
 * x has no say: where most of them nearly agree, the differences are rounding. */
static double jitter_of(const batten_curve *curve) {
  double jitter = 0;
  size_t uneven = 0;
  for (const double *x = curve->x; x + 2 < curve->x + curve->count; x++) {
    double difference = fabs((x[2] - x[1]) / (x[1] - x[0]) - 1);
    if (!(difference <= MOST_JITTER))
      uneven++;
    else
      jitter = wide_max(jitter, JITTER_GAIN * difference);
  }
  return wide_max(2 * uneven + 2 < curve->count ? jitter : 0, uneven ? UNEVEN_JITTER : 0);
}

/* The sign of the curvature at u = 0 or 1, or 0 where a noise in the slopes could account for it. */
static int bend_at(const bt_arc *arc, double u, double noise) {
  bt_arc rounding = *arc;
  rounding.ends.v0 = rounding.ends.v1 = noise;
  double bend = bt_arc_derivative(arc, u, 2);
  return fabs(bend) > fabs(bt_arc_derivative(&rounding, u, 2)) ? bt_sign(bend) : 0;
}

static void follow_bends(const bt_arc *arc, double jitter, tracker *t) {
  const bt_segment *s = &arc->ends;
  double steepest = fabs(s->rise) + wide_max(fabs(s->v0), fabs(s->v1));
  double u = bt_inflection_in(arc);
  double noise = Y_ROUNDING * wide_max(fabs(s->y0), fabs(s->y1)) + jitter * steepest;
  int start = bend_at(arc, 0, noise);
  int end = bend_at(arc, 1, noise);
  const turning_point inside = {bt_arc_x(arc, u), 0};
  const turning_point last = {s->x1, 0};
  if (start * end < 0) follow(t, inside, start);
  follow(t, last, end ? end : start);
  if (start || end) return;
  double v = bt_arc_derivative(arc, u, 1) - s->rise;
  double slope_noise = 2 * noise * s->per_width;
  follow_faintly(t, inside, (v - s->v0) * s->per_width, slope_noise);
  if (u < 1) follow_faintly(t, last, (s->v1 - v) * s->per_width, slope_noise);
}

static double true_curvature(const void *subject, double u) {
  const bt_arc *arc = subject;
  return bt_true_curvature(arc->axes, bt_arc_derivative(arc, u, 1), bt_arc_derivative(arc, u, 2), arc->width);
}

/* The Bezier form of a weighted or eased arc, if it has one. */
static bool find_handles(const bt_arc *arc, bt_bezier *handles) {
  if (arc->shape == BT_WEIGHTED) *handles = bt_arc_handles(arc);
  if (arc->shape != BT_EASED || arc->easing->kind != BATTEN_EASE_BEZIER) return arc->shape == BT_WEIGHTED;
  *handles = bt_easing_bezier(arc->easing);
  return true;
}

/* Whether both handles lie along the chord, but for rounding. */
static bool lies_straight(const bt_bezier *b, double noise) {
  return fabs(b->lift0 - b->run0 * b->rise) + fabs(b->lift1 - b->run1 * b->rise) <= noise;
}

/* The curvature of an arc at one u. */
typedef struct bend {
  double u, size;
  int sign; /* 0 if it may be rounding; and at a cusp, where the size tells nothing */
} bend;

static bend measure_bend(const bt_arc *arc, double u, double noise) {
  double curvature = true_curvature(arc, u);
  return (bend){u, fabs(curvature), fabs(curvature) > noise && isfinite(curvature) ? bt_sign(curvature) : 0};
}

/* Goes on from the latest bend that had a sign to another, past an inflection if their signs differ. */
static void pass_to(const bt_arc *arc, bend next, bend *latest, tracker *t) {
  if (next.sign * latest->sign < 0) {
    double u = bt_bisect(true_curvature, arc, 0, latest->u, next.u);
    follow(t, (turning_point){bt_arc_x(arc, u), 0}, latest->sign);
  }
  if (next.sign != 0) *latest = next;
}

/* Whether the middle one of three bends is so low between the others that the curvature may cross 0 twice
 * nearby. */
static bool dips(const bend three[3]) {
  bool is_one_sign = three[1].sign != 0 && three[0].sign == three[1].sign && three[2].sign == three[1].sign;
  bool is_least = three[1].size <= three[0].size && three[1].size < three[2].size;
  return is_one_sign && is_least && 3 * three[1].size < three[0].size + three[2].size;
}

/* Closes in on the bottom of a dip, by halving its wider side. Stops at a bend of another sign. */
static bend bottom_of(const bt_arc *arc, const bend three[3], double noise) {
  double low = three[0].u;
  double high = three[2].u;
  bend best = three[1];
  for (int k = 0; k < DIP_STEPS; k++) {
    double u = (best.u + (best.u - low > high - best.u ? low : high)) / 2;
    const bend trial = measure_bend(arc, u, noise);
    if (trial.sign != best.sign) return trial;
    const bend worse = trial.size < best.size ? best : trial;
    if (trial.size < best.size) best = trial;
    if (worse.u < best.u)
      low = worse.u;
    else
      high = worse.u;
  }
  return best;
}

/* On logarithms, or by an animator's hand, a segment may change the way it bends several times. So it is
 * searched in steps, which for a Bezier curve are even in its own parameter. */
static void search_bends(const bt_arc *arc, tracker *t) {
  const bt_segment *s = &arc->ends;
  double size = bt_axis_size(arc->axes->y, wide_max(fabs(s->y0), fabs(s->y1)));
  double noise =
      16 * Y_ROUNDING * (size + fabs(s->rise) * (arc->axes->x.is_log ? arc->width + s->per_width : 1));
  bt_bezier handles = {0};
  bool is_bezier = find_handles(arc, &handles);
  if (is_bezier && !arc->axes->are_curved && lies_straight(&handles, arc->easing ? Y_ROUNDING : noise))
    noise = BT_INFINITY;
  bool has_halves = arc->easing && bt_is_penners(arc->easing) && arc->easing->ends >= BATTEN_AT_BOTH;
  int steps = bt_shapes[arc->shape].is_authored ? AUTHORED_STEPS : CURVED_STEPS;
  bend latest = {0};
  bend three[3] = {{0}}; /* the latest steps */
  for (int k = 0; k <= steps; k++) {
    double share = (double)k / steps;
    double u = is_bezier ? bt_bezier_part(handles.run0, handles.run1, 1, share) : share;
    /* Where two halves meet the curvature may jump, so the first is looked at up to its end. */
    if (has_halves && u == 0.5) pass_to(arc, measure_bend(arc, nextafter(u, 0), noise), &latest, t);
    three[0] = three[1];
    three[1] = three[2];
    three[2] = measure_bend(arc, u, noise);
    if (latest.u == three[1].u && dips(three)) {
      latest = three[0];
      pass_to(arc, bottom_of(arc, three, noise), &latest, t);
    }
    pass_to(arc, three[2], &latest, t);
  }
  follow(t, (turning_point){s->x1, 0}, latest.sign);
}

static void follow_curvature(const batten_function *function, size_t start, tracker *t) {
  const batten_curve *curve = function->curve;
  double jitter = jitter_of(curve);
  for (size_t i = start; i + 1 < curve->count; i++) {
    const bt_arc arc = bt_arc_at(curve, i, 0);
    if (bt_ends_run(curve, i))
      forget(t);
    else if ((arc.axes->are_curved || bt_shapes[arc.shape].is_authored) && !bt_arc_treads(&arc))
      search_bends(&arc, t);
    else if (!bt_arc_treads(&arc))
      follow_bends(&arc, jitter, t);
  }
}

typedef void sign_follower(const batten_function *function, size_t start, tracker *t);

/* How a periodic curve reaches its seam. Its last keys tell, if anything there has a clear sign. */
static tracker arrival(const batten_function *function, sign_follower *pass) {
  const batten_curve *curve = function->curve;
  size_t start = curve->count - bt_least(curve->count, LAST_KEYS);
  tracker t = {0};
  pass(function, start, &t);
  if (start == 0 || (t.sign != 0 && !t.is_gradual)) return t;
  t = (tracker){0};
  pass(function, 0, &t);
  return t;
}

static batten_status find_reversals(const batten_function *function, sign_follower *pass, tracker list,
                                    size_t *count, batten_error *error) {
  BT_NEED(function);
  const batten_curve *curve = function->curve;
  BT_TRY(bt_check_single(curve, error));
  BT_NEED(count);
  tracker t = bt_has_seam(function) ? arrival(function, pass) : list;
  t.extrema = list.extrema;
  t.places = list.places;
  t.capacity = list.capacity;
  t.count = 0;
  t.cursor = (turning_point){curve->first, bt_key_y(curve, 0, 0)};
  t.has_wrapped = bt_has_seam(function) && t.end.x != curve->last;
  if (!t.has_wrapped) t.end = t.cursor;
  pass(function, 0, &t);
  if (t.ends_on_turn) report(&t, t.end);
  *count = t.count;
  return BATTEN_OK;
}

batten_status batten_function_extrema(const batten_function *function, batten_extremum *extrema,
                                      size_t capacity, size_t *count, batten_error *error) {
  if (capacity) BT_NEED(extrema);
  return find_reversals(function, follow_slope, (tracker){.extrema = extrema, .capacity = capacity}, count,
                        error);
}

batten_status batten_curve_extrema(const batten_curve *curve, batten_extremum *extrema, size_t capacity,
                                   size_t *count, batten_error *error) {
  return batten_function_extrema(BT_AS_FUNCTION(curve), extrema, capacity, count, error);
}

batten_status batten_curve_inflections(const batten_curve *curve, double *x, size_t capacity, size_t *count,
                                       batten_error *error) {
  if (capacity) BT_NEED(x);
  return find_reversals(BT_AS_FUNCTION(curve), follow_curvature, (tracker){.places = x, .capacity = capacity},
                        count, error);
}
