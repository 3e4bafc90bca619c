/* Extrema and inflections: the places where the sign of the slope, or of the curvature, reverses. */
#include "walk.h"

/* Of the keys, as the slope rules magnify it on uneven spacing. */
#define BEND_ROUNDING (64 * DBL_EPSILON)

typedef struct point {
  double x, y;
} point;

/* Follows pieces of the curve, each with a sign. Pieces of sign 0 reverse nothing. */
typedef struct tracker {
  batten_extremum *extrema; /* one of these two receives the reversals */
  double *places;
  size_t capacity, count;
  int sign;     /* of the last piece that had one */
  point end;    /* of that piece; x is NaN if it lies before the seam */
  point cursor; /* where the next piece starts */
} tracker;

static void follow(tracker *t, point to, int sign) {
  if (sign * t->sign < 0) {
    point at = isnan(t->end.x) ? t->cursor : t->end;
    if (t->count < t->capacity && t->extrema) t->extrema[t->count] = (batten_extremum){at.x, at.y, sign < 0};
    if (t->count < t->capacity && t->places) t->places[t->count] = at.x;
    t->count++;
  }
  if (sign != 0) t->sign = sign, t->end = to;
  t->cursor = to;
}

static void visit_for_extrema(void *context, const bt_station *station) {
  tracker *t = context;
  follow(t, (point){station->x, station->y}, bt_sign(station->y - t->cursor.y));
}

static void follow_slope(const batten_curve *curve, tracker *t) {
  bt_walk(curve, visit_for_extrema, t);
}

/* The sign of the curvature at u = 0 or 1, or 0 where the rounding of the keys could account for it. */
static int bend_at(const bt_arc *arc, double u) {
  const bt_segment *s = &arc->ends;
  double noise = BEND_ROUNDING * fmax(fabs(s->y0), fabs(s->y1)) +
                 fabs(s->rise) * fmin(BEND_ROUNDING * fmax(fabs(s->x0), fabs(s->x1)) * s->per_width, 1e-3);
  bt_arc rounding = *arc;
  rounding.ends.v0 = rounding.ends.v1 = noise;
  double bend = bt_arc_derivative(arc, u, 2);
  return fabs(bend) > fabs(bt_arc_derivative(&rounding, u, 2)) ? bt_sign(bend) : 0;
}

static void follow_curvature(const batten_curve *curve, tracker *t) {
  for (size_t i = 0; i + 1 < curve->count; i++) {
    bt_arc arc = bt_arc_at(curve, i, 0);
    int start = bend_at(&arc, 0), end = bend_at(&arc, 1);
    if (start * end < 0) follow(t, (point){bt_crossing(&arc, 2, 0, arc.ends.x0, arc.ends.x1), 0}, start);
    follow(t, (point){arc.ends.x1, 0}, end ? end : start);
  }
}

/* A periodic curve is followed once in silence, to learn the sign with which it reaches its seam. */
static batten_status find_reversals(const batten_curve *curve, void (*pass)(const batten_curve *, tracker *),
                                    tracker t, size_t *count, batten_error *error) {
  BT_TRY(bt_check_single(curve, error));
  BT_NEED(count);
  t.cursor = (point){curve->first, bt_key_y(curve, 0, 0)};
  t.end.x = BT_NAN;
  if (curve->options.periodic) {
    tracker rehearsal = {.cursor = t.cursor};
    pass(curve, &rehearsal);
    t.sign = rehearsal.sign;
  }
  pass(curve, &t);
  *count = t.count;
  return BATTEN_OK;
}

batten_status batten_curve_extrema(const batten_curve *curve, batten_extremum *extrema, size_t capacity,
                                   size_t *count, batten_error *error) {
  if (capacity) BT_NEED(extrema);
  return find_reversals(curve, follow_slope, (tracker){.extrema = extrema, .capacity = capacity}, count,
                        error);
}

batten_status batten_curve_inflections(const batten_curve *curve, double *x, size_t capacity, size_t *count,
                                       batten_error *error) {
  if (capacity) BT_NEED(x);
  return find_reversals(curve, follow_curvature, (tracker){.places = x, .capacity = capacity}, count, error);
}
