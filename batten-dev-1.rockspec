rockspec_format = "3.0"
package = "batten"
version = "dev-1"

-- `luarocks make` needs no URL. `make rock` writes a copy of this file with the clone's own.
source = {url = "git+file://."}

description = {
  summary = "Smooth curves through points: Akima's methods, splines and animation curves",
  detailed = [[The module alone; before Lua 5.4, its core. The `batten` program comes with `make install`.]],
}

dependencies = {"lua >= 5.1, < 5.5, ~= 5.2"}
supported_platforms = {"unix"}

-- A compiler and Lua are enough here: the module is the engine, the bindings and the scripts, with no special flag.
build = {
  type = "command",
  build_command = [[mkdir -p build/luarocks && tools= &&
    if "$(LUA)" -e 'os.exit(_VERSION == "Lua 5.4" and 0 or 1)'; then
      "$(LUA)" premake/embed.lua build/luarocks/embedded.c \
        scripts/definitions/batten.lua scripts/batten/*/*.lua scripts/figures/*.lua &&
      tools="-Ibindings bindings/tools/*.c build/luarocks/embedded.c `uname | sed -n s/^Darwin$/-liconv/p`"
    fi &&
    $(CC) $(CFLAGS) $(LIBFLAG) -fvisibility=hidden -DBATTEN_LUA_MODULE -I"$(LUA_INCDIR)" \
      engine/*/*.c bindings/core/*.c $tools -lm -o build/luarocks/batten.so]],
  install = {lib = {batten = "build/luarocks/batten.so"}},
}
