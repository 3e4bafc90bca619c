/* Least squares with a banded matrix, by Givens rotations without square roots (Gentleman 1973).
 *
 * Weighted rows are rotated one by one into U, which is upper triangular with a unit diagonal, and D, so that
 * the normal matrix is U'DU without ever being formed. A row has four neighbouring entries. On a circle it
 * may also have entries in the last three columns, the border. Rows must come in order of their first column.
 */
#ifndef BT_BANDED_H
#define BT_BANDED_H

#include "../core/arena.h"

enum { BT_BAND = 4, BT_BORDER = 3, BT_ENTRIES = BT_BAND + BT_BORDER };

typedef struct bt_row {
  size_t first;
  double at[BT_ENTRIES]; /* the band from `first`, and then the border */
} bt_row;

/* A row of U with D in place of its 1; or the same entries of the inverse of the normal matrix. */
typedef struct bt_line {
  double at[BT_ENTRIES];
} bt_line;

typedef struct bt_banded {
  size_t count, inner; /* unknowns, and those before the border */
  size_t sides;        /* right-hand sides */
  bt_line *lines;
  double *targets; /* for each side, what U times the solution must be */
  double *side;    /* one number for each side: the caller puts a row's there, and finds its residual */
} bt_banded;

batten_status bt_new_banded(bt_arena *arena, size_t count, bool has_border, size_t sides, bt_banded *result,
                            batten_error *error);
void bt_clear_banded(bt_banded *system);

/* Returns the weight of the residual that is left in `side`. */
double bt_add_row(bt_banded *system, bt_row row, double weight);

/* Row j of U. */
bt_row bt_row_of(const bt_banded *system, size_t j);

/* Adds rows of another system, from `*next` up to and with `last`. */
void bt_add_rows_of(bt_banded *system, const bt_banded *other, size_t *next, size_t last);

double bt_row_times(const bt_banded *system, const bt_row *row, const double *vector);
void bt_add_times_row(const bt_banded *system, const bt_row *row, double factor, double *vector);

/* In place: multiplies by the inverse of U, and of U'DU. */
void bt_back_substitute(const bt_banded *system, double *vector);
void bt_solve_normal(const bt_banded *system, double *vector);

/* The band and border of the inverse of U'DU (Hutchinson and de Hoog 1985); and row' inverse row. */
void bt_invert_band(const bt_banded *system, bt_line *inverse);
double bt_row_variance(const bt_banded *system, const bt_line *inverse, const bt_row *row);

#endif
