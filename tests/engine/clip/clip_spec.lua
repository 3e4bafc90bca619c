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

  it("names its members", function()
    local clip = batten.deserialize(batten.clip(members(), {names = {"fade", false, "place"}}):serialize())
    assert.same({3, 6, 2}, {#clip, clip:find("place")})
    assert.is_nil(clip:find("") or clip:find("tail"))
    assert.same({kind = "rotation", place = 2, channels = 4}, clip:members()[2])
    assert.equal("fade", batten.clip(clip, {extrapolate = "loop"}):members()[1].name)
    expect.identical(clip:sample(0.3), batten.clip(members()):sample(0.3))
  end)

  it("wraps its own time over its domain", function()
    local plain = batten.clip(members())
    for mode, time in pairs {clamp = 3, loop = 0, pingpong = 2, nan = 0 / 0} do
      expect.identical(batten.clip(members(), {extrapolate = mode}):sample(4), plain:sample(time))
    end
    expect.identical(batten.clip(plain, {extrapolate = {before = "nan"}}):sample(4), plain:sample(4))
    expect.refusal("the time 4 is outside", plain.sample, batten.clip(plain, {extrapolate = "error"}), 4)
  end)

  it("blends poses, with rotations the shortest way", function()
    local clip, half = batten.clip(members()), math.sqrt(0.5)
    local a, b = {0, 0, 0, 0, 1, 0, 0}, {8, 0, 0, -half, -half, 4, 4}
    expect.near(clip:blend(a, b, 0.5), {4, 0, 0, math.sin(math.pi / 8), math.cos(math.pi / 8), 2, 2})
    expect.identical(clip:blend(a, b, {0.25, 1, 0}), {2, 0, 0, -half, -half, 0, 0})
    for _, out in ipairs {a, batten.array(a)} do
      expect.near(clip:blend(out, b, batten.array {0.5, 0, 1}, out), {4, 0, 0, 0, 1, 4, 4})
      expect.no_garbage(function() clip:blend(out, b, 0.5, out) end)
    end
    expect.refusal("b must have 7 numbers, but has 2", clip.blend, clip, a, batten.array(2), 0.5)
    expect.refusal("a[2] must be a number", clip.blend, clip, {1}, b, 0.5)
    expect.refusal("the weights has 2 items", clip.blend, clip, a, b, {1, 1})
    expect.refusal("the weight must be", clip.blend, clip, a, b)
  end)

  it("is refused with its cause", function()
    local strict = batten.clip {batten.track({0}, {0}), batten.track({0, 1}, {0, 1}, {extrapolate = "error"})}
    expect.refusal("member 2: x = 5 is outside", strict.sample, strict, 5)
    expect.refusal("too short", strict.sample, strict, 0, batten.array(1))
    expect.refusal("member 1 must be a track or a rotation, but is a batten.path", batten.clip, {batten.path {{0, 0}}})
    expect.refusal("at least one", batten.clip, {})
    expect.refusal("members 1 and 3 are both named 'a'", batten.clip, members(), {names = {"a", "b", "a"}})
    expect.refusal("names has an item [4]", batten.clip, members(), {names = {"a", "b", "c", "d"}})
    expect.refusal("names[1] must be a string", batten.clip, members(), {names = {1}})
    expect.refusal("must be clamp, loop", batten.clip, members(), {extrapolate = "offset"})
  end)
end)
