/* The `d` of an SVG path (SVG 2, section 9.3; arcs by its appendix B.2). Every command becomes cubic
 * segments: a line has handles of no length, a parabola is raised by a degree, and an arc is cut into short
 * pieces. */
#include "../core/scan.h"
#include "path.h"

#define ARC_PIECE (BT_PI / 12) /* a cubic strays from so much of a circle by 6e-9 of the radius */

typedef struct point {
  double x, y;
} point;

/* A subpath is read twice: to count its points, and to store them. */
typedef struct drawing {
  const char *text, *at;
  point pen, start;
  point control; /* the latest, which S and T mirror */
  int curve;     /* 'C' or 'Q' if the latest command has left one of that kind */
  bool is_closed;
  size_t count;
  point *points, *in, *out;
} drawing;

static point between(point from, double share, point to) {
  return (point){from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
}

static point offset(point from, point to) {
  return (point){to.x - from.x, to.y - from.y};
}

static void add_segment(drawing *d, point out, point in, point to) {
  if (d->points) {
    if (d->count > 0) d->out[d->count - 1] = out;
    d->points[d->count] = to;
    d->in[d->count] = in;
    d->out[d->count] = (point){0, 0};
  }
  d->count++;
  d->pen = to;
}

static void add_line(drawing *d, point to) {
  add_segment(d, (point){0, 0}, (point){0, 0}, to);
}

static void add_cubic(drawing *d, point first, point second, point to) {
  add_segment(d, offset(d->pen, first), offset(to, second), to);
  d->control = second;
}

static void add_parabola(drawing *d, point control, point to) {
  add_cubic(d, between(d->pen, 2.0 / 3, control), between(to, 2.0 / 3, control), to);
  d->control = control;
}

/* The unit circle, stretched and turned. */
typedef struct ellipse {
  double rx, ry, cosine, sine;
} ellipse;

static point on_ellipse(const ellipse *e, double x, double y) {
  return (point){e->cosine * e->rx * x - e->sine * e->ry * y, e->sine * e->rx * x + e->cosine * e->ry * y};
}

/* On the unit circle the chord is 2 sin(half the sweep) long, and points the way the middle of the arc does.
 * Each point is found by its chord from the start, which keeps its digits however large the radius. Radii
 * that cannot span the chord grow until they do. */
static void add_arc(drawing *d, const double *n, point to) {
  const point from = d->pen;
  const point chord = offset(from, to);
  ellipse e = {fabs(n[0]), fabs(n[1]), cos(fmod(n[2], 360) * BT_PI / 180),
               sin(fmod(n[2], 360) * BT_PI / 180)};
  if (chord.x == 0 && chord.y == 0) return;
  const point half = {(e.cosine * chord.x + e.sine * chord.y) / e.rx / 2,
                      (e.cosine * chord.y - e.sine * chord.x) / e.ry / 2};
  const double reach = hypot(half.x, half.y);
  if (!(reach > 0 && isfinite(reach))) {
    add_line(d, to);
    return;
  }
  e.rx *= fmax(reach, 1);
  e.ry *= fmax(reach, 1);
  const double small = 2 * asin(reach < 1 - 4 * DBL_EPSILON ? reach : 1);
  const bool is_large = n[3] != 0;
  const double direction = n[4] != 0 ? 1 : -1;
  const double sweep = direction * (is_large ? 2 * BT_PI - small : small);
  const double heading = atan2(half.y, half.x) - sweep / 2;
  const int pieces = (int)fmax(ceil(fabs(sweep) / ARC_PIECE - 1e-9), 1);
  const double step = sweep / pieces;
  const double handle = 4 * tan(fabs(step) / 4) / 3;
  for (int k = 1; k <= pieces; k++) {
    const double length = 2 * sin(k * fabs(step) / 2);
    const point gone =
        on_ellipse(&e, length * cos(heading + k * step / 2), length * sin(heading + k * step / 2));
    add_segment(
        d, on_ellipse(&e, handle * cos(heading + (k - 1) * step), handle * sin(heading + (k - 1) * step)),
        on_ellipse(&e, -handle * cos(heading + k * step), -handle * sin(heading + k * step)),
        k == pieces ? to : (point){from.x + gone.x, from.y + gone.y});
  }
}

/* What each command takes: coordinates x and y, which may be relative; other numbers; and flags. */
static const char *arguments_of(int command) {
  switch (command) {
    case 'M':
    case 'L':
    case 'T': return "xy";
    case 'H': return "x";
    case 'V': return "y";
    case 'C': return "xyxyxy";
    case 'S':
    case 'Q': return "xyxy";
    case 'A': return "nnnffxy";
    case 'Z': return "";
    default: return NULL;
  }
}

static int capital(char letter) {
  return letter >= 'a' && letter <= 'z' ? letter - 'a' + 'A' : letter;
}

static batten_status refuse_drawing(const drawing *d, const char *expected, batten_error *error) {
  size_t shown = 0;
  while (shown < 12 && d->at[shown] >= ' ' && d->at[shown] <= '~')
    shown++;
  size_t position = (size_t)(d->at - d->text) + 1;
  if (!*d->at)
    return BT_FAIL(error, BATTEN_BAD_DATA, "the SVG path needs %s at character %zu, where it ends", expected,
                   position);
  return BT_FAIL(error, BATTEN_BAD_DATA, "the SVG path needs %s at character %zu, but has '%.*s'", expected,
                 position, (int)(shown ? shown : 1), shown ? d->at : "?");
}

static batten_status take_arguments(drawing *d, char command, double *numbers, batten_error *error) {
  const char *kinds = arguments_of(capital(command));
  for (size_t k = 0; kinds[k]; k++) {
    if (k > 0) bt_skip(&d->at, ",");
    bt_skip(&d->at, "");
    const char *start = d->at;
    if (kinds[k] == 'f') {
      numbers[k] = bt_skip(&d->at, "1");
      if (numbers[k] == 0 && !bt_skip(&d->at, "0")) return refuse_drawing(d, "a flag, 0 or 1,", error);
    } else if (!bt_take_number(&d->at, numbers + k)) {
      return refuse_drawing(d, "a number", error);
    }
    if (command != capital(command))
      numbers[k] += kinds[k] == 'x' ? d->pen.x : kinds[k] == 'y' ? d->pen.y : 0;
    if (bt_is_moderate(numbers[k])) continue;
    d->at = start;
    return refuse_drawing(d, "a number within 1e300 of zero", error);
  }
  return BATTEN_OK;
}

static void draw(drawing *d, int command, const double *n) {
  const point *p = (const point[]){{n[0], n[1]}, {n[2], n[3]}, {n[4], n[5]}};
  const int curve = command == 'C' || command == 'S' ? 'C' : command == 'Q' || command == 'T' ? 'Q' : 0;
  const point mirrored = curve == d->curve ? between(d->control, 2, d->pen) : d->pen;
  d->curve = curve;
  switch (command) {
    case 'H': add_line(d, (point){n[0], d->pen.y}); break;
    case 'V': add_line(d, (point){d->pen.x, n[0]}); break;
    case 'C': add_cubic(d, p[0], p[1], p[2]); break;
    case 'S': add_cubic(d, mirrored, p[0], p[1]); break;
    case 'Q': add_parabola(d, p[0], p[1]); break;
    case 'T': add_parabola(d, mirrored, p[0]); break;
    case 'A': add_arc(d, n, (point){n[5], n[6]}); break;
    default: add_line(d, p[0]);
  }
}

/* A command goes on for as long as numbers follow; those after a move are lines. */
static batten_status take_command(drawing *d, batten_error *error) {
  const char command = *d->at++;
  do {
    double numbers[7] = {0};
    BT_TRY(take_arguments(d, command, numbers, error));
    draw(d, capital(command), numbers);
    if (d->count == 1) d->start = d->pen;
  } while (bt_skip(&d->at, ",") || (*d->at && strchr("+-.0123456789", *d->at)));
  return BATTEN_OK;
}

/* After a closed subpath, the next starts where that one did, unless it moves. */
static batten_status take_subpath(drawing *d, bool is_first, batten_error *error) {
  if (is_first && capital(*d->at) != 'M') return refuse_drawing(d, "the command M", error);
  if (capital(*d->at) != 'M') add_line(d, d->start = d->pen);
  while (*d->at && !d->is_closed && !(d->count > 0 && capital(*d->at) == 'M')) {
    if (!arguments_of(capital(*d->at))) return refuse_drawing(d, "a command", error);
    d->is_closed = bt_skip(&d->at, "z");
    if (!d->is_closed) BT_TRY(take_command(d, error));
  }
  while (d->is_closed && bt_skip(&d->at, "z"))
    continue;
  if (d->is_closed) d->pen = d->start;
  return BATTEN_OK;
}

batten_status batten_path_from_svg(batten_svg *svg, const batten_allocator *allocator, batten_path **result,
                                   batten_error *error) {
  BT_CLEAR(result);
  BT_NEED(svg);
  BT_NEED(svg->text);
  drawing d = {.text = svg->text, .at = svg->text + svg->position, .pen = {svg->pen[0], svg->pen[1]}};
  if (bt_skip(&d.at, "") && !*d.at) return BATTEN_OK;
  drawing counted = d;
  BT_TRY(take_subpath(&counted, svg->position == 0, error));
  const batten_allocator memory = bt_allocator(allocator);
  d.points = bt_allocate(&memory, counted.count, 3 * sizeof(point), error);
  if (!d.points) return BATTEN_NO_MEMORY;
  d.in = d.points + counted.count;
  d.out = d.in + counted.count;
  take_subpath(&d, svg->position == 0, NULL);
  const batten_path_options options = {BATTEN_LINEAR, d.is_closed, {svg->up[0], svg->up[1], 0}, NULL};
  const batten_path_extras extras = {sizeof extras, &d.in->x, &d.out->x, false};
  batten_status status =
      batten_path_create_with(&d.points->x, d.count, 2, &options, &extras, allocator, result, error);
  bt_release(&memory, d.points, counted.count, 3 * sizeof(point));
  if (status != BATTEN_OK) return status;
  *svg = (batten_svg){svg->text, (size_t)(d.at - svg->text), {d.pen.x, d.pen.y}, {svg->up[0], svg->up[1]}};
  return BATTEN_OK;
}
