#!/bin/sh
# Builds the core for LuaJIT into the build folder $1, and runs its rows. They are left out if LuaJIT is absent.
set -eu
command -v luajit > /dev/null && headers=$(pkg-config --silence-errors --cflags luajit) || exit 0
mkdir -p "$1/luajit"
# shellcheck disable=SC2086 # the flags are meant to split
cc -O2 -fPIC -shared -fvisibility=hidden -DBATTEN_LUA_MODULE $headers bindings/core/*.c "$1/lib/libbatten.a" -lm \
  -o "$1/luajit/batten.so"
LUA_CPATH="$1/luajit/?.so" luajit tests/bench/jit.lua
