/* The loops, compiled for NEON. */
#include "vectors.h"

#ifdef BT_HAS_NEON
#include "../wide/wide_neon.h"

#include "loops.h"

const bt_kernel bt_kernel_neon = BT_KERNEL("neon");
#endif
