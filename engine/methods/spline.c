/* The cubic spline as a slope rule: the slopes that make the second derivative continuous.
 *
 * With widths h and secants m, each inner key gives the row
 *   h[i] s[i-1] + 2 (h[i-1] + h[i]) s[i] + h[i-1] s[i+1] = 3 (h[i] m[i-1] + h[i-1] m[i]). */
#include "estimates.h"
#include "method.h"

typedef struct channel_view {
  const double *width, *secant;
  size_t last;
  double *slopes, *scratch;
  double y_scale; /* 1, or 0 to solve as if the data were flat */
} channel_view;

/* An end's row: its slope + neighbour * the next slope = value. */
typedef struct end_row {
  double neighbour, value;
} end_row;

static double width(const channel_view *view, size_t i) {
  return view->width[i];
}

BT_INLINE double secant(const channel_view *view, size_t i) {
  return view->y_scale * view->secant[i];
}

static double *slope(const channel_view *view, size_t i) {
  return &view->slopes[i];
}

/* Key i's row, once that of its neighbour is taken out of it. `behind` is the segment between the two. */
BT_INLINE end_row eliminate(const channel_view *view, end_row last, size_t i, size_t behind, size_t ahead) {
  double h0 = width(view, behind);
  double h1 = width(view, ahead);
  double pivot = 2 * (h0 + h1) - h1 * last.neighbour;
  end_row row = {h0 / pivot,
                 (3 * (h1 * secant(view, behind) + h0 * secant(view, ahead)) - h1 * last.value) / pivot};
  view->scratch[i] = row.neighbour;
  *slope(view, i) = row.value;
  return row;
}

/* Elimination without pivoting, which the dominant diagonal allows. It works from both ends towards the
 * middle, so that the processor has two chains of divisions to overlap. */
static void solve(const channel_view *view, end_row left, end_row right) {
  size_t i = 0, j = view->last;
  view->scratch[i] = left.neighbour;
  *slope(view, i) = left.value;
  view->scratch[j] = right.neighbour;
  *slope(view, j) = right.value;
  while (i + 1 < j) {
    i++;
    left = eliminate(view, left, i, i - 1, i);
    if (i + 1 < j) {
      j--;
      right = eliminate(view, right, j, j, j - 1);
    }
  }
  double low = *slope(view, i) =
      (left.value - left.neighbour * right.value) / (1 - left.neighbour * right.neighbour);
  double high = *slope(view, j) =
      (right.value - right.neighbour * left.value) / (1 - left.neighbour * right.neighbour);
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
  batten_end left = problem->left, right = problem->right;
  end_row first = row_for(&view, left.kind, left.value, true);
  /* With three keys, two not-a-knot ends are one condition: take the parabola. */
  if (view.last == 2 && left.kind == BATTEN_END_NOT_A_KNOT && right.kind == BATTEN_END_NOT_A_KNOT)
    first = (end_row){1, 2 * secant(&view, 0)};
  solve(&view, first, row_for(&view, right.kind, right.value, false));
}
