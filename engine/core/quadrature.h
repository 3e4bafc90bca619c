/* The eight-point Gauss-Legendre rule. */
#ifndef BT_QUADRATURE_H
#define BT_QUADRATURE_H

#include "base.h"

typedef double bt_integrand(const void *context, double at);

BT_INLINE double bt_gauss(bt_integrand *f, const void *context, double from, double to) {
  static const double nodes[] = {0.1834346424956498, 0.525532409916329, 0.7966664774136267,
                                 0.9602898564975363};
  static const double weights[] = {0.362683783378362, 0.31370664587788727, 0.22238103445337448,
                                   0.10122853629037626};
  double middle = (from + to) / 2;
  double half = (to - from) / 2;
  double sum = 0;
  for (int k = 0; k < 4; k++)
    sum += weights[k] * (f(context, middle - half * nodes[k]) + f(context, middle + half * nodes[k]));
  return sum * half;
}

#endif
