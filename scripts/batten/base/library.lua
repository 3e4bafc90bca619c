-- Lua libraries that only one feature needs.

local check = require "batten.base.check"

---@param module string
---@param package string Debian's
---@param feature string
---@return table
return function(module, package, feature)
  local found, library = pcall(require, module)
  if found and type(library) == "table" then return library end
  check.fail("%s needs the Lua library %s (on Debian, the package %s)", feature, module, package)
end
