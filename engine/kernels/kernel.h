/* The loops that are compiled once for each instruction set. */
#ifndef BT_KERNEL_H
#define BT_KERNEL_H

#include "../core/stream.h"

/* The vector kernels use GCC's and Clang's operators on vectors. GCC for Windows does not align the stack
 * for AVX registers (GCC bug 54412). */
#if defined(__GNUC__) && defined(__x86_64__) && (defined(__clang__) || !defined(_WIN32))
#define BT_HAS_AVX
#elif defined(__GNUC__) && defined(__aarch64__)
#define BT_HAS_NEON
#endif

struct bt_window;

typedef struct bt_kernel {
  const char *name;

  /* Evaluates a curve of two keys or more. Returns how many queries it answered: all but the last few, or
   * none if the shape has no vector form. */
  size_t (*evaluate)(const batten_curve *curve, bt_input x, size_t count, bt_output y);

  /* The widths and secants between `count` + 1 keys. The arrays have room for a last, whole vector. */
  void (*measure)(const double *x, const double *y, size_t count, double *width, double *secant);

  void (*akima86)(const struct bt_window *window, double *slopes);
  void (*interim)(const struct bt_window *window, double *slopes);
} bt_kernel;

extern const bt_kernel bt_kernel_avx512, bt_kernel_avx2, bt_kernel_neon, bt_kernel_portable;

/* The best kernel that this processor runs, or the one that BATTEN_BACKEND names. */
batten_status bt_choose_kernel(const bt_kernel **kernel, batten_error *error);

#endif
