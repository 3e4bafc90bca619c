#include "banded.h"

#define NEGLIGIBLE 1e-100 /* the border dies away along the band, and would become denormal and slow */

batten_status bt_new_banded(bt_arena *arena, size_t count, bool has_border, size_t sides, bt_banded *result,
                            batten_error *error) {
  *result = (bt_banded){.count = count, .inner = count - (has_border ? BT_BORDER : 0), .sides = sides};
  BT_TAKE(arena, result->lines, count);
  BT_TAKE(arena, result->targets, count * sides);
  BT_TAKE(arena, result->side, sides);
  return BATTEN_OK;
}

void bt_clear_banded(bt_banded *system) {
  memset(system->lines, 0, system->count * sizeof *system->lines);
  memset(system->targets, 0, system->count * system->sides * sizeof(double));
}

static int entries_of(const bt_banded *system) {
  return system->inner < system->count ? BT_ENTRIES : BT_BAND;
}

static size_t column_of(const bt_banded *system, size_t first, int entry) {
  return entry < BT_BAND ? first + (size_t)entry : system->inner + (size_t)(entry - BT_BAND);
}

/* A row that passes along the band while it still belongs to the border grows there as its weight shrinks,
 * and the weight would underflow. Long before that, its part in the band is lost in rounding, and is dropped.
 */
static double pivot_of(const bt_banded *system, const double *x) {
  if (system->inner == system->count) return x[0];
  double border = fabs(x[BT_BAND]) + fabs(x[BT_BAND + 1]) + fabs(x[BT_BAND + 2]);
  return fabs(x[0]) < DBL_EPSILON * DBL_EPSILON * border ? 0 : x[0];
}

/* Rotates a row's first entry into line j, and moves the rest of its band up. Returns the weight it has left.
 */
static double rotate(bt_banded *system, size_t j, double *x, double weight) {
  double *line = system->lines[j].at;
  double pivot = pivot_of(system, x);
  double sum = line[0] + weight * pivot * pivot;
  if (sum > 0 && weight * pivot != 0) {
    double kept = line[0] / sum;
    double taken = weight * pivot / sum;
    line[0] = sum;
    weight *= kept;
    for (int k = 1, entries = entries_of(system); k < entries; k++) {
      double own = x[k];
      x[k] -= pivot * line[k];
      line[k] = kept * line[k] + taken * own;
      if (fabs(line[k]) < NEGLIGIBLE) line[k] = 0;
    }
    for (size_t k = 0; k < system->sides; k++) {
      double *target = system->targets + k * system->count + j;
      double own = system->side[k];
      system->side[k] -= pivot * *target;
      *target = kept * *target + taken * own;
    }
  }
  for (int k = 0; k < BT_BAND; k++)
    x[k] = k + 1 < BT_BAND ? x[k + 1] : 0;
  return weight;
}

double bt_add_row(bt_banded *system, bt_row row, double weight) {
  for (size_t j = row.first; j < bt_least(row.first + BT_BAND, system->inner); j++)
    weight = rotate(system, j, row.at, weight);
  double border[BT_ENTRIES] = {row.at[BT_BAND], row.at[BT_BAND + 1], row.at[BT_BAND + 2]};
  for (size_t j = row.first; row.first >= system->inner && j < system->count; j++)
    border[j - system->inner] += row.at[j - row.first];
  for (size_t j = system->inner; j < system->count; j++)
    weight = rotate(system, j, border, weight);
  return weight;
}

bt_row bt_row_of(const bt_banded *system, size_t j) {
  bt_row row = {.first = j};
  memcpy(row.at, system->lines[j].at, sizeof row.at);
  row.at[0] = 1;
  return row;
}

void bt_add_rows_of(bt_banded *system, const bt_banded *other, size_t *next, size_t last) {
  for (; *next <= last; ++*next) {
    for (size_t k = 0; k < system->sides; k++)
      system->side[k] = other->targets[k * other->count + *next];
    bt_add_row(system, bt_row_of(other, *next), other->lines[*next].at[0]);
  }
}

/* An entry of 0 may lie beyond the last column. */
double bt_row_times(const bt_banded *system, const bt_row *row, const double *vector) {
  double sum = 0;
  for (int k = 0, entries = entries_of(system); k < entries; k++)
    if (row->at[k] != 0) sum += row->at[k] * vector[column_of(system, row->first, k)];
  return sum;
}

void bt_add_times_row(const bt_banded *system, const bt_row *row, double factor, double *vector) {
  for (int k = 0, entries = entries_of(system); k < entries; k++)
    if (row->at[k] != 0) vector[column_of(system, row->first, k)] += factor * row->at[k];
}

static bt_row off_diagonal(const bt_banded *system, size_t j) {
  bt_row row = bt_row_of(system, j);
  row.at[0] = 0;
  return row;
}

void bt_back_substitute(const bt_banded *system, double *vector) {
  for (size_t j = system->count; j-- > 0;) {
    const bt_row row = off_diagonal(system, j);
    vector[j] -= bt_row_times(system, &row, vector);
  }
}

void bt_solve_normal(const bt_banded *system, double *vector) {
  for (size_t j = 0; j < system->count; j++) {
    const bt_row row = off_diagonal(system, j);
    bt_add_times_row(system, &row, -vector[j], vector);
    vector[j] /= system->lines[j].at[0];
  }
  bt_back_substitute(system, vector);
}

static double inverse_at(const bt_banded *system, const bt_line *inverse, size_t a, size_t b) {
  size_t low = bt_least(a, b);
  size_t high = a + b - low;
  return inverse[low]
      .at[low < system->inner && high >= system->inner ? BT_BAND + high - system->inner : high - low];
}

/* Of one column of the inverse. */
static double row_times_column(const bt_banded *system, const bt_line *inverse, const bt_row *row,
                               size_t column) {
  double sum = 0;
  for (int k = 0, entries = entries_of(system); k < entries; k++)
    if (row->at[k] != 0)
      sum += row->at[k] * inverse_at(system, inverse, column_of(system, row->first, k), column);
  return sum;
}

void bt_invert_band(const bt_banded *system, bt_line *inverse) {
  for (size_t j = system->count; j-- > 0;) {
    const bt_row row = off_diagonal(system, j);
    bool is_inner = j < system->inner;
    for (int k = entries_of(system); k-- > 0;) {
      size_t column = column_of(system, j, k);
      bool exists = k < BT_BAND ? column < (is_inner ? system->inner : system->count) : is_inner;
      inverse[j].at[k] =
          exists ? (k ? 0 : 1 / system->lines[j].at[0]) - row_times_column(system, inverse, &row, column) : 0;
    }
  }
}

double bt_row_variance(const bt_banded *system, const bt_line *inverse, const bt_row *row) {
  double sum = 0;
  for (int k = 0, entries = entries_of(system); k < entries; k++)
    if (row->at[k] != 0)
      sum += row->at[k] * row_times_column(system, inverse, row, column_of(system, row->first, k));
  return sum;
}
