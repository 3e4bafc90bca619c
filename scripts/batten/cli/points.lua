-- From a table file to points that a curve can take: gaps skipped, rows in order.

local batten = require "batten"
local check = require "batten.base.check"
local choose_columns = require "batten.cli.columns"
local format_x = require("batten.cli.values").format
local load_sheet = require "batten.table.load"
local native = require "batten.native"
local tell = require "batten.cli.tell"
local text = require "batten.base.text"

---@class batten.Points
---@field x batten.Numbers
---@field y batten.Numbers[]
---@field names string[] of x, then of each y
---@field form string how x is written

local LARGEST = 1e300

-- Whether the columns can make a curve as they stand, which spares a long table some copies.
local function are_ready(columns)
  for c, column in ipairs(columns) do
    local previous = -math.huge
    for i = 1, #column do
      local value = column[i]
      if value ~= value or math.abs(value) > LARGEST or c == 1 and value <= previous then return false end
      previous = value
    end
  end
  return true
end

-- The rows that have every value.
local function whole_rows(sheet, chosen, columns)
  local rows, first_gap = {}, nil
  for i = 1, sheet.rows do
    local whole = true
    for c = 1, #columns do
      local value = columns[c][i]
      if value ~= value then
        whole = false
      elseif math.abs(value) > LARGEST then
        check.fail(
          "line %d, %s: %s is too large to interpolate", sheet:line(i), sheet:label(chosen[c]), native.format(value)
        )
      end
    end
    if whole then rows[#rows + 1] = i else first_gap = first_gap or i end
  end
  if #rows == 0 then
    check.fail("no row has a value in both %s and %s", sheet:label(chosen[1]), sheet:label(chosen[2]))
  end
  if first_gap then
    tell.note(
      "skipped %s with an empty or NA value (the first is line %d)", text.count(sheet.rows - #rows, "row"),
      sheet:line(first_gap)
    )
  end
  return rows
end

local function sort_rows(rows, column)
  for i = 2, #rows do
    if column[rows[i]] < column[rows[i - 1]] then
      local x = column:table()
      return table.sort(rows, function(a, b) return x[a] < x[b] or x[a] == x[b] and a < b end)
    end
  end
end

-- The one y for the rows from..to, which share an x.
local function merge(values, rows, from, to, repeats, complain)
  local first, mean = values[rows[from]], 0
  for i = from, to do
    if not repeats and values[rows[i]] ~= first then complain(rows[from], rows[i], values) end
    mean = mean + (values[rows[i]] - first) / (to - from + 1)
  end
  return repeats == "last" and values[rows[to]] or repeats == "mean" and first + mean or first
end

local function gather(data, columns, rows, sheet, repeats)
  local x, count, from = columns[1], 0, 1
  local function complain(a, b, values)
    check.fail("lines %d and %d both have x = %s, but with y = %s and %s; correct one, or %s",
      sheet:line(a), sheet:line(b), format_x(x[a], data.form), native.format(values[a]), native.format(values[b]),
      tell.advice("repeats", "mean", "first", "last"))
  end
  while from <= #rows do
    local to, here = from, x[rows[from]]
    while to < #rows and x[rows[to + 1]] == here do to = to + 1 end
    count = count + 1
    data.x[count] = here
    for k, y in ipairs(data.y) do
      y[count] = to == from and columns[k + 1][rows[from]] or merge(columns[k + 1], rows, from, to, repeats, complain)
    end
    from = to + 1
  end
  if count < #rows then tell.note("merged %s that repeated an x", text.count(#rows - count, "row")) end
end

local function read(call)
  local options = {
    separator = call.separator, decimal = call.decimal, dates = call.dates, skip = call.skip, encoding = call.encoding,
  }
  if call.header then options.header = call.header == "yes" end
  local sheet = load_sheet(call.file, options, tell.advice)
  for _, note in ipairs(sheet.notes) do tell.note("%s", note) end
  local chosen, columns, data = choose_columns(sheet, call), {}, {x = {}, y = {}, names = {}}
  for c, k in ipairs(chosen) do
    local name, column, form = sheet.layout.names[k], sheet:column(k)
    columns[c] = column
    if c == 1 then data.form = form else data.y[c - 1] = {} end
    if c > 1 and form ~= "number" then check.fail("%s holds dates or times, which can only be x", sheet:label(k)) end
    data.names[c] = name ~= "" and name or c == 1 and "x" or #chosen == 2 and "y" or "y" .. c - 1
  end
  if are_ready(columns) then
    data.x, data.y = columns[1], {table.unpack(columns, 2)}
    return data
  end
  local rows = whole_rows(sheet, chosen, columns)
  sort_rows(rows, columns[1])
  gather(data, columns, rows, sheet, call.repeats)
  data.x = batten.array(data.x)
  return data
end

---@param call table the parsed command line
---@return batten.Points
return function(call)
  return check.named(call.file == "-" and "standard input" or call.file, read, call)
end
