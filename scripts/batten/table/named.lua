-- A table of columns as scripts hold it: by position, by name, or as a list of records.

local check = require "batten.base.check"
local text = require "batten.base.text"

local named = {}

local FIRST_NAMES = {x = 1, y = 2} -- the others follow in the order of the alphabet

local function sorted_names(fields, is_column)
  local names = {}
  for name, value in pairs(fields) do
    if type(name) ~= "string" then check.list(fields, "columns") end
    if is_column(name, value) then table.insert(names, name) end
  end
  table.sort(names)
  return names
end

local function is_no_group_key(name, value)
  return name ~= "key" or type(value) ~= "string" and type(value) ~= "number"
end

local function list_by_name(columns, order)
  local names, list = sorted_names(columns, is_no_group_key), {}
  if order and #order ~= #names then check.fail("there are %d names for %d columns", #order, #names) end
  for k, name in ipairs(order or names) do list[k] = columns[name] or check.fail("there is no column '%s'", name) end
  return list, order or names
end

local function is_record(value)
  return type(value) == "table" and value[1] == nil and type(next(value)) == "string"
end

-- A field that a record lacks is an empty cell.
local function list_of_records(records, order)
  local samples, list = {}, {}
  for i, record in ipairs(records) do
    if not is_record(record) then check.refuse(("item %d"):format(i), "a record, as the first is", record) end
    for name, value in pairs(record) do samples[name] = samples[name] or value end
  end
  local names = order or sorted_names(samples, function() return true end)
  if not order then
    table.sort(names, function(a, b)
      local first, second = FIRST_NAMES[a] or math.huge, FIRST_NAMES[b] or math.huge
      return first < second or first == second and a < b
    end)
  end
  for k, name in ipairs(names) do
    if samples[name] == nil then check.fail("no record has a field '%s'", name) end
    list[k] = {}
    for i, record in ipairs(records) do
      local value = record[name]
      if type(samples[name]) == "boolean" and value ~= nil then value = tostring(value) end
      if not value then value = type(samples[name]) == "number" and 0 / 0 or "" end
      list[k][i] = value
    end
  end
  return list, names
end

---@param columns any
---@param names string[]? that name the columns of a list, and put any others in order
---@return (batten.Numbers|string[])[] list
---@return string[]? names
function named.list(columns, names)
  if check.is_numbers(columns) then columns = {columns} end
  if type(columns) ~= "table" or not next(columns) then check.refuse("columns", "a list of arrays", columns) end
  names = names or getmetatable(columns) and getmetatable(columns).names
  if rawlen(columns) == 0 and #columns == 0 then return list_by_name(columns, names) end
  check.list(getmetatable(columns) and {} or columns, "columns")
  if is_record(rawget(columns, 1)) then return list_of_records(columns, names) end
  return columns, names
end

---@param columns table
---@param names string[]
---@return string
function named.summary(columns, names)
  local labels, rows = {}, 0
  for i, name in ipairs(names) do
    labels[i] = name ~= "" and name or tostring(i)
    if rawget(columns, i) then rows = #columns[i] end
  end
  return ("columns(%s: %s)"):format(text.count(rows, "row"), text.clip(table.concat(labels, ", "), 200))
end

return named
