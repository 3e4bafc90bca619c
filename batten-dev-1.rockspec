rockspec_format = "3.0"
package = "batten"
version = "dev-1"

-- `luarocks make` needs no URL. `make rock` writes a copy of this file with the clone's own.
source = {url = "git+file://."}

description = {
  summary = "Smooth curves through points: Akima's methods, splines and animation curves",
  detailed = "The module alone, for Lua 5.4. The `batten` program comes with `make install`.",
}

dependencies = {"lua >= 5.4, < 5.5"}
supported_platforms = {"unix"}

-- A compiler and Lua are enough here: the module is the engine, the bindings and the scripts, with no special flag.
build = {
  type = "command",
  build_command = [[mkdir -p build/luarocks &&
    "$(LUA)" premake/embed.lua build/luarocks/embedded.c \
      scripts/definitions/batten.lua scripts/batten/*/*.lua scripts/figures/*.lua &&
    $(CC) $(CFLAGS) $(LIBFLAG) -fvisibility=hidden -DBATTEN_LUA_MODULE -Iengine -Ibindings -I"$(LUA_INCDIR)" \
      engine/*/*.c bindings/core/*.c bindings/tools/*.c build/luarocks/embedded.c -lm \
      `uname | sed -n s/^Darwin$/-liconv/p` -o build/luarocks/batten.so]],
  install = {lib = {batten = "build/luarocks/batten.so"}},
}
