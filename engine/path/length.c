/* Arc length, by adaptive Gauss-Legendre quadrature. */
#include "path.h"

#include "../core/quadrature.h"
#include "../eval/eval.h"

#define LENGTH_TOLERANCE 1e-12 /* of a segment's size, for each piece */
#define SHORTEST_PIECE 1e-9
#define AT_REST 1e-7 /* a speed, in units of the segment's size, whose direction is mostly rounding */

static double handle_of(const double *handles, size_t at, double own) {
  return handles && !isnan(handles[at]) ? handles[at] : own;
}

/* One coordinate of a segment's terms, with the handles that were given. */
static void apply_handles(const batten_path *path, size_t segment, size_t k, bt_span *span) {
  const size_t dimensions = path->curve->channels;
  double *terms[] = {span->terms[0].at + k, span->terms[1].at + k, span->terms[2].at + k};
  const double rise = span->end.at[k] - span->start.at[k];
  const double out = handle_of(path->handles_out, path->sources[segment].out * dimensions + k, *terms[0] / 3);
  const double in = handle_of(path->handles_in, path->sources[segment + 1].in * dimensions + k,
                              -(*terms[0] + 2 * *terms[1] + 3 * *terms[2]) / 3);
  *terms[0] = 3 * out;
  *terms[1] = 3 * (rise + in - 2 * out);
  *terms[2] = 3 * (out - in) - 2 * rise;
}

bt_span bt_span_at(const batten_path *path, size_t segment) {
  bt_span span = {.size = DBL_MIN};
  for (size_t k = 0; k < path->curve->channels; k++) {
    bt_arc arc = bt_arc_at(path->curve, segment, k);
    span.start.at[k] = arc.ends.y0;
    span.end.at[k] = arc.ends.y1;
    for (int order = 1, factorial = 1; order <= 3; factorial *= ++order)
      span.terms[order - 1].at[k] = bt_arc_derivative(&arc, 0, order) / factorial;
    if (path->handles_in || path->handles_out) apply_handles(path, segment, k, &span);
    for (int order = 0; order < 3; order++)
      span.size = wide_max(span.size, fabs(span.terms[order].at[k]));
  }
  for (int k = 0; k < 3; k++)
    span.terms[k] = bt_divided(span.terms[k], span.size);
  return span;
}

bt_vector bt_span_point(const bt_span *span, double u) {
  if (u == 1) return span->end;
  return bt_along(span->start, span->size * u,
                  bt_along(span->terms[0], u, bt_along(span->terms[1], u, span->terms[2])));
}

bt_vector bt_span_velocity(const bt_span *span, double u) {
  return bt_along(bt_along(span->terms[0], 2 * u, span->terms[1]), 3 * u * u, span->terms[2]);
}

/* Where the curve comes to rest, it leaves along its first derivative that does not vanish. At the end of a
 * segment it arrives against the second. */
bt_vector bt_span_direction(const bt_span *span, double u) {
  bt_vector heading = bt_span_velocity(span, u);
  if (bt_norm(heading) < AT_REST)
    heading = bt_scaled(bt_along(span->terms[1], 3 * u, span->terms[2]), u < 1 - AT_REST ? 1 : -1);
  if (bt_norm(heading) < AT_REST) heading = span->terms[2];
  return bt_divided(heading, bt_norm(heading));
}

static inline double speed_at(const void *span, double u) {
  return bt_norm(bt_span_velocity(span, u));
}

double bt_span_length(const bt_span *span, double from, double to) {
  return bt_gauss(speed_at, span, from, to) * span->size;
}

typedef struct survey {
  batten_path *path;
  bt_span span;
  size_t segment, count;
  double distance;
} survey;

static void add_pieces(survey *s, double from, double to, double length) {
  double middle = (from + to) / 2;
  double left = bt_span_length(&s->span, from, middle);
  double right = bt_span_length(&s->span, middle, to);
  if (fabs(left + right - length) > LENGTH_TOLERANCE * s->span.size && to - from > SHORTEST_PIECE) {
    add_pieces(s, from, middle, left);
    add_pieces(s, middle, to, right);
    return;
  }
  if (s->path->pieces)
    s->path->pieces[s->count] = (bt_piece){s->distance, from, to, s->segment, {{0}}, {BT_NAN, BT_NAN}};
  s->count++;
  s->distance += left + right;
}

/* Where (velocity . up)^2 = BT_STEEP^2 velocity . velocity. */
static size_t find_steep_edges(const bt_vector velocity[3], bt_vector up, double *edges) {
  bt_vector excess[3];
  for (int k = 0; k < 3; k++)
    excess[k] = bt_along(bt_scaled(up, bt_dot(velocity[k], up)), -BT_STEEP * BT_STEEP, velocity[k]);
  return bt_dot_roots(excess, 2, velocity, 2, edges);
}

static void sort_cuts(double *cuts, size_t count) {
  for (size_t i = 1; i < count; i++)
    for (size_t k = i; k > 0 && cuts[k] < cuts[k - 1]; k--) {
      double earlier = cuts[k];
      cuts[k] = cuts[k - 1];
      cuts[k - 1] = earlier;
    }
}

/* The speed has a kink at a cusp, which quadrature could step over; so cut wherever the speed turns. A level
 * path is also cut where it becomes steep. */
static void survey_segment(survey *s) {
  const bt_vector *terms = s->span.terms;
  const bt_vector velocity[] = {terms[0], bt_scaled(terms[1], 2), bt_scaled(terms[2], 3)};
  const bt_vector acceleration[] = {terms[1], velocity[2]};
  double cuts[2 * BT_MOST_DEGREE];
  double from = 0;
  size_t count = bt_dot_roots(velocity, 2, acceleration, 1, cuts);
  if (s->path->is_level) count += find_steep_edges(velocity, bt_wanted_up(s->path), cuts + count);
  sort_cuts(cuts, count);
  for (size_t k = 0; k <= count; k++) {
    double to = k < count ? cuts[k] : 1;
    if (k < count && (to - from < SHORTEST_PIECE || 1 - to < SHORTEST_PIECE)) continue;
    add_pieces(s, from, to, bt_span_length(&s->span, from, to));
    from = to;
  }
}

void bt_measure_path(batten_path *path) {
  survey s = {.path = path};
  for (; s.segment + 1 < path->curve->count; s.segment++) {
    s.span = bt_span_at(path, s.segment);
    survey_segment(&s);
  }
  path->length = s.distance;
  path->count = s.count;
}

static const bt_piece *last_piece_where(const batten_path *path,
                                        bool (*starts_by)(const bt_piece *, const bt_piece *),
                                        const bt_piece *goal) {
  const bt_piece *piece = path->pieces;
  for (size_t count = path->count; count > 1; count -= count / 2)
    if (starts_by(piece + count / 2, goal)) piece += count / 2;
  return piece;
}

static bool starts_by_distance(const bt_piece *piece, const bt_piece *goal) {
  return piece->distance <= goal->distance;
}

static bool starts_by_place(const bt_piece *piece, const bt_piece *goal) {
  return piece->segment < goal->segment || (piece->segment == goal->segment && piece->from <= goal->from);
}

const bt_piece *bt_piece_at_distance(const batten_path *path, double distance) {
  return last_piece_where(path, starts_by_distance, &(bt_piece){.distance = distance});
}

const bt_piece *bt_piece_at_place(const batten_path *path, size_t segment, double u) {
  return last_piece_where(path, starts_by_place, &(bt_piece){.from = u, .segment = segment});
}
