-- Numbers and dates in options and messages.

local check = require "batten.base.check"
local dates = require "batten.base.dates"
local native = require "batten.native"
local wrong_call = require("batten.cli.tell").wrong_call

local values = {
  MOST_POINTS = 100000000, -- that --count or --step may ask for
  NUMBERS = {form = "number"}, -- stands for a column of them
}

local KINDS = {month = "date", local_time = "date", zoned_time = "date"}
local EXAMPLES = {
  number = "numbers, as in 1.5,2", date = "ISO 8601 dates, as in 2025-03-04T12:00", time_of_day = "times, as in 14:30",
}

---@param x number
---@param form string how the table writes its x
---@return string
function values.format(x, form)
  return native.format(x, dates.form_for(x, form))
end

---@param form string
---@return string kind the same for forms that can be compared
function values.kind(form)
  return KINDS[form] or form
end

---Who asks for gaps wants no values beyond the rows either.
---@param call {max_gap: any, period: any}
---@return "nan"?
function values.default_extrapolation(call)
  return call.max_gap and not call.period and "nan" or nil
end

---A length of x, as for --step.
---@param word string?
---@param option string
---@param form string? how the table writes its x, once that is known
---@return number?
function values.span(word, option, form)
  if not word then return nil end
  local span, unit = dates.span(word)
  if not (span and span > 0 and span < math.huge) then
    wrong_call("%s must be a number above 0, or for dates a span such as 30s, 15min, 6h, 7d, 1mo or 2y, but is '%s'",
      option, word)
  end
  if form and (unit == "") ~= (form == "number") then
    wrong_call(unit == "" and "x holds dates or times, so %s needs a unit: s, min, h, d, w, mo or y"
      or "x holds plain numbers, so %s takes no unit", option)
  end
  return span
end

---How many months a step is, if it is one of the calendar.
---@param word string
---@param form string
---@return integer?
function values.months(word, form)
  local _, unit, count = dates.span(word)
  local months = unit == "mo" and count or unit == "y" and 12 * count
  return months and values.kind(form) == "date" and math.tointeger(months) or nil
end

---Gives the x that lie so many steps from a first. Counting in whole hundredths, say, lands on 0.3 and not beside it.
---@param first number
---@param word string the step
---@param option string
---@param form string
---@return fun(steps: batten.Array): batten.Array
function values.stepper(first, word, option, form)
  local step, months = values.span(word, option, form), values.months(word, form)
  local function in_months(count) return dates.add_months(first, math.min(count * months, 1e6) // 1 | 0) end
  if months then return function(steps) return steps:map(in_months) end end
  local scale = 1.0
  local function is_whole(value)
    return (value * scale + 0.5) // 1 / scale == value and math.abs(value * scale) < 2 ^ 52
  end
  while scale < 1e15 and not (is_whole(first) and is_whole(step)) do scale = scale * 10 end
  if scale == 1e15 then return function(steps) return first + steps * step end end
  local start, stride = (first * scale + 0.5) // 1, (step * scale + 0.5) // 1
  return function(steps) return (start + steps * stride) / scale end
end

---A time of day before a column that passes midnight is one of the next day.
---@param value number
---@param x batten.Column
---@return number
function values.in_column(value, x)
  local first, last = x.runs_on and x.values[x.survey.lowest], x.runs_on and x.values[x.survey.highest]
  return first and first - value > math.max(value + dates.DAY - last, 0) and value + dates.DAY or value
end

---The values in an option such as --at, which must be of the same kind as the table's x.
---@param list string
---@param x batten.Column
---@param option string
---@return number[]
function values.parse(list, x, option)
  local parsed, kind = {}, values.kind(x.form)
  for word in (list .. ","):gmatch("([^,]*),") do
    local value, reading, form, unit = native.cell(word, x.has_minutes)
    local is_doubtful = reading == "either_order" or reading == "inexact" or unit and unit ~= x.unit
    if not check.is_finite(value) or values.kind(form) ~= kind or is_doubtful then
      wrong_call("%s takes %s, but has '%s'", option, EXAMPLES[kind], word)
    end
    if form == "zoned_time" and x.form ~= form then
      wrong_call("%s has '%s' with a time zone, but the table's times have none", option, word)
    end
    parsed[#parsed + 1] = values.in_column(value, x)
  end
  return parsed
end

---@param list string
---@param x batten.Column
---@param option string
---@return number[]
function values.parse_range(list, x, option)
  local range = values.parse(list, x, option)
  if #range ~= 2 or range[1] >= range[2] then
    wrong_call("%s takes LOW,HIGH in that order, but is '%s'", option, list)
  end
  return range
end

return values
