/* The rest pose of a packed clip. Most of a skeleton's channels stand at 0 or 1, or move and have no rest, so
 * only the others are *listed*. It is one block with no pointers:
 *
 *     a group for each 32 channels   the listed values, as floats   room to read eight more
 *
 * unpack.h writes it into a pose. */
#ifndef BT_REST_H
#define BT_REST_H

#include "../core/base.h"

enum { BT_REST_GROUP = 32 }; /* channels */

typedef struct bt_rest_group {
  uint32_t ones, listed; /* a bit for each channel, the first lowest; one with neither is 0 */
  uint32_t first_value;  /* of its listed channels, in floats from the first group */
} bt_rest_group;

static inline const float *bt_listed_values(const bt_rest_group *rest, size_t group) {
  return (const float *)rest + rest[group].first_value;
}

/* In bytes. */
size_t bt_rest_size(const float *pose, size_t channels);
void bt_store_rest(const float *pose, size_t channels, bt_rest_group *rest);

float bt_rest_channel(const bt_rest_group *rest, size_t place);

#endif
