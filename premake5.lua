-- The one description of the build. `premake4 --file=premake5.lua gmake` works too.
if not workspace then dofile "premake/premake4.lua" end

newoption {trigger = "lua-include", value = "DIR", description = "Where lua.h is (default: /usr/include/lua5.4)"}
newoption {trigger = "lua-library", value = "NAME", description = "The Lua 5.4 library to link (default: lua5.4)"}
local lua_include = _OPTIONS["lua-include"] or "/usr/include/lua5.4"
local lua_library = _OPTIONS["lua-library"] or "lua5.4"

local scripts = {"scripts/definitions/batten.lua"}
for _, pattern in ipairs {"scripts/batten/**.lua", "scripts/figures/*.lua", "scripts/page/*.*"} do
  for _, script in ipairs(os.matchfiles(pattern)) do table.insert(scripts, script) end
end
os.mkdir "build"
dofile("premake/embed.lua")("build/embedded.c", scripts)

-- Each configuration, with the GCC or Clang flags that it compiles and links with.
local variants = {
  {"Release"},
  {"Debug"},
  {"Sanitize", "-O1 -g1 -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all"},
  {"Threads", "-O1 -g1 -fsanitize=thread"},
  {"Coverage", "--coverage"},
  {"Fuzz", "-O1 -g1 -fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=all"},
}
-- Visual Studio knows none of those flags.
local is_visual_studio = (_ACTION or ""):find("^vs") ~= nil
local is_windows = is_visual_studio or (os.target or os.get)() == "windows"
if is_visual_studio then variants = {variants[1], variants[2]} end

local names = {}
for i, variant in ipairs(variants) do names[i] = variant[1] end

workspace "batten"
  configurations(names)
  location("build/" .. (_ACTION or ""))
  includedirs "engine"
  if is_visual_studio then
    architecture "x86_64"
    defines "_CRT_SECURE_NO_WARNINGS"
  end
  for _, variant in ipairs(variants) do
    local name, instruments = variant[1], variant[2]
    filter("configurations:" .. name)
    if name == "Release" then optimize "On" end
    if name == "Debug" then symbols "On" end
    if instruments then
      buildoptions(instruments)
      linkoptions(instruments)
    end
  end
  filter {}

-- Release builds land in build/bin and build/lib, the others in build/<configuration>/bin and lib.
local function target(name, of_kind, sources, folder)
  project(name)
  kind(of_kind)
  files(sources)
  local is_cpp = sources[#sources]:find("%.cpp$")
  language(is_cpp and "C++" or "C")
  if not is_cpp then cdialect "C11" end
  for _, variant in ipairs(names) do
    filter("configurations:" .. variant)
    targetdir("build/" .. (variant == "Release" and "" or variant:lower() .. "/") .. folder)
  end
  filter {}
end

local function library(name, of_kind, file_name, sources)
  target(name, of_kind, sources, "lib")
  targetname(file_name)
  if is_windows then return end
  pic "On"
  visibility "Hidden"
end

local function needs_math()
  if not is_windows then links "m" end
end

local function program(name, sources, libraries)
  target(name, "ConsoleApp", sources, "bin")
  links(libraries)
  needs_math()
end

local function needs_lua()
  includedirs {"bindings", lua_include}
  filter "system:macosx"
  links "iconv"
  filter {}
end

local function lua_program(name, sources, libraries)
  program(name, sources, {"batten-lua", "batten-static", lua_library})
  links(libraries)
  needs_lua()
end

local engine = {"engine/**.h", "engine/**.c"}
local bindings = {"bindings/*.h", "bindings/core/*", "bindings/tools/*", "build/embedded.c"}

-- On Windows the name batten.dll belongs to the Lua module, and each DLL has an import library of its own name.
library("batten-static", "StaticLib", is_windows and "batten-static" or "batten", engine)

library("batten-shared", "SharedLib", is_windows and "batten-engine" or "batten", engine)
  defines "BATTEN_EXPORT"
  needs_math()
  filter "system:linux"
  linkoptions "-Wl,-soname,libbatten.so.1"
  postbuildcommands "ln -sf libbatten.so $(TARGETDIR)/libbatten.so.1"

program("test-engine", {"tests/c/engine/*.c"}, {"batten-static"})

-- Windows has no usual place for Lua.
if is_windows and not _OPTIONS["lua-include"] then return end

-- For hosts that embed Lua.
library("batten-lua", "StaticLib", "batten-lua", bindings)
  needs_lua()

-- For the stock interpreter, which brings Lua's own functions.
library("batten-module", "SharedLib", "batten", bindings)
  targetprefix ""
  defines "BATTEN_LUA_MODULE"
  links "batten-static"
  needs_lua()
  needs_math()
  if is_windows then
    links(lua_library)
    -- Scripts for 0.1 require it by this name.
    postbuildcommands(is_visual_studio and 'copy /y "$(TargetPath)" "$(TargetDir)batten-module.dll"'
      or "cp $(TARGET) $(TARGETDIR)/batten-module.dll")
  end
  filter "system:macosx"
  targetextension ".so"
  linkoptions "-undefined dynamic_lookup"

-- The rest need POSIX.
if is_windows then return end

lua_program("batten", {"bindings/host/*.h", "bindings/host/*.c"}, {"edit", "microhttpd", "pthread"})

-- These are built on request.

local ship = "scripts/examples/ship/"
lua_program("ship", {ship .. "main.c", ship .. "watch.c", ship .. "from_lua.c"}, {"SDL2"})
program("ship-c", {ship .. "main.c", ship .. "watch.c", ship .. "from_json.c"}, {"batten-static", "SDL2"})

lua_program("test-embedding", {"tests/c/embedding/*.c"}, {"pthread"})
program("test-terminal", {"tests/c/terminal.c"}, {"util"})

for _, name in ipairs {"edits", "bytes", "table", "svg", "json"} do
  lua_program("fuzz-" .. name, {"tests/fuzz/" .. name .. ".c"}, {})
  linkoptions "-fsanitize=fuzzer"
end

lua_program("bench", {"tests/bench/*.cpp"}, {"gsl", "gslcblas", "alglib", "dl"})
  defines {"NDEBUG", "HAVE_INLINE", "GSL_RANGE_CHECK_OFF"}
  filter "action:gmake"
  buildoptions "-O3 -march=native" -- for the peers' headers; Batten itself is the library as built above
