/* Lua 5.4's API, as far as the core uses it, on 5.3, 5.1 and LuaJIT too. */
#ifndef BL_COMPAT_H
#define BL_COMPAT_H

#include <lauxlib.h>
#include <lua.h>

#if defined(__FAST_MATH__) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "Batten needs IEEE arithmetic: compile it without -ffast-math or any part of that"
#endif
_Static_assert(sizeof(lua_Number) == sizeof(double),
               "Batten needs a Lua whose numbers are doubles, not LUA_32BITS");

#if LUA_VERSION_NUM == 502
#error "Batten runs on Lua 5.4, 5.3, 5.1 and LuaJIT, but not on 5.2"
#endif

#if LUA_VERSION_NUM < 504
#define lua_newuserdatauv(L, size, user_values) ((void)(user_values), lua_newuserdata(L, size))
#endif

#if LUA_VERSION_NUM == 501
#define luaL_checkversion(L) ((void)(L))
#define lua_isinteger(L, index) 0
#define lua_rawlen lua_objlen
#define lua_getuservalue lua_getfenv
#define lua_setuservalue lua_setfenv
#define lua_len(L, index) lua_pushnumber(L, (lua_Number)lua_objlen(L, index))
#define lua_absindex(L, index)                                                                               \
  ((index) < 0 && (index) > LUA_REGISTRYINDEX ? lua_gettop(L) + (index) + 1 : (index))

/* These give the type of what they push. */
#define lua_getfield(L, index, name) ((lua_getfield)(L, index, name), lua_type(L, -1))
#define lua_rawget(L, index) ((lua_rawget)(L, index), lua_type(L, -1))
#define lua_rawgeti(L, index, i) ((lua_rawgeti)(L, index, (int)(i)), lua_type(L, -1))
#define luaL_getmetafield(L, index, name) ((luaL_getmetafield)(L, index, name) ? lua_type(L, -1) : LUA_TNIL)

#define lua_rawseti(L, index, i) (lua_rawseti)(L, index, (int)(i))

/* The index once a key has been pushed. */
#define BL_UNDER(index) ((index) < 0 && (index) > LUA_REGISTRYINDEX ? (index)-1 : (index))
#define lua_geti(L, index, i) (lua_pushinteger(L, i), lua_gettable(L, BL_UNDER(index)), lua_type(L, -1))
#define lua_seti(L, index, i) (lua_pushinteger(L, i), lua_insert(L, -2), lua_settable(L, BL_UNDER(index)))
#define lua_rawgetp(L, index, p) (lua_pushlightuserdata(L, (void *)(p)), lua_rawget(L, BL_UNDER(index)))
#define lua_rawsetp(L, index, p)                                                                             \
  (lua_pushlightuserdata(L, (void *)(p)), lua_insert(L, -2), lua_rawset(L, BL_UNDER(index)))

#ifdef __GNUC__
#pragma GCC diagnostic ignored "-Wunused-value" /* those types, where they are not wanted */
#endif
#endif

#endif
