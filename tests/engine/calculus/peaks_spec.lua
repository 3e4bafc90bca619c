local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"

-- SciPy's definitions on dense samples, by scanning outwards. NaN ends a scan.
local function slow_peaks(f, low, high, least)
  local x = batten.linspace(low, high, 20001)
  local y, found = f(x), {x = {}, prominence = {}, width = {}}
  local function scan(i, step, goes_on)
    local lowest = y[i]
    while y[i + step] and goes_on(y[i + step]) do i, lowest = i + step, math.min(lowest, y[i + step]) end
    return i, lowest
  end
  for i = 2, #y - 1 do
    local last = y[i] > y[i - 1] and scan(i, 1, function(next) return next == y[i] end)
    if last and y[last + 1] and y[last + 1] < y[i] then
      local function is_no_higher(next) return next <= y[i] end
      local prominence = y[i] - math.max(select(2, scan(i, -1, is_no_higher)), select(2, scan(i, 1, is_no_higher)))
      local function is_above(next) return next > y[i] - prominence / 2 end
      if prominence >= least then
        table.insert(found.x, (x[i] + x[last]) / 2)
        table.insert(found.prominence, prominence)
        table.insert(found.width, x[scan(i, 1, is_above)] - x[scan(i, -1, is_above)])
      end
    end
  end
  return found
end

local function expect_peaks(f, what)
  local low, high = f:domain()
  local own, slow = f:peaks {prominence = 0.05}, slow_peaks(f, low, high, 0.05)
  assert.is_true(#own.x > 0, what)
  for name, column in pairs(slow) do expect.near(own[name], column, 0.01, what .. " " .. name) end
end

local X, Y = {0, 1, 2, 3, 4, 5, 6, 7, 8}, {0, 3, 1, 1.4, 1, 5, 2, 2.5, 0}

describe("peaks", function()
  it("have SciPy's values", function()
    local peaks = batten.curve(X, Y, "spline"):peaks()
    expect.near({peaks.x, peaks.prominence, peaks.width},
      {{0.9868, 2.9300, 5.0371, 6.9903}, {2.33169, 0.49859, 5.01081, 0.70404}, {1.1748, 0.6955, 1.4663, 0.7131}}, 1e-4)
    expect.near(peaks.right - peaks.left, peaks.width)
    assert.are.equal(2, #batten.curve(X, Y, "spline"):peaks {prominence = 1}.x)
  end)

  it("agree with a slow scan, on flat tops, steps, jumps and gaps", function()
    for _, method in ipairs(make.methods_but()) do expect_peaks(make.curve(X, Y, method), method) end
    expect_peaks(batten.curve(X, {0, 3, 3, 1, 3, 3, 3, 2, 0}, "pchip"), "flat")
    local sawtooth = {repeats = "jump", method = "linear"}
    expect_peaks(batten.curve({0, 1, 1, 2, 3, 3, 4}, {0, 2, 0, 1, 3, 1, 0}, sawtooth), "jump")
    expect_peaks(batten.curve({0, 1, 2, 3, 6, 7, 8}, {0, 4, 3, 5, 2, 3, 0}, {max_gap = 2}), "gap")
    expect_peaks(batten.curve(X, Y, {ease = "out-elastic"}), "elastic")
  end)

  it("go round a periodic curve", function()
    for _, y in ipairs {{5, 1, 3.3, 0, 2, 1.1}, {4.9, 1, 3, 0, 2, 5}, {0, 3, 1, 4, 2.3, 3}, {2, 2, 0, 1, 2, 2}} do
      local curve = batten.curve({0, 1, 2, 3, 4, 5}, y, {period = 6, method = "pchip"})
      local own, slow = curve:peaks(), slow_peaks(curve, -9, 15, 0)
      local inside = batten.array(slow.x):where(function(x) return x > -0.01 and x < 5.99 end)
      for name, column in pairs(slow) do expect.near(own[name], batten.array(column):pick(inside), 0.01, name) end
    end
  end)

  it("are found among many nested ones", function()
    local x = batten.linspace(0, 200000, 200001)
    local peaks = batten.curve(x, x % 2 * (x + 4) + x, "linear"):peaks()
    assert.are.equal(100000, #peaks.x)
    assert.are.equal(200002, peaks.prominence[100000])
  end)

  it("refuse a prominence below 0, and several channels", function()
    local curve = batten.curve({0, 1}, {{0, 0}, {1, 1}})
    expect.refusal("single channel", curve.peaks, curve)
    expect.refusal("at least 0", curve.peaks, curve:channel(1), {prominence = -1})
  end)
end)

describe("a function", function()
  local centred = batten.curve(X, batten.array(Y) - 1.8)
  local functions = {
    antiderivative = centred:antiderivative(),
    of_steps = batten.curve(X, batten.array(Y) - 1.8, "step"):antiderivative(),
    of_logs = batten.curve(X, batten.array(Y) + 1, {log = "y"}):derivative(),
    of_degree = batten.curve(X, Y, {degree = 5}):derivative(),
    of_eases = batten.curve(X, Y, {ease = "in-out-sine"}):derivative(),
    second = batten.curve(X, Y, {ease = "smootherstep"}):derivative():derivative(),
  }

  for name, f in pairs(functions) do
    it(name .. " has the range, the roots and the peaks of its samples", function()
      local x, y = f:sample(20001)
      local least, most = f:range()
      expect.near({least, most}, {y:min(), (y:max())}, 0.01)
      local level, crossings = 0.37 * least + 0.63 * most, {}
      for i = 2, #y do crossings[#crossings + 1] = (y[i - 1] < level) ~= (y[i] < level) and x[i] or nil end
      expect.near(f:solve(level), crossings, 0.001)
      expect_peaks(f, name)
      local maxima = 0
      for _, turn in ipairs(f:extrema()) do maxima = maxima + (turn.kind == "max" and 1 or 0) end
      assert.are.equal(#f:peaks().x, maxima)
    end)
  end

  it("that is an inverse rises or falls all the way", function()
    local root = batten.curve({1, 2, 3, 4}, {64, 27, 8, 1}):inverse()
    expect.near({{root:range()}, root:solve(2.5)}, {{1, 4}, {15.625}})
    assert.are.same({{}, 0}, {root:extrema(), #root:peaks().x})
    expect.refusal("batten.approximate", root.derivative, root)
  end)
end)
