-- The x at which `batten eval` is asked for values.

local batten = require "batten"
local check = require "batten.base.check"
local points = require "batten.cli.points"
local tell = require "batten.cli.tell"
local text = require "batten.base.text"
local values = require "batten.cli.values"

---@class batten.Places
---@field count integer
---@field at fun(i: integer): number from 0
---@field low number
---@field high number
---@field is_computed boolean? so that it may miss a key by its rounding
---@field rows integer[]? of the table, for --at-rows

local MOST_POINTS = values.MOST_POINTS

local function listed(numbers, x)
  local list, rows, low, high = {}, {}, math.huge, -math.huge
  for row = 1, #numbers do
    local value = values.in_column(numbers[row], x)
    if value == value then
      list[#list + 1], rows[#rows + 1] = value, row
      low, high = value < low and value or low, value > high and value or high
    end
  end
  list = batten.array(list)
  return {count = #list, at = function(i) return list[i + 1] end, low = low, high = high}, rows
end

local function from_file(call, x)
  local other = points.read_places(call.at_file, call)
  if values.kind(other.form) ~= values.kind(x.form) or other.form == "zoned_time" and x.form ~= other.form then
    check.fail("--at-file has %s as its x, which is not of the kind of the table's %s", other.label, x.label)
  end
  return other.values
end

local function counted(count, first, last)
  return count,
    function(i) return i == count - 1 and last or math.min(first + (last - first) * i / (count - 1), last) end
end

-- Counting in whole hundredths, say, lands on 0.3 and not beside it.
local function stepped(step, first, last)
  local count = (last - first) / step * (1 + 1e-12) // 1 + 1
  if count > MOST_POINTS then
    tell.wrong_call("--step would give %s points, and the limit is %d", text.rounded(count, 3), MOST_POINTS)
  end
  local scale = 1.0
  local function is_whole(value)
    return (value * scale + 0.5) // 1 / scale == value and math.abs(value * scale) < 2 ^ 52
  end
  while scale < 1e15 and not (is_whole(first) and is_whole(step)) do scale = scale * 10 end
  if scale == 1e15 then return count // 1 | 0, function(i) return math.min(first + i * step, last) end end
  local start, stride = (first * scale + 0.5) // 1, (step * scale + 0.5) // 1
  return count // 1 | 0, function(i) return math.min((start + i * stride) / scale, last) end
end

---@param call table the parsed command line
---@param x batten.Column
---@param first number of the curves
---@param last number
---@return batten.Places
return function(call, x, first, last)
  if call.at then return (listed(values.parse(call.at, x, "--at"), values.NUMBERS)) end
  if call.at_file then return (listed(from_file(call, x), x)) end
  if call.at_rows then
    local places, rows = listed(x.values, values.NUMBERS)
    places.rows = rows
    return places
  end
  local count, at
  if call.count then count, at = counted(call.count, first, last) end
  if call.step then count, at = stepped(values.span(call.step, "--step", x.form), first, last) end
  return {count = count, at = at, low = first, high = at(count - 1), is_computed = true}
end
