/* A path's up: the rotation-minimizing frame, by the double reflections of Wang, Juttler, Zheng and Liu
 * (2008). */
#include "../rotation/quaternion.h"
#include "path.h"

#define ALIGNED 1e-4 /* between unit vectors */

enum {
  STEPS = 6
}; /* from a piece's start to any place in it, so the next piece starts where this one ends */

typedef struct frame {
  bt_vector direction, up;
} frame;

static bt_vector unit(bt_vector a) {
  return bt_divided(a, bt_norm(a));
}

static bt_vector without(bt_vector a, bt_vector direction) {
  return bt_along(a, -bt_dot(a, direction), direction);
}

/* A mirror of no size leaves a vector as it is. */
static bt_vector reflected(bt_vector a, bt_vector mirror) {
  double square = bt_dot(mirror, mirror);
  return square > ALIGNED * ALIGNED ? bt_along(a, -2 * bt_dot(a, mirror) / square, mirror) : a;
}

/* Along a unit chord to a new direction. At a corner the chord is the old direction, and up stays if the path
 * turns right round. */
static frame stepped(frame from, bt_vector chord, bt_vector direction) {
  bt_vector up =
      reflected(reflected(from.up, chord), bt_along(direction, -1, reflected(from.direction, chord)));
  return (frame){direction, unit(without(up, direction))};
}

/* Only a cusp at its end can turn a piece's direction round within one step. */
static frame carried(const bt_span *span, const bt_piece *piece, double u) {
  frame f = {bt_span_direction(span, piece->from), piece->normal};
  for (int k = 0; k < STEPS && u > piece->from; k++) {
    double step = (u - piece->from) / STEPS;
    double from = piece->from + k * step;
    double to = k + 1 < STEPS ? from + step : u;
    bt_vector direction = bt_span_direction(span, to);
    bt_vector chord = bt_along(bt_span_velocity(span, from + step / 2), step * step / 4, span->terms[2]);
    if (bt_dot(direction, f.direction) < -0.5) direction = bt_scaled(direction, -1);
    f = stepped(f, bt_dot(chord, f.direction) > bt_norm(chord) / 2 ? unit(chord) : f.direction, direction);
  }
  return f;
}

/* A path that starts along up has pitched there from +z, or in a plane from +x; failing that, from +y. */
static frame first_frame(const batten_path *path, bt_vector direction) {
  const bt_vector y = {{0, 1, 0}};
  const bt_vector ahead = {{path->curve->channels == 2, 0, path->curve->channels == 3}};
  bt_vector wanted = bt_norm(path->up) > 0 ? unit(path->up) : y;
  bt_vector up = without(wanted, direction);
  if (bt_norm(up) < 1e-9)
    up = without(bt_scaled(fabs(bt_dot(ahead, direction)) < 0.9 ? ahead : y, -bt_dot(wanted, direction)),
                 direction);
  return (frame){direction, unit(without(unit(up), direction))};
}

void bt_carry_up(batten_path *path) {
  frame f = {{{0}}, {{0}}}, first = f;
  for (bt_piece *piece = path->pieces; piece < path->pieces + path->count; piece++) {
    const bt_span span = bt_span_at(path->curve, piece->segment);
    bt_vector direction = bt_span_direction(&span, piece->from);
    if (piece == path->pieces) f = first = first_frame(path, direction);
    piece->normal = stepped(f, f.direction, direction).up;
    f = carried(&span, piece, piece->to);
  }
  if (path->count == 0 || !path->curve->periodic || path->curve->channels == 2) return;
  f = stepped(f, f.direction, first.direction);
  path->twist += atan2(bt_dot(bt_cross(f.up, first.up), first.direction), bt_dot(f.up, first.up));
}

static frame frame_at(const batten_path *path, double distance) {
  const bt_place place = bt_find_place(path, distance);
  if (isnan(place.distance)) return (frame){{{BT_NAN, BT_NAN, BT_NAN}}, {{BT_NAN, BT_NAN, BT_NAN}}};
  frame f =
      place.piece ? carried(&place.span, place.piece, place.u) : first_frame(path, (bt_vector){{0, 0, 1}});
  if (place.piece) f.direction = bt_span_direction(&place.span, place.u);
  double angle = place.piece ? path->twist * (place.distance / path->length) : 0;
  if (path->roll) angle += batten_curve_at(path->roll, place.distance);
  if (angle != 0) f.up = bt_along(bt_scaled(f.up, cos(angle)), sin(angle), bt_cross(f.direction, f.up));
  return f;
}

/* Each row of this symmetric matrix is a multiple of the quaternion; the longest has the most digits. */
static bt_quaternion quaternion_of(frame f) {
  const bt_vector side = bt_cross(f.up, f.direction);
  const double *x = side.at, *y = f.up.at, *z = f.direction.at;
  const double rows[4][4] = {{1 + x[0] - y[1] - z[2], y[0] + x[1], z[0] + x[2], y[2] - z[1]},
                             {y[0] + x[1], 1 - x[0] + y[1] - z[2], z[1] + y[2], z[0] - x[2]},
                             {z[0] + x[2], z[1] + y[2], 1 - x[0] - y[1] + z[2], x[1] - y[0]},
                             {y[2] - z[1], z[0] - x[2], x[1] - y[0], 1 + x[0] + y[1] + z[2]}};
  size_t best = 3;
  for (size_t k = 0; k < 3; k++)
    best = rows[k][k] > rows[best][best] ? k : best;
  bt_quaternion q = bt_quaternion_of(rows[best]);
  double size = copysign(hypot(bt_norm(q.v), q.w), q.w);
  return (bt_quaternion){bt_divided(q.v, size), q.w / size};
}

static batten_status batch(const batten_path *path, bt_input distances, size_t count, const bt_output outs[2],
                           batten_error *error) {
  BT_NEED(path);
  size_t dimensions = path->curve->channels;
  BT_TRY(bt_check_outputs(distances, count, outs, (const size_t[]){dimensions, 4}, error));
  for (size_t i = 0; i < count; i++) {
    frame f = frame_at(path, bt_read(distances, i));
    for (size_t k = 0; k < dimensions; k++)
      bt_write(outs[0], i * dimensions + k, f.up.at[k] + 0.0);
    bt_write_quaternion(outs[1], 4 * i, quaternion_of(f));
  }
  return BATTEN_OK;
}

batten_status batten_path_frames(const batten_path *path, const double *distances, size_t count, double *ups,
                                 double *quaternions, batten_error *error) {
  return batch(path, (bt_input){distances, NULL}, count, (bt_output[]){{ups, NULL}, {quaternions, NULL}},
               error);
}

batten_status batten_path_frames_floats(const batten_path *path, const float *distances, size_t count,
                                        float *ups, float *quaternions, batten_error *error) {
  return batch(path, (bt_input){NULL, distances}, count, (bt_output[]){{NULL, ups}, {NULL, quaternions}},
               error);
}
