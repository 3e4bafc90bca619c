local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"

describe("a track", function()
  it("has an animator's defaults", function()
    local options = batten.track({0, 1}, {0, 1}):options()
    assert.same({"pchip", "clamp"}, {options.method, options.extrapolate})
    assert.equal("loop", batten.track({0, 1}, {0, 0}, {periodic = true}):options().extrapolate)
    assert.same(
      {before = "clamp", after = "loop"},
      batten.track({0, 1}, {0, 1}, {extrapolate = {after = "loop"}}):options().extrapolate
    )
  end)
end)

describe("a clip", function()
  local function members()
    return {
      batten.track({0, 1}, {0, 10}), batten.rotation({-1, 1}, {{0, 0, 0, 1}, {0, 0, 1, 0}}),
      batten.track({0, 2, 3}, {{1, 2}, {3, 4}, {1, 2}}, {periodic = true}),
    }
  end

  it("gives every channel of every member, however many there are", function()
    local list = {}
    for _ = 1, 200 do table.move(members(), 1, 3, #list + 1, list) end
    local clip = batten.clip(list)
    for _, time in ipairs {-5, 0.3, 1, 7.5, 0 / 0} do
      local expected = {}
      for _, member in ipairs(list) do table.move({member(time)}, 1, 4, #expected + 1, expected) end
      expect.identical(clip:sample(time), expected)
    end
    assert.same({1400, "clip(1400 channels)", -1, 3}, {clip:channels(), tostring(clip), clip:domain()})
  end)

  it("fills an array or a table with no garbage", function()
    local clip = batten.clip(members())
    for _, out in ipairs {batten.array(7), {}} do
      assert.equal(out, clip:sample(0.5, out))
      expect.identical(out, clip:sample(0.5))
      expect.no_garbage(function() clip:sample(0.25, out) end)
    end
  end)

  it("keeps its members alive, and sees their edits", function()
    local list = members()
    local clip = batten.clip(list)
    for i = 2, 100 do list[1]:insert(i, -i) end
    make.map(list, function(_, i) list[i] = false end)
    collectgarbage()
    expect.identical(clip:sample(50)[1], -50)
  end)

  it("is refused with its cause", function()
    local strict = batten.clip {batten.track({0}, {0}), batten.track({0, 1}, {0, 1}, {extrapolate = "error"})}
    expect.refusal("member 2: x = 5 is outside", strict.sample, strict, 5)
    expect.refusal("too short", strict.sample, strict, 0, batten.array(1))
    expect.refusal("member 1 must be a track or a rotation, but is a batten.path", batten.clip, {batten.path {{0, 0}}})
    expect.refusal("at least one", batten.clip, {})
  end)
end)
