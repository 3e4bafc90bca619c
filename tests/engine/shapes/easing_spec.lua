local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"

local ease = batten.ease

describe("an easing", function()
  it("has the values of CSS and of Penner's equations", function()
    for name, case in pairs {
      ease = {0.5, 0.8024033876}, ["ease-in-out"] = {0.25, 0.129161931}, ["steps(4, jump-both)"] = {0.3, 0.4},
      ["out-back"] = {0.5, 1.0876975}, ["in-out-back"] = {0.25, -0.09968184375}, ["out-elastic"] = {0.25, 0.9116116524},
      ["out-bounce"] = {0.5, 0.765625}, ["in-out-quint"] = {0.75, 63 / 64}, ["in-expo"] = {0.5, 1 / 32},
      ["out-circ"] = {0.4, 0.8}, ["in-out-sine"] = {1 / 3, 0.25}, ["in-out-elastic"] = {0.275, 2 ^ -5.5},
    } do
      expect.near(ease(name)(case[1]), case[2], 1e-9, name)
    end
  end)

  it("runs from 0 to 1, takes batches, and keeps NaN", function()
    assert.equal(49, #batten.easings)
    for _, name in ipairs(batten.easings) do
      local e = ease(name)
      expect.identical(e:eval {0, 1, 0 / 0, 0.3}, {name == "step-start" and 1 or 0, 1, 0 / 0, e(0.3)}, name)
      assert.equal("ease(" .. name .. ")", tostring(e))
    end
    expect.identical(ease("out-back")(batten.array {-1, 2}), {0, 1})
  end)

  -- From web-platform-tests, css/css-easing: a step function of a Bezier curve that leaves 0 to 1.
  it("steps beyond 0 and 1 as browsers do", function()
    for _, case in ipairs {
      {"step-start", 1.5, {0, 0.23, 0.25, 1}, {1, 1, 2, 1}}, {"step-start", 3, {0.114, 0.5, 0.9}, {2, 3, 2}},
      {"step-start", -0.5, {0.75, 0.8}, {0, 1}}, {"step-start", -2, {0.1, 0.5}, {0, -1}},
      {"step-end", 1.5, {0.23, 0.25}, {0, 1}}, {"step-end", 3, {0.114, 0.5, 0.9}, {1, 2, 1}},
      {"step-end", -0.5, {0.75, 0.8}, {-1, 0}}, {"steps(1, jump-both)", 3, {0, 0.114, 0.5}, {0.5, 1, 1.5}},
      {"steps(1, jump-both)", -0.5, {0.75, 0.8}, {0, 0.5}}, {"steps(2, jump-none)", 1.5, {0.045, 0.25}, {1, 2}},
      {"steps(2, jump-none)", 3, {0.114, 0.5}, {3, 4}}, {"STEPS( 2 , jump-none )", -0.5, {0.75, 0.8}, {-1, 0}},
    } do
      local inner = ease(("cubic-bezier(0, %s, 1, %s)"):format(case[2], case[2]))
      expect.near(ease(case[1])(inner(case[3])), case[4], 0, case[1])
    end
    expect.near(ease("cubic-bezier(0, 1.5, 1, 1.5)")(0.23368794), 1, 1e-7)
  end)

  it("follows CSS's tangents beyond 0 and 1", function()
    expect.near(ease("cubic-bezier(.5, 1, .5, 0)") {-1, 2}, {-2, 3})
    expect.near(ease("cubic-bezier(0, 5, 5e-1, +1)") {-1, 2}, {-2, 1})
    expect.near(ease("cubic-bezier(0, 3, 0, 2)") {-1, 2}, {0, 0})
    expect.near(ease("cubic-bezier(1, 3, 1, 2)") {-3, 2}, {-9, 1})
    expect.near(ease("linear") {-3, 2}, {-3, 2})
  end)

  it("solves a Bezier curve to 1e-12, whatever its handles", function()
    math.randomseed(3)
    local function handle() return ({0, 1, math.random(), math.random(), 1e-9, 1 - 1e-9})[math.random(6)] end
    local function part(a, b, t) return 3 * (1 - t) * t * ((1 - t) * a + t * b) + t ^ 3 end
    for _ = 1, 600 do
      local p = {handle(), 3 * math.random() - 1, handle(), 3 * math.random() - 1}
      local e = ease(("cubic-bezier(%.17g, %.17g, %.17g, %.17g)"):format(table.unpack(p)))
      for _, t in ipairs {math.random(), math.random(), math.random() ^ 9} do
        local run = (part(p[1], p[3], t + 1e-5) - part(p[1], p[3], t - 1e-5)) / 2e-5
        if run > 1e-2 or t < 0.1 then expect.near(e(part(p[1], p[3], t)), part(p[2], p[4], t), 1e-12, tostring(e)) end
      end
    end
  end)

  it("gives our name for another library's, and refuses bad parameters", function()
    for given, message in pairs {
      easeOutBack = "'out-back'", outBack = "'out-back'", backout = "'out-back'", ["Sine.easeIn"] = "'in-sine'",
      EASE_IN_OUT_QUINT = "'in-out-quint'", easeInOut = "'ease-in-out'", hold = "'step-end'", wobble = "batten.easings",
      ["cubic-bezier(2, 0, 1, 1)"] = "x1 must be from 0 to 1, but is 2", ["cubic-bezier(0, 0, 1)"] = "x1, y1, x2, y2",
      ["steps(0)"] = "from 1 to", ["steps(1, jump-none)"] = "from 2 to", ["steps(2, middle)"] = "jump-start",
    } do
      expect.refusal(message, ease, given)
    end
    expect.refusal("the name of an easing", ease, 3)
  end)
end)

describe("an eased segment", function()
  local names = make.map(batten.easings, function(name) return name end)
  names[#names + 1] = "cubic-bezier(0.3, 2, 0.6, -1)"
  names[#names + 1] = "steps(4, jump-both)"

  for _, name in ipairs(names) do
    it("has one function for all its calculus, by " .. name, function()
      local e, c = ease(name), batten.track({1.7e9, 1.7e9 + 2, 1.7e9 + 6}, {5, 1, 9}, {ease = {[2] = name}})
      local origin, steps = 1.7e9 + 2, name:find("^step")
      local unit = batten.curve({0, 4}, {1, 9}, {ease = name})
      expect.identical(c:eval {origin, origin + 4, origin + 1.25}, {1, 9, unit(1.25)})
      local breaks = make.range(0, 44, function(i) return i / 11 end)
      expect.near(unit:integral(0, 4), make.quadrature(unit, breaks, 32), name:find("circ") and 1e-6 or 1e-7)
      expect.near(c:integral(origin, origin + 1), unit:integral(0, 1))
      local low, high = unit:range()
      for _, u in ipairs(batten.linspace(0.013, 0.987, 41):table()) do
        expect.near(unit(4 * u), 1 + 8 * e(u))
        assert.is_true(unit(4 * u) >= low - 1e-12 and unit(4 * u) <= high + 1e-12)
        for order = 1, math.abs(u - 0.5) > 1e-3 and 3 or 0 do
          local change = unit:derivative(4 * u + 1e-7, order - 1) - unit:derivative(4 * u - 1e-7, order - 1)
          expect.near(change / 2e-7, unit:derivative(4 * u, order), 1e-5)
        end
        local nearest = math.huge
        for _, root in ipairs(steps and {4 * u} or unit:solve(unit(4 * u))) do
          nearest = math.min(nearest, math.abs(root - 4 * u))
        end
        expect.near(nearest, 0, 1e-6)
      end
      for _, turn in ipairs(unit:extrema()) do
        local sign = turn.kind == "max" and 1 or -1
        assert.is_true(sign * (turn.y - unit(turn.x - 1e-4)) > 0 and sign * (turn.y - unit(turn.x + 1e-4)) > 0)
      end
    end)
  end

  it("refuses CSS's linear(...) by name", function()
    for _, given in ipairs {"linear(0, 1)", ease "linear(0, 1)"} do
      expect.refusal("linear(...)", batten.track, {0, 1}, {0, 1}, {ease = given})
    end
  end)

  it("counts its bounces", function()
    assert.equal(6, #batten.curve({0, 1}, {0, 1}, {ease = "out-bounce"}):extrema())
  end)
end)

describe("an easing", function()
  it("may be a smoothstep, or ease in the middle", function()
    expect.near({ease "smoothstep" (0.25), ease "smootherstep" (0.25), ease "smoothstep" (7)},
      {0.15625, 0.103515625, 1})
    for _, u in ipairs {0.1, 0.4} do
      expect.near(ease "out-in-back" {u, 0.5 + u}, {ease "out-back" (2 * u) / 2, 0.5 + ease "in-back" (2 * u) / 2})
    end
    expect.refusal("'out-in-back'", ease, "easeOutInBack")
  end)

  it("may be CSS's linear(...), as a curve", function()
    expect.near(ease "linear(0, .25 75%, 1)" {0.375, 0.875, 1.25}, {0.125, 0.625, 1.75})
    expect.near(ease "LINEAR(0, 25% 75% 0.5, 0.6, 1e0)" {0.5, 0.875}, {0.5, 0.6})
    expect.near(ease "linear(0, 0.2 50%, 9 10%, 0.8 50%, 1)" {0.25, 0.5}, {0.1, 0.8})
    expect.near({ease "linear(0 20%, 1 70%)":domain()}, {0, 1})
    for _, text in ipairs {"linear(1)", "linear(0, 1,)", "linear(0 1, 1)", "linear(0, 1) x", "linear(0 1% 2% 3%, 1)"} do
      expect.refusal("two stops or more", ease, text)
    end
  end)
end)
