/* Chooses a kernel. The choice is made once, and every thread that races to make it makes the same. */
#include "vectors.h"

#include <stdio.h>
#include <stdlib.h>

enum { MOST_KERNELS = 3 };

/* Lists the kernels that can run here, best first. */
static size_t usable_kernels(const bt_kernel *kernels[MOST_KERNELS]) {
  size_t count = 0;
#if defined(BT_HAS_AVX)
  __builtin_cpu_init(); /* for curves made in a C++ static constructor */
  if (__builtin_cpu_supports("avx512f")) kernels[count++] = &bt_kernel_avx512;
  if (__builtin_cpu_supports("avx2")) kernels[count++] = &bt_kernel_avx2;
#elif defined(BT_HAS_NEON)
  kernels[count++] = &bt_kernel_neon;
#endif
  kernels[count++] = &bt_kernel_portable;
  return count;
}

static batten_status choose(const bt_kernel **kernel, batten_error *error) {
  const bt_kernel *kernels[MOST_KERNELS];
  size_t count = usable_kernels(kernels);
  const char *wanted = getenv("BATTEN_BACKEND");
  for (size_t i = 0; i < count; i++) {
    *kernel = kernels[i];
    if (!wanted || !*wanted || strcmp(wanted, kernels[i]->name) == 0) return BATTEN_OK;
  }
  char names[64] = "";
  for (size_t i = 0, used = 0; i < count; i++, used = strlen(names))
    snprintf(names + used, sizeof names - used, "%s%s", i ? ", " : "", kernels[i]->name);
  return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "BATTEN_BACKEND is '%.40s', but this machine runs only: %s",
                 wanted, names);
}

batten_status bt_choose_kernel(const bt_kernel **kernel, batten_error *error) {
#if defined(__GNUC__)
  static const bt_kernel *chosen;
  *kernel = __atomic_load_n(&chosen, __ATOMIC_RELAXED);
  if (*kernel) return BATTEN_OK;
  BT_TRY(choose(kernel, error));
  __atomic_store_n(&chosen, *kernel, __ATOMIC_RELAXED);
  return BATTEN_OK;
#else
  return choose(kernel, error);
#endif
}

const char *batten_backend(batten_error *error) {
  const bt_kernel *kernel = NULL;
  return bt_choose_kernel(&kernel, error) == BATTEN_OK ? kernel->name : NULL;
}
