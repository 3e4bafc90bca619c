/* The one door to the caller's allocator. */
#include "base.h"

#include <stdlib.h>

static void *heap_allocate(void *context, size_t size) {
  (void)context;
  return malloc(size);
}

static void heap_release(void *context, void *block, size_t size) {
  (void)context;
  (void)size;
  free(block);
}

batten_allocator bt_allocator(const batten_allocator *given) {
  return given ? *given : (batten_allocator){heap_allocate, heap_release, NULL};
}

void *bt_allocate(const batten_allocator *allocator, size_t count, size_t size, batten_error *error) {
  if (!allocator->allocate || !allocator->release) {
    bt_describe(error, BATTEN_NO_MEMORY, "the allocator needs both an allocate and a release function");
    return NULL;
  }
  void *block = count <= SIZE_MAX / size ? allocator->allocate(allocator->context, count * size) : NULL;
  if (!block)
    bt_describe(error, BATTEN_NO_MEMORY, "not enough memory for %.0f bytes", (double)count * (double)size);
  return block;
}

void bt_release(const batten_allocator *allocator, void *block, size_t count, size_t size) {
  if (block) allocator->release(allocator->context, block, count * size);
}
