-- Dates and times, as seconds.

local native = require "batten.native"
local text = require "batten.base.text"

local dates = {DAY = 86400}

local YEAR = 365.25 * dates.DAY
local SECONDS = {
  [""] = 1, ms = 0.001, s = 1, min = 60, h = 3600, d = dates.DAY, w = 7 * dates.DAY, mo = YEAR / 12, y = YEAR,
}

---A span such as "90min" or "2y".
---@param word string
---@return number? seconds
---@return string unit
---@return number count of that unit
function dates.span(word)
  local digits, unit = word:match("^ *(.-[%d.]) ?(%a*) *$")
  local count = text.number(digits)
  return count and SECONDS[unit] and count * 1.0 * SECONDS[unit], unit, count
end

---A copy of some options, in which a pair of x that are text has become numbers.
---@param options any
---@param name string
---@return any
function dates.with_numbers(options, name)
  local pair = type(options) == "table" and options[name]
  if type(pair) ~= "table" or type(pair[1]) ~= "string" and type(pair[2]) ~= "string" then return options end
  local own = {}
  for key, value in pairs(options) do own[key] = value end
  own[name] = {table.unpack(pair)}
  for i, x in ipairs(pair) do
    local is_read, seconds = pcall(require("batten").time, x)
    if is_read then own[name][i] = seconds end
  end
  return own
end

local function month_and_day(seconds)
  local year, month, day = native.format(seconds, "date"):match("(%d+)-(%d+)-(%d+)")
  return 12 * tonumber(year) + tonumber(month) - 1, tonumber(day)
end

---The same day and time so many months on, or the last day of that month.
---@param seconds number
---@param months integer
---@return number seconds infinite beyond the year 9999
function dates.add_months(seconds, months)
  local month, day = month_and_day(seconds)
  month = month + months
  if month // 12 > 9999 then return math.huge end
  while day > 28 and not native.date(month // 12, month % 12 + 1, day) do day = day - 1 end
  return native.date(month // 12, month % 12 + 1, day) + seconds % dates.DAY
end

---@param from number
---@param to number
---@return integer? months if that is a whole number of them
function dates.months_between(from, to)
  local months = month_and_day(to) - month_and_day(from)
  return dates.add_months(from, months) == to and months or nil
end

---The form that shows a value of such a column whole: a date needs a time unless it falls at midnight.
---@param seconds number
---@param form string
---@return string
function dates.form_for(seconds, form)
  return (form == "month" or form == "date") and seconds % dates.DAY ~= 0 and "local_time" or form
end

---One form for a whole column: dates alone only if every one falls at midnight.
---@param column batten.Array
---@param form string
---@return string
function dates.form_for_all(column, form)
  if form ~= "month" and form ~= "date" then return form end
  local clock = column % dates.DAY
  local latest = native.survey(clock).highest
  return latest > 0 and dates.form_for(clock[latest], form) or form
end

return dates
