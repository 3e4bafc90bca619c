/* Single queries, for the rest of the engine. */
#ifndef BT_EVAL_H
#define BT_EVAL_H

#include "../curve/checks.h"
#include "outside.h"

/* The key or the tread that x is within the slack of, or else x. */
double bt_snap_to_step(const batten_curve *curve, double x, double slack);

/* The same for keys alone. */
double bt_snap_to_key(const batten_curve *curve, double x, double slack);

/* bt_fold_query, after which an x that a loop brought to within its rounding of a step is on the step. */
bt_fold bt_fold_one(const batten_curve *curve, double x, double rounding);

/* The same x, for a kernel, whose bt_fold has lanes. */
double bt_query_folded(const batten_curve *curve, double x, double rounding);

/* Writes the row at x from position `at`, with no check; a refused x gives NaN. The output comes by its
 * address, because GCC stalls on one that comes in two registers. */
void bt_eval_row(const batten_curve *curve, double x, double rounding, const bt_output *y, size_t at);

/* The same for the first channel alone. */
double bt_eval_first(const batten_curve *curve, double x);

/* For any one channel, the long way. */
double bt_eval_channel(const batten_curve *curve, double x, size_t channel);

/* One channel of one segment, continued beyond its keys. */
double bt_value_in(const batten_curve *curve, size_t segment, size_t channel, double x);

/* For an x that was folded over a distance, from the value where it came to lie. */
double bt_value_outside(const batten_curve *curve, size_t channel, double x, double distance, double value);

/* For an order of 1 or more. At a key it is from the given side, or from the other if the run ends there. */
double bt_rate_at_key(const batten_curve *curve, size_t key, bt_side side, size_t channel, int order);
double bt_derivative(const batten_curve *curve, int order, double x, size_t channel);
void bt_derivative_row(const batten_curve *curve, int order, double x, bt_output y, size_t at);

/* Fails if x lies on a side whose mode is an error. */
batten_status bt_check_query(const batten_curve *curve, double x, batten_error *error);

/* The same for a batch, with the checks on its arrays, before anything is written. */
batten_status bt_check_batch(const batten_curve *curve, bt_input x, size_t count, bt_output y, size_t width,
                             batten_error *error);

#endif
