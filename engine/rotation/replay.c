/* The same rotation at other times. Its curves are retimed, and it is made again from what they hold.
 *
 * A smooth segment is a cubic from the key that it leaves, and the cubic from its other key is another path.
 * So to go backwards it first becomes a BATTEN_ROTATION_HERMITE, in short steps along its own path. */
#include "../core/arena.h"
#include "../curve/authored.h"
#include "rotation.h"

#define LONGEST_STEP 0.02 /* radians: a cubic in x, y, z, w then strays by about 1e-9 */

enum { MOST_CUTS = 4096 }; /* in a segment */

typedef struct retimed {
  bt_arena arena;
  batten_rotation *stepped;
  batten_curve *timeline, *cubic;
} retimed;

static size_t steps_in(const batten_rotation *rotation, size_t segment) {
  const bt_rotation_key *key = &rotation->keys[segment];
  if (bt_easing_at(rotation->timeline, segment)) return 1; /* it turns about one axis, either way */
  double size = bt_norm(key->turn) + bt_norm(key->v0) + bt_norm(key->v1);
  /* A short turn that changes its axis needs more steps than its length would ask for. */
  return (size_t)wide_clamp(ceil(sqrt(size / LONGEST_STEP) + size / LONGEST_STEP), 1, MOST_CUTS);
}

/* The quaternion at a time within a smooth segment, and its rate. */
static void read_step(const batten_rotation *rotation, size_t segment, double time, double *pose,
                      double *rate) {
  const bt_rotation_key *key = &rotation->keys[segment];
  const double *times = rotation->timeline->x + segment;
  bt_vector turn;
  bt_vector pace;
  for (int k = 0; k < 3; k++) {
    const bt_segment s = {.rise = key->turn.at[k], .v0 = key->v0.at[k], .v1 = key->v1.at[k]};
    double u = (time - times[0]) / (times[1] - times[0]);
    turn.at[k] = bt_cubic_derivative(&s, u, 0);
    pace.at[k] = bt_cubic_derivative(&s, u, 1) / (times[1] - times[0]);
  }
  const bt_quaternion own = time == times[1] ? key[1].pose : bt_product(key->pose, bt_exp(turn));
  const bt_quaternion half_spin = {bt_scaled(bt_spin_of(turn, pace), 0.5), 0};
  bt_write_quaternion((bt_output){pose, NULL}, 0, own);
  bt_write_quaternion((bt_output){rate, NULL}, 0, bt_product(own, half_spin));
}

static batten_status cut_into_steps(retimed *r, const batten_rotation *rotation, batten_error *error) {
  const batten_curve *timeline = rotation->timeline;
  size_t room = 1;
  for (size_t i = 0; i + 1 < timeline->count; i++)
    room += steps_in(rotation, i);
  double *times;
  double *rows;
  double *slopes_in;
  double *slopes_out;
  batten_easing *ease;
  BT_TAKE(&r->arena, times, room);
  BT_TAKE(&r->arena, rows, 4 * room);
  BT_TAKE(&r->arena, slopes_in, 4 * room);
  BT_TAKE(&r->arena, slopes_out, 4 * room);
  BT_TAKE(&r->arena, ease, room);
  memset(slopes_in, 0, 4 * room * sizeof *slopes_in);
  memset(slopes_out, 0, 4 * room * sizeof *slopes_out);
  memset(ease, 0, room * sizeof *ease);
  size_t last = 0;
  times[0] = timeline->first;
  for (size_t i = 0; i + 1 < timeline->count; i++) {
    const double *ends = timeline->x + i;
    if (bt_easing_at(timeline, i)) ease[last] = *bt_easing_at(timeline, i);
    for (size_t k = 1, steps = steps_in(rotation, i); k <= steps; k++) {
      double time = k < steps ? ends[0] + (ends[1] - ends[0]) * (double)k / (double)steps : ends[1];
      if (!bt_is_wide_enough(time - times[last])) continue;
      read_step(rotation, i, times[last], rows + 4 * last, slopes_out + 4 * last);
      last++;
      times[last] = time;
      read_step(rotation, i, time, rows + 4 * last, slopes_in + 4 * last);
    }
  }
  batten_rotation_options options = batten_rotation_get_options(rotation);
  options.method = BATTEN_ROTATION_HERMITE;
  options.ease = options.ease ? ease : NULL;
  options.ease_count = last + 1;
  options.slopes_in = slopes_in;
  options.slopes_out = slopes_out;
  return batten_rotation_create(times, rows, last + 1, &options, &r->arena.allocator, &r->stepped, error);
}

/* A rotation that holds each key, played backwards, jumps as each segment starts. */
static batten_status jump_at_starts(bt_arena *arena, size_t count, batten_rotation_options *options,
                                    batten_error *error) {
  batten_easing *ease;
  BT_TAKE(arena, ease, count);
  for (size_t i = 0; i < count; i++) {
    bool has_own = options->ease && options->ease[i].kind != BATTEN_EASE_NONE;
    ease[i] = has_own ? options->ease[i] : (batten_easing){BATTEN_EASE_STEPS, BATTEN_AT_START, {1}};
  }
  options->ease = ease;
  options->ease_count = count;
  return BATTEN_OK;
}

static batten_status retime_rotation(retimed *r, const batten_rotation *rotation, double shift, double scale,
                                     batten_rotation **result, batten_error *error) {
  const batten_allocator *allocator = &r->arena.allocator;
  if (scale < 0 && bt_is_smooth(rotation->method) && batten_rotation_count(rotation) > 2) {
    BT_TRY(cut_into_steps(r, rotation, error));
    rotation = r->stepped;
  }
  size_t count = batten_rotation_count(rotation);
  BT_TRY(batten_curve_retime(rotation->timeline, shift, scale, allocator, &r->timeline, error));
  if (rotation->cubic)
    BT_TRY(batten_curve_retime(rotation->cubic, shift, scale, allocator, &r->cubic, error));
  double *quaternions;
  double *slopes_in = NULL;
  double *slopes_out = NULL;
  BT_TAKE(&r->arena, quaternions, 4 * count);
  if (r->cubic) {
    BT_TAKE(&r->arena, slopes_in, 4 * count);
    BT_TAKE(&r->arena, slopes_out, 4 * count);
  }
  for (size_t i = 0; i < count; i++) {
    batten_rotation_key(rotation, scale < 0 ? count - 1 - i : i, NULL, quaternions + 4 * i, NULL);
    if (r->cubic) batten_curve_key(r->cubic, i, NULL, NULL, slopes_in + 4 * i, slopes_out + 4 * i, NULL);
  }
  const batten_options own = batten_curve_options(r->timeline);
  batten_rotation_options options = {rotation->method, own.periodic,   own.before, own.after,
                                     own.ease,         own.ease_count, slopes_in,  slopes_out};
  if (own.method == BATTEN_NEXT) BT_TRY(jump_at_starts(&r->arena, count, &options, error));
  return batten_rotation_create(r->timeline->x, quaternions, count, &options, allocator, result, error);
}

batten_status batten_rotation_retime(const batten_rotation *rotation, double shift, double scale,
                                     const batten_allocator *allocator, batten_rotation **result,
                                     batten_error *error) {
  BT_CLEAR(result);
  BT_NEED(rotation);
  retimed r = {.arena.allocator = bt_allocator(allocator)};
  batten_status status = retime_rotation(&r, rotation, shift, scale, result, error);
  batten_rotation_destroy(r.stepped);
  batten_curve_destroy(r.timeline);
  batten_curve_destroy(r.cubic);
  bt_give_back(&r.arena);
  return status;
}
