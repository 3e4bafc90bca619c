/* Finds spikes: short excursions from a series, of any size. No smooth fit takes part, so a fit that is too
 * stiff for a peak cannot make the peak look like one. */
#ifndef BT_SPIKES_H
#define BT_SPIKES_H

#include "regression.h"

/* Marks the points of a sample that are a spike in any channel. t goes round after `period`, unless that is
 * 0.
 */
batten_status bt_find_spikes(const bt_sample *sample, double period, const batten_allocator *allocator,
                             bool *is_spike, batten_error *error);

#endif
