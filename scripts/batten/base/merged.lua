-- A shallow copy of one table, or of several together.

---Of fields with one name, the later table's counts.
---@param ... table
---@return table
return function(...)
  local result = {}
  for _, source in ipairs {...} do
    for name, value in pairs(source) do result[name] = value end
  end
  return result
end
