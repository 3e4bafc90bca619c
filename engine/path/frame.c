/* A path's up: the rotation-minimizing frame, by the double reflections of Wang, Juttler, Zheng and Liu
 * (2008). A level path has the given up, less its part along the direction. Where it is so steep that this
 * would spin, it has the first frame instead, turned evenly from the level where it enters that stretch to
 * the level where it leaves. */
#include "../rotation/quaternion.h"
#include "path.h"

#define ALIGNED 1e-4 /* between unit vectors */

enum {
  FRAME_STEPS = 6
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
  for (int k = 0; k < FRAME_STEPS && u > piece->from; k++) {
    double step = (u - piece->from) / FRAME_STEPS;
    double from = piece->from + k * step;
    double to = k + 1 < FRAME_STEPS ? from + step : u;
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
  bt_vector wanted = bt_wanted_up(path);
  bt_vector up = without(wanted, direction);
  if (bt_norm(up) < 1e-9)
    up = without(bt_scaled(fabs(bt_dot(ahead, direction)) < 0.9 ? ahead : y, -bt_dot(wanted, direction)),
                 direction);
  return (frame){direction, unit(without(unit(up), direction))};
}

static frame rolled(frame f, double angle) {
  if (angle != 0) f.up = bt_along(bt_scaled(f.up, cos(angle)), sin(angle), bt_cross(f.direction, f.up));
  return f;
}

static double angle_to(frame f, bt_vector up) {
  return atan2(bt_dot(bt_cross(f.up, up), f.direction), bt_dot(f.up, up));
}

static double end_of(const batten_path *path, const bt_piece *piece) {
  return piece + 1 < path->pieces + path->count ? piece[1].distance : path->length;
}

static bool is_steep(const batten_path *path, const bt_piece *piece) {
  const bt_span span = bt_span_at(path, piece->segment);
  return fabs(bt_dot(bt_span_direction(&span, (piece->from + piece->to) / 2), bt_wanted_up(path))) > BT_STEEP;
}

/* The angle from the carried up to the level one, at an end of a piece that is not steep. */
static double leveling_at(const batten_path *path, const bt_piece *piece, bool is_end) {
  const bt_span span = bt_span_at(path, piece->segment);
  const double distance = is_end ? end_of(path, piece) : piece->distance;
  const frame f = carried(&span, piece, is_end ? piece->to : piece->from);
  return angle_to(rolled(f, path->closing * (distance / path->length)), bt_wanted_up(path));
}

/* For `count` steep pieces from the `first`, which may go round the seam. At an open end, the level is the
 * other end's. */
static void level_stretch(batten_path *path, size_t first, size_t count) {
  const size_t all = path->count;
  if (all == 0) return;
  const bool is_loop = path->curve->periodic && count < all;
  const bool has_entry = is_loop || first > 0;
  const bool has_exit = is_loop || first + count < all;
  const double exit = has_exit ? leveling_at(path, &path->pieces[(first + count) % all], false) : 0;
  double angle = has_entry ? leveling_at(path, &path->pieces[(first + all - 1) % all], true) : exit;
  const double turn = has_exit ? remainder(exit - angle, BT_TURN) : 0;
  double length = DBL_MIN;
  for (size_t i = first; i < first + count; i++)
    length += end_of(path, &path->pieces[i % all]) - path->pieces[i % all].distance;
  for (size_t i = first; i < first + count; i++) {
    bt_piece *piece = &path->pieces[i % all];
    piece->leveling[0] = angle;
    angle += turn * ((end_of(path, piece) - piece->distance) / length);
    piece->leveling[1] = angle;
  }
}

static void level_steep_stretches(batten_path *path) {
  const size_t all = path->count;
  size_t start = 0;
  while (path->curve->periodic && start < all && is_steep(path, &path->pieces[start]))
    start++;
  for (size_t i = start, count = 0; i <= start + all; i++) {
    if (i < start + all && is_steep(path, &path->pieces[i % all])) {
      count++;
      continue;
    }
    if (count > 0) level_stretch(path, (i - count) % all, count);
    count = 0;
  }
}

void bt_carry_up(batten_path *path) {
  frame f = {{{0}}, {{0}}};
  frame first = f;
  if (path->count == 0) return;
  for (bt_piece *piece = path->pieces; piece < path->pieces + path->count; piece++) {
    const bt_span span = bt_span_at(path, piece->segment);
    bt_vector direction = bt_span_direction(&span, piece->from);
    if (piece == path->pieces) f = first = first_frame(path, direction);
    piece->normal = stepped(f, f.direction, direction).up;
    f = carried(&span, piece, piece->to);
  }
  if (path->curve->periodic && path->curve->channels == 3)
    path->closing = angle_to(stepped(f, f.direction, first.direction), first.up);
  if (path->is_level) level_steep_stretches(path);
}

static frame path_frame_at(const batten_path *path, double distance) {
  const bt_place place = bt_find_place(path, distance);
  const bt_piece *piece = place.piece;
  if (isnan(place.distance)) return (frame){{{BT_NAN, BT_NAN, BT_NAN}}, {{BT_NAN, BT_NAN, BT_NAN}}};
  const double roll = path->roll ? batten_curve_at(path->roll, place.distance) : 0;
  if (!piece) return rolled(first_frame(path, (bt_vector){{0, 0, 1}}), roll);
  const double share = place.distance / path->length;
  const bt_vector direction = bt_span_direction(&place.span, place.u);
  const bt_vector level = without(bt_wanted_up(path), direction);
  if (path->is_level && isnan(piece->leveling[0]) && bt_norm(level) > ALIGNED)
    return rolled((frame){direction, unit(level)}, path->whole_turns * share + roll);
  double angle = (path->whole_turns + path->closing) * share + roll;
  if (!isnan(piece->leveling[0])) {
    double part =
        (place.distance - piece->distance) / wide_max(end_of(path, piece) - piece->distance, DBL_MIN);
    angle += piece->leveling[0] + part * (piece->leveling[1] - piece->leveling[0]);
  }
  return rolled((frame){direction, carried(&place.span, piece, place.u).up}, angle);
}

/* Each row of this symmetric matrix is a multiple of the quaternion; the longest has the most digits. */
static bt_quaternion quaternion_of(frame f) {
  const bt_vector side = bt_cross(f.up, f.direction);
  const double *x = side.at;
  const double *y = f.up.at;
  const double *z = f.direction.at;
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

static batten_status frame_batch(const batten_path *path, bt_input distances, size_t count,
                                 const bt_output outs[2], batten_error *error) {
  BT_NEED(path);
  size_t dimensions = path->curve->channels;
  BT_TRY(bt_check_outputs(distances, count, outs, (const size_t[]){dimensions, 4}, error));
  for (size_t i = 0; i < count; i++) {
    frame f = path_frame_at(path, bt_read(distances, i));
    for (size_t k = 0; k < dimensions; k++)
      bt_write(outs[0], i * dimensions + k, f.up.at[k] + 0.0);
    bt_write_quaternion(outs[1], 4 * i, quaternion_of(f));
  }
  return BATTEN_OK;
}

batten_status batten_path_frames(const batten_path *path, const double *distances, size_t count, double *ups,
                                 double *quaternions, batten_error *error) {
  return frame_batch(path, (bt_input){distances, NULL}, count,
                     (bt_output[]){{ups, NULL}, {quaternions, NULL}}, error);
}

batten_status batten_path_frames_floats(const batten_path *path, const float *distances, size_t count,
                                        float *ups, float *quaternions, batten_error *error) {
  return frame_batch(path, (bt_input){NULL, distances}, count,
                     (bt_output[]){{NULL, ups}, {NULL, quaternions}}, error);
}
