/* The table of the loops that kernels/ compiles once for each instruction set. It is the one way from a lower
 * floor to a higher. */
#ifndef BT_KERNEL_H
#define BT_KERNEL_H

#include "../core/stream.h"

struct bt_index;
struct bt_cell;
struct bt_octet;
struct bt_rest_group;
struct bt_progress;
struct bt_window;

enum { BT_PARTIAL_SUMS = 8 };

/* Rows for some keys: the width and the secant from each to the next, and unless x is NULL the keys
 * themselves. */
typedef struct bt_measures {
  double *width, *secant, *x, *y;
} bt_measures;

typedef struct bt_kernel {
  const char *name;

  /* Evaluates a curve of two keys or more, or a derivative of it. Returns how many queries it answered: all
   * but the last few, or none for a derivative that has no vector form. */
  size_t (*evaluate)(const batten_curve *curve, int order, bt_input x, size_t count, bt_output y);

  /* The same for a plain surface, at pairs. */
  size_t (*evaluate_surface)(const batten_surface *surface, const double *x, const double *y, size_t count,
                             double *z);

  /* The bucket of each x, a whole vector at a time, and whether all x are in the range. */
  bool (*find_buckets)(const struct bt_index *index, const double *x, size_t count, batten_interval range,
                       size_t *buckets);

  /* For `count` keys of one channel, each of which has a key after it. */
  void (*measure)(const double *x, const struct bt_cell *cells, size_t channels, size_t count,
                  const bt_measures *to);

  /* Gives a curve its keys, its slopes and its cache, as plain_fit.h says; it must have more keys than any
   * kernel has lanes. Returns whether it is sound, as the next does. */
  bool (*fit_plainly)(batten_curve *curve, const double *x, const double *y, size_t count);

  /* Whether every segment passes its checks, and every y but the first. It fills the cache on the way. */
  bool (*are_sound)(batten_curve *curve);

  /* Fills the cache for so many segments. */
  void (*prepare_segments)(batten_curve *curve, size_t from, size_t count);

  /* The area under one channel of plain cubics or lines, over a multiple of BT_PARTIAL_SUMS segments. Each
   * partial sum takes every so manyth, in the same order on every kernel. */
  void (*sum_areas)(const batten_curve *curve, size_t channel, size_t from, size_t count,
                    double rounded[BT_PARTIAL_SUMS], double lost[BT_PARTIAL_SUMS]);

  /* A packed pose, a share of the way from one frame to another. */
  void (*unpack)(const struct bt_octet *octets, size_t count, const uint8_t *from, const uint8_t *to,
                 const struct bt_progress *progress, const bt_output *pose);
  void (*unpack_rest)(const struct bt_rest_group *rest, size_t channels, const bt_output *pose);

  /* For the methods whose rule is written over the wide-number type. */
  void (*slopes[BATTEN_METHOD_COUNT])(const struct bt_window *window, double *slopes);
} bt_kernel;

extern const bt_kernel bt_kernel_avx512, bt_kernel_avx2, bt_kernel_neon, bt_kernel_portable;

/* The best kernel that this processor runs, or the one that BATTEN_BACKEND names. */
batten_status bt_choose_kernel(const bt_kernel **kernel, batten_error *error);

#endif
