#include "../curve/kernel.h"

#ifdef BT_HAS_AVX
#include <immintrin.h>

#ifdef __clang__
#pragma clang attribute push(__attribute__((target("avx512f"))), apply_to = function)
#else
#pragma GCC target("avx512f")
#endif

#include "../wide/narrow_avx2.h"
#include "../wide/wide_avx512.h"

#include "loops.h"

const bt_kernel bt_kernel_avx512 = BT_KERNEL("avx512");

#ifdef __clang__
#pragma clang attribute pop
#endif
#endif
