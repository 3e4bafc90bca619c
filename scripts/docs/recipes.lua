-- Runs the recipes in a folder of their own, and keeps their pictures.

local files = require "batten.base.files"

local folder = os.tmpname()
os.remove(folder)
files.make_folder(folder)
for name, content in pairs(dofile "scripts/docs/recipe_data.lua") do files.write(folder .. "/" .. name, content) end
files.make_folder("docs/recipes")
local page <close> = files.open("docs/recipes.md")
for recipe in page:read("a"):gmatch("```lua\n(.-)```") do
  local picture = recipe:match('file = "(.-)"')
  local small = recipe:gsub('file = "', 'width = 640, height = 400, file = "')
  assert(load(small:gsub('"(%w[%w-]*%.%a+)"', '"' .. folder .. '/%1"'), "=recipe", "t",
    setmetatable({print = function() end}, {__index = _G})))()
  local drawn <close> = files.open(folder .. "/" .. picture)
  files.write("docs/recipes/" .. picture, drawn:read("a"))
end
os.execute(("rm -r '%s'"):format(folder))
