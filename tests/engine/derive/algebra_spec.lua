local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"

local function places(curve, ...)
  local first, last = curve:domain()
  local list = batten.linspace(first, last, 3001):table()
  for _, source in ipairs {...} do
    for _, x in ipairs((source:keys())) do list[#list + 1] = x >= first and x <= last and x or nil end
  end
  return batten.array(list)
end

describe("arithmetic on curves", function()
  it("is exact for every method, at the keys and between", function()
    for seed, method in ipairs(make.methods_but()) do
      local a = make.curve(make.points(9, seed), select(2, make.points(9, seed)), method)
      local first, last = a:domain()
      local middle = first + 0.4 * (last - first)
      local b = batten.curve({first + 0.1, middle, middle, last + 3}, {1, 4, -2, 0}, {repeats = "jump"})
      local x = places(a + b, a, b)
      expect.near({(a + b)(x), (a - b)(x)}, {a(x) + b(x), a(x) - b(x)}, 1e-11, method)
      expect.near({(2 - a / 4)(x), (-a * 3 + 1)(x)}, {2 - a(x) / 4, 1 - 3 * a(x)}, 1e-11, method)
      expect.near(a:derivative()(x), a:derivative(x), 1e-9, method)
      x = places(a:trim(first + 0.3, middle), a)
      expect.near(a:trim(first + 0.3, middle)(x), a(x), 1e-11, method)
    end
  end)

  it("goes on outside as its curves do", function()
    local track = batten.track({0, 1, 2}, {0, 5, 1}, {extrapolate = {before = 3, after = "loop"}})
    expect.near({(2 * track + 1) {-1, 4.5}, track:derivative() {-1, 4.5}},
      {{7, 2 * track(0.5) + 1}, {0, track:derivative(0.5)}})
  end)

  it("finds crossings, and trims and retimes on any axes", function()
    expect.near(batten.curve({-2, 0, 2}, {4, 0, 4}):solve(batten.curve({-5, 5}, {1, 1})), {-1, 1})
    local x, y = {1, 2, 4, 5, 9}, {10, 350, 30, 200, 20}
    for _, options in ipairs {{log = "xy"}, {wrap = 360}} do
      local curve = batten.curve(x, y, options)
      expect.near(curve:trim(1.5, 7) {1.5, 3, 6.5}, curve {1.5, 3, 6.5}, 1e-10)
    end
    for _, options in ipairs {
      {ease = "out-back"}, {period = 10, slopes = {[2] = 3}}, {method = "spline", left = {second = 2}, right = {slope
        = 1}},
      {method = "hermite", slopes = x, weights_out = {0.7}}, {max_gap = 3},
    } do
      local curve, at = batten.curve(x, y, options), batten.array {0.5, 1.5, 3, 4.5, 9.5}
      expect.near(curve:retime(100, 4)(100 + 4 * at), curve(at), 1e-10)
    end
  end)

  it("divides each key once, and keeps the slopes of points on a line", function()
    local x, y = {1, 2, 3, 4, 5, 6}, {1, 2, 3, 4, 49, 7}
    expect.identical(select(2, (batten.curve(x, y) / 49):keys()), (batten.array(y) / 49):table())
    local shifted = batten.curve(x, batten.array(y) / 10) + 1e6
    expect.identical(shifted:slopes(), batten.curve(x, batten.array(y) / 10):slopes())
  end)

  it("refuses what it cannot do exactly", function()
    local plain = batten.curve({1, 2}, {1, 2})
    for _, options in ipairs {{ease = "in-quad"}, {log = "y"}, {wrap = 9}, {method = "akima", degree = 5}} do
      expect.refusal("batten.approximate", function() return plain + batten.curve({1, 2, 3}, {1, 3, 2}, options) end)
    end
    expect.refusal("batten.approximate", function() return plain * plain end)
    expect.refusal("batten.approximate", function() return 1 / plain end)
    expect.refusal("must be finite", function() return plain / 0 end)
    expect.refusal("no x in common", function() return plain - plain:retime(5) end)
    local gapped = batten.curve({1, 2, 9}, {1, 2, 3}, {max_gap = 2})
    expect.refusal("lies in gaps", gapped.trim, gapped, 3, 4)
    expect.refusal("no value at 5", plain.extend, batten.curve({1, 2}, {1, 2}, {extrapolate = "nan"}), 1, 5)
    expect.refusal("loops or turns too often", plain.extend, batten.curve({1}, {1}, {period = 1e-3}), 0, 1e9)
    expect.refusal("only a factor above 0", function() return -batten.curve({1, 2}, {1, 2}, {log = "y"}) end)
    expect.refusal("no part of the domain", plain.trim, plain, 5, 6)
    expect.refusal("the scale not 0", plain.retime, plain, 0, 0)
  end)

  it("gives an inverse and an antiderivative their derivatives", function()
    local cube = batten.curve({1, 2, 3, 4}, {1, 8, 27, 64})
    local root = cube:inverse()
    expect.near({root:derivative(8), root:derivative(8, 2), root:derivative(8, 3)}, {1 / 12, -1 / 144, 10 / 27 / 256})
    expect.near({cube:antiderivative():derivative {2, 3}, cube:antiderivative():derivative(2, 2)}, {{8, 27}, 12})
    expect.near({root:sample(2)}, {{1, 64}, {1, 4}})
  end)
end)

describe("an approximation", function()
  it("keeps its tolerance everywhere, with few keys", function()
    for _, case in ipairs {
      {function(x) return math.exp(x) * math.sin(3 * x) end, {0, 2}, 1e-10, 560},
      {math.sin, {0, math.pi}, 1e-3, 31, "linear"}, {math.sqrt, {0, 1}, 1e-8, 150}, {math.floor, {-2, 3}, 1e-6, 12},
      {function(x) return math.abs(x - 0.3137) end, {0, 1}, 1e-9, 6},
      {function(x) return math.exp(-((x - 0.377) / 3e-4) ^ 2) end, {0, 1}, 1e-4, 25},
      {function(x) return math.sin((x - 1.7e9) / 1e3) end, {1.7e9, 1.7e9 + 1e4}, 1e-6, 120},
    } do
      local curve = batten.approximate(case[1], {domain = case[2], tolerance = case[3], method = case[5]})
      local x = batten.linspace(case[2][1], case[2][2], 20011)
      assert.is_true(#curve <= case[4] and (curve(x) - x:map(case[1])):map(math.abs):max() <= case[3])
    end
  end)

  it("does not follow noise that is well below the tolerance", function()
    local function rounded(f, step) return function(x) return math.floor(f(x) / step + 0.5) * step end end
    local function jitter(x) return (math.sin(x * 12345678) * 43758.5453) % 1 - 0.5 end
    for number, case in ipairs {
      {function(x) return make.float(math.sin(x)) end, {0, 6}, 1e-6},
      {function(x) return make.float(math.exp(-x * x)) end, {-30, 30}, 1e-6},
      {function(x) return x % 1 end, {1.7e9, 1.7e9 + 5}, 1e-4},
      {rounded(math.sin, 1e-3), {0, 6}, 0.01}, {rounded(math.cos, 0.01), {0, 6}, 0.05},
      {rounded(function(x) return x ^ 4 end, 1e-6), {0, 1}, 1e-5},
      {function(x) return math.abs(x - 2.1) + (x > 4.3 and 1 or 0) + 2e-4 * jitter(x) end, {-1, 6}, 1e-3},
    } do
      local curve = batten.approximate(case[1], {domain = case[2], tolerance = case[3]})
      local x = batten.linspace(case[2][1], case[2][2], 20011)
      assert.is_true(#curve < 60, number)
      expect.near(curve(x), x:map(case[1]), case[3], "case " .. number)
    end
  end)

  it("takes anything of ours, and keeps its jumps and corners", function()
    local x, y = {0, 1, 2.5, 3, 4.5}, {0.1, 1.3, 1.9, 3.4, 4.1}
    local sources = {batten.ease "out-bounce", batten.curve(x, y, "pchip"):inverse(),
      batten.curve(x, y):antiderivative()}
    for _, options in ipairs {"next", "nearest", "linear", {ease = "steps(5)"}, {log = "y"}, {ease = "in-out-circ"}} do
      sources[#sources + 1] = batten.curve(x, y, options)
    end
    for _, source in ipairs(sources) do
      local curve = batten.approximate(source, {tolerance = 1e-5})
      local at = places(curve, curve)
      assert.is_true((curve(at) - source(at)):map(math.abs):max() <= 1e-5, tostring(source))
    end
    expect.identical((batten.approximate(batten.curve(x, y, "linear"), {tolerance = 1e-3}):keys()), x)
    local spin = batten.rotation({0, 1}, {{0, 0, 0, 1}, {0, 1, 0, 1}})
    expect.near({batten.approximate(spin)(0.3)}, {spin(0.3)}, 1e-6)
  end)

  it("says why it cannot follow a function", function()
    local unit = {domain = {0, 1}}
    expect.refusal("at x = 0: ", batten.approximate, function() error("no") end, unit)
    expect.refusal("is -inf at x = 0", batten.approximate, math.log, unit)
    expect.refusal("too few numbers", batten.approximate, function(x) return x < 0.5 and x or nil end, unit)
    expect.refusal("with 1000000 keys", batten.approximate, function() return math.random() end, unit)
    expect.refusal("within the rounding", batten.approximate, math.sin, {domain = {0, 1}, tolerance = 1e-17})
    expect.refusal("needs a domain", batten.approximate, math.sin)
  end)
end)

describe("outside its domain,", function()
  local X, OUTSIDE = {0, 1, 2, 4}, {-5.5, -0.5, 4.5, 9.25}

  local function curve(mode) return batten.curve(X, {1, 3, 2, 5}, {extrapolate = mode}) end

  it("a sum has the mode that is true to it, or else NaN", function()
    assert.are.equal("nan", (curve "clamp" + curve "loop"):options().extrapolate)
    assert.are.equal("error", (curve "clamp" + curve "error"):options().extrapolate)
    assert.are.equal("offset", (curve "offset" + curve "loop"):options().extrapolate)
    expect.near((curve "clamp" + curve(7)) {-1, 5}, {8, 12})
    local x = batten.array(OUTSIDE)
    expect.near((curve "offset" + curve "loop")(x), curve "offset"(x) + curve "loop"(x))
  end)

  it("an extension still loops if it is a whole number of cycles", function()
    for _, mode in ipairs {"loop", "pingpong", "offset"} do
      expect.near(curve(mode):extend(-4, 12) {-30.5, 41.25}, curve(mode) {-30.5, 41.25}, 1e-12, mode)
      assert.are.equal("nan", curve(mode):extend(0, 5):options().extrapolate)
    end
  end)

  it("a derivative is the slope of its curve", function()
    for _, mode in ipairs {"linear", "clamp", "loop", "offset", "extend", 7} do
      expect.near(curve(mode):derivative()(OUTSIDE), curve(mode):derivative(OUTSIDE), 1e-9, tostring(mode))
    end
  end)

  it("a derivative that no mode can give is NaN", function()
    local value = curve("pingpong"):derivative()(4.5)
    assert.is_true(value ~= value)
  end)
end)

describe("CSS's linear()", function()
  it("holds an input that goes back at the greatest before it", function()
    assert.are.same({0, 0.6, 0.6, 1}, (batten.ease("linear(0, 0.2 60%, 0.8 30%, 1)"):keys()))
  end)
end)
