-- The methods that need nothing but points, and so suit a table.

local batten = require "batten"

---@type batten.Method[]
local methods = {}
for _, method in ipairs(batten.methods) do
  if not batten.traits(method).needs_slopes then methods[#methods + 1] = method end
end
return methods
