-- Figures B-1 to B-13 of Akima (1986): each segment shape with y'(1) = 1, and y'(0) from 1 down to -1.

local batten = require "batten"

local SHAPES = {
  {"power", 3}, {"power", 4}, {"power", 5}, {"power", 6}, {"power", 8}, {"power", 10},
  {"power-square", 6}, {"power-square", 10},
  {"exponential", 1}, {"exponential", 2}, {"exponential", 5}, {"exponential", 10},
  {"two-quadratics"},
}

local TITLES = {
  ["power"] = "A power of degree n = %d",
  ["power-square"] = "A power of degree n = %d, plus a square",
  ["exponential"] = "The exponential exp(ax), a = %d",
  ["two-quadratics"] = "Two quadratics joined at x = 0.5",
}

---@type batten.Figure[]
local figures = {}
for number, shape in ipairs(SHAPES) do
  local basis, curves = batten.basis(shape[1], shape[2]), {}
  for tenths = 10, -10, -1 do
    curves[#curves + 1] = {
      name = ("y'(0) = %s"):format(tenths / 10),
      at = function(x) return basis:shape(x, tenths / 10, 1) end,
      heavy = tenths == 0,
    }
  end
  figures[number] = {
    file = ("figure-b%02d"):format(number),
    title = ("Figure B-%d. " .. TITLES[shape[1]]):format(number, shape[2]),
    caption = "The slope is 1 at x = 1. At x = 0 it runs from 1 (top) to −1 in steps of 0.1; "
      .. "the heavy curve starts flat.",
    curves = curves,
    xrange = {0, 1},
    yrange = {-0.27, 0.15},
    aspect = 2,
  }
end
return figures
