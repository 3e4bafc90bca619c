local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"
local poses = require "support.poses"

local function random_of(list) return list[math.random(#list)] end

local function random_member(x, y)
  local kind, mode = math.random(7), random_of {"clamp", "loop", "pingpong", "offset"}
  local ease = random_of {random_of(batten.easings), "steps(7, start)", "cubic-bezier(1, 0, 0, 1)"}
  if kind == 1 then return make.curve(x, y, random_of(batten.methods), {extrapolate = mode}) end
  if kind == 2 then return batten.track(x, y, {ease = ease, extrapolate = mode}) end
  if kind == 3 then return batten.track(x, y, {weights_out = {0.9, 0.01}, slopes_out = {5}, weights_in = {[2] = 1}}) end
  if kind == 4 then return batten.track(x, make.map(y, function(v) return 20 * v end), {wrap = 360}) end
  if kind == 5 then return batten.track(x, make.map(y, function(v) return {v, 7, -v} end), {extrapolate = mode}) end
  local rows = make.map(x, function() return select(2, make.points(4)) end)
  local method = random_of {"smooth", "linear", "step", "pchip", "hermite"}
  return batten.rotation(x, rows, {
    method = method, slopes = method == "hermite" and rows or nil, ease = kind == 6 and ease or nil, extrapolate = mode,
  })
end

describe("a packed clip", function()
  it("is within its tolerances between keys, at keys and beside them, for every kind of member", function()
    for seed = 1, 60 do
      math.randomseed(seed)
      local origin, members, times = random_of {0, 0, 1.7e9}, {}, {}
      for i = 1, math.random(4) do
        local x, y = make.points(math.random(2, 6))
        x = make.map(x, function(time) return origin + (seed % 2 == 0 and make.float(time) or time) end)
        members[i] = random_member(x, y)
        for _, key in ipairs(x) do
          table.move({key, key * (1 + 2 ^ -52), key * (1 - 2 ^ -52)}, 1, 3, #times + 1, times)
        end
      end
      local clip = batten.clip(members, {extrapolate = random_of {"clamp", "loop", "pingpong"}})
      local limits = {tolerance = random_of {0.3, 0.01, 0.001}, angle = random_of {2, 0.05, 0.003}}
      local packed, first, last = batten.deserialize(clip:pack(limits):serialize()), clip:domain()
      poses.expect_within(packed, clip, limits, times)
      poses.expect_within(packed, clip, limits, batten.linspace(first, last, 3001))
      poses.expect_within(packed, clip, limits, batten.linspace(first - 31.234, last + 27.891, 101))
    end
  end)

  it("keeps to a fine angle between the keys of a quick, steady spin", function()
    local times = make.range(0, 12)
    local rows = make.map(times, function(time) return {0, math.sin(0.31 * time), 0, math.cos(0.31 * time)} end)
    local clip, limits = batten.clip {batten.rotation(times, rows, "linear")}, {angle = 1e-5}
    poses.expect_within(clip:pack(limits), clip, limits, batten.linspace(0, 12, 999))
  end)

  it("shows each step's own frame, however long it loops", function()
    local frames = make.range(0, 30)
    local times = make.map(frames, function(frame) return frame / 30 end)
    for _, method in ipairs {"step", "next"} do
      local clip = batten.clip({batten.track(times, frames, method)}, {extrapolate = "loop"})
      for _, each in ipairs {clip, clip:pack {tolerance = 0.01}} do
        for frame = 31, 3000 do expect.near(each:sample(frame / 30)[1] + 1, frame % 30 + 1, 0.01) end
      end
    end
  end)

  it("keeps a value that a looping member has at its key alone", function()
    for seed = 1, 40 do
      local x = make.points(3, seed)
      local late = batten.track(x, {5, 0, 0}, {ease = "step-start", extrapolate = "loop"})
      local clip = batten.clip({late, batten.track({x[1] - 7 * math.random()}, {0})}, {extrapolate = "clamp"})
      poses.expect_within(clip:pack(), clip, {tolerance = 1e-3}, x)
    end
  end)

  it("keeps angles in their range", function()
    local packed = batten.clip {batten.track({0, 1}, {350, 10}, {wrap = 360, method = "linear"})}:pack {tolerance = 0.5}
    for _, time in ipairs {0.5 - 1e-15, 0.5, 0.5 + 1e-15} do
      assert.is_true(packed:sample(time)[1] >= 0 and packed:sample(time)[1] < 360)
    end
    expect.near(packed:blend({350}, {30}, 0.5), {10})
  end)

  it("stores a constant once, and has all the calls of its source", function()
    local x = batten.linspace(0, 1, 1000)
    local clip = batten.clip({batten.track(x, function() return 1e9, 0.5 end), batten.rotation({0}, {{0, 0, 0, 2}})},
      {names = {"still", "turn"}, events = {{0.5, "tick"}}, extrapolate = "loop"})
    local packed = clip:pack()
    assert.is_true(#packed:serialize() < 150)
    expect.identical(packed:sample(7.3), {1e9, 0.5, 0, 0, 0, 1})
    expect.identical(packed:sample(0 / 0), clip:sample(0 / 0))
    assert.same({clip:members(), 17, 0, 1}, {packed:members(), packed:events(0, 17), packed:domain()})
    assert.matches("^clip%(6 channels, packed in %d+ bytes%)$", tostring(packed))
    local out = {}
    expect.no_garbage(function() packed:sample(0.25, out) end)
    expect.identical(batten.clip {batten.track({3}, {4})}:pack():sample(9), {4})
  end)

  it("can be packed again, and given other options", function()
    for _, method in ipairs {"pchip", "step"} do
      local packed, limits = batten.clip {batten.track({0, 1, 3}, {0, 5, 1}, method)}:pack(), {tolerance = 0.1}
      poses.expect_within(packed:pack(limits), packed, limits, batten.linspace(-1, 4, 501))
      expect.identical(batten.clip(packed, {extrapolate = "loop"}):sample(3.5), packed:sample(0.5))
    end
  end)

  it("takes the mode that all its members share", function()
    local wave = batten.track({0, 1, 2}, {0, 1, 0}, {periodic = true})
    expect.near(batten.clip {wave, batten.track({1}, {3})}:pack():sample(101), {1, 3}, 1e-3)
  end)

  it("keeps a still member still, beside others that are NaN outside", function()
    local clip = batten.clip {batten.track({0}, {5}), batten.track({0, 1}, {0, 1}, {extrapolate = "nan"})}
    for _, time in ipairs {-1, 2} do expect.identical(clip:pack():sample(time), {5, 0 / 0}) end
  end)

  it("goes on from a jump at the first or the last key as its member does", function()
    local ramp = make.range(0, 40, function(i) return i / 40 end)
    for _, mode in ipairs {"linear", "clamp", "loop", "pingpong", "offset"} do
      for _, jump in ipairs {1, #ramp} do
        local x, y = make.map(ramp, math.abs), make.map(ramp, function(at) return 5 + at end)
        table.insert(x, jump, x[jump])
        table.insert(y, jump == 1 and 1 or #x, 0)
        local track = batten.track(x, y, {method = "linear", repeats = "jump", extrapolate = mode})
        for _, members in ipairs {{track}, {track, batten.track({-2, 3}, {0, 1})}} do
          local clip = batten.clip(members)
          poses.expect_within(clip:pack(), clip, {tolerance = 1e-3}, {-3.5, -1.25, -0.5, 0, 0.5, 1, 1.5, 3.5})
        end
      end
    end
  end)

  it("lets each member go on in its own way, for a million loops too", function()
    for seed = 1, 60 do
      math.randomseed(seed)
      local members = {}
      for i = 1, 4 do members[i] = random_member(make.points(math.random(2, 40))) end
      members[5] = batten.curve(make.points(5))
      local clip, limits = batten.clip(members), {tolerance = 0.05, angle = 0.01}
      local packed = batten.deserialize(clip:pack(limits):serialize())
      poses.expect_within(packed, clip, limits, batten.linspace(-131.234, 127.891, 501))
      poses.expect_within(packed:pack(limits), packed, limits, batten.linspace(-131.234, 127.891, 101))
      assert.is_true(#packed:serialize() <= #clip:serialize())
    end
    local x = batten.linspace(0, 1, 50)
    local root = batten.clip({batten.track(x, function(t) return t + math.sin(9 * t) end, {extrapolate = "offset"})},
      {names = {"root"}})
    assert.is_true(#root:pack():serialize() < #root:serialize() / 2)
    poses.expect_within(root:pack(), root, {tolerance = 1e-3}, {-1e6 - 0.3, 7.7, 1e6 + 0.3})
    expect.near(root:pack():motion("root", 0.5, 3.25), root:motion("root", 0.5, 3.25), 0.01)
  end)

  it("keeps whole, and apart from its source, what no strand can hold", function()
    for _, track in ipairs {
      batten.track({0, 1}, {0, 100}, {ease = "out-back"}), batten.track({0, 1}, {1e6, 1e6 + 1}),
      batten.track({0, 1, 9}, {0, 1, 2}, {max_gap = 2}), batten.track({0, 1}, {1e300, 0}),
    } do
      local clip = batten.clip {track, batten.rotation({0, 1}, {{0, 0, 0, 1}, {0, 1, 0, 1}}, {ease = "in-quad"})}
      local packed, pose = clip:pack {tolerance = 1e-9, angle = 1e-9}, clip:sample(0.3)
      assert.is_true(#packed:serialize() <= #clip:serialize())
      track:move(1, -1, 5)
      expect.identical(batten.clip(packed, {extrapolate = "loop"}):sample(0.3), pose)
      expect.identical(batten.deserialize(packed:serialize()):sample(0.3), pose)
    end
    local strict = batten.clip {batten.track({0, 1}, {0, 1}, {extrapolate = "error"}), batten.track({0, 2}, {0, 1})}
    expect.refusal("member 1", strict.sample, strict:pack(), 1.5)
  end)

  it("takes a tolerance for each member", function()
    local x = batten.linspace(0, 1, 200)
    local wave = batten.track(x, function(t) return math.sin(40 * t) end, "linear")
    local clip = batten.clip {wave, wave}
    local packed, worst = clip:pack {tolerance = {0.1, 1e-4}}, {0, 0}
    for _, time in ipairs(x) do
      for k, value in ipairs(packed:sample(time)) do worst[k] = math.max(worst[k], math.abs(value - wave(time))) end
    end
    assert.is_true(worst[1] > 0.01 and worst[1] <= 0.1 and worst[2] <= 1e-4)
    expect.refusal("tolerance of member 2 must be above 0", clip.pack, clip, {tolerance = {1, 0}})
    expect.refusal("tolerance", clip.pack, clip, {tolerance = {1}})
    expect.refusal("must be above 0, but are nan", clip.pack, clip, {tolerance = 0 / 0})
    expect.refusal("did you mean 'angle'", clip.pack, clip, {angel = 1})
  end)
end)

describe("the size of a packed clip", function()
  local function walk(count, is_even)
    local x, y = {0}, {0}
    for k = 2, count do
      x[k], y[k] = is_even and k / 30 or x[k - 1] + 0.01 + math.random(), y[k - 1] + math.random() - 0.5
    end
    return x, y
  end

  local function size_of(method, is_even, origin)
    math.randomseed(1)
    local tracks = {}
    for i = 1, 12 do
      local x, y = walk(500, is_even)
      tracks[i] = batten.track(batten.array(x) + (origin or 0), y, method)
    end
    local clip, limits = batten.clip(tracks), {tolerance = 0.01}
    local bytes = clip:pack(limits):serialize()
    poses.expect_within(batten.deserialize(bytes), clip, limits, batten.linspace(0, 17, 4001) + (origin or 0))
    return #bytes, #clip:serialize()
  end

  it("is well under its source's when each track has its own times", function()
    for _, method in ipairs {"linear", "pchip"} do
      local packed, whole = size_of(method, false)
      assert.is_true(packed <= 0.6 * whole)
    end
  end)

  it("is little more for pchip than for lines, on timestamps too", function()
    for _, origin in ipairs {0, 1.7e9} do
      assert.is_true(size_of("pchip", true, origin) <= 1.3 * size_of("linear", true, origin))
    end
  end)

  it("does not grow with the speed of a slerp", function()
    local function size(turn)
      local rows = make.map(make.range(1, 40), function(k) return {0, math.sin(turn * (k % 2)), 0,
        math.cos(turn * (k % 2))} end)
      local clip = batten.clip {batten.rotation(make.range(1, 40), rows, "linear")}
      poses.expect_within(clip:pack(), clip, {angle = 1e-3}, batten.linspace(1, 40, 999))
      return #clip:pack():serialize()
    end
    assert.is_true(size(0.4) < 1.3 * size(0.05))
  end)
end)

describe("packing", function()
  it("takes a screen's width by default, and keeps the small members fine", function()
    local clip = batten.clip {batten.track({0, 1}, {0, 1920}), batten.track({0, 0.5, 1}, {0, 1, 0})}
    local packed = clip:pack()
    for time = 0, 1, 0.01 do
      assert.is_true(math.abs(packed:sample(time)[1] - 1920 * time) <= 0.005)
      assert.is_true(math.abs(packed:sample(time)[2] - clip:sample(time)[2]) <= 0.001)
    end
  end)

  it("allows for what lies between the places that it looks at", function()
    -- The bulge is too low to get a frame, and the fall is just short of what a constant could stand for.
    local tolerance, fall = 0.01, 0.0198
    local track = batten.track({0, 1, 2}, {0, 0, -fall}, {
      method = "hermite", slopes_out = {0.002, -fall, 0}, slopes_in = {0, -0.002, -fall},
    })
    local packed = batten.clip {track}:pack {tolerance = tolerance}
    for time = 0, 2, 1 / 64 do assert.is_true(math.abs(packed:sample(time)[1] - track(time)) <= tolerance) end
  end)

  it("refuses to load codes that overflow", function()
    local hex = table.concat {
      "8942544e02000500ec000000000000000300000002000000060600000000000000007300000000000000f03f6d0061000001",
      "006200020100000000000000000000000000008076406300010000000000000000000000000000004006000000000c000000",
      "00010aa03a120000a0412900a53a00000000000c000000004410353900000000000bf304353f9976967e0000000000000000",
      "000000000000e33fffffffffffffef3f000000000000f03f000000000080f93f000000000000004000f0ff3f00fc1f7ff9ff",
      "bf4e091dffffff3f2aae17ff0f00002aae1766080000504b0b330300c0ff030055fb5c6e",
    }
    local bytes = hex:gsub("..", function(pair) return string.char(tonumber(pair, 16)) end)
    expect.refusal("no valid", batten.deserialize, bytes)
  end)
end)
