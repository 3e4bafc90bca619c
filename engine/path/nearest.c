/* The point of a path that is nearest to a given one. */
#include "path.h"

typedef struct candidate {
  double gap, u;
  size_t segment;
} candidate;

static void consider(candidate *best, const bt_span *span, size_t segment, double u, bt_vector point) {
  double gap = bt_norm(bt_along(bt_span_point(span, u), -1, point));
  if (gap < best->gap) *best = (candidate){gap, u, segment};
}

/* The gap to the box around a segment's Bezier points, which holds the whole segment. */
static double least_gap(const bt_span *span, bt_vector point) {
  bt_vector second = bt_along(span->start, span->size / 3, span->terms[0]);
  bt_vector third = bt_along(span->end, -span->size / 3, bt_span_velocity(span, 1)), outside;
  for (int k = 0; k < 3; k++) {
    double low = wide_min(wide_min(span->start.at[k], span->end.at[k]), wide_min(second.at[k], third.at[k]));
    double high = wide_max(wide_max(span->start.at[k], span->end.at[k]), wide_max(second.at[k], third.at[k]));
    outside.at[k] = point.at[k] - wide_clamp(point.at[k], low, high);
  }
  return bt_norm(outside);
}

/* The gap is least where the offset from the point is perpendicular to the velocity. */
static void search_segment(candidate *best, const bt_span *span, size_t segment, bt_vector point) {
  const bt_vector *terms = span->terms;
  const bt_vector offset[] = {bt_divided(bt_along(span->start, -1, point), span->size), terms[0], terms[1],
                              terms[2]};
  const bt_vector velocity[] = {terms[0], bt_scaled(terms[1], 2), bt_scaled(terms[2], 3)};
  double roots[BT_MOST_DEGREE];
  for (size_t k = 0, count = bt_dot_roots(offset, 3, velocity, 2, roots); k < count; k++)
    consider(best, span, segment, roots[k], point);
}

/* The keys give a first bound, which rules out most segments by their boxes. */
static candidate search(const batten_curve *curve, bt_vector point) {
  candidate best = {bt_norm(bt_along(bt_key_point(curve, 0), -1, point)), 0, 0};
  for (size_t key = 1; key < curve->count; key++) {
    double gap = bt_norm(bt_along(bt_key_point(curve, key), -1, point));
    if (gap < best.gap) best = (candidate){gap, 1, key - 1};
  }
  for (size_t segment = 0; segment + 1 < curve->count; segment++) {
    bt_span span = bt_span_at(curve, segment);
    if (least_gap(&span, point) < best.gap) search_segment(&best, &span, segment, point);
  }
  return best;
}

batten_status batten_path_nearest(const batten_path *path, const double *point, double *distance, double *gap,
                                  batten_error *error) {
  BT_NEED(path);
  BT_NEED(point);
  candidate best = search(path->curve, bt_vector_of(point, path->curve->channels));
  double along = isfinite(best.gap) ? 0 : BT_NAN;
  if (path->count > 0 && isfinite(best.gap)) {
    const bt_piece *piece = bt_piece_at_place(path, best.segment, best.u);
    bt_span span = bt_span_at(path->curve, best.segment);
    along = fmin(piece->distance + bt_span_length(&span, piece->from, best.u), path->length);
  }
  if (distance) *distance = along;
  if (gap) *gap = best.gap;
  return BATTEN_OK;
}
