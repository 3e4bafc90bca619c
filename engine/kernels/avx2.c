/* The loops, compiled for AVX2. */
#include "vectors.h"

#ifdef BT_HAS_AVX
#include <immintrin.h>

#ifdef __clang__
#pragma clang attribute push(__attribute__((target("avx2"))), apply_to = function)
#else
#pragma GCC target("avx2")
#endif

#include "../wide/narrow_avx2.h"
#include "../wide/wide_avx2.h"

#include "loops.h"

const bt_kernel bt_kernel_avx2 = BT_KERNEL("avx2");

#ifdef __clang__
#pragma clang attribute pop
#endif
#endif
