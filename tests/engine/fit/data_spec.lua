-- Curves on data as it comes: runs and axes.

local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"

local nan = 0 / 0

describe("the field's case of", function()
  it("a jump", function()
    local c = batten.curve({10, 20, 20, 40}, {100, 12.5, 80, 10}, {method = "linear", repeats = "jump"})
    expect.near({c(15), c(20), c:integral(10, 40), c:solve(50), c:range()},
      {56.25, 80, 1462.5, {110 / 7, 200 / 7}, 10, 100})
    assert.same({}, c:extrema())
  end)

  it("a long gap", function()
    local y = {1, nan, 3, nan, nan, nan, nan, 8}
    local c = batten.curve(make.range(0, 7), y, {method = "linear", missing = "skip", max_gap = 2})
    expect.identical({c:eval {1, 2, 4, 7}, c:integral(0, 2), c:integral(0, 3)}, {{2, 3, nan, 8}, 4, nan})
    expect.identical({c:derivative {2, 4, 7}, c:solve(5)}, {{1, nan, 0}, {}})
  end)

  it("keys that are max_gap apart, but for rounding", function()
    local x = make.range(0, 50, function(i) return i * 0.1 end)
    expect.near(batten.curve(x, x, {max_gap = 0.1}):integral(0, 5), 12.5)
  end)

  it("a power law", function()
    local c = batten.curve({1, 100}, {1, 1e-4}, {log = "xy"})
    expect.near({c(10) * 100, c:derivative(10) * 500, c:integral(1, 100), c(1000) * 1e6}, {1, -1, 0.99, 1})
    expect.near({c:integral(1, math.huge), c:derivative(10, 4), c:solve(0.25)}, {1, 1.2e-4, {2}})
    expect.identical({c(-1), c:inflections(), c:solve(-1)}, {nan, {}, {}})
  end)

  it("a compass", function()
    local c = batten.curve({0, 60}, {350, 20}, {wrap = 360})
    expect.near({c(20), c(40), c:derivative(30), c:solve(5), c:solve(-5), c:range()},
      {0, 10, 0.5, {30}, {10}, 350, 380})
  end)

  it("a year of seasons", function()
    local c = batten.curve({15, 105, 195, 285}, {2, 10, 20, 12}, {method = "linear", period = 360})
    expect.near({c(0), c(360), #c, c:domain()}, {11 / 3, 11 / 3, 4, 15, 375})
    expect.near(batten.curve({0, 1, 2}, {5, 6, 5}, {method = "linear", period = 2})(2.5), 5.5)
  end)

  it("pressure levels", function()
    expect.near(batten.curve({1000, 850, 700, 500}, {15, 6, -2, -18}, {method = "linear", sort = true})(775), 2)
    local falling = batten.curve({40, 20, 20, 10}, {10, 80, 12.5, 100},
      {method = "linear", sort = true, repeats = "jump"})
    expect.near(falling:eval {15, 20}, {56.25, 80})
  end)
end)

describe("a curve", function()
  it("merges repeats as it is told, in edits too", function()
    for repeats, y in pairs {mean = 3, first = 1, last = 5} do
      assert.same({{0, 1}, {7, y}}, {batten.curve({1, 0, 1}, {1, 7, 5}, {sort = true, repeats = repeats}):keys()})
      local c = batten.curve({0, 1}, {7, 1}, {repeats = repeats})
      assert.same({2, 2, y}, {c:insert(1, 5), #c, c(1)})
    end
    expect.near(batten.curve({1, 1}, {350, 30}, {repeats = "mean", wrap = 360})(1), 10)
  end)

  it("takes a method's name, and a function for y", function()
    assert.same({0, 5, 5, 5}, batten.curve({0, 1, 2}, {0, 5, 9}, "next"):eval {0, 1e-300, 0.5, 1})
    assert.same({0, 5, 9}, batten.curve({0, 1, 2}, {0, 5, 9}, "nearest"):eval {0.5, 0.5 + 1e-15, 7})
    local circle = batten.curve({0, 1}, function(t) return math.cos(t), math.sin(t) end)
    assert.same({math.cos(1), math.sin(1)}, {batten.curve({0, 1}, circle)(1)})
    expect.refusal("no value at x[1] = 0", batten.curve, {0}, function() end)
  end)

  it("is local to the bit in its angles", function()
    local x, y = make.points(30, 1)
    y = make.map(y, function(value) return value * 80 end)
    local before = batten.curve(x, y, {wrap = 360}):eval(make.between(x))
    y[3], y[4] = y[2] + 120, y[2] + 240
    local after = batten.curve(x, y, {wrap = 360}):eval(make.between(x))
    for i = 16, #after do expect.identical(after[i], before[i]) end
  end)

  local x, y = {1, 2, 3}, {1, 4, 9}
  for message, arguments in pairs {
    ["x[2], x[3] and x[5] are all 2"] = {{1, 2, 2, nan, 2}, {1, 2, 3, 4, 5}, {repeats = "jump", missing = "skip"}},
    ["'log' needs y above 0, but y[3][2] = 0"] = {x, {{1, 1}, {1, 1}, {1, 0}}, {log = "y"}},
    ["'log' needs x above 0, but x[3] = -1"] = {{3, 2, -1}, y, {log = "x", sort = true}},
    ["period = 1.5 is shorter than the keys, which run from x[1] = 1 to x[3] = 3"] = {x, y, {period = 1.5}},
    ["x[3] = 1 follows x[1] = 2; sort = true"] = {{2, nan, 1}, y, {missing = "skip"}},
    ["x[3] = 2 follows x[1] = 2; set repeats"] = {{2, 1, 2}, y, {sort = true}},
    ["y[2] = nan; missing = 'skip'"] = {x, {1, nan, 2}},
    ["y[2][1] = nan"] = {x, {{1, 1}, {nan, 1}, {1, 1}}, {missing = "skip"}},
    ["all 1 points are missing"] = {{1}, {nan}, {missing = "skip"}},
    ["max_gap must be above 0, but is 0"] = {x, y, {max_gap = 0}},
    ["wrap must be a finite range from low to high, but is from 5 to 1"] = {x, y, {wrap = {5, 1}}},
    ["log = 'y' cannot go with 'wrap'"] = {x, y, {log = "y", wrap = 360}},
    ["log = 'x' cannot go with 'period'"] = {x, y, {log = "x", period = 5}},
    ["log = 'y' cannot go with extrapolate = 'offset'"] = {x, y, {log = "y", extrapolate = "offset"}},
    ["'log' cannot go with a second derivative"] = {x, y, {log = "y", method = "spline", left = {second = 1}}},
    ["'period' cannot go with periodic = false"] = {x, y, {period = 5, periodic = false}},
  } do
    it("refuses with: " .. message, function() expect.refusal(message, batten.curve, table.unpack(arguments, 1, 3)) end)
  end

  it("names the option that stands in the way of coefficients", function()
    for option, value in pairs {log = "y", max_gap = 0.5, method = "nearest"} do
      local c = batten.curve(x, y, {[option] = value})
      expect.refusal(option == "method" and value or option, c.coefficients, c, 1)
    end
    expect.refusal("cannot be a number", batten.rotation, {0}, {{0, 0, 0, 1}}, {extrapolate = 0})
  end)
end)
