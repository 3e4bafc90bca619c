local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"
local spiky = require "support.spiky"

local function robustly(y, options)
  options = options or {}
  options.robust = true
  local curve, _, about = batten.smooth(make.range(1, #y), y, options)
  return curve, about
end

local function outliers_of(y, options) return select(2, robustly(y, options)).outliers end

local function noisy(count, signal, sigma)
  return make.range(1, count, function(i) return signal(i) + sigma * spiky.gauss() end)
end

local function zero() return 0 end

describe("a robust fit", function()
  it("drops a glitch of two samples, and smooths as if they were not there", function()
    for seed = 1, 200 do
      math.randomseed(seed)
      local y = noisy(300, function(i) return math.sin(i / 50) end, 0.05)
      y[150], y[151] = y[150] + 3, y[151] + 3
      local _, about = robustly(y)
      assert.same({150, 151}, about.outliers)
      expect.near(about.sigma, 0.05, 0.01)
      assert.same({}, about.notes)
    end
  end)

  it("keeps a broad peak that the fit cannot follow", function()
    local y = make.range(1, 200, function(i) return 10 * math.exp(-((i - 100) / 15) ^ 2) + 0.02 * math.sin(i * i) end)
    local curve, about = robustly(y, {df = 20})
    expect.near(curve(100), 9.66, 0.005)
    assert.same({}, about.outliers)
  end)

  it("tells a spike from a bump among zeros", function()
    local y = make.range(1, 100, zero)
    for i = 61, 90 do y[i] = 10 * math.sin(math.pi * (i - 60) / 31) ^ 2 end
    y[20] = 50
    local curve, about = robustly(y)
    expect.near(curve(75), 9.97, 0.01)
    assert.same({20}, about.outliers)
  end)

  it("gives a dropped point no say, whatever its size and however little it smooths", function()
    for _, fill in ipairs {9.97e36, -1e300, -999} do
      for _, options in ipairs {{}, {lambda = 0}, {knots = 12}, {width = 15}, {bounds = {-1, 1}}} do
        math.randomseed(1)
        local y = noisy(100, function(i) return math.sin(i / 10) end, 0.01)
        y[50] = fill
        local curve, about = robustly(y, options)
        expect.near(curve(50), math.sin(5), 0.03)
        assert.same({50}, about.outliers)
        assert.is_true(about.df <= 99)
      end
    end
  end)

  it("keeps whatever is 10 points wide, at an end too #draws", function()
    local shapes = {
      function() return 1 end,
      function(k) return math.sin(math.pi * k / 11) ^ 2 end,
      function(k) return math.exp(-((k - 5.5) / 2.5) ^ 2) end,
      function(k) return 5.5 - math.abs(k - 5.5) end,
      function(k) return math.exp(-k / 4) end,
      function(k) return k end,
      math.sin,
    }
    math.randomseed(1)
    for number, shape in ipairs(shapes) do
      for _, sigma in ipairs {0, 1e-6, 0.003, 0.03} do
        for _, start in ipairs {0, 45, 90} do
          local y = noisy(100, function(i) return i > start and i <= start + 10 and shape(i - start) or 0 end, sigma)
          assert.same({}, outliers_of(y, {df = 4}), ("shape %d, noise %g, after %d"):format(number, sigma, start))
        end
      end
    end
  end)

  it("keeps a bell of 10 points whose feet are barely out of the noise #draws", function()
    for seed = 1, 200 do
      math.randomseed(seed)
      local y = noisy(100, function(i) return math.exp(-((i - 50.5) / 2.5) ^ 2) end, 0.01)
      assert.same({}, outliers_of(y, {df = 4}), "seed " .. seed)
    end
  end)

  it("finds spikes that are small beside the trend, or that taper", function()
    math.randomseed(1)
    local y = noisy(200, function(i) return 10 * i end, 0.1)
    for k, size in ipairs {2, 2, 2, 2, 2} do y[50 + k] = y[50 + k] + size end
    for k, size in ipairs {2, 4, 6, 4, 2} do y[150 + k] = y[150 + k] - size end
    assert.same({51, 52, 53, 54, 55, 151, 152, 153, 154, 155}, outliers_of(y))
  end)

  it("takes no flicker of the last digit for a spike", function()
    math.randomseed(1)
    local y = make.map(noisy(400, function(i) return i / 50 end, 0.15), function(v) return math.floor(v) / 10 end)
    y[200] = 2
    assert.same({200}, outliers_of(y))
  end)

  it("allows a point of low weight its noise", function()
    math.randomseed(1)
    local weights = make.range(1, 200, function(i) return i % 10 == 0 and 1 / 400 or 1 end)
    local y = make.map(weights, function(weight) return 0.01 * spiky.gauss() / math.sqrt(weight) end)
    y[55] = 0.2
    assert.same({55}, outliers_of(y, {weights = weights}))
  end)

  it("looks across the seam of a period", function()
    local y = make.range(1, 100, function(i) return (i <= 5 or i > 95) and 1 or 0 end)
    assert.same({}, outliers_of(y, {period = 100}))
    assert.equal(10, #outliers_of(y))
  end)

  it("drops a row for a spike in any channel, and names it as it was given", function()
    local x = make.reversed(make.range(1, 60, function(i) return 1.7e9 + math.floor(i / 2) end))
    local y = make.map(x, function(at) return {math.sin(at / 9), 1e-9 * math.cos(at / 9)} end)
    y[7][1], y[40][2] = 5, 5e-9
    assert.same({7, 40}, select(3, batten.smooth(x, y, {robust = true})).outliers)
  end)

  it("has too little to go by in three points, and enough in four", function()
    for count = 1, 3 do assert.same({}, outliers_of(table.move({1e9, 1, 2}, 1, count, 1, {}))) end
    assert.same({2}, outliers_of {1, 1e9, 3.1, 4})
  end)

  it("is the plain fit of the data without its spikes #draws", function()
    for seed = 1, 300 do
      local case = spiky.case(seed)
      local weights = make.map(case.x, function(_, i) return case.weights and case.weights[i] or 1 end)
      for _, row in ipairs(case.spikes) do weights[row] = 0 end
      local plain = batten.smooth(case.x, case.y, {weights = weights})
      local curve = batten.smooth(case.x, case.y, {weights = case.weights, robust = true})
      local kept = plain:keys()
      expect.near(curve(kept), plain(kept), 3 * case.noise + 1e-3, case.name)
    end
  end)
end)

describe("about.notes", function()
  it("says when over a tenth is dropped", function()
    math.randomseed(1)
    local _, about = robustly(noisy(200, function(i) return i % 5 == 0 and 9 or 0 end, 0.1))
    assert.equal(40, #about.outliers)
    assert.equal(1, #about.notes)
    expect.contains(about.notes[1], "over a tenth")
  end)

  it("says when the fit all but interpolates, but not when a shape holds it back", function()
    local x = make.range(1, 30)
    local y = make.map(x, math.sin)
    expect.contains(select(3, batten.smooth(x, y)).notes[1], "interpolates", "'df'")
    assert.same({}, select(3, batten.smooth(x, y, {df = 10})).notes)
    assert.same({}, select(3, batten.smooth(x, y, {shape = "increasing"})).notes)
  end)
end)
