local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"

local function polynomial(degree)
  return function(x) return 1 - x / 2 + (degree > 1 and x * x / 5 or 0) - (degree > 2 and x ^ 3 / 30 or 0) end
end

describe("accuracy", function()
  local NOT_A_KNOT = {left = "not-a-knot", right = "not-a-knot"}
  for _, row in ipairs {
    {"akima86", 3}, {"osculatory3", 3}, {"spline", 3, NOT_A_KNOT}, {"interim", 2}, {"osculatory", 2},
  } do
    it(("of %s is degree %d on uneven knots, or what fewer points allow"):format(row[1], row[2]), function()
      for count = 2, 30 do
        local x, f = make.points(count, count), polynomial(math.min(row[2], count - 1))
        expect.near(
          make.curve(x, make.map(x, f), row[1], row[3]):eval(make.between(x)), make.map(make.between(x), f), 1e-11
        )
      end
    end)
  end

  it("of akima is degree 2 on even knots", function()
    local x, f = batten.linspace(-2, 5, 8), polynomial(2)
    expect.near(make.curve(x, make.map(x, f), "akima"):eval(make.between(x)), make.map(make.between(x), f))
  end)

  it("of akima86 on four points or fewer ignores the basis", function()
    for _, basis in ipairs(make.bases) do
      local x, f = make.points(4, 1), polynomial(3)
      expect.near(batten.curve(x, make.map(x, f), {basis = basis}):eval(make.between(x)), make.map(make.between(x), f))
    end
  end)

  for _, method in ipairs(make.continuous_methods) do
    it(("of %s keeps a line on uneven times"):format(method), function()
      expect.near(
        make.curve({0, 1, 2, 11}, {0, 1, 2, 11}, method):eval {-1, 0.5, 1.5, 7, 12}, {-1, 0.5, 1.5, 7, 12}, 1e-15
      )
    end)
  end
end)

for _, method in ipairs(batten.methods) do
  describe(method, function()
    it("gives a constant for one point, and for equal ones", function()
      expect.identical(make.curve({2}, {0.55}, method):eval {-1, 2, 3}, {0.55, 0.55, 0.55})
      expect.identical(make.curve({2}, {0.55}, method):derivative {-1, 2, 3}, {0, 0, 0})
      for count = 2, method == "hermite" and 0 or 7 do
        local x = make.points(count, count)
        expect.near(
          make.curve(x, make.map(x, function() return 0.55 end), method):eval {-9, x[1] + 0.1, 40}, {0.55, 0.55, 0.55},
          0
        )
      end
    end)

    it("fits each channel as if it were alone", function()
      local x, y = make.points(140, 2)
      local rows = make.map(x, function(at, i) return {at, y[i], 0} end)
      local curve, at = make.curve(x, rows, method), make.between(x)
      local together = curve:eval(at)
      for k = 1, 3 do
        local alone = make.curve(x, make.map(rows, function(row) return row[k] end), method):eval(at)
        expect.identical(make.map(at, function(_, i) return together[3 * (i - 1) + k] end), alone)
        expect.identical(curve:channel(k):eval(at), alone)
      end
    end)

    it("is rebuilt by its keys and options", function()
      local x, y = make.closed_points(9, 3)
      for _, options in ipairs {{}, {periodic = true}, {extrapolate = {before = "clamp", after = "pingpong"}}} do
        local curve, at = make.curve(x, y, method, options), batten.linspace(-20, 30, 50)
        expect.identical(make.rebuilt(curve):eval(at), curve:eval(at))
      end
    end)
  end)
end

for _, method in ipairs(make.smooth_methods) do
  describe(method, function()
    it("joins its segments with one slope, in every basis", function()
      local x, y = make.points(9, 4)
      for _, basis in ipairs(method == "convex" and {false} or make.bases) do
        local curve = make.curve(x, y, method, {basis = basis or nil})
        for i = 2, #x do
          expect.near(curve(x[i] - 1e-11), y[i], 1e-9)
          expect.near(curve:derivative(x[i] - 1e-11), curve:slopes()[i], 1e-7)
        end
      end
    end)

    it("makes a periodic curve that is the middle of many cycles", function()
      for count = 3, 8 do
        local x, y = make.closed_points(count, count)
        local long_x, long_y = {}, {}
        for cycle = -40, 40 do
          for i = 1, count - 1 do long_x[#long_x + 1], long_y[#long_y + 1] = x[i] + cycle * (x[count] - x[1]), y[i] end
        end
        local curve, at = make.curve(x, y, method, {periodic = true}), batten.linspace(-8, 12, 77)
        expect.near(curve:eval(at), make.curve(long_x, long_y, method):eval(at), 1e-10)
        expect.identical(curve:derivative(x[count]), curve:derivative(x[1]))
      end
    end)
  end)
end

describe("the report's invariances", function()
  local function check(method, a, b, c)
    for seed = 1, 20 do
      local u, v = make.points(2 + seed, seed)
      local moved = make.curve(
        make.map(u, function(at) return a * at end), make.map(u, function(at, i) return b * at + c * v[i] end), method
      )
      local original = make.curve(u, v, method)
      for _, at in ipairs(make.between(u)) do expect.near(moved(a * at), b * at + c * original(at), 1e-10) end
    end
  end

  for _, method in ipairs(make.methods_but()) do
    it("eq. (1) holds for " .. method, function() check(method, 3.7, 0, -0.21) end)
  end

  for _, method in ipairs(make.methods_but("makima", "pchip", "steffen", "step", "next", "nearest", "convex")) do
    it("eq. (2) holds for " .. method, function() check(method, 3.7, -1.9, 0.21) end)
  end
end)

describe("collinear points", function()
  for method, count in pairs {akima86 = 4, akima = 3, interim = 3} do
    it(("%d give a line by %s, wherever they are"):format(count, method), function()
      for first = 1, 13 - count do
        local x, y = make.points(12, first)
        local function line(at) return 0.3 * at + 0.7 end
        for i = first, first + count - 1 do y[i] = line(x[i]) end
        local at = make.between {table.unpack(x, first, first + count - 1)}
        expect.near(make.curve(x, y, method):eval(at), make.map(at, line), 1e-14)
      end
    end)
  end
end)

describe("spline", function()
  local ENDS = {"natural", "not-a-knot", {slope = 1.5}, {second = -2}}

  local function check_end(curve, condition, at, outer, inner)
    if condition == "natural" or condition.second then
      expect.near(curve:derivative(at, 2), condition.second or 0, 1e-10)
    end
    if condition.slope then expect.near(curve:derivative(at), condition.slope) end
    if condition == "not-a-knot" and #curve > 2 then
      expect.near(select(4, curve:coefficients(outer)), select(4, curve:coefficients(inner)), 1e-10)
    end
  end

  it("is C2 and meets every pairing of end conditions, from two points up", function()
    for count = 2, 7 do
      for pairing = 0, 15 do
        local left, right, x, y = ENDS[math.floor(pairing / 4) + 1], ENDS[pairing % 4 + 1], make.points(count, count)
        local curve = batten.curve(x, y, {method = "spline", left = left, right = right})
        for i = 2, count - 1 do expect.near(curve:derivative(x[i] - 1e-12, 2), curve:derivative(x[i], 2), 1e-8) end
        check_end(curve, left, x[1], 1, 2)
        check_end(curve, right, x[count], count - 1, count - 2)
        expect.identical(make.rebuilt(curve):slopes(), curve:slopes())
      end
    end
  end)

  it("takes an end value for each channel", function()
    local curve = batten.curve(
      {0, 1, 3}, {{0, 0}, {1, 2}, {0, 1}}, {method = "spline", left = {slope = {4, 5}}, right = {second = 1}}
    )
    expect.identical({make.rebuilt(curve):derivative(0)}, {4, 5})
    expect.identical(curve:channel(2):derivative(0), 5)
  end)
end)

describe("monotone methods", function()
  for _, method in ipairs {"pchip", "steffen"} do
    it(method .. " never leaves the range of a segment, not even by rounding", function()
      for seed = 1, 40 do
        local x = make.points(8, seed)
        local y = make.map(
          x, function() return seed % 2 == 0 and 10 ^ (18 * math.random() - 9) or 1 + math.random(0, 3) * 2 ^ -52 end
        )
        local curve = make.curve(x, y, method)
        for i = 1, #x - 1 do
          local at = batten.linspace(x[i], x[i + 1], 40):table()
          for power = 1, 15 do at[#at + 1], at[#at + 2] = x[i] + 10 ^ -power, x[i + 1] - 10 ^ -power end
          local values = curve:eval(at)
          expect.identical(
            {math.min(table.unpack(values)), math.max(table.unpack(values))},
            {math.min(y[i], y[i + 1]), math.max(y[i], y[i + 1])}
          )
        end
      end
    end)
  end
end)

describe("hermite, linear and step", function()
  it("keep separate slopes on the two sides of a key", function()
    local curve = batten.curve(
      {0, 1, 2}, {0, 1, 0}, {method = "hermite", slopes_in = {9, 2, -3}, slopes_out = {0.5, -1, 9}}
    )
    expect.near(curve:derivative {-1, 0, 1 - 1e-13, 1, 2, 3}, {0.5, 0.5, 2, -1, -3, -3}, 1e-11)
    expect.identical(curve:options().slopes_in, {9, 2, -3})
  end)

  it("join and hold", function()
    expect.identical(make.curve({0, 1, 3}, {0, 2, 1}, "linear"):eval {-1, 0.5, 2, 5}, {-2, 1, 1.5, 0})
    expect.identical(make.curve({0, 1, 3}, {0, 2, 1}, "linear"):derivative {0, 1, 3}, {2, -0.5, -0.5})
    expect.identical(make.curve({0, 1, 3}, {0, 2, 1}, "step"):eval {-1, 0.99, 1, 2.99, 3, 5}, {0, 0, 2, 2, 1, 1})
  end)

  it("keep a linear loop's last slope that of its last segment", function()
    local curve = make.curve({0, 1, 3}, {0, 2, 0}, "linear", {periodic = true, extrapolate = "linear"})
    expect.identical(curve:derivative {3, 4}, {-1, -1})
  end)
end)
