-- What the build does with other compilers' flags and other setups.

local expect = require "support.expect"
local shell = require "support.shell"

local project = shell.quote(shell.in_project(""))

describe("the build", function()
  for _, flags in ipairs {
    "-ffast-math", "-ffinite-math-only", "-ffast-math -fno-finite-math-only", "-funsafe-math-optimizations",
    "-freciprocal-math", "-mfpmath=387", "-fsingle-precision-constant",
  } do
    it("stops with a message at " .. flags, function()
      local folder <close> = shell.folder()
      for _, compiler in ipairs {"gcc", "clang"} do
        if folder:run(("%s -Werror %s -fsyntax-only -x c -"):format(compiler, flags), "int a;").status == 0 then
          local result = folder:run(("%s %s -fsyntax-only %s/engine/core/error.c"):format(compiler, flags, project))
          expect.contains(result.err, "Batten needs IEEE arithmetic")
          assert.are.equal(1, result.status)
        end
      end
    end)
  end

  it("stops with a message at a Lua of 32 bits", function()
    local folder <close> = shell.folder()
    folder:output("cp $(pkg-config --variable=includedir lua5.4)/lua5.4/* .")
    folder:output("sed -i -E 's/(define LUA_32BITS).*/\\1 1/' luaconf.h")
    local result = folder:run(("cc -I. -I%s/engine -fsyntax-only %s/bindings/core/curve.c"):format(project, project))
    expect.contains(result.err, "Batten needs a Lua whose numbers are doubles")
  end)

  it("takes a compiler with flags, and Lua's headers where it is told", function()
    local folder <close> = shell.folder()
    local need = ("sh %s/packaging/need.sh build"):format(project)
    folder:write("lua.h", "")
    assert.are.equal("", folder:output("CC='cc -pipe' PREMAKE_FLAGS=--lua-include=. " .. need))
    expect.contains(folder:run("PREMAKE_FLAGS=--lua-include=none " .. need).err, "no lua.h in none")
  end)

  it("installs the configuration that it built", function()
    local folder <close> = shell.folder()
    local commands = folder:output(("cd %s && MAKEFLAGS= make -n -o all install CONFIG=debug"):format(project))
    assert.matches("install.sh install [^\n]* build/debug\n", commands)
  end)
end)
