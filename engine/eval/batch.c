/* Values and derivatives at many x. */
#include "eval.h"

batten_status bt_check_batch(const batten_curve *curve, bt_input x, size_t count, bt_output y, size_t width,
                             batten_error *error) {
  BT_TRY(bt_check_streams(x, count, y, width, error));
  if (!bt_may_refuse(curve)) return BATTEN_OK;
  for (size_t i = 0; i < count; i++) {
    batten_error cause;
    if (!bt_is_refused(curve, bt_read(x, i))) continue;
    batten_status status = bt_check_query(curve, bt_read(x, i), count > 1 ? &cause : error);
    return count > 1 ? BT_FAIL(error, status, "query %zu: %s", i + 1, cause.message) : status;
  }
  return BATTEN_OK;
}

static batten_status batch(const batten_curve *curve, int order, bt_input x, size_t count, bt_output y,
                           batten_error *error) {
  BT_NEED(curve);
  if (order < 0 || order > BATTEN_MAX_ORDER)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "order must be from 0 to %d, but is %d", BATTEN_MAX_ORDER,
                   order);
  BT_TRY(bt_check_batch(curve, x, count, y, curve->channels, error));
  size_t i = count > 1 && curve->count > 1 ? curve->kernel->evaluate(curve, order, x, count, y) : 0;
  for (; i < count; i++)
    if (order == 0)
      bt_eval_row(curve, bt_read(x, i), bt_rounding_in(curve, x), &y, i * curve->channels);
    else
      bt_derivative_row(curve, order, bt_read(x, i), y, i * curve->channels);
  return BATTEN_OK;
}

batten_status batten_curve_derivative(const batten_curve *curve, int order, const double *x, size_t count,
                                      double *y, batten_error *error) {
  return batch(curve, order, (bt_input){x, NULL}, count, (bt_output){y, NULL}, error);
}

batten_status batten_curve_derivative_floats(const batten_curve *curve, int order, const float *x,
                                             size_t count, float *y, batten_error *error) {
  return batch(curve, order, (bt_input){NULL, x}, count, (bt_output){NULL, y}, error);
}

batten_status batten_curve_eval_batch(const batten_curve *curve, const double *x, size_t count, double *y,
                                      batten_error *error) {
  return batch(curve, 0, (bt_input){x, NULL}, count, (bt_output){y, NULL}, error);
}

batten_status batten_curve_eval_floats(const batten_curve *curve, const float *x, size_t count, float *y,
                                       batten_error *error) {
  return batch(curve, 0, (bt_input){NULL, x}, count, (bt_output){NULL, y}, error);
}

/* Multiplying before dividing lands on round numbers such as 0.3, wherever the product cannot overflow. */
batten_status batten_linspace(double first, double last, size_t count, double *x, batten_error *error) {
  if (!isfinite(last - first))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                   "the ends and their difference must be finite, but they are %s and %s", BT_TEXT(first),
                   BT_TEXT(last));
  if (count == 0) return BATTEN_OK;
  BT_NEED(x);
  double span = last - first;
  double steps = (double)(count - 1);
  bool roomy = isfinite(span * steps);
  for (size_t i = 1; i + 1 < count; i++)
    x[i] = first + (roomy ? span * (double)i / steps : span / steps * (double)i);
  x[count - 1] = last;
  x[0] = first;
  return BATTEN_OK;
}

batten_status batten_curve_snap(const batten_curve *curve, double *x, size_t count, batten_error *error) {
  BT_NEED(curve);
  if (count) BT_NEED(x);
  for (size_t i = 0; i < count; i++)
    x[i] = bt_snap_to_key(curve, x[i], bt_slack(curve, x[i], BT_DOUBLE_ROUNDING));
  return BATTEN_OK;
}

batten_status batten_curve_sample(const batten_curve *curve, size_t count, double *x, double *y,
                                  batten_error *error) {
  BT_NEED(curve);
  BT_TRY(batten_linspace(curve->first, curve->last, count, x, error));
  BT_TRY(batten_curve_snap(curve, x, count, error));
  return batten_curve_eval_batch(curve, x, count, y, error);
}
