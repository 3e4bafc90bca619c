local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"

local function sign_changes(values)
  local count, last = 0, 0
  for _, value in ipairs(values) do
    if math.abs(value) > 1e-9 then count, last = count + (value * last < 0 and 1 or 0), value end
  end
  return count
end

local function places(extrema) return make.map(extrema, function(extremum) return extremum.x end) end

for _, basis in ipairs(make.bases) do
  describe(tostring(basis), function()
    for _, method in ipairs {"akima86", "spline", "pchip", "hermite"} do
      it("has the roots, turns and bends that dense sampling shows, by " .. method, function()
        for seed = 1, 4 do
          local x, y = make.points(10, seed)
          local curve = make.curve(x, y, method, {basis = basis})
          local at, values = curve:sample(20000)
          local roots, extrema = curve:solve(0.1), curve:extrema()
          assert.equal(sign_changes(make.map(values, function(value) return value - 0.1 end)), #roots)
          expect.near(curve:eval(roots), make.map(roots, function() return 0.1 end))
          assert.equal(sign_changes(curve:derivative(at)), #extrema)
          assert.equal(sign_changes(curve:derivative(at, 2)), #curve:inflections())
          for _, extremum in ipairs(extrema) do
            expect.near({curve(extremum.x), curve:derivative(extremum.x)}, {extremum.y, 0}, 1e-9)
            assert.equal(extremum.kind, curve(extremum.x + 1e-4) < extremum.y and "max" or "min")
          end
          local ordered = values:table()
          table.sort(ordered)
          expect.near({curve:range()}, {ordered[1], ordered[#ordered]}, 1e-5)
        end
      end)
    end

    it("finds a touching root once", function()
      for seed = 1, 30 do
        local x, y = make.points(8, seed)
        local curve = batten.curve(x, y, {basis = basis})
        local low, high = curve:range()
        assert.same({1, 1, 0}, {#curve:solve(low), #curve:solve(high), #curve:solve(high + 1e-9)})
      end
    end)
  end)
end

describe("solve", function()
  for _, method in ipairs(make.methods_but()) do
    it("finds each root on a knot once, by " .. method, function()
      local x = make.points(7, 1)
      local curve = make.curve(x, {1, 2, 3, 4, 5, 6, 7}, make.is_step[method] and "linear" or method)
      for i = 1, 7 do
        local near = 0
        for _, root in ipairs(curve:solve(i)) do
          near = near + (root == x[i] and 1 or math.abs(root - x[i]) < 1e-6 and 10 or 0)
        end
        assert.equal(1, near)
      end
    end)
  end

  it("finds a parabola's double root, on a knot or between two", function()
    for _, x in ipairs {{-1.3, -0.4, 0.3, 0.9, 2.1}, {-1.3, -0.4, 0.1, 0.9, 2.1}} do
      for _, method in ipairs {"akima86", "interim", "osculatory", "osculatory3"} do
        expect.near(make.curve(x, make.map(x, function(at) return (at - 0.3) ^ 2 end), method):solve(0), {0.3}, 1e-7)
      end
    end
  end)

  it("gives the two ends of a flat run", function()
    for _, method in ipairs {"akima86", "akima", "makima", "pchip", "steffen", "linear"} do
      local curve = make.curve(batten.linspace(0, 11, 12), {1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3}, method)
      assert.same({{0, 3}, {4, 7}, {8, 11}}, {curve:solve(1), curve:solve(2), curve:solve(3)})
    end
  end)

  it("gives a step's flat runs, and not its jumps", function()
    local curve = make.curve({0, 1, 2, 3}, {5, 7, 7, 5}, "step")
    assert.same({{0, 1, 3}, {1, 3}, {}}, {curve:solve(5), curve:solve(7), curve:solve(6)})
  end)

  it("finds three roots in one segment, one on a single point, and hundreds", function()
    expect.near(batten.curve({-2, 2}, {-6, 6}, {method = "hermite", slopes = {11, 11}}):solve(0), {-1, 0, 1})
    assert.same({2}, batten.curve({2}, {5}):solve(5))
    local x = batten.linspace(1, 500, 500)
    assert.equal(499, #batten.curve(x, make.map(x, function(_, i) return i % 2 end)):solve(0.5))
  end)
end)

describe("extrema and inflections", function()
  it("count a plateau once, a terrace never, and a corner", function()
    assert.same({{x = 1, y = 2, kind = "max"}}, batten.track({0, 1, 2, 3, 4, 5}, {0, 2, 2, 1, 1, 0}):extrema())
    assert.same({{x = 1, y = 0, kind = "min"}}, make.curve({0, 1, 2}, {1, 0, 1}, "linear"):extrema())
  end)

  it("include the seam of a periodic curve, once", function()
    local x, options = {0, 1, 2, 3, 4}, {method = "spline", periodic = true}
    expect.near(places(batten.curve(x, {1, 0, -1, 0, 1}, options):extrema()), {0, 2})
    expect.near(batten.curve(x, {0, 1, 0, -1, 0}, options):inflections(), {0, 2})
  end)

  it("are not made of rounding", function()
    for _, method in ipairs(make.methods_but()) do
      local x = make.points(50, 2)
      local curve = make.curve(x, make.map(x, function(at) return at / 3 + 1000 end), method)
      assert.same({{}, {}}, {curve:extrema(), curve:inflections()})
    end
  end)

  it("are a cubic's own", function()
    local data = require("batten.study.datasets").figure4
    local curve = batten.curve(data.x, data.y)
    expect.near(places(curve:extrema()), {-math.sqrt(7), math.sqrt(7)})
    expect.near(curve:inflections(), {0})
  end)
end)

describe("a cubic segment", function()
  for _, method in ipairs {"hermite", table.unpack(make.methods_but("nearest", "convex"))} do
    it("is the same as coefficients and as Bezier points, by " .. method, function()
      local x, y = make.points(6, 3)
      local curve = make.curve(x, y, method)
      for i = 1, 5 do
        local t, a, b, c, d = (x[i + 1] - x[i]) / 2, curve:coefficients(i)
        local p0, p1, p2, p3 = curve:bezier(i)
        expect.near(a + t * (b + t * (c + t * d)), curve(x[i] + t))
        expect.near(
          make.map({1, 2}, function(k) return (p0[k] + 3 * p1[k] + 3 * p2[k] + p3[k]) / 8 end),
          {x[i] + t, curve(x[i] + t)}
        )
      end
    end)
  end

  it("is the only kind that has them", function()
    local x, y = make.points(6, 3)
    local sextic, exponential = batten.curve(x, y, {degree = 6}), batten.curve(x, y, {basis = make.bases[4]})
    expect.refusal("have degree 6", sextic.coefficients, sextic, 1)
    expect.refusal("basis is exponential", exponential.bezier, exponential, 1)
    expect.refusal("no segment 6; the curve has 5", sextic.bezier, sextic, 6)
  end)

  it("keeps its digits over a very short integral", function()
    expect.near(batten.curve({0, 1, 2}, {0, 1, 4}):integral(1.5, 1.5 + 2 ^ -40) * 2 ^ 40, 2.25, 1e-11)
  end)
end)

describe("a long curve", function()
  it("has the same turns wherever its seam is cut", function()
    local x, y = make.points(200, 8)
    for i = 120, 200 do y[i] = 1 end
    for _, cut in ipairs {1, 50, 150} do
      local xs = make.range(cut, cut + 199, function(i) return i > 200 and x[i - 200] + 300 or x[i] end)
      local curve = batten.curve(xs, make.range(cut, cut + 199, function(i) return y[(i - 1) % 200 + 1] end),
        {period = 300})
      local whole = batten.curve(x, y, {period = 300})
      assert.same({#whole:extrema(), #whole:inflections()}, {#curve:extrema(), #curve:inflections()})
    end
  end)

  it("has a range and roots that no skipped segment would change", function()
    for seed, method in ipairs {"akima86", "spline", "pchip", "linear"} do
      local x, y = make.points(300, seed)
      local quick, slow = batten.curve(x, y, method), batten.curve(x, y, {method = method, repeats = "jump"})
      expect.identical({quick:range()}, {slow:range()})
      for _, level in ipairs {y[7], 1.99, select(2, slow:range()), 9} do
        expect.identical(quick:solve(level), slow:solve(level))
      end
      expect.near(quick:integral(x[2] + 0.1, x[299]), slow:integral(x[2] + 0.1, x[299]), 1e-13)
    end
  end)
end)
