-- batten.load.

local check = require "batten.base.check"
local document = require "batten.store.document"

---@param path string
---@return any
return function(path)
  return (check.named("batten.load", document.read, path))
end
