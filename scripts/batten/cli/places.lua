-- The x at which `batten eval` is asked for values.

local batten = require "batten"
local check = require "batten.base.check"
local native = require "batten.native"
local points = require "batten.cli.points"
local tell = require "batten.cli.tell"
local text = require "batten.base.text"
local values = require "batten.cli.values"

---@class batten.Places
---@field count integer
---@field batch fun(start: integer, count: integer): batten.Array from 0
---@field low number
---@field high number
---@field is_computed boolean? so that it may miss a key by its rounding
---@field row (fun(i: integer): integer)? in the table, for --at-rows

local MOST_POINTS = values.MOST_POINTS

local function listed(numbers, x)
  local list, rows = numbers, nil
  if x.runs_on or native.survey(numbers).gap > 0 then
    list, rows = {}, {}
    for row = 1, #numbers do
      local value = values.in_column(numbers[row], x)
      if value == value then list[#list + 1], rows[#rows + 1] = value, row end
    end
    list = batten.array(list)
  end
  local function batch(start, count) return list:slice(start + 1, start + count) end
  return {count = #list, batch = batch, low = #list > 0 and list:min() or 0, high = #list > 0 and list:max() or 0}, rows
end

local function from_file(call, x)
  local other = points.read_places(call.at_file, call)
  if values.kind(other.form) ~= values.kind(x.form) or other.form == "zoned_time" and x.form ~= other.form then
    check.fail("--at-file has %s as its x, which is not of the kind of the table's %s", other.label, x.label)
  end
  return other.values
end

-- `place` gives the x for an array of numbers from 0. Rounding may carry the last few past the end.
local function computed(count, place, first, last)
  local function batch(start, size)
    local x = place(batten.linspace(start, start + size - 1, size))
    for i = size, 1, -1 do
      if x[i] <= last then break end
      x[i] = last
    end
    return x
  end
  return {count = count, batch = batch, low = first, high = last, is_computed = true}
end

local function counted(count, first, last)
  return computed(count, function(i)
    local x = first + (last - first) * i / (count - 1)
    if i[#i] == count - 1 then x[#x] = last end
    return x
  end, first, last)
end

local function stepped(word, form, first, last)
  local place = values.stepper(first, word, tell.option "step", form)
  local count = (last - first) / values.span(word, "--step") * (1 + 1e-12) // 1 + 1
  if count > MOST_POINTS then
    tell.wrong_call("%s would give %s points, and the limit is %d", tell.option "step", text.rounded(count, 3),
      MOST_POINTS)
  end
  if values.months(word, form) then -- they differ in length, so the count may be one off
    count = count + 1
    while place(batten.array {count - 1})[1] > last do count = count - 1 end
  end
  return computed(count // 1 | 0, place, first, last)
end

---@param call table the parsed command line
---@param x batten.Column
---@param first number of the curves
---@param last number
---@return batten.Places
return function(call, x, first, last)
  if call.at or call.at_file or call.listed then -- the same for every group
    local clock = {form = x.form, has_minutes = x.has_minutes, unit = x.unit}
    call.listed = call.listed or call.at and batten.array(values.parse(call.at, clock, "--at")) or from_file(call, x)
    return (listed(call.listed, x))
  end
  if call.at_rows then
    local places, rows = listed(x.values, values.NUMBERS)
    function places.row(i) return rows and rows[i] or i end
    return places
  end
  if call.count then return counted(call.count, first, last) end
  return stepped(call.step, x.form, first, last)
end
