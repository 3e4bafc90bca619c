/* The fit of the commonest curves, in one pass over the caller's arrays: one channel, one run, plain axes,
 * and a rule that the kernel has. While a window is in the nearest cache, it is measured, given its slopes,
 * checked and stored. The rules and the checks are those of fit/fit.c, and so are the bits. */
#ifndef BT_PLAIN_FIT_H
#define BT_PLAIN_FIT_H

#include "passes.h"

enum {
  PLAIN_SEGMENTS = BT_WINDOW - BT_MOST_LANES, /* in a window, which has the key after them too */
  PLAIN_LEAD = BT_MOST_LANES,                 /* slots before its first key, which is then aligned */
  PLAIN_SLOTS = BT_WINDOW + 2 * BT_PADDING
};

typedef struct plain_store {
  _Alignas(sizeof(wide)) double x[PLAIN_SLOTS];
  double y[PLAIN_SLOTS], width[PLAIN_SLOTS], secant[PLAIN_SLOTS], slopes[PLAIN_SLOTS];
} plain_store;

/* A vector of the filler that a window has beyond a run's ends. */
BT_INLINE void store_filler(bt_measures to, ptrdiff_t slot, double x, double y) {
  wide_store(to.x + slot, wide_all(x));
  wide_store(to.y + slot, wide_all(y));
  wide_store(to.width + slot, wide_all(1));
  wide_store(to.secant + slot, wide_all(0));
}

/* `count` keys from x and y, which have `before` more in front of them and `after` more behind. */
BT_INLINE bt_window measure_plainly(const double *x, const double *y, ptrdiff_t count, ptrdiff_t before,
                                    ptrdiff_t after, plain_store *store) {
  const bt_measures to = {store->width + PLAIN_LEAD, store->secant + PLAIN_LEAD, store->x + PLAIN_LEAD,
                          store->y + PLAIN_LEAD};
  const ptrdiff_t first = before > 0 ? -PLAIN_LEAD : 0;
  const ptrdiff_t last = count - 1 + (after <= BT_REACH ? after : BT_REACH + 1);
  for (ptrdiff_t slot = -LANES; before == 0 && slot + LANES > -BT_REACH; slot -= LANES)
    store_filler(to, slot, x[0], y[0]);
  for (ptrdiff_t next = first; next < last; next += LANES) {
    const ptrdiff_t i = next < last - LANES ? next : last - LANES;
    const wide x0 = wide_load(x + i);
    const wide y0 = wide_load(y + i);
    const wide width = wide_load(x + i + 1) - x0;
    wide_store(to.x + i, x0);
    wide_store(to.y + i, y0);
    wide_store(to.width + i, width);
    wide_store(to.secant + i, (wide_load(y + i + 1) - y0) / width);
  }
  for (ptrdiff_t slot = last; slot < count + BT_REACH + 2 * (ptrdiff_t)LANES; slot += LANES)
    store_filler(to, slot, x[last], y[last]);
  return (bt_window){to.x, to.y, to.width, to.secant, count, -before, count - 1 + after, .own_share = 1};
}

/* Stores each key of a window but its last, from `start` on. Returns whether their segments are sound. */
BT_INLINE bool store_plainly(batten_curve *curve, size_t start, const bt_window *window,
                             const double *slopes) {
  const bt_coefficient_cache cache = curve->cache;
  double *x = curve->x + start;
  bt_cell *cells = curve->leaving + start;
  const double *given_x = window->x;
  const double *given_y = window->y;
  const size_t segments = (size_t)window->count - 1;
  wide_mask sound = wide_equal(wide_all(0), wide_all(0));
  for (size_t next = 0; next < segments; next += LANES) {
    const size_t i = vector_at(next, segments);
    const wide slope0 = wide_load(slopes + i);
    const wide slope1 = wide_load(slopes + i + 1);
    const bt_segment segment =
        bt_segment_between(wide_load(given_x + i), wide_load(given_y + i), slope0, wide_load(given_x + i + 1),
                           wide_load(given_y + i + 1), slope1);
    wide_store(x + i, segment.x0);
    wide_store_pairs((double *)(cells + i), segment.y0, slope0);
    sound = wide_both(sound, is_sound_segment(segment, slope0, slope1));
    if (cache.per_width) store_in_cache(&cache, start + i, false, segment);
  }
  return wide_every(sound);
}

static bool fit_plainly(batten_curve *curve, const double *x, const double *y, size_t count) {
  plain_store store;
  const size_t last = count - 1;
  for (size_t next = 0; next < last; next += PLAIN_SEGMENTS) {
    const size_t start = vector_at(next, last);
    const size_t end = bt_least(start + PLAIN_SEGMENTS, last);
    const bt_window window = measure_plainly(x + start, y + start, (ptrdiff_t)(end - start + 1),
                                             (ptrdiff_t)start, (ptrdiff_t)(last - end), &store);
    curve->kernel->slopes[curve->method](&window, store.slopes);
    if (!store_plainly(curve, start, &window, store.slopes)) return false;
    curve->x[end] = x[end];
    curve->leaving[end] = (bt_cell){y[end], store.slopes[end - start]};
  }
  return true;
}

#endif
