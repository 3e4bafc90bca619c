/* The second thread that the program lends to the library. One is started for each job: that is as quick as
 * waking one, and leaves nothing to shut down. */
#define _XOPEN_SOURCE 700

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>

#include "../tools/helper.h"
#include "host.h"

typedef struct errand {
  bl_task *task;
  void *job;
  size_t parts;
  atomic_size_t next; /* the first part that no thread has taken */
} errand;

static void *run_errand(void *argument) {
  errand *given = argument;
  for (size_t part = given->next++; part < given->parts; part = given->next++)
    given->task(given->job, part);
  return NULL;
}

/* The thread takes no signal, because the handler of Ctrl-C sets a hook in the Lua state. */
static bool start_thread(pthread_t *thread, errand *given) {
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  const bool has_started = pthread_create(thread, NULL, run_errand, given) == 0;
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  return has_started;
}

/* If no thread can be started, this one takes every part. */
static void share(bl_task *task, void *job, size_t parts) {
  pthread_t thread;
  errand others = {task, job, parts, 1};
  const bool has_started = start_thread(&thread, &others);
  task(job, 0);
  run_errand(&others);
  if (has_started) pthread_join(thread, NULL);
}

void host_lend_thread(lua_State *L) {
  static const bl_helper helper = {share};
  lua_pushlightuserdata(L, (void *)&helper);
  lua_setfield(L, LUA_REGISTRYINDEX, BL_HELPER);
}
