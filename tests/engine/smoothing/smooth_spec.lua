local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"

local function noisy(count, seed)
  math.randomseed(seed)
  local x = batten.array(count):map(function() return 10 * math.random() end)
  return x, x:map(function(at) return math.sin(at) + 0.5 * (math.random() - 0.5) end)
end

describe("a smoothing spline", function()
  local x, y = {0, 1, 2.5, 3, 4.5, 6, 7}, {0.1, 1.3, 1.9, 3.4, 4.1, 6.5, 6.8}

  it("matches SciPy", function()
    local spline, lambda = batten.smooth(x, y, {lambda = 0.5})
    expect.near({spline(2), spline(5), lambda}, {1.94975389, 4.9924159, 0.5}, 1e-8)
  end)

  it("is a natural spline whose third derivative jumps by each weighted residual", function()
    local xs, ys = make.points(30, 2)
    local weights = make.map(xs, function() return 0.1 + math.random() end)
    local spline, before = batten.smooth(xs, ys, {lambda = 3, weights = weights}), 0
    expect.near(spline(make.between(xs)), batten.curve(xs, spline, "spline")(make.between(xs)))
    for i = 1, #xs do
      local after = i < #xs and spline:derivative(xs[i], 3) or 0
      expect.near(3 * (after - before), weights[i] * (ys[i] - spline(xs[i])), 1e-10)
      before = after
    end
  end)

  it("runs from interpolation to the least-squares line", function()
    expect.identical(batten.smooth(x, y, {lambda = 0})(x), y)
    expect.near(batten.smooth(x, y, {lambda = 0})(2), batten.curve(x, y, "spline")(2))
    local xs, ys = noisy(5000, 3)
    local slope = ((xs - xs:mean()) * ys):sum() / ((xs - xs:mean()) ^ 2):sum()
    for _, lambda in ipairs {1e25, math.huge} do
      expect.near(batten.smooth(xs, ys, {lambda = lambda})(xs), ys:mean() + slope * (xs - xs:mean()))
    end
  end)

  it("takes repeats as weights, near repeats as repeats, and few points", function()
    local merged = batten.smooth({0, 1, 2, 4}, {0.5, 2, 5, 3}, {lambda = 0.3, weights = {2, 2, 1, 1}})
    for _, gap in ipairs {0, 1e-15, 1e-11} do
      local spline = batten.smooth({4, 0, gap, 1, 1 + gap, 2, 3}, {3, 0, 1, 3, 1, 5, 99},
        {lambda = 0.3, weights = {1, 1, 1, 1, 1, 1, 0}})
      expect.near(spline {-1, 0.5, 1.5, 3}, merged {-1, 0.5, 1.5, 3}, 1e-9)
    end
    expect.near({batten.smooth({1, 1}, {2, 4})(9), batten.smooth({0, 1}, {2, 4})(9), batten.smooth({5}, {6})(9)},
      {3, 20, 6})
    expect.near(batten.smooth({0, 0, 1, 2}, {1, 3, 0, 7}, {lambda = 0}) {0, 1, 2}, {2, 0, 7})
  end)

  it("chooses a lambda that finds the signal, in any units", function()
    local xs, ys = noisy(2000, 4)
    local spline, lambda = batten.smooth(xs, ys)
    expect.near(spline(xs), xs:map(math.sin), 0.08)
    expect.near(batten.smooth(xs, ys, {lambda = lambda})(xs), spline(xs))
    local other, its_lambda = batten.smooth(xs * 86400 + 1.7e9, ys * 1e-20)
    expect.near(its_lambda / 86400 ^ 3 / lambda, 1, 1e-2)
    expect.near(other(xs * 86400 + 1.7e9) * 1e20, spline(xs), 1e-4)
    expect.near(batten.smooth(xs, xs:map(math.sin))(xs), xs:map(math.sin), 1e-5)
  end)

  it("is refused with its cause", function()
    expect.refusal("lambda must be at least 0, but is -1", batten.smooth, x, y, {lambda = -1})
    expect.refusal("lambda must be at least 0, but is nan", batten.smooth, x, y, {lambda = 0 / 0})
    expect.refusal("weights[2] must be", batten.smooth, {0, 1}, {0, 1}, {weights = {1, -1}})
    expect.refusal("all the weights are 0", batten.smooth, {0}, {0}, {weights = {0}})
    expect.refusal("weights has 1", batten.smooth, x, y, {weights = {1}})
    expect.refusal("y[2]", batten.smooth, {0, 1}, {0, 0 / 0})
    expect.refusal("did you mean 'lambda'", batten.smooth, x, y, {lamda = 1})
  end)
end)
