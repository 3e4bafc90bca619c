/* Makes a surface from its axes and its z, and tells what it was made of. */
#include "surface.h"

#include "../curve/checks.h"
#include "../curve/options.h"

#define PERIOD_SLACK 1e-3 /* a last key may pass the period by this share, as a rounded 2 pi does */

enum { CACHE_LINE = 64 };

/* An axis as it was given. */
typedef struct given_axis {
  const double *keys;
  size_t count;
  bool descends;
} given_axis;

batten_surface_options batten_surface_default_options(void) {
  const batten_surface_axis axis = {.sides = {BATTEN_EXTRAPOLATE_DEFAULT, BATTEN_EXTRAPOLATE_DEFAULT, 0, 0}};
  return (batten_surface_options){.size = sizeof(batten_surface_options), .x = axis, .y = axis};
}

/* Equal options are then stored alike. */
static void settle_sides(batten_surface_axis *axis) {
  batten_sides *sides = &axis->sides;
  sides->before = bt_resolve_mode(sides->before, axis->period > 0, BATTEN_EXTRAPOLATE_LINEAR);
  sides->after = bt_resolve_mode(sides->after, axis->period > 0, BATTEN_EXTRAPOLATE_LINEAR);
  if (sides->before != BATTEN_EXTRAPOLATE_VALUE) sides->before_value = 0;
  if (sides->after != BATTEN_EXTRAPOLATE_VALUE) sides->after_value = 0;
}

static size_t given_index(const given_axis *axis, size_t key) {
  if (key == axis->count) key = 0; /* a closing key */
  return axis->descends ? axis->count - 1 - key : key;
}

static batten_status check_given_axis(const char *name, const given_axis *axis, bool is_log,
                                      batten_error *error) {
  for (size_t i = 0; i < axis->count; i++) {
    const double key = axis->keys[i];
    if (!bt_is_moderate(key) || (is_log && key <= 0))
      return BT_FAIL(error, BATTEN_BAD_DATA, "%s must be %s, but %s[%zu] = %s", name,
                     bt_is_moderate(key) ? "above 0 on a log axis" : "finite, and within 1e300 of zero", name,
                     i + 1, BT_TEXT(key));
    if (i > 0 && (axis->descends ? key >= axis->keys[i - 1] : key <= axis->keys[i - 1]))
      return BT_FAIL(error, BATTEN_BAD_DATA,
                     "%s must rise throughout or fall throughout, but %s[%zu] = %s follows %s", name, name,
                     i + 1, BT_TEXT(key), BT_TEXT(axis->keys[i - 1]));
  }
  return BATTEN_OK;
}

static batten_status check_axis_options(const batten_surface_axis *axis, bool is_log_z, batten_error *error) {
  if (axis->method == BATTEN_HERMITE || axis->method == BATTEN_CONVEX)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                   "a surface cannot have the method '%s'; 'pchip' keeps its shape",
                   batten_method_name(axis->method));
  if ((unsigned)axis->left > BATTEN_END_NOT_A_KNOT || (unsigned)axis->right > BATTEN_END_NOT_A_KNOT)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "the ends of a surface are 'natural' or 'not-a-knot'");
  if (is_log_z &&
      (axis->sides.before == BATTEN_EXTRAPOLATE_OFFSET || axis->sides.after == BATTEN_EXTRAPOLATE_OFFSET))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "a log z cannot go with extrapolate = 'offset'");
  return BATTEN_OK;
}

static batten_options options_of_axis(const batten_surface_axis *axis) {
  batten_options options = bt_default_options;
  options.method = axis->method;
  options.left.kind = axis->left;
  options.right.kind = axis->right;
  options.before = axis->sides.before;
  options.after = axis->sides.after;
  options.before_value = axis->sides.before_value;
  options.after_value = axis->sides.after_value;
  options.period = axis->period;
  options.log = axis->is_log ? BATTEN_LOG_X : BATTEN_LOG_NONE;
  return options;
}

static batten_status make_axis(batten_surface *s, int axis, const given_axis *given, batten_error *error) {
  const batten_surface_axis *own = bt_axis_options(&s->options, axis);
  BT_TRY(check_axis_options(own, s->options.is_log_z, error));
  BT_TRY(check_given_axis(bt_axis_name(axis), given, own->is_log, error));
  const double span = fabs(given->keys[given->count - 1] - given->keys[0]);
  if (own->period > 0 && own->period < span * (1 - PERIOD_SLACK))
    return BT_FAIL(error, BATTEN_BAD_DATA, "period = %s is shorter than the keys of %s, which span %s",
                   BT_TEXT(own->period), bt_axis_name(axis), BT_TEXT(span));
  double *keys = bt_allocate(&s->allocator, 2 * given->count, sizeof *keys, error);
  if (!keys) return BATTEN_NO_MEMORY;
  for (size_t i = 0; i < given->count; i++) {
    keys[i] = given->keys[given_index(given, i)];
    keys[given->count + i] = 0;
  }
  const batten_options options = options_of_axis(own);
  batten_error cause;
  const batten_status status = batten_curve_create(keys, keys + given->count, given->count, 1, &options,
                                                   &s->allocator, &s->axes[axis], &cause);
  bt_release(&s->allocator, keys, 2 * given->count, sizeof *keys);
  return status == BATTEN_OK ? status
                             : BT_FAIL(error, status, "along %s: %s", bt_axis_name(axis), cause.message);
}

static size_t block_size(const batten_surface *s) {
  return bt_size_with(CACHE_LINE, s->axes[BT_X]->count * s->axes[BT_Y]->count, sizeof(bt_grid_node));
}

static batten_status load_nodes(batten_surface *s, const given_axis given[2], const double *z,
                                batten_error *error) {
  s->row = s->axes[BT_Y]->count;
  s->block = bt_allocate(&s->allocator, 1, block_size(s), error);
  if (!s->block) return BATTEN_NO_MEMORY;
  s->nodes = (bt_grid_node *)((char *)s->block + (CACHE_LINE - (uintptr_t)s->block % CACHE_LINE));
  for (size_t i = 0; i < s->axes[BT_X]->count; i++) {
    const size_t row = given_index(&given[BT_X], i);
    for (size_t j = 0; j < s->row; j++) {
      const size_t column = given_index(&given[BT_Y], j);
      const double value = z[row * given[BT_Y].count + column];
      if (fabs(value) > BATTEN_MAX_MAGNITUDE || (s->options.is_log_z && value <= 0))
        return BT_FAIL(error, BATTEN_BAD_DATA, "z must be %s, or NaN for a hole, but z[%zu][%zu] = %s",
                       bt_is_moderate(value) ? "above 0 on a log axis" : "within 1e300 of zero", row + 1,
                       column + 1, BT_TEXT(value));
      s->nodes[i * s->row + j].z = value;
    }
  }
  return BATTEN_OK;
}

/* At a key of one axis, and a key of the other. */
static double height_along(const batten_surface *s, int axis, size_t key, size_t other_key) {
  return (axis == BT_X ? bt_node_at(s, key, other_key) : bt_node_at(s, other_key, key))->z;
}

/* A last key that lies a whole period on must repeat the first. */
static batten_status check_closing_line(const batten_surface *s, int axis, batten_error *error) {
  const batten_curve *line = s->axes[axis];
  if (!line->periodic || line->has_closing_key) return BATTEN_OK;
  double size = 0;
  for (size_t k = 0; k < s->axes[BT_X]->count * s->row; k++)
    size = fmax(size, fabs(s->nodes[k].z));
  for (size_t k = 0; k < s->axes[bt_other_axis(axis)]->count; k++) {
    const double first = height_along(s, axis, 0, k);
    const double last = height_along(s, axis, line->count - 1, k);
    const bool is_one_a_hole = !isnan(first) != !isnan(last);
    if (fabs(last - first) > BT_SEAM_ROUNDING * size || is_one_a_hole)
      return BT_FAIL(
          error, BATTEN_BAD_DATA,
          "the last %s closes the period, so z must end as it starts, but at %s = %s it goes from %s to %s",
          bt_axis_name(axis), bt_axis_name(bt_other_axis(axis)), BT_TEXT(s->axes[bt_other_axis(axis)]->x[k]),
          BT_TEXT(first), BT_TEXT(last));
  }
  return BATTEN_OK;
}

/* A bilinear cell cannot leave its corners, and so needs no bound. */
static void classify_surface(batten_surface *s) {
  s->is_plain = !s->options.is_log_z;
  s->is_bounded = true;
  for (int axis = BT_X; axis <= BT_Y; axis++) {
    const batten_curve *line = s->axes[axis];
    const bt_shape shape = bt_method_of(line)->shape;
    s->is_straight[axis] = bt_shapes[shape].is_straight;
    s->is_plain &= bt_shapes[shape].is_cubic && bt_axes_in(line)->are_plain && line->count > 1;
    s->is_bounded &= shape != BT_CUBIC;
  }
  s->is_bounded &= !(s->is_straight[BT_X] && s->is_straight[BT_Y]);
}

static batten_status build_surface(batten_surface *s, const given_axis given[2], const double *z,
                                   batten_error *error) {
  BT_TRY(make_axis(s, BT_X, &given[BT_X], error));
  BT_TRY(make_axis(s, BT_Y, &given[BT_Y], error));
  classify_surface(s);
  BT_TRY(load_nodes(s, given, z, error));
  BT_TRY(check_closing_line(s, BT_X, error));
  BT_TRY(check_closing_line(s, BT_Y, error));
  return bt_fit_nodes(s, error);
}

batten_status batten_surface_check_size(size_t x_count, size_t y_count, batten_error *error) {
  if (x_count == 0 || y_count == 0)
    return BT_FAIL(error, BATTEN_BAD_DATA, "%s needs at least 1 key, but has none", x_count ? "y" : "x");
  if (x_count <= BATTEN_MAX_NODES / y_count) return BATTEN_OK;
  return BT_FAIL(error, BATTEN_BAD_DATA, "a grid of %zu by %zu has more than the limit of %d nodes", x_count,
                 y_count, BATTEN_MAX_NODES);
}

batten_status batten_surface_create(const double *x, size_t x_count, const double *y, size_t y_count,
                                    const double *z, const batten_surface_options *options,
                                    const batten_allocator *allocator, batten_surface **result,
                                    batten_error *error) {
  BT_CLEAR(result);
  BT_TRY(batten_surface_check_size(x_count, y_count, error));
  BT_NEED(x);
  BT_NEED(y);
  BT_NEED(z);
  batten_surface made = {.options = batten_surface_default_options(), .allocator = bt_allocator(allocator)};
  if (options) BT_TRY(bt_take_options(options, &made.options, sizeof made.options, error));
  made.options.size = sizeof made.options;
  settle_sides(&made.options.x);
  settle_sides(&made.options.y);
  batten_surface *s = bt_allocate(&made.allocator, 1, sizeof *s, error);
  if (!s) return BATTEN_NO_MEMORY;
  *s = made;
  const given_axis given[] = {{x, x_count, x_count > 1 && x[1] < x[0]},
                              {y, y_count, y_count > 1 && y[1] < y[0]}};
  const batten_status status = build_surface(s, given, z, error);
  if (status == BATTEN_OK)
    *result = s;
  else
    batten_surface_destroy(s);
  return status;
}

void batten_surface_destroy(batten_surface *surface) {
  if (!surface) return;
  const batten_allocator allocator = surface->allocator;
  if (surface->block) bt_release(&allocator, surface->block, 1, block_size(surface));
  batten_curve_destroy(surface->axes[BT_X]);
  batten_curve_destroy(surface->axes[BT_Y]);
  bt_release(&allocator, surface, 1, sizeof *surface);
}

batten_grid batten_surface_grid(const batten_surface *surface) {
  if (!surface) return (batten_grid){NULL, NULL, 0, 0, {BT_NAN, BT_NAN}, {BT_NAN, BT_NAN}};
  const batten_curve *x = surface->axes[BT_X];
  const batten_curve *y = surface->axes[BT_Y];
  return (batten_grid){
      x->x, y->x, batten_curve_count(x), batten_curve_count(y), {x->first, x->last}, {y->first, y->last}};
}

void batten_surface_get_options(const batten_surface *surface, batten_surface_options *options) {
  if (surface) bt_give_options(&surface->options, sizeof surface->options, options);
}

batten_status batten_surface_node(const batten_surface *surface, size_t i, size_t j, double numbers[4],
                                  batten_error *error) {
  BT_NEED(surface);
  BT_NEED(numbers);
  BT_TRY(bt_check_index("row", i, batten_curve_count(surface->axes[BT_X]), error));
  BT_TRY(bt_check_index("column", j, batten_curve_count(surface->axes[BT_Y]), error));
  memcpy(numbers, bt_node_at(surface, i, j), sizeof(bt_grid_node));
  return BATTEN_OK;
}
