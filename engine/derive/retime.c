/* The same curve at other x. */
#include "../core/arena.h"
#include "../curve/storage.h"

/* Points at a copy of some derivatives of an order, as they are after x is scaled. */
static batten_status rescale(bt_arena *arena, const double **rates, size_t count, double scale, int order,
                             batten_error *error) {
  if (!*rates) return BATTEN_OK;
  double *copy;
  BT_TAKE(arena, copy, count);
  for (size_t i = 0; i < count; i++)
    copy[i] = (*rates)[i] / scale / (order == 2 ? scale : 1);
  *rates = copy;
  return BATTEN_OK;
}

static batten_status retime(bt_arena *arena, const batten_curve *curve, double shift, double scale,
                            batten_curve **result, batten_error *error) {
  size_t count = batten_curve_count(curve);
  size_t cells = count * curve->channels;
  batten_options options = batten_curve_options(curve);
  double *x;
  double *y;
  BT_TAKE(arena, x, count);
  double *slopes_in;
  double *slopes_out;
  BT_TAKE(arena, y, cells);
  BT_TAKE(arena, slopes_in, cells);
  BT_TAKE(arena, slopes_out, cells);
  for (size_t i = 0; i < count; i++) {
    size_t row = i * curve->channels;
    batten_curve_key(curve, i, x + i, y + row, slopes_in + row, slopes_out + row, NULL);
    x[i] = shift + scale * x[i];
    if (i > 0 && x[i] == x[i - 1] && curve->x[i] != curve->x[i - 1])
      return BT_FAIL(error, BATTEN_BAD_DATA, "keys %zu and %zu would both be at %s", i, i + 1, BT_TEXT(x[i]));
  }
  if (bt_has_given_slopes(curve)) {
    options.slopes_in = slopes_in;
    options.slopes_out = slopes_out;
  }
  BT_TRY(rescale(arena, &options.slopes_in, cells, scale, 1, error));
  BT_TRY(rescale(arena, &options.slopes_out, cells, scale, 1, error));
  batten_end *ends[] = {&options.left, &options.right};
  for (int k = 0; k < 2; k++) {
    int order = ends[k]->kind == BATTEN_END_SECOND ? 2 : 1;
    BT_TRY(rescale(arena, &ends[k]->values, curve->channels, scale, order, error));
  }
  options.max_gap *= scale;
  options.period *= scale;
  return batten_curve_create(x, y, count, curve->channels, &options, &arena->allocator, result, error);
}

batten_status batten_curve_retime(const batten_curve *curve, double shift, double scale,
                                  const batten_allocator *allocator, batten_curve **result,
                                  batten_error *error) {
  BT_CLEAR(result);
  BT_NEED(curve);
  if (!(isfinite(shift) && isfinite(scale) && scale > 0))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                   "the shift must be finite and the scale above 0, but they are %s and %s", BT_TEXT(shift),
                   BT_TEXT(scale));
  if (shift != 0 && bt_axes_in(curve)->x.is_log)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                   "a shift cannot go with a 'log' of x; batten.approximate makes a plain curve of it");
  bt_arena arena = {bt_allocator(allocator), NULL};
  batten_status status = retime(&arena, curve, shift, scale, result, error);
  bt_give_back(&arena);
  return status;
}
