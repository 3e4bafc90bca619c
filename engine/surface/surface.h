/* A surface's insides: two axes, and four numbers at each node of their grid.
 *
 * A cell is the bicubic Hermite patch, which is worked out as curves are. Along x, the segment through z and
 * its x slopes gives the value on each of the cell's two y lines, and the segment through the y slopes and
 * the twists gives the y slope there. One segment along y then joins those.
 *
 * Each axis is a curve with the axis's keys and options. It finds cells, folds queries from outside, and runs
 * the slope rule for each grid line; its own y mean nothing.
 *
 * construct.c makes the nodes from z, or scatter.c from points, and twists.c gives them their slopes. patch.c
 * reads one point, and mesh.c many. volume.c, section.c and contour.c work from those values. */
#ifndef BT_SURFACE_H
#define BT_SURFACE_H

#include "../curve/curve.h"

enum { BT_X, BT_Y };

/* z is in the caller's units, and the rest is measured on the axes. At a hole all four are NaN. */
typedef struct bt_grid_node {
  double z, x_slope, y_slope, twist;
} bt_grid_node;

struct batten_surface {
  batten_curve *axes[2];
  bt_grid_node *nodes; /* a row for each key of x. A closing key has its own, which are copies. */
  size_t row;          /* nodes in one */
  bool is_plain;       /* cubics or lines, with no logarithm: bt_patch_value serves */
  bool is_bounded;     /* it stays within the corners of each cell */
  bool is_straight[2];
  batten_surface_options options;
  void *block;
  batten_allocator allocator;
};

static inline const bt_grid_node *bt_node_at(const batten_surface *s, size_t i, size_t j) {
  return s->nodes + i * s->row + j;
}

/* From z0 to z1 over a width, at u from 0 to 1. */
BT_INLINE wide bt_between_nodes(bool is_straight, wide z0, wide slope0, wide z1, wide slope1, wide width,
                                wide u) {
  const wide rise = z1 - z0;
  if (is_straight) return z0 + u * rise;
  const wide v0 = slope0 * width - rise;
  const wide v1 = slope1 * width - rise;
  return bt_cubic(z0, rise, v0, v0 + v1, u);
}

typedef struct bt_corner {
  wide z, x_slope, y_slope, twist;
} bt_corner;

/* A cell's corners, by x and then y, and a place in it. */
typedef struct bt_patch {
  bt_corner at[2][2];
  wide width[2], u[2];
} bt_patch;

BT_INLINE wide bt_within_corners(wide value, wide a, wide b, wide c, wide d) {
  return wide_clamp(value, wide_min(wide_min(a, b), wide_min(c, d)),
                    wide_max(wide_max(a, b), wide_max(c, d)));
}

/* NaN if a corner is a hole, even on an edge that has values. */
BT_INLINE wide bt_patch_value(const batten_surface *s, const bt_patch *p) {
  wide z[2];
  wide slope[2];
  BT_UNROLLED for (int j = 0; j < 2; j++) {
    const bt_corner *from = &p->at[0][j];
    const bt_corner *to = &p->at[1][j];
    z[j] = bt_between_nodes(s->is_straight[BT_X], from->z, from->x_slope, to->z, to->x_slope, p->width[BT_X],
                            p->u[BT_X]);
    slope[j] = bt_between_nodes(s->is_straight[BT_X], from->y_slope, from->twist, to->y_slope, to->twist,
                                p->width[BT_X], p->u[BT_X]);
  }
  const wide value =
      bt_between_nodes(s->is_straight[BT_Y], z[0], slope[0], z[1], slope[1], p->width[BT_Y], p->u[BT_Y]);
  if (!s->is_bounded) return value;
  return bt_within_corners(value, p->at[0][0].z, p->at[0][1].z, p->at[1][0].z, p->at[1][1].z);
}

/* twists.c. For nodes that have their z. */
batten_status bt_fit_nodes(batten_surface *s, batten_error *error);

/* patch.c. Any value or derivative, the long way; a refused point gives NaN. */
double bt_surface_rate(const batten_surface *s, double x, double y, int x_order, int y_order);

/* Fails if a coordinate lies on a side whose mode is an error. */
batten_status bt_check_places(const batten_surface *s, int axis, const double *places, size_t count,
                              batten_error *error);

static inline int bt_other_axis(int axis) {
  return axis == BT_X ? BT_Y : BT_X;
}

static inline const char *bt_axis_name(int axis) {
  return axis == BT_X ? "x" : "y";
}

static inline const batten_surface_axis *bt_axis_options(const batten_surface_options *options, int axis) {
  return axis == BT_X ? &options->x : &options->y;
}

#endif
