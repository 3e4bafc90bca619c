/* Batch evaluation: takes each part of the queries as sorted if it can, and else as scattered. */
#ifndef BT_EVALUATE_H
#define BT_EVALUATE_H

#include "even.h"
#include "scattered.h"
#include "sorted.h"

BT_INLINE size_t answer_shaped(bt_shape shape, int order, const batch_part *part) {
  size_t done = answer_streak(shape, order, part);
  if (!done && order == 0) done = answer_even(shape, part);
  return done ? done : answer_block(BT_SHAPED_CURVE, shape, order, part);
}

/* Each case compiles the loops afresh, with the kind or the shape as a constant. */
static size_t answer(const batch_part *part) {
  if (part->order == 1) return answer_shaped(BT_CUBIC, 1, part);
  if (part->order > 1) return answer_shaped(BT_CUBIC, part->order, part);
  const bt_kind kind = part->curve->kind;
  if (kind == BT_GUARDED_CURVE) return answer_block(BT_GUARDED_CURVE, part->curve->shape, 0, part);
  if (kind == BT_LOG_CURVE) return answer_block(BT_LOG_CURVE, part->curve->shape, 0, part);
  if (bt_needs_arcs(kind)) return answer_block(BT_GENERAL_CURVE, part->curve->shape, 0, part);
  switch (part->curve->shape) {
    case BT_CUBIC: return answer_shaped(BT_CUBIC, 0, part);
    case BT_BOUNDED: return answer_shaped(BT_BOUNDED, 0, part);
    case BT_LINE: return answer_shaped(BT_LINE, 0, part);
    case BT_HOLD: return answer_shaped(BT_HOLD, 0, part);
    case BT_POWER: return answer_shaped(BT_POWER, 0, part);
    default: return answer_shaped(part->curve->shape, 0, part);
  }
}

static size_t evaluate(const batten_curve *curve, int order, bt_input x, size_t count, bt_output y) {
  if (order > 0 && (curve->kind != BT_CUBIC_CURVE || curve->shape == BT_LINE)) return 0;
  bool is_direct = y.doubles && curve->channels == 1 && y.doubles != x.doubles;
  double widened[BLOCK];
  size_t done = 0;
  while (count - done >= LANES) {
    batch_part part = {curve, widened,  (count - done) / LANES * LANES, order, bt_rounding_in(curve, x),
                       y,     is_direct};
    if (!is_direct) part.count = bt_least(part.count, BLOCK);
    if (x.floats) {
      for (size_t i = 0; i < part.count; i += LANES)
        wide_store(widened + i, wide_load_floats(x.floats + done + i));
      part.y.floats += done * curve->channels;
    } else {
      part.x = x.doubles + done;
      part.y.doubles += done * curve->channels;
    }
    done += answer(&part);
  }
  return done;
}

#endif
