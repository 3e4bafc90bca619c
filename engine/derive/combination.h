/* The formula of a derived curve:
 *
 *     a derivative of (factor a + factor b + constant)
 *
 * pieces.c turns it into keys over a domain, and beyond.c finds what is true of it past each end. */
#ifndef BT_COMBINATION_H
#define BT_COMBINATION_H

#include "../eval/eval.h"
#include "builder.h"

typedef struct bt_term {
  const batten_curve *curve;
  double factor;
} bt_term;

typedef struct bt_combination {
  bt_term terms[2];
  size_t count;
  double constant;
  int order; /* of the derivative; -1 is an antiderivative, which only beyond.c takes */
} bt_combination;

/* The max_gap of a result: the least of those that make a gap in a term, or 0. Every gap of the result is
 * wider than that, so it keeps them all if no other segment is. */
double bt_max_gap_of(const bt_combination *sum);

/* Fills an empty builder, for terms that are made of polynomials. Where a gap covers an end of the domain,
 * the keys stop short of that. */
batten_status bt_add_pieces(const bt_combination *sum, batten_interval domain, bt_builder *keys,
                            batten_error *error);

/* Sets the modes of the curve that has these keys, which lie within a tolerance of the formula, or on it for
 * 0. The options have its method and axes. It may add a key at an end. */
batten_status bt_choose_sides(const bt_combination *sum, double tolerance, bt_builder *keys,
                              batten_options *options, batten_error *error);

#endif
