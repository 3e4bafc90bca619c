-- Numbers for the claims of Appendix B: which degree each shape is closest to, and over which end slopes it
-- stays convex.

local batten = require "batten"
local text = require "batten.base.text"

local SHAPES = {
  {"power", 3}, {"power", 4}, {"power", 6}, {"power", 10},
  {"power-square", 3}, {"power-square", 6}, {"power-square", 10},
  {"exponential", 1}, {"exponential", 2}, {"exponential", 5}, {"exponential", 10}, {"two-quadratics"},
}

-- The largest gap between two shapes over the 21 curves of the appendix's figures.
local function gap(one, other)
  return (batten.linspace(-1, 1, 21):map(function(slope)
    local function apart(u) return math.abs(one:shape(u, slope, 1) - other:shape(u, slope, 1)) end
    return batten.linspace(0, 1, 101):map(apart):max()
  end):max())
end

local function closest_degree(basis)
  local best, least = nil, math.huge
  for degree = 3, 16 do
    local distance = gap(basis, batten.basis("power", degree))
    if distance < least then best, least = degree, distance end
  end
  return best, least
end

local function is_convex(basis, ratio)
  local arc = batten.curve({0, 1}, {0, 0}, {method = "hermite", slopes = {ratio, 1}, basis = basis})
  return arc:derivative(0, 2) >= 0 and arc:derivative(1, 2) >= 0 -- it changes sign once at most
end

-- Every shape is convex at a ratio of -1. Bisects from there towards `beyond`.
local function last_convex_ratio(basis, beyond)
  local convex = -1
  for _ = 1, 60 do
    local middle = (convex + beyond) / 2
    if is_convex(basis, middle) then convex = middle else beyond = middle end
  end
  return convex
end

local rows = {{"Shape", "Closest degree", "Largest gap to it", "Convex for y'(0) / y'(1) from", "to"}}
for _, shape in ipairs(SHAPES) do
  local basis = batten.basis(shape[1], shape[2])
  local degree, distance = closest_degree(basis)
  rows[#rows + 1] = {
    table.concat(shape, " "), tostring(degree), ("%.4f"):format(distance),
    ("%.3f"):format(last_convex_ratio(basis, -1000)), ("%.3f"):format(last_convex_ratio(basis, 0)),
  }
end
print(text.markdown(rows))
