-- A grid of characters to draw on: in Braille, with 2 by 4 dots a character, or in ASCII with one.

local BRAILLE = 0x2800
local DOTS = {[0] = 0x01, 0x02, 0x04, 0x40, 0x08, 0x10, 0x20, 0x80} -- down the left column, then the right

---@class batten.Canvas
local Canvas = {}
Canvas.__index = Canvas

-- The cell and the dot for a point of the unit square, or nothing if the point is outside it.
function Canvas:place(u, v)
  if not (u >= -1e-9 and u <= 1 + 1e-9 and v >= -1e-9 and v <= 1 + 1e-9) then return nil end
  local x, y = math.floor(u * (2 * self.columns - 1) + 0.5), math.floor((1 - v) * (4 * self.rows - 1) + 0.5)
  return y // 4 * self.columns + x // 2, DOTS[x % 2 * 4 + y % 4]
end

---@param u number
---@param v number
---@return integer column from 0
---@return integer row from 0
function Canvas:cell(u, v)
  local cell = self:place(math.min(math.max(u, 0), 1), math.min(math.max(v, 0), 1))
  return cell % self.columns, cell // self.columns
end

---@param u number
---@param v number
---@param colour integer
---@param mark string? a character to put there, which no dot will cover
function Canvas:dot(u, v, colour, mark)
  local cell, dot = self:place(u, v)
  if not cell or self.marks[cell] and not mark then return end
  self.dots[cell], self.colours[cell], self.marks[cell] = (self.dots[cell] or 0) | dot, colour, mark
end

---A line between two points, of which u is in view.
---@param colour integer
---@param pattern integer[]? it has so many dots of each so many
function Canvas:line(u0, v0, u1, v1, colour, pattern)
  if not (v0 - v0 == 0 and v1 - v1 == 0) then return end
  v0, v1 = math.min(math.max(v0, -1), 2), math.min(math.max(v1, -1), 2)
  local steps = math.ceil(math.max(math.abs(u1 - u0) * 2 * self.columns, math.abs(v1 - v0) * 4 * self.rows, 1))
  local length = math.max(math.abs(u1 - u0) * 2 * self.columns, math.abs(v1 - v0) * 4 * self.rows)
  for step = 0, steps do
    if not pattern or (self.travelled + length * step / steps) % pattern[2] < pattern[1] then
      self:dot(u0 + (u1 - u0) * step / steps, v0 + (v1 - v0) * step / steps, colour)
    end
  end
  self.travelled = self.travelled + length
end

---Fills the cells between two heights with a character, which any dot will cover.
---@param colour integer
---@param character string
function Canvas:shade(u, v0, v1, colour, character)
  if not (u >= 0 and u <= 1 and math.max(v0, v1) >= 0 and math.min(v0, v1) <= 1 and v0 + v1 == v0 + v1) then return end
  local column, top = self:cell(u, math.max(v0, v1))
  for row = top, select(2, self:cell(u, math.min(v0, v1))) do
    self.shades[row * self.columns + column] = {character, colour}
  end
end

---@class batten.Style
---@field braille boolean
---@field stroke fun(colour: integer): string
---@field paint fun(text: string, colour: integer): string

---@param row integer from 0
---@param style batten.Style
---@return string
function Canvas:row(row, style)
  local characters = {}
  for column = 1, self.columns do
    local cell = row * self.columns + column - 1
    local colour = self.colours[cell]
    local shown = self.marks[cell] or colour and style.braille and utf8.char(BRAILLE + self.dots[cell])
    characters[column] = colour and style.paint(shown or style.stroke(colour), colour)
      or self.shades[cell] and style.paint(table.unpack(self.shades[cell])) or " "
  end
  return (table.concat(characters):gsub(" +$", ""))
end

---@param columns integer
---@param rows integer
---@return batten.Canvas
return function(columns, rows)
  local canvas = {columns = columns, rows = rows, dots = {}, colours = {}, marks = {}, shades = {}, travelled = 0}
  return setmetatable(canvas, Canvas)
end
