/* A state whose allocator gives out at each allocation in turn. */
#include "tests.h"

typedef struct budget {
  size_t live, left; /* bytes in use, and allocations still granted */
} budget;

static void *allocate(void *context, void *block, size_t old_size, size_t size) {
  budget *memory = context;
  if (!block) old_size = 0;
  if (size > old_size && memory->left == 0) return NULL;
  if (size > old_size) memory->left--;
  memory->live += size - old_size;
  if (size > 0) return realloc(block, size);
  free(block);
  return NULL;
}

static const char prepare[] = "x, y = {0, 1, 2.5, 4, 7}, {0, 1, 0.5, 2, 0}\n"
                              "c, s = batten.curve(x, y), batten.curve(x, y, {method = 'spline'})\n"
                              "before = c:serialize() .. s:serialize()";

/* Each leaves c and s alone if it fails. */
static const char *const calls[] = {
    "batten.curve(x, y, {method = 'spline', left = {slope = 1}})",
    "batten.curve({0}, {{0, 1}}, {method = 'hermite', slopes = {{1, 1}}}):channel(2):options()",
    "c:insert(3, 9)",
    "s:insert(3, 9)",
    "s:move(2, 3, 9)",
    "s:remove(2)",
    "return c:simplify(0.3), s:simplify(0.3)",
    "return c:eval(x), c:sample(100), c:solve(0.7), c:extrema(), c:inflections(), c:keys(), c:bezier(1)",
    "batten.deserialize(c:serialize())",
    "batten.clip {c, s, batten.rotation({0, 1}, {{0, 0, 0, 1}, {0, 1, 0, 1}})}:sample(0.5)",
    "batten.path({{0, 0}, {4, 0}, {4, 3}}, {closed = true}):at(x)"};

static bool succeeds_within(const char *call, size_t allocations) {
  budget memory = {0, SIZE_MAX};
  lua_State *L = open_state(lua_newstate(allocate, &memory));
  run(L, prepare);
  CHECK(luaL_loadstring(L, call) == LUA_OK);
  lua_pushvalue(L, -1);
  memory.left = allocations;
  bool succeeded = lua_pcall(L, 0, 0, 0) == LUA_OK;
  memory.left = SIZE_MAX;
  if (!succeeded) {
    CHECK(strstr(lua_tostring(L, -1), "not enough memory"));
    lua_pop(L, 1);
    run(L, "collectgarbage() assert(before == c:serialize() .. s:serialize() and c(2.5) == 0.5)");
    CHECK(lua_pcall(L, 0, 0, 0) == LUA_OK);
  }
  lua_close(L);
  CHECK(memory.live == 0);
  return succeeded;
}

static void failing_calls(void) {
  for (size_t i = 0; i < sizeof calls / sizeof *calls; i++) {
    size_t allocations = 0;
    while (!succeeds_within(calls[i], allocations))
      allocations++;
    CHECK(allocations > 0);
  }
}

static int open_and_fit(lua_State *L) {
  luaL_requiref(L, "batten", luaopen_batten, 1);
  if (luaL_loadstring(L, "return batten.curve({0, 1}, {0, 4})(0.5)") != LUA_OK) return lua_error(L);
  lua_call(L, 0, 1);
  return 1;
}

static void failing_start(void) {
  int status = LUA_ERRMEM;
  for (size_t allocations = 0; status != LUA_OK; allocations++) {
    budget memory = {0, SIZE_MAX};
    lua_State *L = lua_newstate(allocate, &memory);
    CHECK(L);
    memory.left = allocations;
    lua_pushcfunction(L, open_and_fit);
    status = lua_pcall(L, 0, 1, 0);
    memory.left = SIZE_MAX;
    lua_pushcfunction(L, open_and_fit);
    CHECK(lua_pcall(L, 0, 1, 0) == LUA_OK && lua_tonumber(L, -1) == 2);
    lua_close(L);
    CHECK(memory.live == 0);
  }
}

const test allocator_tests[] = {
    {"leaks nothing and keeps its objects when a call runs out of memory", failing_calls},
    {"opens at a second try when the first runs out of memory", failing_start},
    {NULL, NULL}};
