/* The loops, compiled for AVX-512. */
#include "vectors.h"

#ifdef BT_HAS_AVX
#include <immintrin.h>

#if defined(BT_EMULATED)
/* The tests' own immintrin.h needs no instructions. */
#elif defined(__clang__)
#pragma clang attribute push(__attribute__((target("avx512f"))), apply_to = function)
#else
#pragma GCC target("avx512f")
#endif

#include "../wide/narrow_avx2.h"
#include "../wide/wide_avx512.h"

#include "loops.h"

const bt_kernel bt_kernel_avx512 = BT_KERNEL("avx512");

#if defined(__clang__) && !defined(BT_EMULATED)
#pragma clang attribute pop
#endif
#endif
