/* Batten for a host's Lua state. */
#ifndef BATTEN_LUA_H
#define BATTEN_LUA_H

/* In the source tree, batten.h is found with no include path. */
#if defined(__has_include)
#if __has_include("../engine/batten.h")
#include "../engine/batten.h"
#endif
#endif
#ifndef BATTEN_H
#include "batten.h"
#endif

#ifdef __cplusplus
extern "C" {
#endif

#if defined(BATTEN_LUA_MODULE) && defined(_WIN32)
#define BATTEN_LUA_API __declspec(dllexport)
#elif defined(BATTEN_LUA_MODULE) && defined(__GNUC__)
#define BATTEN_LUA_API __attribute__((visibility("default")))
#else
#define BATTEN_LUA_API
#endif

struct lua_State;

/* For luaL_requiref(L, "batten", luaopen_batten, 1). Curves, rotations, paths and clips need no standard
 * library at all. Reading and plotting raise an error in a state that lacks `io` and `os`. */
BATTEN_LUA_API int luaopen_batten(struct lua_State *L);

/* The same without what reads, writes or draws, and so fit for a script that is not trusted. It is all that
 * bindings/core needs to be linked with the engine alone. Before Lua 5.4, luaopen_batten gives this too. */
BATTEN_LUA_API int luaopen_batten_core(struct lua_State *L);

/* Pushes a copy of the curve, in the state's memory. Raises a Lua error if it cannot. */
BATTEN_LUA_API void batten_lua_pushcurve(struct lua_State *L, const batten_curve *curve);

/* The object at a stack index, or NULL if that value is of another kind. It lives as long as the Lua value
 * does, and a curve sees that value's edits; batten_curve_copy makes one to keep. */
BATTEN_LUA_API const batten_curve *batten_lua_tocurve(struct lua_State *L, int index);
BATTEN_LUA_API const batten_rotation *batten_lua_torotation(struct lua_State *L, int index);
BATTEN_LUA_API const batten_path *batten_lua_topath(struct lua_State *L, int index);
BATTEN_LUA_API const batten_clip *batten_lua_toclip(struct lua_State *L, int index);
BATTEN_LUA_API const batten_surface *batten_lua_tosurface(struct lua_State *L, int index);

#ifdef __cplusplus
}
#endif

#endif
