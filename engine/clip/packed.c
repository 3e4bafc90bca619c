/* Finds a member in its home. */
#include "packed.h"

bt_timing bt_member_timing(const batten_clip *clip, size_t member) {
  const bt_strand *strand = bt_strand_of(clip, member);
  if (strand) return strand->timing;
  if (bt_home_of(clip, member) == BT_AT_REST)
    return (bt_timing){clip->packed->domain, BATTEN_EXTRAPOLATE_CLAMP, BATTEN_EXTRAPOLATE_CLAMP};
  const batten_curve *timeline = bt_timeline_of(&clip->members[member]);
  return (bt_timing){{timeline->first, timeline->last}, timeline->before, timeline->after};
}

/* Returns where the place is among the values. A rotation has all four. */
static size_t packed_values(const batten_clip *clip, size_t member, size_t place, double time,
                            double values[4]) {
  const bt_strand *strand = bt_strand_of(clip, member);
  if (strand) return bt_play_quad(strand, clip->packed->kernel, place, time, values);
  for (size_t k = 0; k < (bt_slot_of(clip, member).is_rotation ? 4U : 1U); k++)
    values[k] = isnan(time) ? time : (double)bt_rest_channel(bt_rest_of(clip->packed), place + k);
  return 0;
}

double bt_member_channel(const batten_clip *clip, size_t member, size_t channel, double time) {
  if (bt_home_of(clip, member) == BT_WHOLE)
    return bt_eval_channel(clip->members[member].track, time, channel);
  double values[4] = {0};
  return values[packed_values(clip, member, bt_slot_of(clip, member).first + channel, time, values)];
}

bt_quaternion bt_member_rotation(const batten_clip *clip, size_t member, double time) {
  if (bt_home_of(clip, member) == BT_WHOLE)
    return bt_rotation_at(clip->members[member].rotation, time, BT_DOUBLE_ROUNDING);
  double values[4] = {0};
  packed_values(clip, member, bt_slot_of(clip, member).first, time, values);
  return bt_quaternion_of(values);
}
