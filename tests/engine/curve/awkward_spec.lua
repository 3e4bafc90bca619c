-- Kinds of input that once got a wrong answer in silence, each with seeded variations.

local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"

local random = math.random

describe("smoothing", function()
  local function noisy_sine(seed)
    math.randomseed(seed)
    local x = make.range(1, 1000)
    return x, make.map(x, function(at) return math.sin(at / 100) + random() - 0.5 end)
  end

  it("is not switched off by rows that come again", function()
    for seed, repeats in ipairs {{1, 0, 0}, {1, 1e-9, 0}, {1, 0, 1e-4}, {100, 0, 0}, {1000, 0, 0}} do
      local x, y = noisy_sine(seed)
      local plain = batten.smooth(x, y)
      for i = 1, repeats[1] do
        local row = (499 + 7 * i) % 1000 + 1
        x[#x + 1], y[#y + 1] = x[row] + repeats[2], y[row] + repeats[3]
      end
      local again = batten.smooth(x, y)
      expect.near(again(x), plain(x), 0.05)
      assert.is_true(#again:extrema() <= 5)
    end
  end)

  it("learns the noise from true replicates", function()
    math.randomseed(1)
    local x = make.range(0, 49, function(i) return math.floor(i / 10) end)
    local spline = batten.smooth(x, make.map(x, function(at) return at % 2 + 0.1 * (random() - 0.5) end))
    expect.near(spline {0, 1, 2, 3, 4}, {0, 1, 0, 1, 0}, 0.05)
  end)

  it("takes two x a rounding apart for one", function()
    for _, near in ipairs {0.1 * 3, 0.3 + 1e-13, make.float(0.3)} do
      local x, y = {0, 0.1, 0.2, 0.3, near, 0.4, 0.5, 0.6}, {0, 0.5, 0.7, 1.1, 0.9, 0.8, 0.6, 0.1}
      local spline = batten.smooth(x, y, {lambda = 1e-3})
      expect.near(spline:derivative(0.3, 2), -25.661, 1e-4)
      assert.are.equal(1, #spline:extrema())
    end
  end)

  it("leaves out what is missing, or has no weight", function()
    local expected = batten.smooth({0, 2, 3}, {1, 5, 2}, {lambda = 1})(1.5)
    expect.near(batten.smooth({0, 1, 2, 3}, {1, 0 / 0, 5, 2}, {lambda = 1, missing = "skip"})(1.5), expected)
    expect.near(batten.smooth({0, 1, 2, 3}, {1, 1 / 0, 5, 2}, {lambda = 1, weights = {1, 0, 1, 1}})(1.5), expected)
  end)
end)

describe("steps(n)", function()
  it("shows each frame of a loop, in a track, a clip and a rotation", function()
    for _, case in ipairs {{12, 30, 0}, {7, 60, 0}, {49, 24, 0}, {10, 30, 100}} do
      local count, rate, start = table.unpack(case)
      local times, ease = {start, start + count / rate}, ("steps(%d)"):format(count)
      local track = batten.track(times, {0, count}, {ease = ease, extrapolate = "loop"})
      local clip = batten.clip({batten.track(times, {0, count}, {ease = ease})}, {extrapolate = "loop"})
      local half_turn = {{0, 0, 0, 1}, {0, 0, math.sin(0.5), math.cos(0.5)}}
      local spin = batten.rotation(times, half_turn, {ease = ease, extrapolate = "loop"})
      for frame = 0, start == 0 and 1200 or count - 1 do
        local time = start + frame / rate
        local _, _, z, w = spin(time)
        if frame ~= count then -- the last key is exact
          expect.near({track(time), clip:sample(time)[1], 2 * math.atan(z, w) * count}, {
            frame % count, frame % count, frame % count}, 1e-9, "frame " .. frame)
        end
      end
    end
  end)
end)

describe("a period", function()
  it("takes a last key that was rounded for the closing key", function()
    for _, last in ipairs {6.28318, 6.28319, make.float(2 * math.pi)} do
      for _, sort in ipairs {false, true} do
        local options = {period = 2 * math.pi, method = "spline", sort = sort}
        local curve = batten.curve({0, 1.5708, 3.14159, 4.71239, last}, {0, 1, 0, -1, 0}, options)
        expect.near(curve:derivative(0), 0.9549, 1e-4)
        expect.identical({curve:domain()}, {0, 2 * math.pi})
      end
    end
    assert.are.equal(6.283, (batten.curve({0, 3, 6.283}, {0, 1, 0.5}, {period = 2 * math.pi}):key(3)))
  end)

  it("folds sorted keys from any range", function()
    local options = {method = "linear", period = 360, sort = true}
    expect.near(batten.curve({200, -100, 350, -330}, {1, 2, 3, 4}, options)(0), 3.25)
    for seed, method in ipairs(make.methods_but("hermite")) do
      local x, y = make.points(9, seed)
      options = {method = method, period = x[9] - x[1] + 1, sort = true}
      local far = make.map(x, function(at) return at + random(-3, 3) * options.period end)
      local folded = batten.curve(far, y, options)
      expect.near(folded(make.between(x)), batten.curve(x, y, options)(make.between(x)), 1e-9, method)
      expect.near(folded(far), y, 1e-12, method)
    end
    options = {period = 360, sort = true, repeats = "mean"}
    expect.near(batten.curve({0.1, 90, 360.1}, {1, 5, 2}, options)(0.1), 1.5)
  end)
end)

describe("an awkward curve", function()
  it("keeps a rounded straight run straight", function()
    for _, error in ipairs {-5e-7, 5e-7} do
      expect.near(batten.curve({0, 1, 2, 3}, {0, 1, 4, 7 + error}, "convex")(1.3), 1.9, 1e-6)
      expect.near(batten.curve({-3, -2, -1, 0}, {7 + error, 4, 1, 0}, "convex")(-1.3), 1.9, 1e-6)
    end
  end)

  it("has a value at a tiny u", function()
    local slack = batten.curve({0, 1}, {0, 1}, {method = "hermite", slopes = {1, 1}, weights_out = {0}})
    for power = 20, 323 do
      for _, f in ipairs {batten.ease "ease-out", batten.ease "cubic-bezier(0, 1, 0, 1)", slack} do
        expect.near(f(10.0 ^ -power), 0, 1e-5)
      end
    end
  end)

  it("has only true roots where an easing jumps at its end", function()
    for _, ease in ipairs {"in-elastic", "out-elastic", "in-out-elastic", "in-expo", "out-expo"} do
      for _, y in ipairs {{0, 1000}, {1000, 0}} do
        local curve = batten.curve({100, 101}, y, {ease = ease})
        for _, level in ipairs {0, 1, 500, 999, 1000} do
          for _, root in ipairs(curve:solve(level)) do expect.near(curve(root), level, 1e-9, ease) end
        end
      end
    end
  end)

  it("does not count a y that it never takes", function()
    for _, options in ipairs {{method = "step"}, {ease = "step-end"}, {method = "linear", max_gap = 1.5}} do
      options.repeats = "jump"
      local curve = batten.curve({-1, 1, 1, 2}, {0, 9, 1, 2}, options)
      assert.same({{}, {0, 2}}, {curve:solve(9), {curve:range()}})
      expect.identical(curve:inverse() {0, 1, 2}, {-1, 1, 2})
    end
  end)

  it("has an antiderivative that is its integral, round gaps and loops", function()
    for seed = 1, 200 do
      local x, y = make.points(random(2, 7), seed)
      local mode = ({"loop", "pingpong", "offset"})[seed % 3 + 1]
      local curve = batten.curve(x, y, {max_gap = (x[#x] - x[1]) / #x * 1.6, extrapolate = mode})
      local antiderivative = curve:antiderivative()
      for _ = 1, 10 do
        local at = x[1] + (x[#x] - x[1]) * (3 * random() - 1.2)
        local integral = curve:integral(x[1], at)
        assert.are.equal(integral ~= integral, antiderivative(at) ~= antiderivative(at))
        if integral == integral then expect.near(antiderivative(at), integral, 1e-10) end
      end
    end
    local gappy = batten.curve({0, 5, 6, 7}, {1, 1, 1, 1}, {max_gap = 2, extrapolate = "loop"})
    expect.near(gappy:antiderivative()(-1.5), -1.5)
    local jump = batten.curve({0, 0}, {1, 3}, {repeats = "jump", extrapolate = "loop"})
    expect.near(jump:integral(-2, -1), jump(-1.5))
  end)

  it("is integrated on logarithms, however steep or kinked", function()
    for degree = 3, 9 do
      local curve = batten.curve({1, 2, 3, 4, 5, 1e6}, {1, 4, 2, 6, 7, 3}, {log = "y", degree = degree})
      expect.near(curve:integral(5, 6), make.quadrature(curve, {5, 6}, 50), 1e-5) -- its values have 6 digits
    end
    local bounce = batten.curve({0, 3}, {6e4, 50}, {log = "y", ease = "in-out-bounce"})
    for to = 0.01, 3, 0.01 do expect.near(bounce:integral(0, to) + bounce:integral(to, 3), bounce:integral(0, 3)) end
  end)
end)

describe("a hint at an easing", function()
  it("names only the same curve", function()
    for _, name in ipairs {"smoothstep2", "inOutInBack", "linear(0, .25 75%", "back", "stepped-in", "sineish-in"} do
      expect.lacks(select(2, pcall(batten.ease, name)), "here it is called")
    end
    for theirs, ours in pairs {
      ["Quadratic.InOut"] = "in-out-quad", ["Sinusoidal.In"] = "in-sine", easeOutExpo = "out-expo", backin = "in-back",
      ["Linear.None"] = "linear", easeInOut = "ease-in-out", hold = "step-end",
    } do
      expect.refusal(("here it is called '%s'"):format(ours), batten.ease, theirs)
    end
  end)
end)
