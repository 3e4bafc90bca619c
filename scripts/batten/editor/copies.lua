-- Files that are kept beside the one being edited, so that nothing is lost: NAME.recovered.json, NAME.theirs-2.json.

local check = require "batten.base.check"
local files = require "batten.base.files"

local NO_SUCH_FILE = 2 -- ENOENT
local MOST_COPIES = 1000 -- with one tag

local copies = {}

---@param path string
---@return boolean
function copies.exists(path)
  local file <close>, _, code = io.open(path, "rb")
  return file ~= nil or code ~= NO_SUCH_FILE
end

-- Beside the file; or if its folder cannot be written to, among the temporary files.
local function places_for(path)
  return {path, (os.getenv("TMPDIR") or "/tmp") .. "/" .. path:match("[^/]*$")}
end

local function name_of(path, tag, number)
  local stem, ending = path:match("^(.*)%.(%a+)$")
  return ("%s.%s%s.%s"):format(stem, tag, number > 1 and "-" .. number or "", ending)
end

---Writes a copy under a name that is free.
---@param path string of the file itself
---@param tag string
---@param bytes string
---@return string path of the copy
function copies.keep(path, tag, bytes)
  for _, place in ipairs(places_for(path)) do
    local number = 1
    while number < MOST_COPIES and copies.exists(name_of(place, tag, number)) do number = number + 1 end
    local name = name_of(place, tag, number)
    if not copies.exists(name) and pcall(files.write, name, bytes) then return name end
  end
  check.fail("cannot write a copy beside %s", path)
end

---Those that lie beside the file, the highest number first.
---@param path string
---@param tag string
---@return string[]
function copies.list(path, tag)
  local found = {}
  for number = MOST_COPIES, 1, -1 do
    local file <close> = io.open(name_of(path, tag, number), "rb")
    if file then found[#found + 1] = name_of(path, tag, number) end
  end
  return found
end

return copies
