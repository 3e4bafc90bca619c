-- Brings the made parts of the manual up to date; with --check, only says whether they are. A made part stands
-- between the lines <!-- from SCRIPT --> and <!-- end -->, and is what that script prints.

local files = require "batten.base.files"

local PAGES = {"docs/c.md", "docs/lua.md", "docs/methods.md"}

local function printed_by(script)
  local lines = {}
  local environment = setmetatable({print = function(line) lines[#lines + 1] = line or "" end}, {__index = _G})
  assert(loadfile(script, "t", environment))()
  return table.concat(lines, "\n")
end

local function remake(script)
  return ("<!-- from %s -->\n%s\n<!-- end -->"):format(script, printed_by(script))
end

for _, path in ipairs(PAGES) do
  local file <close> = files.open(path)
  local old = file:read("a")
  local new = old:gsub("<!%-%- from (%S+) %-%->.-<!%-%- end %-%->", remake)
  if new ~= old and arg[1] == "--check" then error(path .. " is out of date; run `make docs`", 0) end
  if new ~= old then files.write(path, new) end
end
if arg[1] ~= "--check" then
  dofile "scripts/docs/figure.lua"
  dofile "scripts/docs/easings.lua"
  dofile "scripts/docs/recipes.lua"
end
