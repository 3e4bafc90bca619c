-- The order of convergence of each method: how fast its largest error on exp(x) sin(3 x) falls as the knots get
-- closer, on even knots and on uneven ones. Hermite gets the true slopes.

local batten = require "batten"
local text = require "batten.base.text"

local COUNTS = {100, 200, 400, 800, 1600}
local GOLDEN = (math.sqrt(5) - 1) / 2

local function f(x) return math.exp(x) * math.sin(3 * x) end
local function slope(x) return math.exp(x) * (math.sin(3 * x) + 3 * math.cos(3 * x)) end

-- Uneven knots are moved by up to 0.3 of a step, in a pattern that never repeats.
local function largest_error(options, count, unevenness)
  local i = batten.linspace(1, count, count)
  local x = 2 * (i - 1 + unevenness * (i * i * GOLDEN % 1 * 2 - 1)) / (count - 1)
  options.slopes = options.method == "hermite" and x:map(slope) or nil
  local at, values = batten.curve(x, f, options):sample(16 * count + 1)
  return ((values - at:map(f)):map(math.abs):max())
end

-- The least-squares slope of log error against log spacing. Also gives the last error.
local function order(options, unevenness)
  local middle, product, square, last = (#COUNTS + 1) / 2, 0, 0, nil
  for i, count in ipairs(COUNTS) do
    last = largest_error(options, count, unevenness)
    product, square = product + (middle - i) * math.log(last, 2), square + (middle - i) ^ 2
  end
  return ("%.1f"):format(product / square), ("%.0e"):format(last)
end

local rows = {{"Method", "Order, even knots", "Error at 1,600", "Order, uneven knots", "Error at 1,600"}}
local function add(name, options)
  local even, even_error = order(options, 0)
  rows[#rows + 1] = {name, even, even_error, order(options, 0.3)}
end

for _, method in ipairs(batten.methods) do add("`" .. method .. "`", {method = method}) end
add("`spline`, not-a-knot", {method = "spline", left = "not-a-knot", right = "not-a-knot"})
add("`akima86`, degree 6", {degree = 6})
print(text.markdown(rows))
