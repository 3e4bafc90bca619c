/* Defaults, and which options go with which method. */
#ifndef BT_OPTIONS_H
#define BT_OPTIONS_H

#include "curve.h"

extern const batten_options bt_default_options;

batten_status bt_check_options(const batten_options *options, size_t channels, batten_error *error);

/* The part of that which asks whether the method takes what is given. */
batten_status bt_check_columns(const batten_options *options, batten_error *error);

batten_extrapolation bt_resolve_mode(batten_extrapolation mode, bool periodic,
                                     batten_extrapolation otherwise);

/* Whether keys must be looked at one by one before they are a curve's. */
static inline bool bt_needs_tidying(const batten_options *options) {
  return options->sort || options->skip_missing || options->repeats || options->log ||
         options->wrap.low < options->wrap.high;
}

#endif
