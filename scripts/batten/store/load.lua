-- batten.load.

local check = require "batten.base.check"
local document = require "batten.store.document"
local files = require "batten.base.files"

local function load(path)
  local form = document.form_of(path) or check.refuse("the path", "a name that ends in .json or .batten", path)
  return (check.named(path, document.open, files.read(path, document.MOST_BYTES[form]), form))
end

---@param path string
---@return any
return function(path)
  return check.named("batten.load", load, path)
end
