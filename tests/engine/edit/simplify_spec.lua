local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"

local function simplified(curve, tolerance)
  local simple, x = curve:simplify(tolerance), batten.array((curve:keys()))
  local kept, original = simple:eval(x), curve:eval(x)
  for i = 1, #original do assert(math.abs(kept[i] - original[i]) <= tolerance) end
  assert.same({curve:domain()}, {simple:domain()})
  return simple
end

describe("simplify", function()
  local x = batten.linspace(0, 2 * math.pi, 400)
  local rows = make.map(x, function(t) return {math.sin(t), math.cos(3 * t)} end)

  for _, method in ipairs(batten.methods) do
    it("keeps the tolerance and the options with fewer keys, by " .. method, function()
      for _, options in ipairs {{extrapolate = "clamp"}, {periodic = true}} do
        local curve = make.curve(x, rows, method, options)
        local simple = simplified(curve, 0.1)
        assert.is_true(#simple < 200 and #curve == 400)
        assert.same({method, options.extrapolate or "loop"}, {simple:options().method, simple:options().extrapolate})
      end
    end)
  end

  it("works in every basis, and with a tolerance of 0", function()
    for _, basis in ipairs(make.bases) do
      assert.is_true(#simplified(batten.curve(x, rows, {basis = basis}), 0.01) < 200)
    end
    assert.equal(2, #simplified(batten.track({0, 1, 2, 3}, {5, 5, 5, 5}), 0))
    assert.equal(1, #simplified(batten.track({0}, {5}), 0))
    simplified(batten.curve(x, rows, {method = "spline"}), 0)
  end)

  it("keeps a seam that closes only to rounding", function()
    assert.equal(3, #make.rebuilt(simplified(batten.track(x, rows, {periodic = true}):channel(1), 5)))
  end)

  it("copes with 100,000 keys that give up one key a round", function()
    local times = batten.linspace(1, 100000, 100000)
    assert.equal(
      100000, #simplified(make.curve(times, make.map(times, function(t) return t * (-1) ^ t end), "linear"), 0.5)
    )
  end)

  it("refuses a tolerance below 0 or NaN", function()
    local curve = batten.curve(x, rows)
    expect.refusal("at least 0, but is -1", curve.simplify, curve, -1)
    expect.refusal("but is nan", curve.simplify, curve, 0 / 0)
  end)

  it("takes the motion capture to at most 5,800 keys #whole", function()
    local capture, keys = batten.read(require("support.shell").sample("motion-capture.csv", pending)), 0
    for k = 2, #capture do keys = keys + #simplified(batten.track(capture[1], capture[k]), 0.5) end
    assert.is_true(#capture == 97 and keys <= 5800, keys)
  end)
end)
