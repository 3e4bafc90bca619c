local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"

local function about(axis, angle)
  local q = {0, 0, 0, math.cos(angle / 2)}
  q[axis] = math.sin(angle / 2)
  return q
end

local function times(a, b)
  return {
    a[4] * b[1] + a[1] * b[4] + a[2] * b[3] - a[3] * b[2], a[4] * b[2] - a[1] * b[3] + a[2] * b[4] + a[3] * b[1],
    a[4] * b[3] + a[1] * b[2] - a[2] * b[1] + a[3] * b[4], a[4] * b[4] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3],
  }
end

local function with_plus(q) return batten.array(q) * (q[4] < 0 and -1 or 1) end

local function members(mode)
  local options = {extrapolate = mode, method = "linear"}
  return {
    batten.track({1, 2, 3}, {{0, 5}, {3, 6}, {4, 5}}, options),
    batten.track({1, 1.5, 2.5, 3}, {300, 90, 240, 30}, {extrapolate = mode, method = "linear", wrap = 360}),
    batten.rotation({1, 2, 3}, {about(1, 0.5), about(3, 1), about(2, 1)}, options),
  }
end

local NAMES = {"root", "heading", "hips"}
local clip = batten.clip(members(), {names = NAMES})

local function random_pose()
  local q = batten.array(make.range(1, 4, function() return math.random() - 0.5 end))
  return {math.random(), 0.1, 360 * math.random(), table.unpack((q / (q * q):sum() ^ 0.5):table())}
end

local function turned_over(pose)
  return {pose[1], pose[2], pose[3], -pose[4], -pose[5], -pose[6], -pose[7]}
end

describe("a mix", function()
  it("does not depend on order or signs, and of two poses is their blend", function()
    math.randomseed(1)
    for _ = 1, 200 do
      local a, b, c = random_pose(), random_pose(), random_pose()
      local mixed = clip:mix({a, b, c}, {1, 2, 3})
      expect.near(clip:mix({batten.array(c), turned_over(a), b}, batten.array {30, 10, 20}, {}), mixed)
      expect.near(mixed[1], (a[1] + 2 * b[1] + 3 * c[1]) / 6)
      expect.identical(mixed[2], 0.1)
      local blend = clip:blend(a, b, 0.3)
      expect.near(clip:mix({a, b, c}, {0.7, 0.3, 0}), blend[7] < 0 and turned_over(blend) or blend)
    end
  end)

  it("settles a tie the same way in either order", function()
    local a, b = {0, 0, 0, 0, 0, 0, 1}, {0, 0, 180, 0, 1, 0, 0}
    expect.near(clip:mix({a, b}, {1, 1}), clip:mix({turned_over(b), a}, {1, 1}))
  end)

  it("refuses weights that make no mean", function()
    local pose = clip:sample(1)
    expect.refusal("above 0", clip.mix, clip, {pose}, {0})
    expect.refusal("weights[2] must be", clip.mix, clip, {pose, pose}, {2, -1})
    expect.refusal("equally long", clip.mix, clip, {pose}, {1, 1})
    expect.refusal("each pose", clip.mix, clip, {pose, 5}, {1, 1})
  end)
end)

describe("a layer", function()
  it("adds its difference from the reference", function()
    local pose = {1, 1, 350, table.unpack(about(1, 1))}
    local reference = {2, 2, 355, table.unpack(about(2, 0.4))}
    local layer = turned_over {6, 2, 35, table.unpack(times(about(2, 0.4), about(3, 0.8)))}
    expect.near(clip:add(pose, layer, reference, 0.5), {3, 1, 10, table.unpack(times(about(1, 1), about(3, 0.4)))})
    expect.near(clip:add(pose, layer, reference, {1, 0, 0}), {5, 1, table.unpack(pose, 3)})
    expect.near(clip:add(reference, layer, reference), turned_over(layer))
  end)
end)

describe("root motion", function()
  local looping = batten.clip(clip, {extrapolate = "loop"})
  for name, each in pairs {
    ["a clip that loops"] = looping, ["members that loop"] = batten.clip(members "loop", {names = NAMES}),
    ["members with offsets"] = batten.clip(members "offset", {names = NAMES}),
    ["a packed clip"] = looping:pack {tolerance = 1e-3, angle = 1e-4},
  } do
    it("adds up over " .. name .. ", backwards and however time is cut", function()
      expect.near({each:motion("root", 1.5, 2001.75)}, {4000.75, 0.25}, 2e-3)
      expect.near(each:motion("heading", 5, -15), -4500, 1e-4)
      local cuts, sum, turn = {0.3, 1, 2.2, 3, 3.01, 9, 7.5, 30, -4.4, 12.25}, {0, 0}, about(1, 0)
      for i = 2, #cuts do
        sum = {sum[1] + each:motion("root", cuts[i - 1], cuts[i]), sum[2] + each:motion("heading", cuts[i - 1],
          cuts[i])}
        turn = times(turn, {each:motion("hips", cuts[i - 1], cuts[i])})
      end
      expect.near(sum, {each:motion("root", 0.3, 12.25), (each:motion("heading", 0.3, 12.25))}, 1e-9)
      expect.near(with_plus(turn), {each:motion("hips", 0.3, 12.25)}, 1e-6)
      expect.near({each:motion("hips", 1, 3)}, times(about(1, -0.5), about(2, 1)), 2e-4)
    end)
  end

  it("stands still when clamped, comes back in a pingpong, and goes on along a line", function()
    expect.near({clip:motion("root", -9, 9)}, {4, 0})
    expect.near(batten.clip(clip, {extrapolate = "pingpong"}):motion("heading", 1, 5), 0)
    expect.near(batten.clip(members "linear", {names = NAMES}):motion("heading", 0, 5), 300 + 450 + 600)
    expect.identical({clip:motion("root", 0 / 0, 1), (clip:motion("heading", 1, 0 / 0))}, {0 / 0, 0 / 0})
    expect.refusal("no member named 'tail'", clip.motion, clip, "tail", 0, 1)
    expect.refusal("outside", clip.motion, batten.clip(clip, {extrapolate = "error"}), "root", 0, 1)
  end)

  it("makes no garbage, and nor do mixes and layers", function()
    local pose, other, out = clip:sample(1), random_pose(), {}
    local poses, weights = {pose, other}, {1, 2}
    expect.no_garbage(function()
      return clip:mix(poses, weights, pose), clip:add(pose, other, pose, 0.5, out), clip:motion("root", 0, 2)
    end)
  end)
end)

describe("the motion of an angle", function()
  it("counts a swing of more than half a turn within one segment", function()
    local angle = batten.track({0, 1}, {0, 100}, {wrap = 360, method = "hermite", slopes = {1500, -1500}})
    expect.near(batten.clip({angle}, {names = {"a"}}):motion("a", 0, 0.5), 425, 1e-9)
  end)
end)
