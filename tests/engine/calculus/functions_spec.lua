local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"

local function rising(count, seed)
  local x, y = make.points(count, seed)
  for i = 1, count do y[i] = (y[i - 1] or 1) + math.abs(y[i]) end
  return x, y
end

describe("an antiderivative", function()
  it("is the integral from the first x, for every method and mode", function()
    local x, y = make.points(9, 1)
    for _, method in ipairs(batten.methods) do
      for _, mode in ipairs {"linear", "clamp", "extend", "loop", "pingpong", "offset", 3} do
        local curve = make.curve(x, y, method, {extrapolate = mode})
        local at = batten.linspace(-30, 30, 41)
        expect.near(curve:antiderivative()(at), at:map(function(to) return curve:integral(x[1], to) end))
        expect.identical(curve:antiderivative()(x[1]), 0)
      end
    end
  end)

  it("follows channels, axes, runs and easings", function()
    local x, y = {1, 2, 2, 4, 5, 9}, {{350, 1}, {20, 2}, {90, 3}, {260, 1}, {30, 5}, {100, 2}}
    for _, options in ipairs {{wrap = 360, period = 10}, {log = "xy"}, {ease = "out-bounce"}, {max_gap = 3}} do
      options.repeats = "jump"
      local curve = batten.curve(x, y, options)
      local area = curve:antiderivative()
      for _, to in ipairs {0.5, 2, 3, 5, options.max_gap and 4.5 or 33} do
        expect.near({area(to)}, {curve:integral(1, to)})
      end
      if options.max_gap then expect.identical({area(9)}, {0 / 0, 0 / 0}) end
    end
  end)

  it("outlives edits to its curve, and refuses where that does", function()
    local curve = batten.curve({0, 1, 3}, {2, 2, 6}, {method = "linear", extrapolate = "error"})
    local area, out = curve:antiderivative(), batten.array(2)
    curve:move(2, 1, 100)
    expect.near({area(2), area:inverse()(5), area:inverse():inverse()(2), area:domain()}, {5, 2, 5, 0, 3})
    expect.refusal("x = 4 is outside", area, 4)
    expect.no_garbage(function() area:eval(out, out) end)
    assert.equal("function(inverse of an antiderivative on [0, 10])", tostring(area:inverse()))
  end)
end)

describe("an inverse", function()
  it("undoes its curve, and gives each key exactly, rising or falling and on timestamps", function()
    for seed, options in ipairs {
      {method = "pchip"}, {method = "convex"}, {method = "linear"}, {method = "steffen", log = "y"},
      {ease = "in-out-circ"}, {method = "pchip", weights_out = {0.9}},
    } do
      for _, origin in ipairs {0, 1.7e9} do
        local x, y = rising(12, seed)
        x, y = (batten.array(x) + origin):table(), seed % 2 == 0 and make.reversed(y) or y
        local curve = batten.curve(x, y, options)
        local inverse = curve:inverse()
        expect.identical(inverse(y), x)
        expect.near(batten.array(inverse(curve(make.between(x)))) - origin, batten.array(make.between(x)) - origin,
          1e-9)
        expect.identical({inverse:domain()}, {curve:range()})
        expect.identical(inverse {0, 99, 0 / 0}, {0 / 0, 0 / 0, 0 / 0})
        expect.identical(inverse:inverse()(x), y)
      end
    end
  end)

  it("gives the start of a flat run, and the place of a jump or a step", function()
    local x, y = {0, 1, 2, 3, 4}, {0, 5, 5, 5, 6}
    expect.identical(batten.curve(x, y, "pchip"):inverse()(5), 1)
    expect.identical(batten.curve(x, y, "step"):inverse() {0, 2, 5, 6}, {0, 1, 1, 4})
    expect.identical(batten.curve(x, y, "nearest"):inverse() {2, 5.5}, {0.5, 3.5})
    expect.identical(batten.curve({2, 3}, {7, 7}):inverse()(7), 2)
    local broken = batten.curve({0, 1, 1, 2, 9}, {0, 1, 3, 4, 5}, {repeats = "jump", max_gap = 2}):inverse()
    expect.identical(broken {2, 3, 4, 4.5, 5}, {1, 1, 2, 0 / 0, 9})
    expect.near(batten.curve({0, 1, 2}, {300, 40, 140}, {wrap = 360}):inverse()(450), 1.5)
  end)

  it("samples a tabulated density", function()
    local quantile = batten.curve({0, 1, 2, 3, 4}, {0, 1, 0, 0, 2}, "linear"):antiderivative():inverse()
    expect.near(quantile {0, 0.125, 0.5, 1, 1.25, 2}, {0, 0.5, 1, 2, 3.5, 4})
    expect.near(batten.curve({0, 1, 2}, {1, 0, 0}, "nearest"):antiderivative():inverse() {0.25, 0.5}, {0.25, 0.5})
    for seed = 1, 30 do
      local density = batten.curve(rising(20, seed))
      local first, last = density:domain()
      if density:range() > 0 then
        expect.identical(density:antiderivative():inverse()(density:integral(first, last)), last)
      end
    end
    expect.near(batten.curve({0, 2}, {-1, -1}):antiderivative():inverse()(-0.5), 0.5)
  end)

  it("is refused with the place where it turns", function()
    local function invert(thing) return thing:inverse() end
    expect.refusal("turns at x = 2", invert, batten.curve({0, 2, 3}, {0, 1, 0}, "pchip"))
    expect.refusal("try method 'pchip'", invert, batten.curve({0, 1, 2, 3}, {0, 0, 1, 1}, "spline"))
    expect.refusal("antiderivative has an inverse, but this one turns at x = 0.25", invert,
      batten.curve({0, 1}, {1, -3}):antiderivative())
    expect.refusal("'max_gap'", invert, batten.curve({0, 1, 9}, {1, 1, 1}, {max_gap = 2}):antiderivative())
    expect.refusal("channel", invert, batten.curve({0}, {{1, 2}}))
  end)
end)
