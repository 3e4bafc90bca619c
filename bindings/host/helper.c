/* The second thread that the program lends to the library. One is started for each job: that is as quick as
 * waking one, and leaves nothing to shut down. */
#define _XOPEN_SOURCE 700

#include <pthread.h>
#include <signal.h>

#include "../tools/helper.h"
#include "host.h"

typedef struct errand {
  bl_task *task;
  void *half;
} errand;

static void *run_errand(void *argument) {
  const errand *given = argument;
  given->task(given->half);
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

static void run_both(bl_task *task, void *first_half, void *second_half) {
  pthread_t thread;
  errand second = {task, second_half};
  const bool has_started = start_thread(&thread, &second);
  task(first_half);
  if (has_started)
    pthread_join(thread, NULL);
  else
    task(second_half);
}

void host_lend_thread(lua_State *L) {
  static const bl_helper helper = {run_both};
  lua_pushlightuserdata(L, (void *)&helper);
  lua_setfield(L, LUA_REGISTRYINDEX, BL_HELPER);
}
