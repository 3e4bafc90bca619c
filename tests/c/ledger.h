/* An allocator that keeps books, and fails on demand. */
#ifndef LEDGER_H
#define LEDGER_H

#include "check.h"

typedef struct ledger {
  size_t live, peak, requests, failing; /* request number `failing` is refused; 0 is none */
} ledger;

static inline void *allocate(void *context, size_t size) {
  ledger *books = context;
  if (++books->requests == books->failing) return NULL;
  books->live += size;
  if (books->live > books->peak) books->peak = books->live;
  return malloc(size);
}

static inline void release(void *context, void *block, size_t size) {
  ledger *books = context;
  CHECK(size <= books->live);
  books->live -= size;
  free(block);
}

static inline batten_allocator allocator_of(ledger *books) {
  return (batten_allocator){allocate, release, books};
}

#endif
