-- From a table file to points that a curve can take: columns chosen, gaps skipped, rows in order.

local batten = require "batten"
local check = require "batten.check"
local dates = require "batten.dates"
local load_sheet = require "batten.table.load"
local native = require "batten.native"
local text = require "batten.text"
local wrong_call = require "batten.cli.wrong_call"

local points = {}

---@class batten.Points
---@field x batten.Numbers
---@field y batten.Numbers[]
---@field names string[] of x, then of each y
---@field form string how x is written

---Says something on standard error.
---@param format string
function points.note(format, ...)
  io.stderr:write("batten: ", format:format(...), "\n")
end

---@param x number
---@param form string
---@return string
function points.format(x, form)
  return form == "number" and native.format(x) or dates.format(x, dates.form_for(x, form))
end

local function advise(option, ...)
  return ("give --%s %s"):format(option, table.concat({...}, (" or --%s "):format(option)))
end

-- The first column after `start`, going round, that is meant to hold numbers. A column with no name among named
-- ones is an index that pandas or R wrote.
local function next_column(sheet, start, taken, takes_dates)
  local names, width = sheet.layout.names, sheet.layout.width
  for pass = 1, 2 do
    for offset = 0, width - 1 do
      local k = (start + offset) % width + 1
      local holds_numbers = sheet:kind(k) == "values" and (takes_dates or sheet.signs[k].number) or sheet:resembles_numbers(k)
      if holds_numbers and not taken[k] and (pass == 2 or k > 1 or names[1] ~= "") then return k end
    end
  end
  for k = 1, width do
    if sheet:kind(k) == "text" and not taken[k] then sheet:column(k) end
  end
  check.fail("a curve needs two columns of numbers, but the table has only one; if it has more, %s", advise("separator", "NAME"))
end

local function choose_columns(sheet, call)
  local chosen, taken = {call.x and sheet:find(call.x) or false}, {}
  for _, key in ipairs(call.y) do
    for part in #sheet:matches(key) > 0 and key:gmatch(".+") or key:gmatch("[^,]+") do
      chosen[#chosen + 1] = sheet:find(part)
    end
  end
  for _, k in ipairs(chosen) do taken[k] = true end
  chosen[1] = chosen[1] or next_column(sheet, 0, taken, true)
  taken[chosen[1]] = true
  chosen[2] = chosen[2] or next_column(sheet, chosen[1], taken, false)
  if sheet.layout.filled > 2 and (#call.y == 0 or not call.x and chosen[1] > 1) then
    points.note("x is %s and y is %s; -x and -y choose others", sheet:label(chosen[1]), sheet:label(chosen[2]))
  end
  return chosen
end

-- The rows that have every value.
local function whole_rows(sheet, chosen, columns, lines)
  local rows, first_gap = {}, nil
  for i = 1, sheet.rows do
    local whole = true
    for c = 1, #columns do
      local value = columns[c][i]
      if value ~= value then
        whole = false
      elseif value > 1e300 or value < -1e300 then
        check.fail("line %d, %s: %s is too large to interpolate", lines[i], sheet:label(chosen[c]), native.format(value))
      end
    end
    if whole then rows[#rows + 1] = i else first_gap = first_gap or i end
  end
  if #rows == 0 then check.fail("no row has a value in both %s and %s", sheet:label(chosen[1]), sheet:label(chosen[2])) end
  if first_gap then
    points.note("skipped %s with an empty or NA value (the first is line %d)", text.count(sheet.rows - #rows, "row"), lines[first_gap])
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

local function gather(data, columns, rows, lines, repeats)
  local x, count, from = columns[1], 0, 1
  local function complain(a, b, values)
    check.fail("lines %d and %d both have x = %s, but with y = %s and %s; correct one, or %s", lines[a], lines[b],
      points.format(x[a], data.form), native.format(values[a]), native.format(values[b]), advise("repeats", "mean", "first", "last"))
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
  if count < #rows then points.note("merged %s that repeated an x", text.count(#rows - count, "row")) end
end

local function read(call)
  local options = {separator = call.separator, decimal = call.decimal, dates = call.dates, skip = call.skip, encoding = call.encoding}
  if call.header then options.header = call.header == "yes" end
  local sheet = load_sheet(call.file, options, advise)
  for _, note in ipairs(sheet.notes) do points.note("%s", note) end
  local chosen, columns, data = choose_columns(sheet, call), {}, {x = {}, y = {}, names = {}}
  for c, k in ipairs(chosen) do
    local form, name = nil, sheet.layout.names[k]
    columns[c], form = sheet:column(k)
    if c == 1 then data.form = form else data.y[c - 1] = {} end
    if c > 1 and form ~= "number" then check.fail("%s holds dates or times, which can only be x", sheet:label(k)) end
    data.names[c] = name ~= "" and name or c == 1 and "x" or #chosen == 2 and "y" or "y" .. c - 1
  end
  local lines = sheet:lines()
  local rows = whole_rows(sheet, chosen, columns, lines)
  sort_rows(rows, columns[1])
  gather(data, columns, rows, lines, call.repeats)
  data.x = batten.array(data.x)
  return data
end

---@param call table the parsed command line
---@return batten.Points
function points.read(call)
  return check.named(call.file == "-" and "standard input" or call.file, read, call)
end

local KINDS = {month = "date", local_time = "date", zoned_time = "date"}

---The values in an option such as --at, which must be of the same kind as the table's x.
---@param list string
---@param data {form: string}
---@param option string
---@return number[]
function points.parse(list, data, option)
  local values, kind = {}, KINDS[data.form] or data.form
  for word in (list .. ","):gmatch("([^,]*),") do
    local value, reading, form = native.cell(word)
    if not check.is_finite(value) or (KINDS[form] or form) ~= kind or reading == "either_order" or reading == "inexact" then
      local example = kind == "number" and "numbers, as in 1.5,2" or kind == "date" and "ISO 8601 dates, as in 2025-03-04T12:00"
      wrong_call("%s takes %s, but has '%s'", option, example or "times, as in 14:30", word)
    end
    if form == "zoned_time" and data.form ~= form then
      wrong_call("%s has '%s' with a time zone, but the table's times have none", option, word)
    end
    values[#values + 1] = value
  end
  return values
end

---@param list string
---@param data {form: string}
---@param option string
---@return number[]
function points.parse_range(list, data, option)
  local range = points.parse(list, data, option)
  if #range ~= 2 or range[1] >= range[2] then wrong_call("%s takes LOW,HIGH in that order, but is '%s'", option, list) end
  return range
end

return points
