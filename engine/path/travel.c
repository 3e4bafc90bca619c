/* From a distance along a path to a position and a direction. */
#include "path.h"

#define AT_REST 1e-7 /* a speed, in units of the segment's size, whose direction is mostly rounding */
#define CLOSE_ENOUGH (4 * DBL_EPSILON) /* a distance, in the same units */

enum { MOST_STEPS = 80 };

typedef struct bearing {
  bt_vector position, direction;
} bearing;

/* Newton's method on the arc length, falling back on bisection when a step leaves its bracket. Only a
 * place that was measured is returned: where the path is at rest, one more step could land anywhere. */
static double place_in_piece(const bt_span *span, const bt_piece *piece, double distance, double length) {
  if (distance <= 0 || distance >= length) return distance <= 0 ? piece->from : piece->to;
  double low = piece->from, high = piece->to, u = low + (high - low) * (distance / length);
  for (int step = 0; step < MOST_STEPS; step++) {
    double excess = (bt_span_length(span, piece->from, u) - distance) / span->size;
    if (fabs(excess) < CLOSE_ENOUGH) break;
    double next = u - excess / bt_norm(bt_span_velocity(span, u));
    if (excess > 0)
      high = u;
    else
      low = u;
    u = next > low && next < high ? next : (low + high) / 2;
  }
  return u;
}

/* Where the curve comes to rest, it leaves along its first derivative that does not vanish. At the end of a
 * segment it arrives against the second. */
static bt_vector direction_at(const bt_span *span, double u) {
  bt_vector heading = bt_span_velocity(span, u);
  if (bt_norm(heading) < AT_REST)
    heading = bt_scaled(bt_along(span->terms[1], 3 * u, span->terms[2]), u < 1 - AT_REST ? 1 : -1);
  if (bt_norm(heading) < AT_REST) heading = span->terms[2];
  return bt_divided(heading, bt_norm(heading));
}

static bearing travel(const batten_path *path, double distance) {
  const batten_curve *curve = path->curve;
  if (curve->periodic && path->length > 0) distance -= floor(distance / path->length) * path->length;
  if (isnan(distance)) return (bearing){{{BT_NAN, BT_NAN, BT_NAN}}, {{BT_NAN, BT_NAN, BT_NAN}}};
  if (path->count == 0) return (bearing){bt_key_point(curve, 0), {{0}}};
  const bt_piece *piece = bt_piece_at_distance(path, distance);
  double end = piece + 1 < path->pieces + path->count ? piece[1].distance : path->length;
  bt_span span = bt_span_at(curve, piece->segment);
  double u = place_in_piece(&span, piece, distance - piece->distance, end - piece->distance);
  return (bearing){bt_span_point(&span, u), direction_at(&span, u)};
}

static batten_status batch(const batten_path *path, bt_input distances, size_t count, const bt_output outs[2],
                           batten_error *error) {
  BT_NEED(path);
  size_t dimensions = path->curve->channels;
  for (int k = 0; k < 2; k++)
    if (outs[k].doubles || outs[k].floats)
      BT_TRY(bt_check_streams(distances, count, outs[k], dimensions, error));
  if (count && !distances.doubles) BT_NEED(distances.floats);
  for (size_t i = 0; i < count; i++) {
    bearing at = travel(path, bt_read(distances, i));
    for (size_t k = 0; k < dimensions; k++) {
      bt_write(outs[0], i * dimensions + k, at.position.at[k]);
      bt_write(outs[1], i * dimensions + k, at.direction.at[k]);
    }
  }
  return BATTEN_OK;
}

batten_status batten_path_eval(const batten_path *path, const double *distances, size_t count,
                               double *positions, double *directions, batten_error *error) {
  return batch(path, (bt_input){distances, NULL}, count, (bt_output[]){{positions, NULL}, {directions, NULL}},
               error);
}

batten_status batten_path_eval_floats(const batten_path *path, const float *distances, size_t count,
                                      float *positions, float *directions, batten_error *error) {
  return batch(path, (bt_input){NULL, distances}, count, (bt_output[]){{NULL, positions}, {NULL, directions}},
               error);
}
