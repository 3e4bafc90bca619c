local batten = require "batten"
local expect = require "support.expect"

describe("an array", function()
  it("is indexed, measured and walked like a sequence", function()
    local a, sum = batten.array {1, 2, 3}, 0
    a[2] = 5
    for i, value in ipairs(a) do sum = sum + i * value end
    for i, value in pairs(a) do sum = sum + i * value end
    assert.same({3, 40, {1, 5, 3}, {0, 0}}, {#a, sum, a:table(), batten.array(2):table()})
    assert.same({}, {a[0], a[4], a[1.5], a.other})
  end)

  it("is copied, and prints briefly", function()
    local a = batten.linspace(0, 1, 11)
    batten.array(a)[1] = 9
    assert.same({"array(11) {0, 0.1, 0.2, 0.3, ..., 1}", "array(0) {}"}, {tostring(a), tostring(batten.array(0))})
  end)

  it("from linspace has exact ends", function()
    assert.same(
      {{}, {2}, {0.7, 0.1}},
      {batten.linspace(2, 3, 0):table(), batten.linspace(2, 3, 1):table(), batten.linspace(0.7, 0.1, 2):table()}
    )
    expect.near(batten.linspace(0, 1e308, 5)[3], 5e307)
    expect.refusal("must be finite", batten.linspace, 0, math.huge, 3)
  end)

  it("refuses a write outside it, or of no number", function()
    local a = batten.array(2)
    expect.refusal("from 1 to 2, but is 3", function() a[3] = 0 end)
    expect.refusal("must be a number, but is the string '1'", function() a[1] = "1" end)
  end)
end)

describe("a curve", function()
  local curve = batten.curve({0, 1, 2}, {{0, 1}, {1, 1}, {4, 1}})

  it("answers a table with a table and an array with an array, channels interleaved", function()
    assert.same({2.25, 1, 0.25, 1}, curve:eval {1.5, 0.5})
    assert.same({2.25, 1, 0.25, 1}, curve(batten.array {1.5, 0.5}):table())
    assert.same({}, curve:eval {})
  end)

  it("fills and returns out", function()
    for _, out in ipairs {{}, batten.array(2)} do
      assert.equal(out, curve:eval({2}, out))
      assert.same({4, 1}, {out[1], out[2]})
      assert.equal(out, curve:derivative(batten.array {1}, 2, out))
      assert.same({2, 0}, {out[1], out[2]})
    end
  end)

  it("shows its parts", function()
    local xs, ys = curve:sample(3)
    assert.same({{0, 1, 2}, {0, 1, 1, 1, 4, 1}}, {xs:table(), ys:table()})
    assert.same(
      {3, 2, {0, 2}, {2, 4, 1}, {{0, 0}, {2, 0}, {4, 0}}},
      {#curve, curve:channels(), {curve:domain()}, {curve:key(3)}, curve:slopes()}
    )
    assert.equal("curve(akima86, 3 keys of 2 channels on [0, 2])", tostring(curve))
    assert.equal(
      "curve(akima86, degree 6, periodic, 1 key on [0, 0])",
      tostring(batten.curve({0}, {0}, {degree = 6, periodic = true}))
    )
    assert.equal(0.5, batten.curve({0}, {0}, {tolerance = 0.5}):options().tolerance)
  end)

  it("returns a thousand channels", function()
    assert.equal(1000, select("#", batten.curve({0, 1}, {batten.array(1000), batten.array(1000)})(0.5)))
  end)

  it("asks for one channel where it needs one", function()
    for _, name in ipairs {"solve", "extrema", "inflections", "range", "coefficients", "bezier"} do
      expect.refusal("curve:" .. name .. ": this needs a single channel", curve[name], curve, 1)
    end
    expect.refusal("no channel 3", curve.channel, curve, 3)
  end)

  it("is made from proxies, and edited in a coroutine #proxies", function()
    local squares = setmetatable({}, {__len = function() return 3 end, __index = function(_, i) return i * i end})
    local made = coroutine.wrap(function() return batten.curve(squares, squares) end)()
    collectgarbage()
    coroutine.wrap(function() made:insert(16, 16) end)()
    expect.near(made(12), 12)
  end)
end)

describe("batten.curve refuses", function()
  local x, y = {1, 2, 3}, {1, 4, 9}
  for message, arguments in pairs {
    ["batten.curve: x must increase, but x[4] = 2.5 follows x[3] = 2.5"] = {{1, 2, 2.5, 2.5}, {1, 2, 3, 4}},
    ["x[2] = 0.1 follows x[1] = 0.3"] = {{0.3, 0.1}, {1, 2}},
    ["x has 3 items and y has 2"] = {x, {1, 2}},
    ["there are no points"] = {{}, {}},
    ["x must be finite, but x[2] = nan"] = {{1, 0 / 0, 3}, y},
    ["x[3] = inf"] = {{1, 2, math.huge}, y},
    ["x[1] = -inf"] = {{-math.huge, 2, 3}, y},
    ["y[2][2] = -inf"] = {x, {{1, 1}, {1, -math.huge}, {1, 1}}},
    ["within 1e300 of zero, but y[1] = 1e+308"] = {x, {1e308, 0, 0}},
    ["increase by 2.3e-308 or more"] = {{0, 5e-324, 1}, y},
    ["too steep for a double between x[1] = 0"] = {{0, 1e-200, 1}, {0, 1e200, 0}},
    ["x must be a sequence or an array, but is 5"] = {5, y},
    ["y must be a sequence or an array, but is nil"] = {x},
    ["y[2] must be a number, but is the string '4'"] = {x, {1, "4", 9}},
    ["y[2] must be a sequence or an array, but is true"] = {x, {{1}, true, {1}}},
    ["y[3] has 1 numbers and y[1] has 2"] = {x, {{1, 2}, {1, 2}, {1}}},
    ["y[1] must list 1 to 65535 numbers"] = {{1}, {{x = 1, y = 2}}},
    ["indices start at 1"] = {{[0] = 0, 1, 2}, {1, 2}},
    ["options must be a table, but is 5"] = {x, y, 5},
    ["unknown option 'methd' (did you mean 'method'?)"] = {x, y, {methd = "pchip"}},
    ["option must be a name, but is 1"] = {x, y, {"pchip"}},
    ["unknown method 'cubic'; the choices are akima86, akima,"] = {x, y, {method = "cubic"}},
    ["did you mean 'catmull-rom'"] = {x, y, {method = "Catmull_Rom"}},
    ["unknown extrapolation 'wrap'"] = {x, y, {extrapolate = "wrap"}},
    ["unknown side 'left'"] = {x, y, {extrapolate = {left = "clamp"}}},
    ["method 'akima86' cannot use 'left', which is for spline"] = {x, y, {left = "natural"}},
    ["cannot use 'tolerance', which is for akima86, interim"] = {x, y, {method = "pchip", tolerance = 0}},
    ["method 'linear' cannot use 'degree'"] = {x, y, {method = "linear", degree = 3}},
    ["degree must be a whole number from 3"] = {x, y, {degree = 2}},
    ["'degree' or 'basis', not both"] = {x, y, {degree = 4, basis = batten.basis("power", 4)}},
    ["basis must be a value from batten.basis"] = {x, y, {basis = "power"}},
    ["tolerance must be finite and at least 0, but is -1"] = {x, y, {tolerance = -1}},
    ["periodic must be true or false, but is 1"] = {x, y, {periodic = 1}},
    ["y[3] = 9 and y[1] = 1"] = {x, y, {periodic = true}},
    ["y[2][2] = 3 and y[1][2] = 2"] = {{0, 1}, {{1, 2}, {1, 3}}, {periodic = true}},
    ["a periodic spline has no ends"] = {x, {1, 4, 1}, {method = "spline", periodic = true, left = {slope = 0}}},
    ["unknown end condition 'clamped'"] = {x, y, {method = "spline", left = "clamped"}},
    ["left must be 'natural', 'not-a-knot', {slope = v} or {second = v}, but is 0"] = {
      x, y, {method = "spline", left = 0},
    },
    ["exactly one of 'slope' and 'second'"] = {x, y, {method = "spline", right = {}}},
    ["derivative in 'right' must be finite"] = {x, y, {method = "spline", right = {second = 0 / 0}}},
    ["needs slopes, or slopes_in and slopes_out"] = {x, y, {method = "hermite", slopes_in = y}},
    ["'slopes_out', not both"] = {x, y, {method = "hermite", slopes = y, slopes_in = y}},
    ["slopes has 2 items and y has 3"] = {x, y, {method = "hermite", slopes = {1, 2}}},
    ["slopes has rows of 2"] = {{1}, {1}, {method = "hermite", slopes = {{1, 2}}}},
    ["slopes[2] = nan"] = {x, y, {method = "hermite", slopes = {1, 0 / 0, 1}}},
  } do
    it(message, function() expect.refusal(message, batten.curve, table.unpack(arguments, 1, 3)) end)
  end

  it("an integer that it would have to round #integers", function()
    expect.refusal(
      "x[2] = 946684800000003000 is an integer that a double cannot hold exactly; subtract an origin", batten.curve,
      {946684800000000000, 946684800000003000}, {0, 1}
    )
  end)

  it("a fault at any place in a long table", function()
    for i = 1, 40 do
      local good, bad = batten.linspace(1, 40, 40), batten.linspace(1, 40, 40)
      bad[i] = 0 / 0
      expect.refusal(("x[%d] = nan"):format(i), batten.curve, bad, good)
      expect.refusal(("y[%d] = nan"):format(i), batten.curve, good, bad, {method = "step"})
    end
  end)
end)
