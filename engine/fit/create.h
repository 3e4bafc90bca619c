/* Curves from the caller's arrays, and from other curves. */
#ifndef BT_CREATE_H
#define BT_CREATE_H

#include "../curve/curve.h"

/* A curve that is zero throughout, for finding and folding times. */
batten_status bt_timeline_create(const double *times, size_t count, const batten_options *options,
                                 const batten_allocator *allocator, batten_curve **result,
                                 batten_error *error);

/* A key's row of one column, for a curve with these options. */
batten_status bt_check_cells(const batten_options *options, bt_column column, const double *row, size_t key,
                             size_t channels, batten_error *error);

#endif
