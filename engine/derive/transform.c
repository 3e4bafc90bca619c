/* Scaling and shifting act on keys and slopes, so they suit every shape. A curve is taken apart into what
 * batten_curve_create takes, each part is mapped, and it is made again. */
#include "transform.h"

#include "../core/arena.h"
#include "../curve/storage.h"
#include "../eval/outside.h"

/* A curve's own copy of its rows, with the one that closes a period. A column that it lacks is NULL. */
typedef struct parts {
  bt_arena arena;
  size_t count, channels;
  double *x, *y;
  double *columns[BT_EASE];
  batten_easing *ease;
  double *ends[2]; /* the derivatives that a spline was given */
  batten_options options;
} parts;

static batten_status copy_of(parts *p, const double *numbers, size_t count, double **copy,
                             batten_error *error) {
  if (!numbers) return BATTEN_OK;
  BT_TAKE(&p->arena, *copy, count);
  memcpy(*copy, numbers, count * sizeof *numbers);
  return BATTEN_OK;
}

/* The slopes in force become given ones, in the caller's units. */
static batten_status fix_slopes(parts *p, const batten_curve *curve, batten_error *error) {
  const bt_axes *axes = bt_has_given_slopes(curve) ? &bt_plain_axes : bt_axes_in(curve);
  for (bt_column c = BT_SLOPES_IN; c <= BT_SLOPES_OUT; c++) {
    const bt_cell *cells = c == BT_SLOPES_IN ? curve->arriving : curve->leaving;
    BT_TAKE(&p->arena, p->columns[c], p->count * p->channels);
    for (size_t i = 0; i < p->count * p->channels; i++)
      p->columns[c][i] =
          cells[i].slope * bt_axis_gain(axes->y, cells[i].y) / bt_axis_gain(axes->x, p->x[i / p->channels]);
  }
  p->options.method = BATTEN_HERMITE;
  p->options.tolerance = 0;
  p->options.left = p->options.right = (batten_end){0};
  if (!bt_shapes[curve->shape].is_basis) p->options.basis = batten_default_options().basis;
  p->ends[0] = p->ends[1] = NULL;
  return BATTEN_OK;
}

static batten_status take_apart(parts *p, const batten_curve *curve, batten_error *error) {
  size_t cells = curve->count * curve->channels;
  p->count = curve->count;
  p->channels = curve->channels;
  p->options = batten_curve_options(curve);
  BT_TRY(copy_of(p, curve->x, p->count, &p->x, error));
  BT_TAKE(&p->arena, p->y, cells);
  for (size_t i = 0; i < cells; i++)
    p->y[i] = curve->leaving[i].y;
  for (bt_column c = 0; c < BT_EASE; c++)
    BT_TRY(copy_of(p, bt_given_cells(&p->options, c), cells, &p->columns[c], error));
  BT_TRY(copy_of(p, p->options.left.values, p->channels, &p->ends[0], error));
  BT_TRY(copy_of(p, p->options.right.values, p->channels, &p->ends[1], error));
  if (p->options.ease) {
    BT_TAKE(&p->arena, p->ease, p->count);
    memcpy(p->ease, p->options.ease, p->count * sizeof *p->ease);
  }
  return bt_has_given_slopes(curve) ? fix_slopes(p, curve, error) : BATTEN_OK;
}

static batten_status put_together(parts *p, bool has_closing_key, batten_curve **result,
                                  batten_error *error) {
  batten_options *options = &p->options;
  size_t count = p->count - has_closing_key;
  for (bt_column c = 0; c < BT_EASE; c++)
    *bt_given_column(options, c) = p->columns[c];
  options->ease = p->ease;
  options->ease_count = p->ease ? count : 0;
  options->left.values = p->ends[0];
  options->right.values = p->ends[1];
  return batten_curve_create(p->x, p->y, count, p->channels, options, &p->arena.allocator, result, error);
}

static void map_all(double *numbers, size_t count, bt_map map) {
  for (size_t i = 0; numbers && i < count; i++)
    numbers[i] = bt_mapped(map, numbers[i]);
}

/* `per_order` is what x adds to each further derivative. */
static void map_derivatives(parts *p, bt_map map, bt_map per_order) {
  const batten_end_kind kinds[] = {p->options.left.kind, p->options.right.kind};
  for (int k = 0; k < 2; k++) {
    map_all(p->columns[BT_SLOPES_IN + k], p->count * p->channels, map);
    map_all(p->ends[k], p->channels, map);
    if (kinds[k] == BATTEN_END_SECOND) map_all(p->ends[k], p->channels, per_order);
  }
}

/* ---- In y ---- */

/* A rule may choose other slopes for keys that are rounded anew, as Akima's do for points on a line. So a
 * curve keeps the slopes that it has, unless its shape comes with its method. */
static bool can_fix_slopes(const batten_curve *curve) {
  const bt_shape own = bt_method_of(curve)->shape;
  return (own == BT_CUBIC || own == BT_BOUNDED) && !bt_shape_varies_by_run(curve);
}

static batten_interval mapped_circle(bt_map map, batten_interval circle) {
  circle = bt_mapped_interval(map, circle);
  return circle.low < circle.high ? circle : (batten_interval){0, 0};
}

static batten_status map_values(parts *p, const batten_curve *curve, bt_map map, batten_curve **result,
                                batten_error *error) {
  BT_TRY(take_apart(p, curve, error));
  if (can_fix_slopes(curve)) BT_TRY(fix_slopes(p, curve, error));
  batten_options *options = &p->options;
  const bt_map of_steps = {map.factor, map.divisor, 0};
  map_all(p->y, p->count * p->channels, map);
  map_derivatives(p, of_steps, (bt_map){1, 1, 0});
  if (options->before == BATTEN_EXTRAPOLATE_VALUE)
    options->before_value = bt_mapped(map, options->before_value);
  if (options->after == BATTEN_EXTRAPOLATE_VALUE) options->after_value = bt_mapped(map, options->after_value);
  options->tolerance = fabs(bt_mapped(of_steps, options->tolerance));
  options->wrap = mapped_circle(map, options->wrap);
  /* The ends of a period may differ by a rounding that is too much for the size that a shift leaves. */
  if (curve->periodic && map.shift != 0)
    memmove(p->y + (p->count - 1) * p->channels, p->y, p->channels * sizeof *p->y);
  return put_together(p, curve->has_closing_key, result, error);
}

batten_status bt_map_values(const batten_curve *curve, bt_map map, const batten_allocator *allocator,
                            batten_curve **result, batten_error *error) {
  if (bt_axes_in(curve)->y.is_log && !(map.shift == 0 && map.factor / map.divisor > 0))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                   "a 'log' of y takes only a factor above 0; batten.approximate makes a plain curve of it");
  parts p = {.arena.allocator = bt_allocator(allocator)};
  batten_status status = map_values(&p, curve, map, result, error);
  bt_give_back(&p.arena);
  return status;
}

batten_status batten_curve_divide(const batten_curve *curve, double divisor,
                                  const batten_allocator *allocator, batten_curve **result,
                                  batten_error *error) {
  BT_CLEAR(result);
  BT_NEED(curve);
  if (divisor == 0 || isnan(divisor))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "a quotient must be finite, but the divisor is %s",
                   BT_TEXT(divisor));
  return bt_map_values(curve, (bt_map){1, divisor, 0}, allocator, result, error);
}

/* ---- In x ---- */

#define SWAP(type, a, b)                                                                                     \
  do {                                                                                                       \
    type held = (a);                                                                                         \
    (a) = (b);                                                                                               \
    (b) = held;                                                                                              \
  } while (0)

static void reverse_rows(double *rows, size_t count, size_t width) {
  for (size_t i = 0; rows && i < count / 2; i++)
    for (size_t k = 0; k < width; k++)
      SWAP(double, rows[i * width + k], rows[(count - 1 - i) * width + k]);
}

/* 1 - e(1 - u). */
static batten_easing mirrored(batten_easing easing) {
  const double *p = easing.parameters;
  if (easing.kind == BATTEN_EASE_BEZIER)
    return (batten_easing){easing.kind, easing.ends, {1 - p[2], 1 - p[3], 1 - p[0], 1 - p[1]}};
  if (easing.ends == BATTEN_AT_START)
    easing.ends = BATTEN_AT_END;
  else if (easing.ends == BATTEN_AT_END)
    easing.ends = BATTEN_AT_START;
  return easing;
}

/* What arrived now leaves, and what came before comes after. */
static void reverse(parts *p) {
  batten_options *options = &p->options;
  size_t segments = p->count - 1;
  reverse_rows(p->x, p->count, 1);
  reverse_rows(p->y, p->count, p->channels);
  for (bt_column c = 0; c < BT_EASE; c++)
    reverse_rows(p->columns[c], p->count, p->channels);
  for (size_t i = 0; p->ease && i < segments / 2; i++)
    SWAP(batten_easing, p->ease[i], p->ease[segments - 1 - i]);
  for (size_t i = 0; p->ease && i < p->count; i++)
    p->ease[i] = mirrored(p->ease[i]);
  SWAP(double *, p->columns[BT_SLOPES_IN], p->columns[BT_SLOPES_OUT]);
  SWAP(double *, p->columns[BT_WEIGHTS_IN], p->columns[BT_WEIGHTS_OUT]);
  SWAP(double *, p->ends[0], p->ends[1]);
  SWAP(batten_end, options->left, options->right);
  SWAP(batten_extrapolation, options->before, options->after);
  SWAP(double, options->before_value, options->after_value);
  if (options->method == BATTEN_STEP)
    options->method = BATTEN_NEXT;
  else if (options->method == BATTEN_NEXT)
    options->method = BATTEN_STEP;
}

/* Two keys that were a rounding apart, as those beside a jump may be, stay apart. */
static batten_status move_keys(parts *p, const batten_curve *curve, bt_map map, batten_error *error) {
  double *x = p->x;
  double away = map.factor * BT_INFINITY;
  map_all(x, p->count, map);
  for (size_t i = 1; i < p->count; i++) {
    const double *old = curve->x + i - 1;
    if (old[0] == old[1]) x[i] = x[i - 1];
    if (old[0] == old[1] || (x[i] - x[i - 1]) * bt_sign(map.factor) >= DBL_MIN) continue;
    if (old[1] - old[0] > bt_slack(curve, old[1], BT_DOUBLE_ROUNDING))
      return BT_FAIL(error, BATTEN_BAD_DATA, "keys %zu and %zu would both be at %s", i, i + 1, BT_TEXT(x[i]));
    x[i] = nextafter(x[i - 1] + copysign(DBL_MIN, away), away);
  }
  return BATTEN_OK;
}

static batten_status retime_parts(parts *p, const batten_curve *curve, bt_map map, batten_curve **result,
                                  batten_error *error) {
  const bt_map of_slopes = {1, map.factor, 0};
  BT_TRY(take_apart(p, curve, error));
  BT_TRY(move_keys(p, curve, map, error));
  map_derivatives(p, of_slopes, of_slopes);
  p->options.max_gap *= fabs(map.factor);
  p->options.period *= fabs(map.factor);
  if (map.factor < 0) reverse(p);
  return put_together(p, curve->has_closing_key, result, error);
}

batten_status batten_curve_retime(const batten_curve *curve, double shift, double scale,
                                  const batten_allocator *allocator, batten_curve **result,
                                  batten_error *error) {
  BT_CLEAR(result);
  BT_NEED(curve);
  BT_TRY(bt_check_retiming(shift, scale, error));
  if ((shift != 0 || scale < 0) && bt_axes_in(curve)->x.is_log)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                   "%s cannot go with a 'log' of x; batten.approximate makes a plain curve of it",
                   scale < 0 ? "a scale below 0" : "a shift");
  parts p = {.arena.allocator = bt_allocator(allocator)};
  batten_status status = retime_parts(&p, curve, (bt_map){scale, 1, shift}, result, error);
  bt_give_back(&p.arena);
  return status;
}
