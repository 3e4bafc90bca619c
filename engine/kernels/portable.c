/* The loops, compiled for plain C, with one lane. */
#include "loops.h"

const bt_kernel bt_kernel_portable = BT_KERNEL("portable");
