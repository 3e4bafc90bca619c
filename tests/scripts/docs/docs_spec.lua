-- The manual's examples, run against an installed Batten. By the word after its fence, a block is:
--   LANGUAGE NAME   a file for the later blocks of its page
--   lua             a script; a text block after it is what it prints
--   console         commands after "$ ", and what they print
--   c               an excerpt of the source
--   cmake, love     what the games that .ci/games builds and runs do
--   diagram         the floors, which .ci/floors lists too
--   sh              make targets, which .ci/run tries

local batten = require "batten"
local expect = require "support.expect"
local lfs = require "lfs"
local shell = require "support.shell"

local QUOTED = {"engine/batten.h", "bindings/batten_lua.h", "engine/methods/steffen.c", "engine/methods/table.c"}

local function pages()
  local paths = {"README.md"}
  for name in lfs.dir("docs") do paths[#paths + 1] = name:match(".*%.md$") and "docs/" .. name end
  return paths
end

local function blocks_of(path)
  local blocks = {}
  for language, name, body in shell.read(path):gmatch("```(%a*) ?(%S*)\n(.-) *```") do
    if language == "text" then
      blocks[#blocks].prints = body
    else
      blocks[#blocks + 1] = {language = language, name = name, body = body}
    end
  end
  return blocks
end

-- An installed Batten, a copy of the source, and Premake 5 or its stand-in.
local function install(folder)
  folder:install()
  folder:output(("mkdir batten && cd %s && cp -R engine bindings premake %s/batten")
    :format(shell.quote(shell.in_project("")), folder.path))
  if folder:run("command -v premake5").status ~= 0 then
    folder:write("tools/premake5", 'cat batten/premake/premake4.lua premake5.lua > premake4.lua && premake4 "$@"')
  end
  folder:output("chmod +x tools/*")
end

local function squeezed(source)
  return (source:gsub("BATTEN_[LUA_]*API", ""):gsub("%s+", ""))
end

local CHECKS = {}

function CHECKS.lua(folder, block)
  local printed = folder:output("batten", block.body)
  assert.are.equal(block.prints or printed, printed)
  assert.is_true(#printed > 0 or folder:has(block.body:match('file = "(.-)"')))
end

function CHECKS.console(folder, block)
  if not folder:has("usr") then install(folder) end
  local command, printed = block.body:match("^%$ ([^\n]*)\n(.*)")
  assert.are.equal(printed, folder:run(("%s{ %s\n} 2>&1"):format(shell.INSTALLED, command)).out)
end

function CHECKS.c(_, block)
  local source = ""
  for _, path in ipairs(QUOTED) do source = source .. shell.read(path) end
  assert(squeezed(source):find(squeezed(block.body), 1, true), "not in the source: " .. block.body)
end

function CHECKS.cmake(_, block)
  for call in block.body:gmatch("([%a_]+)%(") do expect.contains(shell.read("tests/game/CMakeLists.txt"), call) end
end

function CHECKS.love(_, block)
  expect.contains(shell.read("scripts/examples/love/conf.lua"), block.body)
end

function CHECKS.diagram(_, block)
  for floor in shell.read(".ci/floors"):match('FLOORS="(.-)"'):gmatch("/(%a+)") do
    expect.contains(block.body, floor)
  end
end

function CHECKS.sh(_, block)
  for target in ("\n" .. block.body):gmatch("\nmake (%a+)") do
    assert.matches("%.PHONY:[^\n]* " .. target, shell.read("Makefile"))
  end
end

for _, path in ipairs(pages()) do
  describe(path, function()
    it("has examples that do what it says, and links that lead somewhere", function()
      local folder <close> = shell.folder()
      folder:write("hero.glb", require("support.gltf").character():glb())
      for name, content in pairs(dofile "scripts/docs/recipe_data.lua") do folder:write(name, content) end
      for _, block in ipairs(blocks_of(path)) do
        if block.name ~= "" then folder:write(block.name, block.body) else CHECKS[block.language](folder, block) end
      end
      for link, anchor in shell.read(path):gmatch("%]%(([%w/.-]*)#?([%w-]*)%)") do
        local target = link == "" and path or (path:match(".*/") or "") .. link
        assert(shell.exists(target), link)
        if anchor ~= "" then expect.contains(shell.read(target):lower():gsub(" ", "-"), "#-" .. anchor .. "\n") end
      end
    end)
  end)
end

describe("the manual", function()
  it("is up to date with the scripts that make parts of it", function()
    local folder <close> = shell.folder()
    local result = folder:run("cd " .. shell.quote(lfs.currentdir()) .. " && batten scripts/docs/update.lua --check")
    assert.are.same({status = 0, out = "", err = ""}, result)
  end)

  it("describes every function and method", function()
    local find = require("batten.prompt.reference").find
    for name in pairs(batten) do assert.are.equal(1, #find("batten." .. name), name) end
    for _, name in ipairs(batten.methods) do assert.is_true(#find(name) > 0, name) end
    local curve = batten.curve({0}, {0})
    for _, object in ipairs {
      curve, batten.rotation({0}, {{0, 0, 0, 1}}), batten.path {{0, 0}}, batten.clip {curve}, batten.array(1),
      batten.basis("power", 3), batten.ease("linear"), curve:inverse(), batten.tween(0), batten.surface({0}, {0}, {0}),
    } do
      local class = getmetatable(object)
      for name in pairs(class) do
        assert.is_true(name:sub(1, 2) == "__" or #find(class.__name:match("%a+$") .. ":" .. name) == 1, name)
      end
    end
  end)

  it("gives each method and mode an example that runs", function()
    local folder <close> = shell.folder()
    for _, names in ipairs {batten.methods, require("support.make").modes} do
      for _, name in ipairs(names) do
        for _, entry in ipairs(require("batten.prompt.reference").find(name)) do
          expect.contains(entry.example, name)
          CHECKS.lua(folder, {body = entry.example})
        end
      end
    end
  end)

  it("has every option of every command in the man page", function()
    local folder <close>, page = shell.folder(), shell.read("docs/batten.1"):gsub("\\%-", "-")
    for _, command in ipairs {"", "eval", "plot", "compare", "edit", "export", "pack", "figures"} do
      local help = folder:output("batten " .. command .. " --help")
      for option in help:gmatch("%-%-%a+") do expect.contains(page, option) end
    end
  end)
end)
