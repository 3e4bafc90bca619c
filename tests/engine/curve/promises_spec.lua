local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"
local datasets = require "batten.study.datasets"

local function times(list, factor) return make.map(list, function(value) return value * factor end) end

local REACH = {akima86 = 3, akima = 2, interim = 2, osculatory3 = 2, makima = 2, linear = 0, step = 0, next = 0,
  nearest = 0, convex = 2}

for _, method in ipairs(batten.methods) do
  describe(method, function()
    it("returns each y exactly at its x, in every basis", function()
      local x, y = make.points(40, 1)
      y = make.map(y, function(value, i) return value * 10 ^ (i % 7 * 3) end)
      for _, basis in ipairs((REACH[method] == 0 or method == "convex") and {false} or make.bases) do
        local curve = make.curve(x, y, method, {basis = basis or nil})
        expect.identical(curve:eval(x), y)
        expect.identical(make.map(x, function(at) return curve(at) end), y)
      end
    end)

    it("gives the same bits in single calls and in batches of any order", function()
      local x, y = make.points(12, 2)
      local sorted = batten.linspace(x[1] - 30, x[#x] + 30, 1501):table()
      local shuffled = make.map(
        sorted,
        function(_, i) return i % 97 == 0 and 0 / 0 or i % 5 == 0 and x[i % #x + 1] or sorted[math.random(#sorted)] end
      )
      for _, mode in ipairs {"linear", "clamp", "extend", "nan", "loop", "pingpong", "offset"} do
        local curve = make.curve(x, y, method, {extrapolate = mode})
        for _, at in ipairs {sorted, make.reversed(sorted), shuffled} do
          local singly, in_place = make.map(at, function(one) return curve(one) end), batten.array(at)
          expect.identical(curve:eval(at), singly)
          expect.identical(curve:eval(in_place, in_place), singly)
        end
      end
    end)

    it("gives NaN for NaN", function()
      for _, mode in ipairs(make.modes) do
        for count = 1, 5, 4 do
          local x, y = make.points(count, 3)
          local curve, nan = make.curve(x, y, method, {extrapolate = mode}), 0 / 0
          expect.identical(
            {curve(nan), curve:derivative(nan), curve:derivative(nan, 5), curve:integral(x[1], nan)},
            {nan, nan, nan, nan}
          )
          assert.same({}, curve:solve(nan))
        end
      end
    end)

    it("leaves the caller's data alone, and does not follow it", function()
      local x, y = batten.array {1, 2, 4}, {{3}, {1}, {2}}
      local curve = make.curve(x, y, method)
      assert.same({{1, 2, 4}, {{3}, {1}, {2}}}, {x:table(), y})
      x[2], y[2][1] = 3, 9
      expect.identical(curve(2), 1)
    end)
  end)
end

for _, method in ipairs(make.methods_but()) do
  describe(method, function()
    local tables = {datasets.figure2, datasets.figure8, {x = {0, 1, 2, 3, 4, 5, 6}, y = {0, 1, 2, 3, 1, -1, -3}}, {}}
    tables[4].x, tables[4].y = make.points(15, 5)

    it("scales with x or y from 1e-150 to 1e150, and with y beyond", function()
      for _, data in ipairs(tables) do
        local at, plain = make.between(data.x), make.curve(data.x, data.y, method)
        for _, factor in ipairs {1e-150, 1e-55, 0.1, 1e77, 1e150} do
          local wide, tall =
            make.curve(times(data.x, factor), data.y, method), make.curve(data.x, times(data.y, factor), method)
          expect.near(wide:eval(times(at, factor)), plain:eval(at))
          expect.near(times(wide:derivative(times(at, factor)), factor), plain:derivative(at), 1e-11)
          expect.near(times(tall:eval(at), 1 / factor), plain:eval(at))
          expect.near(
            {wide:integral(wide:domain()) / factor, wide:range()}, {plain:integral(plain:domain()), plain:range()}
          )
          expect.near(times(wide:solve(0.37), 1 / factor), plain:solve(0.37))
          assert.equal(#plain:inflections(), #tall:inflections())
        end
        expect.near(times(make.curve(data.x, times(data.y, 1e280), method):eval(at), 1e-280), plain:eval(at))
      end
    end)

    it("follows data down into the denormals", function()
      local x = batten.linspace(0, 30, 301)
      local low, high = make.curve(x, make.map(x, function(at) return math.exp(-at * at) end), method):range()
      expect.near({low, high}, {0, 1}, 1e-2)
    end)

    if not make.is_step[method] then
      it("mirrors", function()
        for _, data in ipairs(tables) do
          local mirror, at =
            make.curve(make.reversed(times(data.x, -1)), make.reversed(data.y), method), make.between(data.x)
          expect.near(mirror:eval(times(at, -1)), make.curve(data.x, data.y, method):eval(at), 1e-13)
        end
      end)
    end

    if method ~= "spline" then
      it("is local to the bit", function()
        local x, y = make.points(300, 6)
        local at, reach = make.between(x), REACH[method] or 1
        local before = make.curve(x, y, method):eval(at)
        for _, key in ipairs {5, 127, 128, 129, 131, 256, 296} do
          local after =
            make.curve(x, make.map(y, function(value, i) return i == key and 1e200 or value end), method):eval(at)
          for i, place in ipairs(at) do
            if place < x[key - reach - 1] or place > x[key + reach + 1] then expect.identical(after[i], before[i]) end
          end
        end
      end)
    end
  end)
end

describe("the index", function()
  local SPACINGS = {
    ["over 12 decades"] = function(i) return 10 ^ (i * 0.012) end,
    ["over 500 decades"] = function(i) return 10 ^ (i / 2 - 250) end,
    ["crowded towards the end"] = function(i) return -10 ^ (-i * 0.012) end,
    ["in tight clusters"] = function(i) return math.floor(i / 100) + i * 1e-9 end,
    ["with one far away"] = function(i) return i < 1000 and i or 1e200 end,
    ["an ulp apart"] = function(i) return 1 + i * 2 ^ -52 end,
  }

  for name, place in pairs(SPACINGS) do
    it("finds every segment of knots " .. name, function()
      local numbers = batten.linspace(1, 1000, 1000)
      local x = make.map(numbers, place)
      local curve, order = make.curve(x, numbers, "step"), make.map(numbers, function(i) return i * 617 % 1000 + 1 end)
      local at = make.map(order, function(i) return x[i] end)
      expect.identical(curve:eval(at), order)
      expect.identical(make.map(at, function(one) return curve(one) end), order)
    end)
  end

  it("serves a curve too large for the caches", function()
    local x, y = make.points(20000, 7)
    local order = make.map(x, function() return math.random(#x) end)
    expect.identical(
      batten.curve(x, y):eval(make.map(order, function(i) return x[i] end)),
      make.map(order, function(i) return y[i] end)
    )
  end)
end)

describe("memory", function()
  it("is felt by the collector, at no more than 64 bytes a knot", function()
    for _, count in ipairs {2000, 200000} do
      local x = batten.linspace(0, 1, count)
      local function bytes()
        collectgarbage()
        collectgarbage()
        return collectgarbage("count") * 1024
      end
      local before, curves = bytes(), {batten.curve(x, x)}
      curves[1]:insert(2, 2)
      local each = (bytes() - before) / count
      assert.is_true(each >= 24 and each <= 64, each)
      curves[1] = nil
      assert.is_true((bytes() - before) / count < 2)
    end
  end)

  it("is not taken by queries", function()
    local one, three = batten.curve({0, 1, 2}, {0, 1, 4}), batten.curve({0, 1}, {{0, 0, 0}, {1, 2, 3}})
    local at, out = batten.linspace(-1, 3, 100), batten.array(300)
    expect.no_garbage(function()
      return one(0.5), one(7), three(0.5), three:derivative(0.5), three:integral(0, 1), three:eval(at, out)
    end)
  end)
end)
