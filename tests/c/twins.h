/* Checks that two ways to the same curve, or to the same value, give the same bits. */
#ifndef TWINS_H
#define TWINS_H

#include "check.h"

enum { TWIN_CHANNELS = 4, TWIN_QUERIES = 700 };

/* Each key exactly, the same slopes, and the same value within each segment. */
static inline void check_twins(const batten_curve *a, const batten_curve *b) {
  size_t count = batten_curve_count(a), channels = batten_curve_channels(a);
  CHECK(count == batten_curve_count(b) && channels <= TWIN_CHANNELS);
  double previous = batten_curve_domain(a).low;
  for (size_t i = 0; i < count; i++) {
    double x[2], rows[2][3][TWIN_CHANNELS];
    CHECK(batten_curve_key(a, i, &x[0], rows[0][0], rows[0][1], rows[0][2], NULL) == BATTEN_OK);
    CHECK(batten_curve_key(b, i, &x[1], rows[1][0], rows[1][1], rows[1][2], NULL) == BATTEN_OK);
    const batten_options options = batten_curve_options(a);
    CHECK(x[0] == x[1] &&
          (batten_curve_at(a, x[0]) == rows[0][0][0] || options.repeats == BATTEN_REPEATS_JUMP));
    for (size_t k = 0; k < 3 * channels; k++)
      CHECK(bits_of(rows[0][k % 3][k / 3]) == bits_of(rows[1][k % 3][k / 3]));
    double between = (previous + x[0]) / 2;
    CHECK(isfinite(batten_curve_at(a, between)) || options.max_gap > 0 || options.log);
    CHECK(bits_of(batten_curve_at(a, between)) == bits_of(batten_curve_at(b, between)));
    previous = x[0];
  }
}

/* Loading the serialized curve is a fresh fit of its keys. */
static inline void check_against_fresh_fit(const batten_curve *curve) {
  size_t size = batten_curve_serialize(curve, NULL, 0);
  void *bytes = malloc(size);
  batten_object fresh;
  CHECK(bytes && batten_curve_serialize(curve, bytes, size) == size);
  CHECK(batten_deserialize(bytes, size, NULL, &fresh, NULL) == BATTEN_OK);
  check_twins(curve, fresh.curve);
  batten_curve_destroy(fresh.curve);
  free(bytes);
}

static inline void check_derivatives(const batten_curve *curve, int order, const double *x, size_t count) {
  size_t channels = batten_curve_channels(curve);
  double y[TWIN_QUERIES * TWIN_CHANNELS], row[TWIN_CHANNELS];
  CHECK(batten_curve_derivative(curve, order, x, count, y, NULL) == BATTEN_OK);
  for (size_t i = 0; i < count; i++) {
    CHECK(batten_curve_derivative(curve, order, x + i, 1, row, NULL) == BATTEN_OK);
    for (size_t k = 0; k < channels; k++)
      CHECK(bits_of(y[i * channels + k]) == bits_of(row[k]));
  }
}

/* A batch against single calls. */
static inline void check_batch(const batten_curve *curve, const double *x, size_t count) {
  size_t channels = batten_curve_channels(curve);
  double y[TWIN_QUERIES * TWIN_CHANNELS], row[TWIN_CHANNELS];
  CHECK(count <= TWIN_QUERIES && channels <= TWIN_CHANNELS);
  batten_cursor cursor = batten_curve_cursor(curve);
  batten_status status = batten_curve_eval_batch(curve, x, count, y, NULL);
  CHECK(status == BATTEN_OK || status == BATTEN_OUTSIDE);
  for (size_t i = 0; status == BATTEN_OK && i < count; i++) {
    CHECK(batten_curve_eval(curve, x[i], row, NULL) == BATTEN_OK);
    CHECK(bits_of(batten_curve_at(curve, x[i])) == bits_of(row[0]));
    CHECK(bits_of(batten_cursor_at(&cursor, x[i])) == bits_of(row[0]));
    for (size_t k = 0; k < channels; k++)
      CHECK(bits_of(y[i * channels + k]) == bits_of(row[k]));
  }
  for (int order = 1; status == BATTEN_OK && order <= 4; order++)
    check_derivatives(curve, order, x, count);
}

#endif
