/* A rotation through fewer keys: what the reducer needs to know of one. */
#include "../curve/authored.h"
#include "../edit/reduce.h"
#include "rotation.h"

/* What a key has, in doubles and an easing: a time, a quaternion, and two slopes of one. */
#define KEY_SIZE (13 * sizeof(double) + sizeof(batten_easing))

typedef struct thinning {
  const batten_rotation *source;
  batten_allocator allocator;
  double *room; /* for every key of the source */
  batten_rotation *latest;
} thinning;

static batten_status fit_rotation_selection(void *context, const size_t *keys, size_t count, bool is_trial,
                                            batten_error *error) {
  thinning *c = context;
  const batten_rotation *source = c->source;
  const batten_options own = batten_curve_options(source->timeline);
  double *times = c->room;
  double *quaternions = times + count;
  double *in = quaternions + 4 * count;
  double *out = in + 4 * count;
  batten_easing *easings = (batten_easing *)(out + 4 * count);
  for (size_t i = 0; i < count; i++) {
    batten_rotation_key(source, keys[i], times + i, quaternions + 4 * i, NULL);
    if (source->cubic) batten_curve_key(source->cubic, keys[i], NULL, NULL, in + 4 * i, out + 4 * i, NULL);
    if (own.ease) easings[i] = own.ease[keys[i]];
  }
  const batten_rotation_options options = {source->method,
                                           own.periodic && !is_trial,
                                           own.before,
                                           own.after,
                                           own.ease ? easings : NULL,
                                           count,
                                           source->cubic ? in : NULL,
                                           source->cubic ? out : NULL};
  batten_rotation_destroy(c->latest);
  return batten_rotation_create(times, quaternions, count, &options, &c->allocator, &c->latest, error);
}

static double angle(void *context, size_t segment, size_t channel, size_t key, double time) {
  (void)segment;
  (void)channel;
  const thinning *c = context;
  bool is_key = time == c->source->timeline->x[key];
  return bt_angle_between(bt_rotation_at(c->latest, time, 0),
                          is_key ? c->source->keys[key].pose : bt_rotation_at(c->source, time, 0));
}

batten_status batten_rotation_simplify(const batten_rotation *rotation, double radians,
                                       const batten_allocator *allocator, batten_rotation **result,
                                       batten_error *error) {
  BT_CLEAR(result);
  BT_NEED(rotation);
  if (!(radians >= 0))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "the angle must be at least 0, but is %s", BT_TEXT(radians));
  thinning c = {rotation, bt_allocator(allocator), NULL, NULL};
  c.room = bt_allocate(&c.allocator, rotation->timeline->count, KEY_SIZE, error);
  if (!c.room) return BATTEN_NO_MEMORY;
  batten_status status =
      bt_reduce(&(bt_reduction){rotation->timeline, radians, &c, fit_rotation_selection, angle, false},
                &c.allocator, error);
  bt_release(&c.allocator, c.room, rotation->timeline->count, KEY_SIZE);
  *result = c.latest;
  return status;
}
