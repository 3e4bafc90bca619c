/* Which vector kernels are compiled. Each needs a translation unit of its own, for its own wide-number type.
 * Where all the sources are included into one, that type has been chosen already, and only the portable
 * kernel is left. */
#ifndef BT_VECTORS_H
#define BT_VECTORS_H

#include "../curve/kernel.h"

/* The vector kernels use GCC's and Clang's operators on vectors. GCC for Windows does not align the stack
 * for AVX registers (GCC bug 54412). */
#if SIZE_MAX != UINT64_MAX || defined(BATTEN_SMALL) || defined(BT_WIDE_H)
/* They also keep a position in each 64-bit lane. */
#elif defined(__GNUC__) && defined(__x86_64__) && (defined(__clang__) || !defined(_WIN32))
#define BT_HAS_AVX
#elif defined(__GNUC__) && defined(__aarch64__)
#define BT_HAS_NEON
#endif

#endif
