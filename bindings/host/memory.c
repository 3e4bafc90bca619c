/* The program's memory. Tables and array maths make and drop large blocks, and to fault those in, a page at a
 * time, can take longer than to fill them. */
#define _DEFAULT_SOURCE

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "host.h"

enum {
  HUGE_PAGE = 2 << 20,
  LARGE_BLOCK = HUGE_PAGE / 4,
  HEAP_STEP = 16 * HUGE_PAGE, /* the heap grows by so much, which costs nothing until it is used */
  LARGEST_ON_HEAP = 32 << 20, /* the most that glibc allows */
  MOST_KEPT = 256 << 20       /* of freed memory */
};

/* For all that the block touches, and the next: malloc writes just behind a block before it returns, and one
 * small page there would rule out a huge one. It is only advice, so it does the block's neighbours no harm,
 * and a refusal does not matter. */
static void ask_for_huge_pages(char *block, size_t size) {
#ifdef MADV_HUGEPAGE
  const size_t into_first = (uintptr_t)block % HUGE_PAGE;
  const size_t pages = (into_first + size - 1) / HUGE_PAGE + 2;
  madvise(block - into_first, pages * HUGE_PAGE, MADV_HUGEPAGE);
#else
  (void)block;
  (void)size;
#endif
}

static void *allocate(void *context, void *old, size_t old_size, size_t size) {
  (void)context;
  (void)old_size;
  if (size == 0) {
    free(old);
    return NULL;
  }
  char *block = realloc(old, size);
  if (block && size >= LARGE_BLOCK) ask_for_huge_pages(block, size);
  return block;
}

void host_tune_memory(lua_State *L) {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, LARGEST_ON_HEAP);
  mallopt(M_TRIM_THRESHOLD, MOST_KEPT);
  mallopt(M_TOP_PAD, HEAP_STEP);
#endif
  lua_setallocf(L, allocate, NULL); /* the state's blocks so far are realloc's too */
}
