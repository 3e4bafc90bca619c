/* A slice of a surface, as an ordinary curve: the values and slopes of the surface at the other axis's keys.
 *
 * Holes become the curve's gaps, which it knows by their width. So a segment that is as wide as a gap is cut
 * into narrower ones, with the same shape. */
#include "../derive/builder.h"
#include "../eval/outside.h"
#include "surface.h"

typedef struct slicer {
  const batten_surface *s;
  int axis; /* that the slice runs along */
  const batten_curve *line;
  double at;
} slicer;

static double rate_in_slice(const slicer *c, double place, int order) {
  return c->axis == BT_X ? bt_surface_rate(c->s, place, c->at, order, 0)
                         : bt_surface_rate(c->s, c->at, place, 0, order);
}

static bool is_hole_at(const slicer *c, size_t key) {
  return isnan(rate_in_slice(c, c->line->x[key], 0));
}

/* Half the narrowest gap, or 0 if there is none. A period is gone round twice, for a gap across its seam. */
static double widest_allowed(const slicer *c) {
  const double *x = c->line->x;
  const size_t cycle = c->line->count - c->line->periodic;
  double narrowest = BT_INFINITY;
  double start = BT_NAN;
  bool is_in_gap = false;
  for (size_t k = 0; k < (c->line->periodic ? 2 * cycle : cycle); k++) {
    const size_t key = k < cycle ? k : k - cycle;
    const double place = x[key] + (k < cycle ? 0 : bt_period_of(c->line));
    const bool is_hole = is_hole_at(c, key);
    if (!is_hole && is_in_gap) narrowest = fmin(narrowest, place - start);
    if (!is_hole) start = place;
    is_in_gap = is_hole;
  }
  return isinf(narrowest) ? 0 : narrowest / 2;
}

static batten_status add_slice_key(const slicer *c, bt_builder *b, double place, batten_error *error) {
  if (b->count > c->line->count + BATTEN_MAX_APPROXIMATION)
    return BT_FAIL(error, BATTEN_BAD_DATA,
                   "the slice has a hole that is too narrow, beside its cells, for a curve's gap");
  BT_TRY(bt_add_key(b, place, &(double){rate_in_slice(c, place, 0)}, error));
  b->in[b->count - 1] = b->out[b->count - 1] = rate_in_slice(c, place, 1);
  return BATTEN_OK;
}

/* An odd number of parts keeps the step of `nearest` where it is. */
static batten_status gather_slice(const slicer *c, double max_gap, bt_builder *b, batten_error *error) {
  const double *x = c->line->x;
  const size_t keys = c->line->periodic && c->line->count > 1 ? c->line->count - 1 : c->line->count;
  for (size_t key = 0; key < keys; key++) {
    if (is_hole_at(c, key)) continue;
    BT_TRY(add_slice_key(c, b, x[key], error));
    if (max_gap == 0 || key + 1 == c->line->count || is_hole_at(c, key + 1)) continue;
    const double width = x[key + 1] - x[key];
    const size_t parts = (size_t)fmin(ceil(width / max_gap), 2 * BATTEN_MAX_APPROXIMATION) | 1;
    for (size_t k = 1; k < parts; k++)
      BT_TRY(add_slice_key(c, b, x[key] + width * (double)k / (double)parts, error));
  }
  if (b->count > 0) return BATTEN_OK;
  return BT_FAIL(error, BATTEN_BAD_DATA, "the surface has no value at %s = %s",
                 bt_axis_name(bt_other_axis(c->axis)), BT_TEXT(c->at));
}

static batten_status make_slice(const slicer *c, bt_builder *b, batten_curve **result, batten_error *error) {
  batten_options options = batten_curve_options(c->line);
  const bool lacks_first = is_hole_at(c, 0) && !c->line->periodic;
  const bool lacks_last = is_hole_at(c, c->line->count - 1) && !c->line->periodic;
  options.max_gap = widest_allowed(c);
  BT_TRY(gather_slice(c, options.max_gap, b, error));
  if ((lacks_first || lacks_last) && (bt_repeats(options.before) || bt_repeats(options.after)))
    return BT_FAIL(error, BATTEN_BAD_DATA,
                   "no curve repeats a slice that ends in a hole; give %s a period, or another mode",
                   bt_axis_name(c->axis));
  if (lacks_first) options.before = BATTEN_EXTRAPOLATE_NAN;
  if (lacks_last) options.after = BATTEN_EXTRAPOLATE_NAN;
  if (!c->s->is_straight[c->axis]) options.method = BATTEN_HERMITE;
  options.left = options.right = (batten_end){BATTEN_END_NATURAL, 0, NULL};
  options.log = (batten_log)(options.log | (c->s->options.is_log_z ? BATTEN_LOG_Y : BATTEN_LOG_NONE));
  return bt_build_curve(b, options, result, error);
}

batten_status batten_surface_slice(const batten_surface *surface, batten_coordinate fixed, double at,
                                   const batten_allocator *allocator, batten_curve **result,
                                   batten_error *error) {
  BT_CLEAR(result);
  BT_NEED(surface);
  if ((unsigned)fixed > BATTEN_AT_Y)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "there is no coordinate number %u", (unsigned)fixed);
  const int axis = fixed == BATTEN_AT_X ? BT_Y : BT_X;
  BT_TRY(bt_check_places(surface, bt_other_axis(axis), &at, 1, error));
  bt_builder builder = {.arena = {bt_allocator(allocator), NULL}, .channels = 1};
  const batten_status status =
      make_slice(&(slicer){surface, axis, surface->axes[axis], at}, &builder, result, error);
  bt_give_back(&builder.arena);
  return status;
}
