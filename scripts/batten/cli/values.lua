-- Numbers and dates in options and messages.

local check = require "batten.base.check"
local dates = require "batten.base.dates"
local native = require "batten.native"
local wrong_call = require("batten.cli.tell").wrong_call

local values = {MOST_POINTS = 100000000} -- that --count or --step may ask for

local KINDS = {month = "date", local_time = "date", zoned_time = "date"}
local EXAMPLES = {
  number = "numbers, as in 1.5,2", date = "ISO 8601 dates, as in 2025-03-04T12:00", time_of_day = "times, as in 14:30",
}

---@param x number
---@param form string how the table writes its x
---@return string
function values.format(x, form)
  return form == "number" and native.format(x) or dates.format(x, dates.form_for(x, form))
end

---The values in an option such as --at, which must be of the same kind as the table's x.
---@param list string
---@param table_form string
---@param option string
---@return number[]
function values.parse(list, table_form, option)
  local parsed, kind = {}, KINDS[table_form] or table_form
  for word in (list .. ","):gmatch("([^,]*),") do
    local value, reading, form = native.cell(word)
    local is_doubtful = reading == "either_order" or reading == "inexact"
    if not check.is_finite(value) or (KINDS[form] or form) ~= kind or is_doubtful then
      wrong_call("%s takes %s, but has '%s'", option, EXAMPLES[kind], word)
    end
    if form == "zoned_time" and table_form ~= form then
      wrong_call("%s has '%s' with a time zone, but the table's times have none", option, word)
    end
    parsed[#parsed + 1] = value
  end
  return parsed
end

---@param list string
---@param table_form string
---@param option string
---@return number[]
function values.parse_range(list, table_form, option)
  local range = values.parse(list, table_form, option)
  if #range ~= 2 or range[1] >= range[2] then
    wrong_call("%s takes LOW,HIGH in that order, but is '%s'", option, list)
  end
  return range
end

return values
