local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"

-- Each case holds mirrored too, which puts it at the other end.
local function both_ways(x, y, options, at, expected, tolerance)
  local function negated(list) return make.map(list, function(value) return -value end) end
  expect.near(batten.curve(x, y, options):eval(at), expected, tolerance)
  expect.near(batten.curve(make.reversed(negated(x)), make.reversed(y), options):eval(negated(at)), expected, tolerance)
end

describe("a fault reported against other libraries:", function()
  it("three points", function()
    both_ways({0, 0.5, 1}, {0.15, 0.67, 0.15}, {method = "akima"}, {0.45}, {0.6648})
  end)

  it("a straight channel", function()
    expect.near({make.curve({0, 1, 2}, {{0, 0}, {1, 1}, {2, 4}}, "akima")(0.5)}, {0.5, 0.25})
  end)

  it("a far, large value", function()
    local x, y = batten.linspace(0, 11, 12), {0, 0, 0, 0, 1, 1, 1, 1, 1e10, 1e10, 1e10, 1e10}
    for _, method in ipairs {"akima", "interim", "makima", "pchip", "steffen"} do
      both_ways(x, y, {method = method}, {2.5, 3.25, 4.5}, {0, 0.15625, 1})
    end
    -- At x = 5, akima86 has 1e10 within its reach, beside which three sets are collinear: its slope is their mean.
    both_ways(x, y, {}, {2.5, 3.25, 4.5}, {0, 0.15625, 1 + (7 / 6 + 1 / 6 + 0) / 3 / 8})
  end)

  it("flat data near an end", function()
    for _, method in ipairs {"akima", "akima86", "interim", "makima", "pchip", "steffen", "linear"} do
      both_ways(
        {1616328747, 1616328983, 1616329316, 1616329864, 1616329875}, {2, 2, 2, 2, 3}, {method = method}, {1616329584},
        {2}, 0
      )
    end
  end)

  it("uneven weights", function()
    both_ways({0, 1.2, 2, 5, 10, 11}, {2, 2.1, 1, 0, 0, 3}, {method = "pchip"}, {2.5}, {0.714763623953731})
  end)

  it("a turn beside an end", function()
    both_ways({0, 0.1, 0.25, 0.35}, {279.35, 2500, 1500, 1000}, {method = "pchip"}, {0.05}, {1811.622083}, 1e-9)
  end)

  it("rounding that breaks a bound", function()
    for _, method in ipairs(make.methods_but()) do
      both_ways({0, 0.5, 1}, {1e-9, 25497040.632286467, 1e-9}, {method = method}, {0, 1}, {1e-9, 1e-9}, 0)
    end
  end)

  it("mixed end conditions", function()
    expect.near(
      batten.curve(
        {0, 1, 2, 3, 4}, {0, 3, 12, 33, 72}, {method = "spline", left = {slope = 2}, right = "not-a-knot"}
      )(0.5),
      1.125
    )
  end)

  it("the derivative at the last knot", function()
    local x = batten.linspace(0, 10, 11)
    expect.near(
      make.curve(x, make.map(x, function(at) return math.sin(at) end), "akima"):derivative(10), -1.14558951350588
    )
  end)

  it("a root on a knot", function()
    for _, method in ipairs(make.continuous_methods) do
      local curve = make.curve(
        {1.98, 1.99, 2, 2.01, 2.02}, {-3.20432e-3, -1.60727e-3, 4.440892e-16, 1.61693e-3, 3.243e-3}, method
      )
      expect.near(curve:solve(0), {2}, 1e-14)
    end
  end)

  it("an integral outside the data", function()
    for _, method in ipairs(make.methods_but()) do
      local curve = make.curve({1, 2, 3, 4}, {1, 1, 1, 1}, method, {extrapolate = "clamp"})
      expect.near({curve:integral(0, 2), curve:integral(3, 9)}, {2, 6}, 0)
    end
  end)

  it("authored tangents", function()
    expect.near(batten.track({0, 4}, {0, 4}, {method = "hermite", slopes = {1, 1}})(1), 1)
  end)

  it("a held pose", function()
    expect.identical(batten.track({0, 1, 5}, {75, 40, 40}):eval {-1, 3, 9}, {75, 40, 40})
    expect.identical(batten.track({0, 4, 5}, {40, 40, 75})(2), 40)
  end)

  it("the seam of a loop", function()
    for method, slope in pairs {akima = 1, spline = 1.5} do
      local curve = batten.track({0, 1, 2, 3, 4}, {0, 1, 0, -1, 0}, {method = method, periodic = true})
      expect.near(curve:derivative {-1e-13, 0, 4, 4 + 1e-13}, {slope, slope, slope, slope}, 1e-11)
    end
  end)

  it("wrapping", function()
    expect.identical(make.curve({0, 1}, {0, 1}, "linear", {extrapolate = "loop"}):eval {1, 2, -0.25}, {1, 0, 0.75})
    expect.identical(make.curve({0, 1}, {0, 1}, "linear", {extrapolate = "pingpong"})(5.25), 0.75)
  end)
end)
