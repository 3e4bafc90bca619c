/* A curve's own copy of its options. Most curves need none, and share one of the defaults. */
#ifndef BT_EXTRAS_H
#define BT_EXTRAS_H

#include "curve.h"

extern const bt_extras bt_no_extras;

/* Where options have the column. */
static inline const double **bt_given_column(batten_options *options, bt_column column) {
  const double **columns[] = {&options->slopes_in, &options->slopes_out, &options->weights_in,
                              &options->weights_out};
  return columns[column];
}

static inline const double *bt_given_cells(const batten_options *options, bt_column column) {
  return *bt_given_column((batten_options *)options, column);
}

static inline bool bt_has_columns(const batten_options *options) {
  return options->slopes_in || options->slopes_out || options->weights_in || options->weights_out ||
         options->ease;
}

/* Whether some columns, as bits, include one that only extras can point to. */
static inline bool bt_has_numbers(unsigned columns) {
  return columns & ~(1U << BT_EASE);
}

bool bt_needs_extras(const batten_options *o, unsigned columns);
size_t bt_size_of_extras(const batten_curve *curve);

/* Gives a curve that has the shared extras its own. */
batten_status bt_keep_extras(batten_curve *curve, const batten_options *given, batten_error *error);

#endif
