local batten = require "batten"
local expect = require "support.expect"

-- A quarter circle to the left, from (0, 0, 0) facing +z to (1, 0, 1) facing +x.
local function quarter(of_clip, of_members)
  local times, points, turns = batten.linspace(0, 1, 17), {}, {}
  for i, time in ipairs(times) do
    local angle = time * math.pi / 2
    points[i], turns[i] = {1 - math.cos(angle), 0, math.sin(angle)}, {0, math.sin(angle / 2), 0, math.cos(angle / 2)}
  end
  return batten.clip({
    batten.track(times, points, {method = "spline", extrapolate = of_members}),
    batten.rotation(times, turns, {extrapolate = of_members}),
  }, {names = {"root", "heading"}, extrapolate = of_clip})
end

describe("clip:travel", function()
  it("goes round the circle, whoever loops, packed or not, and either way", function()
    local packed = quarter("loop"):pack {tolerance = 1e-5, angle = 1e-5}
    for _, clip in ipairs {quarter "loop", quarter(nil, "loop"), packed} do
      for _, span in ipairs {{0, 4}, {0.25, 0.75}, {0.5, 3.25}, {2.75, -0.5}, {1e6 + 0.5, 1e6 + 2}} do
        local angle = ((span[2] - span[1]) * math.pi / 2 + math.pi) % (2 * math.pi) - math.pi
        expect.near({clip:travel("root", "heading", span[1], span[2])},
          {1 - math.cos(angle), 0, math.sin(angle), 0, math.sin(angle / 2), 0, math.cos(angle / 2)}, 2e-4)
      end
    end
    expect.near({quarter("loop"):motion("root", 0, 4)}, {4, 0, 4})
  end)

  it("goes a long way in a straight line at once", function()
    local walk = batten.track({0, 1}, {{0, 0, 0}, {0, 0, 2}}, {method = "linear", extrapolate = "loop"})
    local clip = batten.clip({walk, batten.rotation({0}, {{0, 0, 0, 1}})}, {names = {"root", "heading"}})
    expect.near({clip:travel("root", "heading", 0, 1e12 + 0.5)}, {0, 0, 2e12 + 1, 0, 0, 0, 1})
    expect.refusal("must be a track of 3", clip.travel, clip, "heading", "heading", 0, 1)
    expect.refusal("no member named 'hip'", clip.travel, clip, "root", "hip", 0, 1)
  end)
end)
