#include "constrain.h"

#include "../wide/wide.h"

#define STEP_SHARE 0.99   /* of the way to where a slack or a multiplier would be 0 */
#define CONVERGED 1e-11   /* the duality gap, for the objective */
#define SOLVED 1e-14      /* what may be left of the residuals at the start */
#define NEARLY_ALL 1e-7   /* the same, if the rounds run out; the keys are then put right by a hair */
#define WIDE_GAP 100      /* times the objective, at the start, since small multipliers grow only slowly */
#define LEAST_SLACK 1e-15 /* at the start; between close knots, the true one is lost to rounding */

enum {
  MOST_ROUNDS = 120, /* it takes 15 to 50 */
  FEW_SEGMENTS = 64, /* these are long enough for their Bernstein coefficients to say too little, */
  LIMIT_PARTS = 8    /* and so are cut into parts */
};

typedef struct constraint {
  bt_row row;
  double limit;
  double slack, multiplier;
  double residual, wanted, slack_step, multiplier_step;
} constraint;

typedef struct program {
  const bt_banded *objective;
  const double *target;
  double *c, *step;
  bt_banded system;
  constraint *list; /* NULL while they are only counted */
  size_t count;
} program;

/* On a derivative at t plus a multiple of the next, in the units of y for a part of the given width. */
static void add_limits(program *p, const bt_knots *knots, size_t segment, double t, int order, double lean,
                       double width, batten_interval limits) {
  for (int side = 0; side < 2; side++) {
    double limit = side ? limits.high : limits.low;
    if (isinf(limit)) continue;
    if (p->list) {
      double scale = (side ? -1 : 1) * pow(width, order);
      bt_row row = bt_spline_row(knots, segment, t, order);
      const bt_row next = bt_spline_row(knots, segment, t, order + 1);
      for (int k = 0; k < BT_ENTRIES; k++)
        row.at[k] = scale * (row.at[k] + lean * width * next.at[k]);
      p->list[p->count] = (constraint){.row = row, .limit = scale * limit};
    }
    p->count++;
  }
}

/* A coefficient where two parts meet lies between its neighbours, so only the ends of the domain need theirs.
 */
static void list_constraints(program *p, const bt_knots *knots, const bt_limits *limits) {
  int parts = knots->segments <= FEW_SEGMENTS ? LIMIT_PARTS : 1;
  p->count = 0;
  for (size_t segment = 0; segment < knots->segments; segment++)
    for (int part = 0; part < parts; part++) {
      double width = (knots->t[segment + 1] - knots->t[segment]) / parts;
      double from = knots->t[segment] + part * width;
      bool is_first = !knots->periodic && segment == 0 && part == 0;
      bool is_last = !knots->periodic && segment + 1 == knots->segments && part + 1 == parts;
      add_limits(p, knots, segment, from, 0, 1.0 / 3, width, limits->of[0]);
      add_limits(p, knots, segment, from + width, 0, -1.0 / 3, width, limits->of[0]);
      add_limits(p, knots, segment, from, 1, 1.0 / 2, width, limits->of[1]);
      for (int order = 0; order < 3; order++) {
        if (order < 2 ? is_first : part == 0)
          add_limits(p, knots, segment, from, order, 0, width, limits->of[order]);
        if (is_last) add_limits(p, knots, segment, from + width, order, 0, width, limits->of[order]);
      }
    }
}

static bool is_violated(const program *p) {
  for (const constraint *k = p->list; k < p->list + p->count; k++)
    if (bt_row_times(p->objective, &k->row, p->c) < k->limit) return true;
  return false;
}

/* 1 if a derivative may not be below 0, -1 if not above, and otherwise 0. */
static double sign_asked(batten_interval limits) {
  return (limits.low == 0) - (limits.high == 0);
}

/* Sets the coefficients to a parabola that keeps all the limits with room to spare. With v from -1 to 1 over
 * the knots, it is  middle + half (rise v + bend v^2 / 4) / 2.  A B-spline's coefficient of v is the mean of
 * its three inner knots, and that of v^2 the mean of their products in pairs (Marsden 1970). */
static void find_inner_curve(program *p, const bt_knots *knots, const bt_limits *limits) {
  const batten_interval bounds = limits->of[0];
  double half = wide_min(bounds.high - bounds.low, 1) / 2; /* the range of y is about 1 */
  double middle = wide_clamp(0, bounds.low + half, bounds.high - half);
  double rise = sign_asked(limits->of[1]);
  double bend = sign_asked(limits->of[2]);
  double span = knots->t[knots->segments] - knots->t[0];
  double v[3] = {-1, -1, -1};
  for (size_t j = 0; j < p->objective->count; j++) {
    v[0] = v[1];
    v[1] = v[2];
    v[2] = 2 * (knots->t[bt_least(j, knots->segments)] - knots->t[0]) / span - 1;
    double line = (v[0] + v[1] + v[2]) / 3;
    double square = (v[0] * v[1] + v[1] * v[2] + v[2] * v[0]) / 3;
    p->c[j] = middle + half * (rise * line + bend * square / 4) / 2;
  }
}

static double objective_of(const program *p) {
  double objective = 0;
  for (size_t j = 0; j < p->system.count; j++) {
    const bt_row row = bt_row_of(p->objective, j);
    double miss = bt_row_times(p->objective, &row, p->c) - p->target[j];
    objective += p->objective->lines[j].at[0] * miss * miss / 2;
  }
  return objective;
}

/* Every product s z starts the same. */
static void start(program *p) {
  double product = WIDE_GAP * objective_of(p) / (double)p->count;
  for (constraint *k = p->list; k < p->list + p->count; k++) {
    k->slack = wide_max(bt_row_times(p->objective, &k->row, p->c) - k->limit, LEAST_SLACK);
    k->multiplier = product / k->slack;
  }
}

static void factor(program *p) {
  size_t next = 0;
  bt_clear_banded(&p->system);
  for (constraint *k = p->list; k < p->list + p->count; k++) {
    if (k->row.first < p->system.inner) bt_add_rows_of(&p->system, p->objective, &next, k->row.first);
    bt_add_row(&p->system, k->row, k->multiplier / k->slack);
    k->residual = bt_row_times(p->objective, &k->row, p->c) - k->limit - k->slack;
  }
  bt_add_rows_of(&p->system, p->objective, &next, p->system.count - 1);
}

/* Finds the steps for what is wanted. Returns how far they may be taken. */
static double find_steps(program *p) {
  memset(p->step, 0, p->system.count * sizeof *p->step);
  for (size_t j = 0; j < p->system.count; j++) {
    const bt_row row = bt_row_of(p->objective, j);
    double miss = bt_row_times(p->objective, &row, p->c) - p->target[j];
    bt_add_times_row(p->objective, &row, -p->objective->lines[j].at[0] * miss, p->step);
  }
  for (const constraint *k = p->list; k < p->list + p->count; k++)
    bt_add_times_row(p->objective, &k->row,
                     k->multiplier + (k->wanted - k->multiplier * k->residual) / k->slack, p->step);
  bt_solve_normal(&p->system, p->step);
  double haste = 1; /* the inverse of the length */
  for (constraint *k = p->list; k < p->list + p->count; k++) {
    k->slack_step = bt_row_times(p->objective, &k->row, p->step) + k->residual;
    k->multiplier_step = (k->wanted - k->multiplier * k->slack_step) / k->slack;
    haste = wide_max(wide_max(-k->slack_step / k->slack, -k->multiplier_step / k->multiplier) / STEP_SHARE,
                     haste);
  }
  return 1 / haste;
}

static double gap_after(const program *p, double length) {
  double gap = 0;
  for (const constraint *k = p->list; k < p->list + p->count; k++)
    gap += (k->slack + length * k->slack_step) * (k->multiplier + length * k->multiplier_step);
  return gap;
}

/* A predictor aims at a gap of 0; how far it gets tells the corrector what to aim at. Returns the share of
 * the residuals that is left. */
static double iterate(program *p) {
  double left = 1;
  for (int round = 0; round < MOST_ROUNDS; round++) {
    factor(p);
    for (constraint *k = p->list; k < p->list + p->count; k++)
      k->wanted = -k->slack * k->multiplier;
    double length = find_steps(p);
    double gap = gap_after(p, 0);
    if (left <= SOLVED && gap <= CONVERGED * objective_of(p)) break;
    double product = pow(gap_after(p, length) / gap, 3) * gap / (double)p->count;
    for (constraint *k = p->list; k < p->list + p->count; k++)
      k->wanted += product - length * k->slack_step * k->multiplier_step;
    length = find_steps(p);
    if (!isfinite(gap_after(p, length))) break;
    for (size_t j = 0; j < p->system.count; j++)
      p->c[j] += length * p->step[j];
    for (constraint *k = p->list; k < p->list + p->count; k++) {
      k->slack += length * k->slack_step;
      k->multiplier += length * k->multiplier_step;
    }
    left *= 1 - length;
  }
  return left;
}

static batten_status solve_constrained(bt_arena *arena, program *p, const bt_knots *knots,
                                       const bt_limits *limits, batten_error *error) {
  list_constraints(p, knots, limits);
  BT_TAKE(arena, p->list, p->count);
  BT_TAKE(arena, p->step, p->objective->count);
  BT_TRY(bt_new_banded(arena, p->objective->count, knots->periodic, 0, &p->system, error));
  list_constraints(p, knots, limits);
  if (!is_violated(p)) return BATTEN_OK;
  find_inner_curve(p, knots, limits);
  start(p);
  if (iterate(p) <= NEARLY_ALL) return BATTEN_OK;
  return BT_FAIL(error, BATTEN_BAD_DATA,
                 "no curve of that shape and within those bounds was found in %d rounds", MOST_ROUNDS);
}

batten_status bt_constrain(bt_regression *r, size_t channel, bt_limits limits,
                           const batten_allocator *allocator, batten_error *error) {
  bt_arena arena = {*allocator, NULL};
  size_t offset = channel * r->whole.count;
  program p = {.objective = &r->whole, .target = r->whole.targets + offset, .c = r->coefficients + offset};
  batten_status status = solve_constrained(&arena, &p, &r->knots, &limits, error);
  bt_give_back(&arena);
  return status;
}
