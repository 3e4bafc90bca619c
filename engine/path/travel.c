/* From a distance along a path to a position and a direction. */
#include "path.h"

#define CLOSE_ENOUGH (4 * DBL_EPSILON) /* a distance, in units of the segment's size */

enum { MOST_STEPS = 80 };

typedef struct bearing {
  bt_vector position, direction;
} bearing;

/* Newton's method on the arc length, falling back on bisection when a step leaves its bracket. Only a
 * place that was measured is returned: where the path is at rest, one more step could land anywhere. */
static double place_in_piece(const bt_span *span, const bt_piece *piece, double distance, double length) {
  if (distance <= 0 || distance >= length) return distance <= 0 ? piece->from : piece->to;
  double low = piece->from;
  double high = piece->to;
  double u = low + (high - low) * (distance / length);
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

bt_place bt_find_place(const batten_path *path, double distance) {
  if (path->curve->periodic && path->length > 0) distance -= floor(distance / path->length) * path->length;
  bt_place place = {.distance = wide_clamp(distance, 0, path->length)};
  if (isnan(distance) || path->count == 0) return place;
  const bt_piece *piece = place.piece = bt_piece_at_distance(path, distance);
  double end = piece + 1 < path->pieces + path->count ? piece[1].distance : path->length;
  place.span = bt_span_at(path, piece->segment);
  place.u = place_in_piece(&place.span, piece, distance - piece->distance, end - piece->distance);
  return place;
}

static bearing travel(const batten_path *path, double distance) {
  const bt_place place = bt_find_place(path, distance);
  if (isnan(place.distance)) return (bearing){{{BT_NAN, BT_NAN, BT_NAN}}, {{BT_NAN, BT_NAN, BT_NAN}}};
  if (!place.piece) return (bearing){bt_key_point(path->curve, 0), {{0}}};
  return (bearing){bt_span_point(&place.span, place.u), bt_span_direction(&place.span, place.u)};
}

batten_status bt_check_outputs(bt_input distances, size_t count, const bt_output outs[2],
                               const size_t widths[2], batten_error *error) {
  for (int k = 0; k < 2; k++)
    if (outs[k].doubles || outs[k].floats)
      BT_TRY(bt_check_streams(distances, count, outs[k], widths[k], error));
  if (count && !distances.doubles) BT_NEED(distances.floats);
  return BATTEN_OK;
}

static batten_status path_batch(const batten_path *path, bt_input distances, size_t count,
                                const bt_output outs[2], batten_error *error) {
  BT_NEED(path);
  size_t dimensions = path->curve->channels;
  BT_TRY(bt_check_outputs(distances, count, outs, (const size_t[]){dimensions, dimensions}, error));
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
  return path_batch(path, (bt_input){distances, NULL}, count,
                    (bt_output[]){{positions, NULL}, {directions, NULL}}, error);
}

batten_status batten_path_eval_floats(const batten_path *path, const float *distances, size_t count,
                                      float *positions, float *directions, batten_error *error) {
  return path_batch(path, (bt_input){NULL, distances}, count,
                    (bt_output[]){{NULL, positions}, {NULL, directions}}, error);
}
