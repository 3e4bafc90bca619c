-- Surfaces, against known values and a slow reference made of curves.

local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"

local NAN = 0 / 0
local X, Y = {0, 1, 2.5, 3, 5}, {10, 20, 25, 40}
local Z = {{1, 2, 4, 3}, {0, 3, 5, 5}, {2, 2, 7, 6}, {4, 1, 6, 9}, {3, 5, 5, 8}}
local SMOOTH = {"akima86", "akima", "interim", "osculatory", "osculatory3", "spline", "makima", "catmull-rom"}
local ALL = make.methods_but("hermite", "convex")

local function axis(count)
  local keys = {math.random() + 0.5}
  for i = 2, count do keys[i] = keys[i - 1] + 0.2 + math.random() end
  return keys
end

local function random_grid(seed, rows, columns)
  math.randomseed(seed)
  local x, y = axis(rows or 7), axis(columns or 5)
  return x, y, make.map(x, function() return make.map(y, function() return 1 + 9 * math.random() end) end)
end

local function transposed(z)
  return make.range(1, #z[1], function(j) return make.map(z, function(row) return row[j] end) end)
end

local function place_in(keys, margin)
  return keys[1] + (keys[#keys] - keys[1]) * (math.random() * (1 + 2 * (margin or 0)) - (margin or 0))
end

local function reference(x, y, z, method, extrapolate)
  local function slopes(keys, rows)
    return make.map(rows, function(row) return batten.curve(keys, row, method):derivative(keys) end)
  end
  local function through(keys, values, given, at)
    return batten.curve(keys, values, {method = "hermite", slopes = given, extrapolate = extrapolate})(at)
  end
  local zx, zy = transposed(slopes(x, transposed(z))), slopes(y, z)
  local one, other = slopes(y, zx), transposed(slopes(x, transposed(zy)))
  return function(at_x, at_y)
    local values, given = {}, {}
    for i = 1, #x do
      values[i] = through(y, z[i], zy[i], at_y)
      given[i] = through(y, zx[i], (batten.array(one[i]) + batten.array(other[i])) / 2, at_y)
    end
    return through(x, values, given, at_x)
  end
end

describe("a surface", function()
  it("has the known values", function()
    for method, values in pairs {
      akima86 = {4.377494544819, 10.436408025710}, makima = {4.055367285110, 7.842550381779},
      spline = {4.415878369740, 8.384680506099}, linear = {3.893333333333, 7},
    } do
      expect.near(batten.surface(X, Y, Z, method)({1.7, 4.2}, {22, 33}), values, 1e-11, method)
    end
    local s = batten.surface(X, Y, Z, {method = "spline", left = "not-a-knot", right = "not-a-knot"})
    expect.near({s(1.7, 22), s(4.2, 33), s:derivative(1.7, 22, 1, 0), s:derivative(1.7, 22, 1, 1), s:integral()},
      {4.35794432, 10.101300556581, 0.297783466667, 0.478063610256, 779.647435897436}, 1e-11)
  end)

  it("is the patch that its curves' slopes give, in every mode", function()
    for seed, method in ipairs(SMOOTH) do
      local x, y, z = random_grid(seed)
      for _, mode in ipairs {"linear", "clamp", "extend", "loop", "pingpong", "offset"} do
        local s, slow = batten.surface(x, y, z, {method = method, extrapolate = mode}), reference(x, y, z, method, mode)
        for _ = 1, 12 do
          local a, b = place_in(x, 1.2), place_in(y, 1.2)
          expect.near(s(a, b), slow(a, b), 1e-9, method .. " " .. mode)
        end
      end
    end
  end)

  it("is exact for a bicubic, with its derivatives and its volume", function()
    local x, y = random_grid(1)
    local s = batten.surface(x, y, function(a, b) return (a ^ 3 - a) * (b ^ 3 + 2) end)
    local a, b = place_in(x), place_in(y)
    expect.near({s(a, b), s:derivative(a, b, 2, 1), s:derivative(a, b, 3, 3), s:integral(2, 3, 3, 2)},
      {(a ^ 3 - a) * (b ^ 3 + 2), 18 * a * b * b, 36, -(65 / 4 - 2.5) * (65 / 4 + 2)}, 1e-9)
  end)

  it("passes through its nodes, turns with its data, and is its grid lines' curves", function()
    for seed, method in ipairs(ALL) do
      for _, log in ipairs {"", "xyz"} do
        local x, y, z = random_grid(seed)
        local options = {method = method, log = not batten.traits(method).is_stepped and log or nil}
        local s, turned = batten.surface(x, y, z, options), batten.surface(y, x, transposed(z), options)
        local falling = batten.surface(make.reversed(x), y, make.reversed(z), options)
        for i = 1, #x do expect.identical(s(x[i], batten.array(y)), z[i], method) end
        local line = batten.curve(y, z[3], {method = method, log = options.log == "xyz" and "xy" or nil})
        for _ = 1, 20 do
          local a, b = place_in(x, 0.1), place_in(y, 0.1)
          expect.near(turned(b, a), s(a, b), 1e-11, method)
          expect.identical(falling(a, b), s(a, b))
          if method ~= "pchip" and method ~= "steffen" then expect.near(s(x[3], b), line(b), 1e-11, method) end
        end
      end
    end
  end)

  it("gives the same bits alone, in a batch and on a grid", function()
    for seed, method in ipairs(ALL) do
      local x, y, z = random_grid(seed, 9, 6)
      z[4][2] = seed % 2 == 0 and NAN or 1
      local s = batten.surface(x, y, z, {method = {x = method, y = ALL[seed % 3 == 0 and #ALL - seed + 1 or seed]}})
      for _, margin in ipairs {0, 0.2} do
        local a = make.range(1, 301, function(k) return x[k] or place_in(x, margin) end)
        local b = make.range(1, 301, function(k) return y[k - 2] or place_in(y, margin) end)
        expect.identical(s(a, b), make.range(1, #a, function(k) return s(a[k], b[k]) end), method)
        table.sort(b)
        local grid = s:grid({a[4], a[20]}, b)
        for j = 1, #b do expect.identical({grid[j], grid[#b + j]}, {s(a[4], b[j]), s(a[20], b[j])}, method) end
      end
    end
  end)

  it("has a continuous value and slopes, which are its derivatives", function()
    for seed, method in ipairs {"akima86", "spline", "pchip", "steffen"} do
      for _, log in ipairs {"", "x", "z", "xyz"} do
        local x, y, z = random_grid(seed)
        local s, b, h = batten.surface(x, y, z, {method = method, log = log}), place_in(y), 1e-6
        for _, orders in ipairs {{0, 0}, {1, 0}, {0, 1}} do
          local function at(a) return s:derivative(a, b, orders[1], orders[2]) end
          expect.near(at(x[3] - 1e-10), at(x[3] + 1e-10), 1e-6, method)
        end
        for p = 0, 2 do
          for q = 0, 2 do
            local a = (x[2] + x[3]) / 2
            expect.near((s:derivative(a + h, b, p, q) - s:derivative(a - h, b, p, q)) / (2 * h),
              s:derivative(a, b, p + 1, q), 1e-5, method .. " " .. log)
          end
        end
      end
    end
  end)

  it("by pchip or steffen stays within each cell's corners, and not by clamping", function()
    for seed = 1, 10 do
      local x, y, z = random_grid(seed)
      local s = batten.surface(x, y, z, seed % 2 == 0 and "pchip" or "steffen")
      for _ = 1, 200 do
        local i, j = math.random(#x - 1), math.random(#y - 1)
        local a, b = place_in {x[i], x[i + 1]}, place_in {y[j], y[j + 1]}
        local corners = batten.array {z[i][j], z[i][j + 1], z[i + 1][j], z[i + 1][j + 1]}
        assert.is_true(s(a, b) > corners:min() and s(a, b) < corners:max())
      end
    end
  end)

  it("by pchip needs no clamp on terraces, so its slices are still the surface", function()
    local x, y = random_grid(4, 12, 10)
    local s = batten.surface(x, y, function() return math.random(3) ^ 4 end, "pchip")
    local places = batten.linspace(y[1], y[#y], 200)
    for _ = 1, 60 do
      local a = place_in(x)
      expect.near(s:slice {x = a}(places), s(a, places), 1e-11)
    end
  end)

  it("is NaN only in the cells that touch a hole, which is an end to its lines", function()
    for seed, method in ipairs {"akima86", "spline", "linear", "pchip"} do
      local x, y, z = random_grid(seed, 9, 6)
      z[5][3] = false
      local s = batten.surface(x, y, z, method)
      for i = 1, #x - 1 do
        for j = 1, #y - 1 do
          local value = s((x[i] + x[i + 1]) / 2, (y[j] + y[j + 1]) / 2)
          assert.are.equal((i == 4 or i == 5) and (j == 2 or j == 3), value ~= value)
        end
      end
      expect.identical({s(x[4], y[3]), s(x[5], y[3]), s:integral()}, {z[4][3], NAN, NAN})
      assert.is_true(s(x[4], (y[2] + y[3]) / 2) > -99 and s:integral(x[1], x[4], y[1], y[6]) > 0)
      local part = batten.curve({y[4], y[5], y[6]}, {z[5][4], z[5][5], z[5][6]}, method)
      if method ~= "pchip" then expect.near(s(x[5], y[4] + 0.1), part(y[4] + 0.1)) end
    end
  end)

  it("goes round a period, past holes too", function()
    local x, y, z = random_grid(3)
    z[4][2] = false
    local period = x[#x] - x[1] + 0.7
    local s = batten.surface(x, y, z, {period = {x = period}})
    local keys, values = {x[5] - period, x[6] - period, x[7] - period, x[1], x[2], x[3]}, {}
    for k, i in ipairs {5, 6, 7, 1, 2, 3} do values[k] = z[i][2] end
    expect.near(s(x[#x] + 0.3, y[2]), batten.curve(keys, values)(x[#x] + 0.3 - period), 1e-10)
    expect.near(s(x[1] + 0.1 + 5 * period, 2), s(x[1] + 0.1, 2), 1e-10)
    expect.refusal("z must end as it starts", batten.surface, {0, 1, 2}, {0}, {1, 2, 3}, {period = {x = 2}})
  end)

  it("has one row or one column, and clamps one axis without the other", function()
    expect.near(batten.surface({3}, Y, Z[2])(-7, 22), batten.curve(Y, Z[2])(22))
    expect.identical(batten.surface({3}, {4}, {5})(0, 0), 5)
    local s = batten.surface(X, Y, Z, {extrapolate = {x = "clamp", y = {before = 7, after = "error"}}})
    expect.identical({s:derivative(9, 22, 0, 1), s:derivative(9, 22, 1, 0), s(1, 0)}, {s:derivative(5, 22, 0, 1), 0, 7})
    expect.refusal("y = 41 is outside the domain [10, 40]", s, 1, 41)
    expect.identical({s(NAN, 22), s(1, NAN)}, {NAN, NAN})
  end)

  it("has the volume of its slices' areas", function()
    for seed, options in ipairs {
      {extrapolate = "linear"}, {extrapolate = "loop"}, {extrapolate = "pingpong"}, {extrapolate = "offset"},
      {extrapolate = "clamp", log = "xyz"}, {method = "nearest", extrapolate = 2}, {period = 9},
    } do
      local x, y, z = random_grid(seed, 4, 3)
      local s, breaks = batten.surface(x, y, z, options), {}
      for i = 1, #x do breaks[2 * i - 1], breaks[2 * i] = x[i], x[i + 1] and (x[i] + x[i + 1]) / 2 end
      local slow = make.quadrature(function(a) return s:slice {x = a}:integral(0.1, 31) end, breaks, 8)
      expect.near(s:integral(x[1], x[4], 0.1, 31), slow, 1e-7, "case " .. seed)
      expect.near(batten.surface(y, x, transposed(z), options):integral(0.1, 31, x[1], x[4]), slow, 1e-7)
    end
  end)

  it("is its slices, inside, outside and across holes", function()
    for seed, method in ipairs(ALL) do
      local x, y, z = random_grid(seed, 9, 8)
      z[5][4], z[1][3] = seed % 2 == 0 and 1, seed % 3 == 0 and 1
      local s = batten.surface(x, y, z, {method = method, period = seed % 4 == 1 and 20 or nil})
      local a, b = x[5] + 0.01, y[3] + 0.15
      local along_y, along_x = s:slice {x = a}, s:slice {y = b}
      for _ = 1, batten.traits(method).is_stepped and 0 or 40 do
        local u, v = place_in(x, 0.3), place_in(y, 0.3)
        for _, pair in ipairs {{along_y(v), s(a, v)}, {along_x(u), s(u, b)}} do
          local compare = pair[2] ~= pair[2] and expect.identical or expect.near
          compare(pair[1], pair[2], 1e-10)
        end
      end
      expect.identical(along_y(y[7]), s(a, y[7]))
    end
  end)

  it("is made from points in any order", function()
    local s = batten.surface({2, 1, 1, 2, 3}, {5, 5, 6, 6, 5}, {3, 1, 2, 4, 9}, "linear")
    expect.identical({s(1.5, 5.5), s(2.5, 5), s(2.5, 5.5)}, {2.5, 6, NAN})
    expect.identical(batten.surface {x = X, y = Y, z = Z}(1.7, 22), batten.surface(X, Y, Z)(1.7, 22))
  end)

  it("comes back whole from its bytes, its description and its JSON", function()
    local x, y, z = random_grid(2)
    z[2][2] = false
    for _, options in ipairs {
      {}, {method = {x = "spline", y = "pchip"}, left = {x = "not-a-knot"}, log = "yz"}, {period = {y = 9}},
      {period = {x = 20}, extrapolate = "loop"}, {period = {x = 20}, extrapolate = "linear"},
      {extrapolate = {x = {before = NAN, after = "clamp"}, y = 3}},
    } do
      local s = batten.surface(x, y, z, options)
      local bytes = s:serialize()
      local decoded = batten.decode(batten.encode {s})[1]
      for _, copy in ipairs {batten.deserialize(bytes), batten.restore(s:describe()), decoded} do
        assert.are.equal(bytes, copy:serialize())
        expect.identical(copy({-1, 4, 50}, {3, 3, 50}), s({-1, 4, 50}, {3, 3, 50}))
      end
    end
    assert.are.same({kind = "surface", grip = 1}, batten.decode '{"kind": "surface", "grip": 1}')
    expect.refusal("z[2]: it must be a list of 2", batten.restore,
      {kind = "surface", x = {1, 2}, y = {1, 2}, z = {{1, 2}, {3}}})
  end)

  it("refuses bad input, with its place", function()
    for part, arguments in pairs {
      ["swap x and y"] = {Y, X, Z}, ["z[2] must have 2 numbers"] = {{1, 2}, {1, 2}, {{1, 2}, {3}}},
      ["y[3] = 2 follows 2"] = {{1}, {1, 2, 2}, {1, 2, 3}}, ["z[1][2] = inf"] = {{1}, {1, 2}, {1, math.huge}},
      ["points 1 and 3 are both at"] = {{1, 2, 1}, {1, 1, 1}, {1, 2, 3}},
      ["a surface needs a grid"] = {{1, 2, 3}, {4, 6, 5}, {1, 2, 3}},
      ["A map with uneven lines"] = {{1, 1, 2, 2, 3, 3}, {1, 2, 3, 4, 5, 6}, {1, 2, 3, 4, 5, 6}},
      ["cannot have the method 'convex'"] = {X, Y, Z, "convex"}, ["z[2][1] = 0"] = {X, Y, Z, {log = "z"}},
      ["unknown axis 'z'"] = {X, Y, Z, {method = {x = "linear", z = "linear"}}},
      ["limit of 100000000 nodes"] = {batten.linspace(0, 1, 20000), batten.linspace(0, 1, 20000), math.max},
      ["too steep"] = {{0, 1e-200}, {0, 1e-200}, {0, 0, 0, 1}},
    } do
      expect.refusal(part, batten.surface, arguments[1], arguments[2], arguments[3], arguments[4])
    end
  end)
end)
