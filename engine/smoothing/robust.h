/* Takes the weight from spikes, by Tukey's bisquare: a point keeps (1 - (r / (4.685 s))^2)^2 of it, where r
 * is its residual and s the median of |r| over 0.6745 (Beaton and Tukey 1974). */
#ifndef BT_ROBUST_H
#define BT_ROBUST_H

#include "fitter.h"

/* Sets the points' trust, and lambda. */
batten_status bt_fit_robustly(bt_arena *arena, bt_fitter *f, double *lambda, batten_error *error);

#endif
