-- batten.write.

local batten = require "batten"
local check = require "batten.base.check"
local csv = require "batten.table.csv"
local dates = require "batten.base.dates"
local files = require "batten.base.files"
local named = require "batten.table.named"
local native = require "batten.native"
local text = require "batten.base.text"

local BATCH = 8192
local RULES = {names = check.a "table", dates = check.a "table"}

local origins = native.origins()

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

local function part_of(column, start, stop)
  if type(column) ~= "table" then return column:slice(start, stop) end
  local cells = {}
  for i = start, stop do cells[i - start + 1] = csv.cell(column[i]) end
  return cells
end

-- A first or last row of "nan" would pass for a heading or a footer, so there it has a sign.
local function write_rows(put, columns, forms)
  local count, start = #columns[1], 1
  while start <= count do
    local is_outer, parts = start == 1 or start == count, {}
    local stop = is_outer and start or math.min(start + BATCH, count - 1)
    for k, column in ipairs(columns) do parts[k] = part_of(column, start, stop) end
    put(csv.rows(parts, forms, is_outer and "+nan"))
    start = stop + 1
  end
end

-- An array, or a list of strings.
local function check_column(column, name)
  if check.type(column) == "batten.array" then return column end
  if type(column) ~= "table" then check.refuse(name, "an array or a sequence", column) end
  if type(column[1]) ~= "string" then return check.named(name, batten.array, column) end
  for i = 2, #column do
    if type(column[i]) ~= "string" then
      check.refuse(("%s: item %d"):format(name, i), "text, as the first is", column[i])
    end
  end
  return column
end

-- How each column of dates is written: those that the option lists, or else those that were read as dates.
local function date_forms(columns, names, listed)
  local forms, position_of = {}, {}
  for k, column in ipairs(columns) do
    forms[k] = not listed and origins.dates[column] or nil
    position_of[k], position_of[text.fold(names and names[k] or "")] = k, k
  end
  check.list(listed or {}, "dates")
  for i, key in ipairs(listed or {}) do
    local k = position_of[type(key) == "string" and text.fold(key) or key]
    if not k or type(columns[k]) == "table" then check.refuse(("dates[%d]"):format(i), "a column of numbers", key) end
    forms[k] = origins.dates[columns[k]] or "date"
  end
  for k, form in pairs(forms) do forms[k] = dates.form_for_all(columns[k], form) end
  return forms
end

local function write(path, given, options)
  options = check.options(options, RULES)
  if type(given) == "table" and not next(given) and not getmetatable(given) then -- no records, as from `extrema`
    return files.write_to(path, function(put) put(header_for(options.names, #(options.names or {1, 2}))) end)
  end
  local listed, names = named.list(given, options.names)
  local columns, header = {}, header_for(names, #listed)
  for k = 1, #listed do
    columns[k] = check_column(listed[k], "column " .. k)
    if #columns[k] ~= #columns[1] then
      check.fail("the columns must be equally long, but 1 has %d numbers and %d has %d", #columns[1], k, #columns[k])
    end
  end
  if names and names[1] == "x" and origins.dates[given] then origins.dates[columns[1]] = origins.dates[given] end
  local forms = date_forms(columns, names, options.dates)
  files.write_to(path, function(put)
    put(header)
    write_rows(put, columns, forms)
  end)
end

---@param path string|file*
---@param columns batten.Numbers[]|table<string, batten.Numbers>
---@param options batten.WriteOptions?
return function(path, columns, options)
  return check.named("batten.write", write, path, columns, options)
end
