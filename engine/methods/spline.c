/* The cubic spline as a slope rule: the slopes that make the second derivative continuous.
 *
 * With widths h and secants m, each inner key gives the row
 *   h[i] s[i-1] + 2 (h[i-1] + h[i]) s[i] + h[i-1] s[i+1] = 3 (h[i] m[i-1] + h[i-1] m[i]). */
#include "estimates.h"
#include "method.h"

typedef struct channel_view {
  const double *width, *secant;
  size_t last;
  double *slopes, *scratch; /* these may be the secants and the widths */
  double y_scale;           /* 1, or 0 to solve as if the data were flat */
} channel_view;

/* An end's row: its slope + neighbour * the next slope = value. */
typedef struct end_row {
  double neighbour, value;
} end_row;

typedef struct chord {
  double width, secant;
} chord;

/* How far the elimination has come from one end: the latest key's row, and the segment ahead of that key. */
typedef struct front {
  end_row row;
  chord ahead;
} front;

static double width(const channel_view *view, size_t i) {
  return view->width[i];
}

BT_INLINE double secant(const channel_view *view, size_t i) {
  return view->y_scale * view->secant[i];
}

BT_INLINE chord chord_at(const channel_view *view, size_t i) {
  return (chord){width(view, i), secant(view, i)};
}

static double *slope(const channel_view *view, size_t i) {
  return &view->slopes[i];
}

BT_INLINE void keep_row(const channel_view *view, size_t i, end_row row) {
  view->scratch[i] = row.neighbour;
  *slope(view, i) = row.value;
}

/* Moves on to key i, and takes the row before out of its own. */
BT_INLINE front eliminate(const channel_view *view, front last, size_t i, chord ahead) {
  double h0 = last.ahead.width;
  double h1 = ahead.width;
  double pivot = 2 * (h0 + h1) - h1 * last.row.neighbour;
  end_row row = {h0 / pivot,
                 (3 * (h1 * last.ahead.secant + h0 * ahead.secant) - h1 * last.row.value) / pivot};
  keep_row(view, i, row);
  return (front){row, ahead};
}

/* Elimination without pivoting, which the dominant diagonal allows. It works from both ends towards the
 * middle, so that the processor has two chains of divisions to overlap. Both fronts have read segment i
 * before row i takes its place. */
static void solve(const channel_view *view, end_row first, end_row last) {
  size_t i = 0;
  size_t j = view->last;
  front left = {first, chord_at(view, 0)};
  front right = {last, chord_at(view, j - 1)};
  keep_row(view, i, first);
  keep_row(view, j, last);
  while (i + 1 < j) {
    i++;
    if (i + 1 < j) {
      j--;
      right = eliminate(view, right, j, chord_at(view, j - 1));
    }
    left = eliminate(view, left, i, chord_at(view, i));
  }
  const double determinant = 1 - left.row.neighbour * right.row.neighbour;
  double low = *slope(view, i) = (left.row.value - left.row.neighbour * right.row.value) / determinant;
  double high = *slope(view, j) = (right.row.value - right.row.neighbour * left.row.value) / determinant;
  while (i-- > 0) {
    low = *slope(view, i) -= view->scratch[i] * low;
    if (++j <= view->last) high = *slope(view, j) -= view->scratch[j] * high;
  }
}

/* One cubic over the two end segments. */
static end_row not_a_knot(const channel_view *view, size_t outer, size_t inner) {
  double h0 = width(view, outer);
  double h1 = width(view, inner);
  double share = h0 / (h0 + h1);
  return (end_row){(h0 + h1) / h1,
                   (2 + share) * secant(view, outer) + share * (h0 / h1) * secant(view, inner)};
}

static end_row row_for(const channel_view *view, batten_end_kind kind, double value, bool is_left) {
  size_t outer = is_left ? 0 : view->last - 1;
  double m = secant(view, outer);
  switch (kind) {
    case BATTEN_END_SLOPE: return (end_row){0, value};
    case BATTEN_END_NOT_A_KNOT:
      return view->last == 1 ? (end_row){0, m} : not_a_knot(view, outer, is_left ? 1 : outer - 1);
    default: return (end_row){0.5, 1.5 * m + (is_left ? -value : value) * width(view, outer) / 4};
  }
}

/* Clamps both ends to one slope, and returns by how much the seam's own row then fails. */
static double seam_residual(const channel_view *view, double seam_slope) {
  solve(view, (end_row){0, seam_slope}, (end_row){0, seam_slope});
  size_t before = view->last - 1;
  return 2 * seam_slope + bt_mix(*slope(view, before) - 3 * secant(view, before), width(view, 0),
                                 *slope(view, 1) - 3 * secant(view, 0), width(view, before));
}

/* The residual is linear in the seam's slope, so two trials find its zero. */
static void solve_periodic(const channel_view *view) {
  channel_view flat = *view;
  flat.y_scale = 0;
  double per_slope = seam_residual(&flat, 1);
  seam_residual(view, -seam_residual(view, 0) / per_slope);
}

void bt_spline_solve(const bt_problem *problem, double *slopes, double *scratch) {
  channel_view view = {problem->width, problem->secant, problem->segments, slopes, scratch, 1};
  if (problem->periodic) {
    solve_periodic(&view);
    return;
  }
  batten_end left = problem->left;
  batten_end right = problem->right;
  end_row first = row_for(&view, left.kind, left.value, true);
  /* With three keys, two not-a-knot ends are one condition: take the parabola. */
  if (view.last == 2 && left.kind == BATTEN_END_NOT_A_KNOT && right.kind == BATTEN_END_NOT_A_KNOT)
    first = (end_row){1, 2 * secant(&view, 0)};
  solve(&view, first, row_for(&view, right.kind, right.value, false));
}
