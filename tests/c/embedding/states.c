/* Lua states with few libraries, and objects that cross between C and Lua. */
#include "tests.h"

static void no_libraries(void) {
  lua_State *L = luaL_newstate();
  CHECK(L);
  luaL_requiref(L, "batten", luaopen_batten, 1);
  run(L, "local track = batten.track({0, 2}, {0, 4}):simplify(0)\n"
         "local clip = batten.clip {batten.deserialize(track:serialize()), batten.rotation({0}, {{0, 0, 0, "
         "2}})}\n"
         "return clip:sample(1)[1] + clip:sample(1)[5], batten.path {{0, 0}, {3, 4}}:length()");
  CHECK(lua_tonumber(L, -2) == 3 && fabs(lua_tonumber(L, -1) - 5) < 1e-12);
  lua_close(L);
}

static void core_alone(void) {
  lua_State *L = luaL_newstate();
  luaL_openlibs(L);
  luaL_requiref(L, "core", luaopen_batten_core, 1);
  run(L, "assert(not (core.read or core.plot or core.compare or next(package.preload)))");
  luaL_requiref(L, "batten", luaopen_batten, 1);
  run(L,
      "return batten.clip {core.track({0, 2}, {0, 4}), require('batten.core').curve({0}, {1})}:sample(1)[1]");
  CHECK(lua_tonumber(L, -1) == 2);
  lua_close(L);
}

static void no_files(void) {
  lua_State *L = open_state(luaL_newstate());
  for (int has_others = 0; has_others < 2; has_others++) {
    run(L,
        "return select(2, pcall(batten.read, 'table.csv')), select(2, pcall(batten.plot, {0, 1}, {0, 1}))");
    CHECK(strstr(lua_tostring(L, -1), "lacks") && strstr(lua_tostring(L, -2), "lacks"));
    luaL_openlibs(L);
    run(L, "io, os, package, require, debug = nil");
  }
  run(L, "return batten.compare({1, 2, 3, 4}, {1, 2, 3, 4}).linear.max_error");
  CHECK(lua_isnumber(L, -1) && lua_tonumber(L, -1) == 0);
  lua_close(L);
}

static void forged_libraries(void) {
  lua_State *L = open_state(luaL_newstate());
  luaL_openlibs(L);
  run(L, "io, os, debug = nil");
  run(L, "local function fake() touched = true end\n"
         "io, os = setmetatable({open = print}, {__index = function() return fake end}), {rename = print, "
         "tmpname = fake}\n"
         "for _ = 1, 2 do\n"
         "  local _, problem = pcall(require('batten.base.files').make_folder, 'made')\n"
         "  assert(problem:find('lacks'))\n"
         "  assert(select(2, pcall(batten.plot, {0, 1}, {0, 1}, {file = 'p.svg'})):find('lacks') and not "
         "touched)\n"
         "  package.loaded.io, package.loaded.os = io, os\n"
         "end");
  lua_close(L);
}

static void foreign_userdata(void) {
  lua_State *L = open_state(luaL_newstate());
  run(L, "c = batten.curve({0, 1}, {0, 1}) return c");
  size_t size = lua_rawlen(L, 1);
  memcpy(lua_newuserdatauv(L, size, 0), lua_touserdata(L, 1), size);
  CHECK(batten_lua_tocurve(L, 1) && !batten_lua_tocurve(L, 2));
  lua_setglobal(L, "copy");
  run(L, "assert(not pcall(c.eval, copy, 0.5) and not pcall(batten.clip, {copy}))");
  lua_close(L);
}

static void several_states(void) {
  enum { STATES = 4 };
  lua_State *states[STATES];
  for (int i = 0; i < STATES; i++) {
    states[i] = open_state(luaL_newstate());
    lua_pushinteger(states[i], i);
    lua_setglobal(states[i], "own");
    run(states[i], "c = batten.curve({0, 1}, {0, own})");
  }
  for (int i = 0; i < STATES; i++) {
    run(states[i], "c:insert(2, 2 * own) return c(1.5)");
    CHECK(lua_tonumber(states[i], -1) == 1.5 * i);
    lua_close(states[i]);
  }
}

static void exchange(void) {
  lua_State *L = open_state(luaL_newstate());
  batten_curve *own = make_curve(20, 2, options_for(BATTEN_HERMITE, BATTEN_EXTRAPOLATE_LOOP), NULL), *kept;
  batten_lua_pushcurve(L, own);
  const batten_curve *shared = batten_lua_tocurve(L, -1);
  check_twins(own, shared);
  lua_setglobal(L, "c");
  run(L, "for i = 1, 100 do c:insert(100 + i, {i, 0}) collectgarbage() end");
  CHECK(batten_curve_count(own) == 20 && batten_curve_at(shared, 107) == 7);
  CHECK(batten_curve_copy(shared, NULL, &kept, NULL) == BATTEN_OK);
  lua_close(L);
  CHECK(batten_curve_at(kept, 200) == 100);
  batten_curve_destroy(kept);
  batten_curve_destroy(own);
}

static int push_nothing(lua_State *L) {
  batten_lua_pushcurve(L, NULL);
  return 1;
}

static void other_kinds(void) {
  lua_State *L = open_state(luaL_newstate());
  run(L, "return batten.curve({0}, {0}), batten.rotation({0}, {{0, 0, 0, 1}}), batten.path {{0, 0}}, "
         "batten.array(9), {}, 'c'");
  for (int i = 1; i <= 7; i++) {
    CHECK((batten_lua_tocurve(L, i) != NULL) == (i == 1));
    CHECK((batten_lua_torotation(L, i) != NULL) == (i == 2));
    CHECK((batten_lua_topath(L, i) != NULL) == (i == 3));
  }
  lua_pushcfunction(L, push_nothing);
  CHECK(lua_pcall(L, 0, 1, 0) == LUA_ERRRUN && strstr(lua_tostring(L, -1), "curve is NULL"));
  lua_close(L);
}

const test state_tests[] = {
    {"animates in a state with no library at all", no_libraries},
    {"opens its core alone, and beside the whole", core_alone},
    {"gives no way to files in a state without io and os", no_files},
    {"is not fooled by an io and an os of a script's making", forged_libraries},
    {"does not take a host's userdata for a curve, whatever its bytes", foreign_userdata},
    {"keeps several states apart", several_states},
    {"passes a curve to Lua, and takes one back", exchange},
    {"gives NULL for a value of another kind", other_kinds},
    {NULL, NULL}};
