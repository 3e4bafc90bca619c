#include "turns.h"

static int crossings(const batten_curve *curve, size_t from, size_t to, size_t channel) {
  return bt_sign(
      bt_turn_between(bt_axes_in(curve)->y, bt_key_y(curve, from, channel), bt_key_y(curve, to, channel)));
}

/* From 1, as the tree counts. */
static size_t group_of(const batten_curve *curve, size_t key) {
  return bt_index_bucket_of(&curve->index, curve->x[key]) / BT_BUCKETS_IN_GROUP + 1;
}

static size_t turn_groups(const batten_curve *curve) {
  return bt_index_buckets(&curve->index) / BT_BUCKETS_IN_GROUP + 1;
}

static int32_t *node(const batten_curve *curve, size_t group, size_t channel) {
  return curve->extras->turns + group * curve->channels + channel;
}

static size_t lowest_bit(size_t number) {
  return number & -number;
}

void bt_count_turns(batten_curve *curve) {
  if (!bt_keeps_turns(curve)) return;
  size_t groups = turn_groups(curve);
  memset(curve->extras->turns, 0, (groups + 1) * curve->channels * sizeof(int32_t));
  for (size_t channel = 0; channel < curve->channels; channel++) {
    for (size_t key = 1; key < curve->count; key++)
      *node(curve, group_of(curve, key), channel) += crossings(curve, key - 1, key, channel);
    for (size_t group = 1; group <= groups; group++)
      if (group + lowest_bit(group) <= groups)
        *node(curve, group + lowest_bit(group), channel) += *node(curve, group, channel);
  }
}

static void add_at(batten_curve *curve, size_t key, size_t channel, int count) {
  for (size_t group = group_of(curve, key); count && group <= turn_groups(curve); group += lowest_bit(group))
    *node(curve, group, channel) += count;
}

void bt_mend_turns(batten_curve *curve, size_t key, int sign) {
  for (size_t k = 0; bt_keeps_turns(curve) && k < curve->channels; k++) {
    if (key > 0) add_at(curve, key, k, sign * crossings(curve, key - 1, key, k));
    if (key + 1 == curve->count) continue;
    int without = key > 0 ? crossings(curve, key - 1, key + 1, k) : 0;
    add_at(curve, key + 1, k, sign * (crossings(curve, key, key + 1, k) - without));
  }
}

double bt_turns_by(const batten_curve *curve, size_t key, size_t channel) {
  if (!bt_keeps_turns(curve)) return 0;
  size_t own = group_of(curve, key);
  int32_t count = 0;
  for (; key > 0 && group_of(curve, key) == own; key--)
    count += crossings(curve, key - 1, key, channel);
  for (size_t group = own - 1; group > 0; group -= lowest_bit(group))
    count += *node(curve, group, channel);
  return count * bt_full_turn(bt_axes_in(curve)->y);
}

double bt_turn_after(const batten_curve *curve, size_t key, size_t channel) {
  return bt_keeps_turns(curve) ? crossings(curve, key, key + 1, channel) * bt_full_turn(bt_axes_in(curve)->y)
                               : 0;
}
