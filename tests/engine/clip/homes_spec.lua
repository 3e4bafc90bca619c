-- What a packed clip keeps of each member.

local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"

describe("a packed clip", function()
  it("gives back each resting channel, wherever the 0s, the 1s and the moving ones lie", function()
    math.randomseed(38)
    for count = 1, 100 do
      local tracks, expected = {}, {}
      for k = 1, count do
        local value = ({0, 1, k + 0.5, -k})[math.random(4)]
        local swing = math.random(5) == 1 and 1 or 0
        tracks[k], expected[k] = batten.track({0, 1}, {value - swing, value + swing}, "linear"), value
      end
      local packed = batten.deserialize(batten.clip(tracks):pack():serialize())
      local pose = packed:sample(0.5)
      for k = 1, count do expect.near(pose[k], expected[k], 1e-3) end
    end
  end)

  it("takes no memory for a channel that rests at 0 or 1", function()
    local function bytes_at(value)
      local track = batten.track({0, 1}, {{value, value, value}, {value, value, value}})
      local tracks = {}
      for k = 1, 1000 do tracks[k] = track end
      return tonumber(tostring(batten.clip(tracks):pack()):match("(%d+) bytes"))
    end
    assert.equal(bytes_at(0), bytes_at(1))
    assert.equal(3000 * 4, bytes_at(2) - bytes_at(1))
  end)

  it("finds its members beyond 32,768 channels", function()
    local row = {}
    for k = 1, 500 do row[k] = k end
    local wide, members = batten.track({0, 1}, {row, row}), {}
    for k = 1, 140 do members[k] = wide end
    members[141] = batten.rotation({0, 1}, {{0, 0, 1, 0}, {0, 0, 1, 0}})
    local packed = batten.clip(members):pack()
    local pose = packed:sample(0.5)
    assert.same({70004, 500, 1}, {#pose, pose[70000], pose[70003]})
    assert.same(1, packed:blend(pose, pose, 0.5)[70003])
    assert.same(1, batten.deserialize(packed:serialize()):sample(0)[70003])
  end)

  it("finds each member among hundreds that have timelines of their own", function()
    math.randomseed(1)
    local clip = batten.clip(make.range(1, 300, function(i)
      local times = batten.linspace(0, 1 + i / 7, 60)
      local values = times:map(function() return math.random() end)
      return batten.track(times, values, {method = "linear", extrapolate = "loop"})
    end))
    local packed = batten.deserialize(clip:pack {tolerance = 0.01}:serialize())
    assert.is_true(#packed:serialize() < #clip:serialize() / 2)
    expect.near(packed:pack {tolerance = 0.01}:sample(0.7), clip:sample(0.7), 0.02)
  end)

  it("spends no memory on names that it lacks", function()
    local tracks = make.range(1, 1000, function(i) return batten.track({0}, {i}) end)
    assert.is_true(tonumber(tostring(batten.clip(tracks):pack()):match("(%d+) bytes")) < 10 * #tracks)
  end)
end)
