-- Which columns of a table are x and y.

local check = require "batten.base.check"
local find = require "batten.table.find"
local native = require "batten.native"
local tell = require "batten.cli.tell"
local text = require "batten.base.text"
local times = require "batten.table.times"

local columns = {}

-- Settings that stand beside the data are a few numbers among a few words.
local function holds_numbers(sheet, k)
  if sheet:words(k) and 2 * (sheet:count(k) + sheet:words(k).count) <= sheet.rows then return false end
  return sheet:kind(k) == "values" and sheet.signs[k].number or sheet:resembles_numbers(k)
end

-- Codes such as 7F3A, and text that starts with a digit, only resemble numbers.
local function holds_only_numbers(sheet, k)
  local are_codes = sheet:resembles_numbers(k) and 2 * sheet:words(k).count > sheet:count(k)
  return holds_numbers(sheet, k) and not are_codes
end

local function holds_dates(sheet, k)
  return sheet:kind(k) == "values" and not sheet.signs[k].number
end

local function holds_either(sheet, k)
  return holds_numbers(sheet, k) or holds_dates(sheet, k)
end

-- The first free column after `start`, going round, that suits. A first column with no name among named ones is an
-- index that pandas or R wrote, and comes last.
local function next_column(sheet, start, taken, suits)
  local names, width = sheet.layout.names, sheet.layout.width
  for pass = 1, 2 do
    for offset = 0, width - 1 do
      local k = (start + offset) % width + 1
      if suits(sheet, k) and not taken[k] and (pass == 2 or k > 1 or names[1] ~= "") then return k end
    end
  end
end

local function refuse(sheet, taken)
  for k = 1, sheet.layout.width do
    if sheet:kind(k) == "text" and not taken[k] then sheet:column(k) end
  end
  check.fail("a curve needs two columns of numbers, but the table has only one; for rows at even steps, %s",
    tell.advice("x-step", 1))
end

-- A name may itself hold the mark that parts names.
local function find_all(sheet, key, mark, found)
  local layout, spaced = sheet.layout, key:gsub("%+", " ")
  local whole = #find.all(layout, key) > 0 and key or #find.all(layout, spaced) > 0 and spaced
  for part in (whole or key):gmatch(whole and ".+" or "[^" .. mark .. "]+") do
    found[#found + 1] = find.one(layout, part)
  end
  return found[1] and found or find.one(layout, key)
end

local function take(taken, list)
  for _, k in ipairs(list) do taken[k] = true end
end

-- What makes a column of numbers an unlikely x or y.
local function idleness(sheet, k)
  local is_readable, values = pcall(sheet.cells, sheet, k)
  local survey = is_readable and sheet.signs[k].number and native.survey(values)
  if not survey or survey.values < 2 then return nil end
  local is_dated = survey.falls == 0 and text.fold(sheet.layout.names[k] or ""):find("%f[%a]date$")
  if is_dated and survey.rises > 0 then return "only repeats the date" end
  return survey.rises + survey.falls == 0 and "is constant" or survey.counts and "only counts the rows" or nil
end

local function varies(sheet, k)
  return holds_numbers(sheet, k) and not idleness(sheet, k)
end

-- A station's number, the same in every row, can be no x.
local function default_x(sheet, taken, may_join)
  local k = next_column(sheet, 0, taken, holds_either) or refuse(sheet, taken)
  local dated = next_column(sheet, 0, taken, holds_dates)
  if dated and dated ~= k and idleness(sheet, k) == "is constant" then k = dated end
  local group = may_join and times.group_at(sheet, k) or {k}
  for _, part in ipairs(group) do
    if taken[part] then return {k} end
  end
  return group
end

local function note_defaults(sheet, call, x, y, taken)
  local dated = next_column(sheet, 0, taken, holds_dates)
  local has_others = sheet.layout.filled > #x + (call.group and 2 or 1)
  local is_default_x = not call.x and x[1] ~= nil
  local idle_x = is_default_x and dated and idleness(sheet, x[1])
  local idle_y = #call.y == 0 and has_others and idleness(sheet, y[1])
  local spare = idle_y and (next_column(sheet, y[1], taken, varies) or next_column(sheet, y[1], taken, holds_numbers))
  local may_count = x[1] and not (dated or #x > 1 or holds_dates(sheet, x[1])) -- beside a plain x, it may be meant
  if idle_x then
    tell.note("x is %s, which %s from line %d on; for the dates beside it, give -x %d", sheet:label(x[1]), idle_x,
      sheet:line(1), dated)
  end
  if spare and (idle_y == "is constant" or not may_count) then
    tell.note("y is %s, which %s from line %d on; for another column, give -y %d", sheet:label(y[1]), idle_y,
      sheet:line(1), spare)
  end
  if is_default_x and sheet:kind(1) == "empty" and (sheet.layout.names[1] or "") ~= "" then
    tell.note("the first column, %s, is empty from line %d on; -x chooses x, or for rows at even steps, %s",
      sheet.layout.names[1], sheet:line(1), tell.advice("x-step", 1))
  end
  if #x == 0 and #call.y == 0 and next_column(sheet, y[1], taken, holds_numbers) then
    tell.note("y is %s; -y chooses others", sheet:label(y[1]))
  elseif #x > 0 and has_others and (#call.y == 0 or not call.x and x[1] > 1) then
    tell.note("x is %s%s and y is %s; -x and -y choose others", sheet:label(x[1]),
      #x > 1 and " to " .. sheet:label(x[#x]) or "", sheet:label(y[1]))
  end
end

---@param sheet batten.Sheet
---@param key string? what -x gave for another table, which counts if this one has such a column
---@return integer[] x
function columns.choose_x(sheet, key)
  local is_named = key and not text.number(key) and sheet.layout.header_line
  local found, x = pcall(find_all, sheet, key, "+", {})
  return is_named and found and x or default_x(sheet, {}, true)
end

---@param sheet batten.Sheet
---@param call table the parsed command line
---@param group integer? the column of --group
---@return integer[] x one column, or several to be joined; none with --x-step
---@return integer[] y
function columns.choose(sheet, call, group)
  local y, taken = {}, {[group or 0] = true}
  for _, key in ipairs(call.y) do find_all(sheet, key, ",", y) end
  take(taken, y)
  local asks_for_numbers = text.number((call.at or call.step or ""):match("[^,]*"))
  local x = call.x_step and {} or call.x and find_all(sheet, call.x, "+", {})
    or default_x(sheet, taken, not asks_for_numbers)
  take(taken, x)
  y[1] = y[1] or call.x_step and next_column(sheet, 0, taken, varies)
    or next_column(sheet, x[#x] or 0, taken, holds_only_numbers) or next_column(sheet, x[#x] or 0, taken, holds_numbers)
  if not y[1] and call.x_step then check.fail("the table has no column of numbers") end
  if not y[1] then -- dates can only be x, wherever they stand
    local dated = not call.x and holds_numbers(sheet, x[1]) and next_column(sheet, 0, taken, holds_dates)
    x, y = times.group_at(sheet, dated or refuse(sheet, taken)), {x[1]}
  end
  for _, k in ipairs(group and {x[1] or y[1], table.unpack(y)} or {}) do
    if k == group then tell.wrong_call("%s cannot be the group and also x or y", sheet:label(k)) end
  end
  take(taken, x)
  take(taken, y)
  note_defaults(sheet, call, x, y, taken)
  return x, y
end

return columns
