-- Columns by name or by number.

local check = require "batten.base.check"
local text = require "batten.base.text"

local find = {}

local function without_unit(name)
  return text.fold(name):match("^(.-) ?[(%[].*[)%]]$")
end

---The columns that a name may mean: as written, in any case, without its unit, or by another header row.
---@param layout batten.Layout
---@param name string
---@return integer[]
function find.all(layout, name)
  local folded = text.fold(name)
  local function as_written(k) return layout.names[k] == name end
  local function in_any_case(k) return text.fold(layout.names[k] or "") == folded end
  local function but_for_unit(k) return without_unit(layout.names[k] or "") == folded end
  local function by_alias(k)
    for _, aliases in ipairs(layout.aliases) do
      if text.fold(aliases[k] or "") == folded then return true end
    end
  end
  if folded == "" then return {} end
  for _, means in ipairs {as_written, in_any_case, but_for_unit, by_alias} do
    local found = {}
    for k = 1, layout.width do
      if means(k) then found[#found + 1] = k end
    end
    if #found > 0 then return found end
  end
  return {}
end

---@param layout batten.Layout
---@param key string|integer a name, or a number from 1
---@return integer
function find.one(layout, key)
  local found = type(key) == "string" and find.all(layout, key) or {}
  if #found > 1 and text.number(key) then found = {} end
  if #found > 1 then
    check.fail("columns %d and %d are both called '%s'; choose one by its number", found[1], found[2], key)
  end
  local k = found[1] or text.whole(key)
  if k and k >= 1 and k <= layout.width then return k end
  local names = #layout.names > 0 and ": " .. text.clip(table.concat(layout.names, ", "), 400) or ", with no names"
  check.fail("there is no column '%s'; the table has %s%s", text.printable(tostring(key)),
    text.count(layout.width, "column"), names)
end

return find
