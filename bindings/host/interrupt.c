/* Ctrl-C. A signal handler may do nothing to a Lua state but set a hook, so the hook raises the error. It
 * goes on raising until the protected call that armed it returns, which no pcall in between can swallow. */
#define _XOPEN_SOURCE 700

#include <signal.h>
#include <stddef.h>

#include "host.h"

enum {
  GRACE = 2048, /* instructions */
  IMPATIENT = 3 /* so many presses end the program, for when a C call never returns */
};

static lua_State *volatile running; /* the coroutine to stop, if any */
static volatile sig_atomic_t presses;

/* The first error comes at once, and leaves a __close handler time to clean up. Each later one comes sooner,
 * until even the loop around a pcall gets one. */
static void stop(lua_State *L, lua_Debug *where) {
  (void)where;
  int wait = lua_gethookmask(L) & LUA_MASKCALL ? GRACE : (lua_gethookcount(L) + 1) / 2;
  lua_sethook(L, presses ? stop : NULL, LUA_MASKCOUNT, wait);
  if (presses == 0) return;
  lua_pushliteral(L, "interrupted");
  lua_error(L);
}

static void arm(lua_State *L) {
  lua_sethook(L, stop, LUA_MASKCALL | LUA_MASKRET | LUA_MASKCOUNT, 1);
}

static void on_interrupt(int number) {
  if (!running) return;
  arm(running);
  if (++presses < IMPATIENT) return;
  signal(number, SIG_DFL);
  raise(number);
}

void host_catch_interrupts(void) {
  struct sigaction action = {.sa_handler = on_interrupt};
  sigemptyset(&action.sa_mask);
  sigaction(SIGINT, &action, NULL);
}

/* call(f, handler, ...): xpcall that Ctrl-C can stop. A press that the call swallowed still fails it. */
static int call(lua_State *L) {
  luaL_checkany(L, 2);
  lua_pushvalue(L, 1);
  lua_insert(L, 3);
  struct sigaction outside;
  sigaction(SIGINT, NULL, &outside);
  lua_State *outer = running;
  running = L;
  host_catch_interrupts();
  int status = lua_pcall(L, lua_gettop(L) - 3, LUA_MULTRET, 2);
  sigaction(SIGINT, &outside, NULL);
  running = outer;
  if (presses > 0) {
    status = LUA_ERRRUN;
    lua_settop(L, 2);
    lua_pushliteral(L, "interrupted");
  }
  presses = 0;
  lua_pushboolean(L, status == LUA_OK);
  lua_replace(L, 2);
  return lua_gettop(L) - 1;
}

/* within(co, f, ...): calls f, which resumes co. Hooks belong to one coroutine, so Ctrl-C has to follow. */
static int within(lua_State *L) {
  lua_State *outer = running;
  luaL_checkany(L, 2);
  if (outer && lua_isthread(L, 1)) running = lua_tothread(L, 1);
  int status = lua_pcall(L, lua_gettop(L) - 2, LUA_MULTRET, 0);
  running = outer;
  if (presses > 0) arm(L);
  return status == LUA_OK ? lua_gettop(L) - 1 : lua_error(L);
}

const luaL_Reg host_interrupt_functions[] = {{"call", call}, {"within", within}, {NULL, NULL}};
