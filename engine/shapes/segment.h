/* What joins two keys: y = y0 + rise u + v(u) on the unit interval (Akima 1986, eqs. 24 to 31).
 *
 * Nothing here holds a power of the width, so no scale of x can overflow it. */
#ifndef BT_SEGMENT_H
#define BT_SEGMENT_H

#include "../wide/wide.h"
#include "basis.h"

typedef enum bt_shape {
  BT_CUBIC,
  BT_BOUNDED, /* a monotone cubic, kept between its ends in spite of rounding */
  BT_LINE,
  BT_HOLD,
  BT_NEXT,
  BT_NEAREST,
  BT_POWER, /* either power basis, above degree 3 */
  BT_OTHER, /* from here on there is no vector form; this one is the remaining bases */
  BT_EASED,
  BT_WEIGHTED
} bt_shape;

/* Whether the shape only ever gives one of its two keys. */
BT_INLINE bool bt_picks_a_key(bt_shape shape) {
  return shape >= BT_HOLD && shape <= BT_NEAREST;
}

typedef struct bt_segment {
  wide x0, x1, y0, y1;
  wide per_width, rise;
  wide v0, v1; /* v'(0) and v'(1) */
} bt_segment;

BT_INLINE bt_segment bt_segment_between(wide x0, wide y0, wide slope0, wide x1, wide y1, wide slope1) {
  wide width = x1 - x0, rise = y1 - y0;
  return (bt_segment){x0, x1, y0, y1, 1.0 / width, rise, slope0 * width - rise, slope1 * width - rise};
}

BT_INLINE wide bt_unit(const bt_segment *segment, wide x) {
  return (x - segment->x0) * segment->per_width;
}

/* `a3` is v0 + v1, the coefficient of u^3. */
BT_INLINE wide bt_cubic(wide y0, wide rise, wide v0, wide a3, wide u) {
  return y0 + u * (rise + (1.0 - u) * (v0 - u * a3));
}

BT_INLINE wide bt_cubic_value(const bt_segment *s, wide u) {
  return bt_cubic(s->y0, s->rise, s->v0, s->v0 + s->v1, u);
}

/* The parts of basis.h, with both powers raised by squaring. */
BT_INLINE wide bt_power_value(const bt_basis *basis, const bt_segment *s, wide u) {
  wide w = 1.0 - u, u_square = u, w_square = w;
  unsigned bits = basis->degree;
  for (; bits % 2 == 0; bits /= 2)
    u_square *= u_square, w_square *= w_square;
  wide u_power = u_square, w_power = w_square;
  while (bits /= 2) {
    u_square *= u_square, w_square *= w_square;
    if (bits % 2) u_power *= u_square, w_power *= w_square;
  }
  wide even = (s->v1 - s->v0) * (0.5 * basis->even_scale), odd = (s->v1 + s->v0) * (0.5 * basis->odd_scale);
  wide line = s->rise - w * (even * (2 * basis->square));
  return s->y0 + (u * line + ((u_power - u) * (even + odd) + (w_power - w) * (even - odd)));
}

/* The value for x0 <= x < x1, for the shapes before BT_OTHER. */
BT_INLINE wide bt_value_within(bt_shape shape, const bt_basis *basis, const bt_segment *s, wide x) {
  wide u = bt_unit(s, x);
  switch (shape) {
    case BT_CUBIC: return bt_cubic_value(s, u);
    case BT_BOUNDED: return wide_clamp(bt_cubic_value(s, u), wide_min(s->y0, s->y1), wide_max(s->y0, s->y1));
    case BT_LINE: return s->y0 + u * s->rise;
    case BT_HOLD: return s->y0;
    case BT_NEXT: return wide_select(wide_less(s->x0, x), s->y1, s->y0);
    case BT_NEAREST: return wide_select(wide_less(s->x1 - x, x - s->x0), s->y1, s->y0);
    default: return bt_power_value(basis, s, u);
  }
}

/* The same for any x: exact at x1, continued beyond the ends, and NaN for NaN. */
BT_INLINE wide bt_value_anywhere(bt_shape shape, const bt_basis *basis, const bt_segment *s, wide x) {
  wide value = bt_value_within(shape, basis, s, x);
  if (bt_picks_a_key(shape))
    return wide_select(wide_less(x, s->x1), value, wide_select(wide_equal(x, x), s->y1, x));
  if (shape == BT_BOUNDED)
    value = wide_select(wide_within(x, s->x0, s->x1), value, bt_cubic_value(s, bt_unit(s, x)));
  return wide_select(wide_equal(x, s->x1), s->y1, value);
}

#endif
