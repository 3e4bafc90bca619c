/* A sum that keeps what rounding takes from it (Knuth's two-sum). */
#ifndef BT_SUM_H
#define BT_SUM_H

#include "wide.h"

typedef struct bt_sum {
  wide rounded, lost;
} bt_sum;

BT_INLINE void bt_add(bt_sum *sum, wide term) {
  wide next = sum->rounded + term;
  wide taken = next - sum->rounded;
  sum->lost += (sum->rounded - (next - taken)) + (term - taken);
  sum->rounded = next;
}

/* An infinite sum has lost nothing. */
BT_INLINE wide bt_sum_of(bt_sum sum) {
  return wide_select(wide_equal(sum.lost, sum.lost), sum.rounded + sum.lost, sum.rounded);
}

#endif
