-- An axis: its range, where a value lies along it, and its ticks.

local check = require "batten.base.check"
local dates = require "batten.base.dates"
local native = require "batten.native"
local text = require "batten.base.text"

---@class batten.Axis
---@field low number
---@field high number
---@field log boolean?
---@field dates boolean?
---@field label string?
---@field is_bare boolean? whether its ticks go without labels, which a panel below has
---@field is_loose boolean? whether a picture may leave a margin around the range
local Axis = {}
Axis.__index = Axis

---@param value number
---@return number fraction 0 at the low end and 1 at the high one; not finite if the value has no place
function Axis:fraction(value)
  if self.log then return (math.log(value) - math.log(self.low)) / (math.log(self.high) - math.log(self.low)) end
  return (value / 2 - self.low / 2) / (self.high / 2 - self.low / 2)
end

---@param fraction number
---@return number
function Axis:value(fraction)
  if fraction == 0 or fraction == 1 then return fraction == 0 and self.low or self.high end
  if self.log then return math.exp((1 - fraction) * math.log(self.low) + fraction * math.log(self.high)) end
  return self.low + (self.high / 2 - self.low / 2) * fraction * 2
end

---Widens this axis or the other about its middle, until a unit is equally long on both.
---@param other batten.Axis
---@param shape number the length of this axis in the picture, over that of the other
function Axis:match_scale(other, shape)
  local span = math.max(self.high - self.low, (other.high - other.low) * shape) * 1.05
  for axis, length in pairs {[self] = span, [other] = span / shape} do
    local middle = axis.low / 2 + axis.high / 2
    axis.low, axis.high, axis.is_loose = middle - length / 2, middle + length / 2, false
  end
end

local function round_step(rough)
  local power = 10 ^ math.floor(math.log(rough, 10))
  return power * (rough <= 1.1 * power and 1 or rough <= 2.2 * power and 2 or rough <= 5.5 * power and 5 or 10)
end

local function multiples(low, high, step, tick)
  local ticks, first = {}, -(-(low / step - 1e-9) // 1)
  for k = 0, math.min(high / step + 1e-9 - first, 100) do ticks[#ticks + 1] = tick((first + k) * step + 0.0) end
  return ticks
end

local function number_ticks(low, high, most)
  local step = round_step(high / most - low / most)
  local size = math.log(math.max(math.abs(low), math.abs(high)), 10)
  local digits = math.min(math.max(math.floor(size) - math.floor(math.log(step, 10)) + 1, 6), 17)
  local is_whole = step >= 1 and size < 15 and step < 10 ^ (size - 3) -- as Unix times are, which an exponent lengthens
  local function label(value) return is_whole and ("%.0f"):format(value) or text.rounded(value, digits) end
  return multiples(low, high, step, function(value) return {value, label(value)} end)
end

-- Each power of ten, or every few; over a short range, their doubles and halves too.
local function log_ticks(low, high, most)
  local from, to = math.log(low, 10), math.log(high, 10)
  if to - from < 1 then return number_ticks(low, high, most) end
  local function tick(value) return {value, text.rounded(value, 4)} end
  if 3 * (to - from) > most then
    return multiples(from, to, math.ceil((to - from) / most), function(power) return tick(10 ^ power) end)
  end
  local ticks = {}
  for power = math.floor(from), to do
    for _, factor in ipairs {1, 2, 5} do
      local value = factor * 10 ^ power
      if value >= low and value <= high then ticks[#ticks + 1] = tick(value) end
    end
  end
  return ticks
end

local MONTH = 30.436875 * dates.DAY
local CLOCK_STEPS =
  {1, 2, 5, 15, 30, 60, 120, 300, 900, 1800, 3600, 7200, 10800, 21600, 43200, 86400, 172800, 604800, 1209600}

local function month_ticks(low, high, rough)
  local months = rough <= 1 and 1 or rough <= 3 and 3 or rough <= 6 and 6 or 12 * round_step(math.max(rough / 12, 1))
  local ticks = {}
  for month = math.floor((low / MONTH + 1970 * 12) / months) * months, high / MONTH + 1970 * 12 + 1, months do
    local label = ("%04d-%02d"):format(month // 12, month % 12 + 1)
    local value = native.cell(label)
    if value >= low and value <= high then ticks[#ticks + 1] = {value, months < 12 and label or label:sub(1, 4)} end
  end
  return ticks
end

local function date_ticks(low, high, most)
  local rough = (high - low) / most
  for _, step in ipairs(CLOCK_STEPS) do
    if step >= rough then
      return multiples(low, high, step, function(value)
        local day, clock = native.format(value, "local_time"):match("(.*)T(.*)")
        local is_date = value % dates.DAY == 0 and (value ~= 0 or step >= dates.DAY)
        return {value, is_date and day or step < 60 and clock or clock:sub(1, 5)}
      end)
    end
  end
  return month_ticks(low, high, rough / MONTH)
end

---@param most integer about how many there is room for
---@return {[1]: number, [2]: string}[] ticks a value and its label, for each
function Axis:ticks(most)
  return (self.dates and date_ticks or self.log and log_ticks or number_ticks)(self.low, self.high, math.max(most, 2))
end

---The same for labels that stand side by side: as many as leave space between them.
---@param most integer
---@param room number characters along the axis
---@return {[1]: number, [2]: string}[]
function Axis:spaced_ticks(most, room)
  local ticks, widest = self:ticks(most), 0
  for _, tick in ipairs(ticks) do widest = math.max(widest, #tick[2]) end
  local fit = #ticks < 2 or (self:fraction(ticks[2][1]) - self:fraction(ticks[1][1])) * room >= widest + 2
  return (fit or most <= 2) and ticks or self:spaced_ticks(most - 1, room)
end

---A range too narrow to draw is widened.
---@param fields table low, high, and perhaps log, dates and label
---@return batten.Axis
return function(fields)
  local low, high = fields.low + 0.0, fields.high + 0.0
  if fields.log and low <= 0 then
    check.fail("a log axis needs a range above 0, but it starts at %s", native.format(low))
  end
  if high / 2 - low / 2 <= math.max(1e-15 * math.abs(high), 1e-306) then
    local margin = math.abs(high) > 1e-290 and math.abs(high) / 10 or 1
    low, high = fields.log and low / 2 or low - margin, high + (fields.log and high or margin)
  end
  fields.low, fields.high = low, high
  fields.label = fields.label and text.printable(fields.label)
  return setmetatable(fields, Axis)
end
