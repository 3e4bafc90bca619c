/* Threads that share objects, each with a Lua state of its own. ThreadSanitizer watches these. */
#include <pthread.h>

#include "tests.h"

enum { THREADS = 4, ROUNDS = 20 };

typedef struct job {
  const scene *shared;
  double expected;
} job;

static void *work(void *argument) {
  const job *given = argument;
  lua_State *L = open_state(luaL_newstate());
  for (int round = 0; round < ROUNDS; round++) {
    CHECK(read_scene(given->shared) == given->expected);
    batten_lua_pushcurve(L, given->shared->curve);
    lua_setglobal(L, "c");
    run(L, "c:insert(100, 1) return batten.deserialize(c:serialize())(1.5)");
    CHECK(lua_tonumber(L, -1) == batten_curve_at(given->shared->curve, 1.5));
    lua_pop(L, 1);
  }
  lua_close(L);
  return NULL;
}

/* The expected sum comes from a twin, so that the threads are the first to read theirs. */
static void sharing(void) {
  scene shared = make_scene(NULL), twin = make_scene(NULL);
  job given = {&shared, read_scene(&twin)};
  pthread_t threads[THREADS];
  for (int i = 0; i < THREADS; i++)
    CHECK(pthread_create(&threads[i], NULL, work, &given) == 0);
  for (int i = 0; i < THREADS; i++)
    CHECK(pthread_join(threads[i], NULL) == 0);
  destroy_scene(shared);
  destroy_scene(twin);
}

const test thread_tests[] = {{"lets threads share a curve, a rotation, a path and a clip", sharing},
                             {NULL, NULL}};
