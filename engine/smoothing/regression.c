#include "regression.h"

#include "../wide/wide.h"

enum { DEGREE = 3 };

#define GAUSS_NODE 0.2113248654051871 /* with its mirror image, exact for the square of a line */

/* A penalty this faint, for the weight of a knot's points and the cube of its width, only decides what the
 * points leave open. One this firm, for all the weight and the cube of the span, leaves a line. */
#define FAINT 1e-13
#define FIRM 1e7

/* A segment that is narrower than the mean by more than this must not make the faint penalty vanish. */
#define MOST_UNEVEN 100

batten_status bt_new_regression(bt_arena *arena, bt_knots knots, size_t channels, bt_regression *result,
                                batten_error *error) {
  size_t count = knots.segments + (knots.periodic ? 0 : DEGREE);
  result->knots = knots;
  BT_TRY(bt_new_banded(arena, count, knots.periodic, channels, &result->data, error));
  BT_TRY(bt_new_banded(arena, count, knots.periodic, channels, &result->whole, error));
  BT_TAKE(arena, result->rest, channels);
  BT_TAKE(arena, result->coefficients, count * channels);
  BT_TAKE(arena, result->inverse, count);
  return BATTEN_OK;
}

/* Past the ends, knots repeat the end, or go on round the circle. */
static double knot_at(const bt_knots *knots, ptrdiff_t i) {
  ptrdiff_t last = (ptrdiff_t)knots->segments;
  if (i >= 0 && i <= last) return knots->t[i];
  if (!knots->periodic) return knots->t[i < 0 ? 0 : last];
  double period = knots->t[last] - knots->t[0];
  return i < 0 ? knots->t[i + last] - period : knots->t[i - last] + period;
}

/* The recurrence of Cox and de Boor, whose last `order` steps differentiate. */
static void find_b_splines(const bt_knots *knots, size_t segment, double t, int order, double *b) {
  double near[2 * DEGREE];
  for (int k = 0; k < 2 * DEGREE; k++)
    near[k] = knot_at(knots, (ptrdiff_t)segment + k - (DEGREE - 1));
  b[0] = order <= DEGREE;
  for (int degree = 1; degree <= DEGREE; degree++) {
    bool differentiates = degree > DEGREE - order;
    double carried = 0;
    for (int k = 0; k < degree; k++) {
      double low = near[DEGREE - degree + k];
      double high = near[DEGREE + k];
      double share = b[k] / (high - low);
      b[k] = carried + share * (differentiates ? -degree : high - t);
      carried = share * (differentiates ? degree : t - low);
    }
    b[degree] = carried;
  }
}

/* On a circle the last three B-splines are the first three again, and those are the border. */
bt_row bt_spline_row(const bt_knots *knots, size_t segment, double t, int order) {
  double b[BT_BAND];
  find_b_splines(knots, segment, t, order, b);
  size_t shift = knots->periodic ? DEGREE : 0;
  bt_row row = {.first = segment - bt_least(segment, shift)};
  for (size_t k = 0; k < BT_BAND; k++) {
    size_t number = knots->periodic ? (segment + k) % knots->segments : segment + k;
    row.at[number < shift ? BT_BAND + number : number - shift - row.first] += b[k];
  }
  return row;
}

size_t bt_segment_of(const bt_knots *knots, double t) {
  size_t segment = 0;
  for (size_t count = knots->segments; count > 1; count -= count / 2)
    if (knots->t[segment + count / 2] <= t) segment += count / 2;
  return segment;
}

double bt_spline_at(const bt_regression *regression, size_t channel, size_t segment, double t, int order) {
  const bt_row row = bt_spline_row(&regression->knots, segment, t, order);
  return bt_row_times(&regression->whole, &row, regression->coefficients + channel * regression->whole.count);
}

void bt_load_sample(bt_regression *regression, const bt_sample *sample) {
  const bt_knots *knots = &regression->knots;
  double total = 0;
  bt_clear_banded(&regression->data);
  memset(regression->rest, 0, sample->channels * sizeof *regression->rest);
  for (size_t i = 0, segment = 0; i < sample->count; i++) {
    while (segment + 1 < knots->segments && sample->t[i] >= knots->t[segment + 1])
      segment++;
    for (size_t k = 0; k < sample->channels; k++)
      regression->data.side[k] = sample->y[k * sample->stride + i];
    double left =
        bt_add_row(&regression->data, bt_spline_row(knots, segment, sample->t[i], 0), sample->weights[i]);
    for (size_t k = 0; k < sample->channels; k++)
      regression->rest[k] += left * regression->data.side[k] * regression->data.side[k];
    total += sample->weights[i];
  }
  double span = knots->t[knots->segments] - knots->t[0];
  double narrowest = span;
  for (size_t i = 0; i < knots->segments; i++)
    narrowest = wide_min(narrowest, knots->t[i + 1] - knots->t[i]);
  narrowest = wide_max(narrowest, span / (double)knots->segments / MOST_UNEVEN);
  regression->least_lambda = FAINT * total / (double)knots->segments * pow(narrowest, 3);
  regression->most_lambda = FIRM * total * pow(span, 3);
}

/* The penalty on a segment is two more rows, for the second derivative at its Gauss nodes. They are merged
 * with the rows of the data in order, which keeps the band narrow. */
void bt_regress(bt_regression *regression, double lambda) {
  bt_banded *whole = &regression->whole;
  size_t next = 0;
  lambda = wide_clamp(lambda, regression->least_lambda, regression->most_lambda);
  bt_clear_banded(whole);
  for (size_t segment = 0; segment < regression->knots.segments; segment++) {
    double start = regression->knots.t[segment];
    double width = regression->knots.t[segment + 1] - start;
    for (int node = 0; node < 2; node++) {
      double share = node == 0 ? GAUSS_NODE : 1 - GAUSS_NODE;
      const bt_row row = bt_spline_row(&regression->knots, segment, start + width * share, 2);
      if (row.first < whole->inner) bt_add_rows_of(whole, &regression->data, &next, row.first);
      memset(whole->side, 0, whole->sides * sizeof(double));
      bt_add_row(whole, row, lambda * width / 2);
    }
  }
  bt_add_rows_of(whole, &regression->data, &next, whole->count - 1);
  memcpy(regression->coefficients, whole->targets, whole->count * whole->sides * sizeof(double));
  for (size_t k = 0; k < whole->sides; k++)
    bt_back_substitute(whole, regression->coefficients + k * whole->count);
}

double bt_regression_df(bt_regression *regression) {
  double df = 0;
  bt_invert_band(&regression->whole, regression->inverse);
  for (size_t j = 0; j < regression->data.count; j++) {
    const bt_row row = bt_row_of(&regression->data, j);
    df += regression->data.lines[j].at[0] * bt_row_variance(&regression->whole, regression->inverse, &row);
  }
  return df;
}

double bt_regression_squares(const bt_regression *regression, size_t channel) {
  size_t count = regression->data.count;
  double squares = regression->rest[channel];
  for (size_t j = 0; j < count; j++) {
    const bt_row row = bt_row_of(&regression->data, j);
    double miss = bt_row_times(&regression->data, &row, regression->coefficients + channel * count) -
                  regression->data.targets[channel * count + j];
    squares += regression->data.lines[j].at[0] * miss * miss;
  }
  return squares;
}
