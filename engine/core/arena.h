/* Memory that is taken piece by piece, and given back all at once. */
#ifndef BT_ARENA_H
#define BT_ARENA_H

#include "base.h"

typedef struct bt_arena {
  batten_allocator allocator;
  struct bt_arena_block *latest;
} bt_arena;

/* NULL, with the error described, if the memory cannot be had. */
void *bt_take(bt_arena *arena, size_t count, size_t size, batten_error *error);
void bt_give_back(bt_arena *arena);

/* Points an array at room for so many items, or returns from the caller, which has a parameter `error`. */
#define BT_TAKE(arena, array, count)                                                                         \
  do {                                                                                                       \
    if (!((array) = bt_take(arena, count, sizeof *(array), error))) return BATTEN_NO_MEMORY;                 \
  } while (0)

#endif
