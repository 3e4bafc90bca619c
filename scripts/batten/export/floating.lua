-- The tables for code in floats or doubles, and a bound on its error at every x of that type. The bound is the sum of
--
--     fit        how far the pieces lie from the source
--     digits     that are left out of the coefficients
--     Horner     e (2 |c0| + 8 |c1| + 14 |c2| + 20 |c3|), where e is half the type's epsilon: for each term, the
--                rounding of its coefficient, and two for each step of the rule and four for u, as often as u occurs
--     place      for even pieces, whose u is a small difference of large numbers: its error times the steepest slope
--
-- Other pieces start at the first number of the type that is not before their true start, so jumps are exact.

local native = require "batten.native"
local pieces = require "batten.export.pieces"
local text = require "batten.base.text"

local TYPES = {
  float = {rounding = 2 ^ -24, largest = 3.4e38, least = 2 ^ -126, digits = 9},
  double = {rounding = 2 ^ -53, largest = 1e308, least = 2 ^ -1022, digits = 17},
}
local DIGITS_SHARE = 1 / 400 -- of the tolerance, for each of four coefficients

local floating = {}

local function to_float(value) return (string.unpack("f", string.pack("f", value))) end

-- Tiny numbers count as the least normal one, since some processors flush them to 0.
local function round_up(value, type_name)
  local least = TYPES[type_name].least
  if value ~= 0 and math.abs(value) < least then return value > 0 and least or 0.0 end
  local near = type_name == "float" and to_float(value) or value
  if near >= value then return near end
  return (string.unpack("f", string.pack("i4", string.unpack("i4", string.pack("f", near)) + (near > 0 and 1 or -1))))
end

---The fewest digits that are within `slack` of a value, or else give the same number of the type.
---@param value number
---@param type_name "float"|"double"
---@param slack number?
---@return string
function floating.numeral(value, type_name, slack)
  if math.abs(value) <= (slack or 0) or math.abs(value) < TYPES[type_name].least then return "0.0" end
  local near
  for digits = 1, TYPES[type_name].digits do
    near = text.round(value, digits)
    if math.abs(near - value) <= (slack or 0) or type_name == "float" and to_float(near) == to_float(value) then
      break
    end
  end
  local numeral = native.format(near)
  return numeral:find("[.e]") and numeral or numeral .. ".0"
end

local function on_numbers_of(type_name, list)
  local moved = {error = list.error}
  for _, piece in ipairs(list) do
    local from, to = round_up(piece.from, type_name), round_up(piece.to, type_name)
    moved[#moved + 1] = from < to and pieces.moved(piece, from, to) or nil
  end
  return moved
end

-- Also gives the total of how far the worst channel goes up and down.
local function rounding_in(list, source, of_type)
  local size = math.max(math.abs(source.low), math.abs(source.high))
  local worst, steepest, travel = 0, 0, 0
  for _, piece in ipairs(list) do
    local slope = 0
    for _, c in ipairs(piece) do
      local c0, c1, c2, c3 = math.abs(c[1]), math.abs(c[2]), math.abs(c[3] or 0), math.abs(c[4] or 0)
      local sum = 2 * c0 + 8 * c1 + 14 * c2 + 20 * c3
      worst, slope = sum < of_type.largest and math.max(worst, sum) or math.huge, math.max(slope, c1 + 2 * c2 + 3 * c3)
      travel = travel + math.abs(c[2] + (c[3] or 0) + (c[4] or 0)) / #piece
    end
    steepest = math.max(steepest, slope)
  end
  local place = list.step and (4 * #list + 2 * size / list.step) * steepest or 0
  return of_type.rounding * (worst + place) + 4 * of_type.least, travel
end

local function finish(list, source, type_name, tolerance)
  local of_type = TYPES[type_name]
  local rounding, travel = rounding_in(list, source, of_type)
  local size, span = math.max(math.abs(source.low), math.abs(source.high)), source.high - source.low
  list.slack = DIGITS_SHARE * tolerance
  list.error = list.error + rounding + 4 * list.slack
  -- An x such as a timestamp loses too much on its way into the type, however well the code then does.
  local is_x_held = travel / span * size * of_type.rounding <= tolerance
  list.low, list.high = round_up(source.low, type_name), round_up(source.high, type_name)
  list.is_last_inside = list.high == source.high
  return #list > 0 and list.error <= tolerance and is_x_held and list or nil
end

local function as_it_is(step) return step end

---@param source batten.ExportSource
---@param type_name "float"|"double"
---@param tolerance number
---@return batten.Pieces? list nil if the type cannot hold the tolerance
function floating.plan(source, type_name, tolerance)
  if math.max(math.abs(source.low), math.abs(source.high)) > TYPES[type_name].largest / 2 then return nil end
  for _, share in ipairs {0.9, 0.5, 0.1} do
    local few = pieces.few(source, share * tolerance, source.is_straight)
    for even in pieces.even_choices(source, few, source.is_straight, as_it_is) do
      if 1 / even.step < TYPES[type_name].largest and finish(even, source, type_name, tolerance) then return even end
    end
    local list = finish(on_numbers_of(type_name, few), source, type_name, tolerance)
    if list then return list end
  end
end

---No tolerance below this can be met for values of a size.
---@param type_name "float"|"double"
---@param size number
---@return number
function floating.least_tolerance(type_name, size)
  return math.max(2 * TYPES[type_name].rounding, 3e-13) * size
end

return floating
