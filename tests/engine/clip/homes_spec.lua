-- What a packed clip keeps of each member.

local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"

describe("a packed clip", function()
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
