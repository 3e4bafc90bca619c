/* A rotation through fewer keys. Each round adds the worst key of every segment that misses. */
#include "../curve/keys.h"
#include "rotation.h"

enum { PATIENT_ROUNDS = 32 }; /* after these, a segment that misses is halved too, which bounds the rounds */

typedef struct thinner {
  const batten_rotation *source;
  double radians;
  bool *wanted; /* for each source key */
  bt_keys keys; /* those that are */
} thinner;

static batten_status fit_wanted(thinner *t, const batten_allocator *allocator, batten_rotation **result,
                                batten_error *error) {
  const batten_rotation *source = t->source;
  const batten_options own = batten_curve_options(source->timeline);
  bt_keys *keys = &t->keys;
  keys->count = 0;
  for (size_t i = 0; i < source->timeline->count; i++) {
    if (!t->wanted[i]) continue;
    size_t at = keys->count++;
    batten_rotation_key(source, i, bt_row(keys, BT_X, at), bt_row(keys, BT_Y, at), NULL);
    if (source->cubic)
      batten_curve_key(source->cubic, i, NULL, NULL, bt_row(keys, BT_SLOPES_IN, at),
                       bt_row(keys, BT_SLOPES_OUT, at), NULL);
  }
  const batten_rotation_options options = {source->method,
                                           own.periodic,
                                           own.before,
                                           own.after,
                                           .slopes_in = keys->columns[BT_SLOPES_IN],
                                           .slopes_out = keys->columns[BT_SLOPES_OUT]};
  return batten_rotation_create(keys->columns[BT_X], keys->columns[BT_Y], keys->count, &options, allocator,
                                result, error);
}

/* Returns whether there was a miss. */
static bool want_misses(thinner *t, const batten_rotation *trial, bool halves) {
  const batten_curve *timeline = t->source->timeline;
  bool has_missed = false;
  double largest = t->radians;
  for (size_t i = 1, start = 0, worst = 0; i < timeline->count; i++)
    if (!t->wanted[i]) {
      double miss = bt_angle_between(bt_rotation_at(trial, timeline->x[i], 0), t->source->keys[i].pose);
      if (!(miss <= largest)) largest = miss, worst = i;
    } else {
      if (worst > start) has_missed = t->wanted[worst] = t->wanted[halves ? (start + i) / 2 : worst] = true;
      start = i, largest = t->radians;
    }
  return has_missed;
}

static batten_status thin(thinner *t, const batten_allocator *allocator, batten_rotation **result,
                          batten_error *error) {
  size_t count = t->source->timeline->count;
  memset(t->wanted, 0, count * sizeof *t->wanted);
  t->wanted[0] = t->wanted[count - 1] = true;
  for (int round = 0;; round++) {
    BT_TRY(fit_wanted(t, allocator, result, error));
    if (!want_misses(t, *result, round >= PATIENT_ROUNDS)) return BATTEN_OK;
    batten_rotation_destroy(*result);
  }
}

batten_status batten_rotation_simplify(const batten_rotation *rotation, double radians,
                                       const batten_allocator *allocator, batten_rotation **result,
                                       batten_error *error) {
  BT_NEED(result);
  *result = NULL;
  BT_NEED(rotation);
  BT_TRY(bt_refuse_authored_shapes(rotation->timeline, "simplify", error));
  if (!(radians >= 0))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "the angle must be at least 0, but is %s", BT_TEXT(radians));
  const batten_allocator memory = bt_allocator(allocator);
  size_t count = rotation->timeline->count;
  double *slopes = rotation->cubic ? &radians : NULL; /* only to say that there are some */
  thinner t = {.source = rotation, .radians = radians};
  BT_TRY(bt_new_keys(&(bt_keys){{[BT_SLOPES_IN] = slopes, slopes}, .channels = 4}, count, &memory, &t.keys,
                     error));
  t.wanted = bt_allocate(&memory, count, sizeof *t.wanted, error);
  batten_status status = t.wanted ? thin(&t, &memory, result, error) : BATTEN_NO_MEMORY;
  bt_release(&memory, t.wanted, count, sizeof *t.wanted);
  bt_drop_keys(&memory, &t.keys);
  return status;
}
