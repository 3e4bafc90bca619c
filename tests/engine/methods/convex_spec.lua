local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"

local function from_slopes(x, slopes)
  local y = {0}
  for i = 2, #x do y[i] = y[i - 1] + slopes[i - 1] * (x[i] - x[i - 1]) end
  return batten.curve(x, y, "convex"), y
end

local function slopes_along(curve)
  local first, last = curve:domain()
  return curve:derivative(batten.linspace(first, last, 2001))
end

local function expect_rising(values)
  assert.is_true((values:slice(2) - values:slice(1, -2)):min() >= -1e-9)
end

describe("the convex spline", function()
  it("keeps monotone data monotone, with a continuous slope", function()
    for seed = 1, 50 do
      local x = make.points(12, seed)
      local curve, y = from_slopes(x, make.map(x, function() return math.floor(4 * math.random()) ^ (seed % 5 + 1) end))
      assert.is_true(slopes_along(curve):min() >= -1e-9)
      expect.identical({curve:range()}, {y[1], y[#y]})
      for i = 2, #x - 1 do expect.near(curve:derivative(x[i] - 1e-13), curve:derivative(x[i]), 1e-6) end
    end
  end)

  it("keeps convex data convex and concave data concave, however sharply they bend", function()
    for seed = 1, 100 do
      local x, slope, sign = make.points(10, seed), -3 * math.random(), seed % 2 == 0 and 1 or -1
      local curve = from_slopes(x, make.map(x, function()
        slope = slope + 10 ^ (6 * math.random() - 4)
        return sign * slope
      end))
      expect_rising(sign * slopes_along(curve))
      assert.same({}, curve:inflections())
    end
  end)

  it("keeps a straight run straight where the data bends away from it", function()
    for _, slopes in ipairs {{1, 1, 1, 2, 7, 8}, {-9, -2, -1, -1, -1, -1}, {0, 0, 0, 1, 5, 6}} do
      expect_rising(slopes_along(from_slopes({0, 0.1, 0.2, 0.3, 1, 2, 4}, slopes)))
    end
  end)

  it("is integrated on logarithms with its knot near a key", function()
    local curve = batten.curve({0, 1, 2, 3}, batten.array {0, 0.1, 1.1, 2.11}:map(math.exp),
      {method = "convex", log = "y"})
    expect.near(curve:integral(1, 2), make.quadrature(curve, {1, 1.01, 2}, 4000), 1e-11)
  end)

  it("has McAllister and Roulier's slopes, and its knot where the tangents cross", function()
    local curve = batten.curve({0, 1, 2, 3}, {0, 1, 4, 16}, "convex")
    expect.near(curve:slopes(), {0.5, 1.5, 4.8, 19.2})
    expect.near({curve:derivative(1 + 6 / 11), curve:derivative(1.2, 3)}, {3, 0})
    expect.near(curve:integral(0.3, 2.9), make.quadrature(curve, {0.3, 0.5, 1, 1 + 6 / 11, 2, 2.5, 2.9}, 1))
    expect.refusal("two parabolas", curve.coefficients, curve, 1)
  end)
end)
