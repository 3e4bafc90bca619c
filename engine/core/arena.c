#include "arena.h"

typedef struct bt_arena_block {
  struct bt_arena_block *earlier;
  size_t size;
  double room[];
} block;

void *bt_take(bt_arena *arena, size_t count, size_t size, batten_error *error) {
  size_t total = bt_size_with(sizeof(block), count, size);
  block *taken = bt_allocate(&arena->allocator, 1, total, error);
  if (!taken) return NULL;
  taken->earlier = arena->latest;
  taken->size = total;
  arena->latest = taken;
  return taken->room;
}

void bt_give_back(bt_arena *arena) {
  while (arena->latest) {
    block *taken = arena->latest;
    arena->latest = taken->earlier;
    bt_release(&arena->allocator, taken, 1, taken->size);
  }
}
