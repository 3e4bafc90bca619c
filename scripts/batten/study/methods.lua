-- The methods that need nothing but points, and so suit a table: all but hermite, which needs slopes too.

---@type batten.Method[]
local methods = {}
for _, method in ipairs(require("batten").methods) do
  if method ~= "hermite" then methods[#methods + 1] = method end
end
return methods
