/* The exact keys of a formula whose curves are made of polynomials.
 *
 * Between two breaks of its curves the formula is one cubic, which its values and slopes at the two ends give
 * exactly. At a break the limit from the left, the value and the limit from the right may all differ. The
 * first two are a jump there, and the last two a jump just after. Outside a curve's domain, a loop has the
 * breaks of the domain in each cycle, and any other mode has none. */
#include "combination.h"

#define MOST_TURN 0.49 /* of a circle: under a half, with room for rounding */

enum { MOST_KEYS_A_SEGMENT = 4 }; /* that breaks and jumps make */

/* ---- One curve, within its domain ---- */

/* The nearest place after x, or before it, at which the polynomial changes. */
static double break_beside(const batten_curve *curve, double x, bt_side side) {
  size_t segment = bt_locate(curve, side == BT_AFTER ? x : nextafter(x, -BT_INFINITY));
  double nearest = curve->x[segment + (side == BT_AFTER)];
  for (size_t k = 0; k < curve->channels && !bt_ends_run(curve, segment); k++) {
    const bt_arc arc = bt_arc_at(curve, segment, k);
    if (arc.shape != BT_NEAREST && arc.shape != BT_PARABOLAS) continue;
    double inner = bt_arc_x(&arc, arc.shape == BT_NEAREST ? 0.5 : bt_parabola_at(&arc.ends, 0).length);
    if (side == BT_AFTER && inner > bt_just_after(x)) nearest = wide_min(nearest, inner);
    if (side == BT_BEFORE && bt_just_after(inner) < x) nearest = wide_max(nearest, inner);
  }
  return nearest;
}

static double middle_of(batten_interval piece) {
  return piece.low + (piece.high - piece.low) / 2;
}

/* A derivative at an x of a piece, from inside the piece. A piece of no length is the point itself. */
static double limit_within(const batten_curve *curve, size_t channel, batten_interval piece, double x,
                           int order) {
  size_t segment = bt_locate(curve, piece.low);
  if (piece.low == piece.high)
    return order > 0 ? bt_derivative(curve, order, x, channel) : bt_value_in(curve, segment, channel, x);
  if (bt_ends_run(curve, segment)) return BT_NAN;
  const bt_arc arc = bt_arc_at(curve, segment, channel);
  double middle = middle_of(piece);
  /* A step is level within a piece, but may have its neighbour's value at an end. */
  bool is_level = bt_shapes[arc.shape].picks_a_key && middle < piece.high;
  if (order == 0) return bt_value_in(curve, segment, channel, is_level ? middle : x);
  if (order > 1 && arc.shape == BT_PARABOLAS) return bt_arc_rate(&arc, middle, order);
  if (x == arc.ends.x0) return bt_rate_at_key(curve, segment, BT_AFTER, channel, order);
  if (x == arc.ends.x1) return bt_rate_at_key(curve, segment + 1, BT_BEFORE, channel, order);
  return bt_arc_rate(&arc, x, order);
}

/* ---- One curve, anywhere ---- */

/* One pass of a loop through the domain. The domain itself has the number 0. */
typedef struct cycle {
  const batten_curve *curve;
  double number;
  bool is_backwards;
} cycle;

static bool loops_at(const batten_curve *curve, double x) {
  return bt_repeats(bt_mode_at(curve, x)) && curve->first < curve->last;
}

static cycle cycle_at(const batten_curve *curve, double x) {
  batten_extrapolation mode = bt_mode_at(curve, x);
  double number = bt_fold_cycles(curve, mode, x, BT_DOUBLE_ROUNDING).distance;
  return (cycle){curve, number, mode == BATTEN_EXTRAPOLATE_PINGPONG && bt_runs_backwards(number)};
}

/* How far an x may miss its place, after it has been taken out of the domain and back. */
static double slack_at(const batten_curve *curve, double x) {
  return bt_slack(curve, x, 2 * BT_DOUBLE_ROUNDING);
}

static double into_domain(cycle c, double x) {
  const batten_curve *curve = c.curve;
  double inside = x - c.number * bt_period_of(curve);
  if (c.is_backwards) inside = curve->last - (inside - curve->first);
  return bt_snap_to_key(curve, wide_clamp(inside, curve->first, curve->last), slack_at(curve, x));
}

static double out_of_domain(cycle c, double x) {
  if (c.is_backwards) x = c.curve->first + (c.curve->last - x);
  return x + c.number * bt_period_of(c.curve);
}

/* A break within the slack of x counts as passed. */
static double next_break(const batten_curve *curve, double x) {
  if (bt_is_interior(curve, x)) return break_beside(curve, x, BT_AFTER);
  double ahead = x + slack_at(curve, x);
  if (!loops_at(curve, x) || (x < curve->first && ahead >= curve->first))
    return x < curve->first ? curve->first : BT_INFINITY;
  const cycle c = cycle_at(curve, ahead);
  double next =
      break_beside(curve, into_domain(c, ahead + slack_at(curve, x)), c.is_backwards ? BT_BEFORE : BT_AFTER);
  next = out_of_domain(c, next);
  return x < curve->first && next + slack_at(curve, x) >= curve->first ? curve->first : next;
}

static double limit_in_loop(const batten_curve *curve, size_t channel, batten_interval piece, double x,
                            int order) {
  const cycle c = cycle_at(curve, middle_of(piece));
  double start = into_domain(c, piece.low);
  double end = into_domain(c, piece.high);
  const batten_interval inside = {fmin(start, end), fmax(start, end)};
  double limit = limit_within(curve, channel, inside, into_domain(c, x), order);
  if (order > 0) return c.is_backwards && order % 2 ? -limit : limit;
  const bt_formula loop = bt_formula_for(curve, c.number < 0 ? BT_BEFORE : BT_AFTER, channel);
  return bt_extrapolate(&loop, limit, c.number);
}

static double limit_of(const batten_curve *curve, size_t channel, batten_interval piece, double x,
                       int order) {
  if (piece.low >= curve->first && piece.high <= curve->last)
    return limit_within(curve, channel, piece, x, order);
  double far_end = piece.low < curve->first ? piece.low : piece.high;
  if (loops_at(curve, far_end)) return limit_in_loop(curve, channel, piece, x, order);
  bool is_end = x == curve->first || x == curve->last;
  if (order > 0) return bt_derivative(curve, order, is_end ? nextafter(x, far_end) : x, channel);
  if (!is_end) return bt_eval_channel(curve, x, channel);
  return bt_tangent_at(curve, far_end < x ? BT_BEFORE : BT_AFTER, channel).ends.y0;
}

/* ---- The formula ---- */

typedef struct gatherer {
  const bt_combination *sum;
  bt_builder *keys;
  double max_gap;
  double noise; /* a difference that is no jump, but the rounding at a seam */
  double *row;  /* the formula's latest values, one for each channel */
} gatherer;

static void evaluate_formula(const bt_combination *sum, batten_interval piece, double x, int order,
                             double *row) {
  order += sum->order;
  for (size_t k = 0; k < sum->terms->curve->channels; k++) {
    row[k] = order ? 0 : sum->constant;
    for (const bt_term *term = sum->terms; term < sum->terms + sum->count; term++)
      row[k] += term->factor * limit_of(term->curve, k, piece, x, order);
  }
}

static bool is_latest_y(const gatherer *g) {
  const bt_axis axis = g->sum->order ? bt_plain_axes.y : bt_axes_in(g->sum->terms->curve)->y;
  for (size_t k = 0; k < g->keys->channels; k++)
    if (fabs(bt_least_difference(axis, bt_latest_y(g->keys)[k] - g->row[k])) > g->noise) return false;
  return true;
}

static bool has_key_at(const gatherer *g, double x) {
  return g->keys->count > 0 && bt_latest_x(g->keys) == x;
}

/* The value at a break itself, unless that lies in a gap. */
static batten_status add_point(const gatherer *g, double x, batten_error *error) {
  evaluate_formula(g->sum, (batten_interval){x, x}, x, 0, g->row);
  if (isnan(g->row[0]) || (has_key_at(g, x) && is_latest_y(g))) return BATTEN_OK;
  return bt_add_key(g->keys, x, g->row, error);
}

/* What lies between two breaks, unless that is a gap. */
static batten_status add_piece(const gatherer *g, batten_interval piece, batten_error *error) {
  bt_builder *keys = g->keys;
  evaluate_formula(g->sum, piece, piece.low, 0, g->row);
  if (isnan(g->row[0])) return BATTEN_OK;
  if (!has_key_at(g, piece.low)) BT_TRY(bt_add_key(keys, piece.low, g->row, error));
  double after = bt_just_after(piece.low);
  if (!is_latest_y(g) && after < piece.high) {
    BT_TRY(bt_repeat_key(keys, keys->count - 1, error));
    keys->x[keys->count - 1] = after;
    BT_TRY(bt_add_key(keys, after, g->row, error));
  }
  evaluate_formula(g->sum, piece, piece.low, 1, keys->out + (keys->count - 1) * keys->channels);
  evaluate_formula(g->sum, piece, piece.high, 0, g->row);
  BT_TRY(bt_add_key(keys, piece.high, g->row, error));
  evaluate_formula(g->sum, piece, piece.high, 1, keys->in + (keys->count - 1) * keys->channels);
  return BATTEN_OK;
}

/* Between keys an angle takes the shortest way, so a piece must turn by less than half a circle. */
static bool turns_too_far(const bt_combination *sum, batten_interval piece) {
  const batten_curve *curve = sum->terms->curve;
  double turn = sum->order ? 0 : bt_full_turn(bt_axes_in(curve)->y);
  for (size_t k = 0; k < curve->channels && turn > 0; k++) {
    double ends = limit_of(curve, k, piece, piece.low, 1) + limit_of(curve, k, piece, piece.high, 1);
    double simpson =
        (ends + 4 * limit_of(curve, k, piece, middle_of(piece), 1)) * (piece.high - piece.low) / 6;
    if (fabs(simpson) > MOST_TURN * turn) return bt_just_after(piece.low) < middle_of(piece);
  }
  return false;
}

/* Up to the next break; or less far, if that would be taken for a gap or for the other way round. */
static batten_interval piece_from(const gatherer *g, double start, double limit) {
  batten_interval piece = {start, limit};
  for (const bt_term *term = g->sum->terms; term < g->sum->terms + g->sum->count; term++)
    piece.high = wide_min(piece.high, next_break(term->curve, start));
  if (bt_is_gap(g->max_gap, start, piece.high)) {
    evaluate_formula(g->sum, piece, start, 0, g->row);
    if (!isnan(g->row[0])) piece.high = bt_step_without_gap(g->max_gap, start, piece.high);
  }
  while (turns_too_far(g->sum, piece))
    piece.high = middle_of(piece);
  return piece;
}

/* What rounding may leave between the end of one cycle and the start of the next. */
static double seam_noise(const batten_curve *curve, batten_interval domain) {
  if (domain.low >= curve->first && domain.high <= curve->last) return 0;
  double size = bt_full_turn(bt_axes_in(curve)->y);
  for (size_t i = 0; i < curve->count * curve->channels; i++)
    size = wide_max(size, fabs(curve->leaving[i].y));
  bool adds_up = curve->before == BATTEN_EXTRAPOLATE_OFFSET || curve->after == BATTEN_EXTRAPOLATE_OFFSET;
  double cycles =
      adds_up && curve->first < curve->last ? (domain.high - domain.low) / bt_period_of(curve) : 0;
  return (BT_SEAM_ROUNDING + 4 * DBL_EPSILON * cycles) * size;
}

double bt_max_gap_of(const bt_combination *sum) {
  double least = BT_INFINITY;
  for (const bt_term *term = sum->terms; term < sum->terms + sum->count; term++)
    for (size_t i = 0; term->curve->has_runs && i + 1 < term->curve->count; i++)
      if (bt_starts_gap(term->curve, i)) least = wide_min(least, term->curve->extras->options.max_gap);
  return isinf(least) ? 0 : least;
}

batten_status bt_add_pieces(const bt_combination *sum, batten_interval domain, bt_builder *keys,
                            batten_error *error) {
  gatherer g = {sum, keys, bt_max_gap_of(sum), seam_noise(sum->terms->curve, domain), NULL};
  size_t most = BATTEN_MAX_APPROXIMATION;
  for (const bt_term *term = sum->terms; term < sum->terms + sum->count; term++)
    most += MOST_KEYS_A_SEGMENT * term->curve->count;
  BT_TAKE(&keys->arena, g.row, keys->channels);
  BT_TRY(add_point(&g, domain.low, error));
  for (batten_interval piece = {domain.low, domain.low}; piece.high < domain.high;) {
    piece = piece_from(&g, piece.high, domain.high);
    if (keys->count > most || !(piece.low < piece.high))
      return BT_FAIL(error, BATTEN_BAD_DATA, "the curve loops or turns too often to be held by keys, at %s",
                     BT_TEXT(piece.low));
    BT_TRY(add_piece(&g, piece, error));
    BT_TRY(add_point(&g, piece.high, error));
  }
  if (keys->count > 0) return BATTEN_OK;
  return BT_FAIL(error, BATTEN_BAD_DATA, "all from %s to %s lies in gaps", BT_TEXT(domain.low),
                 BT_TEXT(domain.high));
}
