/* Stores a rest pose, and reads it back to the bit. */
#include "rest.h"

static size_t rest_groups(size_t channels) {
  return (channels + BT_REST_GROUP - 1) / BT_REST_GROUP;
}

static bool is_listed(float value) {
  return value != 1 && (value != 0 || signbit(value));
}

size_t bt_rest_size(const float *pose, size_t channels) {
  size_t size = rest_groups(channels) * sizeof(bt_rest_group) + 8 * sizeof(float);
  for (size_t place = 0; place < channels; place++)
    size += is_listed(pose[place]) ? sizeof(float) : 0;
  return size;
}

void bt_store_rest(const float *pose, size_t channels, bt_rest_group *rest) {
  float *next = (float *)(rest + rest_groups(channels));
  for (size_t place = 0; place < channels; place++) {
    bt_rest_group *group = &rest[place / BT_REST_GROUP];
    const uint32_t bit = UINT32_C(1) << place % BT_REST_GROUP;
    if (bit == 1) *group = (bt_rest_group){.first_value = (uint32_t)(next - (float *)rest)};
    if (pose[place] == 1) group->ones |= bit;
    if (!is_listed(pose[place])) continue;
    group->listed |= bit;
    *next++ = pose[place];
  }
}

float bt_rest_channel(const bt_rest_group *rest, size_t place) {
  const bt_rest_group *group = &rest[place / BT_REST_GROUP];
  const uint32_t bit = UINT32_C(1) << place % BT_REST_GROUP;
  if (!(group->listed & bit)) return group->ones & bit ? 1.0F : 0.0F;
  const float *value = bt_listed_values(rest, place / BT_REST_GROUP);
  for (uint32_t before = group->listed & (bit - 1); before; before &= before - 1)
    value++;
  return *value;
}
