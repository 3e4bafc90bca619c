-- Data that has been through floats, text and timestamps.

local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"

local function places(extrema) return make.map(extrema, function(extremum) return extremum.x end) end
local function moved(list, shift) return make.map(list, function(x) return x + shift end) end

describe("two straight runs", function()
  local ROUNDINGS = {
    ["as floats"] = make.float,
    ["to 15 digits"] = function(y) return tonumber(("%.15g"):format(y)) end,
    ["to 6 decimals"] = function(y) return tonumber(("%.6f"):format(y)) end,
    ["less a baseline"] = function(y) return y + 1e4 - 1e4 end,
  }
  for name, round in pairs(ROUNDINGS) do
    it("meet at the mean of their slopes, " .. name, function()
      for seed = 1, 100 do
        local x = make.points(9, seed)
        local left, right = 1 + math.random(), -1 - math.random()
        local y = make.map(x, function(at, i) return round((at - x[5]) * (i < 5 and left or right) + 0.3) end)
        for _, method in ipairs {"akima86", "akima", "interim"} do
          expect.near(make.curve(x, y, method):slopes()[5], (left + right) / 2, 1e-4, method)
        end
      end
    end)
  end

  it("meet so in the field's case, at either end of a periodic curve too", function()
    local y = make.map({0.1, 0.2, 0.3, 0.4, 0.1, -0.2, -0.5}, make.float)
    expect.near(batten.curve(make.range(1, 7), y):derivative(4), -0.1, 1e-6)
    y = make.map({0.4, 0.1, -0.2, -0.5, 0.1, 0.2, 0.3, 0.4}, make.float)
    expect.near(batten.curve(make.range(1, 8), y, {periodic = true}):derivative {1, 8}, {-0.1, -0.1}, 1e-6)
  end)

  it("are not seen in a curve that stands on 1e6", function()
    local x, y = make.points(40, 3)
    expect.near(batten.curve(x, moved(y, 1e6)):slopes(), batten.curve(x, y):slopes(), 1e-7)
  end)
end)

describe("on dense timestamps", function()
  it("a day's cosine and a sigmoid keep their inflections", function()
    local day = make.range(0, 86400, function(i) return math.cos(2 * math.pi * i / 86400) end)
    local sigmoid = make.range(0, 1000, function(i) return 1 / (1 + math.exp((500 - i) / 200)) end)
    for _, method in ipairs {"akima86", "spline"} do
      local curve = make.curve(moved(make.range(0, 86400), 1.7e9), day, method)
      expect.near(moved(curve:inflections(), -1.7e9), {21600, 64800}, 1e-6)
      expect.near(moved(make.curve(moved(make.range(0, 1000), 1.7e12), sigmoid, method):inflections(), -1.7e12), {500})
    end
  end)

  it("bends too faint for any one segment still add up", function()
    local x = make.range(0, 20000)
    local curve = batten.curve(x, make.map(x, function(i) return 1e7 + math.sin(2 * math.pi * (i + 1000) / 20000) end))
    expect.near(curve:inflections(), {9000, 19000}, 0.01)
  end)

  for _, method in ipairs(make.methods_but()) do
    it("every root, extremum and inflection moves with x, by " .. method, function()
      for seed, step in ipairs {1, 1 / 64, 60, 1 / 1024} do
        local x, y = make.points(60, seed)
        x = make.map(x, function(at, i) return step * (seed % 2 == 0 and i or math.floor(at * 64)) end)
        if seed > 2 then y = make.map(x, function(at) return math.sin(at / x[60] * 9) end) end
        local here, there = make.curve(x, y, method), make.curve(moved(x, 1.7e9), y, method)
        expect.near(moved(there:solve(0.3), -1.7e9), here:solve(0.3), 3e-7)
        expect.near(moved(places(there:extrema()), -1.7e9), places(here:extrema()), 3e-7)
        expect.near(moved(there:inflections(), -1.7e9), here:inflections(), 3e-7)
        expect.near({there:range()}, {here:range()})
      end
    end)

    it("the rounding of x makes no inflections, by " .. method, function()
      local y = {0.7, 1, 0.8, 0.8, 0.9, 0.9}
      local decimal = make.curve({2000.2, 2000.3, 2000.4, 2000.5, 2000.6, 2000.7}, y, method)
      assert.equal(#make.curve(make.range(2, 7), y, method):inflections(), #decimal:inflections())
      for _, step in ipairs {0.1, 0.003} do
        local x = make.range(1, 300, function(i) return 1.7e9 + i * step end)
        assert.same({}, make.curve(x, make.range(1, 300), method):inflections())
      end
    end)
  end
end)

describe("a plateau across a seam", function()
  it("counts once, at its start", function()
    local function turns(y) return places(batten.track(make.range(0, #y - 1), y, {periodic = true}):extrema()) end
    assert.same({0, 2}, turns {1, 1, 0, 1})
    assert.same({2, 3}, turns {1, 1, 0, 1, 1})
    assert.same({1, 2}, turns {0, 1, 0, 0})
    assert.same({}, turns {1, 1, 1})
  end)
end)

describe("a step curve", function()
  it("shows each frame of a loop, singly and in batches", function()
    local frames = make.range(-999, 3000, function(f) return f < 2000 and f or f * 333 end)
    for _, first in ipairs {0, 7} do
      local times, at = make.range(first, first + 8, function(i) return i / 30 end), {}
      local sprite = batten.curve(times, {0, 1, 2, 3, 4, 5, 6, 7, 0}, {method = "step", periodic = true})
      local turns = make.range(0, 8, function(i) return {i % 8, 0, 0, 9} end)
      local pose = batten.rotation(times, turns, {method = "step", periodic = true})
      for i, f in ipairs(frames) do
        at[i] = f / 30
        assert.equal((f - first) % 8, sprite(at[i]))
        assert.equal(pose(times[(f - first) % 8 + 1]), (pose(at[i])))
      end
      assert.same(make.map(frames, function(f) return (f - first) % 8 end), sprite:eval(at))
    end
  end)

  it("does so backwards and with an offset", function()
    local times, values = make.range(0, 8, function(i) return i / 30 end), make.range(0, 8)
    local at = make.range(0, 999, function(f) return f / 30 end)
    assert.same(make.range(0, 999), make.curve(times, values, "step", {extrapolate = "offset"}):eval(at))
    assert.same(
      make.range(0, 999, function(f) return 8 - math.abs(f % 16 - 8) end),
      make.curve(times, values, "step", {extrapolate = "pingpong"}):eval(at)
    )
  end)

  it("is sampled on its keys, but exact for a plain query", function()
    local curve = make.curve({0, 0.3, 0.6, 0.9, 1.2}, {0, 1, 2, 3, 4}, "step")
    assert.same({0, 1, 2, 3, 4}, select(2, curve:sample(5)):table())
    assert.equal(2, curve(0.9 - 2 ^ -53))
  end)
end)

describe("a segment shaped by hand", function()
  it("is not rounded past the key that it comes to", function()
    local shapes = {{weights_out = {0.6}, weights_in = {[2] = 0.9}, slopes = {0, 0}}}
    for _, name in ipairs {"smootherstep", "smoothstep", "ease", "ease-out", "out-quint", "in-out-sine", "out-circ"} do
      shapes[#shapes + 1] = {ease = name}
    end
    for number, options in ipairs(shapes) do
      for _, log in ipairs {false, "y"} do
        options.log = log or nil
        local curve = batten.track({0, 0.9186092393390299}, {1.502478887641126, 2.313159285577971}, options)
        local near_end = batten.linspace(3, 16, 2000):map(function(digits) return 0.9186092393390299 - 10 ^ -digits end)
        assert.is_true(curve(near_end):max() <= 2.313159285577971, number)
      end
    end
  end)

  it("has no inflection at the cusp of a handle of no length", function()
    local curve = batten.curve({1, 1.25, 2.5, 3.5}, {0.07, 0.15, 0.17, 0.54},
      {log = "xy", method = "makima", weights_in = {[2] = 0}, weights_out = {1}})
    for _, x in ipairs(curve:inflections()) do
      assert.is_true(curve:derivative(x - 1e-9, 2) * curve:derivative(x + 1e-9, 2) < 0, x)
    end
    assert.is_true(#curve:inflections() > 0)
  end)

  it("has both of two inflections that lie close together", function()
    for _, case in ipairs {{"in-out-elastic", 0.0152, 2.476}, {"in-out-elastic", 1, 150}, {"smootherstep", 1, 1e-4},
      {"out-elastic", 1, 40}, {"in-out-back", 1, 1e3}} do
      local curve = batten.curve({0, 1}, {case[2], case[3]}, {ease = case[1], log = "y"})
      local bends, reversals = curve:derivative(batten.linspace(1e-6, 1 - 1e-6, 40000), 2), 0
      for i = 2, #bends do reversals = reversals + (bends[i] * bends[i - 1] < 0 and 1 or 0) end
      assert.are.equal(reversals, #curve:inflections(), case[1])
    end
  end)
end)
