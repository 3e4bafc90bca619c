-- Easings, weights and pinned slopes on the keys of a curve.

local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"

local function weighted(x, y, slopes, out, into, more)
  more = more or {}
  more.method, more.slopes, more.weights_out, more.weights_in = "hermite", slopes, out, into
  return batten.curve(x, y, more)
end

local function is_twin(a, b)
  local first, last = a:domain()
  local at = batten.linspace(first - 2, last + 2, 97)
  expect.identical(a:eval(at), b:eval(at))
end

describe("weighted tangents", function()
  it("are Unity's", function()
    local c = weighted({0, 2}, {0, 10}, {0, 3}, {0.8}, {[2] = 0.1})
    expect.near(c(1), 1.6296405014, 1e-10)
    expect.near({c:bezier(1)}, {{0, 0}, {1.6, 0}, {1.8, 9.4}, {2, 10}})
    expect.near({c:derivative(0), c:derivative(2), c(3)}, {0, 3, 13})
    expect.near(c:integral(0, 2), make.quadrature(c, {0, 2}, 400), 1e-9)
    expect.near(c:solve(1.6296405014), {1}, 1e-9)
    is_twin(weighted({0, 2}, {0, 10}, {0, 3}, {1 / 3}, {}), weighted({0, 2}, {0, 10}, {0, 3}))
  end)

  it("rise throughout where the handles meet, or have no length", function()
    for _, weight in ipairs {1, 0} do
      local c = weighted({0, 1}, {0, 1}, {0, 0}, {weight}, {0, weight})
      expect.identical(c(0.5), 0.5)
      for _, scale in ipairs {1, 1e-13} do
        local previous = -1
        for _, u in ipairs(batten.linspace(0.5 - scale / 2, 0.5 + scale / 2, 201):table()) do
          assert.is_true(c(u) >= previous and c(u) <= 1 and c:derivative(u) >= 0)
          previous = c(u)
        end
      end
    end
  end)

  it("keep their shape when a key is inserted", function()
    math.randomseed(5)
    for trial = 1, 200 do
      local x, y = make.points(3)
      local function weights() return make.map(x, function() return trial % 9 == 0 and 1 or math.random() end) end
      local c = weighted(x, y, select(2, make.points(3)), weights(), weights(), {period = trial % 4 == 0 and 6 or nil})
      local first, last = c:domain()
      local at = batten.linspace(first, last, 50)
      local before = c:eval(at)
      for _ = 1, 3 do
        local place = first + math.random() * (last - first)
        c:insert(place, c(place))
      end
      expect.near(c:eval(at), before, 1e-9)
      is_twin(make.rebuilt(c), c)
      is_twin(batten.deserialize(c:serialize()), c)
    end
    local meeting = weighted({0, 1}, {0, 1}, {0, 0}, {1}, {0, 1})
    local before = meeting(0.4)
    meeting:insert(0.5, 0.5)
    expect.near(meeting(0.4), before)
  end)
end)

describe("pinned slopes", function()
  local x, y = {0, 1, 2, 4, 5}, {0, 1, 3, 3, 7}

  it("leave the rest to every local rule", function()
    for _, method in ipairs(make.methods_but("spline", "linear", "step", "next", "nearest", "convex")) do
      local slopes = batten.curve(x, y, method):slopes()
      slopes[3] = 9
      local c = batten.curve(x, y, {method = method, slopes = {[3] = 9}})
      expect.near(c:eval(make.between(x)), weighted(x, y, slopes):eval(make.between(x)))
    end
  end)

  it("may differ on a key's two sides, on logarithms and at a seam too", function()
    local c = batten.track(x, y, {slopes_out = {false, -2}})
    expect.near({c:derivative(1 - 1e-12), c:derivative(1)}, {batten.track(x, y):derivative(1), -2}, 1e-9)
    expect.near(batten.curve({1, 2, 8}, {1, 3, 4}, {log = "xy", slopes = {[2] = 0.25}}):derivative(2), 0.25)
    expect.near(batten.track({0, 1, 2}, {0, 1, 0}, {periodic = true, slopes = {4}}):derivative(2), 4)
  end)
end)

describe("authored keys", function()
  local function sample(extra)
    local options = {ease = {"out-back", false, false, "steps(3)"}, slopes_in = {[3] = {2}}, weights_out = {[2] = 0.7}}
    for name, value in pairs(extra or {}) do options[name] = value end
    return batten.track({1, 2, 3, 5, 6}, {{1, 2}, {4, 3}, {2, 2}, {3, 5}, {1, 2}}, options)
  end

  it("go with every other option, with copies and with edits", function()
    local extras = {{periodic = true}, {period = 7}, {log = "xy"}, {wrap = 6}, {max_gap = 1.5}, {sort = true}}
    for _, mode in ipairs(make.modes) do extras[#extras + 1] = mode ~= "error" and {extrapolate = mode} or nil end
    for _, extra in ipairs(extras) do
      local c = sample(extra)
      is_twin(batten.deserialize(c:serialize()), c)
      is_twin(make.rebuilt(c), c)
      expect.identical(c:channel(2):eval {1.5, 2.5, 5.5}, {select(2, c(1.5)), select(2, c(2.5)), (select(2, c(5.5)))})
      expect.identical(c:eval {2.25}, {c(2.25)})
      if not extra.max_gap and extra.extrapolate ~= "nan" and not extra.wrap and not extra.log then
        local one = c:channel(1)
        expect.near(one:integral(1, 8), make.quadrature(one, make.range(3, 24, function(i) return i / 3 end), 40), 1e-6)
      end
      c:remove(c:move(c:insert(2.5, {1, 1}, {0, 0}), 2.75, {2, 2}))
      is_twin(c, sample(extra))
    end
  end)

  it("are set one at a time, and return to the default", function()
    local c = batten.track({1, 2, 3, 5, 6}, {{1, 2}, {4, 3}, {2, 2}, {3, 5}, {1, 2}})
    local plain = c:serialize()
    c:set_ease(1, "out-back")
    c:set_ease(4, batten.ease("steps(3)"))
    c:set_slope(3, {2}, false)
    c:set_weight(2, nil, 0.7)
    is_twin(c, sample())
    expect.refusal("weights_in[2] = 1.2", c.set_weight, c, 2, 1.2)
    expect.refusal("'step-end'", c.set_slope, c, 2, math.huge)
    expect.refusal("no segment 5", c.set_ease, c, 5, "ease")
    is_twin(c, sample())
    c:set_ease(1, false)
    c:set_ease(4, false)
    c:set_slope(3, false)
    c:set_weight(2, false)
    assert.equal(plain, c:serialize())
  end)

  it("give one easing to keys that are added later", function()
    local c = batten.track({0, 1}, {0, 1}, {ease = "in-quad"})
    c:insert(2, 0)
    assert.same({0.75, "in-quad"}, {c(1.5), c:options().ease})
  end)

  it("hold a key through a loop's rounding, and make no garbage", function()
    local c = batten.track({0, 0.1, 0.2, 0.3}, {0, 1, 2, 0}, {ease = "step-end", periodic = true})
    for frame = 0, 3000 do assert.equal(frame % 3, c(frame / 10)) end
    local both = sample()
    expect.no_garbage(function() return both(1.5), both(2.5) end)
  end)

  it("are refused by name where they cannot work", function()
    local x = {0, 1, 2}
    for message, options in pairs {
      ["cannot use 'slopes'"] = {method = "spline", slopes = {1}},
      ["cannot use 'weights_in'"] = {method = "linear", weights_in = {0.5}},
      ["cannot go with 'degree'"] = {degree = 5, weights_in = {0.5}},
      ["weights_out[1] = 1.1"] = {weights_out = {1.1}},
      ["item [3], but there are 2 segments"] = {ease = {"ease", "ease", "ease"}},
      ["item [4], but there are 3 keys"] = {slopes = {[4] = 1}},
      ["ease[2] must be"] = {ease = {false, 7}},
      ["'step-end'"] = {method = "hermite", slopes = {0, math.huge, 0}},
    } do
      expect.refusal(message, batten.curve, x, x, options)
    end
    local c, hermite = sample():channel(1), weighted(x, x, x)
    expect.refusal("ease = 'out-back'", c.bezier, c, 1)
    expect.refusal("coefficients cannot go with", c.coefficients, c, 2)
    expect.refusal("no rule", hermite.set_slope, hermite, 1, false)
    expect.near({batten.curve({0, 2}, {0, 4}, {ease = "ease-in"}):bezier(1)}, {{0, 0}, {0.84, 0}, {2, 4}, {2, 4}})
  end)
end)

describe("an authored track", function()
  it("has inflections where its easings and handles bend the other way", function()
    expect.near(batten.track({0, 2}, {0, 5}, {ease = "in-out-sine"}):inflections(), {1})
    expect.near(batten.track({0, 2}, {0, 5}, {ease = "ease-in-out"}):inflections(), {1})
    expect.near(batten.track({0, 1}, {0, 5}, {ease = "in-back"}):inflections(), {1.70158 / 2.70158 / 3})
    expect.near(batten.track({0, 1, 2}, {0, 1, 2}, {ease = {"in-quad", "out-quad"}}):inflections(), {1})
    assert.same({}, batten.track({0, 1}, {0, 5}, {ease = "cubic-bezier(0.1, 0.1, 0.4, 0.4)"}):inflections())
    local options = {method = "hermite", slopes = {0, 0}, weights_out = {0.8}, weights_in = {[2] = 0.8}}
    expect.near(batten.curve({0, 4}, {0, 1}, options):inflections(), {2}, 1e-9)
    options.slopes = {0.25, 0.25}
    assert.same({}, batten.curve({0, 4}, {0, 1}, options):inflections())
  end)

  it("is simplified with its shape, and not only its keys", function()
    local x = batten.linspace(0, 10, 101)
    local everywhere = batten.linspace(0, 10, 4001)
    local one_bounce = {}
    for i = 1, 100 do one_bounce[i] = i == 40 and "out-bounce" end
    for _, options in ipairs {
      {ease = one_bounce},
      {slopes = {[30] = 9}}, {weights_out = {[70] = 0.9}, slopes_out = {[70] = -9}}, {ease = "linear"},
    } do
      local track = batten.track(x, x:map(math.sin), options)
      local lean = track:simplify(0.02)
      assert.is_true(#lean < 40)
      expect.near(lean(everywhere), track(everywhere), 0.03)
      expect.identical(make.rebuilt(lean)(everywhere), lean(everywhere))
    end
    assert.are.equal(3, #batten.track({0, 1, 2}, {0, 1, 2}, {ease = "in-out-sine"}):simplify(0.01))
    assert.are.equal(3, #batten.track({0, 1, 2, 3}, {0, 0, 0, 2}, {ease = "in-out-sine"}):simplify(0.01))
  end)
end)
