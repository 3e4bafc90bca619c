/* What its neighbours say of a point: where a polynomial through them passes it, and how sure that is. */
#ifndef BT_NEIGHBOURS_H
#define BT_NEIGHBOURS_H

#include "../core/base.h"

enum { BT_MOST_NEIGHBOURS = 16 };

/* Each neighbour's t and y, less those of the point. */
typedef struct bt_neighbours {
  double t[BT_MOST_NEIGHBOURS], y[BT_MOST_NEIGHBOURS];
  size_t count;
} bt_neighbours;

typedef struct bt_prediction {
  double miss;    /* how far the polynomial passes from the point */
  double scatter; /* the standard deviation of the neighbours about it */
  double gain;    /* the standard deviation of the miss, for noise of 1 */
} bt_prediction;

/* By least squares. There are at least degree + 2 neighbours. The degree is lowered if too few t differ. */
bt_prediction bt_predict(const bt_neighbours *neighbours, int degree);

#endif
