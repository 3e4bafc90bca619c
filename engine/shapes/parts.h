/* The functions of Appendix B of Akima (1986), split into an even and an odd part about u = 1/2.
 *
 * Both parts are 0 at the ends and have slope 1 at u = 1, so the shape with end slopes v0 and v1 is
 * even (v1 - v0) / 2 + odd (v1 + v0) / 2. Unlike eq. (B-3), this stays exact as t approaches 1. */
#ifndef BT_PARTS_H
#define BT_PARTS_H

#include "../core/base.h"

/* A basis with its constants worked out. */
typedef struct bt_basis {
  batten_basis_kind kind;
  unsigned degree;              /* of the two power bases */
  double rate;                  /* of the exponential */
  double middle;                /* its value at u = 1/2, for 1 at u = 1 */
  double square;                /* 1 if the basis has a u^2 - u term, else 0 */
  double even_scale, odd_scale; /* what gives each part its slope of 1 */
  double even_end, odd_end;     /* the exponential's parts at u = 1, before the chord is taken off */
} bt_basis;

typedef struct bt_parts {
  double even, odd;
} bt_parts;

#endif
