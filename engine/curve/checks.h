/* What keys must satisfy. */
#ifndef BT_CHECKS_H
#define BT_CHECKS_H

#include "curve.h"

#define BT_SEAM_ROUNDING (256 * DBL_EPSILON) /* of the largest |y| */

batten_status bt_check_count(size_t count, batten_error *error);
batten_status bt_check_channels(size_t channels, batten_error *error);
batten_status bt_check_value(const char *name, double value, size_t position, size_t width,
                             batten_error *error);
batten_status bt_check_rows(const char *name, const double *values, size_t first_row, size_t rows,
                            size_t width, batten_error *error);

/* A key's x, or its row of y, which must also have a place on its axis. */
batten_status bt_check_on_axis(const char *name, bt_axis axis, const double *row, size_t key, size_t width,
                               batten_error *error);

batten_status bt_check_weight(const char *name, double weight, size_t key, bool may_be_long,
                              batten_error *error);
batten_status bt_check_index(const char *what, size_t index, size_t count, batten_error *error);
batten_status bt_check_single(const batten_curve *curve, batten_error *error);

/* Refuses three keys at one x. */
batten_status bt_refuse_triple(size_t first, size_t second, size_t third, double x, batten_error *error);

/* Refuses x[at], which does not come far enough after x[before]. */
batten_status bt_refuse_order(const char *name, const double *x, size_t before, size_t at,
                              batten_error *error);

/* These take keys from..to-1. */
batten_status bt_check_x(const char *name, const batten_curve *curve, size_t from, size_t to,
                         batten_error *error);
batten_status bt_check_slopes(const batten_curve *curve, size_t from, size_t to, batten_error *error);

batten_status bt_check_values(const batten_curve *curve, batten_error *error);
batten_status bt_check_seam(const batten_curve *curve, batten_error *error);

/* Adds advice to the message of a failure. */
batten_status bt_advise(batten_status status, const char *advice, batten_error *error);

#endif
