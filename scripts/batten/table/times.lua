-- Times that a table spreads over several columns, or writes as whole numbers.

local batten = require "batten"
local check = require "batten.base.check"
local dates = require "batten.base.dates"
local native = require "batten.native"
local text = require "batten.base.text"

local times = {}

local PARTS = {
  " yy yyyy yr year ", " mm mo mon month ", " dd dy day ", " hh hr hour ", " mm mn min minute ", " ss sec second ",
}
local SECONDS = {[4] = 3600, [5] = 60, [6] = 1}
local LIMITS = {[4] = 24, [5] = 59.999, [6] = 60.999}
local FIRST_YEAR, LAST_YEAR = 1850, 2100 -- of a whole number that is taken for a date

local function form_of(parts)
  return parts == 2 and "month" or parts == 3 and "date" or "local_time"
end

-- parts[from..count] are among year, month, day, hour, minute and second. Gives nil if there is no such time.
local function seconds_of(parts, from, count)
  local seconds = from > 1 and 0 or native.date(parts[1], parts[2], count > 2 and parts[3] or 1)
  for k = 4, seconds and count or 0 do
    if not (parts[k] >= 0 and parts[k] <= LIMITS[k]) then return nil end
    seconds = seconds + parts[k] * SECONDS[k]
  end
  return seconds
end

local function read_digits(number, count)
  local parts = {}
  for k = count, 2, -1 do parts[k], number = number % 100, number // 100 end
  parts[1] = number
  return number >= FIRST_YEAR and number <= LAST_YEAR and parts[count] % 1 == 0 and seconds_of(parts, 1, count)
end

---Reads 202101, 20210130 and so on to the second, if every value is such a date.
---@param numbers batten.Array
---@return batten.Array? seconds
---@return string? form
function times.from_digits(numbers)
  local seconds, count
  for i = 1, #numbers do
    local number = numbers[i]
    if number == number then
      count = count or number > 1e5 and number < 1e14 and math.floor(math.log(number, 10)) // 2
      local value = count and read_digits(number, count)
      if not value then return nil end
      seconds = seconds or batten.array(numbers)
      seconds[i] = value
    end
  end
  return seconds, form_of(count)
end

---The columns from k on that make one time: a date and its clock, or year, month and so on by their names.
---@param sheet batten.Sheet
---@param k integer
---@return integer[]
function times.group_at(sheet, k)
  local here, after = sheet.signs[k], sheet.signs[k + 1] or {}
  if here.date and not here.local_time and after.time_of_day then return {k, k + 1} end
  if here.time_of_day and after.date and not after.local_time then return {k + 1, k} end
  local group = {}
  for part, names in ipairs(PARTS) do
    local signs, name = sheet.signs[k + part - 1], text.fold(sheet.layout.names[k + part - 1] or "")
    if not (signs and signs.number and names:find(" " .. name .. " ", 1, true)) then break end
    group[part] = k + part - 1
  end
  return #group > 1 and group or {k}
end

---A column, with its whole numbers read as dates if the options say so.
---@param sheet batten.Sheet
---@param values batten.Array
---@param form string
---@return batten.Array values
---@return string form
function times.as_asked(sheet, values, form)
  if sheet.options.dates ~= "ymd" or form ~= "number" then return values, form end
  local seconds, dated = times.from_digits(values)
  return seconds or values, seconds and dated or form
end

-- A date fills the first three parts, and a time of day the last three.
local function sort_group(sheet, group)
  local whole, parts, from, count = {}, {}, 1, 0
  for _, k in ipairs(group) do
    local values, form = times.as_asked(sheet, sheet:cells(k))
    if form == "number" and count < 6 then
      count = count + 1
      parts[count] = values
    elseif form == "date" and count == 0 then
      whole[#whole + 1], from, count = {values = values}, 4, 3
    elseif form == "time_of_day" and count == 3 and k == group[#group] then
      whole[#whole + 1] = {values = values, is_clock = true}
      return whole, parts, from, count, "local_time"
    else
      check.fail("%s cannot be joined there; join a date and a time, or year, month, day and so on", sheet:label(k))
    end
  end
  return whole, parts, from, count, form_of(count)
end

---@param sheet batten.Sheet
---@param group integer[] two columns or more
---@return batten.Array seconds
---@return string form
---@return integer? row the first whose blank time was taken for midnight
function times.join(sheet, group)
  local whole, parts, from, count, form = sort_group(sheet, group)
  local seconds, row, first_blank = batten.array(sheet.rows), {}, nil
  for i = 1, sheet.rows do
    local sum, all, is_blank = 0, 0, false
    for k = from, count do
      is_blank = is_blank or k > 3 and parts[k][i] ~= parts[k][i]
      row[k] = k > 3 and parts[k][i] ~= parts[k][i] and 0 or parts[k][i]
      all = all + row[k]
    end
    for _, column in ipairs(whole) do
      local value = column.values[i]
      if column.is_clock and value ~= value then is_blank, value = true, 0 end
      sum = sum + value
    end
    first_blank = first_blank or is_blank and sum + all == sum + all and i or nil
    seconds[i] = all ~= all and all or sum + (seconds_of(row, from, count)
      or check.fail("line %d: the columns from %s on make no date or time", sheet:line(i), sheet:label(group[1])))
  end
  return seconds, form, first_blank
end

---Times of day that only ever fall at midnight go on into the next day.
---@param clock batten.Array changed in place
---@return boolean whether it was
function times.run_on(clock)
  local later, previous, days = batten.array(clock), -math.huge, 0
  for i = 1, #clock do
    local time = clock[i]
    if time < previous then
      if previous - time < dates.DAY / 2 or previous > dates.DAY then return false end
      days = days + 1
    end
    later[i], previous = time + days * dates.DAY, time == time and time or previous
  end
  for i = 1, #clock do clock[i] = later[i] end
  return days > 0
end

return times
