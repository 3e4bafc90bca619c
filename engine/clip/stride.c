/* Root motion that follows the heading. A position and a rotation are one placement P(t), which turns and
 * then shifts. A loop is the placement L = P(last) P(first)^-1, and n loops on the figure stands at
 * L^n P(t). The travel is P(from)^-1 of that. Both the clip and the two members within it may loop. */
#include "packed.h"

typedef struct placement {
  bt_vector position;
  bt_quaternion heading;
} placement;

static placement placed_within(placement outer, placement inner) {
  const bt_quaternion heading = bt_product(outer.heading, inner.heading);
  const double size = sqrt(bt_cosine(heading, heading));
  return (placement){bt_along(outer.position, 1, bt_turned(outer.heading, inner.position)),
                     {bt_divided(heading.v, size), heading.w / size}};
}

static placement undone(placement own) {
  const bt_quaternion back = bt_inverse(own.heading);
  return (placement){bt_scaled(bt_turned(back, own.position), -1), back};
}

/* By squaring, so that the time grows with the digits of the count. */
static placement repeated(placement loop, double count) {
  placement all = {.heading.w = 1};
  if (count < 0) loop = undone(loop);
  for (count = fabs(count); count >= 1 && isfinite(count); count = floor(count / 2)) {
    if (fmod(count, 2) == 1) all = placed_within(all, loop);
    loop = placed_within(loop, loop);
  }
  return all;
}

typedef struct figure {
  const batten_clip *clip;
  size_t position, rotation; /* its members */
  batten_curve folder;       /* of their own time */
} figure;

typedef placement placer(const figure *f, double time);

static placement plain_placement(const figure *f, double time) {
  placement own = {.heading = bt_member_rotation(f->clip, f->rotation, time)};
  for (size_t k = 0; k < 3; k++)
    own.position.at[k] = bt_member_channel(f->clip, f->position, k, time);
  return placed_within((placement){.heading.w = 1}, own); /* a packed quaternion is only near unit length */
}

static placement looped(const batten_curve *folder, placer *within, const figure *f, bt_fold fold) {
  const placement own = within(f, fold.x);
  if (fold.distance == 0) return own;
  const placement loop = placed_within(within(f, folder->last), undone(within(f, folder->first)));
  return placed_within(repeated(loop, fold.distance), own);
}

static placement member_placement(const figure *f, double time) {
  const bt_fold fold = bt_unroll(&f->folder, time);
  return fold.distance == 0 ? plain_placement(f, time) : looped(&f->folder, plain_placement, f, fold);
}

static bool stands_still(const batten_clip *clip, size_t member) {
  const batten_interval domain = bt_member_timing(clip, member).domain;
  return domain.low == domain.high || bt_home_of(clip, member) == BT_AT_REST;
}

static batten_status find_member(const batten_clip *clip, const char *name, bool is_rotation, size_t *member,
                                 batten_error *error) {
  batten_member_info info;
  if (!batten_clip_find(clip, name, &info))
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "the clip has no member named '%.80s'", name);
  *member = bt_member_named(clip, name);
  if (info.is_rotation == is_rotation && (is_rotation || info.channels == 3)) return BATTEN_OK;
  return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "'%.80s' must be %s", name,
                 is_rotation ? "a rotation" : "a track of 3 channels");
}

/* At a time of their own, the two members must be in the same loop. */
static batten_status check_time(const figure *f, double time, batten_error *error) {
  const bt_fold own = bt_unroll(&f->folder, time);
  const size_t members[] = {f->position, f->rotation};
  for (int k = 0; k < 2; k++) {
    const batten_curve folder = bt_folder(bt_member_timing(f->clip, members[k]));
    const bt_fold its = bt_unroll(&folder, time);
    BT_TRY(bt_check_query(&folder, time, error));
    bool is_apart = its.distance != own.distance || (own.distance != 0 && its.x != own.x);
    if (is_apart && isfinite(time) && !stands_still(f->clip, members[k]))
      return BT_FAIL(error, BATTEN_BAD_ARGUMENT,
                     "the position and the rotation do not loop together; give the clip an 'extrapolate'");
  }
  return BATTEN_OK;
}

batten_status batten_clip_travel(const batten_clip *clip, const char *position, const char *rotation,
                                 double from, double to, double travel[7], batten_error *error) {
  BT_NEED(clip);
  BT_NEED(position);
  BT_NEED(rotation);
  BT_NEED(travel);
  figure f = {.clip = clip};
  BT_TRY(find_member(clip, position, false, &f.position, error));
  BT_TRY(find_member(clip, rotation, true, &f.rotation, error));
  f.folder = bt_folder(bt_member_timing(clip, stands_still(clip, f.position) ? f.rotation : f.position));
  const batten_curve clip_folder = bt_clip_folder(clip);
  BT_TRY(bt_check_query(&clip_folder, from, error));
  BT_TRY(bt_check_query(&clip_folder, to, error));
  bt_fold start = bt_unroll(&clip_folder, from);
  bt_fold end = bt_unroll(&clip_folder, to);
  BT_TRY(check_time(&f, start.x, error));
  BT_TRY(check_time(&f, end.x, error));
  /* Only the loops between the two times count, so a late time loses no digits. */
  placer *within = member_placement;
  const batten_curve *folder = &clip_folder;
  if (start.distance == end.distance) {
    within = plain_placement;
    folder = &f.folder;
    start = bt_unroll(folder, start.x);
    end = bt_unroll(folder, end.x);
  }
  end.distance -= start.distance;
  const placement way = placed_within(undone(within(&f, start.x)), looped(folder, within, &f, end));
  memcpy(travel, way.position.at, sizeof way.position);
  bt_write_quaternion((bt_output){travel, NULL}, 3, bt_with_plus(way.heading));
  return BATTEN_OK;
}
