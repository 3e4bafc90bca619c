/* Root motion. A loop is unrolled: n loops on, a track has risen by n times what one loop adds, and a
 * rotation q has become (q(last) q(first)^-1)^n q. A motion is a difference of that, so it does not matter
 * how time is cut. Both the clip and a member within it may loop. */
#include "packed.h"

/* In each segment, so that an angle which overshoots is not taken to have gone the other way. */
enum { PROBES = 4 };

typedef struct mover {
  const batten_clip *clip;
  size_t member, channel;
  const batten_curve *timeline; /* NULL unless the member is whole */
  const batten_curve *folder;   /* of the member's own time */
} mover;

static double value_at(const mover *m, double time) {
  return bt_member_channel(m->clip, m->member, m->channel, time);
}

static double next_key(const mover *m, double time) {
  const bt_strand *strand = bt_strand_of(m->clip, m->member);
  if (!m->timeline) return strand ? bt_next_frame_time(strand, time) : BT_INFINITY;
  return time < m->timeline->last ? m->timeline->x[bt_locate(m->timeline, time) + 1] : BT_INFINITY;
}

/* How far an angle turns, whole turns too. Beyond the keys it may go on along a line. */
static double turning(const mover *m, double from, double to) {
  if (to < from) return -turning(m, to, from);
  const batten_curve *track = m->timeline;
  if (track && track->before == BATTEN_EXTRAPOLATE_LINEAR && from < track->first) {
    double inside = fmin(to, track->first);
    return (inside - from) * bt_derivative(track, 1, from, m->channel) +
           (inside < to ? turning(m, inside, to) : 0);
  }
  if (track && track->after == BATTEN_EXTRAPOLATE_LINEAR && to > track->last) {
    double inside = fmax(from, track->last);
    return (to - inside) * bt_derivative(track, 1, to, m->channel) +
           (from < inside ? turning(m, from, inside) : 0);
  }
  double angle = value_at(m, from);
  double sum = 0 * (angle + to); /* NaN, unless both are finite */
  while (from < to) {
    const double stop = fmin(to, fmax(next_key(m, from), nextafter(from, to)));
    for (int k = 1; k <= PROBES; k++) {
      double next = value_at(m, k < PROBES ? from + (stop - from) * k / PROBES : stop);
      sum += bt_least_difference(bt_axis_of(m->clip, m->member), next - angle);
      angle = next;
    }
    from = stop;
  }
  return sum;
}

typedef double motion_measure(const mover *m, double from, double to);

static double plain_motion(const mover *m, double from, double to) {
  return bt_is_angle(bt_axis_of(m->clip, m->member)) ? turning(m, from, to)
                                                     : value_at(m, to) - value_at(m, from);
}

static double across_loops(const batten_curve *timeline, motion_measure *within, const mover *m, double from,
                           double to) {
  const bt_fold start = bt_unroll(timeline, from);
  const bt_fold end = bt_unroll(timeline, to);
  const double loops = end.distance - start.distance;
  return within(m, start.x, end.x) + (loops == 0 ? 0 : loops * within(m, timeline->first, timeline->last));
}

static double member_motion(const mover *m, double from, double to) {
  return across_loops(m->folder, plain_motion, m, from, to);
}

typedef bt_quaternion poser(const mover *m, double time);

static bt_quaternion plain_pose(const mover *m, double time) {
  return bt_member_rotation(m->clip, m->member, time);
}

static bt_quaternion after_loops(const batten_curve *timeline, poser *within, const mover *m, bt_fold fold) {
  const bt_quaternion pose = within(m, fold.x);
  if (fold.distance == 0) return pose;
  const bt_quaternion cycle = bt_product(within(m, timeline->last), bt_inverse(within(m, timeline->first)));
  return bt_product(bt_exp(bt_scaled(bt_log(cycle), fold.distance)), pose);
}

static bt_quaternion member_pose(const mover *m, double time) {
  return after_loops(m->folder, plain_pose, m, bt_unroll(m->folder, time));
}

static bt_quaternion turn_between(const batten_curve *clip_folder, const mover *m, double from, double to) {
  const bt_fold start = bt_unroll(clip_folder, from);
  bt_fold end = bt_unroll(clip_folder, to);
  end.distance -= start.distance;
  const bt_quaternion turn =
      bt_product(bt_inverse(member_pose(m, start.x)), after_loops(clip_folder, member_pose, m, end));
  const double size = sqrt(bt_cosine(turn, turn));
  return bt_with_plus((bt_quaternion){bt_divided(turn.v, size), turn.w / size});
}

batten_status batten_clip_motion(const batten_clip *clip, const char *name, double from, double to,
                                 double *motion, batten_error *error) {
  BT_NEED(clip);
  BT_NEED(name);
  BT_NEED(motion);
  mover m = {clip, bt_member_named(clip, name), 0, NULL, NULL};
  if (m.member == clip->count)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "the clip has no member named '%.80s'", name);
  if (bt_home_of(clip, m.member) == BT_WHOLE) m.timeline = bt_timeline_of(&clip->members[m.member]);
  const batten_curve own = bt_folder(bt_member_timing(clip, m.member));
  m.folder = m.timeline ? m.timeline : &own;
  const batten_curve clip_folder = bt_clip_folder(clip);
  for (int k = 0; k < 2; k++) {
    BT_TRY(bt_check_query(&clip_folder, k ? to : from, error));
    if (m.timeline) BT_TRY(bt_check_query(m.timeline, bt_unroll(&clip_folder, k ? to : from).x, error));
  }
  const bt_slot slot = bt_slot_of(clip, m.member);
  if (slot.is_rotation)
    bt_write_quaternion((bt_output){motion, NULL}, 0, turn_between(&clip_folder, &m, from, to));
  for (; !slot.is_rotation && m.channel < slot.end - slot.first; m.channel++)
    motion[m.channel] = across_loops(&clip_folder, member_motion, &m, from, to);
  return BATTEN_OK;
}
