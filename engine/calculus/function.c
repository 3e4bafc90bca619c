/* Antiderivatives, derivatives and inverses, as objects. */
#include "inverse.h"

static size_t function_size(const batten_curve *curve) {
  return bt_size_with(sizeof(batten_function), curve->count * curve->channels, sizeof(bt_total));
}

typedef enum direction_kind { FORWARD, INVERSE } direction_kind;

static batten_status derive(const batten_curve *source, int order, direction_kind kind,
                            const batten_allocator *allocator, batten_function **result,
                            batten_error *error) {
  BT_CLEAR(result);
  if (kind == INVERSE) BT_TRY(bt_check_single(source, error));
  batten_curve *curve;
  BT_TRY(batten_curve_copy(source, allocator, &curve, error));
  batten_function *function = bt_allocate(&curve->allocator, 1, function_size(curve), error);
  if (!function) {
    batten_curve_destroy(curve);
    return BATTEN_NO_MEMORY;
  }
  bt_total *totals = (bt_total *)(function + 1);
  bt_add_up(curve, totals);
  *function = (batten_function){curve, order, 0, totals};
  batten_status status =
      kind == INVERSE ? bt_find_direction(function, &function->direction, error) : BATTEN_OK;
  if (status == BATTEN_OK)
    *result = function;
  else
    batten_function_destroy(function);
  return status;
}

batten_status batten_curve_antiderivative(const batten_curve *curve, const batten_allocator *allocator,
                                          batten_function **result, batten_error *error) {
  return derive(curve, -1, FORWARD, allocator, result, error);
}

batten_status batten_curve_inverse(const batten_curve *curve, const batten_allocator *allocator,
                                   batten_function **result, batten_error *error) {
  return derive(curve, 0, INVERSE, allocator, result, error);
}

static batten_status refuse_function(const char *what, batten_error *error) {
  return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "%s needs a curve; batten.approximate makes one of any function",
                 what);
}

batten_status batten_function_inverse(const batten_function *function, const batten_allocator *allocator,
                                      batten_function **result, batten_error *error) {
  if (result) *result = NULL;
  BT_NEED(function);
  if (function->order > 0) return refuse_function("the inverse of a derivative", error);
  return derive(function->curve, function->order, function->direction ? FORWARD : INVERSE, allocator, result,
                error);
}

batten_status batten_curve_slope_function(const batten_curve *curve, const batten_allocator *allocator,
                                          batten_function **result, batten_error *error) {
  return derive(curve, 1, FORWARD, allocator, result, error);
}

batten_status batten_function_differentiate(const batten_function *function,
                                            const batten_allocator *allocator, batten_function **result,
                                            batten_error *error) {
  BT_CLEAR(result);
  BT_NEED(function);
  if (function->direction) return refuse_function("the derivative of an inverse, at every x,", error);
  if (function->order + 1 >= BATTEN_MAX_ORDER)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "the order of a function must be below %d", BATTEN_MAX_ORDER);
  return derive(function->curve, function->order + 1, FORWARD, allocator, result, error);
}

void batten_function_destroy(batten_function *function) {
  if (!function) return;
  batten_curve *curve = (batten_curve *)function->curve;
  bt_release(&curve->allocator, function, 1, function_size(curve));
  batten_curve_destroy(curve);
}

size_t batten_function_channels(const batten_function *function) {
  return function ? function->curve->channels : 0;
}

batten_interval batten_function_domain(const batten_function *function) {
  if (function && function->direction) return bt_range_of_levels(function);
  return batten_curve_domain(function ? function->curve : NULL);
}

const char *batten_function_name(const batten_function *function) {
  static const char *const names[2][2] = {{"curve", "inverse"},
                                          {"antiderivative", "inverse of an antiderivative"}};
  if (!function) return NULL;
  return function->order > 0 ? "derivative" : names[bt_is_integral(function)][function->direction != 0];
}

static void write_row(const batten_function *function, double x, bt_output y, size_t at) {
  const batten_curve *curve = function->curve;
  if (function->direction)
    bt_write(y, at, bt_invert(function, x));
  else if (function->order > 0)
    bt_derivative_row(curve, function->order, x, y, at);
  else if (function->order == 0)
    bt_eval_row(curve, x, BT_DOUBLE_ROUNDING, &y, at);
  else
    for (size_t k = 0; k < curve->channels; k++)
      bt_write(y, at + k, bt_integral((bt_channel){curve, k, function->totals}, curve->first, x));
}

static batten_status check_batch(const batten_function *function, bt_input x, size_t count, bt_output y,
                                 batten_error *error) {
  size_t width = function->curve->channels;
  return function->direction ? bt_check_streams(x, count, y, width, error)
                             : bt_check_batch(function->curve, x, count, y, width, error);
}

static batten_status function_batch(const batten_function *function, bt_input x, size_t count, bt_output y,
                                    batten_error *error) {
  BT_NEED(function);
  size_t width = function->curve->channels;
  BT_TRY(check_batch(function, x, count, y, error));
  for (size_t i = 0; i < count; i++)
    write_row(function, bt_read(x, i), y, i * width);
  return BATTEN_OK;
}

batten_status batten_function_eval(const batten_function *function, const double *x, size_t count, double *y,
                                   batten_error *error) {
  return function_batch(function, (bt_input){x, NULL}, count, (bt_output){y, NULL}, error);
}

batten_status batten_function_eval_floats(const batten_function *function, const float *x, size_t count,
                                          float *y, batten_error *error) {
  return function_batch(function, (bt_input){NULL, x}, count, (bt_output){NULL, y}, error);
}

/* Of the function that is inverted, or of the function itself if it is no inverse. */
static double forward_rate(const batten_function *function, int order, double x, size_t channel) {
  const batten_curve *curve = function->curve;
  const bt_channel own = {curve, channel, function->totals};
  order += function->order;
  if (order > 0) return bt_derivative(curve, order, x, channel);
  return order == 0 ? bt_unwrapped_value(own, x) : bt_integral(own, curve->first, x);
}

double bt_function_at(const batten_function *function, double x) {
  return function->direction ? bt_invert(function, x) : forward_rate(function, 0, x, 0);
}

/* By the rule for an inverse, from the first derivatives of the function at x. */
static double inverse_rate(const batten_function *function, int order, double y) {
  double x = bt_invert(function, y);
  double slope = forward_rate(function, 1, x, 0);
  if (order == 1) return 1 / slope;
  double bend = forward_rate(function, 2, x, 0) / slope / slope;
  if (order == 2) return -bend / slope;
  return (3 * bend * bend - forward_rate(function, 3, x, 0) / slope / slope / slope) / slope;
}

batten_status batten_function_derivative(const batten_function *function, int order, const double *x,
                                         size_t count, double *y, batten_error *error) {
  if (order == 0) return batten_function_eval(function, x, count, y, error);
  BT_NEED(function);
  const int taken = function->order > 0 ? function->order : 0;
  const int most = function->direction ? 3 : BATTEN_MAX_ORDER - taken; /* an inverse has formulas for three */
  if (order < 0 || order > most)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "order must be from 0 to %d, but is %d", most, order);
  size_t width = function->curve->channels;
  BT_TRY(check_batch(function, (bt_input){x, NULL}, count, (bt_output){y, NULL}, error));
  for (size_t i = 0; i < count; i++) {
    double at = x[i];
    for (size_t k = 0; k < width; k++)
      y[i * width + k] =
          function->direction ? inverse_rate(function, order, at) : forward_rate(function, order, at, k);
  }
  return BATTEN_OK;
}
