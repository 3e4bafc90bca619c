#include "penner.h"

#define GROWTH 6.931471805599453 /* 10 ln 2: expo and elastic double ten times */

/* "out-bounce" is four parabolas. Their ends and lowest points are in steps of 1 / 2.75. */
#define BOUNCE_STEPS 2.75
static const struct {
  double end, middle, floor;
} bounces[] = {{1, 0, 0}, {2, 1.5, 0.75}, {2.5, 2.25, 0.9375}, {2.75, 2.625, 0.984375}};

static double circle(double u, int order) {
  double room = (1 - u) * (1 + u);
  double before = 0;
  double height = sqrt(room);
  if (order <= 0) return order ? u - (u * height + asin(u)) / 2 : 1 - height;
  if (room == 0) return BT_INFINITY;
  for (int n = 0; n < order; n++) {
    double next = ((2 * n - 1) * u * height + n * (n - 2) * before) / room;
    before = height;
    height = next;
  }
  return -height;
}

/* The real part of z^order exp(z (u - 1)), with z = GROWTH + i pace. */
static double swelling_wave(double pace, double u, int order) {
  return pow(hypot(GROWTH, pace), order) * exp2(10 * (u - 1)) *
         cos(pace * (u - 1) + order * atan2(pace, GROWTH));
}

static double wave_pace(const batten_easing *easing) {
  return easing->kind == BATTEN_EASE_EXPO ? 0 : 2 * BT_PI / (easing->ends == BATTEN_AT_BOTH ? 0.45 : 0.3);
}

static double swell(double pace, double u, int order) {
  if (order == 0) return u == 0 ? 0 : exp2(10 * (u - 1)) * cos(pace * (u - 1));
  return swelling_wave(pace, u, order) - (order < 0 ? swelling_wave(pace, 0, order) : 0);
}

/* Of 1 - f, from u to 1. */
static double bounce_area(double at) {
  double area = 0;
  double start = 0;
  for (size_t k = 0; k < 4 && start < at; start = bounces[k++].end) {
    double from = start - bounces[k].middle;
    double to = fmin(at, bounces[k].end) - bounces[k].middle;
    area += (to * to * to - from * from * from) / 3 + bounces[k].floor * (to - from);
  }
  return area / BOUNCE_STEPS;
}

static double bounce(double u, int order) {
  double at = (1 - u) * BOUNCE_STEPS;
  if (order < 0) return u - (bounce_area(BOUNCE_STEPS) - bounce_area(at));
  size_t k = 0;
  while (k < 3 && at >= bounces[k].end)
    k++;
  double away = at - bounces[k].middle;
  const double orders[] = {1 - (away * away + bounces[k].floor), 2 * away * BOUNCE_STEPS,
                           -2 * BOUNCE_STEPS * BOUNCE_STEPS};
  return order < 3 ? orders[order] : 0;
}

static double sine(double u, int order) {
  if (order <= 0) return order ? u - sin(u * BT_PI / 2) * 2 / BT_PI : 1 - sin((1 - u) * BT_PI / 2);
  return -pow(BT_PI / 2, order) * cos((u + order % 4) * BT_PI / 2);
}

double bt_penner_derivative(const batten_easing *easing, double u, int order) {
  switch (easing->kind) {
    case BATTEN_EASE_BACK:
      return (bt_back_constant(easing) + 1) * bt_monomial(u, 3, order) -
             bt_back_constant(easing) * bt_monomial(u, 2, order);
    case BATTEN_EASE_SINE: return sine(u, order);
    case BATTEN_EASE_EXPO:
    case BATTEN_EASE_ELASTIC: return swell(wave_pace(easing), u, order);
    case BATTEN_EASE_CIRC: return circle(u, order);
    case BATTEN_EASE_BOUNCE: return bounce(u, order);
    default: return bt_monomial(u, (unsigned)easing->kind - BATTEN_EASE_LINEAR + 1, order);
  }
}

size_t bt_penner_turns(const batten_easing *easing, double *turns) {
  size_t count = 0;
  if (easing->kind == BATTEN_EASE_BACK)
    turns[count++] = 2 * bt_back_constant(easing) / (3 * (bt_back_constant(easing) + 1));
  for (size_t k = 3; easing->kind == BATTEN_EASE_BOUNCE && k > 0; k--) {
    turns[count++] = 1 - bounces[k].middle / BOUNCE_STEPS;
    turns[count++] = 1 - bounces[k - 1].end / BOUNCE_STEPS;
  }
  if (easing->kind == BATTEN_EASE_ELASTIC && swell(wave_pace(easing), DBL_EPSILON, 0) < 0)
    turns[count++] = DBL_EPSILON; /* it starts with a small jump */
  for (int k = -BT_MOST_TURNS / 2; easing->kind == BATTEN_EASE_ELASTIC && k < 0; k++) {
    double pace = wave_pace(easing);
    double u = 1 + (BT_PI / 2 + k * BT_PI - atan2(pace, GROWTH)) / pace;
    if (u > 0) turns[count++] = u;
  }
  return count;
}
