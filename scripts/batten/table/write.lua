-- batten.write.

local batten = require "batten"
local check = require "batten.base.check"
local csv = require "batten.table.csv"
local files = require "batten.base.files"
local native = require "batten.native"
local text = require "batten.base.text"

local BATCH = 8192

-- Columns under names come in the order of `names`, or else of the alphabet.
local function list_by_name(columns, order)
  local names, list = {}, {}
  for name in pairs(columns) do
    if type(name) ~= "string" then check.list(columns, "columns") end
    names[#names + 1] = name
  end
  table.sort(names)
  if order and #order ~= #names then check.fail("there are %d names for %d columns", #order, #names) end
  for k, name in ipairs(order or names) do list[k] = columns[name] or check.fail("there is no column '%s'", name) end
  return list, order or names
end

local function gather(columns, names)
  if check.is_numbers(columns) then columns = {columns} end
  if type(columns) ~= "table" or not next(columns) then check.refuse("columns", "a list of arrays", columns) end
  if rawlen(columns) == 0 and #columns == 0 then return list_by_name(columns, names) end
  check.list(getmetatable(columns) and {} or columns, "columns")
  return columns, names or getmetatable(columns) and getmetatable(columns).names
end

-- A name that reads as a value would make the header a row.
local function header_for(names, count)
  local header = {}
  if names and #names ~= count then check.fail("there are %d names for %d columns", #names, count) end
  for k = 1, count do
    local name = names and names[k] ~= "" and names[k] or k == 1 and "x" or count == 2 and "y" or "y" .. k - 1
    if type(name) ~= "string" or select(2, native.cell(text.printable(name))) ~= "words" then
      check.refuse(("names[%d]"):format(k), "a word that cannot be taken for a number, a date or a gap", name)
    end
    header[k] = name
  end
  return csv.header(header)
end

-- A first or last row of "nan" would pass for a heading or a footer, so there it has a sign.
local function write_rows(put, arrays)
  local count, start = #arrays[1], 1
  while start <= count do
    local is_outer, parts = start == 1 or start == count, {}
    local stop = is_outer and start or math.min(start + BATCH, count - 1)
    for k, array in ipairs(arrays) do parts[k] = array:slice(start, stop) end
    put(is_outer and csv.rows(parts):gsub("nan", "+nan") or csv.rows(parts))
    start = stop + 1
  end
end

local function write(path, given, options)
  local columns, names = gather(given, check.options(options, {names = check.a "table"}).names)
  local arrays, header = {}, header_for(names, #columns)
  for k = 1, #columns do
    arrays[k] = check.type(columns[k]) == "batten.array" and columns[k]
      or type(columns[k]) == "table" and check.named("column " .. k, batten.array, columns[k])
      or check.refuse("column " .. k, "an array or a sequence", columns[k])
    if #arrays[k] ~= #arrays[1] then
      check.fail("the columns must be equally long, but 1 has %d numbers and %d has %d", #arrays[1], k, #arrays[k])
    end
  end
  files.write_to(path, function(put)
    put(header)
    write_rows(put, arrays)
  end)
end

---@param path string|file*
---@param columns batten.Numbers[]|table<string, batten.Numbers>
---@param options batten.WriteOptions?
return function(path, columns, options)
  return check.named("batten.write", write, path, columns, options)
end
