local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"

local X, Y = {0, 1, 2.5, 3, 4.5, 6, 7}, {0.1, 1.3, 1.9, 3.4, 4.1, 6.5, 6.8}

local function gauss() return math.sqrt(-2 * math.log(1 - math.random())) * math.cos(2 * math.pi * math.random()) end

local function noisy(x, f, sigma) return x:map(function(at) return f(at) + sigma * gauss() end) end

describe("the fitter", function()
  it("gives SciPy's figures", function()
    local curve, lambda, about = batten.smooth(X, Y, {df = 4})
    expect.near({lambda, curve(2), about.sigma, about.error(2.5), about.df},
      {0.52698673, 1.95083472, 0.52961334, 0.34301671, 4}, 1e-8)
    curve = batten.smooth(X, Y, {knots = {0, 3.5, 7}})
    expect.near({curve(2), #curve}, {2.02217880, 3}, 1e-8)
    expect.identical((batten.smooth(X, Y, {knots = 3}):keys()), {0, 3, 7})
  end)

  it("is the same fit with a knot at each point, and has errors that are its leverages", function()
    local x, y = make.points(20, 1)
    local weights = make.map(x, function() return 0.5 + math.random() end)
    local options = {lambda = 0.7, weights = weights}
    local curve, _, about = batten.smooth(x, y, options)
    assert.is_true(about.df > 2)
    expect.near(batten.smooth(x, y, {lambda = 0.7, weights = weights, knots = x})(make.between(x)),
      curve(make.between(x)), 1e-10)
    for _, period in ipairs {false, x[20] - x[1] + 1} do
      options.period = period or nil
      _, _, about = batten.smooth(x, y, options)
      local trace = 0
      for i = 1, 20 do
        local leverage = batten.smooth(x, make.range(1, 20, function(k) return k == i and 1 or 0 end), options)(x[i])
        expect.near(about.error(x[i]), about.sigma * math.sqrt(leverage / weights[i]), 1e-9)
        trace = trace + leverage
      end
      expect.near(about.df, trace, 1e-9)
    end
  end)

  it("halves a sine of the given width, on timestamps and round a period", function()
    local x = batten.linspace(0, 999, 1000)
    local y = (x * (2 * math.pi / 100)):map(math.sin)
    expect.near(batten.smooth(1.7e9 + 60 * x, y, {width = 6000})(1.7e9 + 60 * 525), 0.5, 1e-3)
    expect.near(batten.smooth(x + 1000 * (x % 3), y, {width = 100, period = 1000}) {25, -25}, {0.5, -0.5}, 1e-6)
  end)

  it("fits rows with one lambda, and logarithms", function()
    local curve, _, about = batten.smooth(X, make.map(Y, function(y) return {y, -1000 * y} end), {df = 4})
    expect.near({{curve(2)}, about.sigma, {about.error(2.5)}},
      {{1.95083472, -1950.83472}, {0.52961334, 529.61334}, {0.34301671, 343.01671}}, 1e-7)
    curve, _, about = batten.smooth(make.map(X, math.exp), make.map(Y, math.exp), {df = 4, log = "xy"})
    expect.near({math.log(curve(math.exp(2))), about.error(math.exp(2.5)) / curve(math.exp(2.5))},
      {1.95083472, 0.34301671}, 1e-7)
  end)

  it("keeps shapes and bounds at every x", function()
    for seed = 1, 25 do
      math.randomseed(seed)
      local x = batten.array(math.random(5, 60)):map(function() return 0.1 + 10 * math.random() end)
      local y = noisy(x, function(at) return 5 + math.atan(at - 5) end, 0.2)
      for _, options in ipairs {
        {shape = "increasing", lambda = 0}, {shape = {"increasing", "concave"}}, {shape = "decreasing", knots = 4},
        {shape = "increasing", log = "xy", robust = true}, {period = 11},
      } do
        options.bounds = {4, 6}
        local curve = batten.smooth(x, y, options)
        local low, high = curve:range()
        assert.is_true(low >= 4 and high <= 6)
        if options.shape then assert.is_true((pcall(curve.inverse, curve))) end
        if type(options.shape) == "table" then assert.is_true(curve:derivative((curve:sample(200)), 2):max() < 1e-6) end
      end
    end
  end)

  it("is the best within its limits, and the free fit where that keeps them", function()
    local free = batten.smooth(X, Y, {df = 3})
    expect.identical(batten.smooth(X, Y, {df = 3, shape = "increasing", bounds = {-1, 9}})(X), free(X))
    expect.near(batten.smooth(X, Y, {shape = "decreasing"}) {0, 7}, {24.1 / 7, 24.1 / 7}, 1e-6)
  end)

  it("finds a shape in exact data, which has a knot at every point", function()
    math.randomseed(1)
    local function signal(at) return at + 3 * math.sin(at) end
    local coarse = batten.linspace(0, 30, 301)
    for _, x in ipairs {batten.linspace(0, 30, 3000), batten.linspace(0, 30, 5000),
      batten.linspace(0, 30, 3000):map(function(at) return at % 30 == 0 and at or 30 * math.random() end)} do
      for shape, order in pairs {increasing = 1, convex = 2} do
        local values = batten.smooth(x, x:map(signal), {shape = shape})(coarse)
        expect.near(values, batten.smooth(coarse, coarse:map(signal), {shape = shape})(coarse), 0.4)
        for _ = 1, order do values = values:diff() end
        assert.is_true(values:min() >= -1e-7, shape)
      end
    end
  end)

  it("drops spikes, at the ends and in pairs too", function()
    math.randomseed(2)
    local x = batten.linspace(0, 6, 300)
    local y = noisy(x, math.sin, 0.05)
    y[1], y[50], y[51], y[200] = 9, 20, -5, 3
    for _, options in ipairs {{robust = true}, {robust = true, df = 10}, {robust = true, knots = 8}} do
      local curve, _, about = batten.smooth(x, y, options)
      assert.same({1, 50, 51, 200}, about.outliers)
      expect.near(curve(x), x:map(math.sin), 0.08)
      expect.near(about.sigma, 0.05, 0.01)
    end
  end)

  it("has a band that covers the truth at about 95% of the points", function()
    math.randomseed(3)
    local x, covered = batten.linspace(0, 6, 200), 0
    for _ = 1, 100 do
      local curve, _, about = batten.smooth(x, noisy(x, math.sin, 0.3))
      for _, miss in ipairs((curve(x) - x:map(math.sin)) / about.error(x)) do
        covered = covered + (math.abs(miss) <= 2 and 1 or 0)
      end
    end
    expect.near(covered / 20000, 0.955, 0.03)
  end)

  it("chooses well among many points", function()
    math.randomseed(4)
    local x = batten.linspace(0, 6, 30000)
    local misses = batten.smooth(x, noisy(x, math.sin, 0.3))(x) - x:map(math.sin)
    assert.is_true((misses ^ 2):mean() ^ 0.5 < 0.01) -- with 12 degrees of freedom, 0.006 is to be expected
  end)

  it("refuses by name", function()
    for message, options in pairs {
      ["'lambda' cannot go with 'df'"] = {lambda = 1, df = 3}, ["df must be from 2 to 7"] = {df = 9},
      ["'shape' cannot go with 'period'"] = {shape = "convex", period = 9}, ["from low to high"] = {bounds = {1, 0}},
      ["cannot go with 'decreasing'"] = {shape = {"increasing", "decreasing"}}, ["knots must run"] = {knots = {1, 7}},
      ["cannot go with 'log'"] = {shape = "convex", log = "y"}, ["more than the 7"] = {knots = 8},
      ["knots must increase"] = {knots = {0, 3, 3, 7}}, ["stop here"] = {progress = function() error("stop here") end},
    } do
      expect.refusal(message, batten.smooth, X, Y, options)
    end
  end)
end)

describe("a curve through bin means", function()
  local function expect_means(curve, edges, means)
    for i, mean in ipairs(means) do
      expect.near(curve:integral(edges[i], edges[i + 1]) / (edges[i + 1] - edges[i]), mean, 1e-9)
    end
  end

  it("gives SciPy's figures", function()
    expect.near(batten.bins({0, 31, 59, 90, 120}, {2, 3, 7, 12}) {0, 45, 100}, {1.914450869, 2.850727202, 11.651361834},
      1e-9)
  end)

  it("keeps the means and the bounds, round a circle too", function()
    local edges, means = {0, 31, 59, 90, 120, 151, 181}, {0, 0.01, 7, 0, 12, 0.1}
    for _, options in ipairs {{periodic = true}, {bounds = {0, math.huge}}, {bounds = {0, 13}, periodic = true}} do
      local curve = batten.bins(edges, means, options)
      expect_means(curve, edges, means)
      local low, high = curve:range()
      assert.is_true(not options.bounds or low >= 0 and high <= options.bounds[2])
      if options.periodic then expect.near(curve(-1), curve(180)) end
    end
  end)

  it("finds ramps as narrow as a mean near a bound asks for", function()
    for _, room in ipairs {1e-2, 1e-4, 1e-6} do
      for _, edges in ipairs {{0, 1, 2, 3}, {1.7e9, 1.7e9 + 86400, 1.7e9 + 3 * 86400, 1.7e9 + 4 * 86400}} do
        for _, means in ipairs {{0, 1 - room, 0}, {1, room, 1 - room}} do
          local curve = batten.bins(edges, means, {bounds = {0, 1}})
          expect_means(curve, edges, means)
          expect.near({curve:range()}, {0, 1}, 1e-3)
        end
      end
    end
  end)

  it("names a mean that cannot be had", function()
    expect.refusal("means[2] = -1 is outside", batten.bins, {0, 1, 2}, {1, -1}, {bounds = {0, 5}})
    expect.refusal("beside its neighbours", batten.bins, {0, 1, 2}, {0, 5}, {bounds = {0, 5}})
    expect.refusal("edges must increase", batten.bins, {0, 1, 1}, {1, 1})
    expect.refusal("need 3 edges", batten.bins, {0, 1}, {1, 1})
  end)
end)

describe("the noise and the errors of a fit", function()
  local x = make.range(1, 40)
  local y = make.map(x, function(at) return 5 + math.sin(at / 6) + 0.1 * math.sin(at * at) end)

  it("take a weight for an inverse variance", function()
    local _, _, plain = batten.smooth(x, y, {df = 6})
    local _, _, heavy = batten.smooth(x, y, {df = 6, weights = make.map(x, function() return 9 end)})
    expect.near(heavy.sigma, 3 * plain.sigma, 1e-9)
    expect.near(heavy.error(7.5), plain.error(7.5), 1e-9)
  end)

  it("have no curvature to doubt beyond the ends", function()
    local _, _, about = batten.smooth(x, y, {knots = 6})
    assert.is_true(about.error(39, 2) > 0)
    expect.identical({about.error(41, 2), about.error(0, 3)}, {0, 0})
  end)

  it("carry a slope's error over from logarithms", function()
    -- For a line through the logarithms, y' = b exp(a + b x), where a and b are independent about the mean of x.
    local growth = make.map(x, function(at) return math.exp(0.3 * at + 0.1 * math.sin(at * at)) end)
    local curve, _, about = batten.smooth(x, growth, {df = 2, log = "y"})
    local b, of_a, of_b = curve:derivative(20.5) / curve(20.5), 1 / 40, 12 / (40 * (40 * 40 - 1))
    expect.near(about.error(20.5, 1) / curve(20.5), about.sigma * math.sqrt(of_b + b * b * of_a), 1e-6)
  end)
end)
