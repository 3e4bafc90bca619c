-- batten.groups.

local check = require "batten.base.check"
local partition = require "batten.table.partition"

local function is_column(value)
  return check.type(value) == "batten.array" or type(value) == "table"
end

local function pick(column, rows)
  if type(column) ~= "table" then return column:pick(rows) end
  local picked = {}
  for i, row in ipairs(rows) do picked[i] = column[row] end
  return picked
end

local function groups(columns, name)
  if type(columns) ~= "table" then check.refuse("t", "a table of columns", columns) end
  local keys, list = name ~= nil and columns[name], {}
  if not is_column(keys) then check.refuse("column", "the name or the number of a column", name) end
  for key, column in next, columns do
    if is_column(column) and #column ~= #keys then
      check.fail("the columns must be equally long, but '%s' has %d rows and '%s' has %d", name, #keys, key, #column)
    end
  end
  for i, rows in ipairs(partition(keys)) do
    list[i] = {}
    for key, column in next, columns do list[i][key] = is_column(column) and pick(column, rows) or column end
    list[i].key = type(rows.key) == "number" and math.tointeger(rows.key) or rows.key
    setmetatable(list[i], getmetatable(columns))
  end
  return list
end

---@param columns table
---@param name string|integer
---@return table[]
return function(columns, name)
  return check.named("batten.groups", groups, columns, name)
end
