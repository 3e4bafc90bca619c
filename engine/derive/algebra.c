/* Sums, derivatives and parts of curves that are made of polynomials.
 *
 * Between two breaks of either curve the result is one cubic, which its values and slopes at the two ends
 * give exactly. At a break the limit from the left, the value and the limit from the right may all differ.
 * The first two are a jump there, and the last two a jump just after. */
#include "../eval/eval.h"
#include "builder.h"

#define MOST_TURN 0.49 /* of a circle: under a half, with room for rounding */

enum { MOST_KEYS_A_SEGMENT = 4 }; /* that breaks and jumps make; any more come from an angle that spins */

typedef struct term {
  const batten_curve *curve;
  double factor;
} term;

/* The derivative of some order of: the terms, plus a constant. */
typedef struct formula {
  term terms[2];
  size_t count;
  double constant;
  int order;
  batten_interval domain;
} formula;

static batten_status refuse(const char *what, batten_error *error) {
  return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                 "this is exact only for cubics, parabolas, lines and steps, but the curve has %s; "
                 "batten.approximate makes a curve of cubics from any",
                 what);
}

static batten_status check_polynomials(const batten_curve *curve, batten_interval domain, bool keeps_axes,
                                       batten_error *error) {
  if (!keeps_axes && !bt_axes_in(curve)->are_plain)
    return refuse(bt_axes_in(curve)->are_curved ? "'log'" : "'wrap'", error);
  for (size_t i = bt_locate(curve, domain.low); i + 1 < curve->count && curve->x[i] < domain.high; i++) {
    if (bt_ends_run(curve, i) && curve->x[i] < curve->x[i + 1])
      return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "the curve has a gap from %s to %s; trim it to one side",
                     BT_TEXT(curve->x[i]), BT_TEXT(curve->x[i + 1]));
    for (size_t k = 0; k < curve->channels && !bt_ends_run(curve, i); k++) {
      bt_shape shape = bt_arc_at(curve, i, k).shape;
      if (bt_shapes[shape].is_authored) return refuse(shape == BT_EASED ? "'ease'" : "weights", error);
      if (bt_shapes[shape].is_basis) return refuse("a 'degree' or 'basis'", error);
    }
  }
  return BATTEN_OK;
}

/* The next key, or the next place inside a segment where its polynomial changes. */
static double next_break(const batten_curve *curve, double x) {
  size_t segment = bt_locate(curve, x);
  double next = curve->x[segment + 1];
  for (size_t k = 0; k < curve->channels; k++) {
    const bt_arc arc = bt_arc_at(curve, segment, k);
    double u = 1;
    if (arc.shape == BT_NEAREST) u = 0.5;
    if (arc.shape == BT_PARABOLAS) u = bt_parabola_at(&arc.ends, 0).length;
    if (bt_arc_x(&arc, u) > bt_just_after(x)) next = wide_min(next, bt_arc_x(&arc, u));
  }
  return next;
}

/* A derivative at one end of the piece from..to, from inside it. */
static double limit_of(const batten_curve *curve, size_t channel, batten_interval piece, double x,
                       int order) {
  size_t segment = bt_locate(curve, piece.low);
  const bt_arc arc = bt_arc_at(curve, segment, channel);
  double middle = piece.low + (piece.high - piece.low) / 2;
  /* A step is level within a piece, but may have its neighbour's value at an end. */
  bool is_level = bt_shapes[arc.shape].picks_a_key && middle < piece.high;
  if (order == 0) return bt_value_in(curve, segment, channel, is_level ? middle : x);
  if (order > 1 && arc.shape == BT_PARABOLAS) return bt_arc_rate(&arc, middle, order);
  if (x == arc.ends.x0) return bt_rate_at_key(curve, segment, BT_AFTER, channel, order);
  if (x == arc.ends.x1) return bt_rate_at_key(curve, segment + 1, BT_BEFORE, channel, order);
  return bt_arc_rate(&arc, x, order);
}

static const batten_interval no_piece = {0, 0};

static double derivative_of(const batten_curve *curve, size_t channel, batten_interval piece, double x,
                            int order) {
  if (piece.low < piece.high) return limit_of(curve, channel, piece, x, order);
  if (order > 0) return bt_derivative(curve, order, x, channel);
  return bt_value_in(curve, bt_locate(curve, x), channel, x);
}

/* The row at one end of a piece; or, for `no_piece`, at that x itself. */
static void evaluate(const formula *sum, batten_interval piece, double x, int order, double *row) {
  order += sum->order;
  for (size_t k = 0; k < sum->terms->curve->channels; k++) {
    row[k] = order ? 0 : sum->constant;
    for (const term *each = sum->terms; each < sum->terms + sum->count; each++)
      row[k] += each->factor * derivative_of(each->curve, k, piece, x, order);
  }
}

static bool is_latest_y(const bt_builder *builder, const double *row) {
  for (size_t k = 0; k < builder->channels; k++)
    if (builder->y[(builder->count - 1) * builder->channels + k] != row[k]) return false;
  return true;
}

/* The latest key is at the start of the piece. `row` has room for two. */
static batten_status add_piece(const formula *sum, batten_interval piece, double *row, bt_builder *builder,
                               batten_error *error) {
  size_t channels = builder->channels;
  evaluate(sum, piece, piece.low, 0, row);
  if (!is_latest_y(builder, row) && bt_just_after(piece.low) < piece.high) {
    double *held = row + channels; /* a copy, since adding a key may move the builder's rows */
    memcpy(held, builder->y + (builder->count - 1) * channels, channels * sizeof *row);
    BT_TRY(bt_add_key(builder, bt_just_after(piece.low), held, error));
    BT_TRY(bt_add_key(builder, bt_just_after(piece.low), row, error));
  }
  evaluate(sum, piece, piece.low, 1, builder->out + (builder->count - 1) * channels);
  evaluate(sum, piece, piece.high, 0, row);
  BT_TRY(bt_add_key(builder, piece.high, row, error));
  evaluate(sum, piece, piece.high, 1, builder->in + (builder->count - 1) * channels);
  evaluate(sum, no_piece, piece.high, 0, row);
  return is_latest_y(builder, row) ? BATTEN_OK : bt_add_key(builder, piece.high, row, error);
}

/* Between keys an angle takes the shortest way, so a piece must turn by less than half a circle. */
static bool turns_too_far(const batten_curve *curve, batten_interval piece) {
  const batten_interval circle = bt_axes_in(curve)->y.circle;
  double width = piece.high - piece.low;
  for (size_t k = 0; k < curve->channels && circle.low < circle.high; k++) {
    double ends = limit_of(curve, k, piece, piece.low, 1) + limit_of(curve, k, piece, piece.high, 1);
    double simpson = (ends + 4 * limit_of(curve, k, piece, piece.low + width / 2, 1)) * width / 6;
    if (fabs(simpson) > MOST_TURN * (circle.high - circle.low))
      return bt_just_after(piece.low) < piece.low + width / 2;
  }
  return false;
}

static batten_status add_pieces(const formula *sum, bt_builder *builder, batten_error *error) {
  double *row;
  BT_TAKE(&builder->arena, row, 2 * builder->channels);
  evaluate(sum, no_piece, sum->domain.low, 0, row);
  BT_TRY(bt_add_key(builder, sum->domain.low, row, error));
  for (double start = sum->domain.low; start < sum->domain.high;) {
    batten_interval piece = {start, sum->domain.high};
    for (const term *each = sum->terms; each < sum->terms + sum->count; each++)
      piece.high = wide_min(piece.high, next_break(each->curve, piece.low));
    while (turns_too_far(sum->terms->curve, piece)) {
      if (builder->count > MOST_KEYS_A_SEGMENT * sum->terms->curve->count + BATTEN_MAX_APPROXIMATION)
        return BT_FAIL(error, BATTEN_BAD_DATA, "the angle turns too often to be held by keys, at %s",
                       BT_TEXT(piece.low));
      piece.high = piece.low + (piece.high - piece.low) / 2;
    }
    BT_TRY(add_piece(sum, piece, row, builder, error));
    start = piece.high;
  }
  return BATTEN_OK;
}

/* How the result goes on beyond one side: as its terms do, where they agree and that is a mode. */
static batten_extrapolation mode_of(const formula *sum, bt_side side, double *value) {
  const batten_options own = batten_curve_options(sum->terms->curve);
  batten_extrapolation mode = side == BT_BEFORE ? own.before : own.after;
  *value = sum->order ? 0 : sum->constant;
  for (const term *each = sum->terms; each < sum->terms + sum->count; each++) {
    const batten_options its = batten_curve_options(each->curve);
    if ((side == BT_BEFORE ? its.before : its.after) != mode) return BATTEN_EXTRAPOLATE_LINEAR;
    if (mode == BATTEN_EXTRAPOLATE_VALUE && !sum->order)
      *value += each->factor * (side == BT_BEFORE ? its.before_value : its.after_value);
  }
  if (mode != BATTEN_EXTRAPOLATE_VALUE) *value = 0;
  if (!sum->order) return mode;
  /* A line's slope is held, and a held value's is 0. On a way back the slope changes its sign, as no mode
   * does. */
  switch (mode) {
    case BATTEN_EXTRAPOLATE_LINEAR: return BATTEN_EXTRAPOLATE_CLAMP;
    case BATTEN_EXTRAPOLATE_CLAMP: return BATTEN_EXTRAPOLATE_VALUE;
    case BATTEN_EXTRAPOLATE_OFFSET: return BATTEN_EXTRAPOLATE_LOOP;
    case BATTEN_EXTRAPOLATE_PINGPONG: return BATTEN_EXTRAPOLATE_NAN;
    default: return mode;
  }
}

static batten_status derive(const formula *sum, bool keeps_axes, const batten_allocator *allocator,
                            batten_curve **result, batten_error *error) {
  const batten_curve *first = sum->terms->curve;
  for (const term *each = sum->terms; each < sum->terms + sum->count; each++)
    BT_TRY(check_polynomials(each->curve, sum->domain, keeps_axes, error));
  batten_options options = batten_default_options();
  options.method = BATTEN_HERMITE;
  options.log = bt_log_of(bt_axes_in(first));
  options.wrap = bt_axes_in(first)->y.circle;
  options.before = mode_of(sum, BT_BEFORE, &options.before_value);
  options.after = mode_of(sum, BT_AFTER, &options.after_value);
  bt_builder builder = {.arena.allocator = bt_allocator(allocator), .channels = first->channels};
  batten_status status = add_pieces(sum, &builder, error);
  if (status == BATTEN_OK) status = bt_build_curve(&builder, options, result, error);
  bt_give_back(&builder.arena);
  return status;
}

batten_status batten_curve_combine(const batten_curve *a, double a_factor, const batten_curve *b,
                                   double b_factor, double constant, const batten_allocator *allocator,
                                   batten_curve **result, batten_error *error) {
  BT_CLEAR(result);
  BT_NEED(a);
  const double numbers[] = {a_factor, b ? b_factor : 0, constant};
  for (int k = 0; k < 3; k++)
    if (!isfinite(numbers[k]))
      return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "a factor or a constant must be finite, but is %s",
                     BT_TEXT(numbers[k]));
  formula sum = {.terms = {{a, a_factor}, {b, b_factor}},
                 .count = b ? 2 : 1,
                 .constant = constant,
                 .domain = batten_curve_domain(a)};
  if (b && b->channels != a->channels)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "the curves must have as many channels, but have %zu and %zu",
                   a->channels, b->channels);
  if (b) sum.domain = (batten_interval){wide_max(a->first, b->first), wide_min(a->last, b->last)};
  if (b && sum.domain.low > sum.domain.high)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                   "the curves have no x in common: they are on [%s, %s] and [%s, %s]", BT_TEXT(a->first),
                   BT_TEXT(a->last), BT_TEXT(b->first), BT_TEXT(b->last));
  return derive(&sum, false, allocator, result, error);
}

batten_status batten_curve_differentiate(const batten_curve *curve, const batten_allocator *allocator,
                                         batten_curve **result, batten_error *error) {
  BT_CLEAR(result);
  BT_NEED(curve);
  const formula sum = {.terms = {{curve, 1}}, .count = 1, .order = 1, .domain = batten_curve_domain(curve)};
  return derive(&sum, false, allocator, result, error);
}

batten_status batten_curve_trim(const batten_curve *curve, double from, double to,
                                const batten_allocator *allocator, batten_curve **result,
                                batten_error *error) {
  BT_CLEAR(result);
  BT_NEED(curve);
  const batten_interval part = {fmax(from, curve->first), fmin(to, curve->last)};
  if (!(from <= to && part.low <= part.high))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "from %s to %s is no part of the domain [%s, %s]",
                   BT_TEXT(from), BT_TEXT(to), BT_TEXT(curve->first), BT_TEXT(curve->last));
  const formula sum = {.terms = {{curve, 1}}, .count = 1, .domain = part};
  return derive(&sum, true, allocator, result, error);
}
