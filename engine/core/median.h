/* Medians of numbers, none of which is NaN. Of two middle values they take the greater. */
#ifndef BT_MEDIAN_H
#define BT_MEDIAN_H

#include "base.h"

enum { BT_MEDIAN_WINDOW = 15 };

/* Reorders the values, of which there is at least one. */
double bt_median(double *values, size_t count);

/* For each value, the median of the BT_MEDIAN_WINDOW values around it. The window keeps its size at the ends,
 * where it lies to one side. */
void bt_running_median(const double *values, size_t count, double *medians);

#endif
