local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"

describe("outside the data", function()
  local x, y = {1, 2, 3}, {1, 4, 9}
  local nan = 0 / 0

  for mode, values in pairs {
    linear = {-4, 0, 12, 24}, clamp = {1, 1, 9, 9}, extend = {2.25, 0.25, 12.25, 30.25}, nan = {nan, nan, nan, nan},
    loop = {6.25, 6.25, 2.25, 2.25}, pingpong = {6.25, 2.25, 6.25, 2.25}, offset = {-9.75, -1.75, 10.25, 18.25},
  } do
    local at = {-1.5, 0.5, 3.5, 5.5}
    it(mode .. " has these values, and each side its own mode", function()
      expect.identical(batten.curve(x, y, {extrapolate = mode}):eval(at), values)
      expect.identical(batten.curve(x, y, {extrapolate = {before = mode}}):eval(at), {values[1], values[2], 12, 24})
      expect.identical(batten.curve(x, y, {extrapolate = {after = mode}}):eval(at), {-4, 0, values[3], values[4]})
    end)
  end

  it("does not include the ends", function()
    for _, mode in ipairs(make.modes) do
      expect.identical(batten.curve(x, y, {extrapolate = mode}):eval {1, 3}, {1, 9})
    end
  end)

  it("is an error that names the query, and writes nothing", function()
    local curve, out = batten.curve(x, y, {extrapolate = "error"}), batten.array(3)
    expect.refusal("x = 3.5 is outside the domain [1, 3]", curve, 3.5)
    expect.refusal("query 3: x = 0 is outside", curve.eval, curve, {1, 2, 0}, out)
    expect.refusal("outside", curve.derivative, curve, 0)
    expect.refusal("outside", curve.integral, curve, 2, 4)
    expect.identical(out, {0, 0, 0})
  end)

  it("reaches infinity", function()
    local ends = {-math.huge, math.huge}
    expect.identical(batten.curve(x, y):eval(ends), ends)
    expect.identical(batten.curve(x, {2, 2, 2}):eval(ends), {2, 2})
    expect.identical(batten.curve(x, y, {extrapolate = "clamp"}):eval(ends), {1, 9})
    expect.identical(batten.curve(x, y, {extrapolate = "loop"}):eval(ends), {nan, nan})
    expect.identical(batten.curve(x, y, {extrapolate = "loop"}):integral(0, math.huge), nan)
    expect.identical(batten.curve(x, y, {extrapolate = "nan"}):integral(0, 2), nan)
  end)

  it("is a billion periods away at no cost in accuracy", function()
    local loop, offset = batten.curve(x, y, {extrapolate = "loop"}), batten.curve(x, y, {extrapolate = "offset"})
    expect.identical({loop(2e9 + 1.5), loop(1.5 - 2e9), offset(2e9 + 1.5)}, {2.25, 2.25, 8e9 + 2.25})
    expect.near(loop:integral(1 - 2e9, 1 + 2e9), 2e9 * 26 / 3)
    expect.near(offset:integral(1, 1 + 2e9), 1e9 * 26 / 3 + 16 * 1e9 * (1e9 - 1) / 2)
  end)

  it("takes a key's derivative from the right when pingpong runs backwards", function()
    expect.identical(make.curve(x, y, "linear", {extrapolate = "pingpong"}):derivative {4, 5, 0, -1}, {-3, 3, -3, -5})
  end)

  it("leaves a single point constant", function()
    for _, mode in ipairs {"linear", "clamp", "extend", "loop", "pingpong", "offset"} do
      local curve = batten.curve({2}, {5}, {extrapolate = mode})
      expect.identical({curve(-1), curve(9), curve:integral(0, 3)}, {5, 5, 15})
    end
  end)
end)

describe("value, derivative and integral describe one function", function()
  local x, y = make.points(6, 1)
  local period = x[6] - x[1]

  local function check(curve, reach)
    local a, b = x[1] - reach * period, x[6] + reach * period
    local breaks = {}
    for cycle = -4, 4 do
      for _, key in ipairs(x) do
        for _, place in ipairs {key + cycle * period, x[1] + x[6] - key + cycle * period} do
          breaks[#breaks + 1] = place
        end
      end
    end
    for _, span in ipairs {{a, b}, {a, a + 0.3}, {b - 0.9 * period, b}, {x[2] + 0.1, x[4] + 0.1}} do
      local inner = {span[1], span[2]}
      for _, place in ipairs(breaks) do inner[#inner + 1] = place > span[1] and place < span[2] and place or nil end
      expect.near(curve:integral(span[1], span[2]), make.quadrature(curve, inner, 16), 1e-6)
      expect.identical(curve:integral(span[2], span[1]), -curve:integral(span[1], span[2]))
    end
    for _, at in ipairs(batten.linspace(a, b, 24)) do
      for order = 1, 4 do
        local change = curve:derivative(at + 1e-6, order - 1) - curve:derivative(at - 1e-6, order - 1)
        expect.near(change / 2e-6, curve:derivative(at, order), 1e-4)
      end
    end
  end

  for _, mode in ipairs {"linear", "clamp", "extend", "loop", "pingpong", "offset"} do
    it("under " .. mode, function()
      local reach = mode == "extend" and 0.05 or 3.37
      for _, basis in ipairs(make.bases) do check(batten.curve(x, y, {extrapolate = mode, basis = basis}), reach) end
      for _, method in ipairs {"pchip", "hermite", "linear", "step", "next"} do
        check(make.curve(x, y, method, {extrapolate = mode}), reach)
      end
    end)
  end
end)
