/* What joins two keys: y = y0 + rise u + v(u) on the unit interval (Akima 1986, eqs. 24 to 31).
 *
 * Nothing here holds a power of the width, so no scale of x can overflow it. */
#ifndef BT_SEGMENT_H
#define BT_SEGMENT_H

#include "basis.h"
#include "exponential.h"
#include "shape.h"

typedef struct bt_segment {
  wide x0, x1, y0, y1;
  wide per_width, rise;
  wide v0, v1; /* v'(0) and v'(1) */
} bt_segment;

BT_INLINE bt_segment bt_segment_between(wide x0, wide y0, wide slope0, wide x1, wide y1, wide slope1) {
  wide width = x1 - x0;
  wide rise = y1 - y0;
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

/* With respect to u. Order 0 is the step from y0. */
BT_INLINE wide bt_cubic_derivative(const bt_segment *s, wide u, int order) {
  wide sum = s->v0 + s->v1;
  switch (order) {
    case 0: return bt_cubic(wide_all(0), s->rise, s->v0, sum, u);
    case 1: return s->rise + (s->v0 * (1.0 - u) + s->v1 * u - 3.0 * sum * u * (1.0 - u));
    case 2: return 6.0 * sum * u - 2.0 * (sum + s->v0);
    case 3: return 6.0 * sum;
    default: return wide_all(0);
  }
}

/* The area under a whole cubic segment: the trapezoid, with Euler and Maclaurin's correction. */
BT_INLINE wide bt_whole_area(wide width, wide y0, wide y1, bool is_line, wide slope0, wide slope1) {
  return width * (0.5 * (y0 + y1) + (width * (is_line ? 0 : 1.0 / 12)) * (slope0 - slope1));
}

/* The parts of parts.h, with both powers raised by squaring. */
BT_INLINE wide bt_power_value(const bt_basis *basis, const bt_segment *s, wide u) {
  wide w = 1.0 - u;
  wide u_square = u;
  wide w_square = w;
  unsigned bits = basis->degree;
  for (; bits % 2 == 0; bits /= 2) {
    u_square *= u_square;
    w_square *= w_square;
  }
  wide u_power = u_square;
  wide w_power = w_square;
  while (bits /= 2) {
    u_square *= u_square;
    w_square *= w_square;
    if (bits % 2) {
      u_power *= u_square;
      w_power *= w_square;
    }
  }
  wide even = (s->v1 - s->v0) * (0.5 * basis->even_scale);
  wide odd = (s->v1 + s->v0) * (0.5 * basis->odd_scale);
  wide line = s->rise - w * (even * (2 * basis->square));
  return s->y0 + (u * line + ((u_power - u) * (even + odd) + (w_power - w) * (even - odd)));
}

#define BT_ON_THE_CHORD 1e-11 /* an end slope this near the chord's, for its size, is taken for it */

/* One of the two parabolas, seen from its own end of the segment: v' runs from `end` to `knot` over `length`.
 */
typedef struct bt_parabola {
  wide from_end, length, end, knot;
  wide_mask is_first;
} bt_parabola;

/* The knot is where the end tangents cross, which keeps the segment convex; or else in the middle. */
BT_INLINE bt_parabola bt_parabola_at(const bt_segment *s, wide u) {
  wide size0 = wide_abs(s->v0);
  wide size1 = wide_abs(s->v1);
  wide half = wide_all(0.5);
  wide zero = wide_all(0);
  wide_mask crosses =
      wide_both(wide_both(wide_less(wide_min(s->v0, s->v1), zero), wide_less(zero, wide_max(s->v0, s->v1))),
                wide_less(BT_ON_THE_CHORD * wide_abs(s->rise), wide_min(size0, size1)));
  wide first = wide_select(crosses, size1 / (size0 + size1), half);
  wide second = wide_select(crosses, size0 / (size0 + size1), half);
  wide_mask is_first = wide_less(u, wide_min(first, wide_all(1 - DBL_EPSILON / 2)));
  return (bt_parabola){
      wide_select(is_first, u, 1.0 - u), wide_max(wide_select(is_first, first, second), wide_all(DBL_MIN)),
      wide_select(is_first, s->v0, s->v1), wide_select(crosses, zero, -0.5 * (s->v0 + s->v1)), is_first};
}

/* The step from y0. */
BT_INLINE wide bt_parabolas_step(const bt_segment *s, wide u) {
  bt_parabola p = bt_parabola_at(s, u);
  wide v = p.from_end * (p.end + (p.knot - p.end) * (0.5 * (p.from_end / p.length)));
  return s->rise * u + wide_select(p.is_first, v, -v);
}

BT_INLINE wide bt_unbounded_value(bt_shape shape, const bt_segment *s, wide u) {
  if (shape == BT_PARABOLAS) return s->y0 + bt_parabolas_step(s, u);
  return bt_cubic_value(s, u);
}

/* The value for x0 <= x < x1, for the shapes that have lanes. */
BT_INLINE wide bt_value_within(bt_shape shape, const bt_basis *basis, const bt_segment *s, wide x) {
  wide u = bt_unit(s, x);
  switch (shape) {
    case BT_CUBIC: return bt_cubic_value(s, u);
    case BT_BOUNDED:
    case BT_PARABOLAS:
      return wide_clamp(bt_unbounded_value(shape, s, u), wide_min(s->y0, s->y1), wide_max(s->y0, s->y1));
    case BT_LINE: return s->y0 + u * s->rise;
    case BT_HOLD: return s->y0;
    case BT_NEXT: return wide_select(wide_less(s->x0, x), s->y1, s->y0);
    case BT_NEAREST: return wide_select(wide_less(s->x1 - x, x - s->x0), s->y1, s->y0);
    case BT_EXPONENTIAL: return s->y0 + (s->rise * u + bt_exponential_bulge(basis, s->v0, s->v1, u));
    default: return bt_power_value(basis, s, u);
  }
}

/* The value for x0 <= x < x1, from an easing's or a Bezier's step. It is exact at the start, and at the end
 * of the step. */
BT_INLINE wide bt_after_step(const bt_segment *s, wide x, wide step) {
  return wide_select(wide_equal(x, s->x0), s->y0,
                     wide_select(wide_equal(step, s->rise), s->y1, s->y0 + step));
}

/* A value for any x: exact at x1, continued beyond the ends, and NaN for NaN. */
BT_INLINE wide bt_value_anywhere(bt_shape shape, const bt_basis *basis, const bt_segment *s, wide x) {
  wide value = bt_value_within(shape, basis, s, x);
  if (bt_shapes[shape].picks_a_key)
    return wide_select(wide_less(x, s->x1), value, wide_select(wide_equal(x, x), s->y1, x));
  if (bt_shapes[shape].is_bounded)
    value = wide_select(wide_within(x, s->x0, s->x1), value, bt_unbounded_value(shape, s, bt_unit(s, x)));
  return wide_select(wide_equal(x, s->x1), s->y1, value);
}

#endif
