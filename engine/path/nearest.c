/* The point of a path that is nearest to a given one. */
#include "path.h"

typedef struct near_point {
  double gap, u;
  size_t segment;
} near_point;

static void consider(near_point *best, const bt_span *span, size_t segment, double u, bt_vector point) {
  double gap = bt_norm(bt_along(bt_span_point(span, u), -1, point));
  if (gap < best->gap || (gap == best->gap && segment < best->segment)) *best = (near_point){gap, u, segment};
}

/* A box of the tree, and its segments. */
typedef struct branch {
  bt_box *box;
  size_t first, count;
} branch;

static void split(branch whole, branch halves[2]) {
  size_t half = whole.count / 2;
  halves[0] = (branch){whole.box + 1, whole.first, half};
  halves[1] = (branch){whole.box + 2 * half, whole.first + half, whole.count - half};
}

static bt_box joined(bt_box a, bt_box b) {
  for (int k = 0; k < 3; k++) {
    a.low.at[k] = wide_min(a.low.at[k], b.low.at[k]);
    a.high.at[k] = wide_max(a.high.at[k], b.high.at[k]);
  }
  return a;
}

/* The box around a segment's Bezier points holds the whole segment. */
static bt_box box_of_segment(const batten_path *path, size_t segment) {
  const bt_span span = bt_span_at(path, segment);
  bt_vector second = bt_along(span.start, span.size / 3, span.terms[0]);
  bt_vector third = bt_along(span.end, -span.size / 3, bt_span_velocity(&span, 1));
  return joined(joined((bt_box){span.start, span.start}, (bt_box){second, second}),
                joined((bt_box){third, third}, (bt_box){span.end, span.end}));
}

static bt_box build(const batten_path *path, branch whole) {
  if (whole.count == 1) return *whole.box = box_of_segment(path, whole.first);
  branch halves[2];
  split(whole, halves);
  return *whole.box = joined(build(path, halves[0]), build(path, halves[1]));
}

void bt_build_boxes(batten_path *path) {
  if (path->curve->count > 1) build(path, (branch){path->boxes, 0, path->curve->count - 1});
}

static double gap_to(const bt_box *box, bt_vector point) {
  for (int k = 0; k < 3; k++)
    point.at[k] -= wide_clamp(point.at[k], box->low.at[k], box->high.at[k]);
  return bt_dot(point, point) == 0 ? 0 : bt_norm(point);
}

/* The gap is least where the offset from the point is perpendicular to the velocity. */
static void search_segment(near_point *best, const bt_span *span, size_t segment, bt_vector point) {
  const bt_vector *terms = span->terms;
  const bt_vector offset[] = {bt_divided(bt_along(span->start, -1, point), span->size), terms[0], terms[1],
                              terms[2]};
  const bt_vector velocity[] = {terms[0], bt_scaled(terms[1], 2), bt_scaled(terms[2], 3)};
  double roots[BT_MOST_DEGREE];
  for (size_t k = 0, count = bt_dot_roots(offset, 3, velocity, 2, roots); k < count; k++)
    consider(best, span, segment, roots[k], point);
}

/* The nearer half goes first, and then mostly rules the other out. */
static void nearest_search(near_point *best, const batten_path *path, branch whole, bt_vector point) {
  if (whole.count == 1) {
    const bt_span span = bt_span_at(path, whole.first);
    consider(best, &span, whole.first, 1, point);
    search_segment(best, &span, whole.first, point);
    return;
  }
  branch halves[2];
  split(whole, halves);
  const double gaps[] = {gap_to(halves[0].box, point), gap_to(halves[1].box, point)};
  for (int turn = 0, k = gaps[1] < gaps[0]; turn < 2; turn++, k = !k)
    if (gaps[k] <= best->gap) nearest_search(best, path, halves[k], point);
}

batten_status batten_path_nearest(const batten_path *path, const double *point, double *distance, double *gap,
                                  batten_error *error) {
  BT_NEED(path);
  BT_NEED(point);
  near_point best = {0};
  const bt_vector goal = bt_vector_of(point, path->curve->channels);
  best.gap = bt_norm(bt_along(bt_key_point(path->curve, 0), -1, goal));
  if (path->curve->count > 1 && isfinite(best.gap))
    nearest_search(&best, path, (branch){path->boxes, 0, path->curve->count - 1}, goal);
  double along = isfinite(best.gap) ? 0 : BT_NAN;
  if (path->count > 0 && isfinite(best.gap)) {
    const bt_piece *piece = bt_piece_at_place(path, best.segment, best.u);
    bt_span span = bt_span_at(path, best.segment);
    along = fmin(piece->distance + bt_span_length(&span, piece->from, best.u), path->length);
  }
  if (distance) *distance = along;
  if (gap) *gap = best.gap;
  return BATTEN_OK;
}
